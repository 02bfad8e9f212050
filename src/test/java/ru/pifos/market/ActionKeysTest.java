package ru.pifos.market;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Pifos;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;
import tools.jackson.databind.JsonNode;

/** A later file adds a dividend or corrects one, and never does the one for the other. Rows are "date in 2022,amount[,number[,former date]]". */
class ActionKeysTest {

    private final String share = TestFund.instrument("SHARE", "RUB");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            06-01,31.4            | 06-01,31.4 06-01,12.25 | 06-01 31.4;06-01 12.25
            06-01,31.4 06-01,12   | 06-01,12 06-01,31.4    | 06-01 31.4;06-01 12
            06-01,31.4 06-01,12   | 06-01,31.4 06-01,13    | 06-01 31.4;06-01 13
            06-01,31.4 06-01,12   | 06-01,43.4             | 06-01 31.4;06-01 12
            06-01,31.4            | 06-01,12,2             | 06-01 31.4;06-01 12
            06-01,31.4            | 06-01,31.4,2           | 06-01 31.4;06-01 31.4
            06-01,31.4            | 06-01,12,1             | 06-01 12
            06-01,31.4            | 06-01,0                | 06-01 0
            01-11,5 06-01,31.4    | 01-11,5 06-01,32       | 01-11 5;06-01 32
            06-01,31.4            | 06-08,31.4             | 06-08 31.4
            06-01,31.4 06-01,12   | 06-08,31.4 06-08,12    | 06-08 31.4;06-08 12
            01-11,5 06-01,31.4    | 01-11,5 07-11,31.4     | 01-11 5;07-11 31.4
            06-01,31.4            | 09-20,30,,06-01        | 09-20 30
            06-01,31.4            | 06-01,0 06-08,31.4     | 06-01 0;06-08 31.4
            06-01,31.4            | 06-08,12               | 06-01 31.4;06-08 12
            06-01,31.4            | 07-01,31.4,1           | 06-01 31.4;07-01 31.4
            06-01,31.4            | 06-01,31.4 07-01,31.4  | 06-01 31.4;07-01 31.4
            06-01,31.4            | 06-03,31.5,1           | 06-01 31.4;06-03 31.5
            06-01,31.4            | 06-03,31.5,,06-01      | 06-03 31.5
            06-01,31.4            | 07-01,31.5             | 06-01 31.4;07-01 31.5
            01-11,5               | 06-01,7,1 06-01,7,2    | 01-11 5;06-01 7;06-01 7
            06-01,7,1 06-01,7,2   | 06-01,7 06-01,7 12-01,3 | 06-01 7;06-01 7;12-01 3
            06-01,31.4            | 09-01,31.4             | 06-01 31.4;09-01 31.4
            """)
    void aLaterFileAddsOrCorrectsAndCanBeUndone(String first, String second, String dividends) {
        load(first).ok();
        String before = dividends();
        JsonNode later = load(second).ok();
        assertThat(dividends()).isEqualTo(dividends);

        OPERATOR.post("/uploads/" + later.get("id") + "/undo").ok();
        assertThat(dividends().split(";")).containsExactlyInAnyOrder(before.split(";"));

        load(second).ok();
        assertThat(load(second).counts()).startsWith(0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            06-01,12.25         | 1 to correct it, or 2 to add another
            07-01,31.4          | give 01.06.2022 as the former date
            07-22,31.4          | give 01.06.2022 as the former date
            06-03,31.5          | a similar dividend: 31.4 on 01.06.2022
            12-01,5 12-01,5.0   | Row 2 has the same dividend
            06-01,31.4 06-01,31.4 | Row 2 has the same dividend
            09-01,31.4,,05-05   | is not found on 05.05.2022
            """)
    void aRowThatCouldBeEitherIsRefused(String row, String cause) {
        load("06-01,31.4").ok();

        assertThat(load(row).faults()).singleElement().asString().contains(cause);
        assertThat(dividends()).isEqualTo("06-01 31.4");
    }

    @Test
    void theExchangesReplyIsTheWholeListAndMovesWhatItNoLongerHas() {
        load("06-01,31.4").ok();

        OPERATOR.upload("/imports/corporate-actions", """
                {"dividends": {"columns": ["secid", "registryclosedate", "value", "currencyid"],
                               "data": [["%s", "2022-07-29", 31.4, "RUB"], ["%1$s", "2022-07-29", 1.73965919370917e-05, "RUB"]]}}""".formatted(share)).ok();

        assertThat(dividends()).isEqualTo("07-29 31.4;07-29 0.0000173965919370917");
    }

    @Test
    void aListOfTheWholeMarketGivesTheDividendsOfKnownInstruments() {
        assertThat(TestFund.shared(
                                "corporate-actions",
                                share,
                                "ticker,date,dividends,currency",
                                "*,2022-06-01,2.5,RUR",
                                "NOBODY,2022-06-01,3,USD",
                                ",,2.0,")
                        .counts())
                .containsExactly(1, 0, 2, 0);
        assertThat(dividends()).isEqualTo("06-01 2.5");
    }

    @Test
    void aSplitWhoseDateIsCorrectedHappensOnce() {
        TestFund.shared(
                        "corporate-actions",
                        share,
                        "instrument,kind,date,old_count,new_count",
                        "*,SPLIT,2022-06-01,1,10")
                .ok();
        TestFund.shared(
                        "corporate-actions",
                        share,
                        "instrument,kind,date,old_count,new_count",
                        "*,SPLIT,2022-07-01,1,10")
                .ok();

        assertThat(Api.rows(OPERATOR.items("/instruments/" + share + "/corporate-actions"), "date"))
                .containsExactly("2022-07-01");
    }

    @Test
    void anActionsOwnFormCorrectsItsDateAndAmountTogether() {
        load("06-01,31.4 06-01,12").ok();
        String name = TestFund.unique("clerk");
        Outsiders.withPassword(name, Map.of("roles", List.of("OPERATOR")));
        WebSession clerk = WebSession.signedIn(name);
        String page = "/corporate-actions/"
                + Pifos.jdbc()
                        .sql("select id from corporate_action where instrument = ? and number = 2")
                        .param(share)
                        .query(Long.class)
                        .single();
        Map<String, String> form = new HashMap<>(Map.of("kind", "DIVIDEND"));
        Pattern.compile("<input[^>]* name=\"(\\w+)\"[^>]* value=\"([^\"]*)\"")
                .matcher(clerk.get(page).body())
                .results()
                .filter(field -> !field.group(1).startsWith("_"))
                .forEach(field -> form.put(field.group(1), field.group(2)));
        form.putAll(Map.of("date", "20.09.2022", "amount", "13"));

        clerk.post(page, form);

        assertThat(dividends()).isEqualTo("06-01 31.4;09-20 13");
    }

    private Api.Reply load(String rows) {
        return TestFund.shared(
                "corporate-actions",
                share,
                "instrument,kind,currency,date,amount,number_on_date,former_date",
                Stream.of(rows.split(" +"))
                        .map(row -> "*,DIVIDEND,RUB," + row.replaceAll("\\d\\d-", "2022-$0")
                                + ",".repeat(4 - row.split(",").length))
                        .toArray(String[]::new));
    }

    private String dividends() {
        return String.join(
                        ";", Api.rows(OPERATOR.items("/instruments/" + share + "/corporate-actions"), "date", "amount"))
                .replace("2022-", "");
    }
}
