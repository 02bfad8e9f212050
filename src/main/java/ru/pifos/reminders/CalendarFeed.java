package ru.pifos.reminders;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import net.fortuna.ical4j.data.CalendarOutputter;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.component.VEvent;
import net.fortuna.ical4j.model.property.Description;
import net.fortuna.ical4j.model.property.ProdId;
import net.fortuna.ical4j.model.property.Uid;
import net.fortuna.ical4j.model.property.XProperty;
import net.fortuna.ical4j.model.property.immutable.ImmutableTransp;
import net.fortuna.ical4j.model.property.immutable.ImmutableVersion;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Wording;

/** The unmet deadlines of a user's funds as iCalendar, each a whole-day event. One that is met leaves the calendar. */
@Service
@PreAuthorize(Permit.READER)
public class CalendarFeed {

    private static final int YEARS_AHEAD = 2;

    private final Funds funds;
    private final Deadlines deadlines;
    private final MessageSource messages;
    private final Clock clock;

    CalendarFeed(Funds funds, Deadlines deadlines, MessageSource messages, Clock clock) {
        this.funds = funds;
        this.deadlines = deadlines;
        this.messages = messages;
        this.clock = clock;
    }

    public ResponseEntity<byte[]> file(Locale language) {
        Wording wording = new Wording(messages, language);
        Calendar calendar = new Calendar();
        calendar.addAll(List.of(
                new ProdId("-//Pifos//Deadlines//" + wording.language().toUpperCase(Locale.ROOT)),
                ImmutableVersion.VERSION_2_0,
                new XProperty("X-WR-CALNAME", "Pifos: " + wording.message("grid.deadlines"))));
        for (Deadlines.Bunch bunch :
                deadlines.pending(funds.visibleIds(), LocalDate.now(clock).plusYears(YEARS_AHEAD))) {
            Deadlines.Item first = bunch.first();
            VEvent event = new VEvent(
                    first.due(), first.due().plusDays(1), wording.of(bunch.title()) + " · " + bunch.fundName());
            event.addAll(List.of(
                    new Uid(first.fund() + "-" + first.kind() + "-" + first.due() + "@pifos"),
                    ImmutableTransp.TRANSPARENT,
                    new Description(wording.of(
                            first.clauses().isEmpty()
                                    ? first.status()
                                    : List.of(first.status(), Text.of("rules.clauses", first.clauses()))))));
            calendar.add(event);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            new CalendarOutputter(false).output(calendar, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ResponseEntity.ok()
                .contentType(new MediaType("text", "calendar", StandardCharsets.UTF_8))
                .header(HttpHeaders.CONTENT_DISPOSITION, Downloads.disposition("deadlines.ics"))
                .body(out.toByteArray());
    }
}
