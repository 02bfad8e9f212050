package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.Office;
import ru.pifos.dealing.Particulars;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.Rulebook;

/** Holds the particulars of an application against the rules. */
public record FormChecks(ApplicationDraft draft, Rulebook rules) {

    /** What can only be a typing error. The office is the one that it names, if there is such. */
    public List<Reason> faults(@Nullable Office office) {
        Particulars form = draft.particulars();
        return Stream.of(
                        Filing.unless(
                                form.office() == null || office != null,
                                Reason.of("office.unknown", String.valueOf(form.office()))
                                        .in("office")),
                        Filing.unless(
                                office == null || (office.agent() != null) == (draft.channel() == Channel.AGENT),
                                Reason.of("office.otherChannel").in("office")),
                        Filing.unless(
                                form.otherGround() == null
                                        || draft.kind()
                                                .filing(rules)
                                                .grounds()
                                                .value()
                                                .contains(FilingRules.Ground.LAW),
                                Reason.of("application.noOtherGround")
                                        .under(draft.kind().filing(rules).refusal())
                                        .in("otherGround")),
                        Filing.unless(
                                draft.kind() != ApplicationKind.PURCHASE
                                        || draft.units() == null
                                        || rules.purchase().filing().isByDecision(),
                                Reason.of("application.unitsOnPurchase").in("units")),
                        Filing.unless(
                                form.statedAmount() == null
                                        || (draft.kind() == ApplicationKind.PURCHASE
                                                && rules.purchase().filing().isByDecision()),
                                Reason.of("application.notForKind").in("statedAmount")),
                        Filing.unless(
                                form.depoAccounts() == null || draft.beneficiary() != null,
                                Reason.of("application.chainNeedsClient").in("beneficiary")))
                .flatMap(Optional::stream)
                .toList();
    }

    public List<Reason> refusals(boolean opensAccount, @Nullable Office office) {
        Particulars form = draft.particulars();
        FilingRules filing = draft.kind().filing(rules);
        return Stream.of(
                        Filing.unless(
                                !opensAccount || !form.documentsMissing(),
                                Reason.of("refusal.noDocuments", draft.account())),
                        Filing.unless(
                                office == null || holds(office.startsOn(), office.endsOn()),
                                Reason.of("refusal.officeClosed", String.valueOf(form.office()))
                                        .under(filing.channels())),
                        Filing.unless(
                                holds(form.authorityFrom(), form.authorityUntil()),
                                Reason.of("refusal.noAuthority", String.valueOf(form.authority()))
                                        .under(filing.channels())),
                        notarisation()
                                .filter(rule -> form.notarised() == Answer.NO)
                                .map(rule -> Reason.of("refusal.notNotarised").under(rule)),
                        standing(),
                        Optional.ofNullable(form.otherGround()).map(ground -> Reason.of("refusal.byLaw", ground)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The rule that wants its signature notarised, if one does. */
    public Optional<Rule<List<Channel>>> notarisation() {
        return Optional.ofNullable(draft.kind().filing(rules).notarised())
                .filter(rule -> rule.value().contains(draft.channel()));
    }

    private Optional<Reason> standing() {
        Answer chosen = draft.particulars().standing();
        Rule<Boolean> later = rules.purchase().laterPayments();
        return Filing.unless(
                chosen == null
                        || chosen == Answer.of(later.value())
                        || (later.value() && rules.purchase().oneOff() != null),
                Reason.of(later.value() ? "refusal.noOneOff" : "refusal.noStanding")
                        .under(later));
    }

    private boolean holds(@Nullable LocalDate from, @Nullable LocalDate through) {
        return (from == null || !draft.date().isBefore(from))
                && (through == null || !draft.date().isAfter(through));
    }
}
