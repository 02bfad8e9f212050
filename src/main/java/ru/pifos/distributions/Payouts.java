package ru.pifos.distributions;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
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
import ru.pifos.funds.FactsChanged;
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
import ru.pifos.platform.Sql;
import ru.pifos.register.Owners;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.tables.ImportKind;
import ru.pifos.tax.IncomeTax;
import ru.pifos.tax.Reassessments;
import ru.pifos.tax.Remittances;
import ru.pifos.tax.TaxRevised;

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
    private final TaxedPersons taxed;
    private final Reassessments reassessments;

    Payouts(
            JdbcClient jdbc,
            Ledger ledger,
            Orders orders,
            Remittances remittances,
            Parties parties,
            ProductionCalendar calendar,
            Register register,
            IncomeTax tax,
            Owners owners,
            TaxedPersons taxed,
            Reassessments reassessments) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.orders = orders;
        this.remittances = remittances;
        this.parties = parties;
        this.calendar = calendar;
        this.register = register;
        this.tax = tax;
        this.owners = owners;
        this.taxed = taxed;
        this.reassessments = reassessments;
    }

    /** Reverses one so that it is booked afresh, unless its money is on its way or the formula gave it. */
    boolean reopen(Fund fund, Payout stored) {
        List<Long> cancelled = jdbc.sql(
                        "select id from payment where fund_id = ? and origin = 'payouts ' || ? and status <> 'CANCELLED'")
                .params(fund.id(), stored.key())
                .query((row, number) -> row.getLong(1))
                .list();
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
            tax.reverse(fund, List.of(stored.taxReference()));
            cancelled.forEach(payment -> remittances.drop(fund, payment));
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
        Map<String, Party> holders = holders(due);
        pay(
                fund,
                due,
                holders,
                taxed.stakes(fund, due, holders),
                Map.of(),
                (payout, payment) -> payment.by(payout.dueOn()),
                Payout::date);
    }

    /** Stores a distribution's shares and queues their payments. Its liability is booked as a whole, with its day. */
    void distribute(Fund fund, Distribution made, Working term) {
        Shares shares = new Shares(made.total(), made.units());
        tax.holdAll(fund);
        Slices.<Owners.Holder>forEach(slice -> owners.forEachHolder(fund, made.date(), slice), listed -> {
            List<Payout> due = new ArrayList<>();
            Map<String, TaxedPersons.Stake> stakes = new HashMap<>();
            Map<String, Units> held = new HashMap<>();
            for (Owners.Holder holder : listed) {
                Payout payout = new Payout(
                        made.number(),
                        holder.party(),
                        made.date(),
                        shares.of(holder.units()),
                        null,
                        made.payBy(),
                        null);
                if (payout.amount().signum() > 0) {
                    due.add(payout);
                    stakes.put(payout.key(), new TaxedPersons.Stake(shares, holder.owned()));
                    held.put(holder.party(), holder.units());
                }
            }
            pay(
                    fund,
                    due,
                    holders(due),
                    stakes,
                    held,
                    (payout, payment) ->
                            payment.by(new Deadline(Deadline.Kind.INCOME_PAYMENT, payout.key(), made.payBy(), term)),
                    payout -> made.payFrom());
        });
    }

    /** Stores each with its tax, and with its holder's units if the formula gave it. */
    private void pay(
            Fund fund,
            List<Payout> due,
            Map<String, Party> holders,
            Map<String, TaxedPersons.Stake> stakes,
            Map<String, Units> held,
            BiFunction<Payout, NewPayment, NewPayment> timed,
            Function<Payout, LocalDate> payFrom) {
        Map<Long, List<UnitAccount>> unidentified =
                register
                        .accountsOf(
                                fund, holders.values().stream().map(Party::id).toList())
                        .stream()
                        .filter(account -> account.kind() == UnitAccount.Kind.UNIDENTIFIED)
                        .collect(Collectors.groupingBy(UnitAccount::party));
        Map<String, List<IncomeTax.Taxable>> taxable = taxed.of(fund, due, holders, stakes, payFrom);
        Function<String, List<IncomeTax.Taxable>> parts = key -> Objects.requireNonNull(taxable.get(key));
        Iterator<Money> taxes = tax.withhold(
                        fund,
                        due.stream()
                                .flatMap(payout -> parts.apply(payout.key()).stream())
                                .toList())
                .iterator();
        Map<String, Money> kept = new HashMap<>();
        Map<String, NewPayment> payments = new LinkedHashMap<>();
        for (Payout payout : due) {
            Party holder = Objects.requireNonNull(holders.get(payout.party()));
            Money withheld = Objects.requireNonNullElse(
                    payout.withheld(), Money.sum(parts.apply(payout.key()), part -> taxes.next()));
            kept.put(payout.key(), withheld);
            NewPayment payment = NewPayment.to(
                            holder,
                            fund,
                            PaymentKind.INCOME,
                            payout.number(),
                            payout.amount().minus(withheld),
                            payFrom.apply(payout))
                    .unaddressedIf(unidentified.getOrDefault(holder.id(), List.of()).stream()
                            .anyMatch(account -> payout.isOn(account.number())));
            payments.put(payout.key(), timed.apply(payout, payment));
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
                                raised.getValue(),
                                Objects.requireNonNull(kept.get(raised.getKey())),
                                parts.apply(raised.getKey()).stream()
                                        .findFirst()
                                        .orElse(null)))
                        .toList());
    }

    /** A nominee's income that is still unpaid, with the sum and the units of its distribution if the formula gave it. */
    public record ToNominee(
            Payout payout,
            long paymentId,
            LocalDate arisenOn,
            @Nullable Money total,
            @Nullable Units allUnits) {}

    /** A nominee discloses its clients after the date of the list, so the tax on income that waits in the queue follows its lists. */
    @EventListener
    @Order(1)
    void clientsChanged(FactsChanged change) {
        if (change.kind() != ImportKind.NOMINEE_CLIENTS) {
            return;
        }
        Fund fund = change.fund();
        for (ToNominee each : jdbc.sql("""
                select o.*, m.id as payment_id, m.arisen_on, d.total, d.units as all_units
                from payout o join payment m on m.fund_id = o.fund_id and m.origin = 'payouts ' || o.key and m.status not in ('PAID', 'CANCELLED')
                left join distribution d on d.fund_id = o.fund_id and d.number = o.number and o.units is not null
                where o.fund_id = :fund and o.withheld is null
                and o.party in (select p.code from unit_account a join party p on p.id = a.party_id where a.fund_id = :fund and a.kind = 'NOMINEE')
                order by o.id""")
                .param("fund", fund.id())
                .query(Records.of(ToNominee.class))
                .list()) {
            Payout payout = each.payout();
            List<Payout> one = List.of(payout);
            Map<String, Party> holders = holders(one);
            TaxedPersons.Stake stake =
                    Objects.requireNonNull(taxed.stakes(fund, one, holders).get(payout.key()));
            if (each.total() != null && each.allUnits() != null) {
                stake = new TaxedPersons.Stake(new Shares(each.total(), each.allUnits()), stake.owned());
            }
            reassessments.reshare(
                    fund,
                    each.paymentId(),
                    payout.taxReference(),
                    payout.taxedOn(each.arisenOn()),
                    Objects.requireNonNull(
                            taxed.of(fund, one, holders, Map.of(payout.key(), stake), any -> each.arisenOn())
                                    .get(payout.key())));
        }
    }

    @EventListener
    void taxRevised(TaxRevised revised) {
        List<Map.Entry<String, Money>> taxes = List.copyOf(revised.taxes().entrySet());
        jdbc.sql("""
                update payout o set tax = given.tax from unnest(:references::text[], :taxes::numeric[]) as given (reference, tax)
                where o.fund_id = :fund and given.reference ^@ :prefix and o.key = substr(given.reference, length(:prefix) + 1)""")
                .param(
                        "references",
                        Sql.array(taxes.stream().map(Map.Entry::getKey).toList()))
                .param(
                        "taxes",
                        Sql.array(taxes.stream().map(Map.Entry::getValue).toList()))
                .param("fund", revised.fund().id())
                .param("prefix", Payout.TAX_REFERENCE)
                .update();
    }

    private Map<String, Party> holders(List<Payout> payouts) {
        return parties.byCodes(payouts.stream().map(Payout::party).toList());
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
