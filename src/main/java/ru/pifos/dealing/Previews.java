package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.ApplicationPayee;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.dealing.domain.FormChecks;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.MinimumPayment;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.register.AccountLots;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Register;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tax.IncomeTax;

/** What an application would come to, by the code that will deal it, at the last known unit value. It writes nothing. */
@Service
@Transactional
@PreAuthorize(Permit.OPERATOR)
public class Previews {

    private final Intake intake;
    private final Register register;
    private final Days days;
    private final ProductionCalendar calendar;
    private final Encumbrances encumbrances;
    private final IncomeTax incomeTax;
    private final DecidedWindows windows;

    Previews(
            Intake intake,
            Register register,
            Days days,
            ProductionCalendar calendar,
            Encumbrances encumbrances,
            IncomeTax incomeTax,
            DecidedWindows windows) {
        this.intake = intake;
        this.register = register;
        this.days = days;
        this.calendar = calendar;
        this.encumbrances = encumbrances;
        this.incomeTax = incomeTax;
        this.windows = windows;
    }

    /**
     * An application before it is saved.
     *
     * @param pricingDay whose unit value it will be dealt at, if its money is there by then; none if it is refused, or during formation
     * @param estimate at the last known unit value; none without one, or for a purchase with no amount
     */
    public record Preview(
            List<Text> refusals,
            List<String> clauses,
            @Nullable Money minimum,
            @Nullable LocalDate pricingDay,
            @Nullable LocalDate dealingDay,
            List<Text> remarks,
            @Nullable Working estimate,
            @Nullable Working tax) {}

    /** An application, and what a buyer means to pay if that is known. */
    public record Question(ApplicationDraft draft, @Nullable Money amount) {

        public static Question read(Fields fields) {
            ApplicationDraft draft = ApplicationDraft.read(fields);
            return new Question(
                    draft,
                    draft.kind() == ApplicationKind.PURCHASE && fields.has("amount")
                            ? fields.positiveMoney("amount")
                            : null);
        }
    }

    public Preview of(Fund fund, Question question) {
        Intake.Verdict verdict = intake.judge(fund, List.of(question.draft())).get(0);
        Refusal.ifAny(verdict.faultsWhenTyped());
        ApplicationDraft draft = verdict.draft();
        List<Reason> refusals = verdict.refusals();
        if (!refusals.isEmpty()) {
            return new Preview(
                    refusals.stream().map(Reason::sentence).toList(),
                    refusals.stream()
                            .flatMap(reason -> reason.clauses().stream())
                            .distinct()
                            .toList(),
                    null,
                    null,
                    null,
                    List.of(),
                    null,
                    null);
        }
        Filing filing = Objects.requireNonNull(verdict.filing());
        Rulebook rules = Intake.rules(fund, draft);
        List<Text> remarks = new ArrayList<>(fund.isSealed(draft.date()) ? List.of(Text.of("import.late")) : List.of());
        new FormChecks(draft, rules)
                .notarisation()
                .filter(rule -> draft.particulars().notarised() == null)
                .ifPresent(rule ->
                        remarks.add(Reason.of("preview.notarise").under(rule).sentence()));
        intake.unapprovedAccounts(fund, List.of(verdict))
                .forEach(named -> remarks.add(Text.of(
                        named.nominee() == null ? "namedAccount.willWait" : "namedAccount.clientWaits",
                        named.bankAccount())));
        if (filing.opensAccount()) {
            remarks.add(Text.of("preview.newAccount", draft.account()));
        }
        if (filing.applicant().isPerson() && filing.applicant().identity() == null) {
            remarks.add(Text.of("preview.noIdentity"));
        }
        if (fund.isForming()) {
            return formation(rules, question, remarks);
        }
        DecidedWindows.Dates dates =
                DealingDay.expected(fund, draft.kind(), draft.date(), draft.date(), windows, calendar.days());
        LocalDate pricingDay = dates.pricedOn();
        LocalDate dealingDay = dates.dealtOn();
        Encumbrances.InForce held = encumbrances.on(fund, List.of(draft.account()), dealingDay);
        Outlook outlook = new Outlook(
                pricingDay,
                dealingDay,
                days.pointBefore(fund, fund.openDay())
                        .filter(point -> point.unitValue().signum() > 0)
                        .map(point -> Pricing.at(point, held.splits(), dealingDay)),
                held,
                remarks);
        if (draft.kind() == ApplicationKind.PURCHASE
                && rules.purchase().filing().isByDecision()) {
            remarks.add(Text.of("preview.byQueues"));
            return new Preview(List.of(), List.of(), null, pricingDay, dealingDay, remarks, null, null);
        }
        return draft.kind() == ApplicationKind.PURCHASE
                ? purchase(fund, filing, Optional.ofNullable(question.amount()), outlook)
                : redemption(fund, filing, outlook);
    }

