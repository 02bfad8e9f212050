package ru.pifos.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Iss;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** A table of corporate actions, or the exchange's {@code dividends} reply. {@link ActionMatching} tells corrections from new actions. */
@Component
class ActionsImporter implements Importer {

    /** An instrument and a date alone are the columns of too many files. */
    private static final int FEWEST_COLUMNS = 3;

    private final Issuers issuers;
    private final Instruments instruments;

    ActionsImporter(Issuers issuers, Instruments instruments) {
        this.issuers = issuers;
        this.instruments = instruments;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.CORPORATE_ACTIONS;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("instrument", "", "Инструмент", "Бумага", "Тикер", "ticker", "secid")
                        .as(Heading.Input.INSTRUMENT),
                Heading.optional("kind", "Дивиденд", "Событие", "Вид").among(CorporateAction.Kind.values()),
                Heading.required("date", "12.05.2021", "Дата"),
                Heading.optional("amount", "18,70", "Дивиденд на акцию", "dividend", "dividends"),
                Heading.optional("currency", "RUB", "Валюта"),
                Heading.optional("tax", "15", "Налог у источника, %", "Налог"),
                Heading.optional("paidBy", "", "Срок выплаты"),
                Heading.optional("oldCount", "1", "Было бумаг"),
                Heading.optional("newCount", "100", "Стало бумаг"),
                Heading.optional("target", "", "Новая бумага").as(Heading.Input.INSTRUMENT),
                Heading.optional("costShare", "", "Доля стоимости новой бумаги, %"),
                Heading.optional("numberOnDate", "", "Номер за эту дату"),
                Heading.optional("formerDate", "", "Прежняя дата"));
    }

    @Override
    public int fit(SourceFile file) {
        if (Iss.mentions(file, "dividends")) {
            return CERTAIN;
        }
        int columns = Importer.super.fit(file);
        return columns < FEWEST_COLUMNS ? 0 : columns;
    }

    @Override
    public void load(ImportJob job) {
        boolean reply = Iss.isOne(job.file());
        List<Parsed<ActionRow>> rows = distinct(
                job,
                reply
                        ? job.parse(
                                Iss.read(job.file()).require("dividends").rows(job, "dividends"), ActionRow::fromReply)
                        : job.parse(wanted(job), ActionRow::fromTable));
        Map<String, Instrument> known = instruments.byCodes(rows.stream()
                .flatMap(row -> Stream.of(
                        row.value().action().instrument(), row.value().action().target()))
                .filter(Objects::nonNull)
                .toList());
        rows.forEach(row -> job.faults(row, faults(row.value().action(), known)));
        Function<CorporateAction, List<Object>> series = action -> List.of(action.instrument(), action.kind());
        Map<List<Object>, List<CorporateAction>> stored =
                issuers.actions(known.keySet()).stream().collect(Collectors.groupingBy(series));
        List<ActionMatching.Match> changed = new ArrayList<>();
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> series.apply(row.value().action()), LinkedHashMap::new, Collectors.toList()))
                .forEach((key, own) -> {
                    ActionMatching matching = new ActionMatching(stored.getOrDefault(key, List.of()), own, reply);
                    matching.faults().forEach(fault -> job.fault(fault, fault.value()));
                    for (ActionMatching.Match match : matching.matches()) {
                        if (match.after().equals(match.before())) {
                            job.alreadyLoaded(match.row(), match.after().key());
                        } else {
                            changed.add(match);
                            report(job, match, matching);
                        }
                    }
                });
        job.stopOnFaults();
        changed.forEach(match -> Optional.ofNullable(match.before())
                .filter(before -> !before.key().equals(match.after().key()))
                .ifPresent(issuers::drop));
        issuers.storeActions(changed.stream()
                .sorted(Comparator.comparingInt(match -> match.row().row()))
                .map(ActionMatching.Match::after)
                .toList());
    }

    /** Equal dividends are all kept, for {@link ActionMatching} to judge. */
    private static List<Parsed<ActionRow>> distinct(ImportJob job, List<Parsed<ActionRow>> rows) {
        List<Parsed<ActionRow>> others =
                rows.stream().filter(row -> !row.value().mayHaveTwin()).toList();
        return Stream.concat(
                        rows.stream().filter(row -> row.value().mayHaveTwin()),
                        job.distinct(others, "date", ActionRow::identity).stream())
                .sorted(Comparator.comparingInt(Parsed::row))
                .toList();
    }

    /** A table with no kinds is a list of the whole market's dividends. As with prices, only the rows of known instruments are taken. */
    private List<Row> wanted(ImportJob job) {
        List<Row> rows = new ArrayList<>();
        job.table(headings()).forEach(rows::add);
        Function<Row, String> code = row -> Objects.requireNonNullElse(row.optionalText("instrument"), "");
        Set<String> known = instruments
                .byCodes(rows.stream().map(code).collect(Collectors.toSet()))
                .keySet();
        List<Row> wanted = new ArrayList<>();
        for (Row row : rows) {
            if (row.raw("kind") == null
                    && row.has("amount")
                    && row.faults().isEmpty()
                    && !known.contains(code.apply(row))) {
                job.skipped(new Parsed<>(row.line(), row), code.apply(row), Text.of("prices.unknownInstrument"));
            } else {
                wanted.add(row);
            }
        }
        return wanted;
    }

    private static void report(ImportJob job, ActionMatching.Match match, ActionMatching matching) {
        CorporateAction before = match.before();
        CorporateAction after = match.after();
        if (before == null || before.key().equals(after.key())) {
            job.wrote(before, after);
        } else {
            job.wrote(before, null);
            job.wrote(null, after);
        }
        Stream.concat(Stream.ofNullable(before), Stream.of(after)).forEach(action -> {
            job.bearsOn(action.date(), action.instrument());
            Optional.ofNullable(action.target()).ifPresent(target -> job.bearsOn(action.date(), target));
        });
        if (before == null) {
            job.added(
                    match.row(),
                    after.key(),
                    matching.near(after)
                            .map(other -> Text.of("action.near", other.date()))
                            .orElse(null));
        } else {
            job.met(match.row(), after.key(), Changes.between(before, after));
        }
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        List<Undo.Change<CorporateAction>> changes = undo.changes(CorporateAction.class);
        Undo.requireUnchanged(
                changes,
                CorporateAction::key,
                issuers.actions(undo.instruments()).stream()
                        .collect(Collectors.toMap(CorporateAction::key, action -> action)));
        Undo.added(changes).forEach(issuers::drop);
        issuers.storeActions(Undo.former(changes));
    }

    private static List<Reason> faults(CorporateAction action, Map<String, Instrument> known) {
        Instrument instrument = known.get(action.instrument());
        if (instrument == null) {
            return List.of(Reason.of("instrument.unknown", action.instrument()).in("instrument"));
        }
        Instrument target = action.target() == null ? instrument : known.get(action.target());
        if (target == null || target.kind().isDerivative()) {
            return List.of(
                    Reason.of("instrument.unknown", Objects.requireNonNullElse(action.target(), instrument.code()))
                            .in("target"));
        }
        boolean fits = action.kind() == CorporateAction.Kind.CONVERSION
                || (action.kind() == CorporateAction.Kind.DEFAULT) == (instrument.kind() == InstrumentKind.BOND);
        return fits && !instrument.kind().isDerivative()
                ? List.of()
                : List.of(Reason.of("action.wrongKind", action.kind(), instrument.kind())
                        .in("kind"));
    }
}
