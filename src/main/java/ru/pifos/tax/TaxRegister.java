package ru.pifos.tax;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Paper;

/** Each person's year, read from the record of what was paid and withheld. It spans all funds, so only staff see it. */
@Service
@Transactional
@PreAuthorize(Permit.STAFF)
public class TaxRegister {

    private static final String IN_YEAR = TaxYears.IN_YEAR;

    /** An id for each payment of the year. Through {@code tax_fact}, the index alone would not serve. */
    private static final String PAID =
            "select party_id from tax_event where %1$s union all select p.id from earlier_tax e join party p on p.code = e.party where %1$s"
                    .formatted(IN_YEAR);

    /** The kept parties whose merged duplicates were paid in the year. */
    private static final String KEPT =
            "select kept_id from party_merge m where exists (select from tax_fact where party_id = m.party_id and "
                    + IN_YEAR + ")";

    private static final String MERGED = "(select party_id from party_merge)";
    private static final int SORTED = 3000;
    private static final int IN_A_SET = 100_000;

    private final JdbcClient jdbc;
    private final Parties parties;
    private final TaxYears years;

    TaxRegister(JdbcClient jdbc, Parties parties, TaxYears years) {
        this.years = years;
        this.jdbc = jdbc;
        this.parties = parties;
    }

    /** A person's year. What was withheld is net of refunds. */
    public record Line(
            long id,
            String party,
            String name,
            @Nullable String inn,
            boolean resident,
            TaxStatus status,
            Money proceeds,
            Money deduction,
            Money base,
            Money tax,
            Money withheld,
            Money refundDue,
            Money notWithheld) {}

    /** One payment. Only one that Pifos worked out has an id and a working. */
    public record Payment(
            @Nullable Long id,
            LocalDate date,
            String fund,
            @Nullable Text memo,
            Money proceeds,
            Money result,
            Money withheld,
            @Nullable Working working) {}

    /** What a fund has withheld from a person in a year. */
    public record InFund(String code, String name, Money withheld) {}

    /** The persons paid in a year, after an id. */
    public List<Line> lines(int year, long after, int limit) {
        return lines(
                year,
                jdbc.sql("""
                        (select distinct party_id from tax_fact where %s and party_id > :after and party_id not in %s order by 1 limit :limit)
                        union (%s and kept_id > :after) order by 1 limit :limit""".formatted(IN_YEAR, MERGED, KEPT))
                        .param("year", checked(year))
                        .param("after", after)
                        .param("limit", limit)
                        .query((row, number) -> row.getLong(1))
                        .list());
    }

    /** Those whose name or INN holds these words, by name. */
    public List<Line> linesByName(int year, String words) {
        return lines(year, byName(year, somePaid(year), words, 0, Integer.MAX_VALUE));
    }

    /** A part of the same that starts with a person's own, or nothing if the whole list has at most {@code few}. */
    public Optional<List<Line>> partByName(int year, String words, int few, long first, int limit) {
        List<Long> some = somePaid(year);
        boolean many = (words.isBlank() && Set.copyOf(some).size() > few)
                || byName(year, some, words, 0, few + 1).size() > few;
        return many ? Optional.of(lines(year, byName(year, some, words, first, limit))) : Optional.empty();
    }

