package ru.pifos.ledger;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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

    /** An account's subjects go by their characters' codes, as in {@link Balances}. */
    private static final String NUMBERED = """
            select row_number() over (order by array_position(cast(:chart as text[]), account), subject collate "C", unit) as id,
                   account, subject collate "default" as subject, unit,
            """;

    /** It takes a {@link Period}'s parameters, and works back from today's balances, so a recent period costs little. */
    public static final String TRIAL_BALANCE = NUMBERED + """
                   sum(held - moved) as opening, sum(within * debited) as debit_turnover, sum(within * (debited - moved)) as credit_turnover,
                   greatest(sum(held - (1 - within) * moved), 0) as debit, greatest(-sum(held - (1 - within) * moved), 0) as credit,
                   trim_scale(sum((1 - within) * quantity)) as quantity
            from (select account, subject, unit, 0 as within, amount as held, 0.00 as moved, 0.00 as debited, quantity from ledger_balance where fund_id = :fund
                  union all
                  select account, subject, unit, (date <= :through)::int, 0, sum(amount), coalesce(sum(amount) filter (where amount > 0), 0), -sum(quantity)
                  from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund and p.date >= :from group by 1, 2, 3, 4) legs
            group by account, subject, unit
            having sum(held - (1 - within) * moved) <> 0 or sum((1 - within) * quantity) <> 0 or max(within) = 1""";

    /** The approved days' lines, with the turnover of the days after them. */
    private static final String CONTINUED = NUMBERED + """
                   coalesce(opening, 0) as opening, coalesce(kept.debited, 0) + coalesce(later.debited, 0) as debit_turnover,
                   coalesce(kept.credited, 0) + coalesce(later.credited, 0) as credit_turnover
            from unnest(cast(:accounts as text[]), cast(:subjects as text[]), cast(:units as text[]),
                        cast(:openings as numeric[]), cast(:debits as numeric[]), cast(:credits as numeric[])) as kept (account, subject, unit, opening, debited, credited)
            full join (select account, subject, unit, sum(greatest(amount, 0)) as debited, sum(greatest(-amount, 0)) as credited
                       from ledger_leg l join ledger_posting p on p.id = l.posting_id
                       where p.fund_id = :fund and p.date > :approved and p.date <= :through group by 1, 2, 3) later using (account, subject, unit)""";

    /** It takes a {@link Period}'s parameters, {@code account}, and {@code subject} or {@code *} for all. */
    public static final String CARD = """
            select * from (
                select row_number() over (order by p.date, l.id) as id, p.date, p.memo, l.subject, l.unit, trim_scale(l.quantity) as quantity,
                       greatest(l.amount, 0) as debit, greatest(-l.amount, 0) as credit, (select coalesce(sum(amount), 0) from ledger_balance where fund_id = :fund and account = :account and :subject in (subject, '*'))
                        - sum(l.amount) over () + sum(l.amount) over (order by p.date, l.id) as balance
                from ledger_leg l join ledger_posting p on p.id = l.posting_id
                where p.fund_id = :fund and l.account = :account and :subject in (l.subject, '*') and p.date >= :from) card
            where date <= :through""";

    private static final Map<String, Function<Line, Object>> KEPT = Map.of(
            "accounts",
            Line::account,
            "subjects",
            Line::subject,
            "units",
            Line::unit,
            "openings",
            Line::opening,
            "debits",
            Line::debitTurnover,
            "credits",
            Line::creditTurnover);

    private static final int PERIODS_KEPT = 16;

    private final JdbcClient jdbc;
    private final ConcurrentLruCache<Period, Map<String, String[]>> kept =
            new ConcurrentLruCache<>(PERIODS_KEPT, this::arrays);

    Turnover(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Some days of a fund, both ends included. */
    public record Period(long fund, LocalDate from, LocalDate through) {
        public Period {
            if (from.isAfter(through)) {
                throw Refusal.invalid(
                        Reason.of("ledger.backwards", from, through).in("from"));
            }
        }

        public Map<String, Object> parameters() {
            return Map.of(
                    "fund",
                    fund,
                    "from",
                    from,
                    "through",
                    through,
                    "chart",
                    Sql.array(List.of(LedgerAccount.values())));
        }
    }

    public record Query(String sql, Map<String, Object> parameters) {}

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

    /**
     * A trial balance's openings and turnovers for a page, which asks again as it is sorted and turned. Approved days cannot change, so their
     * lines are kept. A transaction that has approved a day might still roll back, and must not call this.
     */
    public Query forPage(Fund fund, Period period) {
        if (!fund.isSealed(period.from())) {
            return new Query(TRIAL_BALANCE, period.parameters());
        }
        LocalDate approved = Collections.min(List.of(period.through(), Objects.requireNonNull(fund.sealedThrough())));
        Map<String, Object> parameters = new HashMap<>(period.parameters());
        parameters.putAll(kept.get(new Period(fund.id(), period.from(), approved)));
        parameters.put("approved", approved);
        return new Query(CONTINUED, parameters);
    }

    private Map<String, String[]> arrays(Period approved) {
        List<Line> lines = trialBalance(approved);
        Map<String, String[]> arrays = new HashMap<>();
        KEPT.forEach((name, column) ->
                arrays.put(name, Sql.array(lines.stream().map(column).toList())));
        return arrays;
    }

    public List<Line> trialBalance(Period period) {
        return jdbc.sql(TRIAL_BALANCE + " order by id")
                .params(period.parameters())
                .query(Records.of(Line.class))
                .list();
    }

    public List<CardLine> card(Period period, LedgerAccount account, String subject, long after) {
        return jdbc.sql(CARD + " and id > :after order by id limit " + Page.FETCH.max())
                .params(period.parameters())
                .param("account", account.name())
                .param("subject", subject)
                .param("after", after)
                .query(Records.of(CardLine.class))
                .list();
    }
}
