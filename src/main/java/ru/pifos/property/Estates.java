package ru.pifos.property;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.property.domain.AppraisalLife;
import ru.pifos.property.domain.Consistency;
import ru.pifos.property.domain.Cover;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.tables.ImportKind;

/** Reads a fund's real estate, refuses a change that would leave it inconsistent, and keeps its deadlines. */
@Service
@Order(26)
@Transactional
public class Estates implements BookingStep {
    private static final Set<ImportKind> KINDS = EnumSet.range(ImportKind.PROPERTIES, ImportKind.APPRAISERS);
    private final JdbcClient jdbc;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;

    Estates(JdbcClient jdbc, Deadlines deadlines, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.deadlines = deadlines;
        this.calendar = calendar;
    }

    public Estate of(Fund fund) {
        return new Estate(
                fund,
                rows(fund, "properties", Estate.Item.class),
                rows(fund, "property_deal", Estate.Deal.class),
                rows(fund, "appraisals", PropertyRows.Appraisal.class),
                rows(fund, "leases", Lease.class),
                rows(fund, "rent_changes", PropertyRows.RentChange.class),
                rows(fund, "insurance", PropertyRows.Policy.class),
                rows(fund, "occupancy", PropertyRows.Occupancy.class),
                rows(fund, "appraisers", PropertyRows.Standing.class),
                jdbc.sql("select * from vat_rates order by starts_on")
                        .query(Records.of(PropertyRows.VatRate.class))
                        .list());
    }

    /** Nothing for a fund that has no real estate on record, which saves the other funds all its queries. */
    public Optional<Estate> ifAny(Fund fund) {
        return jdbc.sql("select exists (select from properties where fund_id = ?)")
                        .param(fund.id())
                        .query(Boolean.class)
                        .single()
                ? Optional.of(of(fund))
                : Optional.empty();
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        ifAny(fund).ifPresent(this::track);
    }

    @EventListener
    void changed(FactsChanged change) {
        if (KINDS.contains(change.kind())) {
            Estate estate = of(change.fund());
            Refusal.ifAny(new Consistency(estate)
                    .faults(jdbc.sql("select distinct lease, tenant from rent_bill where fund_id = ?")
                            .param(change.fund().id())
                            .query(Records.of(Consistency.Billed.class))
                            .list()));
            track(estate);
        }
    }

    private void track(Estate estate) {
        WorkingDays days = calendar.days();
        Fund fund = estate.fund();
        Stream<Deadline> due = estate.held().stream()
                .flatMap(property -> Stream.concat(
                        estate
                                .appraisalOn(property.code(), LocalDate.MAX)
                                .map(last -> new AppraisalLife(estate, days).deadline(last))
                                .stream(),
                        Stream.ofNullable(new Cover(estate, property, days)
                                .on(fund.openDay())
                                .due())));
        Stream<Deadlines.Tracked> returns = estate.deals().stream()
                .filter(each -> each.rejectedOn() != null)
                .map(each -> {
                    Rule<RoundRules.InProperty> rule = Contributions.rule(fund, each.deal());
                    return new Deadlines.Tracked(
                            Deadline.of(
                                    Deadline.Kind.PROPERTY_RETURN,
                                    each.deal().number(),
                                    Objects.requireNonNull(each.rejectedOn()),
                                    rule.with(rule.value().returnWithin()),
                                    days,
                                    fund.rules().version()),
                            each.deal().returnedOn());
                });
        deadlines.track(
                fund.id(),
                List.of(Deadline.Kind.APPRAISAL, Deadline.Kind.INSURANCE, Deadline.Kind.PROPERTY_RETURN),
                Stream.concat(due.map(deadline -> new Deadlines.Tracked(deadline, null)), returns)
                        .toList());
    }

    private <T> List<T> rows(Fund fund, String table, Class<T> type) {
        return jdbc.sql("select * from " + table + " where fund_id = ? order by key")
                .param(fund.id())
                .query(Records.of(type))
                .list();
    }
}
