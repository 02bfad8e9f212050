package ru.pifos.treasury;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Recalls;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.BulkInsert;
import ru.pifos.tables.ImportKind;
import ru.pifos.treasury.domain.Terms;

/**
 * Books contracts: the money at the start, interest each day, and each sum as it falls due. On a broker's account it
 * moves by itself. At a bank, what the fund is owed becomes a claim, and the roubles that it owes join the payment queue.
 */
@Service
@Order(24)
@Transactional
class ContractBooking implements BookingStep {

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Payments payments;
    private final Receivables receivables;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Orders orders;
    private final Bookings bookings;
    private final Contracts contracts;
    private final Recalls recalls;

    ContractBooking(
            JdbcClient jdbc,
            Ledger ledger,
            Payments payments,
            Receivables receivables,
            Parties parties,
            ProductionCalendar calendar,
            Orders orders,
            Bookings bookings,
            Contracts contracts,
            Recalls recalls) {
        this.recalls = recalls;
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.payments = payments;
        this.receivables = receivables;
        this.parties = parties;
        this.calendar = calendar;
        this.orders = orders;
        this.bookings = bookings;
        this.contracts = contracts;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public boolean goesBeforeStatement() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        List<Contracts.Item> running =
                contracts.where(fund, "not closed and starts_on <= ? order by id", fund.openDay());
        if (running.isEmpty()) {
            return;
        }
        Legs legs = ledger.legs(fund);
        Due due = new Due(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Map<Contracts.Item, Integer> booked = new LinkedHashMap<>();
        for (Contracts.Item item : running) {
            List<Terms.Flow> flows = item.terms().flows();
            int next = item.flowsBooked();
            for (; next < flows.size() && !flows.get(next).date().isAfter(fund.openDay()); next++) {
                if (flows.get(next).date().isAfter(fund.openingDate())) {
                    move(fund, item, flows.get(next), next, legs, due);
                }
            }
            if (next > item.flowsBooked()) {
                booked.put(item, next);
            }
        }
        ledger.post(fund, due.postings());
        receivables.state(fund, due.claims());
        Function<String, Party> lenders =
                counterparties(due.repayments().stream().map(Map.Entry::getKey).toList());
        payments.raise(
                fund,
                due.repayments().stream()
                        .map(each -> order(
                                fund,
                                each.getKey(),
                                lenders,
                                PaymentKind.REPAYMENT,
                                each.getValue().total(),
                                each.getValue().date()))
                        .toList());
        BulkInsert.into("contract", booked.entrySet())
                .column("id", "bigint", each -> each.getKey().id())
                .column("flows_booked", "integer", Map.Entry::getValue)
                .column(
                        "closed",
                        "boolean",
                        each -> each.getValue() == each.getKey().terms().flows().size())
                .update(jdbc);
        Balances balances = ledger.balances(fund);
        ledger.post(
                fund,
                running.stream()
                        .flatMap(item -> ContractInterest.accrual(fund, item, balances, legs).stream())
                        .toList());
    }

    /** What the sums that have fallen due bring about, gathered to be written together. */
    private record Due(
            List<Posting> postings,
            List<Receivables.Stated> claims,
            List<Map.Entry<Contract, Terms.Flow>> repayments) {}

    /** Queues the orders for money that the fund is to place, and books what has begun. */
    void start(Fund fund, List<Contract> added) {
        Function<String, Party> borrowers = counterparties(added);
        Map<String, NewPayment> placements = new LinkedHashMap<>();
        added.stream()
                .filter(contract -> contract.kind().lends()
                        && contract.startsOn().isAfter(fund.openingDate())
                        && fund.account(contract.account()).orElseThrow().takesOrders())
                .forEach(contract -> placements.putIfAbsent(
                        contract.number(),
                        order(
                                fund,
                                contract,
                                borrowers,
                                PaymentKind.PLACEMENT,
                                contract.amount(),
                                contract.startsOn())));
        orders.raise(fund, ImportKind.CONTRACTS, placements);
        book(bookings.soFar(
                fund,
                added.stream()
                        .map(Contract::startsOn)
                        .max(Comparator.naturalOrder())
                        .orElse(LocalDate.MIN)));
    }

    /**
     * Prepares a contract for new terms, if nothing that has fallen due on it is paid. A new rate or end needs nothing, since interest
     * is brought to what the terms give. A new start takes the old one out of the books, and so does withdrawing it.
     */
    boolean reopen(Fund fund, Contract terms, boolean withdrawn) {
        Contracts.Item item = contracts.numbered(fund, terms.number()).orElseThrow();
        Contract old = item.contract();
        if (item.endedOn() != null || !unbookFlows(fund, item, 1)) {
            return false;
        }
        if (!withdrawn && old.startsLike(terms)) {
            return true;
        }
        if (!orders.withdraw(fund, ImportKind.CONTRACTS, old.number())) {
            return false;
        }
        if (item.flowsBooked() >= 1) {
            Legs legs = ledger.legs(fund);
            Leg carried = legs.of(
                    old.kind().account(),
                    old.number(),
                    Contracts.account(fund, item).currency(),
                    ledger.balances(fund).quantity(old.kind().account(), old.number()),
                    fund.openDay());
            Leg source = old.startsOn().isAfter(fund.openingDate())
                    ? legs.cash(
                            Contracts.account(fund, item),
                            item.contract().toFund(old.amount()).amount().negate(),
                            old.startsOn())
                    : Leg.credit(
                            LedgerAccount.OPENING_CAPITAL,
                            legs.roubles(
                                    item.contract()
                                            .toFund(item.terms().carriedOn(fund.openingDate()))
                                            .amount(),
                                    carried.unit(),
                                    fund.openingDate()));
            ledger.post(
                    fund,
                    List.of(Posting.of(
                                    fund,
                                    calendar.days(),
                                    old.startsOn(),
                                    old.title(),
                                    carried,
                                    source,
                                    Leg.credit(
                                            ContractInterest.account(old),
                                            carried.amount().plus(source.amount())))
                            .reversal()));
            jdbc.sql("update contract set flows_booked = 0 where id = ?")
                    .param(item.id())
                    .update();
        }
        return true;
    }

    /** Takes out of the books the sums that have fallen due after the first so many, and says whether it could: only while none is paid. */
    boolean unbookFlows(Fund fund, Contracts.Item item, int kept) {
        List<Terms.Flow> flows = item.terms().flows();
        for (int index = item.flowsBooked() - 1; index >= kept; index--) {
            if (!flows.get(index).date().isAfter(fund.openingDate()) || !unmove(fund, item, flows.get(index), index)) {
                return false;
            }
        }
        jdbc.sql("update contract set flows_booked = :kept, closed = false where id = :id and flows_booked > :kept")
                .param("kept", kept)
                .param("id", item.id())
                .update();
        return true;
    }

    private boolean unmove(Fund fund, Contracts.Item item, Terms.Flow flow, int index) {
        Contract contract = item.contract();
        FundAccount account = Contracts.account(fund, item);
        boolean due = isDue(account, flow, index);
        if (due && contract.kind().lends()) {
            List<Receivable> claims = receivables.named(fund, List.of(claimReference(contract, index)));
            if (claims.stream().anyMatch(owed -> owed.settled().signum() != 0)) {
                return false;
            }
            receivables.state(
                    fund,
                    claims.stream()
                            .map(owed -> new Receivables.Stated(
                                    owed.claim().withdrawn(), contract.kind().account(), contract.number()))
                            .toList());
            return true;
        }
        boolean ordered = due && account.takesOrders();
        if (ordered
                && payments.unpaid(fund).stream()
                        .filter(payment -> payment.kind() == PaymentKind.REPAYMENT
                                && payment.reference().equals(contract.number())
                                && payment.arisenOn().equals(flow.date())
                                && payment.amount().equals(flow.total()))
                        .noneMatch(payment -> recalls.cancel(fund, payment.id()))) {
            return false;
        }
        ledger.post(
                fund,
                List.of(posting(fund, item, flow, index, ordered, ledger.legs(fund))
                        .reversal()));
        return true;
    }

    /** Whether a sum waits to be paid, and does not move by itself. */
    private static boolean isDue(FundAccount account, Terms.Flow flow, int index) {
        return index > 0 && account.kind() != AccountKind.BROKER && flow.total().signum() > 0;
    }

    private static String claimReference(Contract contract, int index) {
        return "CTR " + contract.number() + "/" + index;
    }

    private static Text title(Contract contract, Terms.Flow flow, int index) {
        return index == 0
                ? contract.title()
                : Text.of(
                        flow.principal().signum() == 0 ? "contract.interestDue" : "contract.repaymentDue",
                        contract.title(),
                        flow.date());
    }

    private Posting posting(Fund fund, Contracts.Item item, Terms.Flow flow, int index, boolean ordered, Legs legs) {
        Contract contract = item.contract();
        Leg cash = legs.cash(
                Contracts.account(fund, item), contract.toFund(flow.total()).amount(), flow.date());
        return Posting.of(
                fund,
                calendar.days(),
                flow.date(),
                title(contract, flow, index),
                ordered ? Leg.debit(LedgerAccount.DEBTS_DUE, cash.amount()) : cash,
                new Leg(contract.kind().account(), contract.number(), cash.unit(), cash.quantity(), cash.amount())
                        .negate());
    }

    private void move(Fund fund, Contracts.Item item, Terms.Flow flow, int index, Legs legs, Due gathered) {
        Contract contract = item.contract();
        FundAccount account = Contracts.account(fund, item);
        boolean due = isDue(account, flow, index);
        if (due && contract.kind().lends()) {
            Working working = item.terms()
                    .working(fund.rules(), title(contract, flow, index))
                    .step("contract.interest", flow.interest().amount(), Text.of("contract.formula"))
                    .gives(Text.of("claim.amount", flow.total().amount(), account.currency()));
            gathered.claims()
                    .add(new Receivables.Stated(
                            new Claim(
                                    claimReference(contract, index),
                                    flow.principal().signum() == 0 ? Claim.Kind.INTEREST : Claim.Kind.DEPOSIT,
                                    contract.counterparty(),
                                    account.currency(),
                                    flow.total(),
                                    flow.date(),
                                    flow.date(),
                                    working),
                            contract.kind().account(),
                            contract.number()));
            return;
        }
        boolean ordered = due && account.takesOrders();
        gathered.postings().add(posting(fund, item, flow, index, ordered, legs));
        if (ordered) {
            gathered.repayments().add(Map.entry(contract, flow));
        }
    }

    private Function<String, Party> counterparties(List<Contract> of) {
        return parties.lookUp(of.stream().map(Contract::counterparty).toList(), "counterparty");
    }

    private static NewPayment order(
            Fund fund,
            Contract contract,
            Function<String, Party> counterparties,
            PaymentKind kind,
            Money amount,
            LocalDate date) {
        return NewPayment.to(counterparties.apply(contract.counterparty()), fund, kind, contract.number(), amount, date)
                .from(contract.account())
                .by(date);
    }
}
