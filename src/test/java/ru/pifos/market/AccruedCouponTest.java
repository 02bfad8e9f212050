package ru.pifos.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The coupon accrued on one bond. Expected figures are worked out by hand from the terms. */
class AccruedCouponTest {

    @ParameterizedTest
    @CsvSource({
        "2021-03-31,2021-06-11,72,71,71",
        "2021-03-31,2021-05-31,61,60,60",
        "2021-02-15,2021-05-31,105,106,105",
        "2021-01-30,2021-02-28,29,28,28",
        "2020-09-30,2021-03-31,182,180,180"
    })
    void daysAreCountedByTheConvention(LocalDate from, LocalDate to, long actual, long bondBasis, long eurobondBasis) {
        assertThat(Stream.of(DayCount.values()).map(count -> count.days(from, to)))
                .containsExactly(actual, bondBasis, eurobondBasis);
    }

    /** The period is from 15 February to 15 August 2021, 181 days, and the day is 31 May. The face is 1000. */
    @ParameterizedTest
    @CsvSource({
        // 25 × 106 / 180, 25 × 105 / 180 and 25 × 105 / 181.
        "USD,25,,THIRTY_360,14.722222222222",
        "USD,25,,THIRTY_E_360,14.583333333333",
        "USD,25,,ACTUAL,14.502762430939",
        "USD,25,,,14.722222222222",
        "RUB,25,,,14.50",
        // Only 30/360 makes 25 of 5%, and only actual days make 24.79 of it: 50 × 105 / 365.
        "RUB,25,5,,14.72",
        "RUB,24.79,5,,14.38",
        "CNY,24.79,5,,14.383561643836",
        // 4.375% gives 21.875, which the schedule has rounded: 21.875 × 106 / 180.
        "USD,21.88,4.375,,12.881944444444",
        "RUB,,5,,14.38"
    })
    void theScheduleAccruesByTheBondsOwnDayCount(
            String currency, BigDecimal coupon, BigDecimal rate, DayCount stated, BigDecimal accrued) {
        Bond bond = bond(currency, stated, coupon("2021-02-15", "2021-08-15", coupon, rate, currency, "1000"));

        assertThat(accrued(bond, "2021-05-31")).isEqualTo(accrued);
    }

    @Test
    void theExchangesFigureComesFirstAndItsEarlierOnesShowTheDayCount() {
        Bond bond = bond("USD", null, coupon("2021-02-15", "2021-08-15", new BigDecimal("25"), null, "USD", "1000"));
        // 25 × 102 / 181, where 30/360 would give 14.31.
        Price friday = row("2021-05-28", "14.09", "1000");

        assertThat(accrued(bond, "2021-05-28", friday)).isEqualTo("14.09");
        assertThat(accrued(bond, "2021-05-31", friday)).isEqualTo("14.502762430939");
    }

    @Test
    void aCouponOfLessThanACentAccruesAndIsPaidUnrounded() {
        ScheduleEvent coupon =
                coupon("2021-03-31", "2021-09-30", new BigDecimal("0.01"), new BigDecimal("7.5"), "USD", "1");
        Bond bond = bond(
                "USD",
                null,
                repayment("2021-03-31", "0.775", "USD", "1"),
                coupon,
                repayment("2030-03-31", "0.225", "USD", "1"));

        // 0.225 × 7.5% × 71 / 360, and × 180 / 360.
        assertThat(accrued(bond, "2021-06-11")).isEqualTo("0.003328125");
        assertThat(bond.paid(coupon, List::of)).contains(new BigDecimal("0.0084375"));
    }

    /** The face is 1500 on 12 March, 91 days into the period, and the coupon is 2.5% a year: 9.35. */
    @ParameterizedTest
    @CsvSource({"2.5,,2030-06-11,1700", ",9.25,2030-06-11,1700", ",,2024-06-11,1560", "2.5,,2030-06-11,1000"})
    void anIndexedCouponAccruesOnTheDaysFace(BigDecimal rate, String dayBefore, String matures, String repaid) {
        Bond bond = bond(
                "RUB",
                null,
                coupon("2023-12-12", "2024-06-11", new BigDecimal("19.45"), rate, "RUB", "1000"),
                repayment(matures, repaid, "RUB", "1000"));
        Price last = row("2024-03-11", dayBefore, "1500");

        assertThat(accrued(bond, "2024-03-12", last)).isEqualTo("9.35");
        assertThat(bond.faceOn(LocalDate.parse("2024-03-12"), List.of(last))
                        .orElseThrow()
                        .amount())
                .isEqualByComparingTo("1500");
    }

