package ru.pifos.ledger;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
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

    /** Parameters: {@code fund}, {@code from}, {@code through}, and {@code chart}, the accounts in their order. It works back from today's balances, so a recent period costs little. */
    public static final String TRIAL_BALANCE = """
            select row_number() over (order by array_position(cast(:chart as text[]), account), subject, unit) as id, account, subject, unit,
                   sum(held - moved) as opening, sum(within * debited) as debit_turnover, sum(within * (debited - moved)) as credit_turnover,
               greatest(sum(held - (1 - within) * moved), 0) as debit, greatest(-sum(held - (1 - within) * moved), 0) as credit,
               trim_scale(sum((1 - within) * quantity)) as quantity
        from (select account, subject, unit, 0 as within, amount as held, 0.00 as moved, 0.00 as debited, quantity from ledger_balance where fund_id = :fund
              union all
              select account, subject, unit, (date <= :through)::int, 0, sum(amount), coalesce(sum(amount) filter (where amount > 0), 0), -sum(quantity)
              from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund and p.date >= :from group by 1, 2, 3, 4) legs
        group by account, subject, unit
        having sum(held - (1 - within) * moved) <> 0 or sum((1 - within) * quantity) <> 0 or max(within) = 1""";

    /** Parameters: those of the trial balance but {@code chart}; {@code account}; and {@code subject}, or {@code *} for all. */
    public static final String CARD = """
            select * from (
                select row_number() over (order by p.date, l.id) as id, p.date, p.memo, l.subject, l.unit, trim_scale(l.quantity) as quantity,
                       greatest(l.amount, 0) as debit, greatest(-l.amount, 0) as credit, (select coalesce(sum(amount), 0) from ledger_balance where fund_id = :fund and account = :account and :subject in (subject, '*'))
                        - sum(l.amount) over () + sum(l.amount) over (order by p.date, l.id) as balance
                from ledger_leg l join ledger_posting p on p.id = l.posting_id
                where p.fund_id = :fund and l.account = :account and :subject in (l.subject, '*') and p.date >= :from) card
            where date <= :through""";

    private final JdbcClient jdbc;

    Turnover(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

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
        return Map.of(
                "fund",
                fund.id(),
                "from",
                from,
                "through",
                through,
                "chart",
                Sql.array(List.of(LedgerAccount.values())));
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
