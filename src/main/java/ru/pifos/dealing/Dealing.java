package ru.pifos.dealing;

import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.payments.Settlement;

/** The first step of a day. Issues come before redemptions, and each kind goes in the order of its dates. */
@Service
@Order(10)
@Transactional
class Dealing implements BookingStep {

    private final Settlement settlement;
    private final ReceiptMatcher matcher;
    private final Issuing issuing;
    private final Redeeming redeeming;
    private final Days days;
    private final ProductionCalendar calendar;

    Dealing(
            Settlement settlement,
            ReceiptMatcher matcher,
            Issuing issuing,
            Redeeming redeeming,
            Days days,
            ProductionCalendar calendar) {
        this.settlement = settlement;
        this.matcher = matcher;
        this.issuing = issuing;
        this.redeeming = redeeming;
        this.days = days;
        this.calendar = calendar;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        // First, so that money which the bank has sent back is not dealt.
        settlement.book(fund);
        WorkingDays workingDays = calendar.days();
        List<Issuing.Paid> included = issuing.sortOut(fund, matcher.match(fund, fund.openDay()), workingDays);
        Optional<NavPoint> last = fund.isOpening() ? Optional.empty() : days.pointBefore(fund, fund.openDay());
        // Nothing can be dealt at a unit value of zero or less. It waits, and the day's statement warns of it.
        last.filter(point -> point.unitValue().signum() > 0).ifPresent(point -> {
            DealingDay day = new DealingDay(fund, point, workingDays.next(point.date()), workingDays, days);
            issuing.issue(
                    day,
                    included.stream()
                            .filter(paid -> !paid.ready().isAfter(point.date()))
                            .toList());
            redeeming.redeem(day);
        });
    }
}
