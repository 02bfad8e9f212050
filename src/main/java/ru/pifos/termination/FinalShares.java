package ru.pifos.termination;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.register.AccountLots;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.EntryKind;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Owners;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tax.Gain;
import ru.pifos.tax.IncomeTax;
import ru.pifos.tax.Remittances;

/**
 * The holders' part of a terminated fund. It stays in NAV until the bank pays it, and each holder's units are redeemed on that day, so the
 * unit value does not move meanwhile.
 */
@Service
@Order(36)
@Transactional
public class FinalShares implements BookingStep {

    private static final String REFERENCE = "ПФ";

    private final JdbcClient jdbc;
    private final Owners owners;
    private final Register register;
    private final Encumbrances encumbrances;
    private final Parties parties;
    private final IncomeTax incomeTax;
    private final Remittances remittances;
    private final Payments payments;
    private final ProductionCalendar calendar;
    private final Audit audit;

    FinalShares(
            JdbcClient jdbc,
            Owners owners,
            Register register,
            Encumbrances encumbrances,
            Parties parties,
            IncomeTax incomeTax,
            Remittances remittances,
            Payments payments,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.owners = owners;
        this.register = register;
        this.encumbrances = encumbrances;
        this.parties = parties;
        this.incomeTax = incomeTax;
        this.remittances = remittances;
        this.payments = payments;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** An account's share, before tax. It has no payment if it is nothing. */
    public record Share(
            long liquidationId,
            long accountId,
            Units units,
            Money amount,
            Money tax,
            Working working,
            @Nullable Long paymentId) {}

    public record Item(
            long id,
            String account,
            String holder,
            @JsonUnwrapped Share share,
            @Nullable LocalDate paidOn) {}

    /** Parameter: {@code fund}. A share of nothing counts as paid at once. The tax is the latest worked out for its payment. */
    public static final String ITEMS = """
            select s.id, s.liquidation_id, s.account_id, s.units, s.amount, coalesce(w.tax, s.tax) as tax, s.working, s.payment_id,
                   a.number as account, h.name as holder, case when s.payment_id is null then l.booked_on else p.paid_on end as paid_on
            from final_share s join liquidation l on l.id = s.liquidation_id join unit_account a on a.id = s.account_id
            join party h on h.id = a.party_id left join payment p on p.id = s.payment_id left join withholding w on w.payment_id = p.id
            where l.fund_id = :fund""";

    public List<Item> after(Fund fund, long id) {
        return jdbc.sql(ITEMS + " and s.id > :after order by s.id limit " + Page.FETCH.max())
                .param("fund", fund.id())
                .param("after", id)
                .query(Records.of(Item.class))
                .list();
    }

    /** The day on which the last holder on the list was paid, once all are. */
    Optional<LocalDate> allPaidOn(Fund fund) {
        return jdbc.sql(
                        "select max(paid_on) as date from (" + ITEMS
                                + ") s group by liquidation_id having count(paid_on) = count(*) order by liquidation_id limit 1")
                .param("fund", fund.id())
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    /** Shares a sum by the units of the first list, which the first call draws up and freezes. The caller holds the fund's lock. */
    void give(Fund fund, long liquidation, Money total) {
        LocalDate day = fund.openDay();
        boolean first = Objects.requireNonNull(fund.termination()).distributedOn() == null;
        List<Owners.Owner> list = first ? owners.registered(fund, day) : firstList(fund);
        if (first) {
            encumbrances.block(fund, day, REFERENCE);
        }
        if (list.isEmpty() && total.signum() > 0) {
            throw Refusal.conflict("NOT_READY_TO_SHARE", Reason.of("termination.noHolders", total));
        }
        List<Money> amounts =
                total.sharedBy(list.stream().map(owner -> owner.units().count()).toList());
        Map<String, Party> holders =
                parties.byCodes(list.stream().map(Owners.Owner::party).collect(Collectors.toSet()));
        Map<Long, AccountLots> lots =
                first ? register.lots(list.stream().map(Owners.Owner::accountId).toList()) : Map.of();
        IntFunction<Party> holder =
                i -> Objects.requireNonNull(holders.get(list.get(i).party()));
        IntFunction<String> reference =
                i -> REFERENCE + "-" + liquidation + " " + list.get(i).account();
        Map<Long, IncomeTax.Taxable> taxable = new LinkedHashMap<>();
        IntStream.range(0, list.size())
                .filter(i -> holder.apply(i).isPerson() && list.get(i).kind() == UnitAccount.Kind.OWNER)
                .forEach(i -> taxable.put(
                        list.get(i).accountId(),
                        new IncomeTax.Taxable(
                                holder.apply(i),
                                day,
                                reference.apply(i),
                                Text.from(EntryKind.FINAL_REDEMPTION),
                                amounts.get(i),
                                sold(lots.getOrDefault(list.get(i).accountId(), AccountLots.NONE), amounts.get(i)),
                                null)));
        Iterator<Money> withheld =
                incomeTax.withhold(fund, List.copyOf(taxable.values())).iterator();
        List<Money> taxes = list.stream()
                .map(owner -> taxable.containsKey(owner.accountId()) ? withheld.next() : Money.ZERO)
                .toList();
        Iterator<Long> raised = payments.raise(
                        fund,
                        IntStream.range(0, list.size())
                                .filter(i -> amounts.get(i).signum() > 0)
                                .mapToObj(i -> NewPayment.to(
                                                holder.apply(i),
                                                fund,
                                                PaymentKind.FINAL_COMPENSATION,
                                                reference.apply(i),
                                                amounts.get(i).minus(taxes.get(i)),
                                                day)
                                        .unaddressedIf(list.get(i).kind() == UnitAccount.Kind.UNIDENTIFIED))
                                .toList())
                .iterator();
        Units all = Owners.total(list);
        List<Share> shares = IntStream.range(0, list.size())
                .mapToObj(i -> new Share(
                        liquidation,
                        list.get(i).accountId(),
                        list.get(i).units(),
                        amounts.get(i),
                        taxes.get(i),
                        working(fund.rules(), total, all, list.get(i).units(), taxes.get(i))
                                .gives(amounts.get(i)),
                        amounts.get(i).signum() > 0 ? raised.next() : null))
                .toList();
        store(fund, shares, taxable);
    }

    private void store(Fund fund, List<Share> shares, Map<Long, IncomeTax.Taxable> taxable) {
        Records.insert("final_share", Share.class, shares).run(jdbc);
        remittances.note(
                fund,
                shares.stream()
                        .flatMap(share -> Stream.ofNullable(share.paymentId())
                                .map(id -> new Remittances.Withheld(id, share.tax(), taxable.get(share.accountId()))))
                        .toList());
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        if (fund.termination() == null || fund.termination().distributedOn() == null) {
            return;
        }
        List<Item> paid = jdbc.sql("select distinct on (account_id) * from (" + ITEMS
                        + " and a.units > 0) s where paid_on <= :day order by account_id, id")
                .param("fund", fund.id())
                .param("day", fund.openDay())
                .query(Records.of(Item.class))
                .list();
        if (paid.isEmpty()) {
            return;
        }
        Map<Long, AccountLots> lots = register.lots(
                paid.stream().map(item -> item.share().accountId()).toList());
        WorkingDays days = calendar.days();
        register.record(
                fund,
                paid.stream()
                        .map(item -> {
                            Share share = item.share();
                            AccountLots held = Objects.requireNonNull(lots.get(share.accountId()));
                            return NewEntry.debit(
                                    share.accountId(),
                                    fund.bookingDay(Objects.requireNonNull(item.paidOn()), days),
                                    EntryKind.FINAL_REDEMPTION,
                                    held.take(held.balance()).uses(),
                                    new NewEntry.Deal(
                                            REFERENCE + "-" + share.liquidationId(),
                                            null,
                                            fund.rules().nav().unitValueOf(share.amount(), share.units()),
                                            share.amount(),
                                            Money.ZERO,
                                            share.tax(),
                                            share.working()));
                        })
                        .toList());
        audit.record(
                Action.UNITS_DEALT,
                fund.code(),
                fund.openDay(),
                Text.of(
                        "deal.audit",
                        EntryKind.FINAL_REDEMPTION,
                        paid.size(),
                        paid.stream().map(item -> item.share().units()).reduce(Units.ZERO, Units::plus)));
    }

    private List<Owners.Owner> firstList(Fund fund) {
        return jdbc.sql("""
                select s.account_id, a.number as account, a.kind, p.code as party, p.name, s.units from final_share s
                join unit_account a on a.id = s.account_id join party p on p.id = a.party_id
                where s.liquidation_id = (select min(id) from liquidation where fund_id = ? and booked_on is not null) order by a.number""")
                .param(fund.id())
                .query(Records.of(Owners.Owner.class))
                .list();
    }

    private static List<Gain.Sold> sold(AccountLots lots, Money amount) {
        return Gain.Sold.sharing(amount, lots.take(lots.balance()).portions());
    }

    private static Working.Builder working(Rulebook rules, Money total, Units all, Units units, Money tax) {
        return rules.working(Text.from(PaymentKind.FINAL_COMPENSATION), "termination.shareFormula")
                .rule("termination.forHolders", total, rules.termination().order())
                .step("nav.units", all)
                .rule("column.units", units, rules.termination().redeemWithin())
                .step("tax.withheld", tax, Text.of("tax.seeRegister"));
    }
}
