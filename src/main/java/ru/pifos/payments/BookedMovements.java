package ru.pifos.payments;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/**
 * Cash that is booked on its own date, such as a trade's, and that a statement line later only confirms. These are the
 * ledger's own cash legs, less those that a line has confirmed or made, and those that have an order in the queue.
 */
@Component
class BookedMovements {

    /** How far a line's date may be from the day on which its movement was booked. */
    private static final int DAYS_APART = 7;

    private final JdbcClient jdbc;
    private final Counterparties counterparties;

    BookedMovements(JdbcClient jdbc, Counterparties counterparties) {
        this.jdbc = jdbc;
        this.counterparties = counterparties;
    }

    private record Movement(long posting, LocalDate date, BigDecimal quantity, boolean reversal) {}

    /**
     * Confirms the nearest movement of the line's amount; or else all of one day's, or two of them, that net to it. The line's
     * counterparty must be one with whom they could have been made.
     */
    boolean confirm(Fund fund, BankDocument line) {
        Search search = search(fund, List.of(line));
        boolean confirmed = search.confirm(line);
        search.book();
        return confirmed;
    }

    private static Optional<List<Movement>> find(BankDocument line, List<Movement> open, Predicate<List<Long>> agree) {
        Collection<List<Movement>> days = open.stream()
                .collect(Collectors.groupingBy(Movement::date, LinkedHashMap::new, Collectors.toList()))
                .values();
        BigDecimal wanted = line.signedAmount().amount();
        Predicate<List<Movement>> fits = group -> group.stream()
                                .map(Movement::quantity)
                                .reduce(BigDecimal.ZERO, BigDecimal::add)
                                .compareTo(wanted)
                        == 0
                && agree.test(group.stream().map(Movement::posting).toList());
        return Stream.concat(open.stream().map(List::of), days.stream())
                .filter(fits)
                .findFirst()
                .or(() -> days.stream()
                        .flatMap(day -> pair(day, wanted).stream())
                        .filter(fits)
                        .findFirst());
    }

    Search search(Fund fund, List<BankDocument> lines) {
        return new Search(fund, lines);
    }

    /** Looks for the movements that some lines confirm, with one query for each account and day. What it finds is stored together. */
    final class Search {
        private final Fund fund;
        private final Function<BankDocument.Counterparty, List<String>> names;
        private final Map<List<Object>, List<Movement>> near = new HashMap<>();
        private final Map<String, Set<Long>> taken = new HashMap<>();
        private final List<Map.Entry<Long, BankDocument>> confirmed = new ArrayList<>();

        private Search(Fund fund, List<BankDocument> lines) {
            this.fund = fund;
            this.names = counterparties.namedIn(lines);
        }

        boolean confirm(BankDocument line) {
            Set<Long> gone = taken.computeIfAbsent(line.account(), account -> new HashSet<>());
            List<Movement> left =
                    near.computeIfAbsent(List.of(line.account(), line.date()), day -> unconfirmed(fund, line)).stream()
                            .filter(movement -> !gone.contains(movement.posting()))
                            .toList();
            Optional<List<Movement>> found =
                    find(line, unreversed(left), postings -> counterparties.agree(fund, line, postings, names));
            for (Movement movement : found.orElse(List.of())) {
                gone.add(movement.posting());
                confirmed.add(Map.entry(movement.posting(), line));
            }
            return found.isPresent();
        }

        void book() {
            mark(confirmed, false);
        }
    }

    /** With {@code own}, the line has made them. */
    void mark(List<Long> postings, BankDocument line, boolean own) {
        mark(postings.stream().map(id -> Map.entry(id, line)).toList(), own);
    }

    /** Each posting with its line. */
    void mark(List<Map.Entry<Long, BankDocument>> postings, boolean own) {
        BulkInsert.into("confirmed_movement", postings)
                .column("posting_id", "bigint", Map.Entry::getKey)
                .column("account", "text", each -> each.getValue().account())
                .column("line_id", "bigint", each -> each.getValue().line())
                .column("own", "boolean", each -> own)
                .run(jdbc);
    }