    private record Outlook(
            LocalDate pricingDay,
            LocalDate dealingDay,
            Optional<Pricing> pricing,
            Encumbrances.InForce held,
            List<Text> remarks) {}

    private static Preview formation(Rulebook rules, Question question, List<Text> remarks) {
        Rule<Money> minimum = rules.formation().minimum();
        return new Preview(
                List.of(),
                minimum.clauses(),
                minimum.value(),
                null,
                null,
                remarks,
                Optional.ofNullable(question.amount())
                        .filter(money -> !money.isLessThan(minimum.value()))
                        .map(money -> Issue.atFormation(
                                rules,
                                Text.of("column.units"),
                                Issue.Payment.of(money, question.draft().channel())))
                        .map(issue -> issue.working().gives(issue.units()))
                        .orElse(null),
                null);
    }

    private Preview purchase(Fund fund, Filing filing, Optional<Money> payment, Outlook outlook) {
        ApplicationDraft draft = filing.draft();
        Rulebook rules = Intake.rules(fund, draft);
        List<Text> remarks = outlook.remarks();
        MinimumPayment minimum = MinimumPayment.of(
                rules.purchase(),
                filing.investor(),
                draft.channel(),
                false,
                MinimumPayment.accountsThatCount(
                                draft,
                                register.accountsOf(
                                        fund, List.of(filing.applicant().id())))
                        .anyMatch(account -> account.units().isPositive()));
        remarks.add(Text.of(
                "reason.cited",
                Text.of("preview.minimumGround", minimum.ground()),
                minimum.rule().clauses()));
        if (filing.applicant().inn() == null && filing.investor().inn() == null) {
            remarks.add(Text.of("preview.noInn"));
        }
        payment.flatMap(minimum::check).ifPresent(reason -> remarks.add(reason.sentence()));
        Working estimate = payment.filter(money -> minimum.check(money).isEmpty())
                .flatMap(money -> outlook.pricing()
                        .map(at -> Issue.of(
                                rules, Text.of("preview.units"), Issue.Payment.of(money, draft.channel()), at)))
                .map(issue -> issue.working().gives(issue.units()))
                .orElse(null);
        return new Preview(
                List.of(),
                minimum.rule().clauses(),
                minimum.amount(),
                outlook.pricingDay(),
                outlook.dealingDay(),
                remarks,
                estimate,
                null);
    }

    private Preview redemption(Fund fund, Filing filing, Outlook outlook) {
        ApplicationDraft draft = filing.draft();
        Rulebook rules = Intake.rules(fund, draft);
        AccountLots lots =
                register.account(fund, draft.account()).map(register::lotsOf).orElse(AccountLots.NONE);
        Units free = outlook.held().free(draft.account(), lots.balance());
        if (free.compareTo(outlook.held().splits().today(Objects.requireNonNull(draft.units()), draft.date())) < 0) {
            outlook.remarks()
                    .add(Reason.of("preview.overBalance", free)
                            .under(rules.redemption().upToBalance())
                            .sentence());
        }
        if (ApplicationPayee.of(filing).payee().details().account() == null
                && draft.particulars().targetFund() == null) {
            outlook.remarks().add(Text.of("preview.noBankAccount"));
        }
        Optional<Redemption> found = outlook.pricing()
                .map(at -> Redemption.of(
                        rules,
                        Text.of(draft.kind() == ApplicationKind.EXCHANGE ? "redemption.owed" : "preview.compensation"),
                        filing,
                        lots,
                        outlook.held(),
                        at));
        return new Preview(
                List.of(),
                List.of(),
                null,
                outlook.pricingDay(),
                outlook.dealingDay(),
                outlook.remarks(),
                found.map(each -> each.working().gives(each.compensation())).orElse(null),
                found.filter(each -> each.units().isPositive())
                        .flatMap(each -> each.taxable(filing, outlook.dealingDay(), List.of()))
                        .map(each -> incomeTax.estimate(fund, each))
                        .orElse(null));
    }
}
