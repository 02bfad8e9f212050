package ru.pifos.market;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.market.ScheduleEvent.Kind;
import ru.pifos.tables.ImportJob.Parsed;

/** What a file does to one bond's stored schedule: the lines that it has moved or renamed, and the principal that it would count twice. */
final class ScheduleUpdate {

    /** A repayment of the same sum this near a stored one is that one, moved. Monthly ones are further apart. */
    private static final int MOVED_DAYS = 20;

    private final List<ScheduleEvent> stored;
    private final List<Parsed<ScheduleEvent>> rows;
    private final Map<List<Object>, ScheduleEvent> byKey;
    private final boolean reply;
    private final List<ScheduleEvent> absent;

    /** Whether the stored and the given repayments make the face only all together, so that none repeats another. */
    private final boolean parts;

    /**
     * Compares a file's rows with the stored ones.
     *
     * @param reply whether the file is the exchange's, which lists all the events of a kind between its first and its last
     */
    ScheduleUpdate(List<ScheduleEvent> stored, List<Parsed<ScheduleEvent>> rows, boolean reply) {
        this.stored = stored;
        this.rows = rows;
        this.reply = reply;
        this.byKey = stored.stream().collect(Collectors.toMap(ScheduleEvent::key, event -> event));
        Set<List<Object>> listed = given().map(ScheduleEvent::key).collect(Collectors.toSet());
        this.absent =
                stored.stream().filter(event -> !listed.contains(event.key())).toList();
        this.parts = Repayments.addUp(principal(Stream.concat(absent.stream(), given())));
    }

    @Nullable
    ScheduleEvent before(ScheduleEvent event) {
        return byKey.get(event.key());
    }

    /** The stored lines that the file gives under another date or kind. */
    List<ScheduleEvent> dropped() {
        return absent.stream()
                .filter(event -> (reply && isInside(event)) || given().anyMatch(listed -> replaces(listed, event)))
                .toList();
    }

    List<Parsed<Reason>> faults() {
        List<ScheduleEvent> dropped = dropped();
        List<ScheduleEvent> kept =
                principal(Stream.concat(absent.stream().filter(event -> !dropped.contains(event)), given()));
        BigDecimal total = ScheduleEvent.total(kept.stream());
        boolean wasWhole = Repayments.addUp(principal(stored.stream()));
        List<Parsed<Reason>> faults = new ArrayList<>();
        for (Parsed<ScheduleEvent> row : rows) {
            ScheduleEvent event = row.value();
            if (!event.repaysPrincipal() || before(event) != null) {
                continue;
            }
            Optional<ScheduleEvent> twin = kept.stream()
                    .filter(other -> other.date().equals(event.date()) && other.kind() != event.kind())
                    .findFirst();
            if (twin.filter(other -> isInDoubt(event, other)).isPresent()) {
                faults.add(new Parsed<>(
                        row.row(),
                        Reason.of("bond.repaidTwice", event.instrument(), event.date())
                                .in("kind")));
            } else if (twin.isEmpty()
                    && wasWhole
                    && total.compareTo(event.initialFace()) > 0
                    && given().noneMatch(listed -> listed.kind() == Kind.MATURITY)) {
                faults.add(new Parsed<>(
                        row.row(),
                        Reason.of(
                                        "bond.overRepaid",
                                        event.instrument(),
                                        Text.trimmed(total),
                                        Text.trimmed(event.initialFace()))
                                .in("amount")));
            }
        }
        return faults;
    }

    /** Two sums of one day that differ must be parts. An equal one from another file may be a part, or the same one in a schedule with gaps. */
    private boolean isInDoubt(ScheduleEvent event, ScheduleEvent twin) {
        return event.hasAmountOf(twin) ? absent.contains(twin) : !parts;
    }

    private boolean replaces(ScheduleEvent listed, ScheduleEvent event) {
        if (!listed.repaysPrincipal() || !event.repaysPrincipal()) {
            return listed.kind() == event.kind()
                    && listed.startsOn() != null
                    && listed.startsOn().equals(event.startsOn());
        }
        long apart = Math.abs(ChronoUnit.DAYS.between(listed.date(), event.date()));
        boolean ends = event.kind() == Kind.MATURITY
                || Repayments.named(stored).contains(event.as(Kind.MATURITY, event.amount()));
        boolean moved = before(listed) == null && apart <= MOVED_DAYS && listed.hasAmountOf(event);
        return !parts && (apart == 0 || moved || (ends && listed.kind() == Kind.MATURITY));
    }

    private boolean isInside(ScheduleEvent event) {
        List<ScheduleEvent> alike = given().filter(listed ->
                        listed.kind() == event.kind() || (listed.repaysPrincipal() && event.repaysPrincipal()))
                .toList();
        return alike.stream()
                        .anyMatch(listed -> listed.startsOn() == null
                                ? !listed.date().isAfter(event.date())
                                : listed.startsOn().isBefore(event.date()))
                && alike.stream().anyMatch(listed -> !listed.date().isBefore(event.date()));
    }

    private Stream<ScheduleEvent> given() {
        return rows.stream().map(Parsed::value);
    }

    private static List<ScheduleEvent> principal(Stream<ScheduleEvent> events) {
        return events.filter(ScheduleEvent::repaysPrincipal).toList();
    }
}
