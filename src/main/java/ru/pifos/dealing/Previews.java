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
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Filing;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.MinimumPayment;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.register.Lot;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Rulebook;

/** What an application would come to, by the code that will deal it, at the last known unit value. It writes nothing. */
@Service
@Transactional
@PreAuthorize(Permit.OPERATOR)
public class Previews {

    private final Intake intake;
    private final Register register;
    private final Days days;
    private final ProductionCalendar calendar;

    Previews(Intake intake, Register register, Days days, ProductionCalendar calendar) {
        this.intake = intake;
        this.register = register;
        this.days = days;
        this.calendar = calendar;
    }

    /**
     * An application before it is saved.
     *
     * @param pricingDay whose unit value it will be dealt at, if its money is there by then
     * @param estimate at the last known unit value; none without one, or for a purchase with no amount
     */
    public record Preview(
            List<Text> refusals,
            List<String> clauses,
            @Nullable Money minimum,
            LocalDate pricingDay,
            LocalDate dealingDay,
            List<Text> remarks,
            @Nullable Working estimate) {}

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
        ApplicationDraft draft = question.draft();
        Intake.Verdict verdict = intake.judge(fund, List.of(draft)).get(0);
        Refusal.ifAny(verdict.faults());
        Filing filing = Objects.requireNonNull(verdict.filing());
        WorkingDays workingDays = calendar.days();
        LocalDate pricingDay = DealingDay.expectedPricingDay(fund, draft.date(), workingDays);
        LocalDate dealingDay = workingDays.next(pricingDay);
        if (!verdict.refusals().isEmpty()) {
            List<Reason> refusals = verdict.refusals();
            return new Preview(
                    refusals.stream().map(Reason::sentence).toList(),
                    refusals.stream()
                            .flatMap(reason -> reason.clauses().stream())
                            .distinct()
                            .toList(),
                    null,
                    pricingDay,
                    dealingDay,
                    List.of(),
                    null);
        }
        Rulebook rules = Intake.rules(fund, draft);
        Optional<Pricing> pricing = days.pointBefore(fund, fund.openDay())
                .filter(point -> point.unitValue().signum() > 0)
                .map(point -> new Pricing(point.unitValue(), point.date(), dealingDay));
        List<UnitAccount> accounts =
                register.accountsOf(fund, List.of(filing.applicant().id()));
        List<Text> remarks = new ArrayList<>(fund.isSealed(draft.date()) ? List.of(Text.of("import.late")) : List.of());
        if (draft.kind() == ApplicationKind.REDEMPTION) {
            return new Preview(
                    List.of(),
                    List.of(),
                    null,
                    pricingDay,
                    dealingDay,
                    remarks,
                    redemption(rules, filing, accounts, pricing, remarks));
        }
        MinimumPayment minimum = MinimumPayment.of(
                rules.purchase(),
                filing.investor(),
                draft.channel(),
                false,
                MinimumPayment.accountsThatCount(draft, accounts)
                        .anyMatch(account -> account.units().isPositive()));
        remarks.add(Text.of(
                "reason.cited",
                Text.of("preview.minimumGround", minimum.ground()),
                minimum.rule().clauses()));
        if (filing.account() == null) {
            remarks.add(Text.of("preview.newAccount", draft.account()));
        }
        if (filing.applicant().inn() == null && filing.investor().inn() == null) {
            remarks.add(Text.of("preview.noInn"));
        }
        Optional<Money> payment = Optional.ofNullable(question.amount());
        payment.flatMap(minimum::check).ifPresent(reason -> remarks.add(reason.sentence()));
        Working estimate = payment.filter(money -> minimum.check(money).isEmpty())
                .flatMap(money -> pricing.map(at -> Issue.of(rules, Text.of("preview.units"), money, at)))
                .map(issue -> issue.working().gives(issue.units()))
                .orElse(null);
        return new Preview(
                List.of(), minimum.rule().clauses(), minimum.amount(), pricingDay, dealingDay, remarks, estimate);
    }

    private @Nullable Working redemption(
            Rulebook rules, Filing filing, List<UnitAccount> accounts, Optional<Pricing> pricing, List<Text> remarks) {
        Optional<UnitAccount> account = accounts.stream()
                .filter(candidate -> candidate.number().equals(filing.draft().account()))
                .findFirst();
        Units asked = Objects.requireNonNull(filing.draft().units());
        Units held = account.map(UnitAccount::units).orElse(Units.ZERO);
        if (held.compareTo(asked) < 0) {
            remarks.add(Text.of(
                    "reason.cited",
                    Text.of("preview.overBalance", held),
                    rules.redemption().upToBalance().clauses()));
        }
        if (filing.applicant().bankAccount() == null) {
            remarks.add(Text.of("preview.noBankAccount"));
        }
        List<Lot> lots = account.map(found -> register.lots(List.of(found.id())).getOrDefault(found.id(), List.of()))
                .orElse(List.of());
        return pricing.map(at ->
                        Redemption.of(rules, Text.of("preview.compensation"), asked, lots, at, filing.isForInsurer()))
                .map(redemption -> redemption.working().gives(redemption.compensation()))
                .orElse(null);
    }
}
