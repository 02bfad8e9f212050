package ru.pifos.fees;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.FundRole;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads bills. */
@Component
class InvoiceTable implements FactTable<Invoice> {

    /** A supplier that starts its numbers again each year does not reach the same one so soon. */
    private static final int SAME_BILL_DAYS = 45;

    private final Invoices invoices;
    private final JdbcClient jdbc;

    InvoiceTable(Invoices invoices, JdbcClient jdbc) {
        this.invoices = invoices;
        this.jdbc = jdbc;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.INVOICES;
    }

    @Override
    public String table() {
        return "invoice";
    }

    @Override
    public Class<Invoice> type() {
        return Invoice.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "418", "Номер", "Номер счёта"),
                Heading.required("supplier", "", "Поставщик").as(Heading.Input.PARTY),
                Heading.required("date", "31.05.2021", "Дата"),
                Heading.required("item", "Услуги банка", "Статья").among(ExpenseItem.values()),
                Heading.required("amount", "12 000,00", "Сумма с НДС", "Сумма"),
                Heading.required("vat", "2 000,00", "В том числе НДС", "НДС"),
                Heading.optional("dueOn", "15.06.2021", "Срок оплаты", "Срок"),
                Heading.optional("paidEarlier", "нет", "Оплачен до начала учёта")
                        .as(Heading.Input.FLAG));
    }

    @Override
    public Invoice read(Lookup lookup, Fields fields) {
        Invoice invoice = new Invoice(
                fields.documentNumber("number"),
                lookup.party(fields, "supplier"),
                lookup.pastDate(fields, "date"),
                fields.choice("item", ExpenseItem.values()),
                fields.money("amount"),
                fields.money("vat"),
                fields.optionalDate("dueOn"),
                fields.flag("paidEarlier"));
        lookup.doubtYear(fields, "date");
        fields.check(
                invoice.dueOn() == null
                        || !fields.isSound("date")
                        || !invoice.dueOn().isBefore(invoice.date()),
                "dueOn",
                "claim.dueEarly",
                invoice.date());
        Optional.ofNullable(invoice.dueOn())
                .ifPresent(due -> fields.doubt(
                        due.isBefore(invoice.date().plusMonths(Fund.NEARLY_A_YEAR)),
                        "dueOn",
                        "field.dueNextYear",
                        due,
                        invoice.date()));
        fields.check(
                !fields.isSound("amount")
                        || invoice.vat().signum() == 0
                        || invoice.vat().isLessThan(invoice.amount()),
                "vat",
                "invoice.vatOverAmount");
        fields.check(
                invoice.item() != ExpenseItem.PROVIDER_FEE
                        || !fields.isSound("item")
                        || lookup.fund().hasAppointed(invoice.supplier(), role -> role != FundRole.MANAGER),
                "supplier",
                "invoice.notProvider");
        if (invoice.paidEarlier()) {
            fields.check(
                    !invoice.date().isAfter(lookup.fund().openingDate()),
                    "paidEarlier",
                    "invoice.notEarlier",
                    lookup.fund().openingDate());
            fields.check(invoice.item() != ExpenseItem.PROVIDER_FEE, "paidEarlier", "invoice.feesInDetails");
        }
        return invoice;
    }

    @Override
    public String key(Invoice invoice) {
        return invoice.key();
    }

    @Override
    public LocalDate date(Invoice invoice) {
        return invoice.date();
    }

    /** A date that was corrected across New Year gives another key, and the bill would be paid twice. */
    @Override
    public List<Reason> checkNew(Fund fund, Invoice invoice) {
        return jdbc.sql(
                        "select date from invoice where fund_id = ? and number = ? and supplier = ? and amount > 0 and date between ? and ?")
                .params(
                        fund.id(),
                        invoice.number(),
                        invoice.supplier(),
                        invoice.date().minusDays(SAME_BILL_DAYS),
                        invoice.date().plusDays(SAME_BILL_DAYS))
                .query((row, number) -> Reason.of("invoice.metInOtherYear", invoice.number(), Sql.date(row, "date"))
                        .in("date"))
                .list();
    }

    @Override
    public @Nullable Text note(Fund fund, Invoice invoice) {
        return Invoices.isAllowed(fund, invoice)
                ? FactTable.super.note(fund, invoice)
                : Reason.of("invoice.offList", invoice.item())
                        .under(fund.rulesOn(invoice.date()).expenses().managerPays())
                        .sentence();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Invoice stored, Invoice invoice) {
        if (invoice.mayBeOtherThan(stored)) {
            throw Refusal.invalid(Reason.of("invoice.numberTaken", stored.number(), stored.date(), stored.amount())
                    .in("number"));
        }
        return Optional.of(new Changes()
                        .of("date", stored.date(), invoice.date())
                        .of("item", stored.item(), invoice.item())
                        .of("amount", stored.amount(), invoice.amount())
                        .of("vat", stored.vat(), invoice.vat())
                        .of("due_on", stored.dueOn(), invoice.dueOn())
                        .of("paid_earlier", stored.paidEarlier(), invoice.paidEarlier()))
                .filter(changes -> invoices.unbook(fund, stored));
    }

    @Override
    public void stored(Fund fund, List<Invoice> bills) {
        invoices.book(fund);
    }
}
