package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.Term;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** The one queue of outgoing payments: what is owed, and the paths for money that cannot reach its payee. */
@Service
@Transactional
public class Payments {

    static final List<PaymentStatus> UNPAID = Stream.of(PaymentStatus.values())
            .filter(status -> status != PaymentStatus.PAID && status != PaymentStatus.CANCELLED)
            .toList();

    private static final int LISTED_PER_DAY = 100;

    private final PaymentRepository repository;
    private final Deadlines deadlines;
    private final Parties parties;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final BankChanges bankChanges;
    private final Entities entities;
    private final JdbcClient jdbc;
    private final NamedAccountStore namedAccounts;
    private final CurrentPayees currentPayees;
    private final ApplicationEventPublisher events;

    Payments(
            PaymentRepository repository,
            Deadlines deadlines,
            Parties parties,
            Funds funds,
            ProductionCalendar calendar,
            Audit audit,
            BankChanges bankChanges,
            Entities entities,
            JdbcClient jdbc,
            NamedAccountStore namedAccounts,
            CurrentPayees currentPayees,
            ApplicationEventPublisher events) {
        this.events = events;
        this.currentPayees = currentPayees;
        this.namedAccounts = namedAccounts;
        this.repository = repository;
        this.deadlines = deadlines;
        this.parties = parties;
        this.funds = funds;
        this.calendar = calendar;
        this.audit = audit;
        this.bankChanges = bankChanges;
        this.entities = entities;
        this.jdbc = jdbc;
    }

    /** Stores the payments with their deadlines, and returns their ids in order. The caller holds the fund's lock. */
    public List<Long> raise(Fund fund, List<NewPayment> payments) {
        if (payments.isEmpty()) {
            return List.of();
        }
        Iterator<Long> deadlineIds = deadlines
                .open(
                        fund.id(),
                        payments.stream()
                                .map(NewPayment::deadline)
                                .filter(Objects::nonNull)
                                .toList())
                .iterator();
        List<Payment> stored = new ArrayList<>();
        for (NewPayment payment : payments) {
            stored.add(new Payment(fund.id(), payment, payment.deadline() == null ? null : deadlineIds.next()));
        }
        namedAccounts.screen(fund, stored);
        currentPayees.address(fund, stored);
        entities.insert(stored);
        return stored.stream().map(payment -> payment.item().id()).toList();
    }

    /** Lowers a payment that a terminated fund cannot make in full. The caller holds the fund's lock, and books the difference. */
    public PaymentItem reduce(Fund fund, long id, Money unpaid) {
        Payment payment = find(fund, id);
        if (unpaid.signum() > 0) {
            payment.reduce(unpaid);
        }
        PaymentItem item = payment.item();
        if (item.status() == PaymentStatus.CANCELLED && item.deadline() != null) {
            deadlines.meet(item.deadline(), fund.openDay());
        }
        return item;
    }

    /** Sets new amounts, by id, of payments that have not gone to the bank and are not paid in part. The caller holds the fund's lock. */
    public void reprice(Fund fund, Map<Long, Money> amounts) {
        change(fund, repository.withIds(fund.id(), Sql.array(amounts.keySet())), payment -> {
            Money before = payment.item().amount();
            Money owed = Objects.requireNonNull(amounts.get(payment.item().id()));
            if (!owed.equals(before)) {
                payment.reprice(owed);
                recorded(fund, payment, Text.of("payment.repricedAudit", before, owed));
            }
        });
        repository.flush();
    }

    /** Makes a change that may take payments out of their batches, and tells of each approved batch that has lost any. */
    void change(Fund fund, List<Payment> payments, Consumer<Payment> step) {
        Set<Long> reduced = new TreeSet<>();
        for (Payment payment : payments) {
            PaymentItem before = payment.item();
            step.accept(payment);
            if (before.status() == PaymentStatus.APPROVED && payment.item().batch() == null) {
                reduced.add(Objects.requireNonNull(before.batch()));
            }
        }
        reduced.forEach(batch -> events.publishEvent(new Batches.Reduced(fund, batch)));
    }

