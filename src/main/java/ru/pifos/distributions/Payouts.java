package ru.pifos.distributions;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tax.Remittances;

/** Income accrued to holders. From its date it lowers NAV and waits in the payment queue, less its tax. */
@Service
@Order(29)
@Transactional
public class Payouts implements FactTable<Payout>, BookingStep {
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Payments payments;
    private final Remittances remittances;
    private final Parties parties;
    private final ProductionCalendar calendar;

    Payouts(
            JdbcClient jdbc,
            Ledger ledger,
            Payments payments,
            Remittances remittances,
            Parties parties,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.payments = payments;
        this.remittances = remittances;
        this.parties = parties;
        this.calendar = calendar;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.PAYOUTS;
    }

    @Override
    public String table() {
        return "payout";
    }

    @Override
    public Class<Payout> type() {
        return Payout.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "2021-II", "Номер", "Выплата"),
                Heading.required("party", "П-001", "Владелец").as(Heading.Input.PARTY),
                Heading.required("date", "30.06.2021", "Дата", "Дата начисления"),
                Heading.required("amount", "201 342,51", "Сумма", "Доход"),
                Heading.required("withheld", "26 175", "Удержанный налог", "НДФЛ"),
                Heading.required("dueOn", "30.07.2021", "Срок выплаты"));
    }

    @Override
    public Payout read(Lookup lookup, Fields fields) {
        Payout payout = new Payout(
                fields.documentNumber("number"),
                lookup.party(fields, "party"),
                lookup.date(fields, "date"),
                fields.positiveMoney("amount"),
                fields.money("withheld"),
                fields.date("dueOn"));
        fields.check(
                !fields.isSound("amount") || payout.withheld().isLessThan(payout.amount()),
                "withheld",
                "payout.taxOverAmount");
        fields.check(!payout.dueOn().isBefore(payout.date()), "dueOn", "payout.dueEarly");
        return payout;
    }

    @Override
    public String key(Payout payout) {
        return payout.key();
    }

    @Override
    public LocalDate date(Payout payout) {
        return payout.date();
    }

    /** It may be corrected until it is booked. */
    @Override
    public Optional<Changes> amend(Fund fund, Payout stored, Payout payout) {
        boolean booked = jdbc.sql("select booked_on is not null from payout where fund_id = ? and key = ?")
                .params(fund.id(), stored.key())
                .query(Boolean.class)
                .single();
        return booked ? Optional.empty() : Optional.of(Changes.between(stored, payout));
    }

    @Override
    public void book(Fund fund) {
        List<Payout> due = jdbc.sql("""
                with due as (update payout set booked_on = :day where fund_id = :fund and booked_on is null and date <= :day returning *)
                select * from due order by id""")
                .param("day", fund.openDay())
                .param("fund", fund.id())
                .query(Records.of(Payout.class))
                .list();
        if (due.isEmpty()) {
            return;
        }
        WorkingDays days = calendar.days();
        ledger.post(
                fund,
                due.stream()
                        .map(payout -> Posting.of(
                                fund,
                                days,
                                payout.date(),
                                payout.title(),
                                Leg.debit(
                                        payout.date().isAfter(fund.openingDate())
                                                ? LedgerAccount.INCOME_DISTRIBUTED
                                                : LedgerAccount.OPENING_CAPITAL,
                                        payout.amount()),
                                Leg.credit(
                                        LedgerAccount.INCOME_PAYABLE,
                                        payout.amount().minus(payout.withheld())),
                                Leg.credit(LedgerAccount.TAX_PAYABLE, payout.withheld())))
                        .toList());
        Map<String, Party> holders =
                parties.byCodes(due.stream().map(Payout::party).toList());
        List<Long> ids = payments.raise(
                fund,
                due.stream()
                        .map(payout -> NewPayment.to(
                                        Objects.requireNonNull(holders.get(payout.party())),
                                        fund,
                                        PaymentKind.INCOME,
                                        payout.number(),
                                        payout.amount().minus(payout.withheld()),
                                        payout.date())
                                .by(payout.dueOn()))
                        .toList());
        remittances.note(
                fund,
                IntStream.range(0, ids.size())
                        .mapToObj(i ->
                                new Remittances.Withheld(ids.get(i), due.get(i).withheld()))
                        .toList());
    }

    public Working why(Fund fund, long id) {
        Payout payout = jdbc.sql("select * from payout where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Payout.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        return fund.rulesOn(payout.date())
                .working(payout.title(), "payout.formula")
                .step("column.amount", payout.amount())
                .step("tax.withheld", payout.withheld())
                .step("column.due_on", payout.dueOn())
                .gives(payout.amount().minus(payout.withheld()));
    }
}
