package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.support.Invariants;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** Values that the database cannot hold, whether they are typed or worked out. */
class OversizedValuesTest {
    private static final String LARGEST_TYPED = "999999999999999";

    @Test
    void aTypedSumIsRefusedByItsRowAndColumn() {
        assertThat(OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-24,QZA,1000000000000000\n")
                        .faults())
                .containsExactly("2 rate The number “1000000000000000” is too large.");
    }

    @Test
    void aPriceThatMakesALineTooLargeStopsTheDayByNameUntilItIsCorrected() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        TestFund fund = TestFund.holding(share + ",10000,1000000");

        for (String day : List.of("25.05.2021", "24.05.2021")) {
            TestFund.quote(share, day + "," + LARGEST_TYPED);

            assertThat(fund.calculate().refused(422, "FIGURE_TOO_LARGE"))
                    .contains(share, " on " + day, "9,999,999,999,999,990,000.00");
            OPERATOR.get(fund.path + "/checklist").ok();
            TestFund.quote(share, day + ",100");
        }

        assertThat(fund.navOn("2021-05-25")).isEqualTo("2000000.00");
    }

    @Test
    void aRateThatMakesAPostingOrABalanceTooLargeIsRefusedByName() {
        String share = TestFund.instrument("SHARE", "QZB");
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));
        fund.brokerAccount("BROKER-QZB", "QZB");
        rate("2021-05-24", "1");
        fund.create().opened("BROKER-QZB,0,");
        TestFund.quote(share, "2021-05-25,1");
        fund.trades(
                        "1,2021-05-25,2021-05-27,BUY," + share + ",1000,1000,0,BROKER-QZB",
                        "2,2021-05-25,2021-05-27,BUY," + share + ",1001,1001,0,BROKER-QZB")
                .ok();

        rate("2021-05-25", LARGEST_TYPED);
        assertThat(fund.calculate().refused(422, "FIGURE_TOO_LARGE")).contains(share, "1,000,999,999,999,998,999.00");
        rate("2021-05-25", "600000000000000");
        assertThat(fund.calculate().refused(422, "FIGURE_TOO_LARGE"))
                .contains("An account’s balance", share, "600,600,000,000,000,000.00");
        rate("2021-05-25", "1");

        assertThat(fund.navOn("2021-05-25")).isEqualTo("1000000.00");
        Invariants.check(Pifos.jdbc(), fund.code);
    }

    @Test
    void anyOtherFigureIsNamedByItsColumn() {
        assertThatThrownBy(() -> BulkInsert.into("lot", List.of(Money.of("1000000000000000000")))
                        .column("cost", "numeric", cost -> cost)
                        .run(Pifos.jdbc()))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.reasons()
                                        .get(0)
                                        .text()
                                        .parts()
                                        .get(0)
                                        .value())
                                .isEqualTo("lot.cost"));
    }

    @Test
    void aNulInAParameterIsRefusedByName() {
        assertThat(OPERATOR.get(TestFund.running().path + "/account-card?account=CASH&subject=a%00b")
                        .refused(422, "INVALID_INPUT"))
                .isEqualTo("The parameter subject holds a NUL character. Remove it.");
    }

    @Test
    void aNulInARulebookIsLeftOut() {
        String yaml = Rulebooks.yaml("raiffeisen-metals").replaceFirst("(?m)^name: .*", "name: \"Ze\\\\0ro\"");

        assertThat(Rulebook.parse(yaml, 1).name()).isEqualTo("Zero");
    }

    private static void rate(String date, String rate) {
        OPERATOR.upload("/imports/rates?confirm=true", "date,code,rate\n" + date + ",QZB," + rate + "\n")
                .ok();
    }
}
