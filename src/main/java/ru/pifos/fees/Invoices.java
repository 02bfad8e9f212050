package ru.pifos.fees;

import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.CashFlow;
import ru.pifos.payments.Claim;
import ru.pifos.payments.LineBooking;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FeeRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.ImportKind;

/** Books bills on their dates. A provider's draws on the reserve; an expense lowers NAV; one off the fund's list is the manager's. */
@Service
@Order(27)
@Transactional
public class Invoices implements BookingStep, CashFlow.Source {

    private final JdbcClient jdbc;
    private final Ledger ledger;

    private final Receivables receivables;
    private final LineBooking lines;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Orders orders;

    Invoices(
            JdbcClient jdbc,
            Ledger ledger,
            Receivables receivables,
            LineBooking lines,
            Parties parties,
            ProductionCalendar calendar,
            Orders orders) {
        this.jdbc = jdbc;
        this.ledger = ledger;

        this.receivables = receivables;
        this.lines = lines;
        this.parties = parties;
        this.calendar = calendar;
        this.orders = orders;
    }

    /** Who bears it, once its day has come. */
    public enum Status implements Labelled {
        WAITING,
        FUND,
        MANAGER
    }

    /** Reverses a bill so that it can be booked afresh, unless it is on its way to being paid or the bank took it itself. */
    boolean unbook(Fund fund, Invoice stored) {
        Optional<Status> status = jdbc.sql("select status from invoice where fund_id = ? and key = ? and not debited")
                .params(fund.id(), stored.key())
                .query(Status.class)
                .optional();
        if (status.isEmpty() || !orders.withdraw(fund, ImportKind.INVOICES, stored.key())) {
            return false;
        }
        if (status.get() == Status.FUND && !stored.paidEarlier()) {
            ledger.post(fund, List.of(posting(fund, stored).reversal()));
        }
        jdbc.sql("update invoice set status = 'WAITING' where fund_id = ? and key = ?")
                .params(fund.id(), stored.key())
                .update();
        return true;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        List<Invoice> due = waiting(fund, fund.openDay());
        conclude(fund, due);
        List<Invoice> borne = due.stream()
                .filter(invoice -> isAllowed(fund, invoice) && !invoice.paidEarlier())
                .toList();
        ledger.post(fund, borne.stream().map(invoice -> posting(fund, invoice)).toList());
        Function<String, Party> suppliers =
                parties.lookUp(borne.stream().map(Invoice::supplier).toList(), "supplier");
        Map<String, NewPayment> byKey = new LinkedHashMap<>();
        for (Invoice invoice : borne) {
            PaymentKind kind = switch (invoice.item()) {
                case PROVIDER_FEE -> PaymentKind.PROVIDER_FEE;
                case TAXES -> PaymentKind.TAX;
                default -> PaymentKind.EXPENSE;
            };
            byKey.put(
                    invoice.key(),
                    NewPayment.to(
                                    suppliers.apply(invoice.supplier()),
                                    fund,
                                    kind,
                                    invoice.number(),
                                    invoice.amount(),
                                    invoice.date())
                            .including(invoice.vat())
                            .by(invoice.dueOn()));
        }
        orders.raise(fund, ImportKind.INVOICES, byKey);
    }

    @Override
    public List<CashFlow> expected(Fund fund, LocalDate through) {
        return waiting(fund, through).stream()
                .filter(invoice -> isAllowed(fund, invoice))
                .map(invoice -> new CashFlow(
                        Objects.requireNonNullElse(invoice.dueOn(), invoice.date()),
                        Money.ROUBLE,
                        invoice.amount().negate(),
                        invoice.title(),
                        true))
                .toList();
    }

    /** A charge that the bank or the broker has already taken. If it is off the list, the manager owes it back. */
    public Text debited(Fund fund, long lineId, BankDocument line, ExpenseItem item) {
        Money amount = lines.roubles(fund, line, line.amount());
        Invoice invoice = new Invoice(
                line.number() + "/" + lineId,
                fund.account(line.account()).orElseThrow().holder(),
                line.date(),
                item,
                amount,
                Money.ZERO,
                null,
                false);
        Records.insert("invoice", Invoice.class, List.of(invoice))
                .column("fund_id", "bigint", row -> fund.id())
                .column("key", "text", Invoice::key)
                .column("debited", "boolean", row -> true)
                .run(jdbc);
        conclude(fund, List.of(invoice));
        if (isAllowed(fund, invoice)) {
            return lines.against(fund, line, drawsOn(item), year(invoice), invoice.title());
        }
        Claim claim = new Claim(
                "EXP " + lineId,
                Claim.Kind.MANAGER,
                fund.manager(),
                Money.ROUBLE,
                amount,
                line.date(),
                fund.rules().fees().managerPaidWithin().value().after(line.date(), calendar.days()),
                working(fund, invoice));
        receivables.record(fund, List.of(claim));
        return lines.against(fund, line, LedgerAccount.RECEIVABLES, claim.reference(), invoice.title());
    }

