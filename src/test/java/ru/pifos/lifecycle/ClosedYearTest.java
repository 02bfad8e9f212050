package ru.pifos.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.TENANT_INN;
import static ru.pifos.support.ClosedFunds.appraise;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.convene;
import static ru.pifos.support.ClosedFunds.decide;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.pay;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.ClosedFunds.receive;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.vote;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.DEALER_INN;
import static ru.pifos.support.TestFund.FIRM_INN;
import static ru.pifos.support.TestFund.unique;

import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.TestFund;

/**
 * Fourteen months of each closed fund, without fees. The figures come from a separate calculation in which NAV is 4.1 billion, plus 30
 * million of rent a month by the day, plus 200 million of revaluation from 25 November, plus the new money, less the income accrued.
 */
class ClosedYearTest {
    private TestFund fund;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            savvinskie-palaty | 998000031 | 10 | 2022-07-25 | 2022-07-26 | 136000000.00,108000000.00,148001936.99,108000000.00,108000000.00 | 81339982.00 | 20000968.50 | 338674165.50,51314267.50,24630848.40
            rvm-megapolis     | 998000032 | 1  | 2022-07-31 | 2022-08-02 | 27000000.00,81000000.00,80999999.98,80999999.98,80999999.98    | 83520001.20 | 20680967.85 | 360331399.73,54595666.63,26205919.98
            """)
    void fromFormationToAPartialRedemption(
            String rulebook,
            String innBody,
            int times,
            String listDate,
            String redeemedOn,
            String income,
            String dissenter,
            String newMoney,
            String partial) {
        String person = unique("HOLDER");
        String inn = CheckDigits.completeInn(innBody + "0");
        OPERATOR.post("/parties", Map.of("code", person, "kind", "PERSON", "name", "Несогласная", "inn", inn))
                .ok();
        form(rulebook, person, inn);
        buyAndLet();

        String meeting = through("2021-06-30", () -> convene(fund, "2021-07-01", "2021-07-30"));
        vote(fund, "FIRM,2021-07-29,1,", "DEALER,2021-07-29,1,", person + ",2021-07-29,,1")
                .ok();
        decide(fund, meeting + "/minutes", "date=2021-08-02");
        String dissent = through(
                "2021-07-30", () -> decide(fund, "rounds", "kind=DISSENT;number=Н-1;meeting=1;disclosedOn=2021-08-16"));
        fund.applications(
                        "Г-4,REDEMPTION,2021-08-30,%s,P-1,OFFICE,%d,".formatted(person, 820 * times),
                        "П-5,PURCHASE,2021-08-31,FIRM,F-1,OFFICE,,")
                .ok();
        pay(fund, "П-5,2021-09-10,100000000," + FIRM_INN);
        through("2021-09-13", () -> decide(fund, "rounds/" + dissent + "/allotment", "date=2021-09-14"));

        String additional = through(
                "2021-09-30",
                () -> decide(
                        fund,
                        "rounds",
                        "kind=ADDITIONAL;number=Д-1;decidedOn=2021-10-01;disclosedOn=2021-10-01;startsOn=2021-10-11;holdersPayBy=2021-10-25;othersPayBy=2021-10-25;units="
                                + 410 * times));
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,units,qualification",
                        "П-6,PURCHASE,2021-10-11,BORIS,B-1,OFFICE,,PASSED",
                        "П-7,PURCHASE,2021-10-12,DEALER,D-1,OFFICE," + 410 * times + ",",
                        "П-8,PURCHASE,2021-10-25,FIRM,F-1,OFFICE," + 205 * times + ",")
                .ok();
        pay(
                fund,
                "П-6,2021-10-11,2000000," + BORIS_INN,
                "П-7,2021-10-12,50000000," + DEALER_INN,
                "П-8,2021-10-25,25000000," + FIRM_INN);
        through("2021-10-25", () -> decide(fund, "rounds/" + additional + "/allotment", "date=2021-10-26"));

        through(
                "2022-06-30",
                () -> decide(fund, "partial-redemptions", "percent=10;disclosedOn=2022-07-01;listDate=" + listDate));
        through(listDate, () -> "");

        assertThat(fund.rows("distributions", "accrued")).containsExactly(income.split(","));
        assertThat(fund.dealt().subList(3, 7))
                .containsExactly(
                        "2021-09-14 REDEMPTION Г-4 %d.00000 %s 0.00".formatted(820 * times, dissenter),
                        "2021-09-14 ISSUE П-5 %d.00000 %s 0.00".formatted(820 * times, dissenter),
                        "2021-10-26 ISSUE П-7 %d.00000 %s 0.00".formatted(205 * times, newMoney),
                        "2021-10-26 ISSUE П-8 %d.00000 %s 0.00".formatted(205 * times, newMoney));
        assertThat(fund.rows("register/entries", "date", "kind", "amount").subList(7, 10))
                .containsExactlyInAnyOrder(Stream.of(partial.split(","))
                        .map(amount -> redeemedOn + " PARTIAL_REDEMPTION " + amount)
                        .toArray(String[]::new));
        assertThat(fund.rows("applications", "number", "status")).contains("Г-4 PAID", "П-6 LAPSED");
        assertThat(fund.paymentDeadlines("kind", "subject", "due", "status"))
                .contains("REDEMPTION_PAYMENT Г-4 2021-09-30 MET");
        assertThat(fund.rows("bank-lines", "status")).containsOnly("RECEIPT", "MATCHED");
        assertThat(fund.rows("nav", "date"))
                .allSatisfy(day -> assertThat(OPERATOR.get(fund.path + "/days/" + day + "/seal")
                                .ok()
                                .get("intact")
                                .asBoolean())
                        .isTrue());
    }

    private void form(String rulebook, String person, String inn) {
        fund = described(rules(rulebook).replace("2007-03-05", "2021-05-26").replace("2007-05-31", "2021-08-31"))
                .with("formedOn", null)
                .with("openingDate", null)
                .with("registeredOn", "2021-05-11")
                .create();
        fund.table(
                        "applications",
                        "number,kind,date,party,account,channel,qualification",
                        "П-1,PURCHASE,2021-05-26,FIRM,F-1,OFFICE,",
                        "П-2,PURCHASE,2021-05-26,DEALER,D-1,OFFICE,",
                        "П-3,PURCHASE,2021-05-26," + person + ",P-1,OFFICE,QUALIFIED")
                .ok();
        pay(
                fund,
                "П-1,2021-05-27,3280000000," + FIRM_INN,
                "П-2,2021-05-27,492000000," + DEALER_INN,
                "П-3,2021-05-27,328000000," + inn);
        fund.formation("ISSUE", "2021-05-27").ok();
        fund.formation("COMPLETE", "2021-05-27").ok();
        fund.closeDay();
    }

    private void buyAndLet() {
        building(fund, "ЗД", "");
        enter(
                        fund,
                        "property-deals",
                        "number=ДКП-1;kind=PURCHASE;property=ЗД;counterparty=SELLER;signedOn=2021-05-28;date=2021-05-31;amount=4000000000;vat=0;dueOn=2021-05-31")
                .ok();
        appraise(fund, "ЗД,2021-05-27,4000000000", "ЗД,2021-11-25,4200000000", "ЗД,2022-05-20,4200000000")
                .ok();
        enter(
                        fund,
                        "leases",
                        "number=А-1;property=ЗД;tenant=TENANT;signedOn=2021-06-01;startsOn=2021-06-01;endsOn=2024-05-31;area=900;rent=30000000;withVat=YES;payDay=10")
                .ok();
    }

    /** Approves the days through this one, with the bank's part played, and then does the next thing. */
    private String through(String date, Supplier<String> next) {
        String day;
        do {
            day = fund.openDay();
            if (day.compareTo("2021-06") > 0
                    && fund.rows("nav", "date").stream()
                            .noneMatch(Pattern.compile(day.substring(0, 7)).asPredicate())) {
                receive(fund, day.substring(0, 8) + "10", "36000000", TENANT_INN);
            }
            payAll(fund, day);
            fund.closeDay();
        } while (day.compareTo(date) < 0);
        return next.get();
    }
}
