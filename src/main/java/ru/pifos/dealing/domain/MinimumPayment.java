package ru.pifos.dealing.domain;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.parties.Party;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.PurchaseRules;

/** The least that a payment on an application may be, and why. */
public record MinimumPayment(Money amount, Text ground, Rule<?> rule) {

    /**
     * The lower figure applies once a payment on the application was accepted, or while the applicant holds units.
     *
     * @param investor a nominee's client, or else the applicant
     */
    public static MinimumPayment of(
            PurchaseRules rules, Party investor, Channel channel, boolean paidBefore, boolean holdsUnits) {
        PurchaseRules.Investor who =
                investor.isPerson() ? PurchaseRules.Investor.PERSON : PurchaseRules.Investor.COMPANY;
        PurchaseRules.Minimum row = rules.minimum(who, channel).orElseThrow();
        if (row.first().equals(row.later()) || !(paidBefore || holdsUnits)) {
            return new MinimumPayment(
                    row.first(),
                    row.first().equals(row.later()) ? Text.of("minimum.every") : Text.of("minimum.first", who, channel),
                    rules.minimums());
        }
        return new MinimumPayment(
                row.later(), Text.of(paidBefore ? "minimum.later" : "minimum.holder", who), rules.minimums());
    }

    /** Where units make the applicant a holder: the named account, and for an owner its other own accounts too. */
    public static Stream<UnitAccount> accountsThatCount(ApplicationDraft application, List<UnitAccount> applicants) {
        return applicants.stream()
                .filter(account -> account.number().equals(application.account())
                        || (application.beneficiary() == null && account.kind() == UnitAccount.Kind.OWNER));
    }

    public Optional<Reason> check(Money payment) {
        return payment.isLessThan(amount)
                ? Optional.of(Reason.of("return.belowMinimum", payment, amount, ground)
                        .under(rule))
                : Optional.empty();
    }
}
