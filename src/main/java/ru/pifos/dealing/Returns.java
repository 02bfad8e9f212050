package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.domain.ApplicationPayee;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyHistory;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Payee;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** Marks receipts for return: each becomes a payment back to its payer, with the rules' deadline. */
@Component
class Returns {

    private final Payments payments;
    private final ProductionCalendar calendar;
    private final ApplicationRepository applications;
    private final Parties parties;
    private final PartyHistory history;
    private final ReceiptMatcher matcher;

    Returns(
            Payments payments,
            ProductionCalendar calendar,
            ApplicationRepository applications,
            Parties parties,
            PartyHistory history,
            ReceiptMatcher matcher) {
        this.payments = payments;
        this.calendar = calendar;
        this.applications = applications;
        this.parties = parties;
        this.history = history;
        this.matcher = matcher;
    }

    /**
     * A receipt that cannot be included in the fund.
     *
     * @param knownOn when the manager knew that, or should have
     */
    record Return(Receipt receipt, List<Reason> reasons, LocalDate knownOn) {}

    void order(Fund fund, List<Return> returns) {
        if (returns.isEmpty()) {
            return;
        }
        raise(fund, returns, payees(fund, returns));
    }

    /** Records the return of money that the bank has already sent to this payee. */
    void sent(Fund fund, Return made, BankDocument.Counterparty payee) {
        raise(fund, List.of(made), receipt -> Payee.of(payee));
    }

    /** A return goes by the application as it is printed, which shows the parties as they were on its day. */
    private Function<Receipt, Payee> payees(Fund fund, List<Return> returns) {
        Map<String, ApplicationDraft> forms = applications
                .withNumbers(
                        fund.id(),
                        Sql.array(returns.stream()
                                .flatMap(item ->
                                        Stream.ofNullable(item.receipt().item().application()))
                                .toList()))
                .stream()
                .map(application -> application.item().draft())
                .collect(Collectors.toMap(ApplicationDraft::number, draft -> draft));
        Map<String, Party> known = parties.byCodes(
                forms.values().stream().flatMap(ApplicationDraft::parties).collect(Collectors.toSet()));
        Function<String, Party> today = code -> Objects.requireNonNull(known.get(code));
        PartyHistory.Past past = history.pastOf(known.values());
        String managerInn = parties.require(fund.manager(), "manager").inn();
        return receipt -> {
            ApplicationDraft draft = forms.get(receipt.item().application());
            if (draft == null) {
                return Payee.of(receipt.payer());
            }
            ApplicationPayee form = new ApplicationPayee(
                    draft,
                    past.asOf(today.apply(draft.party()), draft.date()),
                    past.asOf(today.apply(draft.investor()), draft.date()));
            Party party = today.apply(form.party().code());
            String inn = receipt.payer().inn();
            // Compensation that another fund sent is the holder's money, though the manager is its payer.
            boolean forwarded = inn != null
                    && inn.equals(managerInn)
                    && !party.code().equals(fund.manager())
                    && matcher.onBehalf(fund, receipt.item(), Set.of(fund.manager()))
                            .contains(draft.investor());
            return form.returnOf(forwarded ? form.payee().details() : receipt.payer(), party);
        };
    }

    private void raise(Fund fund, List<Return> returns, Function<Receipt, Payee> payee) {
        Rulebook rules = fund.rules();
        WorkingDays days = calendar.days();
        Iterator<Long> ids = payments.raise(
                        fund,
                        returns.stream()
                                .map(item -> {
                                    ReceiptItem receipt = item.receipt().item();
                                    return NewPayment.to(
                                                    payee.apply(item.receipt()),
                                                    item.receipt().account(),
                                                    PaymentKind.RETURN,
                                                    receipt.reference(),
                                                    receipt.amount(),
                                                    item.knownOn())
                                            .by(Deadline.of(
                                                    Deadline.Kind.RETURN_PAYMENT,
                                                    receipt.reference(),
                                                    item.knownOn(),
                                                    rules.purchase().returnWithin(),
                                                    days,
                                                    rules.version()));
                                })
                                .toList())
                .iterator();
        for (Return item : returns) {
            List<Reason> reasons = item.reasons().stream()
                    .map(reason -> reason.under(rules.purchase().returns()))
                    .toList();
            item.receipt()
                    .toReturn(
                            ReceiptMatcher.working(rules, item.receipt().item(), "return.formula")
                                    .reasons(reasons)
                                    .gives(ReceiptStatus.TO_RETURN),
                            ids.next());
        }
    }
}