    /** Leaves open again what a line has confirmed, and returns the postings that it made. */
    List<Long> release(BankDocument line) {
        jdbc.sql("delete from confirmed_movement where line_id = ? and not own")
                .param(line.line())
                .update();
        return jdbc.sql("select posting_id from confirmed_movement where line_id = ? order by 1")
                .param(line.line())
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** The postings of a line that is reversed stay marked, so that no other line confirms them, but are no longer its own. */
    void forget(BankDocument line) {
        jdbc.sql("update confirmed_movement set line_id = null where line_id = ?")
                .param(line.line())
                .update();
    }

    /** A trade's amount with its commission, as some brokers report it. */
    private static Optional<List<Movement>> pair(List<Movement> day, BigDecimal wanted) {
        Map<BigDecimal, Movement> seen = new TreeMap<>();
        for (Movement movement : day) {
            Movement other = seen.get(wanted.subtract(movement.quantity()));
            if (other != null) {
                return Optional.of(List.of(other, movement));
            }
            seen.putIfAbsent(movement.quantity(), movement);
        }
        return Optional.empty();
    }

    private List<Movement> unconfirmed(Fund fund, BankDocument line) {
        return jdbc.sql("""
            select p.id, p.fact_date, p.memo, sum(l.quantity) as quantity
            from ledger_posting p join ledger_leg l on l.posting_id = p.id
            where p.fund_id = :fund and p.date >= :from and p.date > :opening and p.fact_date between :from and :through
              and l.account = 'CASH' and l.subject = :account
              and not exists (select from confirmed_movement c where c.posting_id = p.id and c.account = l.subject)
              and not exists (select from payment o where o.fund_id = :fund and o.kind in ('TRANSFER', 'PLACEMENT') and o.status <> 'CANCELLED'
                              and o.account = l.subject and o.amount = -l.quantity and p.fact_date - o.arisen_on between 0 and 14)
            group by p.id having sum(l.quantity) <> 0 order by abs(p.fact_date - :date), p.id""")
                .param("fund", fund.id())
                .param("account", line.account())
                .param("opening", fund.openingDate())
                .param("date", line.date())
                .param("from", line.date().minusDays(DAYS_APART))
                .param("through", line.date().plusDays(DAYS_APART))
                .query((row, number) -> new Movement(
                        row.getLong("id"),
                        Sql.date(row, "fact_date"),
                        row.getBigDecimal("quantity"),
                        Posting.isReversal(StoredJson.read(row.getString("memo"), Text.class))))
                .list();
    }

    /** A reversal is no money. It takes with it what it reversed, or if that was confirmed, the same sum booked afresh. */
    private static List<Movement> unreversed(List<Movement> all) {
        List<Movement> open = new ArrayList<>(
                all.stream().filter(movement -> !movement.reversal()).toList());
        all.stream()
                .filter(Movement::reversal)
                .forEach(reversal -> open.stream()
                        .filter(movement -> movement.date().equals(reversal.date())
                                && movement.quantity().add(reversal.quantity()).signum() == 0)
                        .findFirst()
                        .ifPresent(open::remove));
        return open;
    }

    /** Frees the lines that confirmed a posting which this transaction has reversed, and returns their ids. */
    List<Long> releaseReversed(Fund fund) {
        return jdbc.sql("""
                with reversal as (select memo::jsonb -> 'parts' -> 0 as memo, date from ledger_posting
                                  where fund_id = :fund and date > :sealed and xmin = pg_current_xact_id()::xid)
                delete from confirmed_movement where not own and line_id in (
                    select c.line_id from reversal r join ledger_posting p on p.fund_id = :fund and p.date = r.date and p.memo::jsonb = r.memo
                    join confirmed_movement c on c.posting_id = p.id and not c.own)
                returning line_id""")
                .param("fund", fund.id())
                .param("sealed", Objects.requireNonNullElse(fund.sealedThrough(), LocalDate.EPOCH))
                .query((row, number) -> row.getLong(1))
                .list();
    }
}
