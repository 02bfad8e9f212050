package ru.pifos.depository;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.SAXException;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.support.Api;
import ru.pifos.support.Payees;
import ru.pifos.support.Pifos;
import ru.pifos.support.Programs;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** On 25 May the fund has a million roubles and a thousand shares at 102, and owes 1200 on a bill. */
class DepositoryDayTest {
    /** The published SHA-256 of "abc". */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private final String share = TestFund.instrument("SHARE", "RUB");
    private TestFund fund;
    private Api depository;
    private String day;

    @BeforeEach
    void calculate() {
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,102");
        fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create().withMillion();
        fund.positions(share + ",1000").ok();
        fund.closeDay();
        depository = fund.depository();
        day = fund.path + "/days/2021-05-25";
        fund.table("invoices", "number,supplier,date,item,amount,vat", "418,FIRM,2021-05-25,COURT,1200,0")
                .ok();
        attach("418").ok();
        fund.calculate().ok();
    }

    @Test
    void theManualsCommandsTakeADepositoryThroughTheDay(@TempDir Path folder) throws IOException {
        Programs.need("bash", "curl", "jq", "sha256sum");
        Payees.give(
                fund.path + "/payments/" + fund.lastId("payments"), TestFund.Accounts.of("40702810", 5), "2021-05-25");
        CONTROLLER
                .post("/approvals/"
                        + OPERATOR.post(fund.path + "/payment-batches").ok().get("id"))
                .ok();
        fund.closeDay();
        String script = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("docs/depository.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining())
                .replace("\"SHARE\"", "\"" + share + "\"");
        Files.writeString(folder.resolve("day.sh"), script);

        String printed = Programs.run(
                0,
                folder,
                Map.of(
                        "API",
                        Pifos.URL + "/api/v1",
                        "TOKEN",
                        depository.token(),
                        "FUND",
                        fund.code,
                        "DAY",
                        "2021-05-25"),
                "bash",
                "-euo",
                "pipefail",
                "day.sh");

        assertThat(printed.lines())
                .containsExactly("GRANTED", "document-" + fund.lastId("documents") + ": OK", "CONFIRMED");
        assertThat(Files.readAllLines(folder.resolve("events.jsonl")))
                .filteredOn(line -> line.contains("\"SEAL\""))
                .hasSize(2);
    }

    @Test
    void thePackageHasEachLineWithItsPriceAndSource() {
        JsonNode found = depository.get(day + "/package").ok();

        assertThat(Api.row(found, "status", "figures/nav", "figures/unitValue", "rules/version"))
                .isEqualTo("DRAFT 1100800.00 1100.80 1");
        assertThat(Api.rows(
                        found.get("lines")
                                .valueStream()
                                .filter(line -> Api.row(line, "subject").equals(share))
                                .toList(),
                        "quantity",
                        "price",
                        "value",
                        "level",
                        "source"))
                .singleElement()
                .asString()
                .startsWith("1000 102 102000.00 1 Moscow Exchange");
        assertThat(Api.rows(found.get("documents").valueStream().toList(), "operation", "number", "sha256"))
                .containsExactly("INVOICE 418 " + ABC);
        assertThat(found.get("fees")).hasSize(2);
        assertThat(found.get("limits")).isNotEmpty();
        assertThat(depository.get(day + "/package.xml").text()).contains("<nav>1100800.00</nav>", ABC);
    }

    @Test
    void everyDemoFundsXmlFollowsThePublishedSchema() throws SAXException, IOException {
        Validator validator = SchemaFactory.newDefaultInstance()
                .newSchema(new StreamSource(new StringReader(
                        new Api(null).get("/public/day-package.xsd").text())))
                .newValidator();
        StringBuilder all = new StringBuilder();
        List<String> days = new ArrayList<>(List.of(day));
        DemoFund.ALL.forEach(demo -> Api.rows(OPERATOR.items("/funds/" + demo.code() + "/nav"), "date").stream()
                .limit(5)
                .forEach(date -> days.add("/funds/" + demo.code() + "/days/" + date)));
        for (String each : days) {
            String xml = OPERATOR.get(each + "/package.xml").text();
            validator.validate(new StreamSource(new StringReader(xml)));
            all.append(xml);
        }

        assertThat(all).contains("<kind>REDEMPTION</kind>", "<approvedAt>", "<threshold>", "<uploadedBy>");
        assertThatThrownBy(() -> validator.validate(new StreamSource(new StringReader(
                        depository.get(day + "/package.xml").text().replace("<nav>1", "<nav>x")))))
                .isInstanceOf(SAXException.class);
    }

    @Test
    void aDifferenceIsShownToBothSidesByLine() {
        JsonNode posted = confirm("1100698.00", "999", "101898.00").ok();

        assertThat(Api.row(posted, "status")).isEqualTo("BREAK");
        assertThat(Api.rows(
                        posted.get("differences").valueStream().toList(),
                        "asset",
                        "ourQuantity",
                        "theirQuantity",
                        "gap"))
                .containsExactly(share + " 1000 999 102.00");
        assertThat(OPERATOR.get(day + "/confirmation").ok()).isEqualTo(posted);
        assertThat(Api.row(confirm("1100800.01", "1000", "102000.00").ok(), "status", "differences/0/gap"))
                .isEqualTo("BREAK -0.01");
        assertThat(Api.row(confirm("1100800.00", "1001", "102000.00").ok(), "status"))
                .isEqualTo("BREAK");
        assertThat(depository
                        .post(day + "/confirmation", Map.of("nav", "1100800.00", "unitValue", "1100.80"))
                        .refused(422, "INVALID_INPUT"))
                .contains("positions");
    }

    @Test
    void aMatchHoldsThroughApprovalButNotThroughANewCalculation() {
        confirm("1100800.00", "1000", "102000.00").ok();
        TestFund.quote(share, "2021-05-25,103");
        fund.calculate().ok();
        assertThat(status()).isEqualTo("STALE");

        TestFund.quote(share, "2021-05-25,102");
        fund.closeDay();
        assertThat(status()).isEqualTo("CONFIRMED");
    }

    @Test
    void aDocumentNeedsItsOperationIsKeptOnceAndIsCheckedAgainstItsHash() {
        assertThat(attach("419").refused(422, "INVALID_INPUT")).contains("number");
        String address = fund.path + "/documents/" + attach("418").ok().get("id");
        assertThat(fund.rows("documents", "name", "size", "date")).containsExactly("bill.pdf 3 2021-05-25");
        assertThatThrownBy(() -> Pifos.jdbc()
                        .sql("delete from attachment where fund_id = ?")
                        .param(fund.id())
                        .update())
                .hasMessageContaining("attachment");

        fund.behindItsBack(
                "update uploaded_file_piece set bytes = 'abd' where owner_id in (select id from attachment where fund_id = :fund)");

        depository.get(address).refused(409, "SEAL_BROKEN");
    }

    @Test
    void everyKindOfOperationCanBeLookedUp() {
        for (Operation operation : Operation.values()) {
            assertThat(OPERATOR.upload(fund.path + "/documents?name=a&number=none&operation=" + operation, "abc")
                            .refused(422, "INVALID_INPUT"))
                    .contains("no such operation");
        }
    }

    private Api.Reply attach(String number) {
        return OPERATOR.upload(fund.path + "/documents?name=bill.pdf&operation=INVOICE&number=" + number, "abc");
    }

    private String status() {
        return Api.row(OPERATOR.get(day + "/confirmation").ok(), "status");
    }

    private Api.Reply confirm(String nav, String quantity, String value) {
        return depository.post(
                day + "/confirmation",
                Map.of(
                        "nav",
                        nav,
                        "unitValue",
                        "1100.80",
                        "positions",
                        List.of(
                                Map.of("asset", TestFund.SETTLEMENT, "fairValue", "1000000.00"),
                                Map.of("asset", share, "quantity", quantity, "fairValue", value))));
    }
}