    public NewPayment toManager(Fund fund, PaymentKind kind, String reference, Money amount, LocalDate arisenOn) {
        return NewPayment.to(parties.require(fund.manager(), "manager"), fund, kind, reference, amount, arisenOn);
    }

    /** The fund itself as a payee or payer: its manager, acting as trustee, at one of its accounts. */
    public Payee fundAt(Fund fund, FundAccount account) {
        return Payee.trustee(parties.require(fund.manager(), "manager"), fund, account);
    }

    /** The payee of a stored payment, for more money that goes the same way. */
    public Payee payeeOf(Fund fund, long id) {
        Payment payment = find(fund, id);
        Payee payee = payment.payee();
        if (payee.party() == null) {
            return payee;
        }
        Party party = parties.require(payee.party(), "party");
        return isOutdated(payment, party) ? Payee.of(party) : payee.renamed(party);
    }

    /** The bank did not carry the order out. The payment is owed again, and waits for details to be confirmed. */
    @PreAuthorize(Permit.OPERATOR)
    public PaymentItem reject(String code, long id, String why) {
        Fund fund = funds.lock(code);
        Payment payment = find(fund, id);
        payment.reject(why);
        awaitDetails(fund, payment);
        return recorded(fund, payment, Text.of("payment.rejectedAudit", why));
    }

    /** The day from which a return or a last compensation that cannot be paid goes to a notary, where the fund's rules have one. */
    public Optional<Deadline> notaryDeadline(Fund fund, PaymentItem item) {
        Rulebook rules = fund.rules();
        return Optional.ofNullable(
                        item.kind() == PaymentKind.FINAL_COMPENSATION
                                ? rules.termination().notaryAfter()
                                : item.kind() == PaymentKind.RETURN
                                        ? rules.purchase().notaryAfter()
                                        : null)
                .map(term -> Deadline.of(
                        Deadline.Kind.NOTARY_DEPOSIT,
                        item.reference(),
                        item.arisenOn(),
                        term,
                        calendar.days(),
                        rules.version()));
    }

    public List<PaymentItem> after(Fund fund, long id) {
        return repository.findByFundIdAndIdGreaterThanOrderById(fund.id(), id, Page.FETCH).stream()
                .map(Payment::item)
                .toList();
    }

    public List<PaymentItem> unpaid(Fund fund) {
        return repository.withStatus(fund.id(), UNPAID).stream()
                .map(Payment::item)
                .toList();
    }

    /** The unpaid ones of a status and a batch, in all. */
    public record Waiting(PaymentStatus status, @Nullable Long batchId, long count, Money outstanding) {}

    public List<Waiting> waiting(Fund fund) {
        return jdbc.sql(
                        "select status, batch_id, count(*), sum(amount - paid) as outstanding from payment where fund_id = ? and not debit_seen and status <> 'PAID' group by 1, 2 order by 2")
                .param(fund.id())
                .query(Records.of(Waiting.class))
                .list();
    }

    /** What is still to go out, as roubles. Very many payments of one kind and day come as one flow. */
    public List<CashFlow> owed(Fund fund) {
        return jdbc.sql("""
                with unpaid as not materialized (select id, kind, coalesce(due_on, :today) as date, reference, amount - paid as amount from payment
                                                 where fund_id = :fund and not debit_seen and kind = any(cast(:kinds as text[]))),
                     bunch as (select min(id) as id, kind, date, count(*), sum(amount) as amount from unpaid group by kind, date)
                select id, kind, date, count, null as reference, amount from bunch where count > :listed
                union all
                select u.id, kind, date, 1, reference, u.amount from unpaid u join bunch using (kind, date) where count <= :listed
                order by id""")
                .param("fund", fund.id())
                .param("today", fund.openDay())
                .param("listed", LISTED_PER_DAY)
                .param(
                        "kinds",
                        Sql.array(Stream.of(PaymentKind.values())
                                .filter(kind -> kind != PaymentKind.RETURN
                                        && kind.liability().isPresent())
                                .toList()))
                .query((row, number) -> {
                    PaymentKind kind = PaymentKind.valueOf(row.getString("kind"));
                    return new CashFlow(
                            Sql.date(row, "date"),
                            Money.ROUBLE,
                            Sql.money(row, "amount").negate(),
                            row.getLong("count") == 1
                                    ? Text.of("payment.name", kind, Text.reference(row.getString("reference")))
                                    : Text.of("deadline.several", kind, row.getLong("count")),
                            true);
                })
                .list();
    }