    /** Forgets the charge that a statement line was classified as. The caller reverses its posting. */
    public void undebited(Fund fund, long lineId, BankDocument line) {
        jdbc.sql("delete from invoice where fund_id = ? and debited and number = ?")
                .params(fund.id(), line.number() + "/" + lineId)
                .update();
    }

    public Working why(Fund fund, long id) {
        return working(
                fund,
                jdbc.sql("select * from invoice where fund_id = ? and id = ?")
                        .params(fund.id(), id)
                        .query(Records.of(Invoice.class))
                        .optional()
                        .orElseThrow(() -> Refusal.notFound("error.notFound")));
    }

    /** What the fund bore in a year, by item, as the ceilings count it. Trades' commissions are brokerage. */
    Map<ExpenseItem, Money> borne(Fund fund, int year) {
        Rulebook rules = fund.rules();
        Map<ExpenseItem, Money> borne = new EnumMap<>(ExpenseItem.class);
        jdbc.sql(
                        "select * from invoice where fund_id = ? and status = 'FUND' and extract(year from date) = ? and date <= ?")
                .params(fund.id(), year, fund.openDay())
                .query(Records.of(Invoice.class))
                .list()
                .forEach(invoice -> borne.merge(
                        invoice.item(),
                        invoice.vatRule(rules).value().counted(invoice.amount(), invoice.vat()),
                        Money::plus));
        borne.merge(
                ExpenseItem.BROKERAGE,
                ledger.movements(
                                fund,
                                LocalDate.of(year, 1, 1),
                                Collections.min(List.of(LocalDate.of(year, 12, 31), fund.openDay())))
                        .amount(LedgerAccount.COMMISSIONS, ""),
                Money::plus);
        if (year == fund.openingDate().getYear()) {
            borne.merge(ExpenseItem.PROVIDER_FEE, fund.feesCharged().others(), Money::plus);
        }
        return borne;
    }

    private static Working working(Fund fund, Invoice invoice) {
        Rulebook rules = fund.rulesOn(invoice.date());
        boolean fee = invoice.item() == ExpenseItem.PROVIDER_FEE;
        Working.Builder working = rules.working(
                        invoice.title(), fee ? "invoice.formula.fee" : "invoice.formula.expense")
                .step("column.amount", invoice.amount())
                .step("column.vat", invoice.vat())
                .rule(
                        "invoice.onList",
                        isAllowed(fund, invoice),
                        fee ? rules.fees().providers() : rules.expenses().allowed());
        if (!isAllowed(fund, invoice)) {
            return working.cite(rules.expenses().managerPays().clauses())
                    .gives(Text.of("invoice.managerBears", invoice.amount()));
        }
        Rule<FeeRules.Vat> vat = invoice.vatRule(rules);
        return working.rule(
                        "invoice.counted",
                        invoice.item() == ExpenseItem.TAXES
                                ? Money.ZERO
                                : vat.value().counted(invoice.amount(), invoice.vat()),
                        vat)
                .gives(Text.of("invoice.fundBears", invoice.amount()));
    }

    private void conclude(Fund fund, List<Invoice> invoices) {
        invoices.stream()
                .collect(Collectors.groupingBy(
                        invoice -> isAllowed(fund, invoice) ? Status.FUND : Status.MANAGER,
                        Collectors.mapping(Invoice::key, Collectors.toList())))
                .forEach((status, keys) -> jdbc.sql(
                                "update invoice set status = ?, booked_on = ? where fund_id = ? and key = any(?::text[])")
                        .params(status.name(), fund.openDay(), fund.id())
                        .param(Sql.array(keys))
                        .update());
    }

    private List<Invoice> waiting(Fund fund, LocalDate through) {
        return jdbc.sql("select * from invoice where fund_id = ? and status = 'WAITING' and date <= ? order by id")
                .params(fund.id(), through)
                .query(Records.of(Invoice.class))
                .list();
    }

    static boolean isAllowed(Fund fund, Invoice invoice) {
        Rulebook rules = fund.rulesOn(invoice.date());
        return invoice.item() == ExpenseItem.PROVIDER_FEE
                ? fund.hasAppointed(invoice.supplier(), rules.fees().providers().value()::contains)
                : rules.expenses().allowed().value().contains(invoice.item());
    }

    private static LedgerAccount drawsOn(ExpenseItem item) {
        return item == ExpenseItem.PROVIDER_FEE ? LedgerAccount.OTHERS_RESERVE : LedgerAccount.EXPENSES;
    }

    private Posting posting(Fund fund, Invoice invoice) {
        return Posting.of(
                fund,
                calendar.days(),
                invoice.date(),
                invoice.title(),
                Leg.debit(drawsOn(invoice.item()), year(invoice), invoice.amount()),
                Leg.credit(LedgerAccount.SUPPLIERS_PAYABLE, invoice.amount()));
    }

    /** A bill belongs to the year of its date. An earlier year's fee is set against that year's released reserve. */
    private static String year(Invoice invoice) {
        return String.valueOf(invoice.date().getYear());
    }
}
