package ru.pifos.dealing.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.parties.Party;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.Rulebook;

/**
 * An application with the facts that decide whether it is accepted.
 *
 * @param account the account that it names, if that is already open
 * @param investorRoles the fund's appointments held by the investor: a nominee's client, or else the applicant
 */
public record Filing(
        ApplicationDraft draft,
        Party applicant,
        Party investor,
        UnitAccount.@Nullable Opening account,
        Set<FundRole> investorRoles,
        boolean workingDay,
        LocalDate formedOn) {

    public boolean byNominee() {
        return account == null ? draft.beneficiary() != null : account.kind() == UnitAccount.Kind.NOMINEE;
    }

    /** Every ground for refusal, each under its own clause and the clause that lists the grounds. */
    public List<Reason> refusals(Rulebook rules) {
        FilingRules filing = draft.kind().filing(rules);
        return Stream.of(timing(filing), channel(filing), applicants(filing), barredOwner(rules), account(filing))
                .flatMap(Optional::stream)
                .map(reason -> reason.under(filing.refusal()))
                .toList();
    }

    /** The grounds that depend on the account alone. */
    public List<Reason> accountRefusals(Rulebook rules) {
        FilingRules filing = draft.kind().filing(rules);
        return account(filing).map(reason -> reason.under(filing.refusal())).stream()
                .toList();
    }

    public boolean isForInsurer() {
        return draft.beneficiary() != null && byNominee() && investor.insurer();
    }

    public Working refusal(Rulebook rules, List<Reason> reasons) {
        return rules.working(Text.of("application.subject", draft.number()), "application.refusal.formula")
                .step("column.date", draft.date())
                .step("column.channel", draft.channel())
                .step("application.investor", investor.name())
                .reasons(reasons)
                .gives(ApplicationStatus.REFUSED);
    }

    private Optional<Reason> timing(FilingRules filing) {
        if (draft.date().isBefore(formedOn)) {
            return Optional.of(Reason.of("refusal.beforeFormation", formedOn).in("date"));
        }
        return switch (filing.window().value()) {
            case ANY_DAY -> Optional.empty();
            case EACH_WORKING_DAY ->
                unless(
                        workingDay,
                        Reason.of("refusal.dayOff", draft.date())
                                .under(filing.window())
                                .in("date"));
            case BY_DECISION ->
                Optional.of(Reason.of("refusal.noWindow").under(filing.window()).in("date"));
        };
    }

    private Optional<Reason> channel(FilingRules filing) {
        if (filing.nomineeChannels().value().contains(draft.channel())) {
            return unless(
                    byNominee(),
                    Reason.of("refusal.nomineeChannel", draft.channel())
                            .under(filing.nomineeChannels())
                            .in("channel"));
        }
        return unless(
                filing.channels().value().contains(draft.channel()),
                Reason.of("refusal.channel", draft.channel(), filing.channels().value())
                        .under(filing.channels())
                        .in("channel"));
    }

    private Optional<Reason> applicants(FilingRules filing) {
        return unless(
                filing.applicants().value() == FilingRules.Applicants.ANYONE
                        || investorRoles.contains(FundRole.AUTHORISED_PERSON),
                Reason.of("refusal.notAuthorised", investor.name())
                        .under(filing.applicants())
                        .in("party"));
    }

    private Optional<Reason> barredOwner(Rulebook rules) {
        List<FundRole> barred = rules.units().barredOwners().value().stream()
                .filter(investorRoles::contains)
                .toList();
        return unless(
                draft.kind() == ApplicationKind.REDEMPTION || barred.isEmpty(),
                Reason.of("refusal.barredOwner", investor.name(), barred)
                        .under(rules.units().barredOwners())
                        .in("party"));
    }

    /** Only an account's own holder files on it, and only a nominee files for somebody else. */
    private Optional<Reason> account(FilingRules filing) {
        if (account != null && account.party() != applicant.id()) {
            return Optional.of(Reason.of("refusal.otherAccount", draft.account())
                    .under(filing.channels())
                    .in("account"));
        }
        return unless(
                draft.beneficiary() == null || (byNominee() && !applicant.isPerson()),
                Reason.of("refusal.notNominee", draft.account())
                        .under(filing.channels())
                        .in("beneficiary"));
    }

    private static Optional<Reason> unless(boolean holds, Reason reason) {
        return holds ? Optional.empty() : Optional.of(reason);
    }
}
