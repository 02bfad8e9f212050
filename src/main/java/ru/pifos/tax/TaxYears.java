package ru.pifos.tax;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.parties.Party;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Sums up persons' years over all the funds, each under that year's rates and the person's status in it. */
@Component
public class TaxYears {

    /** The condition on a {@code date}. Parameter: {@code year}. */
    static final String IN_YEAR = "date >= make_date(:year, 1, 1) and date < make_date(:year + 1, 1, 1)";

    /**
     * Whether the payment of the fact {@code t} was made, and its tax queued for the budget. From then on the tax keeps its year and its
     * amount, even if the payment comes back.
     */
    static final String MADE = """
            not exists (select from tax_event e join withholding w on w.fund_id = e.fund_id and w.reference = e.reference
                        where e.id = t.id and not w.remitted)""";

    private final JdbcClient jdbc;
    private final TaxStatuses statuses;

    TaxYears(JdbcClient jdbc, TaxStatuses statuses) {
        this.jdbc = jdbc;
        this.statuses = statuses;
    }

    /** A person's sums in one pool. */
    public record Sums(long partyId, Gain gain, Money withheld) {}

    TaxYear of(Party person, int year) {
        return Objects.requireNonNull(of(List.of(person), year).get(person.id()));
    }

    /** The excess that may go back. A payment that is not yet made may be corrected or move to another year, so it can only lower that. */
    Money refundable(Party person, int year) {
        Money excess = of(person, year).refundDue();
        if (excess.signum() == 0) {
            return excess;
        }
        TaxYear made = Objects.requireNonNull(sum(List.of(person), year, MADE).get(person.id()));
        return Collections.min(List.of(excess, made.refundDue()));
    }

    /** By party id. One with nothing paid has an empty year. */
    Map<Long, TaxYear> of(Collection<Party> persons, int year) {
        return sum(persons, year, "true");
    }

    private Map<Long, TaxYear> sum(Collection<Party> persons, int year, String condition) {
        Map<Long, TaxYear> years = new HashMap<>();
        if (persons.isEmpty()) {
            return years;
        }
        TaxRates rates = jdbc.sql(
                        "select * from tax_rates where starts_on <= make_date(?, 1, 1) order by starts_on desc limit 1")
                .param(year)
                .query(Records.of(TaxRates.class))
                .optional()
                .orElseThrow(() -> Refusal.missing(List.of(Reason.of("tax.noRates", year))));
        statuses.in(year, persons).forEach((person, status) -> years.put(person, TaxYear.empty(rates, status)));
        jdbc.sql("""
                select coalesce(m.kept_id, t.party_id) as party_id, pool, sum(proceeds) as proceeds, sum(result) as result, sum(long_result) as long_result,
                       sum(long_proceeds) as long_proceeds, sum(weighted_proceeds) as weighted_proceeds, sum(withheld) as withheld
                from tax_fact t left join party_merge m on m.party_id = t.party_id where t.party_id = any(:parties::bigint[]) and\s""" + IN_YEAR + " and " + condition + " group by 1, pool")
                .param("parties", Sql.array(withDuplicates(years.keySet())))
                .param("year", year)
                .query(Records.of(Sums.class))
                .list()
                .forEach(sums -> years.computeIfPresent(
                        sums.partyId(), (id, before) -> before.plus(sums.gain(), sums.withheld())));
        return years;
    }

    /** These persons' ids, and those of the duplicates that were merged into them, whose payments count as theirs. */
    List<Long> withDuplicates(Collection<Long> persons) {
        return jdbc.sql("select unnest(with_duplicates(?::bigint[]))")
                .param(Sql.array(persons))
                .query((row, number) -> row.getLong(1))
                .list();
    }
}
