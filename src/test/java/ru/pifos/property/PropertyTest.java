package ru.pifos.property;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;
import static ru.pifos.support.ClosedFunds.SAVVINSKIE;
import static ru.pifos.support.ClosedFunds.TENANT_INN;
import static ru.pifos.support.ClosedFunds.appraise;
import static ru.pifos.support.ClosedFunds.building;
import static ru.pifos.support.ClosedFunds.described;
import static ru.pifos.support.ClosedFunds.enter;
import static ru.pifos.support.ClosedFunds.payAll;
import static ru.pifos.support.ClosedFunds.receive;
import static ru.pifos.support.ClosedFunds.rules;
import static ru.pifos.support.ClosedFunds.running;
import static ru.pifos.support.ClosedFunds.withHolders;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

class PropertyTest {
    private static final String PURCHASE =
            "number=1;kind=PURCHASE;property=ЗД;counterparty=SELLER;signedOn=2021-05-25;date=2021-05-26;amount=6000000;vat=1000000;dueOn=2021-05-28;";
    private static final String LEASE =
            "number=1;property=ЗД;tenant=TENANT;signedOn=2021-05-26;startsOn=2021-06-01;endsOn=2023-05-31;area=800;rent=30000;withVat=YES;payDay=10;";
    private static final String POLICY =
            "number=1;property=ЗД;party=INSURER;signedOn=2021-05-26;startsOn=2021-05-26;endsOn=2022-05-25;sumInsured=2500000;deductible=25000;";

    @Test
    void aPurchaseIsOwedFromItsSigningAndValuedFromItsTitle() {
        TestFund fund = fund(RVM);
        enter(fund, "property-deals", PURCHASE + "date=").ok();
        assertThat(fund.rows("payments", "kind", "amount", "vat", "due"))
                .containsExactly("PROPERTY 6000000.00 1000000.00 2021-05-28");
        payAll(fund, "2021-05-28");
        assertThat(fund.navOn("2021-05-31")).isEqualTo("10000000.00");
        enter(fund, "property-deals", PURCHASE + "amount=5900000").refused(409, "ALREADY_EXISTS");
        enter(fund, "property-deals", PURCHASE + "date=2021-06-15").ok();

        assertThat(fund.calculate().refused(422, "MISSING_INPUTS")).contains("ЗД has no appraisal");
        assertThat(fund.table(
                                "appraisals",
                                "property,date,appraiser,appraised_value,document",
                                "ЗД,2021-06-01,SELLER,1,1")
                        .faults())
                .singleElement()
                .asString()
                .contains("not appointed");
        appraise(fund, "ЗД,2021-06-01,5200000").ok();
        fund.table(
                        "vat-returns",
                        "number,date,tax_office,vat_charged,vat_on_property,vat_on_expenses,due_on",
                        "II,2021-06-30,BANK,0,1000000,300,2021-09-30")
                .ok();

        assertThat(fund.navOn("2021-06-30")).isEqualTo("10200300.00");
        assertThat(fund.lines("2021-06-30", "account", "value", "cost"))
                .containsExactly(
                        "CASH 4000000.00 -",
                        "RECEIVABLES 1000300.00 -",
                        "PROPERTY 5200000.00 5000000.00",
                        "MANAGER_RESERVE 0.00 -",
                        "OTHERS_RESERVE 0.00 -");
    }

