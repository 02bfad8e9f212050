package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.payments.Settlement;
import ru.pifos.platform.Entities;
import ru.pifos.register.Splits;
import ru.pifos.rulebook.FilingRules;
import ru.pifos.rulebook.SuspensionRules;

/** The first step of a day. Issues come before redemptions, and each kind goes in the order of its dates. */
@Service
@Order(10)
@Transactional
class Dealing implements BookingStep {

    private final Settlement settlement;
    private final Refusals refusals;
    private final ReceiptMatcher matcher;
    private final Offers offers;
    private final Issuing issuing;
    private final Exchanges exchanges;
    private final Redeeming redeeming;
    private final Days days;
    private final Splits splits;
    private final Suspensions suspensions;
    private final ProductionCalendar calendar;
    private final Entities entities;

    Dealing(
            Settlement settlement,
            Refusals refusals,
            ReceiptMatcher matcher,
            Offers offers,
            Issuing issuing,
            Exchanges exchanges,
            Redeeming redeeming,
            Days days,
            Splits splits,
            Suspensions suspensions,
            ProductionCalendar calendar,
            Entities entities) {
        this.settlement = settlement;
        this.refusals = refusals;
        this.matcher = matcher;
        this.offers = offers;
        this.issuing = issuing;
        this.exchanges = exchanges;
        this.redeeming = redeeming;
        this.days = days;
        this.splits = splits;
        this.suspensions = suspensions;
        this.calendar = calendar;
        this.entities = entities;
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        book(fund, fund.openDay());
    }

    /** The open day's own money gets no units before the next day, and is not the fund's until then. */
    @Override
    public void bookBeforeApproval(Fund fund) {
        book(fund, Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay()));
    }

    private void book(Fund fund, LocalDate moneyThrough) {
        deal(fund, moneyThrough);
        entities.releaseAll(Application.class, Receipt.class);
    }

    private void deal(Fund fund, LocalDate moneyThrough) {
        // First, so that money which the bank has sent back is not dealt.
        settlement.book(fund);
        refusals.review(
                fund,
                Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay().minusDays(1)));
        // Issuing has a method of its own, so that a busy day's receipts are let go of before its redemptions are read.
        issue(fund, moneyThrough).ifPresent(day -> {
            entities.releaseAll(Application.class, Receipt.class);
            exchanges.credit(day);
            redeeming.redeem(day.resumed(ApplicationKind.REDEMPTION));
        });
    }

    /** Returns the day, if anything can be dealt on it. */
    private Optional<DealingDay> issue(Fund fund, LocalDate moneyThrough) {
        Offers.Sorted sorted = offers.sort(fund, matcher.matchDue(fund, moneyThrough));
        offers.sendBack(fund, sorted.rejected());
        if (fund.rules().purchase().filing().isByDecision() || fund.isOpening()) {
            return Optional.empty();
        }
        WorkingDays workingDays = calendar.days();
        // Nothing can be dealt at a unit value of zero or less. It waits, and the day's statement warns of it.
        Optional<DealingDay> dealt = days.pointBefore(fund, fund.openDay())
                .filter(point -> point.unitValue().signum() > 0)
                .map(point -> new DealingDay(
                        fund,
                        point,
                        workingDays.next(point.date()),
                        workingDays,
                        days,
                        splits.done(fund),
                        suspensions.of(fund)));
        dealt.ifPresent(day -> {
            // What is paid on an application within one window counts as one payment.
            boolean windowed = day.rules().purchase().filing().window().value() != FilingRules.Window.ANY_DAY;
            issuing.issue(
                    day.rules().suspension().money().value() == SuspensionRules.Waiting.RETURNED
                            ? day
                            : day.resumed(ApplicationKind.PURCHASE),
                    Offer.together(
                            sorted.kept().stream()
                                    .filter(offer ->
                                            !offer.ready().isAfter(day.last().date()))
                                    .toList(),
                            offer -> windowed ? List.of(offer.application(), offer.ready()) : offer));
        });
        return dealt;
    }
}
