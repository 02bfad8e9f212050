package ru.pifos.trading;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** The fund holds a million roubles and 100 bonds, whose coupon of 36.40 grows by 0.40 a day and falls due on 26 May. */
class BondsTest {

    private static final String COUPON = "*,COUPON,2021-05-26,2021-02-24,36.40,RUB,1000";
    private static final String NEXT = "*,COUPON,2021-08-25,2021-05-26,36.40,RUB,1000";

    private final String bond = TestFund.instrument("BOND", "RUB");

    @ParameterizedTest
    @CsvSource({"2021-05-24,19.47", "2021-06-11,22.88", "2021-02-10,0.00", "2021-02-11,0.19", "2021-08-10,34.22"})
    void theAccruedCouponIsTheExchangesOwnFigure(String date, String amount) {
        // The terms of OFZ 46020, in the layout of the exchange's reply.
        OPERATOR.upload("/imports/bond-schedules", """
            {"coupons": {"columns": ["secid", "coupondate", "recorddate", "startdate", "initialfacevalue", "faceunit", "value"],
                         "data": [["%s", "2021-08-11", "2021-08-10", "2021-02-10", 1000, "SUR", 34.41]]},
             "offers": {"columns": ["secid", "offerdate", "facevalue", "faceunit", "price"],
                        "data": [["%1$s", "0000-00-00", 1000, "RUB", 100], ["%1$s", "2022-02-09", 1000, "RUB", 100]]}}""".formatted(bond)).ok();

        assertThat(Api.row(
                        OPERATOR.get("/instruments/" + bond + "/accrued-coupon?date=" + date)
                                .ok(),
                        "amount"))
                .isEqualTo(amount);
        assertThat(Api.rows(OPERATOR.items("/instruments/" + bond + "/schedule"), "kind", "date"))
                .containsExactly("COUPON 2021-08-11", "OFFER 2022-02-09");
        OPERATOR.get("/instruments/" + bond + "/accrued-coupon?date=2021-08-12").refused(422, "MISSING_INPUTS");
    }

    @Test
    void aCouponBecomesAClaimOnItsDateAndTheStatementClearsIt() {
        TestFund fund = open(COUPON, NEXT);
        fund.closeThrough("2021-05-26");
        assertThat(schedule(COUPON, NEXT).counts()).containsExactly(0, 0, 2, 0);
        assertThat(fund.rows("receivables", "kind", "amount", "settled", "dueOn"))
                .containsExactly("COUPON 3640.00 0.00 2021-05-26");

        fund.load(Statement.settlement().credit("1", "2021-05-27", "3640.00", "7700000000", "Купон"))
                .ok();
        fund.closeDay();

        assertThat(fund.rows("nav", "nav")).containsExactly("1103560.00", "1103600.00", "1103640.00", "1103680.00");
        assertThat(fund.rows("receivables", "settled")).containsExactly("3640.00");
        assertThat(fund.balance("CASH")).isEqualTo("1003640.00");
        assertThat(fund.balance("COUPON_INCOME")).isEqualTo("-120.00");
    }

    @Test
    void theCouponGoesToWhoeverIsSettledOnTheRecordDate() {
        TestFund fund = open(COUPON, NEXT);
        fund.trades("1,2021-05-25,2021-05-26,SELL,%s,40,40000,0,BROKER-1".formatted(bond))
                .ok();

        // The sale settles on the coupon date and so has no coupon in its price. It must cost the fund nothing on
        // either day.
        assertThat(fund.navOn("2021-05-25")).isEqualTo("1103600.00");
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1103640.00");
        assertThat(fund.rows("receivables", "amount")).containsExactly("3640.00");
    }

    @Test
    void aSaleOfAllOnTheRecordDateLeavesCouponAndPrincipalToTheFund() {
        TestFund fund =
                open(COUPON, NEXT, "*,AMORTISATION,2021-05-26,,250,RUB,1000", "*,MATURITY,2021-08-25,,750,RUB,1000");
        fund.trades("1,2021-05-25,2021-05-26,SELL,%s,100,75000,0,BROKER-1".formatted(bond))
                .ok();
        fund.closeThrough("2021-05-26");

        assertThat(fund.rows("nav", "nav")).containsExactly("1103560.00", "1103600.00", "1103640.00");
        assertThat(fund.balance("REALISED_RESULT")).isEqualTo("-2000.00");
    }

