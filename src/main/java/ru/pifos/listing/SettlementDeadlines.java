package ru.pifos.listing;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Obligations;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.ListingRules;
import ru.pifos.rulebook.Rulebook;

/** The time in which an authorised person settles with an investor. */
@Component
class SettlementDeadlines implements Obligations {

    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;

    SettlementDeadlines(JdbcClient jdbc, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.calendar = calendar;
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.AUTHORISED_SETTLEMENT);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        if (fund.rules().listing() == null) {
            return List.of();
        }
        return jdbc
                .sql(
                        "select * from authorised_deals where fund_id = ? and (settled_on is null or settled_on >= ? or number = any(?::text[]))")
                .param(fund.id())
                .param(fund.openDay())
                .param(Sql.array(unmet.stream().map(Deadlines.Item::subject).toList()))
                .query(Records.of(AuthorisedDeal.class))
                .list()
                .stream()
                .flatMap(deal -> {
                    Rulebook rulebook = fund.rulesFrom(deal.date());
                    return Stream.ofNullable(rulebook.listing())
                            .flatMap(rules -> Stream.ofNullable(
                                            rules.countedFrom().value() == ListingRules.Start.DEAL
                                                    ? deal.date()
                                                    : deal.deliveredOn())
                                    .map(from -> Deadline.of(
                                                    Deadline.Kind.AUTHORISED_SETTLEMENT,
                                                    deal.number(),
                                                    Collections.max(List.of(from, deal.date())),
                                                    rules.settleWithin(),
                                                    calendar.days(),
                                                    rulebook.version())
                                            .met(deal.settledOn())));
                })
                .toList();
    }
}
