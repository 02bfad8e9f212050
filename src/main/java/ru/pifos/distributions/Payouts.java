package ru.pifos.distributions;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.distributions.domain.Shares;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.platform.Records;
import ru.pifos.register.Owners;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.tables.ImportKind;
import ru.pifos.tax.IncomeTax;
import ru.pifos.tax.Remittances;

/** Income accrued to holders. From its date it lowers NAV and waits in the payment queue, less its tax. */
@Service
@Order(29)
@Transactional
public class Payouts implements BookingStep {
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Orders orders;
    private final Remittances remittances;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Register register;
    private final IncomeTax tax;
    private final Owners owners;

    Payouts(
            JdbcClient jdbc,
            Ledger ledger,
            Orders orders,
            Remittances remittances,
            Parties parties,
            ProductionCalendar calendar,
            Register register,
            IncomeTax tax,
            Owners owners) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.orders = orders;
        this.remittances = remittances;
        this.parties = parties;
        this.calendar = calendar;
        this.register = register;
        this.tax = tax;
        this.owners = owners;
    }

    /** Reverses one so that it is booked afresh, unless its money is on its way or the formula gave it. */
    boolean reopen(Fund fund, Payout stored) {
        if (jdbc.sql("select units is not null from payout where fund_id = ? and key = ?")
                        .params(fund.id(), stored.key())
                        .query(Boolean.class)
                        .single()
                || !orders.withdraw(fund, ImportKind.PAYOUTS, stored.key())) {
            return false;
        }
        if (jdbc.sql(
                                "update payout set booked_on = null, tax = null where fund_id = ? and key = ? and booked_on is not null")
                        .params(fund.id(), stored.key())
                        .update()
                > 0) {
            ledger.post(fund, List.of(posting(fund, stored, calendar.days()).reversal()));
            tax.reverse(fund, reference(stored), stored.title());
        }
        return true;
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
                fund, due.stream().map(payout -> posting(fund, payout, days)).toList());
        pay(fund, due, Map.of(), (payout, payment) -> payment.by(payout.dueOn()), null);
    }

    /** Stores a distribution's shares and queues their payments. Its liability is booked as a whole, with its day. */
    void distribute(Fund fund, Distribution made, Working term) {
        Shares shares = new Shares(made.total(), made.units());
        tax.holdAll(fund);
        Slices.<Owners.Holder>forEach(
                slice -> owners.forEachHolder(fund, made.date(), slice),
                holders -> pay(
                        fund,
                        holders.stream()
                                .map(holder -> new Payout(
                                        made.number(),
                                        holder.party(),
                                        made.date(),
                                        shares.of(holder.units()),
                                        null,
                                        made.payBy()))
                                .filter(payout -> payout.amount().signum() > 0)
                                .toList(),
                        holders.stream().collect(Collectors.toMap(Owners.Holder::party, Owners.Holder::units)),
                        (payout, payment) -> payment.by(
                                new Deadline(Deadline.Kind.INCOME_PAYMENT, payout.key(), made.payBy(), term)),
                        made.payFrom()));
    }

    /** Stores each with its tax, and with its holder's units if the formula gave it. */
    private void pay(
            Fund fund,
            List<Payout> due,
            Map<String, Units> held,
            BiFunction<Payout, NewPayment, NewPayment> timed,
            @Nullable LocalDate payFrom) {
        Map<String, Party> holders =
                parties.byCodes(due.stream().map(Payout::party).toList());
        Function<Payout, Party> holder = payout -> Objects.requireNonNull(holders.get(payout.party()));
        Map<UnitAccount.Kind, Set<Long>> byKind =
                register
                        .accountsOf(
                                fund, holders.values().stream().map(Party::id).toList())
                        .stream()
                        .collect(Collectors.groupingBy(
                                UnitAccount::kind, Collectors.mapping(UnitAccount::party, Collectors.toSet())));
        BiPredicate<Payout, UnitAccount.Kind> has = (payout, kind) -> byKind.getOrDefault(kind, Set.of())
                .contains(holder.apply(payout).id());
        Predicate<Payout> taxed = payout -> holder.apply(payout).isPerson() && has.test(payout, UnitAccount.Kind.OWNER);
        Iterator<Money> taxes = tax.withhold(
                        fund,
                        due.stream()
                                .filter(taxed)
                                .map(payout -> new IncomeTax.Taxable(
                                        holder.apply(payout),
                                        payout.date(),
                                        reference(payout),
                                        payout.title(),
                                        payout.amount(),
                                        List.of(),
                                        payout.withheld()))
                                .toList())
                .iterator();
        Map<String, Money> kept = new HashMap<>();
        Map<String, NewPayment> payments = new LinkedHashMap<>();
        for (Payout payout : due) {
            Money withheld =
                    taxed.test(payout) ? taxes.next() : Objects.requireNonNullElse(payout.withheld(), Money.ZERO);
            kept.put(payout.key(), withheld);
            payments.put(
                    payout.key(),
                    timed.apply(
                            payout,
                            NewPayment.to(
                                            holder.apply(payout),
                                            fund,
                                            PaymentKind.INCOME,
                                            payout.number(),
                                            payout.amount().minus(withheld),
                                            Objects.requireNonNullElse(payFrom, payout.date()))
                                    .unaddressedIf(has.test(payout, UnitAccount.Kind.UNIDENTIFIED))));
        }
        Records.insert("payout", Payout.class, due)
                .column("fund_id", "bigint", row -> fund.id())
                .column("key", "text", Payout::key)
                .column("units", "numeric", row -> held.get(row.party()))
                .column("tax", "numeric", row -> kept.get(row.key()))
                .column("booked_on", "date", row -> fund.openDay())
                .run(
                        jdbc,
                        Records.replacing("fund_id, key", Payout.class)
                                + ", units = excluded.units, tax = excluded.tax, booked_on = excluded.booked_on");
        remittances.note(
                fund,
                orders.raise(fund, ImportKind.PAYOUTS, payments).entrySet().stream()
                        .map(raised -> new Remittances.Withheld(
                                raised.getValue(), Objects.requireNonNull(kept.get(raised.getKey()))))
                        .toList());
    }

    private static String reference(Payout payout) {
        return "INCOME " + payout.key();
    }

    private static Posting posting(Fund fund, Payout payout, WorkingDays days) {
        return Posting.of(
                fund,
                days,
                payout.date(),
                payout.title(),
                Leg.debit(
                        payout.date().isAfter(fund.openingDate())
                                ? LedgerAccount.INCOME_DISTRIBUTED
                                : LedgerAccount.OPENING_CAPITAL,
                        payout.amount()),
                Leg.credit(LedgerAccount.INCOME_PAYABLE, payout.amount()));
    }

    /** A payout with its tax, once that is worked out. */
    public record Booked(
            Payout payout, @Nullable Money tax, @Nullable Units units) {}

    public Working why(Fund fund, long id) {
        Booked booked = jdbc.sql("select * from payout where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Booked.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        Payout payout = booked.payout();
        Working.Builder working = fund.rulesOn(payout.date())
                .working(payout.title(), "payout.formula")
                .step("column.amount", payout.amount())
                .step("column.due_on", payout.dueOn());
        Optional.ofNullable(booked.units())
                .ifPresent(units -> working.step("round.listed", units, Text.of("distribution.shareSource")));
        return booked.tax() == null
                ? working.gives(Text.of("payout.notBooked"))
                : working.step(
                                "tax.withheld",
                                booked.tax(),
                                Text.of(payout.withheld() == null ? "tax.seeRegister" : "tax.byStaff"))
                        .gives(payout.amount().minus(booked.tax()));
    }
}
