package ru.pifos.dealing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Party;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.ExchangeRules;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.Rulebook;

/** Checks the other fund that an exchange or a redemption names. */
@Component
class Destinations {

    private final Funds funds;
    private final Closures closures;
    private final Register register;
    private final ApplicationRepository applications;

    Destinations(Funds funds, Closures closures, Register register, ApplicationRepository applications) {
        this.funds = funds;
        this.closures = closures;
        this.register = register;
        this.applications = applications;
    }

    Map<String, Fund> named(List<ApplicationDraft> drafts) {
        return drafts.stream().allMatch(draft -> draft.particulars().targetFund() == null)
                ? new HashMap<>()
                : funds.visible().stream().collect(Collectors.toMap(Fund::code, fund -> fund));
    }

    List<Reason> refusals(Fund fund, ApplicationDraft draft, Party applicant, Fund target, WorkingDays calendar) {
        Rulebook rules = Intake.rules(fund, draft);
        if (draft.kind() == ApplicationKind.EXCHANGE) {
            return ofExchange(fund, draft, applicant, read(target, List.of(draft)), calendar);
        }
        Rule<Boolean> rule = rules.redemption().toOtherFund();
        if (rule == null) {
            return List.of(Reason.of("refusal.notToOtherFund"));
        }
        String number = Objects.requireNonNull(draft.particulars().targetApplication());
        boolean filed = applications
                .findByFundIdAndNumber(target.id(), number)
                .map(Application::item)
                .filter(item -> item.kind() == ApplicationKind.PURCHASE
                        && item.status() != ApplicationStatus.REFUSED
                        && item.investor().equals(draft.investor()))
                .isPresent();
        return filed && target.openAccounts().stream().anyMatch(FundAccount::isTransit)
                ? List.of()
                : List.of(Reason.of("refusal.noTargetPurchase", target.name(), number)
                        .under(rule));
    }

    /** Says why any of these accepted exchanges can no longer be made. Its units must not leave for a fund that will never credit them. */
    Function<Filing, List<Reason>> beforeDebit(Fund fund, List<ApplicationDraft> drafts, WorkingDays calendar) {
        Map<String, Target> targets = new HashMap<>();
        drafts.stream()
                .filter(draft -> draft.kind() == ApplicationKind.EXCHANGE)
                .collect(Collectors.groupingBy(
                        draft -> Objects.requireNonNull(draft.particulars().targetFund())))
                .forEach((code, into) -> targets.put(code, read(funds.get(code), into)));
        return filing -> {
            ApplicationDraft draft = filing.draft();
            if (draft.kind() != ApplicationKind.EXCHANGE) {
                return List.of();
            }
            Target target =
                    Objects.requireNonNull(targets.get(draft.particulars().targetFund()));
            return target.fund().termination() == null
                    ? ofExchange(fund, draft, filing.applicant(), target, calendar)
                    : List.of(Reason.of("refusal.targetClosed", target.fund().name()));
        };
    }

    /** A fund that exchanges go to, with the accounts in it that they name. */
    private record Target(Fund fund, List<Closures.Closure> closures, Map<String, UnitAccount> accounts) {}

    private Target read(Fund target, List<ApplicationDraft> exchanges) {
        return new Target(
                target,
                closures.of(target),
                register.accounts(
                        target,
                        exchanges.stream()
                                .flatMap(draft ->
                                        Stream.ofNullable(draft.particulars().targetAccount()))
                                .toList()));
    }

    private static List<Reason> ofExchange(
            Fund fund, ApplicationDraft draft, Party applicant, Target into, WorkingDays calendar) {
        ExchangeRules rules = Intake.rules(fund, draft).exchange();
        return rules == null
                ? List.of(Reason.of("refusal.noExchange"))
                : exchange(fund, draft, applicant, into, calendar).stream()
                        .map(reason -> reason.under(rules.into()))
                        .toList();
    }

    private static List<Reason> exchange(
            Fund fund, ApplicationDraft draft, Party applicant, Target into, WorkingDays calendar) {
        Fund target = into.fund();
        Rulebook theirs = target.rulesFrom(draft.date());
        boolean listed = Objects.requireNonNull(Intake.rules(fund, draft).exchange())
                .into()
                .value()
                .contains(theirs.code());
        if (!listed
                || !target.manager().equals(fund.manager())
                || target.isForming()
                || !Set.of(FundType.OPEN, FundType.INTERVAL)
                        .contains(theirs.type().value())) {
            return List.of(Reason.of("refusal.notInto", target.name()));
        }
        List<Reason> reasons = new ArrayList<>();
        if (theirs.purchase().filing().windowEnd(draft.date(), calendar).isEmpty()
                || into.closures().stream()
                        .anyMatch(closure -> closure.refuses(ApplicationKind.PURCHASE, draft.date()))) {
            reasons.add(Reason.of("refusal.targetClosed", target.name()));
        }
        String account = Objects.requireNonNull(draft.particulars().targetAccount());
        if (Optional.ofNullable(into.accounts().get(account))
                .filter(open -> open.party() != applicant.id())
                .isPresent()) {
            reasons.add(Reason.of("refusal.otherAccount", account));
        }
        List<FundRole> barred = theirs.units().barredOwners().value().stream()
                .filter(role -> target.appoints(draft.investor(), role))
                .toList();
        if (!barred.isEmpty()) {
            reasons.add(Reason.of("refusal.barredOwner", draft.investor(), barred));
        }
        return reasons;
    }
}
