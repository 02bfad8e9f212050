package ru.pifos.ledger;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.ConcurrentLruCache;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Trial balances and account cards for any period. */
@Service
@Transactional
public class Turnover {

    /** It takes {@link #parameters}, and works back from today's balances, so a recent period costs little. */
    public static final String TRIAL_BALANCE = """
            select row_number() over (order by array_position(cast(:chart as text[]), account), subject, unit) as id, account, subject, unit,
                   sum(held - moved) as opening, sum(within * debited) as debit_turnover, sum(within * (debited - moved)) as credit_turnover,
               greatest(sum(held - (1 - within) * moved), 0) as debit, greatest(-sum(held - (1 - within) * moved), 0) as credit,
               trim_scale(sum((1 - within) * quantity)) as quantity
        from (select account, subject, unit, 0 as within, amount as held, 0.00 as moved, 0.00 as debited, quantity from ledger_balance where fund_id = :fund
              union all
              select account, subject, unit, (date <= :through)::int, 0, sum(amount), coalesce(sum(amount) filter (where amount > 0), 0), -sum(quantity)
              from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund and p.date >= :unsummed group by 1, 2, 3, 4
              union all
              select account, subject, unit, 1, 0, moved, debited, 0
              from unnest(cast(:accounts as text[]), cast(:subjects as text[]), cast(:units as text[]), cast(:moved as numeric[]), cast(:debited as numeric[]))
                   as summed (account, subject, unit, moved, debited)) legs
        group by account, subject, unit
        having sum(held - (1 - within) * moved) <> 0 or sum((1 - within) * quantity) <> 0 or max(within) = 1""";

    /** It takes {@link #parameters}, {@code account}, and {@code subject} or {@code *} for all. */
    public static final String CARD = """
            select * from (
                select row_number() over (order by p.date, l.id) as id, p.date, p.memo, l.subject, l.unit, trim_scale(l.quantity) as quantity,
                       greatest(l.amount, 0) as debit, greatest(-l.amount, 0) as credit, (select coalesce(sum(amount), 0) from ledger_balance where fund_id = :fund and account = :account and :subject in (subject, '*'))
                        - sum(l.amount) over () + sum(l.amount) over (order by p.date, l.id) as balance
                from ledger_leg l join ledger_posting p on p.id = l.posting_id
                where p.fund_id = :fund and l.account = :account and :subject in (l.subject, '*') and p.date >= :from) card
            where date <= :through""";

    private static final List<String> SUMS = List.of("accounts", "subjects", "units", "moved", "debited");
    private static final int PERIODS_KEPT = 16;

    private final JdbcClient jdbc;
    private final ConcurrentLruCache<Approved, Map<String, String>> summed =
            new ConcurrentLruCache<>(PERIODS_KEPT, this::sum);

    Turnover(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    private record Approved(long fund, LocalDate from, LocalDate through) {}

    /**
     * An account over a period.
     *
     * @param opening the balance before it, a debit being positive
     * @param debit with {@code credit}, the balance at its end
     */
    public record Line(
            LedgerAccount account,
            String subject,
            String unit,
            Money opening,
            Money debitTurnover,
            Money creditTurnover,
            Money debit,
            Money credit,
            BigDecimal quantity) {}

    /** A leg, with the balance after it. */
    public record CardLine(
            long id,
            LocalDate date,
            Text memo,
            String subject,
            String unit,
            BigDecimal quantity,
            Money debit,
            Money credit,
            Money balance) {}

    public static Map<String, Object> parameters(Fund fund, LocalDate from, LocalDate through) {
        if (from.isAfter(through)) {
            throw Refusal.invalid(Reason.of("ledger.backwards", from, through).in("from"));
        }
        Map<String, Object> parameters =
                new HashMap<>(Map.of("fund", fund.id(), "from", from, "unsummed", from, "through", through));
        parameters.put("chart", Sql.array(List.of(LedgerAccount.values())));
        SUMS.forEach(name -> parameters.put(name, "{}"));
        return parameters;
    }

    /**
     * The same for a page, which asks again as it is sorted and turned. Approved days cannot change, so their sums are kept. A
     * transaction that has approved a day might still roll back, and must not call this.
     */
    public Map<String, Object> keptParameters(Fund fund, LocalDate from, LocalDate through) {
        Map<String, Object> parameters = parameters(fund, from, through);
        if (fund.isSealed(from)) {
            LocalDate last = Collections.min(List.of(through, Objects.requireNonNull(fund.sealedThrough())));
            parameters.putAll(summed.get(new Approved(fund.id(), from, last)));
            parameters.put("unsummed", last.plusDays(1));
        }
        return parameters;
    }

    private Map<String, String> sum(Approved days) {
        return jdbc.sql("""
                select array_agg(account)::text as accounts, array_agg(subject)::text as subjects, array_agg(unit)::text as units,
                       array_agg(moved)::text as moved, array_agg(debited)::text as debited
                from (select account, subject, unit, sum(amount) as moved, coalesce(sum(amount) filter (where amount > 0), 0) as debited
                      from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = ? and p.date between ? and ? group by 1, 2, 3) sums""")
                .params(days.fund(), days.from(), days.through())
                .query((row, number) -> {
                    Map<String, String> arrays = new HashMap<>();
                    for (String name : SUMS) {
                        arrays.put(name, Objects.requireNonNullElse(row.getString(name), "{}"));
                    }
                    return arrays;
                })
                .single();
    }

    public List<Line> trialBalance(Fund fund, LocalDate from, LocalDate through) {
        return jdbc.sql(TRIAL_BALANCE + " order by id")
                .params(parameters(fund, from, through))
                .query(Records.of(Line.class))
                .list();
    }

    public List<CardLine> card(
            Fund fund, LedgerAccount account, String subject, LocalDate from, LocalDate through, long after) {
        return jdbc.sql(CARD + " and id > :after order by id limit " + Page.FETCH.max())
                .params(parameters(fund, from, through))
                .param("account", account.name())
                .param("subject", subject)
                .param("after", after)
                .query(Records.of(CardLine.class))
                .list();
    }
}
