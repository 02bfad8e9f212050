package ru.pifos.market;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

/** However a bond's principal is labelled, split or corrected, it is repaid once. Rows are "kind,day of May 2022,amount" of a face of 1000. */
class SchedulesTest {

    private final String bond = TestFund.instrument("BOND", "RUB");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,11,1000            |                     | MATURITY 11 1000
            A,04,250 A,11,750    |                     | AMORTISATION 04 250;MATURITY 11 750
            A,04,250             |                     | AMORTISATION 04 250
            A,04,333.33 A,11,333.33 A,18,333.33 |      | AMORTISATION 04 333.33;AMORTISATION 11 333.33;MATURITY 18 333.33
            A,11,1778.11         |                     | MATURITY 11 1778.11
            M,04,250 A,11,750    |                     | AMORTISATION 04 250;MATURITY 11 750
            A,11,1000 M,11,1000  |                     | MATURITY 11 1000
            A,11,250 M,11,750    |                     | MATURITY 11 1000
            A,11,1000            | M,11,1000           | MATURITY 11 1000
            M,11,1000            | A,11,1000           | MATURITY 11 1000
            A,11,250             | M,11,750            | MATURITY 11 1000
            A,04,250 A,11,750    | M,12,750            | AMORTISATION 04 250;MATURITY 12 750
            A,04,250 M,31,750    | A,05,250            | AMORTISATION 05 250;MATURITY 31 750
            M,31,1000            | A,04,100 M,31,900   | AMORTISATION 04 100;MATURITY 31 900
            """)
    void principalIsRepaidOnceAndItsLastPartIsTheMaturity(String first, String second, String schedule) {
        load(first).ok();
        if (second != null) {
            load(second).ok();
        }

        assertThat(schedule()).isEqualTo(schedule);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,04,100  | A,11,300 M,11,900 | one payment or two
            A,11,500  | M,11,500          | one payment or two
            M,31,1000 | A,04,100          | would come to 1,100
            """)
    void whatWouldBeRepaidTwiceIsRefused(String first, String second, String cause) {
        load(first).ok();
        String before = schedule();

        assertThat(load(second).faults()).isNotEmpty().allMatch(fault -> fault.contains(cause));
        assertThat(schedule()).isEqualTo(before);
    }

    @Test
    void undoingARenamedRepaymentBringsTheOldOneBack() {
        load("A,11,1000").ok();
        OPERATOR.post("/uploads/" + load("M,12,1000").ok().get("id") + "/undo").ok();

        assertThat(schedule()).isEqualTo("MATURITY 11 1000");
    }

    /** The bond has 24 monthly coupons. */
    @ParameterizedTest
    @CsvSource({"24,,true", "20,,false", "5,,false", "23,,false", "24,24,true", "12,24,false"})
    void aReplyThatPagingHasCutOffIsRefused(int rows, Integer total, boolean whole) {
        LocalDate start = LocalDate.of(2021, 1, 15);
        String coupons = IntStream.range(0, rows)
                .mapToObj(i -> "[\"%s\", \"%s\", \"%s\", 1000, \"RUB\", 10]"
                        .formatted(bond, start.plusMonths(i), start.plusMonths(i + 1L)))
                .collect(Collectors.joining(","));
        String cursor = total == null
                ? ""
                : ", \"coupons.cursor\": {\"columns\": [\"INDEX\", \"TOTAL\"], \"data\": [[0, " + total + "]]}";

        Api.Reply reply = OPERATOR.upload("/imports/bond-schedules", """
                {"amortizations": {"columns": ["secid", "amortdate", "initialfacevalue", "faceunit", "value", "data_source"],
                                   "data": [["%s", "2023-01-15", 1000, "RUB", 1000, "amortization"]]},
                 "coupons": {"columns": ["secid", "startdate", "coupondate", "initialfacevalue", "faceunit", "value"], "data": [%s]}%s}""".formatted(bond, coupons, cursor));

        if (whole) {
            assertThat(reply.counts()).containsExactly(25, 0, 0, 0);
            assertThat(schedule()).endsWith("MATURITY 2023-01-15 1000");
        } else {
            assertThat(reply.faults()).singleElement().asString().contains("cut off", "limit=unlimited");
            assertThat(schedule()).isEmpty();
        }
    }

    /** The bond repays a quarter on 15 January of 2021 to 2024, and its last coupon is paid with the last. */
    @ParameterizedTest
    @CsvSource({
        "2021,2024,2024,1000,true",
        "2021,2022,2024,1000,false",
        "2021,2022,2022,1000,false",
        "2021,2022,2024,500,false",
        "2023,2024,2024,500,true"
    })
    void aReplyWhosePrincipalStopsEarlyIsRefused(int first, int last, int lastCoupon, int faceLeft, boolean whole) {
        String principal = IntStream.rangeClosed(first, last)
                .mapToObj(year -> "[\"%s\", \"%d-01-15\", 1000, %d, \"RUB\", 250]".formatted(bond, year, faceLeft))
                .collect(Collectors.joining(","));

        Api.Reply reply = OPERATOR.upload("/imports/bond-schedules", """
                {"amortizations": {"columns": ["secid", "amortdate", "initialfacevalue", "facevalue", "faceunit", "value"], "data": [%s]},
                 "coupons": {"columns": ["secid", "startdate", "coupondate", "initialfacevalue", "faceunit", "value"],
                             "data": [["%s", "2020-01-15", "%d-01-15", 1000, "RUB", 10]]}}""".formatted(principal, bond, lastCoupon));

        if (whole) {
            assertThat(reply.counts()).containsExactly(last - first + 2, 0, 0, 0);
        } else {
            assertThat(reply.faults()).singleElement().asString().contains("cut off", "amortizations");
            assertThat(schedule()).isEmpty();
        }
    }

    private Api.Reply load(String rows) {
        return TestFund.shared(
                "bond-schedules",
                bond,
                "instrument,currency,initial_face,kind,date,amount",
                Stream.of(rows.split(" +"))
                        .map(row -> "*,RUB,1000,"
                                + row.replace("A,", "AMORTISATION,2022-05-").replace("M,", "MATURITY,2022-05-"))
                        .toArray(String[]::new));
    }

    private String schedule() {
        return String.join(
                        ";", Api.rows(OPERATOR.items("/instruments/" + bond + "/schedule"), "kind", "date", "amount"))
                .replace("2022-05-", "");
    }
}
