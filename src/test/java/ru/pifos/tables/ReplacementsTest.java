package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BROKER;
import static ru.pifos.support.TestFund.SETTLEMENT;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class ReplacementsTest {
    private static final String CONTRACTS = "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate";
    private static final String CLAIMS = "number,debtor,date,due_on,amount,currency,ground";

    @Test
    void aCorrectedFileOfOpeningPositionsIsOfferedAsAReplacement() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        fund.positions(SETTLEMENT + ",700", BROKER + ",50").ok();

        assertThat(fund.positions(SETTLEMENT + ",700").refused(409, "REPLACEMENT_OFFERED"))
                .contains("BROKER-1: 50");
        JsonNode replaced = fund.table("opening-positions?replace=true", "asset,quantity", SETTLEMENT + ",800")
                .ok();
        assertThat(fund.balance("CASH")).isEqualTo("800.00");

        OPERATOR.post("/uploads/" + replaced.get("id") + "/undo").ok();
        assertThat(fund.balance("CASH")).isEqualTo("750.00");
        fund.table("opening-positions?replace=false", "asset,quantity", SETTLEMENT + ",900")
                .ok();
        assertThat(fund.balance("CASH")).isEqualTo("950.00");
    }

    @Test
    void whollyOtherPositionsAreAddedWithAWarningThatNamesThoseThatStay() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
        assertThat(fund.positions(BROKER + ",700").ok().toString()).doesNotContain("loaded earlier");

        JsonNode added = fund.positions(SETTLEMENT + ",700").ok();

        assertThat(added.findValue("replacement").toString()).contains("OPTIONAL", "BROKER-1: 700");
        assertThat(added.findValue("warnings").toString()).contains("loaded earlier (1), among them BROKER-1: 700");
        assertThat(fund.balance("CASH")).isEqualTo("1400.00");
        fund.table("opening-positions?replace=true", "asset,quantity", SETTLEMENT + ",700")
                .ok();
        assertThat(fund.balance("CASH")).isEqualTo("700.00");
    }

    @Test
    void positionsInSeveralFilesAddUpAndEachCanBeLoadedAgain() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();

        Stream.of(SETTLEMENT + ",700", BROKER + ",50", SETTLEMENT + ",700", BROKER + ",60")
                .forEach(row -> fund.positions(row).ok());

        assertThat(fund.balance("CASH")).isEqualTo("760.00");
    }

    @Test
    void aCustodiansCorrectedTableReplacesItsOwnDayAlone() {
        TestFund fund = TestFund.running();
        String header = "date,custodian,instrument,quantity,depo_account";
        fund.table(
                        "custody-positions",
                        header,
                        "2021-05-25,BANK,X,1,",
                        "2021-05-25,BANK,X,1,2",
                        "2021-05-25,BANK,Y,5,",
                        "2021-05-25,FIRM,Z,7,",
                        "2021-05-24,BANK,Y,5,")
                .ok();
        String[] corrected = {"2021-05-25,BANK,X,1,", "2021-05-25,BANK,X,1,2"};

        fund.table("custody-positions", header, corrected).refused(409, "REPLACEMENT_OFFERED");
        JsonNode replaced =
                fund.table("custody-positions?replace=true", header, corrected).ok();

        assertThat(fund.rows("custody-reconciliation", "instrument", "reported"))
                .containsExactly("X 2", "Z 7");
        assertThat(fund.rows("records/custody-positions", "id")).hasSize(4);
        OPERATOR.post("/uploads/" + replaced.get("id") + "/undo").ok();
        assertThat(fund.rows("records/custody-positions", "id")).hasSize(5);
    }

    @Test
    void aRowWithFewerCellsThanTheOthersIsAFault() {
        TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();

        assertThat(fund.table("opening-positions", "asset,quantity,cost", SETTLEMENT + ",700", BROKER + ",50,")
                        .faults())
                .singleElement()
                .asString()
                .startsWith("2 - The row has 2 cells and other rows have 3");
        fund.table("opening-positions", "asset,quantity,cost", SETTLEMENT + ",700", BROKER + ",50")
                .ok();
    }

    @Test
    void twoBanksDepositsOfOneNumberAreTwoAndEachIsCorrectedAndEndedByItself() {
        TestFund fund = TestFund.running();
        String row = "1,DEPOSIT,%s,BROKER-1,2021-05-25,2021-08-25,%s,0";
        fund.table("contracts", CONTRACTS, row.formatted("BANK", 1000)).ok();

        assertThat(Api.row(
                        fund.table("contracts", CONTRACTS, row.formatted("FIRM", 200))
                                .ok(),
                        "warnings"))
                .contains("1 (FIRM)");
        assertThat(fund.table("contracts", CONTRACTS, row.formatted("FIRM", 300), row.formatted("BANK", 1000))
                        .counts())
                .containsExactly(0, 1, 1, 0);
        assertThat(fund.balance("DEPOSITS")).isEqualTo("1300.00");

        assertThat(fund.table("contract-ends", "number,ended_on", "1,2021-05-26")
                        .faults())
                .singleElement()
                .asString()
                .contains("Name the counterparty");
        fund.table("contract-ends", "number,ended_on,counterparty", "1,2021-05-26,FIRM")
                .ok();
        assertThat(fund.navOn("2021-05-26")).isEqualTo("1000000.00");
        assertThat(fund.balance("DEPOSITS")).isEqualTo("1000.00");
    }

    @ParameterizedTest
    @CsvSource({"true,800.00,DEALER", "false,1600.00,FIRM DEALER"})
    void aRowThatDiffersOnlyInItsPartyIsWhatStaffSayItIs(String replace, String owed, String debtors) {
        TestFund fund = TestFund.running();
        String row = "5,%s,2021-05-25,2021-06-25,800,RUB,Долг";
        fund.table("receivables", CLAIMS, row.formatted("FIRM")).ok();
        fund.calculate().ok();

        fund.table("receivables", CLAIMS, row.formatted("DEALER")).refused(409, "REPLACEMENT_OFFERED");
        fund.table("receivables?replace=" + replace, CLAIMS, row.formatted("DEALER"))
                .ok();
        fund.table("receivables", CLAIMS, row.formatted("DEALER")).ok();

        fund.calculate().ok();
        assertThat(fund.balance("RECEIVABLES")).isEqualTo(owed);
        assertThat(fund.rows("receivables", "debtor")).containsExactly(debtors.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            property-deals | kind=PURCHASE;property=А;counterparty=SELLER;signedOn=2021-05-25;amount=10;vat=0;dueOn=2021-05-28 | property=Б;amount=3 | 1 (Б)
            leases | property=А;tenant=TENANT;signedOn=2021-05-26;startsOn=2021-06-01;endsOn=2021-12-31;area=1;rent=1;withVat=NO;payDay=1 | tenant=FIRM;rent=2 | 1 (FIRM)
            insurance | property=А;party=INSURER;signedOn=2021-05-26;startsOn=2021-05-26;endsOn=2022-05-25;sumInsured=9;deductible=0 | startsOn=2022-05-26;endsOn=2023-05-25 | 1 (INSURER)
            vat-returns | date=2021-07-26;taxOffice=BANK;vatCharged=1;vatOnProperty=0;vatOnExpenses=0;dueOn=2021-07-28 | date=2022-07-25;dueOn=2022-07-28 | 1 (2022)
            transfers | date=2021-06-01;fromAccount=BROKER-1;toAccount=40701810700000000001;amount=1 | date=2022-06-01;amount=2 | 1 (01.06.2022)
            """)
    void anotherThingUnderTheSameNumberIsKeptBesideTheFirst(String kind, String first, String other, String number) {
        TestFund fund = running(RVM);
        building(fund, "А", "");
        building(fund, "Б", "");

        Stream.of(first, first + ";" + other, first, first + ";" + other)
                .forEach(row -> enter(fund, kind, "number=1;" + row).ok());

        assertThat(fund.rows("records/" + kind, "number")).containsExactly("1", number);
    }
}
