package ru.pifos.treasury;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Rate;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.Payee;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;

/** Books transfers on their dates. One in roubles from a bank also gets its order; an exchange is ordered at the bank itself. */
@Service
@Order(25)
@Transactional
public class Transfers implements BookingStep, CashFlow.Source {

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Payments payments;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Orders orders;

    Transfers(
            JdbcClient jdbc,
            Ledger ledger,
            Payments payments,
            Parties parties,
            ProductionCalendar calendar,
            Orders orders) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.payments = payments;
        this.parties = parties;
        this.calendar = calendar;
        this.orders = orders;
    }

    /** Withdraws one's order and reverses it, unless its money is on its way. */
    boolean reopen(Fund fund, Transfer stored) {
        if (!orders.withdraw(fund, ImportKind.TRANSFERS, stored.number())) {
            return false;
        }
        if (jdbc.sql("update transfer set booked = false where fund_id = ? and key = ? and booked")
                        .params(fund.id(), stored.number())
                        .update()
                > 0) {
            ledger.post(fund, List.of(posting(fund, stored, ledger.legs(fund)).reversal()));
        }
        return true;
    }

    void order(Fund fund, List<Transfer> transfers) {
        Function<String, Party> holders =
                parties.lookUp(fund.accounts().stream().map(FundAccount::holder).toList(), "toAccount");
        Map<FundAccount, Payee> own = new HashMap<>();
        Map<String, NewPayment> byNumber = new LinkedHashMap<>();
        for (Transfer transfer : transfers) {
            FundAccount to = account(fund, transfer.toAccount());
            if (account(fund, transfer.fromAccount()).takesOrders()
                    && to.currency().equals(Money.ROUBLE)) {
                Money amount = new Money(transfer.amount());
                // A broker's account with no BIC is reached through the broker's own bank account.
                NewPayment order = to.bic() == null
                        ? NewPayment.to(
                                        holders.apply(to.holder()),
                                        fund,
                                        PaymentKind.PLACEMENT,
                                        transfer.number(),
                                        amount,
                                        transfer.date())
                                .from(transfer.fromAccount())
                        : NewPayment.to(
                                own.computeIfAbsent(to, account -> payments.fundAt(fund, account)),
                                transfer.fromAccount(),
                                PaymentKind.TRANSFER,
                                transfer.number(),
                                amount,
                                transfer.date());
                byNumber.putIfAbsent(transfer.number(), order.by(transfer.date()));
            }
        }
        orders.raise(fund, ImportKind.TRANSFERS, byNumber);
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        Legs legs = ledger.legs(fund);
        ledger.post(
                fund,
                jdbc
                        .sql(
                                "with due as (update transfer set booked = true where fund_id = ? and not booked and date <= ? returning *) select * from due order by id")
                        .params(fund.id(), fund.openDay())
                        .query(Records.of(Transfer.class))
                        .list()
                        .stream()
                        .map(transfer -> posting(fund, transfer, legs))
                        .toList());
    }

    @Override
    public List<CashFlow> expected(Fund fund, LocalDate through) {
        Legs legs = ledger.legs(fund);
        return jdbc
                .sql("select * from transfer where fund_id = ? and not booked")
                .param(fund.id())
                .query(Records.of(Transfer.class))
                .list()
                .stream()
                .flatMap(transfer -> sides(fund, transfer, legs).stream()
                        .filter(side -> !Rate.isMetal(side.unit()))
                        .map(side -> new CashFlow(
                                transfer.date(), side.unit(), new Money(side.quantity()), transfer.title(), true)))
                .toList();
    }

    /** Both sides at the Bank of Russia's rates, and the gain or loss against them. */
    public Working why(Fund fund, long id) {
        Transfer transfer = jdbc.sql("select * from transfer where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Transfer.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        Legs legs = ledger.legs(fund);
        List<Leg> sides = sides(fund, transfer, legs);
        Working.Builder working = fund.rulesOn(transfer.date()).working(transfer.title(), "transfer.formula");
        sides.forEach(side -> working.step(
                Text.of("transfer.side", side.subject(), side.quantity(), side.unit()),
                side.amount(),
                side.unit().equals(Money.ROUBLE)
                        ? null
                        : Text.of("transfer.rate", legs.requireRate(side.unit(), transfer.date()))));
        return working.gives(Money.sum(sides, Leg::amount));
    }

    private Posting posting(Fund fund, Transfer transfer, Legs legs) {
        List<Leg> sides = sides(fund, transfer, legs);
        Optional<Leg> metal =
                sides.stream().filter(side -> Rate.isMetal(side.unit())).findFirst();
        return Posting.of(
                fund,
                calendar.days(),
                transfer.date(),
                transfer.title(),
                sides.get(0),
                sides.get(1),
                Leg.credit(
                        metal.isPresent() ? LedgerAccount.MARKET_RESULT : LedgerAccount.CURRENCY_RESULT,
                        metal.map(Leg::subject).orElse(""),
                        Money.sum(sides, Leg::amount)));
    }

    private static List<Leg> sides(Fund fund, Transfer transfer, Legs legs) {
        return List.of(
                legs.cash(
                        account(fund, transfer.fromAccount()), transfer.amount().negate(), transfer.date()),
                legs.cash(account(fund, transfer.toAccount()), transfer.received(), transfer.date()));
    }

    private static FundAccount account(Fund fund, String number) {
        return fund.account(number).orElseThrow();
    }
}