    @Test
    void anIndexedCouponWithNoFaceIsNotGuessed() {
        Bond bond = bond(
                "RUB",
                null,
                coupon("2023-12-12", "2024-06-11", new BigDecimal("19.45"), new BigDecimal("2.5"), "RUB", "1000"),
                repayment("2030-06-11", "1700", "RUB", "1000"));

        assertThat(bond.accruedOn(LocalDate.parse("2024-03-12"), List.of())).isEmpty();
    }

    @Test
    void aCouponThatTheExchangeTakesOutOnTheRecordDateIsStillOwed() {
        Bond bond = bond("RUB", null, coupon("2021-02-24", "2021-05-26", new BigDecimal("36.40"), null, "RUB", "1000"));

        assertThat(accrued(bond, "2021-05-25", row("2021-05-25", "0", "1000"))).isEqualTo("36.00");
        assertThat(accrued(bond, "2021-05-25", row("2021-05-25", "36.01", "1000")))
                .isEqualTo("36.01");
        assertThat(accrued(bond, "2021-05-26")).isEqualTo("0.00");
    }

    /** The schedule has neither the rate nor the earlier repayments: 0.225 × 7.5% × 180 / 360. */
    @Test
    void aRoundedForeignCouponIsPaidByTheExchangesRateAndFace() {
        ScheduleEvent coupon = coupon("2023-09-12", "2024-03-12", new BigDecimal("0.01"), null, "USD", "1");
        Price eve = row("2024-03-11", "0.0084", "0.225");
        eve.figures().put(Price.Figure.COUPONPERCENT, new BigDecimal("7.5"));

        assertThat(bond("USD", null, coupon).paid(coupon, () -> List.of(eve))).contains(new BigDecimal("0.0084375"));
    }

    @ParameterizedTest
    @CsvSource({"0,49", "0.27,49", "49.27,49.27"})
    void anUnsetCouponThatTheExchangeTakesOutStaysAtItsLastFigure(String quoted, String owed) {
        Bond bond = bond("RUB", null, coupon("2023-09-14", "2024-03-14", null, null, "RUB", "1000"));
        Price recordDate = row("2024-03-13", quoted, "1000");
        Price before = row("2024-03-12", "49", "1000");

        assertThat(accrued(bond, "2024-03-13", recordDate, before)).isEqualTo(owed);
        assertThat(bond.accruedInPrice(recordDate.date(), List.of(recordDate, before))
                        .map(Bond.PerBond::amount))
                .contains(new BigDecimal(quoted));
    }

    @Test
    void anUnsetCouponThatWasTakenOutBeforeAnyFigureIsNotZero() {
        Bond bond = bond("RUB", null, coupon("2023-09-14", "2024-03-14", null, null, "RUB", "1000"));

        assertThat(bond.accruedOn(LocalDate.parse("2024-03-13"), List.of(row("2024-03-13", "0", "1000"))))
                .isEmpty();
    }

    private static BigDecimal accrued(Bond bond, String day, Price... rows) {
        return bond.accruedOn(LocalDate.parse(day), List.of(rows)).orElseThrow().amount();
    }

    private static Bond bond(String currency, DayCount count, ScheduleEvent... schedule) {
        return new Bond(
                new Instrument("B", InstrumentKind.BOND, "B", "FIRM", "MAIN", currency, null, null, count, List.of()),
                Repayments.named(List.of(schedule)),
                null);
    }

    private static ScheduleEvent coupon(
            String start, String end, BigDecimal amount, BigDecimal rate, String currency, String face) {
        return new ScheduleEvent(
                "B",
                ScheduleEvent.Kind.COUPON,
                LocalDate.parse(end),
                LocalDate.parse(start),
                null,
                amount,
                currency,
                new BigDecimal(face),
                rate);
    }

    private static ScheduleEvent repayment(String date, String amount, String currency, String face) {
        return new ScheduleEvent(
                "B",
                ScheduleEvent.Kind.AMORTISATION,
                LocalDate.parse(date),
                null,
                null,
                new BigDecimal(amount),
                currency,
                new BigDecimal(face),
                null);
    }

    private static Price row(String date, String accrued, String face) {
        Map<Price.Figure, BigDecimal> figures = new HashMap<>(Map.of(Price.Figure.FACEVALUE, new BigDecimal(face)));
        Optional.ofNullable(accrued).ifPresent(given -> figures.put(Price.Figure.ACCINT, new BigDecimal(given)));
        return new Price("B", "MAIN", LocalDate.parse(date), figures, null, null);
    }
}
