package ru.pifos.dealing;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationPayee;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.dealing.domain.FormChecks;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.platform.Entities;
import ru.pifos.platform.SpooledList;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Rulebook;

/** Judges and stores applications. A form and each slice of a file both come through here. */
@Component
class Intake {

    private final ApplicationRepository repository;
    private final Register register;
    private final Parties parties;
    private final Funds funds;
    private final ReceiptMatcher matcher;
    private final Closures closures;
    private final Offices offices;
    private final Destinations destinations;
    private final Refusals refusals;
    private final ProductionCalendar calendar;
    private final Clock clock;
    private final DecidedWindows windows;
    private final Entities entities;
    private final NamedAccounts namedAccounts;

    Intake(
            ApplicationRepository repository,
            Register register,
            Parties parties,
            Funds funds,
            ReceiptMatcher matcher,
            Closures closures,
            Offices offices,
            Destinations destinations,
            Refusals refusals,
            ProductionCalendar calendar,
            Clock clock,
            DecidedWindows windows,
            Entities entities,
            NamedAccounts namedAccounts) {
        this.namedAccounts = namedAccounts;
        this.repository = repository;
        this.register = register;
        this.parties = parties;
        this.funds = funds;
        this.matcher = matcher;
        this.closures = closures;
        this.offices = offices;
        this.destinations = destinations;
        this.refusals = refusals;
        this.calendar = calendar;
        this.clock = clock;
        this.windows = windows;
        this.entities = entities;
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
            @Nullable Filing filing) {

        /** The mistake of a redemption or an exchange from an account that is not open. */
        Optional<Reason> unknownAccount() {
            return Optional.ofNullable(filing)
                    .filter(filed -> draft.kind() != ApplicationKind.PURCHASE && filed.account() == null)
                    .map(filed -> Reason.of("application.unknownAccount", draft.account())
                            .in("account"));
        }

        /** Its faults, and for one that is typed singly also an account with nothing of the applicant's to redeem. */
        List<Reason> faultsWhenTyped() {
            if (filing == null || draft.kind() == ApplicationKind.PURCHASE) {
                return faults;
            }
            UnitAccount.Opening account = filing.account();
            return account == null || account.party() == filing.applicant().id()
                    ? unknownAccount().stream().toList()
                    : List.of(Reason.of(
                                    "application.notApplicantsAccount",
                                    draft.account(),
                                    filing.applicant().name())
                            .in("account"));
        }

        /** The account that it names for its money, if that is not on the payee's record. A refused redemption pays nothing. */
        Optional<NamedAccounts.Named> namedAccount() {
            String account = draft.particulars().bankAccount();
            String bic = draft.particulars().bic();
            if (filing == null
                    || account == null
                    || bic == null
                    || (draft.kind() != ApplicationKind.PURCHASE && !refusals.isEmpty())) {
                return Optional.empty();
            }
            return Optional.of(ApplicationPayee.of(filing).party())
                    .filter(payee -> !payee.banksAt(account, bic))
                    .map(payee -> new NamedAccounts.Named(draft.number(), payee.code(), account, bic, null));
        }

        /** The account at which a nominee's redemption pays its client: the one that it names, or else the one on the client's record. */
        Optional<NamedAccounts.Named> clientsAccount() {
            if (filing == null
                    || draft.kind() != ApplicationKind.REDEMPTION
                    || draft.particulars().targetFund() != null
                    || !refusals.isEmpty()) {
                return Optional.empty();
            }
            ApplicationPayee form = ApplicationPayee.of(filing);
            String client = form.party().code();
            String nominee = form.applicant().code();
            String account = form.payee().details().account();
            String bic = form.payee().details().bic();
            return client.equals(nominee) || account == null || bic == null
                    ? Optional.empty()
                    : Optional.of(new NamedAccounts.Named(draft.number(), client, account, bic, nominee));
        }
    }

    /** What a batch of applications refers to. */
    private record Known(
            Map<String, Party> parties,
            Map<String, Office> offices,
            Map<String, Fund> funds,
            List<Closures.Closure> closures,
            DecidedWindows.Known windows,
            WorkingDays days,
            LocalDate today) {}

    List<Verdict> judge(Fund fund, List<ApplicationDraft> drafts) {
        return judge(fund, drafts, Set.of());
    }

