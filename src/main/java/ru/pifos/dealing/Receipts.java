package ru.pifos.dealing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentSettled;
import ru.pifos.payments.SentReturns;
import ru.pifos.payments.TransitCredits;
import ru.pifos.payments.UnexplainedDebit;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Sql;

/** Money on the transit account, and what staff decide about the part of it that Pifos cannot match. */
@Service
@Transactional
public class Receipts {

    private static final String ALREADY_SENT = "return.alreadySent";

    private final ReceiptRepository repository;
    private final ApplicationRepository applications;
    private final ReceiptMatcher matcher;
    private final Returns returns;
    private final Ledger ledger;
    private final Funds funds;
    private final Audit audit;
    private final TransitIncome income;
    private final BouncedReturns bounced;
    private final SentReturns sent;
    private final JdbcClient jdbc;

    Receipts(
            ReceiptRepository repository,
            ApplicationRepository applications,
            ReceiptMatcher matcher,
            Returns returns,
            Ledger ledger,
            Funds funds,
            Audit audit,
            TransitIncome income,
            BouncedReturns bounced,
            SentReturns sent,
            JdbcClient jdbc) {
        this.jdbc = jdbc;
        this.repository = repository;
        this.applications = applications;
        this.matcher = matcher;
        this.returns = returns;
        this.ledger = ledger;
        this.funds = funds;
        this.audit = audit;
        this.income = income;
        this.bounced = bounced;
        this.sent = sent;
    }

    /**
     * Staff's decision on a receipt.
     *
     * @param application the number of the purchase application to match it to
     * @param note what was checked, for the auditor
     */
    public record Resolution(Outcome outcome, @Nullable String application, String note) {

        public static Resolution read(Fields fields) {
            Outcome outcome = fields.choice("outcome", Outcome.values());
            return new Resolution(
                    outcome,
                    outcome == Outcome.MATCH && fields.isSound("outcome") ? fields.code("application") : null,
                    fields.text("note"));
        }
    }

    public enum Outcome implements Labelled {
        MATCH,
        RETURN,
        BOUNCED,
        INCOME,
        SETTLED_EARLIER
    }

    /** The caller holds the fund's lock. */
    ReceiptItem resolve(Fund fund, Receipt receipt, Resolution resolution) {
        ReceiptItem item = receipt.item();
        Reason byStaff = Reason.of("receipt.byStaff", Actor.current().username(), resolution.note());
        Working.Builder why = ReceiptMatcher.working(fund.rules(), item, "receipt.staffFormula")
                .reasons(List.of(byStaff));
        switch (resolution.outcome()) {
            case MATCH -> {
                ApplicationItem application = purchase(fund, resolution.application());
                List<Reason> stranger =
                        matcher.otherPayer(fund, receipt, application).stream().toList();
                receipt.match(application.number(), why.reasons(stranger).gives(ReceiptStatus.MATCHED), true);
                Doubts.raise(stranger);
            }
            case RETURN ->
                returns.order(
                        fund,
                        List.of(new Returns.Return(
                                receipt, List.of(byStaff), Collections.max(List.of(item.date(), fund.openDay())))));
            case BOUNCED -> bounced.declare(fund, receipt, resolution.note(), byStaff);
            case INCOME -> income.share(fund, receipt, why);
            case SETTLED_EARLIER -> settledEarlier(fund, receipt, why.gives(ReceiptStatus.SETTLED_EARLIER));
        }
        funds.noteFacts(fund, List.of(item.date()));
        audit.record(
                Action.RECEIPT_RESOLVED,
                fund.code(),
                item.reference(),
                Text.from(Stream.of(resolution.outcome(), resolution.application(), item.amount(), resolution.note())
                        .filter(Objects::nonNull)
                        .toList()));
        return receipt.item();
    }

    public ReceiptItem get(Fund fund, long id) {
        return find(fund, id).item();
    }

    /** Whether there is a decision of staff's on it to take back. */
    public boolean isDecidedByStaff(Fund fund, long id) {
        return find(fund, id).isDecidedByStaff();
    }

    public List<ReceiptItem> after(Fund fund, long id) {
        return repository.findByFundIdAndIdGreaterThanOrderById(fund.id(), id, Page.FETCH).stream()
                .map(Receipt::item)
                .toList();
    }

    public List<ReceiptItem> on(Fund fund, ApplicationItem application) {
        return repository.findByFundIdAndApplicationOrderById(fund.id(), application.number()).stream()
                .map(Receipt::item)
                .toList();
    }

