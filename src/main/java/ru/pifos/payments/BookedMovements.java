package ru.pifos.payments;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Sql;

/**
 * Cash that is booked on its own date, such as a trade's, and that a statement line later only confirms. These are the
 * ledger's own cash legs, less those that a line has confirmed or made.
 */
@Component
class BookedMovements {

    /** How far a line's date may be from the day on which its movement was booked. */
    private static final int DAYS_APART = 7;

    private final JdbcClient jdbc;

    BookedMovements(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private record Movement(long posting, LocalDate date, BigDecimal quantity) {}

    /** Confirms the nearest movement of the line's amount, or else all of one day's that net to it. */
    boolean confirm(Fund fund, BankDocument line) {
        List<Movement> open = jdbc.sql("""
                        select p.id, p.fact_date, sum(l.quantity) as quantity from ledger_posting p join ledger_leg l on l.posting_id = p.id
                        where p.fund_id = :fund and p.date >= :from and p.date > :opening and p.fact_date between :from and :through
                          and l.account = 'CASH' and l.subject = :account
                          and not exists (select from confirmed_movement c where c.posting_id = p.id and c.account = l.subject)
                        group by p.id having sum(l.quantity) <> 0 order by abs(p.fact_date - :date), p.id""")
                .param("fund", fund.id())
                .param("account", line.account())
                .param("opening", fund.openingDate())
                .param("date", line.date())
                .param("from", line.date().minusDays(DAYS_APART))
                .param("through", line.date().plusDays(DAYS_APART))
                .query((row, number) ->
                        new Movement(row.getLong("id"), Sql.date(row, "fact_date"), row.getBigDecimal("quantity")))
                .list();
        Stream<List<Movement>> days = open.stream()
                .collect(Collectors.groupingBy(Movement::date, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
        Optional<List<Movement>> found = Stream.concat(open.stream().map(List::of), days)
                .filter(group -> group.stream()
                                .map(Movement::quantity)
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .compareTo(line.signedAmount().amount())
                        == 0)
                .findFirst();
        found.ifPresent(group -> mark(group.stream().map(Movement::posting).toList(), line.account()));
        return found.isPresent();
    }

    void mark(List<Long> postings, String account) {
        BulkInsert.into("confirmed_movement", postings)
                .column("posting_id", "bigint", id -> id)
                .column("account", "text", id -> account)
                .run(jdbc);
    }
}
