package ru.pifos.dealing.domain;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.Rulebook;

/**
 * An application with who files it, and on what account.
 *
 * @param account the account that it names, if that is already open
 * @param investorRoles the fund's appointments held by the investor: a nominee's client, or else the applicant
 */
public record Filing(
        ApplicationDraft draft,
        Party applicant,
        Party investor,
        UnitAccount.@Nullable Opening account,
        Set<FundRole> investorRoles) {

    public static Filing of(
            Fund fund, ApplicationDraft draft, Map<String, Party> parties, UnitAccount.@Nullable Opening account) {
        return new Filing(
                draft,
                Objects.requireNonNull(parties.get(draft.party())),
                Objects.requireNonNull(parties.get(draft.investor())),
                account,
                fund.rolesOf(draft.investor()));
    }

    public boolean byNominee() {
        return account == null ? draft.beneficiary() != null : account.kind() == UnitAccount.Kind.NOMINEE;
    }

    public boolean opensAccount() {
        return draft.kind() == ApplicationKind.PURCHASE && account == null;
    }

    public UnitAccount.Opening opening() {
        return new UnitAccount.Opening(
                draft.account(), applicant.id(), byNominee() ? UnitAccount.Kind.NOMINEE : UnitAccount.Kind.OWNER);
    }

    /** The grounds that lie in its day, its channel, its applicant and its account. */
    public List<Reason> refusals(Rulebook rules, boolean forming, WorkingDays calendar) {
        FilingRules filing = draft.kind().filing(rules);
        boolean formation = forming && draft.kind() == ApplicationKind.PURCHASE;
        return Stream.of(
                        timing(filing, formation, calendar),
                        channel(filing, formation ? rules.formation().channels() : filing.channels()),
                        applicants(filing),
                        barredOwner(rules),
                        account(filing))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The ground that depends on the account alone. */
    public List<Reason> accountRefusals(Rulebook rules) {
        FilingRules filing = draft.kind().filing(rules);
        return account(filing).map(reason -> reason.under(filing.refusal())).stream()
                .toList();
    }

    public boolean isForInsurer() {
        return draft.beneficiary() != null && byNominee() && investor.insurer();
    }

    private Optional<Reason> timing(FilingRules filing, boolean formation, WorkingDays calendar) {
        FilingRules.Window window = filing.window().value();
        if (window == FilingRules.Window.ANY_DAY) {
            return Optional.empty();
        }
        if (!formation && filing.windowEnd(draft.date(), calendar).isEmpty()) {
            return Optional.of(Reason.of("refusal.noWindow")
                    .under(Objects.requireNonNullElse(filing.intervals(), filing.window()))
                    .in("date"));
        }
        return unless(
                calendar.isWorking(draft.date()),
                Reason.of("refusal.dayOff", draft.date()).under(filing.window()).in("date"));
    }

    private Optional<Reason> channel(FilingRules filing, Rule<List<Channel>> channels) {
        if (filing.nomineeChannels().value().contains(draft.channel())) {
            return unless(
                    byNominee(),
                    Reason.of("refusal.nomineeChannel", draft.channel())
                            .under(filing.nomineeChannels())
                            .in("channel"));
        }
        return unless(
                channels.value().contains(draft.channel()),
                Reason.of("refusal.channel", draft.channel(), channels.value())
                        .under(channels)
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
                draft.kind() != ApplicationKind.PURCHASE || barred.isEmpty(),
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
        if (account != null && !account.kind().deals()) {
            return Optional.of(Reason.of("refusal.accountKind", draft.account(), account.kind())
                    .in("account"));
        }
        return unless(
                draft.beneficiary() == null || (byNominee() && !applicant.isPerson()),
                Reason.of("refusal.notNominee", draft.account())
                        .under(filing.channels())
                        .in("beneficiary"));
    }

    static Optional<Reason> unless(boolean holds, Reason reason) {
        return holds ? Optional.empty() : Optional.of(reason);
    }
}
