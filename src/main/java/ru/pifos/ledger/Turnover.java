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
                   coalesce(sum(amount) filter (where date is null), 0) - coalesce(sum(amount) filter (where date is not null), 0) as opening,
                coalesce(sum(amount) filter (where date <= :through and amount > 0), 0) as debit_turnover,
                coalesce(-sum(amount) filter (where date <= :through and amount < 0), 0) as credit_turnover,
                greatest(sum(closing * amount), 0) as debit, greatest(-sum(closing * amount), 0) as credit, trim_scale(sum(closing * quantity)) as quantity
            from (select null::date as date, 1 as closing, account, subject, unit, quantity, amount from ledger_balance where fund_id = :fund
                  union all
                  select date, -(date > :through)::int, account, subject, unit, quantity, amount
                  from ledger_leg l join ledger_posting p on p.id = l.posting_id where p.fund_id = :fund and p.date >= :from) legs
            group by account, subject, unit
            having sum(closing * amount) <> 0 or sum(closing * quantity) <> 0 or bool_or(date <= :through)""";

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
