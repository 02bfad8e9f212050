package ru.pifos.property;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** What an approved day rests on is changed or removed only with a second person, and its removal leaves the books right. */
class SealedRecordsTest {
    private static final Api ALONE = OPERATOR.alone();

    @Test
    void everyTableOfRealEstateIsGuardedOnceADayRestsOnIt() {
        TestFund fund = ClosedFunds.withHolders(ClosedFunds.described(ClosedFunds.rules(ClosedFunds.SAVVINSKIE)));
        String appraisal = "property=ЗД;appraiser=VALUER;document=1;date=2021-05-20;appraisedValue=";
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "properties",
                "code=ЗД;kind=BUILDING;address=Адрес;cadastralNumber=77:01:0001001:1;usefulArea=1000;area=");
        rows.put("appraisals", appraisal);
        rows.put("property-deals", "number=1;kind=OPENING;property=ЗД;signedOn=2020-01-10;date=2020-01-10;amount=");
        rows.put(
                "leases",
                "number=1;property=ЗД;tenant=TENANT;signedOn=2021-04-01;startsOn=2021-04-01;endsOn=2022-03-31;area=10;withVat=NO;payDay=10;rent=");
        rows.put("rent-changes", "lease=1;startsOn=2021-05-01;rent=");
        rows.put(
                "insurance",
                "number=1;property=ЗД;party=INSURER;signedOn=2021-01-11;startsOn=2021-01-11;endsOn=2022-01-10;deductible=0;sumInsured=");
        rows.put("appraisers", "appraiser=VALUER;date=2021-04-01;yearsInRow=12;revenue=");
        rows.forEach((kind, row) -> enter(fund, kind, row + "1200").ok());
        assertThat(ALONE.post(fund.path + "/records/appraisals", fields(appraisal + "1300"))
                        .status())
                .isNotEqualTo(202);
        fund.closeDay();

        rows.keySet().remove("property-deals");
        rows.forEach((kind, row) ->
                ALONE.post(fund.path + "/records/" + kind, fields(row + "1400")).held());
        Stream.of("appraisals", "rent-changes", "insurance", "appraisers")
                .forEach(kind -> remove(fund, kind).held());
        assertThat(fund.rows("records/appraisals", "appraisedValue")).containsExactly("1300.00");

        String next = appraisal.replace("05-20", "05-25");
        enter(fund, "appraisals", next + "13000").refused(409, "NEEDS_CONFIRMATION");
        enter(fund, "appraisals", next + "1350").ok();
        assertThat(remove(fund, "appraisals").status()).isNotEqualTo(202);
        assertThat(fund.rows("records/appraisals", "appraisedValue")).containsExactly("1300.00");
    }

    @Test
    void aConsentThatStaffEnterAsARowWaitsForASecondPerson() {
        TestFund fund = TestFund.running();

        ALONE.post(fund.path + "/records/consents", fields("deal=TRADE;number=1;date=2021-05-25;document=1"))
                .held();

        assertThat(fund.rows("records/consents", "number")).isEmpty();
    }

    @Test
    void removedBillsTransfersAndClaimsLeaveNothingBehind() {
        TestFund fund = TestFund.running();
        enter(fund, "invoices", "number=1;supplier=BANK;item=BANKING;amount=10;vat=0;date=2021-05-25")
                .ok();
        enter(
                        fund,
                        "transfers",
                        "number=1;date=2021-05-25;toAccount=BROKER-1;amount=700;fromAccount=" + TestFund.SETTLEMENT)
                .ok();
        enter(
                        fund,
                        "receivables",
                        "number=1;debtor=FIRM;amount=5;currency=RUB;ground=Долг;date=2021-05-25;dueOn=2021-05-28")
                .ok();
        assertThat(fund.navOn("2021-05-25")).isEqualTo("999995.00");

        Stream.of("invoices", "transfers", "receivables")
                .forEach(kind -> CONTROLLER
                        .post("/approvals/" + remove(fund, kind).held())
                        .ok());

        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("1000000.00 0.00");
        assertThat(fund.rows("payments", "status")).containsExactly("CANCELLED", "CANCELLED");
    }

    /** 365 000 at 10% earns 100 a day, and at 1% it earns 10. */
    @ParameterizedTest
    @CsvSource({"DEPOSIT,1000010.00,1000200.00", "LOAN,999990.00,999800.00"})
    void aContractsEarlyEndIsTakenBackUntilItsMoneyIsPaid(String kind, String ended, String running) {
        TestFund fund = TestFund.running();
        enter(
                        fund,
                        "contracts",
                        "number=D;counterparty=BANK;startsOn=2021-05-25;endsOn=2021-08-25;amount=365000;annualRate=10;kind="
                                + kind + ";account=" + TestFund.SETTLEMENT)
                .ok();
        enter(fund, "contract-ends", "number=D;endedOn=2021-05-26;earlyRate=1").ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo(ended);

        CONTROLLER.post("/approvals/" + remove(fund, "contract-ends").held()).ok();

        assertThat(fund.navOn("2021-05-27")).isEqualTo(running);
        assertThat(List.of(fund.balance("RECEIVABLES"), fund.balance("DEBTS_DUE")))
                .containsOnly("0.00");
        JsonNode restated = OPERATOR.post(fund.path + "/restatements", fields("startsOn=2021-05-26;reason=Ошибка"))
                .ok();
        assertThat(Api.rows(restated.get("days").valueStream().toList(), "nav"))
                .containsExactly(kind.equals("DEPOSIT") ? "1000100.00" : "999900.00", running);
    }

    private static Api.Reply remove(TestFund fund, String kind) {
        return ALONE.send("DELETE", fund.path + "/records/" + kind + "/" + fund.lastId("records/" + kind), Map.of());
    }
}
