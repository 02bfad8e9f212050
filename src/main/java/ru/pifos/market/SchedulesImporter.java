package ru.pifos.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Iss;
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
                Heading.required("initialFace", "1000", "Начальный номинал"),
                Heading.optional("annualRate", "6,9", "Ставка, % годовых", "Ставка купона"));
    }

    @Override
    public int fit(SourceFile file) {
        return Iss.mentions(file, "amortizations|coupons") ? CERTAIN : Importer.super.fit(file);
    }

    @Override
    public void load(ImportJob job) {
        boolean reply = Iss.isOne(job.file());
        List<Parsed<ScheduleEvent>> rows = job.distinct(
                reply ? ScheduleRows.fromReply(job) : job.parse(job.table(headings()), ScheduleRows::fromTable),
                "date",
                ScheduleEvent::key);
        Map<String, Instrument> known = instruments.byCodes(
                rows.stream().map(row -> row.value().instrument()).collect(Collectors.toSet()));
        Map<String, List<ScheduleEvent>> stored = issuers.storedSchedule(known.keySet()).stream()
                .collect(Collectors.groupingBy(ScheduleEvent::instrument));
        List<ScheduleEvent> written = new ArrayList<>();
        List<ScheduleEvent> dropped = new ArrayList<>();
        rows.stream()
                .collect(
                        Collectors.groupingBy(row -> row.value().instrument(), LinkedHashMap::new, Collectors.toList()))
                .forEach((code, own) -> {
                    Instrument bond = known.get(code);
                    if (bond == null || bond.kind() != InstrumentKind.BOND) {
                        job.fault(own.get(0), Reason.of("bond.unknown", code).in("instrument"));
                    } else {
                        ScheduleUpdate update = new ScheduleUpdate(stored.getOrDefault(code, List.of()), own, reply);
                        update.faults().forEach(fault -> job.fault(fault, fault.value()));
                        own.forEach(row ->
                                take(job, row, update.before(row.value())).ifPresent(written::add));
                        for (ScheduleEvent event : update.dropped()) {
                            dropped.add(event);
                            job.wrote(event, null);
                            job.bearsOn(LocalDate.EPOCH, code);
                            job.met(own.get(0), event.key(), new Changes().of("date", event.date(), null));
                        }
                    }
                });
        job.stopOnFaults();
        issuers.storeSchedule(written);
        dropped.forEach(issuers::drop);
    }

    /** Reports what a row does to its stored line, and gives the line to write, if any. */
    private static Optional<ScheduleEvent> take(
            ImportJob job, Parsed<ScheduleEvent> row, @Nullable ScheduleEvent before) {
        ScheduleEvent given = row.value();
        // A table with no rates must not erase the exchange's.
        ScheduleEvent event = before != null && given.annualRate() == null && given.hasAmountOf(before)
                ? given.with(given.recordDate(), before.annualRate())
                : given;
        if (event.equals(before) || (before != null && event.amount() == null && before.amount() != null)) {
            // The second case is an earlier report loaded after a later one: a coupon once set stays set.
            job.alreadyLoaded(row, event.key());
            return Optional.empty();
        }
        job.wrote(before, event);
        job.bearsOn(LocalDate.EPOCH, event.instrument());
        if (before == null) {
            job.added(row, event.key());
        } else {
            job.met(row, event.key(), changes(before, event));
        }
        return Optional.of(event);
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        List<Undo.Change<ScheduleEvent>> changes = undo.changes(ScheduleEvent.class);
        Undo.requireUnchanged(
                changes,
                ScheduleEvent::key,
                issuers.storedSchedule(undo.instruments()).stream()
                        .collect(Collectors.toMap(ScheduleEvent::key, event -> event)));
        Undo.added(changes).forEach(issuers::drop);
        issuers.storeSchedule(Undo.former(changes));
    }

    private static Changes changes(ScheduleEvent before, ScheduleEvent after) {
        return new Changes()
                .of("amount", before.amount(), after.amount())
                .of("starts_on", before.startsOn(), after.startsOn())
                .of("record_date", before.recordDate(), after.recordDate())
                .of("currency", before.currency(), after.currency())
                .of("initial_face", before.initialFace(), after.initialFace())
                .of("annual_rate", before.annualRate(), after.annualRate());
    }
}
