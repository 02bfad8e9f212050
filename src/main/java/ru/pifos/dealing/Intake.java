package ru.pifos.dealing;

import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.Rulebook;

/** Judges and stores applications. A form and a file of a hundred thousand rows both come through here. */
@Component
class Intake {

    private final ApplicationRepository repository;
    private final Register register;
    private final Parties parties;
    private final Funds funds;
    private final ReceiptMatcher matcher;
    private final ProductionCalendar calendar;
    private final Clock clock;

    Intake(
            ApplicationRepository repository,
            Register register,
            Parties parties,
            Funds funds,
            ReceiptMatcher matcher,
            ProductionCalendar calendar,
            Clock clock) {
        this.repository = repository;
        this.register = register;
        this.parties = parties;
        this.funds = funds;
        this.matcher = matcher;
        this.calendar = calendar;
        this.clock = clock;
    }

    /**
     * What becomes of one application.
     *
     * @param faults mistakes in what was typed, which keep it from being stored at all
     * @param refusals the fund's grounds for refusing it, with which it is stored
     * @param filing none if there are faults
     */
    record Verdict(
            ApplicationDraft draft,
            List<Reason> faults,
            List<Reason> refusals,
            @Nullable Filing filing) {}

    /** Judges applications as if each accepted purchase had opened its account, earliest first. It writes nothing. */
    List<Verdict> judge(Fund fund, List<ApplicationDraft> drafts) {
        WorkingDays days = calendar.days();
        Map<String, Party> known = parties.byCodes(drafts.stream()
                .flatMap(draft -> Stream.of(draft.party(), draft.beneficiary()))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
        Map<String, UnitAccount.Opening> accounts = new HashMap<>();
        Map<String, UnitAccount> open = register.accounts(
                fund, drafts.stream().map(ApplicationDraft::account).collect(Collectors.toSet()));
        open.forEach((number, account) -> accounts.put(number, account.opening()));
        Map<ApplicationDraft, Verdict> verdicts = new HashMap<>();
        for (ApplicationDraft draft : drafts.stream()
                .sorted(Comparator.comparing(ApplicationDraft::date))
                .toList()) {
            List<Reason> faults = faults(fund, draft, known, days);
            if (!faults.isEmpty()) {
                verdicts.put(draft, new Verdict(draft, faults, List.of(), null));
                continue;
            }
            UnitAccount.Opening account = accounts.get(draft.account());
            Filing filing = filing(
                    fund,
                    draft,
                    known,
                    becomesNominees(draft, account, open.get(draft.account()), known) ? null : account,
                    days);
            List<Reason> refusals = filing.refusals(rules(fund, draft));
            if (refusals.isEmpty() && draft.kind() == ApplicationKind.PURCHASE && filing.account() == null) {
                accounts.put(draft.account(), opening(filing));
            }
            verdicts.put(draft, new Verdict(draft, List.of(), refusals, filing));
        }
        return drafts.stream()
                .map(draft -> Objects.requireNonNull(verdicts.get(draft)))
                .toList();
    }

    /** Stores applications that have no faults. The caller holds the fund's lock. */
    List<ApplicationItem> store(Fund fund, List<Verdict> verdicts) {
        List<Application> applications = new ArrayList<>();
        Map<String, UnitAccount.Opening> accounts = new LinkedHashMap<>();
        for (Verdict verdict : verdicts) {
            Filing filing = Objects.requireNonNull(verdict.filing());
            Application application =
                    new Application(fund.id(), verdict.draft(), Actor.current().username(), clock.instant());
            if (!verdict.refusals().isEmpty()) {
                application.refuse(filing.refusal(rules(fund, verdict.draft()), verdict.refusals()));
            } else if (verdict.draft().kind() == ApplicationKind.PURCHASE && filing.account() == null) {
                accounts.merge(
                        verdict.draft().account(),
                        opening(filing),
                        (one, other) -> one.kind() == UnitAccount.Kind.NOMINEE ? one : other);
            }
            applications.add(application);
        }
        register.open(fund, accounts.values());
        repository.saveAllAndFlush(applications);
        funds.noteFacts(
                fund, verdicts.stream().map(verdict -> verdict.draft().date()).toList());
        matcher.matchAll(fund);
        return applications.stream().map(Application::item).toList();
    }

    static Filing filing(
            Fund fund,
            ApplicationDraft draft,
            Map<String, Party> parties,
            UnitAccount.@Nullable Opening account,
            WorkingDays days) {
        Party investor =
                Objects.requireNonNull(parties.get(Objects.requireNonNullElse(draft.beneficiary(), draft.party())));
        Set<FundRole> roles = Stream.of(FundRole.values())
                .filter(role -> fund.appoints(investor.code(), role))
                .collect(Collectors.toSet());
        return new Filing(
                draft,
                Objects.requireNonNull(parties.get(draft.party())),
                investor,
                account,
                roles,
                days.isWorking(draft.date()),
                fund.formedOn());
    }

    /** An application is judged by the rules of its own day. */
    static Rulebook rules(Fund fund, ApplicationDraft draft) {
        return fund.rulesOn(Collections.max(List.of(draft.date(), fund.formedOn())));
    }

    /** An empty account's kind was only inferred from the purchase that opened it, which may have come out of order. */
    private static boolean becomesNominees(
            ApplicationDraft draft,
            UnitAccount.@Nullable Opening account,
            @Nullable UnitAccount stored,
            Map<String, Party> known) {
        return draft.kind() == ApplicationKind.PURCHASE
                && draft.beneficiary() != null
                && account != null
                && account.kind() == UnitAccount.Kind.OWNER
                && account.party()
                        == Objects.requireNonNull(known.get(draft.party())).id()
                && (stored == null || !stored.units().isPositive());
    }

    /** A redemption that the fund's old system has dealt already. */
    static boolean isBeforeOpening(Fund fund, ApplicationDraft draft, WorkingDays days) {
        return draft.kind() == ApplicationKind.REDEMPTION
                && !draft.date().isBefore(fund.formedOn())
                && days.knows(draft.date().getYear())
                && draft.date().isBefore(fund.openingDate())
                && days.onOrAfter(draft.date()).isBefore(fund.openingDate());
    }

    private static UnitAccount.Opening opening(Filing filing) {
        return new UnitAccount.Opening(
                filing.draft().account(),
                filing.applicant().id(),
                filing.byNominee() ? UnitAccount.Kind.NOMINEE : UnitAccount.Kind.OWNER);
    }

    private static List<Reason> faults(Fund fund, ApplicationDraft draft, Map<String, Party> known, WorkingDays days) {
        // A redemption before formation is refused by the rules. A purchase then belongs to formation, which is not
        // kept here.
        List<Reason> faults = new ArrayList<>(
                draft.kind() == ApplicationKind.PURCHASE
                        ? fund.checkDate(draft.date(), "date", days)
                        : days.check(draft.date(), "date"));
        if (isBeforeOpening(fund, draft, days)) {
            faults.add(
                    Reason.of("application.beforeOpening", fund.openingDate()).in("date"));
        }
        if (!known.containsKey(draft.party())) {
            faults.add(Parties.unknown(draft.party(), "party"));
        }
        if (draft.beneficiary() != null && !known.containsKey(draft.beneficiary())) {
            faults.add(Parties.unknown(draft.beneficiary(), "beneficiary"));
        }
        return faults;
    }
}