    @Test
    void principalIsRepaidInPartsAndEachTakesItsShareOfCost() {
        TestFund fund = open(
                COUPON,
                "*,COUPON,2021-05-28,2021-05-26,0.60,RUB,1000",
                "*,AMORTISATION,2021-05-26,,250,RUB,1000",
                "*,MATURITY,2021-05-28,,750,RUB,1000");

        assertThat(fund.navOn("2021-05-26")).isEqualTo("1103640.00");
        assertThat(fund.navOn("2021-05-28")).isEqualTo("1103700.00");
        assertThat(fund.rows("receivables", "kind", "amount"))
                .containsExactlyInAnyOrder(
                        "COUPON 3640.00", "PRINCIPAL 25000.00", "COUPON 60.00", "PRINCIPAL 75000.00");
        assertThat(fund.rows("realised", "proceeds", "cost", "result"))
                .containsExactly("25000.00 24500.00 500.00", "75000.00 73500.00 1500.00");
        assertThat(fund.balance("SECURITIES")).isEqualTo("0.00");
        assertThat(fund.balance("COUPON_INCOME")).isEqualTo("-140.00");
    }

    @Test
    void aFloatersCouponIsEstimatedUntilTheFinalReportAndThenOnlyTheDifferenceIsBooked() {
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,ACCINT,COUPONVALUE",
                        "*,MAIN,2021-05-24,100,8.90,0",
                        "*,MAIN,2021-05-25,100,9.00,0")
                .ok();
        String preliminary = "*,COUPON,2021-05-26,2021-02-24,,RUB,1000";
        TestFund fund = open(preliminary, NEXT);
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1100900.00");

        assertThat(schedule("*,COUPON,2021-05-26,2021-02-24,9.10,RUB,1000").counts())
                .containsExactly(0, 1, 0, 0);
        assertThat(schedule(preliminary).counts()).containsExactly(0, 0, 1, 0);

