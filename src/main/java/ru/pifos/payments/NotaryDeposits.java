package ru.pifos.payments;

import java.util.Objects;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.Payment;
import ru.pifos.platform.Permit;

/** Sends money that could not be paid to a notary's deposit, once the rules' wait is over. Staff choose the notary, so it takes two of them. */
@Service
public class NotaryDeposits implements GuardedChange<NotaryDeposits.Terms, PaymentItem> {

    private final Payments payments;
    private final Parties parties;
    private final Funds funds;
    private final HeldChanges held;

    NotaryDeposits(Payments payments, Parties parties, Funds funds, HeldChanges held) {
        this.payments = payments;
        this.parties = parties;
        this.funds = funds;
        this.held = held;
    }

    public record Terms(long payment, String notary) {}

    @PreAuthorize(Permit.OPERATOR)
    public PaymentItem send(String fund, long payment, String notary) {
        return held.make(this, fund, new Terms(payment, notary));
    }

    @Override
    public String kind() {
        return "NOTARY_DEPOSIT";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public String subject(Terms terms) {
        return String.valueOf(terms.payment());
    }

    @Override
    public PaymentItem make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        Payment payment = payments.find(fund, terms.payment());
        Deadline wait = payments.notaryDeadline(fund, payment.item())
                .filter(found -> payment.item().status() == PaymentStatus.NO_DETAILS)
                .orElseThrow(() -> Refusal.conflict("NO_NOTARY", Reason.of("payment.noNotary")));
        if (fund.openDay().isBefore(wait.due())) {
            throw Refusal.conflict(
                    "NO_NOTARY",
                    new Reason(
                            Text.of("payment.notaryTooEarly", wait.due()),
                            wait.working().clauses(),
                            null,
                            null));
        }
        Party party = parties.require(terms.notary(), "notary");
        if (party.bankAccount() == null) {
            throw Refusal.invalid(
                    Reason.of("payment.notaryNoAccount", party.name()).in("notary"));
        }
        PaymentItem item = payment.item();
        review.about(Text.of("payment.notaryRequest", item.title()), fund.page() + "/payments/" + item.id());
        review.shows(Text.of(
                "payment.notaryLine",
                item.outstanding(),
                item.payee().name(),
                party.name(),
                Objects.requireNonNullElse(party.inn(), "—"),
                party.bankAccount(),
                Objects.requireNonNull(party.bic())));
        review.needsSecondPerson(Text.of("payment.notaryWhy"));
        payment.sendToNotary(party);
        payments.catchUp(fund, payment);
        return payments.recorded(fund, payment, Text.of("payment.notaryAudit", party.name()));
    }
}