    /** Judges applications as if each accepted purchase had opened its account, earliest first, and the given accounts were not open. It writes nothing. */
    List<Verdict> judge(Fund fund, List<ApplicationDraft> given, Set<String> unopened) {
        Map<String, String> kept = parties.keptCodes();
        List<ApplicationDraft> drafts =
                given.stream().map(draft -> draft.under(kept)).toList();
        Known known = new Known(
                parties.byCodes(
                        drafts.stream().flatMap(ApplicationDraft::parties).collect(Collectors.toSet())),
                offices.of(fund),
                destinations.named(drafts),
                closures.of(fund),
                windows.of(fund),
                calendar.days(),
                LocalDate.now(clock));
        Map<String, UnitAccount.Opening> accounts = new HashMap<>();
        Map<String, UnitAccount> open = register.accounts(
                fund,
                drafts.stream()
                        .map(ApplicationDraft::account)
                        .filter(number -> !unopened.contains(number))
                        .collect(Collectors.toSet()));
        open.forEach((number, account) -> accounts.put(number, account.opening()));
        IdentityHashMap<ApplicationDraft, Verdict> verdicts = new IdentityHashMap<>();
        for (ApplicationDraft draft : drafts.stream()
                .sorted(Comparator.comparing(ApplicationDraft::date))
                .toList()) {
            List<Reason> faults = faults(fund, draft, known);
            if (!faults.isEmpty()) {
                verdicts.put(draft, new Verdict(draft, faults, List.of(), null));
                continue;
            }
            UnitAccount.Opening account = accounts.get(draft.account());
            Filing filing = Filing.of(
                    fund,
                    draft,
                    known.parties(),
                    becomesNominees(draft, account, open.get(draft.account()), known.parties()) ? null : account);
            Optional<Reason> misdirected = ApplicationPayee.of(filing).fault(filing.byNominee(), known.parties());
            if (misdirected.isPresent()) {
                verdicts.put(draft, new Verdict(draft, List.of(misdirected.get()), List.of(), null));
                continue;
            }
            List<Reason> grounds = grounds(fund, filing, known);
            if (grounds.isEmpty() && filing.opensAccount()) {
                accounts.put(draft.account(), filing.opening());
            }
            verdicts.put(draft, new Verdict(draft, List.of(), grounds, filing));
        }
        return drafts.stream()
                .map(draft -> Objects.requireNonNull(verdicts.get(draft)))
                .toList();
    }

    /** The accounts that these applications name and that need a second person. */
    List<NamedAccounts.Named> unapprovedAccounts(Fund fund, List<Verdict> verdicts) {
        List<NamedAccounts.Named> clients = namedAccounts.unapprovedClients(
                fund,
                verdicts.stream()
                        .flatMap(verdict -> verdict.clientsAccount().stream())
                        .toList());
        Set<String> asked =
                clients.stream().map(NamedAccounts.Named::application).collect(Collectors.toSet());
        List<NamedAccounts.Named> others = namedAccounts.unapproved(
                fund,
                verdicts.stream()
                        .flatMap(verdict -> verdict.namedAccount().stream())
                        .filter(named -> !asked.contains(named.application()))
                        .toList());
        return Stream.concat(clients.stream(), others.stream()).toList();
    }

    /** Stores applications that have no faults, and asks in one request about the accounts that they name. The caller holds the fund's lock. */
    List<ApplicationItem> store(Fund fund, List<Verdict> verdicts) {
        namedAccounts.ask(fund, SpooledList.of(NamedAccounts.Named.class, unapprovedAccounts(fund, verdicts)));
        List<Application> fresh = write(fund, verdicts);
        matcher.matchAll(fund);
        return fresh.stream().map(Application::item).toList();
    }

    /** Writes applications that have no faults. The caller asks about the accounts that they name, and matches the money again. */
    List<Application> write(Fund fund, List<Verdict> verdicts) {
        String clerk = Actor.current().username();
        List<Application> fresh = verdicts.stream()
                .map(verdict -> new Application(fund.id(), verdict.draft(), clerk, clock.instant()))
                .toList();
        apply(fund, verdicts, fresh, () -> entities.insert(fresh));
        return fresh;
    }

    /** Gives a corrected application its new verdict. The approver of the correction was shown any account that it names. */
    void rejudge(Fund fund, Verdict verdict, Application corrected, long approval) {
        namedAccounts.forget(fund, List.of(verdict.draft().number()));
        namedAccounts.approveWith(fund, approval, unapprovedAccounts(fund, List.of(verdict)));
        apply(fund, List.of(verdict), List.of(corrected), repository::flush);
        matcher.matchAll(fund);
    }