        assertThat(fund.navOn("2021-05-27")).isEqualTo("1100950.00");
        assertThat(fund.rows("receivables", "amount")).containsExactly("910.00");
    }

    @Test
    void aFloatersSaleLeavesTheExchangesCouponOutOfItsResult() {
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,ACCINT,COUPONVALUE",
                        "*,MAIN,2021-05-24,100,8.90,0",
                        "*,MAIN,2021-05-25,100,9.00,0")
                .ok();
        TestFund fund = open("*,COUPON,2021-06-24,2021-02-24,,RUB,1000");
        fund.trades("1,2021-05-25,2021-05-26,SELL,%s,40,40364,0,BROKER-1".formatted(bond))
                .ok();
        fund.closeDay();
        // The trade day's 9.00 stands in until the settlement day's 9.10 is known. The 40 bonds cost 980 each.
        assertThat(fund.rows("realised", "proceeds", "result")).containsExactly("40004.00 804.00");
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,ACCINT,COUPONVALUE",
                        "*,MAIN,2021-05-26,100,9.10,0")
                .ok();
        fund.closeDay();
        assertThat(fund.rows("realised", "proceeds", "result")).containsExactly("40000.00 800.00");
        assertThat(fund.balance("REALISED_RESULT")).isEqualTo("-800.00");
    }

    @Test
    void aCouponThatNothingGivesStopsTheDay() {
        TestFund fund = open(
                COUPON, "*,COUPON,2021-05-28,2021-05-26,,RUB,1000", "*,COUPON,2021-08-25,2021-05-28,35.60,RUB,1000");
        fund.closeThrough("2021-05-26");

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains("no accrued coupon for " + bond);
    }

    @Test
    void anOfferIsAnnouncedThirtyDaysAheadAndRepaysNothingByItself() {
        TestFund fund = open(COUPON, NEXT, "*,OFFER,2021-06-25,,100,RUB,1000");

        assertThat(Api.row(fund.closeDay(), "warnings")).doesNotContain("offer");
        assertThat(Api.row(fund.closeDay(), "warnings")).contains("an offer on 25.06.2021");
        assertThat(fund.rows("cash-forecast", "days/0/balance")).containsExactly("1000000.00");
    }

    @Test
    void aDefaultEndsTheAccrualAndLaterPayments() {
        TestFund fund = open(COUPON, NEXT, "*,MATURITY,2021-05-28,,1000,RUB,1000");
        TestFund.shared("corporate-actions", bond, "instrument,kind,date", "*,DEFAULT,2021-05-26")
                .ok();
        TestFund.quote(bond, "2021-05-27,20");

        assertThat(fund.navOn("2021-05-31")).isEqualTo("1023640.00");
        assertThat(fund.rows("receivables", "kind", "amount")).containsExactly("COUPON 3640.00");
    }

    @Test
    void aForeignFaceIsConvertedAndItsCouponMayBePaidInRoubles() {
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QBA,70\n2021-05-27,QBA,80\n")
                .ok();
        TestFund fund = open(Stream.of(COUPON, NEXT, "*,MATURITY,2021-08-25,,1000,RUB,1000")
                .map(row -> row.replace("RUB", "QBA"))
                .toArray(String[]::new));
        assertThat(fund.navOn("2021-05-26")).isEqualTo("8254800.00");

        fund.load(Statement.settlement().credit("1", "2021-05-27", "290000.00", "7700000000", "Купон"))
                .ok();
        OPERATOR.post(
                        fund.path + "/bank-lines/" + fund.lastId("bank-lines") + "/classification",
                        Map.of("kind", "RECEIVABLE", "receivable", fund.lastId("receivables"), "closes", true))
                .ok();

        // 100 × (1000 + 0.40) × 80, and the cash.
        assertThat(fund.navOn("2021-05-27")).isEqualTo("9293200.00");
        assertThat(fund.balance("RECEIVABLES")).isEqualTo("0.00");
    }

    @Test
    void aScheduleOfAnUnknownBondOrWithoutAPeriodIsRefused() {
        assertThat(schedule("*,COUPON,2021-05-26,,36.40,RUB,1000", "NOBODY,MATURITY,2021-05-26,,1000,RUB,1000")
                        .faults())
                .containsExactly(
                        "2 starts_on A coupon needs the start of its period, before its date.",
                        "3 instrument There is no bond NOBODY among the instruments.");
    }

    @Test
    void aBondWithNoScheduleStopsTheDayOnWhichItPays() {
        history("24,35.60,1000", "25,36.00,1000", "26,0,750");
        TestFund fund = TestFund.holding(bond + ",100,98000");
        fund.closeDay();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains(bond + " paid a coupon between 25.05.2021 and 26.05.2021", "the face of " + bond + " fell");

        schedule(COUPON, "*,AMORTISATION,2021-05-26,,250,RUB,1000").ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1103640.00");
    }

    @Test
    void aBondWithNoScheduleThatWasSoldOnTheRecordDateIsStillOwedItsCoupon() {
        history("24,35.60,1000", "25,36.00,1000", "26,0,1000");
        TestFund fund = TestFund.holding(bond + ",100,98000");
        fund.trades("1,2021-05-25,2021-05-26,SELL,%s,100,100000,0,BROKER-1".formatted(bond))
                .ok();
        fund.closeDay();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains(bond + " paid a coupon");
    }

    @Test
    void aTradeWhoseCouponNothingGivesStopsTheDay() {
        history("24,35.60,1000");
        TestFund fund = TestFund.holding(bond + ",100,98000");
        fund.trades("1,2021-05-25,2021-05-25,SELL,%s,100,103600,0,BROKER-1".formatted(bond))
                .ok();
        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains("accrued coupon in trade 1 in " + bond);

        schedule(COUPON).ok();
        fund.closeDay();

        assertThat(fund.rows("realised", "proceeds", "result")).containsExactly("100000.00 2000.00");
    }

    @Test
    void aForeignCouponComesOutOfARoublePriceAtTheRate() {
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QSC,70\n").ok();
        TestFund fund = open(COUPON.replace("RUB", "QSC"));
        // 10 × (1000 + 36.00) × 70.
        fund.trades("1,2021-05-25,2021-05-25,SELL,%s,10,725200,0,BROKER-1".formatted(bond))
                .ok();
        fund.closeDay();

        assertThat(fund.rows("realised", "proceeds")).containsExactly("700000.00");
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aMaturityWithoutItsLastCouponStopsTheDay(boolean early) {
        history("24,35.60,1000", "25,36.00,1000");
        if (early) {
            schedule("*,COUPON,2021-06-24,2021-02-24,48.00,RUB,1000").ok();
        }
        TestFund fund = open("*,MATURITY,2021-05-26,,1000,RUB,1000");
        fund.closeDay();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains(bond + " matures on 26.05.2021 with an accrued coupon of 36 RUB");

        schedule(COUPON).ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1103640.00");
    }

    @Test
    void aCouponOfLessThanHasAccruedStopsTheDay() {
        history("24,35.60,1000", "25,36.00,1000", "26,0,1000");
        TestFund fund = open(COUPON.replace("36.40", "0"), NEXT);
        fund.closeDay();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains("coupon of " + bond + " on 26.05.2021 as 0, and the exchange had already accrued 36 RUB");

        schedule(COUPON).ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1103640.00");
    }

    @Test
    void anIndexedBondIsNotRepaidAtTheFaceOfAnOldSchedule() {
        history("24,18.50,1499.8", "25,18.60,1500");
        TestFund fund = open("*,COUPON,2021-05-26,2020-11-25,17.45,RUB,1000", "*,MATURITY,2021-05-26,,1400,RUB,1000");
        fund.closeDay();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS"))
                .contains("as 17.45, and the exchange had already accrued 18.6", "last indexed face is 1,500");

        schedule("*,COUPON,2021-05-26,2020-11-25,18.70,RUB,1000", "*,MATURITY,2021-05-26,,1500.2,RUB,1000")
                .ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1151890.00");
    }

    @Test
    void anUnsetCouponStaysInNavFromItsRecordDateToItsPayment() {
        history("24,49,1000", "25,0,1000", "26,0,1000", "27,0,1000");
        TestFund.shared(
                        "bond-schedules",
                        bond,
                        "instrument,kind,date,starts_on,record_date,currency,initial_face",
                        "*,COUPON,2021-05-27,2020-11-27,2021-05-25,RUB,1000")
                .ok();
        TestFund fund = TestFund.holding(bond + ",100,98000");
        fund.closeThrough("2021-05-27");

        assertThat(fund.rows("nav", "nav")).hasSize(4).containsOnly("1104900.00");
    }

    @Test
    void aRepaymentOfAllTheFaceThatIsLeftIsTheMaturity() {
        history("24,35.60,250", "25,36.00,250");
        schedule(COUPON, "*,AMORTISATION,2021-05-26,,250,RUB,1000").ok();
        TestFund fund = TestFund.holding(bond + ",100,98000");

        assertThat(fund.navOn("2021-05-27")).isEqualTo("1028640.00");
        assertThat(fund.lines("2021-05-26", "subject")).doesNotContain(bond);
        assertThat(fund.rows("realised", "proceeds", "cost")).containsExactly("25000.00 98000.00");
    }

    @Test
    void aFaceThatTheExchangeLowersOnTheRecordDateIsNotAllThatWasLeft() {
        history("24,35.60,500", "25,36.00,250");
        schedule(COUPON, "*,AMORTISATION,2021-05-26,,250,RUB,1000").ok();

        assertThat(Api.rows(OPERATOR.items("/instruments/" + bond + "/schedule"), "kind"))
                .containsExactly("COUPON", "AMORTISATION");
    }

    @Test
    void aForeignCouponThatTheScheduleRoundsIsClaimedByTheExchangesRate() {
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QSF,70\n").ok();
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,TRADEDATE,LEGALCLOSEPRICE,FACEVALUE,COUPONPERCENT",
                        "*,MAIN,2021-05-24,100,0.225,7.5")
                .ok();
        schedule("*,COUPON,2021-05-25,2020-11-25,0.01,QSF,1").ok();
        TestFund fund = TestFund.holding(bond + ",1000000,");
        fund.closeDay();

        // 1 000 000 × 0.225 × 7.5% × 180 / 360.
        assertThat(fund.rows("receivables", "amount")).containsExactly("8437.50");
    }

    /** Each is "day of May 2021,accrued coupon,face", at par. */
    private void history(String... rows) {
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,LEGALCLOSEPRICE,TRADEDATE,ACCINT,FACEVALUE",
                        Stream.of(rows).map(row -> "*,MAIN,100,2021-05-" + row).toArray(String[]::new))
                .ok();
    }

    private TestFund open(String... events) {
        schedule(events).ok();
        TestFund.quote(bond, "2021-05-24,100");
        return TestFund.holding(bond + ",100,98000");
    }

    private Api.Reply schedule(String... rows) {
        return TestFund.shared(
                "bond-schedules", bond, "instrument,kind,date,starts_on,amount,currency,initial_face", rows);
    }
}
