package ru.pifos.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Slices;
import ru.pifos.platform.Turns;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.tables.ImportTurns;

/** A file of several slices is judged as a whole. {@code LargeTablesRun} has the sizes. */
class LargeFilesTest {
    private static final int ROWS = Slices.SIZE + 10;

    @Test
    void repeatsAndContradictionsAreFoundAcrossSlicesAndAFaultInTheLastWritesNothing() {
        TestFund fund = TestFund.running();
        String rows = each(i -> "2021-05-24,L" + i + ",5");
        String kind = "registrar-balances";

        assertThat(fund.table(kind, "date,account,units", rows, "2021-05-24,L0,6")
                        .faults())
                .singleElement()
                .asString()
                .startsWith(ROWS + 2 + " date")
                .contains("row 2");
        assertThat(count(fund, "registrar_balances")).isZero();
        assertThat(fund.table(kind, "date,account,units", rows, "2021-05-24,L0,5")
                        .counts())
                .containsExactly(ROWS, 0, 1, 0);

        Api.Reply replaced = OPERATOR.upload(
                fund.path + "/imports/" + kind + "?replace=true", "date,account,units\n2021-05-24,L7,5\n");
        assertThat(replaced.ok().at("/replacement/count").asInt()).isEqualTo(ROWS - 1);
        assertThat(count(fund, "registrar_balances")).isOne();
        undo(replaced).ok();
        assertThat(count(fund, "registrar_balances")).isEqualTo(ROWS);
    }

    @Test
    void aPurchaseAtTheEndOfAFileOpensTheAccountOfALaterRedemptionAtItsStart() {
        TestFund fund = TestFund.running("template-open");

        // From an account that is not open, the redemption would be questioned.
        Api.Reply loaded = fund.applications(
                "Г-1,REDEMPTION,2021-05-27,BORIS,B-1,OFFICE,1,",
                each(i -> "П-" + i + ",PURCHASE,2021-05-26,ANNA,A-1,OFFICE,,"),
                "П-Б,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,");

        assertThat(loaded.counts()).containsExactly(ROWS + 2, 0, 0, 0);
        undo(loaded).ok();
        assertThat(List.of(count(fund, "application"), count(fund, "unit_account")))
                .containsExactly(0, 2);
    }

    @Test
    void everyRowOfAHeldFileIsShownToItsApprover() {
        TestFund fund = TestFund.running();
        long request = OPERATOR.alone()
                .upload(
                        fund.path + "/imports/earlier-tax",
                        "number,party,date,pool,proceeds,result,withheld\n"
                                + each(i -> i + "," + "INSURER,2021-05-24,TRADED,5000,0,0"))
                .held();

        assertThat(CONTROLLER.get("/approvals/" + request).ok().get("lines")).hasSize(ROWS);
        CONTROLLER.post("/approvals/" + request).ok();
        assertThat(count(fund, "earlier_tax")).isEqualTo(ROWS);
    }

    @Test
    void identicalStatementLinesAreCountedAcrossSlices() {
        TestFund fund = TestFund.running();
        String header = "account,date,direction,amount,number,purpose\n";
        String line = TestFund.BROKER + ",2021-05-25,CREDIT,10,1,Купон";
        String address = fund.path + "/imports/cash-movements";

        assertThat(OPERATOR.upload(address, header + each(i -> line)).counts()).containsExactly(ROWS, 0, 0, 0);
        Api.Reply fewer = OPERATOR.upload(address, header + line + "\n");
        assertThat(fewer.refused(409, "REPLACEMENT_OFFERED").replaceAll("[, ]", ""))
                .contains(String.valueOf(ROWS - 1));
        assertThat(OPERATOR.upload(address + "?replace=true", header + line + "\n")
                        .counts())
                .containsExactly(0, 0, 1, 0);
        assertThat(count(fund, "bank_line")).isOne();
    }

    @Test
    void aKindThatIsReadWholeHasALowerLimit() {
        String rows = "bic,name,city,correspondent_account\n" + "x,y,z,w\n".repeat(100_001);

        assertThat(OPERATOR.upload("/imports/banks", rows).faults())
                .singleElement()
                .asString()
                .startsWith("100002")
                .contains("at most 100000 rows");
    }

    @Test
    void aLargeFileWaitsForAnotherAndASmallOneDoesNot() {
        String header = "code,kind,name,remark\n";
        String large = header + (TestFund.unique("TURN") + ",PERSON,Очередной," + "x".repeat(30_000) + "\n").repeat(80);

        CompletableFuture<Api.Reply> waiting = Pifos.bean(ImportTurns.class).take(Long.MAX_VALUE, () -> {
            CompletableFuture<Api.Reply> sent =
                    CompletableFuture.supplyAsync(() -> OPERATOR.upload("/imports/parties/preview", large));
            await().until(() -> Pifos.bean(Turns.class).waiting() > 0);
            assertThat(OPERATOR.upload("/imports/parties/preview", header + "TURN,PERSON,Малый,\n")
                            .counts())
                    .containsExactly(1, 0, 0, 0);
            assertThat(sent).isNotDone();
            return sent;
        });

        assertThat(waiting.join().counts()).containsExactly(1, 0, 79, 0);
    }

    private static Api.Reply undo(Api.Reply loaded) {
        return OPERATOR.post("/uploads/" + loaded.ok().get("id").asLong() + "/undo");
    }

    private static int count(TestFund fund, String table) {
        return Pifos.jdbc()
                .sql("select count(*) from " + table + " where fund_id = ?")
                .param(fund.id())
                .query(Integer.class)
                .single();
    }

    private static String each(IntFunction<String> line) {
        return IntStream.range(0, ROWS).mapToObj(line).collect(Collectors.joining("\n"));
    }
}
