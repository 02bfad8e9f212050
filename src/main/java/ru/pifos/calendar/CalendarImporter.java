package ru.pifos.calendar;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Resources;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;
import ru.pifos.tables.XmlElement;

/** A year in the xmlcalendar format: {@code t="1"} marks a day off, {@code 2} and {@code 3} a working day. */
@Component
class CalendarImporter implements Importer {

    /** In 2020 and 2021, holiday numbers from this one up are non-working days by decree. Funds worked on them. */
    private static final int FIRST_DECREE = 9;

    private static final Set<LocalDate> DECREED_AND_KEPT = Set.of(LocalDate.of(2020, 6, 24), LocalDate.of(2020, 7, 1));

    private final ProductionCalendar calendar;

    CalendarImporter(ProductionCalendar calendar) {
        this.calendar = calendar;
    }

    record Imported(List<LocalDate> workingDays) {}

    private record Day(LocalDate date, boolean working) {}

    @Override
    public ImportKind kind() {
        return ImportKind.CALENDAR;
    }

    @Override
    public List<Heading> headings() {
        return List.of();
    }

    @Override
    public int fit(SourceFile file) {
        return file.isXml() && file.beginning().contains("<calendar") ? CERTAIN : 0;
    }

    @Override
    public SourceFile template() {
        return SourceFile.of("calendar.xml", Resources.text("import-templates/calendar.xml"));
    }

    @Override
    public void load(ImportJob job) {
        if (!job.file().isXml()) {
            throw SourceFile.unreadable(Reason.of("calendar.notCalendar").at(1));
        }
        XmlElement root = XmlElement.parse(job.file());
        List<XmlElement> days = root.all("days", "day");
        String written = root.attributes().getOrDefault("year", "");
        if (!root.name().equals("calendar")
                || !written.matches("(199|20\\d)\\d")
                || days.isEmpty()
                || !root.attributes().getOrDefault("country", "ru").equals("ru")) {
            throw SourceFile.unreadable(Reason.of("calendar.notCalendar").at(root.line()));
        }
        int year = Integer.parseInt(written);
        var marked = job.distinct(
                job.parse(
                        days.stream()
                                .map(day -> job.row(day.line(), day.attributes()))
                                .toList(),
                        fields -> day(year, fields)),
                "d",
                Day::date);
        job.stopOnFaults();
        List<LocalDate> working = WorkingDays.ofYear(
                year,
                marked.stream()
                        .map(ImportJob.Parsed::value)
                        .filter(day -> day.working() == WorkingDays.isWeekend(day.date()))
                        .map(Day::date)
                        .collect(Collectors.toSet()));
        if (working.stream().map(LocalDate::getMonth).distinct().count() < 12) {
            throw SourceFile.unreadable(Reason.of("calendar.emptyMonth").at(root.line()));
        }
        report(job, new ImportJob.Parsed<>(root.line(), year), working);
        Imported before = calendar.imported(year).map(Imported::new).orElse(null);
        if (!new Imported(working).equals(before)) {
            job.wrote(before, new Imported(working));
            job.bearsOn(LocalDate.of(year - 1, 1, 1));
        }
        calendar.store(year, working);
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        for (Undo.Change<Imported> change : undo.changes(Imported.class)) {
            int year = change.row().workingDays().get(0).getYear();
            if (!calendar.imported(year).equals(Optional.of(change.row().workingDays()))) {
                throw Undo.refused("undo.changedSince", String.valueOf(year));
            }
            Optional.ofNullable(change.before())
                    .ifPresentOrElse(before -> calendar.store(year, before.workingDays()), () -> calendar.forget(year));
        }
    }

    private void report(ImportJob job, ImportJob.Parsed<Integer> year, List<LocalDate> working) {
        WorkingDays known = calendar.days();
        if (!known.knows(year.value())) {
            job.added(year, year.value(), Text.of("calendar.count", working.size()));
            return;
        }
        Set<LocalDate> before = known.inYear(year.value());
        job.met(
                year,
                year.value(),
                new Changes()
                        .of(
                                "working_days",
                                before.stream()
                                        .filter(day -> !working.contains(day))
                                        .toList(),
                                working.stream()
                                        .filter(day -> !before.contains(day))
                                        .toList()));
    }

    private static Day day(int year, Fields fields) {
        String written = fields.text("d");
        Optional<LocalDate> date = Spelling.date(year + "." + written);
        fields.check(date.isPresent(), "d", "field.notDate", written);
        String type = fields.text("t");
        fields.check(type.matches("[123]"), "t", "field.notChoice", type, List.of(1, 2, 3));
        LocalDate day = date.orElse(LocalDate.EPOCH);
        boolean decreed = (year == 2020 || year == 2021)
                && fields.has("h")
                && fields.decimal("h", 0).intValue() >= FIRST_DECREE
                && !DECREED_AND_KEPT.contains(day);
        return new Day(day, decreed ? !WorkingDays.isWeekend(day) : !type.equals("1"));
    }
}
