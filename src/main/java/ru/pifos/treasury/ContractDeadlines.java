package ru.pifos.treasury;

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
import ru.pifos.rulebook.Rulebook;

/** The longest that the rules let a loan or a repo run. */
@Component
class ContractDeadlines implements Obligations {

    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;

    ContractDeadlines(JdbcClient jdbc, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.calendar = calendar;
    }

    @Override
    public Set<Deadline.Kind> kinds() {
        return Set.of(Deadline.Kind.CONTRACT_TERM);
    }

    @Override
    public List<Deadlines.Tracked> of(Fund fund, List<Deadlines.Item> unmet) {
        return jdbc
                .sql("""
                select * from contract_with_end where fund_id = ? and kind in ('LOAN', 'REPO', 'REVERSE_REPO') and amount > 0
                and (not closed or number = any(?::text[]))""")
                .param(fund.id())
                .param(Sql.array(unmet.stream().map(Deadlines.Item::subject).toList()))
                .query(Records.of(Contracts.Item.class))
                .list()
                .stream()
                .flatMap(item -> {
                    Contract contract = item.contract();
                    Rulebook rules = fund.rulesFrom(contract.startsOn());
                    boolean ended = item.flowsBooked() == item.terms().flows().size();
                    return Stream.ofNullable(
                                    contract.kind().isRepo()
                                            ? rules.deals().repoTerm()
                                            : rules.deals().loanTerm())
                            .map(term -> Deadline.on(
                                            Deadline.Kind.CONTRACT_TERM,
                                            contract.number(),
                                            term.with(term.value().through(contract.startsOn(), calendar.days())),
                                            rules.version())
                                    .about(contract.title())
                                    .met(ended ? item.terms().endsOn() : null));
                })
                .toList();
    }
}
