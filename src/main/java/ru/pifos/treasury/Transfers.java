package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Lookup;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Rate;
import ru.pifos.parties.Parties;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Books transfers on their dates. One in roubles from a bank also gets its order; an exchange is ordered at the bank itself. */
@Service
@Order(25)
@Transactional
public class Transfers implements FactTable<Transfer>, BookingStep, CashFlow.Source {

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

    @Override
    public ImportKind importKind() {
        return ImportKind.TRANSFERS;
    }

    @Override
    public String table() {
        return "transfer";
    }

    @Override
    public Class<Transfer> type() {
        return Transfer.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "ПВ-1", "Номер"),
                Heading.required("date", "25.05.2021", "Дата"),
                Heading.required("fromAccount", "", "Со счёта").as(Heading.Input.ACCOUNT),
                Heading.required("toAccount", "", "На счёт").as(Heading.Input.ACCOUNT),
                Heading.required("amount", "735 000,00", "Списано", "Сумма"),
                Heading.optional("received", "10 000,00", "Зачислено"));
    }

    @Override
    public Transfer read(Lookup lookup, Fields fields) {
        FundAccount from = lookup.account(fields, "fromAccount");
        FundAccount to = lookup.account(fields, "toAccount");
        boolean known = fields.isSound("fromAccount") && fields.isSound("toAccount");
        boolean exchange = known && !from.currency().equals(to.currency());
        BigDecimal amount = quantity(fields, "amount", from);
        BigDecimal received = exchange || fields.has("received") ? quantity(fields, "received", to) : amount;
        LocalDate date = lookup.date(fields, "date");
        fields.check(
                date.isAfter(lookup.fund().openingDate()),
                "date",
                "transfer.inOpening",
                lookup.fund().openingDate());
        if (known) {
            fields.check(
                    received.signum() == amount.signum() || !fields.isSound("amount"), "received", "field.notPositive");
            fields.check(!from.equals(to), "toAccount", "transfer.sameAccount");
            fields.check(
                    exchange || received.compareTo(amount) == 0 || !fields.isSound("amount"),
                    "received",
                    "transfer.differs");
        }
        return new Transfer(fields.documentNumber("number"), date, from.number(), to.number(), amount, received);
    }

    @Override
    public String key(Transfer transfer) {
        return transfer.number();
    }

    @Override
    public LocalDate date(Transfer transfer) {
        return transfer.date();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Transfer stored, Transfer transfer) {
        if (!orders.withdraw(fund, importKind(), key(stored))) {
            return Optional.empty();
        }
        if (jdbc.sql("update transfer set booked = false where fund_id = ? and key = ? and booked")
                        .params(fund.id(), key(stored))
                        .update()
                > 0) {
            ledger.post(fund, List.of(posting(fund, stored, ledger.legs(fund)).reversal()));
        }
        return Optional.of(new Changes()
                .of("date", stored.date(), transfer.date())
                .of("from_account", stored.fromAccount(), transfer.fromAccount())
                .of("to_account", stored.toAccount(), transfer.toAccount())
                .of("amount", stored.amount(), transfer.amount())
                .of("received", stored.received(), transfer.received()));
    }

    @Override
    public void stored(Fund fund, List<Transfer> transfers) {

        for (Transfer transfer : transfers) {
            FundAccount to = account(fund, transfer.toAccount());
            if (account(fund, transfer.fromAccount()).takesOrders()
                    && to.currency().equals(Money.ROUBLE)) {
                Money amount = new Money(transfer.amount());
                // A broker's account with no BIC is reached through the broker's own bank account.
                NewPayment order = to.bic() == null
                        ? NewPayment.to(
                                        parties.require(to.holder(), "toAccount"),
                                        fund,
                                        PaymentKind.PLACEMENT,
                                        transfer.number(),
                                        amount,
                                        transfer.date())
                                .from(transfer.fromAccount())
                        : NewPayment.to(
                                payments.fundAt(fund, to),
                                transfer.fromAccount(),
                                PaymentKind.TRANSFER,
                                transfer.number(),
                                amount,
                                transfer.date());
                orders.raise(fund, importKind(), key(transfer), order.by(transfer.date()));
            }
        }

        book(fund);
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

    private static BigDecimal quantity(Fields fields, String name, FundAccount account) {
        return fields.notNegative(name, account.kind() == AccountKind.METAL ? 8 : 2);
    }

    private static FundAccount account(Fund fund, String number) {
        return fund.account(number).orElseThrow();
    }
}