    /** The matches by hand that no INN bears out, until their units are in an approved day. */
    public List<Text> matchedWithoutInn(Fund fund) {
        return jdbc.sql("""
                select r.reference, r.amount, r.payer_name, a.number, p.name from receipt r
                join application a on a.fund_id = r.fund_id and a.number = r.application join party p on p.code = a.party
                left join register_entry e on e.id = r.entry_id
                where r.fund_id = :fund and r.matched_by_hand and r.payer_inn is null
                and (r.status = 'MATCHED' or e.date > (select coalesce(sealed_through, '-infinity') from fund where id = :fund)) order by r.id""")
                .param("fund", fund.id())
                .query((row, number) -> Text.of(
                        "receipt.matchedWithoutInn",
                        row.getString(1),
                        new Money(row.getBigDecimal(2)),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5)))
                .list();
    }

    public long countUnmatched(Fund fund) {
        return repository.countByFundIdAndStatusAndDateLessThanEqual(
                fund.id(), ReceiptStatus.UNMATCHED, fund.openDay());
    }

    @EventListener
    void credited(TransitCredits credits) {
        matcher.admit(
                credits.fund(),
                credits.credits().stream()
                        .map(credit -> new Receipt(credits.fund().id(), credit))
                        .toList());
    }

    @EventListener
    void paid(PaymentSettled payment) {
        if (payment.kind() == PaymentKind.RETURN || payment.kind() == PaymentKind.REFUND) {
            repository
                    .returnedBy(Sql.array(payment.ids()))
                    .forEach(payment.made() ? Receipt::returned : Receipt::owedAgain);
        }
    }

    @EventListener
    void cameBack(TransitCredits.Bounced event) {
        Fund fund = event.fund();
        for (Receipt receipt : repository.ofLines(fund.id(), Sql.array(List.of(event.line())))) {
            bounced.declare(
                    fund,
                    receipt,
                    event.payment(),
                    Reason.of("receipt.byStaff", Actor.current().username(), Outcome.BOUNCED));
            ReceiptItem item = receipt.item();
            funds.noteFacts(fund, List.of(item.date()));
            audit.record(
                    Action.RECEIPT_RESOLVED,
                    fund.code(),
                    item.reference(),
                    Text.from(List.of(Outcome.BOUNCED, item.amount())));
        }
    }

    /** A return that nobody ordered goes with its debit. The money then waits for staff, since the bank has said two things of it. */
    @EventListener
    void notSentBack(UnexplainedDebit.Withdrawn event) {
        Fund fund = event.fund();
        for (Receipt receipt : repository.returnedBy(Sql.array(List.of(event.payment())))) {
            ReceiptItem item = receipt.item();
            if (Objects.requireNonNull(item.working()).steps().stream()
                            .anyMatch(step -> step.value().value().equals(ALREADY_SENT))
                    && sent.cancel(fund, event.payment())) {
                receipt.reopen(ReceiptMatcher.working(fund.rules(), item, "match.formula")
                        .reasons(List.of(Reason.of("match.debitWithdrawn")))
                        .gives(ReceiptStatus.UNMATCHED));
            }
        }
    }

    /** Money that has gone back to its payer must never be issued, whether or not anyone ordered its return here. */
    @EventListener
    void sentBack(UnexplainedDebit event) {
        BankDocument debit = event.debit();
        repository.flush();
        repository.open(event.fund().id(), debit.date()).stream()
                .filter(receipt -> receipt.item().amount().equals(debit.amount())
                        && receipt.payer().is(debit.other()))
                .min(Comparator.comparing(receipt -> receipt.item().status()))
                .ifPresent(receipt -> returns.sent(
                        event.fund(),
                        new Returns.Return(
                                receipt, List.of(Reason.of(ALREADY_SENT, debit.number(), debit.date())), debit.date()),
                        debit.other()));
    }

    ApplicationItem purchase(Fund fund, @Nullable String number) {
        return applications
                .findByFundIdAndNumber(fund.id(), Objects.requireNonNull(number))
                .map(Application::item)
                .filter(item -> item.kind() == ApplicationKind.PURCHASE && item.status() != ApplicationStatus.REFUSED)
                .orElseThrow(() ->
                        Refusal.invalid(Reason.of("receipt.noPurchase", number).in("application")));
    }

    private void settledEarlier(Fund fund, Receipt receipt, Working why) {
        ReceiptItem item = receipt.item();
        if (!fund.isBroughtIn() || item.date().isAfter(fund.openingDate())) {
            throw Refusal.invalid(
                    Reason.of("receipt.afterOpening", fund.openingDate()).in("outcome"));
        }
        receipt.close(ReceiptStatus.SETTLED_EARLIER, why);
        ledger.post(fund, List.of(settledEarlier(fund, receipt)));
    }

    static Posting settledEarlier(Fund fund, Receipt receipt) {
        ReceiptItem item = receipt.item();
        return Posting.on(
                fund.openDay(),
                Text.of("receipt.settledMemo", item.reference()),
                Leg.debit(LedgerAccount.TRANSIT_OWED, item.amount()),
                Leg.credit(LedgerAccount.TRANSIT_CASH, receipt.account(), item.amount()));
    }

    Receipt find(Fund fund, long id) {
        return repository.findByFundIdAndId(fund.id(), id).orElseThrow(() -> Refusal.notFound("receipt.unknown", id));
    }
}
