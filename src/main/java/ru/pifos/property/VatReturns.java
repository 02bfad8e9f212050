package ru.pifos.property;

import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.TreasurySettings;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** The VAT of a period, as its return was filed. What is left after the deductions joins the payment queue, or is claimed back. */
@Service
@Order(28)
@Transactional
public class VatReturns implements FactTable<VatReturns.Filed>, BookingStep {
    private static final int MONTHS_TO_NAMESAKE = 10;

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Orders orders;
    private final Receivables receivables;
    private final TreasurySettings treasury;
    private final ProductionCalendar calendar;

    VatReturns(
            JdbcClient jdbc,
            Ledger ledger,
            Orders orders,
            Receivables receivables,
            TreasurySettings treasury,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.orders = orders;
        this.receivables = receivables;
        this.treasury = treasury;
        this.calendar = calendar;
    }

    /** VAT on expenses was booked as a part of them, so its deduction is income. */
    public record Filed(
            String number,
            LocalDate date,
            String taxOffice,
            Money vatCharged,
            Money vatOnProperty,
            Money vatOnExpenses,
            LocalDate dueOn) {
        Money net() {
            return vatCharged.minus(vatOnProperty).minus(vatOnExpenses);
        }

        Text title() {
            return Text.of("property.vatReturn", number);
        }
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.VAT_RETURNS;
    }

    @Override
    public String table() {
        return "vat_return";
    }

    @Override
    public Class<Filed> type() {
        return Filed.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("number", "2021-II", "Номер", "Период"),
                required("date", "26.07.2021", "Дата"),
                required("taxOffice", "ИФНС", "Налоговый орган").as(Heading.Input.PARTY),
                required("vatCharged", "2 400 000", "НДС начисленный"),
                required("vatOnProperty", "0", "Вычет по недвижимости"),
                required("vatOnExpenses", "300 000", "Вычет по расходам"),
                required("dueOn", "28.07.2021", "Срок"));
    }

    @Override
    public Filed read(Lookup lookup, Fields fields) {
        Filed filed = new Filed(
                fields.documentNumber("number"),
                lookup.pastDate(fields, "date"),
                lookup.party(fields, "taxOffice"),
                fields.money("vatCharged"),
                fields.money("vatOnProperty"),
                fields.money("vatOnExpenses"),
                fields.date("dueOn"));
        fields.check(!filed.dueOn().isBefore(filed.date()), "dueOn", "claim.dueEarly", filed.date());
        lookup.doubtYear(fields, "date");
        return filed;
    }

    @Override
    public String key(Filed filed) {
        return filed.number();
    }

    /** A number with no year in it, such as "II", comes again a year later. */
    @Bean
    static Numbering<Filed> returnNumbers() {
        return new Numbering<>(
                ImportKind.VAT_RETURNS,
                Filed.class,
                filed -> String.valueOf(filed.date().getYear()),
                (one, other) -> other.number().matches(".*20\\d\\d.*")
                        || Math.abs(ChronoUnit.MONTHS.between(one.date(), other.date())) < MONTHS_TO_NAMESAKE);
    }

    @Override
    public LocalDate date(Filed filed) {
        return filed.date();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Filed stored, Filed filed) {
        if (receivables
                        .named(
                                fund,
                                refund(fund, stored).map(Claim::reference).stream()
                                        .toList())
                        .stream()
                        .anyMatch(claim -> claim.settled().signum() != 0)
                || !orders.withdraw(fund, importKind(), stored.number())) {
            return Optional.empty();
        }
        if (jdbc.sql("update vat_return set booked = false where fund_id = ? and key = ? and booked")
                        .params(fund.id(), stored.number())
                        .update()
                > 0) {
            ledger.post(fund, List.of(posting(fund, stored).reversal()));
            receivables.record(
                    fund, refund(fund, stored).map(Claim::withdrawn).stream().toList());
        }
        return Optional.of(Changes.between(stored, filed));
    }

    @Override
    public void stored(Fund fund, List<Filed> written) {
        book(fund);
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        List<Filed> due = jdbc.sql(
                        "update vat_return set booked = true where fund_id = ? and not booked and date <= ? returning *")
                .params(fund.id(), fund.openDay())
                .query(Records.of(Filed.class))
                .list();
        ledger.post(fund, due.stream().map(filed -> posting(fund, filed)).toList());
        receivables.record(
                fund,
                due.stream().flatMap(filed -> refund(fund, filed).stream()).toList());
        Map<String, NewPayment> byNumber = new LinkedHashMap<>();
        for (Filed filed : due) {
            byNumber.putIfAbsent(
                    filed.number(),
                    NewPayment.to(
                                    treasury.payee(),
                                    fund.settlementAccount().number(),
                                    PaymentKind.VAT,
                                    filed.number(),
                                    filed.net(),
                                    filed.date())
                            .by(filed.dueOn()));
        }
        orders.raise(fund, importKind(), byNumber);
    }

    private Posting posting(Fund fund, Filed filed) {
        return Posting.of(
                fund,
                calendar.days(),
                filed.date(),
                filed.title(),
                Leg.debit(
                        fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : LedgerAccount.VAT_PAYABLE,
                        filed.vatCharged()),
                Leg.credit(LedgerAccount.VAT_RECOVERABLE, filed.vatOnProperty()),
                Leg.credit(LedgerAccount.OTHER_INCOME, filed.vatOnExpenses()),
                refund(fund, filed)
                        .map(claim -> Leg.debit(LedgerAccount.RECEIVABLES, claim.reference(), claim.amount()))
                        .orElse(Leg.credit(LedgerAccount.DEBTS_DUE, filed.net())));
    }

    private static Optional<Claim> refund(Fund fund, Filed filed) {
        Money back = filed.net().negate();
        return back.signum() <= 0
                ? Optional.empty()
                : Optional.of(new Claim(
                        "VAT " + filed.number(),
                        Claim.Kind.OTHER,
                        filed.taxOffice(),
                        Money.ROUBLE,
                        back,
                        filed.date(),
                        filed.dueOn(),
                        fund.rules().working(filed.title(), "claim.entered").gives(back)));
    }
}