    private void apply(Fund fund, List<Verdict> verdicts, List<Application> applications, Runnable write) {
        Map<String, UnitAccount.Opening> accounts = new LinkedHashMap<>();
        List<Refusals.Refused> refused = new ArrayList<>();
        for (int i = 0; i < verdicts.size(); i++) {
            Filing filing = Objects.requireNonNull(verdicts.get(i).filing());
            if (!verdicts.get(i).refusals().isEmpty()) {
                refused.add(new Refusals.Refused(
                        applications.get(i), verdicts.get(i).refusals()));
            } else if (filing.opensAccount()) {
                accounts.merge(
                        filing.draft().account(),
                        filing.opening(),
                        (one, other) -> one.kind() == UnitAccount.Kind.NOMINEE ? one : other);
            }
        }
        refusals.refuse(fund, refused);
        register.open(fund, accounts.values());
        write.run();
        funds.noteFacts(
                fund, verdicts.stream().map(verdict -> verdict.draft().date()).toList());
    }

    /** An application is judged by the rules of its own day. */
    static Rulebook rules(Fund fund, ApplicationDraft draft) {
        return fund.rulesFrom(draft.date());
    }

    /** Questions a date eleven months or more before the open day, which is most likely in the wrong year. */
    static Optional<Reason> yearDoubt(Fund fund, ApplicationDraft draft) {
        return Optional.of(
                        Reason.of("field.longAgo", draft.date(), fund.openDay()).in("date"))
                .filter(doubt -> fund.isLongPast(draft.date()));
    }

    /** A redemption that the fund's old system has dealt already. */
    static boolean isBeforeOpening(Fund fund, ApplicationDraft draft, WorkingDays days) {
        return fund.isBroughtIn()
                && draft.kind() != ApplicationKind.PURCHASE
                && !draft.date().isBefore(fund.formedOn())
                && days.knows(draft.date().getYear())
                && draft.date().isBefore(fund.openingDate())
                && days.onOrAfter(Windows.ready(draft.kind().filing(rules(fund, draft)), draft.date(), days))
                        .isBefore(fund.openingDate());
    }

    /** Every ground for refusal, each under its own clause and the clause that lists the grounds. */
    private List<Reason> grounds(Fund fund, Filing filing, Known known) {
        ApplicationDraft draft = filing.draft();
        Rulebook rules = rules(fund, draft);
        Fund target = known.funds().get(draft.particulars().targetFund());
        return Stream.of(
                        known.closures().stream()
                                .filter(closure -> closure.refuses(draft.kind(), draft.date()))
                                .map(closure -> closure.reason().in("date"))
                                .toList(),
                        draft.kind().filing(rules).isByDecision()
                                ? known.windows().refusals(draft, filing.investor())
                                : List.<Reason>of(),
                        filing.refusals(rules, fund.isFormingOn(draft.date()), known.days()),
                        new FormChecks(draft, rules)
                                .refusals(
                                        filing.opensAccount(),
                                        known.offices().get(draft.particulars().office())),
                        target == null
                                ? List.<Reason>of()
                                : destinations.refusals(fund, draft, filing.applicant(), target, known.days()))
                .flatMap(List::stream)
                .map(reason -> reason.under(draft.kind().filing(rules).refusal()))
                .toList();
    }

    /** The kind of an account with no entries was only inferred from the purchase that opened it, which may have come out of order. */
    private boolean becomesNominees(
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
                && (stored == null || !register.hasEntries(stored));
    }

    private static List<Reason> faults(Fund fund, ApplicationDraft draft, Known known) {
        // Too early an application is refused by the rules, but for a purchase in a formation that another system kept.
        List<Reason> faults = new ArrayList<>(
                draft.kind() == ApplicationKind.PURCHASE && fund.isBroughtIn()
                        ? fund.checkDate(draft.date(), "date", known.days())
                        : known.days().check(draft.date(), "date"));
        if (faults.isEmpty() && draft.date().isAfter(known.today())) {
            faults.add(Reason.of("application.ahead", draft.date()).in("date"));
        }
        if (isBeforeOpening(fund, draft, known.days())) {
            faults.add(
                    Reason.of("application.beforeOpening", fund.openingDate()).in("date"));
        }
        BiConsumer<String, @Nullable String> named = (field, code) -> {
            if (code != null && !known.parties().containsKey(code)) {
                faults.add(Parties.unknown(code, field));
            }
        };
        named.accept("party", draft.party());
        named.accept("beneficiary", draft.beneficiary());
        named.accept("representative", draft.particulars().representative());
        String target = draft.particulars().targetFund();
        if (target != null && (!known.funds().containsKey(target) || target.equals(fund.code()))) {
            faults.add(Reason.of("application.noOtherFund", target).in("targetFund"));
        }
        faults.addAll(new FormChecks(draft, rules(fund, draft))
                .faults(known.offices().get(draft.particulars().office())));
        return faults;
    }
}