    @ParameterizedTest
    @CsvSource({
        "2020-11-30,MISSING_INPUTS",
        "2020-12-01,serves through 01.06.2021",
        "2021-01-31,serves through 31.07.2021",
        "2021-02-01,"
    })
    void anOldAppraisalWarnsAndThenStopsTheNav(String date, String outcome) {
        TestFund fund = fund(SAVVINSKIE);
        enter(fund, "property-deals", PURCHASE).ok();
        appraise(fund, "ЗД," + date + ",5000000").ok();

        Api.Reply day = fund.calculate();

        assertThat(
                        day.status() == 200
                                ? Api.row(day.json(), "warnings").replaceFirst("^(?!.*Order a new one).*", "")
                                : day.text())
                .matches(outcome == null ? "" : "(?s).*" + outcome + ".*");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2021-05-25 | counterparty=SELLER | -
            2021-05-26 | counterparty=SELLER | DEAL_CONSENT
            2021-05-25 | counterparty=FIRM   | DEAL_COUNTERPARTY
            2021-05-25 | mortgaged=да        | DEAL_PLEDGED
            """)
    void aDealNeedsConsentAndAnAllowedSeller(String consent, String changed, String breach) {
        TestFund fund = fund(RVM);
        fund.table("consents", "deal,number,date,document", "PROPERTY,1," + consent + ",СД-1")
                .ok();
        enter(fund, "property-deals", PURCHASE + changed).ok();
        appraise(fund, "ЗД,2021-05-24,5000000").ok();
        fund.closeThrough("2021-06-30");

        assertThat(fund.rows("breaches", "rule", "closedOn"))
                .filteredOn(row -> row.startsWith("DEAL"))
                .isEqualTo(breach.equals("-") ? List.of() : List.of(breach + " -"));
    }

    /** Bought on 26 May, and judged on 30 June: 30 days end on 25 June, and 20 working days on the 24th. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            savvinskie-palaty | startsOn=2021-06-26   |                      | OK
            savvinskie-palaty | startsOn=2021-06-27   |                      | BREACHED
            rvm-megapolis     | startsOn=2021-06-26   |                      | BREACHED
            rvm-megapolis     | sumInsured=2499999.99;deductible=0 |         | BREACHED
            rvm-megapolis     | deductible=25000.01   |                      | BREACHED
            rvm-megapolis     | endsOn=2021-08-30     |                      | NEAR
            savvinskie-palaty | number=1              | 2021-05-31,5000000.02 | NEAR
            savvinskie-palaty | number=1              | 2021-05-30,5000000.02 | BREACHED
            savvinskie-palaty | number=1              | 2021-05-30,4000000   | OK
            """)
    void insuranceIsHeldToItsSumDeductibleAndTerm(String rulebook, String policy, String appraisal, String status) {
        TestFund fund = holding(rulebook, "");
        enter(fund, "insurance", POLICY + policy).ok();
        Optional.ofNullable(appraisal)
                .ifPresent(row -> appraise(fund, "ЗД," + row).ok());
        fund.closeDay();

        assertThat(checks(fund)).contains("ЗД PROPERTY_INSURANCE " + status);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            savvinskie-palaty | 40    | 2019-05-26 | number=1               | OK
            savvinskie-palaty | 39.99 | 2019-05-26 | number=1               | BREACHED
            savvinskie-palaty |       | 2019-05-26 | number=1               | UNCHECKED
            rvm-megapolis     | 0     | 2019-05-26 | number=1               | OK
            rvm-megapolis     | 0     | 2019-05-25 | number=1               | BREACHED
            rvm-megapolis     | 0     | 2019-05-26 | area=799.99            | BREACHED
            rvm-megapolis     | 0     | 2019-05-26 | rent=29999.99          | BREACHED
            rvm-megapolis     | 0     | 2019-05-26 | endsOn=2023-05-24      | BREACHED
            rvm-megapolis     | 0     | 2019-05-26 | firm=нет               | BREACHED
            rvm-megapolis     | 0     | 2019-05-26 | guarantee=29999.99     | BREACHED
            """)
    void fortyPercentMustBeLetUnlessTheBuildingIsNewAndWellLet(
            String rulebook, String share, String commissioned, String lease, String status) {
        TestFund fund = holding(rulebook, "commissionedOn=" + commissioned);
        Optional.ofNullable(share)
                .ifPresent(given -> enter(fund, "occupancy", "property=ЗД;year=2020;document=Справка;share=" + given)
                        .ok());
        enter(
                        fund,
                        "leases",
                        LEASE + "startsOn=2021-05-26;endsOn=2023-05-25;firm=да;securityDeposit=30000;guarantee=30000;"
                                + lease)
                .ok();

        assertThat(checks(fund)).contains("ЗД PROPERTY_OCCUPANCY " + status);
    }

    /** 800 of 1000 m² for 183 days of 365 is 40.1%, and for 182 it is 39.9%. */
    @ParameterizedTest
    @CsvSource({"2021-07-02,OK", "2021-07-03,BREACHED"})
    void aYearInTheBooksGivesItsOwnOccupancy(String letFrom, String status) {
        TestFund fund = withHolders(described(rules(RVM)).opening("2020-12-31"));
        building(fund, "ЗД", "");
        enter(fund, "property-deals", "number=1;kind=OPENING;property=ЗД;signedOn=2015-01-01;date=2015-01-01;amount=1")
                .ok();
        appraise(fund, "ЗД,2020-12-31,1000", "ЗД,2021-06-30,1000").ok();
        enter(fund, "leases", LEASE + "startsOn=" + letFrom).ok();
        fund.closeThrough("2021-12-30");

        assertThat(checks(fund)).contains("ЗД PROPERTY_OCCUPANCY " + status);
    }

    @ParameterizedTest
    @CsvSource({
        "rvm-megapolis,200,СМ PROPERTY_ADJOINING OK",
        "rvm-megapolis,200.01,СМ PROPERTY_ADJOINING BREACHED",
        "savvinskie-palaty,1,СМ PROPERTY_ALLOWED BREACHED"
    })
    void landMustServeTheFundsBuildings(String rulebook, String area, String outcome) {
        TestFund fund = holding(rulebook, "");
        for (String plot : List.of("code=ЗУ;area=1000", "code=СМ;adjoins=ЗУ;area=" + area, "code=ПУ;area=1")) {
            enter(
                            fund,
                            "properties",
                            plot + ";kind=LAND;address=Адрес;cadastralNumber=77:01:0001001:2;landCategory=SETTLEMENT")
                    .ok();
            enter(
                            fund,
                            "property-deals",
                            PURCHASE + "number=" + plot.substring(5, 7) + ";property=" + plot.substring(5, 7))
                    .ok();
        }
        building(fund, "ЗД", "site=ЗУ");
        enter(fund, "appraisers", "appraiser=VALUER;date=2021-01-11;yearsInRow=10;revenue=99999999.99")
                .ok();
        enter(fund, "leases", LEASE + "tenant=FIRM;startsOn=2021-05-26").ok();

        assertThat(checks(fund))
                .contains(
                        outcome,
                        "ЗУ PROPERTY_ALLOWED OK",
                        "ПУ PROPERTY_ALLOWED BREACHED",
                        "ЗД PROPERTY_APPRAISER BREACHED")
                .doesNotContain("ЗУ PROPERTY_INSURANCE NEAR");
        assertThat(checks(fund).contains("ЗД PROPERTY_TENANTS BREACHED")).isEqualTo(rulebook.equals(SAVVINSKIE));
    }

    @Test
    void aLeasesPageNamesItsTenantToTheDepositoryToo() {
        TestFund fund = holding(RVM, "");
        enter(fund, "leases", LEASE + "startsOn=2025-01-16;endsOn=2026-03-10").ok();

        assertThat(Outsiders.reader(List.of(fund))
                        .get(fund.path + "/leases/" + fund.lastId("records/leases"))
                        .body())
                .contains("Арендатор для тестов")
                .doesNotContain("TENANT");
    }

    @Test
    void rentFollowsItsDaysItsIndexationAndTheVatRate() {
        TestFund fund = holding(RVM, "");
        enter(
                        fund,
                        "leases",
                        LEASE + "startsOn=2025-01-16;endsOn=2026-03-10;rent=31000;indexation=10;inAdvance=да;payDay=31")
                .ok();
        enter(fund, "rent-changes", "lease=1;startsOn=2025-02-01;rent=62000").ok();

        List<String> months =
                fund.rows("leases/" + fund.lastId("records/leases") + "/schedule", "month", "dueOn", "rent", "vat");

        // January 2026 has 15 days at 62 000 and 16 at 68 200.
        assertThat(months)
                .startsWith("2025-01-01 2024-12-31 16000.00 3200.00", "2025-02-01 2025-01-31 62000.00 12400.00")
                .endsWith(
                        "2026-01-01 2025-12-31 65200.00 14344.00",
                        "2026-02-01 2026-01-31 68200.00 15004.00",
                        "2026-03-01 2026-02-28 22000.00 4840.00");
    }

    @Test
    void rentIsMatchedOldestFirstAndTheDepositCoversWhatIsLeft() {
        TestFund fund = holding(RVM, "");
        enter(fund, "leases", LEASE + "securityDeposit=60000").ok();
        receive(fund, "2021-05-27", "60000", TENANT_INN);
        assertThat(fund.navOn("2021-06-30")).isEqualTo("10030000.00");
        receive(fund, "2021-07-12", "40000", TENANT_INN);
        receive(fund, "2021-07-13", "9000000", TENANT_INN);

        // 30 of July's 31 days are earned.
        assertThat(fund.navOn("2021-07-30")).isEqualTo("10059032.26");
        assertThat(fund.rows("bank-lines", "status")).containsExactly("MATCHED", "MATCHED", "UNMATCHED");
        assertThat(fund.rows("leases", "arrears")).containsExactly("32000.00");
        assertThat(enter(fund, "leases?replace=true", LEASE + "tenant=SELLER").text())
                .contains("has claims already");
        enter(fund, "leases", LEASE + "securityDeposit=60000;endsOn=2021-07-31").ok();
        fund.table(
                        "vat-returns",
                        "number,date,tax_office,vat_charged,vat_on_property,vat_on_expenses,due_on",
                        "III,2021-08-02,BANK,12000,0,0,2021-08-30")
                .ok();

        assertThat(fund.navOn("2021-08-31")).isEqualTo("10060000.00");
        assertThat(fund.rows("payments", "kind", "amount")).endsWith("VAT 12000.00", "LEASE_DEPOSIT 28000.00");
        assertThat(fund.rows("leases", "outstanding")).containsExactly("0.00");
    }

    @Test
    void theTablesStayConsistent() {
        TestFund fund = holding(RVM, "");

        assertThat(enter(fund, "leases", LEASE + "property=НЕТ").text())
                .contains("need the property with the code НЕТ");
        assertThat(enter(fund, "leases", LEASE + "area=1000.01").text()).contains("to let");
        assertThat(enter(fund, "property-deals", PURCHASE + "number=2").text()).contains("acquired or sold twice");
        assertThat(enter(fund, "property-deals", PURCHASE + "number=2;kind=SALE")
                        .text())
                .contains("cannot sell it");
        OPERATOR.send("DELETE", fund.path + "/records/properties/" + fund.lastId("properties"), Map.of())
                .refused(422, "INVALID_INPUT");
        assertThat(enter(TestFund.running(), "leases", LEASE).text()).contains("has no section");
        assertThat(fund.rows("records/property-deals", "number")).containsExactly("1");
    }

    @Test
    void anUndoneLeaseTakesItsRentItsVatAndItsDepositWithIt() {
        TestFund fund = holding(RVM, "");
        String before = Api.row(fund.calculate().ok(), "assets", "liabilities");
        Map<String, String> lease =
                ClosedFunds.fields(LEASE + "startsOn=2021-05-26;endsOn=2023-05-25;inAdvance=да;securityDeposit=30000");
        JsonNode loaded = fund.table("leases", String.join(",", lease.keySet()), String.join(",", lease.values()))
                .ok();
        assertThat(Api.row(fund.calculate().ok(), "assets", "liabilities")).isNotEqualTo(before);

        OPERATOR.post("/uploads/" + loaded.get("id") + "/undo").ok();

        assertThat(Api.row(fund.calculate().ok(), "assets", "liabilities")).isEqualTo(before);
    }

    @Test
    void aVatReturnWhoseRefundHasComeCannotBeUndone() {
        TestFund fund = running(RVM);
        JsonNode loaded = fund.table(
                        "vat-returns",
                        "number,date,tax_office,vat_charged,vat_on_property,vat_on_expenses,due_on",
                        "1,2021-05-25,FIRM,0,0,4321,2021-05-28")
                .ok();
        ClosedFunds.receive(fund, "2021-05-27", "4321", TestFund.FIRM_INN);

        OPERATOR.post("/uploads/" + loaded.get("id") + "/undo").refused(409, "CANNOT_UNDO");
    }

    private static TestFund fund(String rulebook) {
        TestFund fund = running(rulebook);
        building(fund, "ЗД", "");
        return fund;
    }

    private static TestFund holding(String rulebook, String building) {
        TestFund fund = running(rulebook);
        building(fund, "ЗД", building);
        enter(fund, "property-deals", PURCHASE).ok();
        appraise(fund, "ЗД,2021-05-24,5000000,37500").ok();
        return fund;
    }

    private static List<String> checks(TestFund fund) {
        return Api.rows(
                OPERATOR.items(fund.path + "/properties").stream()
                        .flatMap(item -> item.get("checks").valueStream())
                        .toList(),
                "property",
                "rule",
                "status");
    }
}