    private List<Long> somePaid(int year) {
        return jdbc.sql("select coalesce(m.kept_id, paid.party_id) from (" + PAID + " limit " + SORTED
                        + ") paid left join party_merge m using (party_id)")
                .param("year", checked(year))
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** A few persons are sorted. For more, it is quicker to go through all parties by name. */
    private List<Long> byName(int year, List<Long> few, String words, long first, int limit) {
        String paid = few.size() < SORTED
                ? "id = any(cast(:few as bigint[]))"
                : "(%s or id in (%s)) and id not in %s".formatted(isPaid(year), KEPT, MERGED);
        String found = Spelling.tidy(words).isEmpty()
                ? "true"
                : "searchable(name, code, inn, bank_account) like fold(:words) and searchable(name, inn) like fold(:words)";
        return jdbc.sql("""
                select id from party where %s and %s
                and (name, id) >= (coalesce((select name from party where id = :first), ''), :first) order by name, id limit :limit""".formatted(paid, found))
                .param("year", year)
                .param("few", Sql.array(few.size() < SORTED ? few : List.of()))
                .param("words", Sql.containing(words))
                .param("first", first)
                .param("limit", limit)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** Each party is held against the set of all who were paid, or where that set is too large to build, is looked up. */
    private String isPaid(int year) {
        boolean small = jdbc.sql("select count(*) < %d from (%s limit %1$d) paid".formatted(IN_A_SET, PAID))
                .param("year", year)
                .query(Boolean.class)
                .single();
        return small
                ? "(id in (" + PAID + ")) is true"
                : "((select true from tax_event where party_id = party.id and %1$s limit 1) or code in (select party from earlier_tax where %1$s))"
                        .formatted(IN_YEAR);
    }

    private List<Line> lines(int year, List<Long> persons) {
        List<Party> paid = List.copyOf(new TreeMap<>(parties.byIds(persons)).values());
        Map<Long, TaxYear> found = years.of(paid, year);
        return paid.stream()
                .map(party -> {
                    TaxYear sums = Objects.requireNonNull(found.get(party.id()));
                    return new Line(
                            party.id(),
                            party.code(),
                            party.name(),
                            party.inn(),
                            sums.status() != TaxStatus.NON_RESIDENT,
                            sums.status(),
                            sums.proceeds(),
                            sums.deduction(),
                            sums.base(),
                            sums.tax(),
                            sums.withheld(),
                            sums.refundDue(),
                            sums.unpaid());
                })
                .toList();
    }

    public List<Integer> yearsOf(Party party) {
        return jdbc.sql(
                        "select distinct extract(year from date) from tax_fact where party_id = any(?::bigint[]) order by 1 desc")
                .param(ids(party))
                .query((row, number) -> row.getInt(1))
                .list();
    }

    public List<Payment> payments(Party party, int year) {
        return jdbc.sql(
                        "select t.*, f.name as fund from tax_fact t join fund f on f.id = t.fund_id where party_id = any(:party::bigint[]) and "
                                + IN_YEAR + " order by t.id nulls first, date")
                .param("party", ids(party))
                .param("year", checked(year))
                .query(Records.of(Payment.class))
                .list();
    }

    public Working working(Party party, int year) {
        TaxYear sums = years.of(party, checked(year));
        return sums.addTo(Working.of(Text.of("tax.yearSubject", year), Text.of("tax.yearFormula"), "")
                        .step("column.proceeds", sums.proceeds()))
                .step("tax.withheld", sums.withheld())
                .step("column.refund_due", sums.refundDue())
                .step("tax.unpaid", sums.unpaid())
                .gives(sums.tax());
    }

    /** The year's register, and then each payment's calculation lot by lot. */
    public Paper paper(Party party, int year) {
        Paper paper = party.describeOn(new Paper("tax-" + year + "-" + party.code(), Text.of("tax.registerOf", year)))
                .table("date", "fund", "memo", "proceeds", "result", "withheld");
        List<Payment> payments = payments(party, year);
        payments.forEach(each -> paper.row(
                each.date(),
                each.fund(),
                Objects.requireNonNullElse(each.memo(), Text.from(ImportKind.EARLIER_TAX)),
                each.proceeds(),
                each.result(),
                each.withheld()));
        paper.heading(Text.of("grid.total")).working(working(party, year));
        payments.forEach(each -> Optional.ofNullable(each.working())
                .ifPresent(working -> paper.heading(Text.from(List.of(each.date(), each.fund())))
                        .working(working)));
        return paper.signatures("paper.signedByManager", "column.date");
    }

    /** The funds that can refund the excess of a person's year, each with the most that it can. */
    public List<InFund> refundable(Party party, int year) {
        return jdbc.sql(
                        "select f.code, f.name, least(sum(withheld), :excess) as withheld from tax_fact t join fund f on f.id = t.fund_id where party_id = any(:party::bigint[]) and "
                                + IN_YEAR + " and " + TaxYears.MADE
                                + " group by f.id having least(sum(withheld), :excess) > 0 order by f.name")
                .param("party", ids(party))
                .param("year", year)
                .param("excess", years.refundable(party, checked(year)).amount())
                .query(Records.of(InFund.class))
                .list();
    }

    private String[] ids(Party party) {
        return Sql.array(years.withDuplicates(List.of(party.id())));
    }

    private static int checked(int year) {
        if (year < 1990 || year > 2999) {
            throw Refusal.notFound("error.notFound");
        }
        return year;
    }
}
