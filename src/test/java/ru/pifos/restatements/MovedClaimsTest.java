package ru.pifos.restatements;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** A claim's date is corrected after 24 to 27 May 2021 are approved. The fund has a million roubles, and securities worth another. */
class MovedClaimsTest {

    private final String share = TestFund.instrument("SHARE", "RUB");
    private final String bond = TestFund.instrument("BOND", "RUB");

    /** The dividend is 7 on each of 10 000 shares. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            25 | 26 | 2021-05-25 2021-05-25 -70000.00 | 2000000 2000000 2070000 2070000
            26 | 25 | 2021-05-25 2021-05-25 70000.00  | 2000000 2070000 2070000 2070000
            25 | 27 | 2021-05-25 2021-05-26 -70000.00 | 2000000 2000000 2000000 2070000
            25 | 28 | 2021-05-25 2021-05-27 -70000.00 | 2000000 2000000 2000000 2000000
            28 | 26 | 2021-05-26 2021-05-27 70000.00  | 2000000 2000000 2070000 2070000
            """)
    void aDividendIsInErrorOnTheDaysBetween(int from, int to, String error, String navs) {
        TestFund fund = withDividendOn(from);

        dividend(to);

        assertThat(errors(fund, "navError")).containsExactly(error);
        assertThat(restated(fund)).isEqualTo(navs);
        assertThat(fund.navOn("2021-05-28")).isEqualTo("2070000.00");
        assertThat(errors(fund, "status")).singleElement().asString().endsWith("RESTATED");
        assertThat(fund.rows("receivables", "amount")).containsExactly("70000.00");
    }

    @Test
    void aDateThatIsPutBackClearsTheError() {
        TestFund fund = withDividendOn(25);
        dividend(26);
        fund.closeDay();
        assertThat(errors(fund, "status")).containsExactly("2021-05-25 2021-05-25 OPEN");

        dividend(25);

        assertThat(fund.rows("restatements/errors", "status")).containsExactly("CLEARED");
    }

    /** A thousand bonds are at par, so a repayment on any day leaves NAV as it was. */
    @ParameterizedTest
    @CsvSource({"AMORTISATION,500,25,26", "AMORTISATION,500,26,25", "MATURITY,1000,25,26", "MATURITY,1000,26,25"})
    void aRepaymentMovesBetweenTheBondAndTheClaim(String kind, int amount, int from, int to) {
        String row = "*," + kind + ",2021-05-%d,," + amount + ",RUB,1000";
        schedule(row.formatted(from));
        if (amount < 1000) {
            schedule("*,MATURITY,2021-11-25,,500,RUB,1000");
        }
        TestFund.shared(
                        "prices",
                        bond,
                        "SECID,BOARDID,NUMTRADES,VALUE,LEGALCLOSEPRICE,ACCINT,TRADEDATE",
                        IntStream.rangeClosed(24, 28)
                                .mapToObj(day -> "*,MAIN,50,900000,100,0,2021-05-" + day)
                                .toArray(String[]::new))
                .ok();
        TestFund fund = TestFund.holding(bond + ",1000,");
        fund.closeThrough("2021-05-27");

        schedule(row.formatted(to));

        assertThat(errors(fund, "navError")).containsExactly("2021-05-25 2021-05-25 0.00");
        assertThat(restated(fund)).isEqualTo("2000000 2000000 2000000 2000000");
        assertThat(fund.navOn("2021-05-28")).isEqualTo("2000000.00");
    }

    /** The coupon of 36.40 becomes one of 45.50 over 91 days, or 0.50 a day. It was paid as first announced, on the 25th. */
    @Test
    void aPaidCouponMovesWithItsNewAmount() {
        schedule("*,COUPON,2021-05-25,2021-02-24,36.40,RUB,1000", "*,COUPON,2021-08-25,2021-05-25,0,RUB,1000");
        TestFund.quote(bond, "2021-05-24,100");
        TestFund fund = TestFund.holding(bond + ",1000,");
        fund.load(Statement.settlement().credit("1", "2021-05-25", "36400.00", "7700000000", "Купон"))
                .ok();
        fund.closeThrough("2021-05-27");

        schedule("*,COUPON,2021-05-26,2021-02-24,45.50,RUB,1000", "*,COUPON,2021-08-25,2021-05-26,0,RUB,1000");

        assertThat(restated(fund)).endsWith("2045000 2045500 2045500");
        assertThat(fund.navOn("2021-05-28")).isEqualTo("2045500.00");
        assertThat(fund.rows("receivables", "amount", "settled")).containsExactly("45500.00 36400.00");
    }

    private TestFund withDividendOn(int day) {
        TestFund.quote(
                share,
                IntStream.rangeClosed(24, 28)
                        .mapToObj(each -> "2021-05-" + each + ",100")
                        .toArray(String[]::new));
        dividend(day);
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.closeThrough("2021-05-27");
        return fund;
    }

    private void dividend(int day) {
        TestFund.shared(
                        "corporate-actions",
                        share,
                        "instrument,kind,date,amount,currency",
                        "*,DIVIDEND,2021-05-" + day + ",7,RUB")
                .ok();
    }

    private void schedule(String... rows) {
        TestFund.shared("bond-schedules", bond, "instrument,kind,date,starts_on,amount,currency,initial_face", rows)
                .ok();
    }

    private static List<String> errors(TestFund fund, String field) {
        return fund.rows("restatements/errors", "startsOn", "endsOn", field);
    }

    /** Restates from 25 May, and gives each day's correct NAV in whole roubles. */
    private static String restated(TestFund fund) {
        String approval = Api.row(
                OPERATOR.post(fund.path + "/restatements", fields("reason=Ошибка;startsOn=2021-05-25"))
                        .ok(),
                "approvalId");
        CONTROLLER.post("/approvals/" + approval).ok();
        return String.join(" ", fund.rows("nav?as=corrected", "nav")).replace(".00", "");
    }
}
