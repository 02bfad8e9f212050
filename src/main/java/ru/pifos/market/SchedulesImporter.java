package ru.pifos.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Spelling;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Iss;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** The exchange's {@code bondization} reply, or a table of the same events. A later report corrects an earlier one. */
@Component
class SchedulesImporter implements Importer {

    private final Issuers issuers;
    private final Instruments instruments;

    SchedulesImporter(Issuers issuers, Instruments instruments) {
        this.issuers = issuers;
        this.instruments = instruments;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.BOND_SCHEDULES;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("instrument", "", "Облигация", "Инструмент").as(Heading.Input.INSTRUMENT),
                Heading.required("kind", "Купон", "Событие", "Вид").among(ScheduleEvent.Kind.values()),
                Heading.required("date", "11.08.2021", "Дата"),
                Heading.optional("startsOn", "10.02.2021", "Начало периода"),
                Heading.optional("recordDate", "10.08.2021", "Дата фиксации"),
                Heading.optional("amount", "34,41", "На одну облигацию", "Сумма"),
                Heading.required("currency", "RUB", "Валюта"),
                Heading.required("initialFace", "1000", "Начальный номинал"));
    }

    @Override
    public int fit(SourceFile file) {
        return Iss.mentions(file, "amortizations|coupons") ? CERTAIN : Importer.super.fit(file);
    }

    @Override
    public void load(ImportJob job) {
        boolean reply = Iss.isOne(job.file());
        List<Parsed<ScheduleEvent>> rows = job.distinct(
                reply ? fromReply(job) : job.parse(job.table(headings()), SchedulesImporter::read),
                "date",
                ScheduleEvent::key);
        Map<String, Instrument> known = instruments.byCodes(
                rows.stream().map(row -> row.value().instrument()).collect(Collectors.toSet()));
        Map<List<Object>, ScheduleEvent> stored = new LinkedHashMap<>();
        issuers.schedule(known.keySet()).forEach(event -> stored.put(event.key(), event));
        List<ScheduleEvent> written = new ArrayList<>();
        Set<String> strangers = new HashSet<>();
        for (Parsed<ScheduleEvent> row : rows) {
            ScheduleEvent event = row.value();
            Instrument bond = known.get(event.instrument());
            ScheduleEvent before = stored.remove(event.key());
            if (bond == null || bond.kind() != InstrumentKind.BOND) {
                if (strangers.add(event.instrument())) {
                    job.fault(row, Reason.of("bond.unknown", event.instrument()).in("instrument"));
                }
            } else if (event.equals(before) || (before != null && event.amount() == null && before.amount() != null)) {
                // The second case is an earlier report loaded after a later one: a coupon once set stays set.
                job.alreadyLoaded(row, event.key());
            } else {
                written.add(event);
                job.wrote(before, event);
                job.bearsOn(LocalDate.EPOCH, event.instrument());
                if (before == null) {
                    job.added(row, event.key());
                } else {
                    job.met(row, event.key(), changes(before, event));
                }
            }
        }
        job.stopOnFaults();
        issuers.storeSchedule(written);
        dropMoved(job, rows, stored.values(), reply);
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        List<Undo.Change<ScheduleEvent>> changes = undo.changes(ScheduleEvent.class);
        Undo.requireUnchanged(
                changes,
                ScheduleEvent::key,
                issuers.schedule(undo.instruments()).stream()
                        .collect(Collectors.toMap(ScheduleEvent::key, event -> event)));
        Undo.added(changes).forEach(issuers::drop);
        issuers.storeSchedule(Undo.former(changes));
    }

    /** A reply lists all of a bond's events of a kind between its first and its last, so one that it lacks was moved. In any file, so was a maturity, or a coupon of the same period. */
    private void dropMoved(
            ImportJob job, List<Parsed<ScheduleEvent>> rows, Collection<ScheduleEvent> absent, boolean reply) {
        for (ScheduleEvent event : absent) {
            List<Parsed<ScheduleEvent>> alike = rows.stream()
                    .filter(row -> row.value().instrument().equals(event.instrument())
                            && (row.value().kind() == event.kind()
                                    || (row.value().repaysPrincipal() && event.repaysPrincipal())))
                    .toList();
            Predicate<ScheduleEvent> covers = listed -> !Objects.requireNonNullElse(listed.startsOn(), listed.date())
                    .isAfter(event.date().minusDays(listed.startsOn() == null ? 0 : 1));
            boolean inside = alike.stream().map(Parsed::value).anyMatch(covers)
                    && alike.stream().anyMatch(row -> !row.value().date().isBefore(event.date()));
            boolean replaced = alike.stream()
                    .map(Parsed::value)
                    .anyMatch(listed -> listed.kind() == event.kind()
                            && (event.kind() == ScheduleEvent.Kind.MATURITY
                                    || (listed.startsOn() != null
                                            && listed.startsOn().equals(event.startsOn()))));
            if ((reply && inside) || replaced) {
                issuers.drop(event);
                job.wrote(event, null);
                job.bearsOn(LocalDate.EPOCH, event.instrument());
                job.met(alike.get(0), event.key(), new Changes().of("date", event.date(), null));
            }
        }
    }

    private static Changes changes(ScheduleEvent before, ScheduleEvent after) {
        return new Changes()
                .of("amount", before.amount(), after.amount())
                .of("starts_on", before.startsOn(), after.startsOn())
                .of("record_date", before.recordDate(), after.recordDate())
                .of("currency", before.currency(), after.currency())
                .of("initial_face", before.initialFace(), after.initialFace());
    }

    private static List<Parsed<ScheduleEvent>> fromReply(ImportJob job) {
        Iss reply = Iss.read(job.file()).require("coupons", "amortizations");
        List<Parsed<ScheduleEvent>> events = new ArrayList<>(
                job.parse(reply.rows(job, "coupons"), row -> fromReply(row, ScheduleEvent.Kind.COUPON, "COUPONDATE")));
        events.addAll(job.parse(
                reply.rows(job, "amortizations"),
                row -> fromReply(
                        row,
                        "maturity".equals(row.raw("DATA_SOURCE"))
                                ? ScheduleEvent.Kind.MATURITY
                                : ScheduleEvent.Kind.AMORTISATION,
                        "AMORTDATE")));
        // The exchange writes an offer whose day is not yet fixed with a date of zeros.
        List<Row> offers = reply.rows(job, "offers").stream()
                .filter(row -> Spelling.date(Objects.toString(row.raw("OFFERDATE"), ""))
                        .isPresent())
                .toList();
        events.addAll(job.parse(offers, row -> fromReply(row, ScheduleEvent.Kind.OFFER, "OFFERDATE")));
        return events;
    }

    private static ScheduleEvent fromReply(Fields row, ScheduleEvent.Kind kind, String dateField) {
        String amount = kind == ScheduleEvent.Kind.OFFER ? "PRICE" : "VALUE";
        return checked(
                row,
                amount,
                "STARTDATE",
                new ScheduleEvent(
                        row.code(row.has("SECID") ? "SECID" : "ISIN"),
                        kind,
                        row.date(dateField),
                        row.optionalDate("STARTDATE"),
                        row.optionalDate("RECORDDATE"),
                        row.has(amount) ? row.decimal(amount, 12) : null,
                        row.currency("FACEUNIT"),
                        row.positive(row.has("INITIALFACEVALUE") ? "INITIALFACEVALUE" : "FACEVALUE", 12)));
    }

    private static ScheduleEvent read(Fields row) {
        return checked(
                row,
                "amount",
                "startsOn",
                new ScheduleEvent(
                        row.code("instrument"),
                        row.choice("kind", ScheduleEvent.Kind.values()),
                        row.date("date"),
                        row.optionalDate("startsOn"),
                        row.optionalDate("recordDate"),
                        row.has("amount") ? row.decimal("amount", 12) : null,
                        row.currency("currency"),
                        row.positive("initialFace", 12)));
    }

    private static ScheduleEvent checked(Fields row, String amountField, String startField, ScheduleEvent event) {
        row.check(event.amount() == null || event.amount().signum() >= 0, amountField, "field.negative");
        row.check(event.amount() != null || !event.repaysPrincipal(), amountField, "field.required");
        if (event.kind() == ScheduleEvent.Kind.COUPON && row.faults().isEmpty()) {
            row.check(
                    event.startsOn() != null && event.startsOn().isBefore(event.date()), startField, "bond.badPeriod");
        }
        return event;
    }
}
