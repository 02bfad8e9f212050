package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Camt.credit;
import static ru.pifos.support.Camt.payment;
import static ru.pifos.support.Camt.statement;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.BORIS_INN;
import static ru.pifos.support.TestFund.TRANSIT;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Camt;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class StatementFormatsTest {
    private static final String DAY = "2021-05-25";
    private static final String PAID = credit(DAY, "50000.00", payment("7", "50000.00", BORIS_INN, "По заявке P1"));

    private final TestFund fund = TestFund.running();

    @Test
    void aCamtStatementIsMatchedAndIsTheSameAsIts1cTwin() {
        fund.applications("P1,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();

        assertThat(load(Camt.file(statement(TRANSIT, DAY, "0", "50000", PAID, PAID.replace("BOOK", "PDNG"))))
                        .counts())
                .containsExactly(1, 0, 0, 0);

        assertThat(fund.rows("receipts", "reference", "date", "amount", "status", "application"))
                .containsExactly("7 2021-05-25 50000.00 MATCHED P1");
        assertThat(fund.load(new Statement(TRANSIT, DAY, DAY, "0").credit("7", DAY, "50000", BORIS_INN, "По заявке P1"))
                        .counts())
                .containsExactly(0, 0, 1, 0);
    }

    @Test
    void anEntryOfSeveralPaymentsIsSplitAndADaysStatementsFollowEachOther() {
        load(Camt.file(
                        statement(TRANSIT, DAY, "0", "50000", PAID),
                        statement(
                                TRANSIT,
                                DAY,
                                "50000",
                                "50300",
                                credit(
                                        DAY,
                                        "300",
                                        payment("8", "100", BORIS_INN, "Раз"),
                                        payment("9", "200", BORIS_INN, "Два")))))
                .ok();

        assertThat(fund.rows("receipts", "reference", "amount", "purpose"))
                .containsExactly("7 50000.00 По заявке P1", "8 100.00 Раз", "9 200.00 Два");
        assertThat(fund.rows("reconciliation", "account", "bank", "status")).contains(TRANSIT + " 50300.00 RECONCILED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            >50000<      | >50001< | The closing balance 50,001.00 does not add up
            OPBD         | OPAV    | has no Bal OPBD
            RUB          | USD     | is in RUB, and here is an amount in USD
            </Document>  | ''      | damaged, cut off
            """)
    void aFaultyCamtStatementIsNamed(String was, String now, String cause) {
        assertThat(load(Camt.file(statement(TRANSIT, DAY, "0", "50000", PAID)).replace(was, now))
                        .faults())
                .singleElement()
                .asString()
                .contains(cause);
        assertThat(fund.rows("bank-lines", "id")).isEmpty();
    }

    @Test
    void aGapSinceTheLastStatementIsNamed() {
        assertThat(warnings(new Statement(TRANSIT, DAY, DAY, "0").credit("1", DAY, "100", BORIS_INN, "Раз")))
                .isEmpty();

        assertThat(warnings(new Statement(TRANSIT, "2021-05-28", "2021-05-28", "150")))
                .contains("25.05.2021 ends with 100.00, and 28.05.2021 starts with 150.00");
        assertThat(warnings(new Statement(TRANSIT, "2021-05-26", "2021-05-27", "100")
                        .credit("2", "2021-05-27", "50", BORIS_INN, "Два")))
                .isEmpty();
        assertThat(warnings(new Statement(TRANSIT, "2021-05-31", "2021-05-31", "150")))
                .as("a weekend is no gap")
                .isEmpty();
        assertThat(warnings(new Statement(TRANSIT, "2021-06-03", "2021-06-03", "150")))
                .contains("no statement from 01.06.2021 through 02.06.2021");
    }

    @ParameterizedTest
    @CsvSource({"1.01,DOS,windows-1251", "1.02,Windows,IBM866", "1.03,Windows,UTF-8"})
    void overlappingStatementsKeepTwinsWhateverEncodingTheyClaim(String version, String claimed, String encoding) {
        Statement first = new Statement(TRANSIT, DAY, DAY, "0").credit("1", DAY, "100", BORIS_INN, "Оплата паёв");
        Statement both = new Statement(TRANSIT, DAY, "2021-05-26", "0")
                .credit("1", DAY, "100", BORIS_INN, "Оплата паёв")
                .credit("1", DAY, "100", BORIS_INN, "Оплата паёв");

        for (Statement each : List.of(first, both, both)) {
            OPERATOR.upload(
                            fund.path + "/imports/bank-statement",
                            each.text()
                                    .replace("1.03", version)
                                    .replace("=Windows", "=" + claimed)
                                    .getBytes(Charset.forName(encoding)))
                    .ok();
        }

        assertThat(fund.rows("receipts", "amount", "purpose"))
                .containsExactly("100.00 Оплата паёв", "100.00 Оплата паёв");
    }

    private String warnings(Statement statement) {
        return Api.row(fund.load(statement).ok(), "warnings");
    }

    private Api.Reply load(String file) {
        return OPERATOR.upload(fund.path + "/imports/bank-statement", file);
    }
}
