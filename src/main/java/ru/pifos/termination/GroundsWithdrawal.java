package ru.pifos.termination;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.OvertakenDealing;
import ru.pifos.fees.FeeReserve;
import ru.pifos.fees.SettlementReversal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Termination;
import ru.pifos.nav.Days;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.IncomeRules;

/** Withdraws grounds for termination that staff recorded. Once their day is approved that needs a second person, and the open day catches up. */
@Component
public class GroundsWithdrawal implements GuardedChange<GroundsWithdrawal.Asked, Fund> {

    private final Funds funds;
    private final Grounds grounds;
    private final Days days;
    private final SettlementReversal settlement;
    private final OvertakenDealing dealing;
    private final CreditorClaims claims;
    private final Liquidations liquidations;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final Audit audit;

    GroundsWithdrawal(
            Funds funds,
            Grounds grounds,
            Days days,
            SettlementReversal settlement,
            OvertakenDealing dealing,
            CreditorClaims claims,
            Liquidations liquidations,
            Approvals approvals,
            ProductionCalendar calendar,
            Audit audit) {
        this.funds = funds;
        this.grounds = grounds;
        this.days = days;
        this.settlement = settlement;
        this.dealing = dealing;
        this.claims = claims;
        this.liquidations = liquidations;
        this.approvals = approvals;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** It has no terms but the fund. */
    public record Asked() {}

    @Override
    public String kind() {
        return "GROUNDS_WITHDRAWAL";
    }

    @Override
    public Class<Asked> terms() {
        return Asked.class;
    }

    @Override
    public Fund make(String code, Asked asked, Review review) {
        Fund fund = funds.lock(code);
        Grounds.requireWithdrawable(fund);
        if (fund.isWindingUp()) {
            putRight(fund, Objects.requireNonNull(fund.termination()), review);
        }
        return grounds.withdraw(fund);
    }

    private void putRight(Fund fund, Termination course, Review review) {
        List<LocalDate> approved = days.approvedFrom(fund, course.settledOn());
        List<Reason> obstacles = obstacles(fund, course, approved);
        if (!obstacles.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "CANNOT_TAKE_BACK", obstacles);
        }
        Text title = Text.of("termination.withdrawalTitle", course.groundsOn());
        review.about(title, fund.page() + "/termination");
        review.needsSecondPerson(Text.of("fund.terminationSealed", approved.get(0)));
        review.shows(course.text());
        review.shows(Text.of("termination.feesCatchUp", course.groundsOn()));
        settlement.reverse(fund, approved.get(0), review);
        dealing.resume(fund, course.groundsOn(), review);
        if (fund.type() == FundType.CLOSED) {
            review.shows(Text.of("termination.decisionsStay"));
        }
        // Claims that were removed leave the books only while the fund winds up.
        claims.book(fund);
        approvals.withdraw(liquidations.kind(), fund.code(), fund.code());
        audit.record(Action.TAKEN_BACK, fund.code(), fund.code(), title);
    }

    /** The approved days start with the one that settled the fees. */
    private List<Reason> obstacles(Fund fund, Termination course, List<LocalDate> approved) {
        LocalDate settled = approved.get(0);
        List<Reason> reasons = new ArrayList<>(settlement.obstacles(fund, settled));
        if (!claims.all(fund).isEmpty()) {
            reasons.add(Reason.of("termination.hasClaims"));
        }
        approved.stream()
                .filter(day -> stoppedIncome(fund, day))
                .forEach(day -> reasons.add(Reason.of("termination.incomeStopped", day)));
        // Without the grounds, an audit pack has only that day's own word for where its fees ended.
        if (settled.isAfter(course.settledOn())
                && !FeeReserve.statesEnd(days.get(fund, settled).statement().lines())) {
            reasons.add(Reason.of("termination.endNotStated", settled));
        }
        return reasons;
    }

    private boolean stoppedIncome(Fund fund, LocalDate day) {
        IncomeRules income = fund.rulesOn(day).income();
        return income != null
                && income.stopsOnTermination() != null
                && day.getMonthValue() % 3 == 0
                && calendar.days().isLastOfMonth(day);
    }
}
