package ru.pifos.ledger;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.market.MarketData;
import ru.pifos.platform.BookRows;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.DatabaseFaults;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The double-entry ledger. It only ever appends, and nothing is posted after the open day. */
@Service
@Transactional
public class Ledger {

    private static final String MOVEMENTS = """
            select account, subject, unit, sum(quantity) as quantity, sum(amount) as amount
            from ledger_leg l join ledger_posting p on p.id = l.posting_id
            where p.fund_id = ? and p.date between ? and ? group by account, subject, unit""";

    private final JdbcClient jdbc;
    private final BookRows rows;
    private final MarketData market;

    Ledger(JdbcClient jdbc, BookRows rows, MarketData market) {
        this.jdbc = jdbc;
        this.rows = rows;
        this.market = market;
    }

    /** Returns the ids of those that have legs. The caller holds the fund's lock. */
    public List<Long> post(Fund fund, List<Posting> postings) {
        List<Posting> real =
                postings.stream().filter(posting -> !posting.legs().isEmpty()).toList();
        if (real.isEmpty()) {
            return List.of();
        }
        for (Posting posting : real) {
            for (Leg leg : posting.legs()) {
                if (!leg.amount().isStorable()) {
                    throw Refusal.tooLarge(List.of(Reason.of("figure.tooLarge", posting.memo(), leg.amount())));
                }
            }
        }
        try {
            return insert(fund, real);
        } catch (DataAccessException failure) {
            throw DatabaseFaults.isNumberTooLarge(failure) ? balanceTooLarge(real) : failure;
        }
    }

    /** The database does not say which balance has overflowed, so the largest posting is named, with its accounts. */
    private static Refusal balanceTooLarge(List<Posting> postings) {
        Map.Entry<Posting, BigDecimal> largest = postings.stream()
                .flatMap(posting -> posting.legs().stream()
                        .map(leg -> Map.entry(posting, leg.amount().amount().abs())))
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
        Posting posting = largest.getKey();
        return Refusal.tooLarge(List.of(Reason.of(
                "figure.balanceTooLarge",
                posting.memo(),
                new Money(largest.getValue()),
                posting.legs().stream().map(Leg::account).distinct().toList())));
    }

    private List<Long> insert(Fund fund, List<Posting> real) {
        List<Long> ids = BulkInsert.nextIds(jdbc, "ledger_posting", real.size());
        List<Integer> indexes = IntStream.range(0, real.size()).boxed().toList();
        BulkInsert.into("ledger_posting", indexes)
                .column("id", "bigint", ids::get)
                .column("fund_id", "bigint", i -> fund.id())
                .column("date", "date", i -> real.get(i).date())
                .column("fact_date", "date", i -> real.get(i).factDate())
                .column("memo", "text", i -> real.get(i).memo())
                .run(jdbc);
        BulkInsert.into(
                        "ledger_leg",
                        indexes.stream()
                                .flatMap(i -> real.get(i).legs().stream().map(leg -> Map.entry(ids.get(i), leg)))
                                .toList())
                .column("posting_id", "bigint", Map.Entry::getKey)
                .column("account", "text", leg -> leg.getValue().account())
                .column("subject", "text", leg -> leg.getValue().subject())
                .column("unit", "text", leg -> leg.getValue().unit())
                .column("quantity", "numeric", leg -> leg.getValue().quantity())
                .column("amount", "numeric", leg -> leg.getValue().amount())
                .run(jdbc);
        return ids;
    }

    /** A posting as it was made. */
    public Posting get(long id) {
        List<Leg> legs = jdbc.sql("select * from ledger_leg where posting_id = ? order by id")
                .param(id)
                .query(Leg::read)
                .list();
        return jdbc.sql("select * from ledger_posting where id = ?")
                .param(id)
                .query((row, number) -> new Posting(
                        Sql.date(row, "date"),
                        Sql.date(row, "fact_date"),
                        StoredJson.read(row.getString("memo"), Text.class),
                        legs))
                .single();
    }

