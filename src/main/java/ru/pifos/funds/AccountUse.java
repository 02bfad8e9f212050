package ru.pifos.funds;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Sql;

/** What goes or has gone through one of a fund's accounts. It keeps a closed account idle, by whatever route a fact comes. */
@Component
class AccountUse {
    /** What is still on its way, by the message that says so. Each query gives the number of one such thing. */
    private static final Map<String, String> TO_COME = new TreeMap<>(Map.of(
            "fund.busy.payment",
            "select reference from payment where fund_id = :fund and not debit_seen and status not in ('PAID', 'CANCELLED') and (account = :account or (kind = 'TRANSFER' and payee_account = :account))",
            "fund.busy.trade",
            "select number from trade where fund_id = :fund and account = :account and status <> 'SETTLED' and quantity > 0",
            "fund.busy.contract",
            "select number from contract where fund_id = :fund and account = :account and not closed and amount > 0",
            "fund.busy.transfer",
            "select number from transfer where fund_id = :fund and :account in (from_account, to_account) and not booked and amount > 0",
            "fund.busy.receipt",
            "select reference from receipt where fund_id = :fund and account = :account and status in ('UNMATCHED', 'MATCHED')",
            "fund.busy.line",
            "select number from bank_line where fund_id = :fund and account = :account and status in ('WAITING', 'UNMATCHED')",
            "fund.busy.laterLine",
            "select number from bank_line where fund_id = :fund and account = :account and date > :day"));

    private final JdbcClient jdbc;

    AccountUse(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Why the account cannot be closed on this day. */
    List<Reason> obstacles(Fund fund, String number, LocalDate day) {
        List<Reason> obstacles = new ArrayList<>(query(
                        "select quantity, unit from ledger_balance where fund_id = :fund and account in ('CASH', 'TRANSIT_CASH') and subject = :account and quantity <> 0",
                        fund,
                        number)
                .query((row, index) -> Reason.of("fund.busy.balance", number, row.getBigDecimal(1), row.getString(2)))
                .list());
        TO_COME.forEach((key, sql) -> obstacles.addAll(query(sql + " order by id limit 1", fund, number)
                .param("day", day)
                .query((row, index) -> Reason.of(key, number, row.getString(1)))
                .list()));
        return obstacles;
    }

    /** The last day on which the books moved money on it. */
    Optional<LocalDate> lastMoved(Fund fund, String number) {
        return query("""
                select p.date from ledger_posting p join ledger_leg l on l.posting_id = p.id
                where p.fund_id = :fund and l.account in ('CASH', 'TRANSIT_CASH') and l.subject = :account and l.quantity <> 0
                order by p.date desc limit 1""", fund, number)
                .query((row, index) -> Sql.date(row, "date"))
                .optional();
    }

    /** Whether any record names it. Before the first approved day, postings that have been reversed do not count. */
    boolean isNamed(Fund fund, String number) {
        return query("""
                        select exists (select from opening_position where fund_id = :fund and asset = :account)
                            or exists (select from ledger_balance where fund_id = :fund and subject = :account)
                            or exists (select from bank_statement where fund_id = :fund and account = :account)
                            or exists (select from bank_line where fund_id = :fund and account = :account)
                            or exists (select from payment where fund_id = :fund and :account in (account, payee_account))
                            or exists (select from trade where fund_id = :fund and account = :account)
                            or exists (select from contract where fund_id = :fund and account = :account)
                            or exists (select from transfer where fund_id = :fund and :account in (from_account, to_account))""", fund, number).query(Boolean.class).single()
                || (!fund.isOpening() && lastMoved(fund, number).isPresent());
    }

    /** Whether another fund's redemption is to pay for units of this one, and so needs its transit account. */
    boolean awaitsSubscriptions(Fund fund) {
        return jdbc.sql(
                        "select exists (select from application where target_fund = ? and kind = 'REDEMPTION' and status = 'ACCEPTED')")
                .param(fund.code())
                .query(Boolean.class)
                .single();
    }

    /** Refuses whatever has brought money or business to a closed account. */
    @EventListener
    void changed(FactsChanged event) {
        requireClosedIdle(event.fund());
    }

    void requireClosedIdle(Fund fund) {
        for (FundAccount account : fund.accounts()) {
            LocalDate closedOn = account.closedOn();
            if (closedOn != null && !obstacles(fund, account.number(), closedOn).isEmpty()) {
                throw Refusal.conflict("ACCOUNT_CLOSED", Reason.of("fund.accountClosed", account.number(), closedOn));
            }
        }
    }

    private JdbcClient.StatementSpec query(String sql, Fund fund, String number) {
        return jdbc.sql(sql).param("fund", fund.id()).param("account", number);
    }
}
