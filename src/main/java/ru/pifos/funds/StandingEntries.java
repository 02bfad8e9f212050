package ru.pifos.funds;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/**
 * The open period's entries that have not been reversed. A NAV is made from the running balances, so one that stands bars every earlier
 * day from having a NAV. A day whose postings cancel out leaves those balances as they were, and is sealed with whichever period it falls in.
 *
 * <p>Money that went out and came back under two documents stands, since either can still be corrected, on its own day. So does any
 * entry in the register, whose lots are not netted.
 */
@Component
class StandingEntries {

    private static final int MOST_NAMED = 5;
    private static final LocalDate NO_LIMIT = LocalDate.of(9999, 1, 1);

    /** A reversal counts under the document that it reverses. */
    private static final String LEGS = """
            with leg as not materialized (
                select p.id, p.date, p.fact_date, l.account, l.subject, l.unit, l.quantity, l.amount,
                       case when p.memo::jsonb ->> 'value' = 'ledger.reversalMemo' then p.memo::jsonb -> 'parts' -> 0 else p.memo::jsonb end as document
                from ledger_posting p join ledger_leg l on l.posting_id = p.id where p.fund_id = :fund and p.date = :day)
            """;

    private static final String LEFT_OVER = " having sum(amount) <> 0 or sum(quantity) <> 0";

    private final JdbcClient jdbc;

    StandingEntries(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The latest day on which one stands. */
    Optional<LocalDate> last(Fund fund) {
        return daysAfter(fund, Objects.requireNonNullElse(fund.sealedThrough(), LocalDate.EPOCH))
                .findFirst();
    }

    /** The latest few documents that stand after a day, each with its date. */
    List<Text> documentsAfter(Fund fund, LocalDate day) {
        return daysAfter(fund, day)
                .flatMap(each -> documentsOn(fund, each).map(document -> Text.of("import.field", each, document)))
                .limit(MOST_NAMED)
                .toList();
    }

    /** The latest first. Each is looked at only when it is asked for. */
    private Stream<LocalDate> daysAfter(Fund fund, LocalDate day) {
        return Stream.iterate(lastBooked(fund), Optional::isPresent, each -> bookedBefore(fund, each.orElseThrow()))
                .map(Optional::orElseThrow)
                .takeWhile(day::isBefore)
                .filter(each -> stands(fund, each));
    }

    /** The date of the latest entry, whether it stands or not. */
    Optional<LocalDate> lastBooked(Fund fund) {
        return bookedBefore(fund, NO_LIMIT);
    }

    private Optional<LocalDate> bookedBefore(Fund fund, LocalDate day) {
        return jdbc.sql("""
                        select * from (select greatest((select max(date) from ledger_posting where fund_id = :fund and date < :day),
                                                       (select max(date) from register_entry where fund_id = :fund and date < :day)) as date) last
                        where date is not null""")
                .param("fund", fund.id())
                .param("day", day)
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    private boolean stands(Fund fund, LocalDate day) {
        return on(fund, day, LEGS + """
                        select exists (select from register_entry where fund_id = :fund and date = :day)
                            or exists (select from leg group by fact_date, account, subject, unit %1$s)
                            or exists (select from leg where account = 'CASH' group by document, subject, unit %1$s)""".formatted(LEFT_OVER))
                .query(Boolean.class)
                .single();
    }

    private Stream<Text> documentsOn(Fund fund, LocalDate day) {
        List<Text> posted = on(fund, day, LEGS + """
                        select document::text from (select document, min(id) as id from leg group by document, fact_date, account, subject, unit %s) unreversed
                        group by document order by min(id) limit %d""".formatted(LEFT_OVER, MOST_NAMED))
                .query((row, number) -> StoredJson.read(row.getString(1), Text.class))
                .list();
        List<Text> entered = on(
                        fund,
                        day,
                        "select distinct coalesce(document, application, '—') from register_entry where fund_id = :fund and date = :day order by 1 limit "
                                + MOST_NAMED)
                .query((row, number) -> Text.of("navDate.registerEntry", row.getString(1)))
                .list();
        return Stream.concat(posted.stream(), entered.stream());
    }

    private JdbcClient.StatementSpec on(Fund fund, LocalDate day, String sql) {
        return jdbc.sql(sql).param("fund", fund.id()).param("day", day);
    }
}
