package ru.pifos.fetching;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.Pifos.SERVICES;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.StubServer;
import ru.pifos.support.StubServer.Answer;
import ru.pifos.support.TestFund;

/** The stub's board has three rows on 14 March 2014, in pages of two. */
@ResourceLock(StubServer.LOCK)
class FetchTest {
    private static final Map<String, String> DAY = Map.of("from", "2014-03-14", "to", "2014-03-14");

    private final String board = TestFund.unique("B");
    private final String bond = TestFund.unique("FETCHED");

    @BeforeEach
    void describe() {
        OPERATOR.post(
                        "/instruments",
                        Map.of(
                                "code",
                                bond,
                                "kind",
                                "BOND",
                                "name",
                                bond,
                                "issuer",
                                "FIRM",
                                "board",
                                board,
                                "currency",
                                "RUB"))
                .ok();
        idle();
    }

    @AfterEach
    void forget() {
        SERVICES.answer(request -> Answer.NOT_FOUND);
        Pifos.jdbc()
                .sql("delete from interest_rates where date = '2014-03-14'; delete from rate where date = '2014-03-14'")
                .update();
    }

    @Test
    void itFollowsThePagesRetriesABusyServerAndKeepsOnlyWhatIsNew() {
        AtomicInteger busy = new AtomicInteger(2);
        SERVICES.answer(request -> request.contains(board) && request.endsWith("start=2") && busy.getAndDecrement() > 0
                ? new Answer(503, "")
                : answer(request));

        assertThat(fetch())
                .containsExactly(
                        "PRICES DONE 1", "SCHEDULES DONE 1", "CURRENCIES DONE 1", "METALS DONE 1", "KEY_RATE DONE 1");

        assertThat(Api.rows(
                        OPERATOR.items("/instruments/" + bond + "/prices?from=2014-01-01&to=2014-12-31"),
                        "date",
                        "figures/CLOSE"))
                .containsExactly("2014-03-14 99.5");
        assertThat(Api.rows(OPERATOR.items("/instruments/" + bond + "/schedule"), "date", "amount"))
                .containsExactly("2014-08-11 34.4");
        assertThat(Api.row(OPERATOR.get("/rates/BOB?date=2014-03-14").ok(), "rate"))
                .isEqualTo("5.27");
        assertThat(Api.rows(OPERATOR.items("/records/interest-rates"), "benchmark", "date", "annualRate"))
                .contains("KEY_RATE 2014-03-14 7");
        assertThat(SERVICES.asked())
                .contains(
                        "/iss/history/engines/stock/markets/bonds/boards/" + board
                                + "/securities.json?iss.meta=off&date=2014-03-14&start=2",
                        "/scripts/XML_daily.asp?date_req=14/03/2014");
        assertThat(fetch()).allMatch(result -> result.endsWith("DONE 0"));
        assertThat(Api.rows(OPERATOR.items("/uploads"), "name", "uploadedBy"))
                .containsOnlyOnce("history-" + board + "-2014-03-14.json test-operator");
    }

    @Test
    void eachFailureIsShownAndStopsNothingElse() {
        SERVICES.answer(request -> request.contains(board) && request.endsWith("start=2")
                ? page(2, 3, "")
                : request.contains("XML_daily")
                        ? new Answer(200, "<ValCurs>Error in parameters</ValCurs>")
                        : request.contains("xml_metall")
                                ? Answer.SILENCE
                                : request.contains("KeyRate") ? Answer.NOT_FOUND : answer(request));

        assertThat(fetch())
                .satisfiesExactly(
                        prices ->
                                assertThat(prices).startsWith("PRICES FAILED 0").contains("gave 2 of 3 rows"),
                        schedules -> assertThat(schedules).isEqualTo("SCHEDULES DONE 1"),
                        currencies -> assertThat(currencies)
                                .startsWith("CURRENCIES FAILED")
                                .contains("Error in parameters"),
                        metals ->
                                assertThat(metals).startsWith("METALS FAILED").contains("did not answer in 3 attempts"),
                        keyRate -> assertThat(keyRate)
                                .startsWith("KEY_RATE FAILED")
                                .contains("HTTP 404"));

        assertThat(Api.row(OPERATOR.get("/fetch").ok(), "status")).isEqualTo("FAILED");
        assertThat(SERVICES.asked())
                .filteredOn(request -> request.contains("xml_metall"))
                .hasSize(3);
    }