    /** The latest paid ones of an amount, among which a payment that came back is found. */
    public List<PaymentItem> paid(Fund fund, Money amount) {
        return repository
                .findByFundIdAndStatusAndAmountOrderByIdDesc(fund.id(), PaymentStatus.PAID, amount, Limit.of(50))
                .stream()
                .map(Payment::item)
                .toList();
    }

    public PaymentItem get(Fund fund, long id) {
        return find(fund, id).item();
    }

    Payment find(Fund fund, long id) {
        return repository.findByFundIdAndId(fund.id(), id).orElseThrow(() -> Refusal.notFound("payment.unknown", id));
    }

    /**
     * Takes in a payment that failed. It goes to its party's new account if there is one. A return that has none runs towards the
     * notary's deposit, and any other payment keeps its deadline.
     */
    void awaitDetails(Fund fund, Payment payment) {
        catchUp(fund, payment);
        if (payment.item().status() != PaymentStatus.DUE) {
            notaryDeadline(fund, payment.item()).ifPresent(deadline -> reschedule(fund, payment, deadline));
        }
    }

    /** Gives a payment that is back in the queue whatever became of its party's name and bank details while it was away. */
    void catchUp(Fund fund, Payment payment) {
        String code = payment.payee().party();
        if (code == null) {
            return;
        }
        Party party = Objects.requireNonNull(currentPayees.hold(List.of(code)).get(code));
        payment.rename(party);
        if (payment.followedParty().isPresent()) {
            payment.hold(fund.openDay());
            if (isOutdated(payment, party)) {
                payment.take(Payee.of(party));
            }
            release(payment);
        }
    }

    /** Puts a held payment back in the queue, unless its party's details are in question. */
    void release(Payment payment) {
        if (bankChanges.waiting(payment.followedParty().stream().toList()).isEmpty()) {
            payment.release();
        }
    }

    private boolean isOutdated(Payment payment, Party party) {
        BankDocument.Counterparty details = payment.payee().details();
        return payment.followedParty().isPresent()
                && payment.detailsApproval()
                        .map(approval -> bankChanges.hasChangedSince(party, approval))
                        .orElseGet(() -> bankChanges.hasReplaced(party, details.account(), details.bic()));
    }

    /** Where the rules give a term from the day that details arrive, it replaces the deadline. */
    void restartTerm(Fund fund, Payment payment, LocalDate from) {
        PaymentItem item = payment.item();
        Rulebook rules = fund.rules();
        Rule<Term> term = switch (item.kind()) {
            case RETURN -> rules.purchase().returnAfterDetails();
            case REDEMPTION, PARTIAL_REDEMPTION -> rules.redemption().payAfterDetails();
            // Details that come before the window opens do not shorten it.
            case INCOME ->
                rules.income() == null || from.isBefore(item.arisenOn())
                        ? null
                        : rules.income().payAfterDetails();
            default -> null;
        };
        Deadline.Kind kind = Map.of(
                        PaymentKind.RETURN,
                        Deadline.Kind.RETURN_PAYMENT,
                        PaymentKind.INCOME,
                        Deadline.Kind.INCOME_PAYMENT)
                .getOrDefault(item.kind(), Deadline.Kind.REDEMPTION_PAYMENT);
        if (term != null) {
            reschedule(
                    fund, payment, Deadline.of(kind, item.reference(), from, term, calendar.days(), rules.version()));
        }
    }

    private void reschedule(Fund fund, Payment payment, Deadline deadline) {
        Long id = payment.item().deadline();
        if (id == null) {
            id = deadlines.open(fund.id(), List.of(deadline)).get(0);
        } else {
            deadlines.replace(id, deadline);
        }
        payment.reschedule(deadline.due(), id);
    }

    PaymentItem recorded(Fund fund, Payment payment, Text what) {
        audit.record(Action.PAYMENT_CHANGED, fund.code(), payment.item().reference(), what);
        return payment.item();
    }
}
