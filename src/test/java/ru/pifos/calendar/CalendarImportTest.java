package ru.pifos.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CalendarImportTest {

    @Test
    void aLaterYearIsRefusedUntilItIsImported() {
        assertThat(OPERATOR.get("/calendar/2031").refused(422, "UNKNOWN_CALENDAR_YEAR"))
                .contains("2031");

        String year = """
                <calendar year="2031" country="ru"><days>
                <day d="01.01" t="1" h="1"/><day d="01.02" t="1"/><day d="01.04" t="1"/><day d="03.01" t="3"/><day d="03.07" t="2"/>
                </days></calendar>""";
        assertThat(OPERATOR.upload("/imports/calendar", year).counts()).containsExactly(1, 0, 0, 0);
        assertThat(OPERATOR.upload("/imports/calendar", year).counts()).containsExactly(0, 0, 1, 0);

        // 2031 has 261 weekdays. Two of them are days off, and one Saturday is worked.
        assertThat(OPERATOR.get("/calendar/2031")
                        .ok()
                        .get("workingDays")
                        .valueStream()
                        .map(JsonNode::asString))
                .hasSize(260)
                .startsWith("2031-01-03")
                .contains("2031-03-01", "2031-03-07");
    }

    @Test
    void aBadDayIsNamedByItsLine() {
        assertThat(OPERATOR.upload(
                                "/imports/calendar",
                                "<calendar year=\"2032\"><days>\n<day d=\"02.30\" t=\"1\"/>\n</days></calendar>")
                        .faults())
                .singleElement()
                .asString()
                .startsWith("2 d “02.30”");
        OPERATOR.get("/calendar/2032").refused(422, "UNKNOWN_CALENDAR_YEAR");
    }
}