    @Test
    void theDailyRunHappensOnlyWhereItIsTurnedOn() {
        SERVICES.answer(request -> Answer.NOT_FOUND);
        String last = OPERATOR.get("/fetch").text();
        Pifos.bean(FetchJob.class).startDaily();
        assertThat(OPERATOR.get("/fetch").text()).isEqualTo(last);

        FetchSettings off = Pifos.bean(FetchSettings.class);
        new FetchJob(
                        Pifos.bean(Fetches.class),
                        null,
                        null,
                        null,
                        null,
                        null,
                        new FetchSettings(
                                true,
                                off.at(),
                                off.daysBack(),
                                off.exchangeUrl(),
                                off.bankUrl(),
                                off.timeout(),
                                off.retries(),
                                off.pause()))
                .startDaily();
        idle();

        assertThat(Api.row(OPERATOR.get("/fetch").ok(), "username", "from", "to"))
                .isEqualTo("pifos 2025-06-06 2025-06-11");
        OPERATOR.post("/fetch", Map.of("to", "2025-06-12")).refused(422, "INVALID_INPUT");
    }

    @Test
    void eachDayIsAskedOfTheBoardThatTheInstrumentThenHad() {
        TestFund.shared(
                        "instruments",
                        bond,
                        "code,kind,name,issuer,board,currency,board_from",
                        "*,BOND,*,FIRM," + board + "N,RUB,2014-03-17")
                .ok();
        SERVICES.answer(this::answer);

        assertThat(fetch()).startsWith("PRICES DONE 1");
        assertThat(SERVICES.asked()).noneMatch(request -> request.contains("/" + board + "N/"));
    }

    private List<String> fetch() {
        OPERATOR.post("/fetch", DAY).ok();
        idle();
        return Api.rows(
                OPERATOR.get("/fetch").ok().get("results").valueStream().toList(), "part", "status", "added", "notes");
    }

    private static void idle() {
        Awaitility.await()
                .atMost(Duration.ofMinutes(3))
                .until(() ->
                        !OPERATOR.get("/fetch").json().path("status").asString().equals("RUNNING"));
    }

    private Answer answer(String request) {
        if (request.contains("/history/")) {
            String row = "[\"" + board + "\", \"2014-03-14\", \"%s\", 99.5]";
            return !request.contains("/" + board + "/")
                    ? page(0, 0, "")
                    : request.endsWith("start=0")
                            ? page(0, 3, row.formatted("ONE") + "," + row.formatted("TWO"))
                            : page(2, 3, row.formatted(bond));
        }
        return new Answer(
                200,
                request.contains("bondization")
                        ? "{\"coupons\": {\"columns\": [\"secid\", \"startdate\", \"coupondate\", \"value\", \"faceunit\", \"facevalue\"], \"data\": ["
                                + (request.contains("/" + bond + "/")
                                        ? "[\"" + bond + "\", \"2014-02-10\", \"2014-08-11\", 34.4, \"RUB\", 1000]"
                                        : "")
                                + "]}}"
                        : request.contains("XML_daily")
                                ? "<ValCurs Date=\"14.03.2014\"><Valute><CharCode>BOB</CharCode><Nominal>10</Nominal><Value>52,7</Value></Valute></ValCurs>"
                                : request.contains("xml_metall")
                                        ? "<Metall><Record Date=\"14.03.2014\" Code=\"4\"><Buy>910,5</Buy></Record></Metall>"
                                        : "<Envelope><Body><KeyRateXMLResponse><KeyRateXMLResult><KeyRate><KR><DT>2014-03-14T00:00:00+04:00</DT><Rate>7.00</Rate></KR></KeyRate></KeyRateXMLResult></KeyRateXMLResponse></Body></Envelope>");
    }

    private static Answer page(int index, int total, String rows) {
        return new Answer(
                200,
                "{\"history\": {\"columns\": [\"BOARDID\", \"TRADEDATE\", \"SECID\", \"CLOSE\"], \"data\": [" + rows
                        + "]}, \"history.cursor\": {\"columns\": [\"INDEX\", \"TOTAL\", \"PAGESIZE\"], \"data\": [["
                        + index + ", " + total + ", 2]]}}");
    }
}