    public Legs legs(Fund fund) {
        return new Legs(unit -> market.rateHistory(List.of(unit)), fund.openDay());
    }

    /** The balances now, which the database keeps up to date. */
    public Balances balances(Fund fund) {
        return Balances.of(jdbc
                .sql("select * from ledger_balance where fund_id = ? order by account, subject")
                .param(fund.id())
                .query(Leg::read)
                .list()
                .stream());
    }

    /** The same, of these accounts alone. */
    public Balances balances(Fund fund, LedgerAccount... accounts) {
        return Balances.of(jdbc
                .sql(
                        "select * from ledger_balance where fund_id = ? and account = any(?::text[]) order by account, subject")
                .param(fund.id())
                .param(Sql.array(List.of(accounts)))
                .query(Leg::read)
                .list()
                .stream());
    }

    /** The net movement on each account over a period. */
    public Balances movements(Fund fund, LocalDate from, LocalDate through) {
        return Balances.of(jdbc.sql(MOVEMENTS).params(fund.id(), from, through).query(Leg::read).list().stream());
    }

    /** A fact that belonged to an approved day. */
    public record Late(LocalDate factDate, Text memo) {}

    /** The first of those that are booked in the open period. */
    public List<Late> lateFacts(Fund fund) {
        return jdbc.sql(
                        "select * from ledger_posting where fund_id = :fund and date > :sealed and date <= :open and fact_date < date and fact_date <= :sealed order by fact_date, id limit 50")
                .param("fund", fund.id())
                .param("sealed", fund.sealedThrough())
                .param("open", fund.openDay())
                .query(Records.of(Late.class))
                .list();
    }

    /** The movement after one day and through another, had each late fact been booked on its own day. Dealing in units stays where it was. */
    public Balances inHindsight(Fund fund, LocalDate after, LocalDate through) {
        return moved(fund, after, through, """
            case when p.fact_date < p.date and not exists (select from ledger_leg where posting_id = p.id and account in ('UNITS_ISSUED', 'UNITS_REDEEMED'))
            then p.fact_date else p.date end between cast(:after as date) + 1 and :through""");
    }

    /** What a day's settlement of the year gave the manager or claimed from it. */
    public Balances settledWithManager(Fund fund, LocalDate day) {
        return moved(
                fund,
                day.minusDays(1),
                day,
                "p.fact_date = :through and exists (select from ledger_leg where posting_id = p.id and account in ('GAIN_FEE', 'MANAGER_REFUND'))");
    }

    private Balances moved(Fund fund, LocalDate after, LocalDate through, String condition) {
        return Balances.of(jdbc
                .sql("""
            select account, subject, unit, sum(quantity) as quantity, sum(amount) as amount from ledger_leg l join ledger_posting p on p.id = l.posting_id
            where p.fund_id = :fund and p.date > :after and %s group by account, subject, unit""".formatted(condition))
                .param("fund", fund.id())
                .param("after", after)
                .param("through", through)
                .query(Leg::read)
                .list()
                .stream());
    }

    /** The open day's memos of one kind. */
    public List<Text> memos(Fund fund, String key) {
        return jdbc.sql(
                        "select memo from ledger_posting where fund_id = ? and date = ? and strpos(memo, ?) > 0 and json_part(memo, 'value') = ? order by id")
                .params(fund.id(), fund.openDay(), key, key)
                .query((row, number) -> StoredJson.read(row.getString(1), Text.class))
                .list();
    }

    /** A period's postings, for a seal. */
    public void read(Fund fund, LocalDate from, LocalDate through, BookRows.Reader reader) {
        rows.read("""
                select p.id::text, p.date::text, p.fact_date::text, p.memo, l.account, l.subject, l.unit, l.quantity::text, l.amount::text
                from ledger_posting p join ledger_leg l on l.posting_id = p.id
                where p.fund_id = ? and p.date between ? and ? order by p.id, l.id""", fund.id(), from, through, reader);
    }
}
