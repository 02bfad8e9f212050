package ru.pifos.market;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.market.domain.InstrumentEntity;
import ru.pifos.market.domain.InstrumentRepository;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Iss;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

@Component
class InstrumentsImporter implements Importer {

    private final InstrumentRepository repository;
    private final Parties parties;
    private final Descriptions descriptions;
    private final ApplicationEventPublisher events;
    private final Instruments instruments;
    private final BoardMoves moves;

    InstrumentsImporter(
            InstrumentRepository repository,
            Parties parties,
            Descriptions descriptions,
            ApplicationEventPublisher events,
            Instruments instruments,
            BoardMoves moves) {
        this.moves = moves;
        this.repository = repository;
        this.parties = parties;
        this.descriptions = descriptions;
        this.events = events;
        this.instruments = instruments;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.INSTRUMENTS;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("code", "DEMO", "Код", "Код бумаги", "Тикер"),
                Heading.required("kind", "Акция", "Вид", "Тип").among(InstrumentKind.values()),
                Heading.required("name", "Пример ао", "Наименование", "Название"),
                Heading.required("issuer", "Э-001", "Эмитент"),
                Heading.required("board", "TQBR", "Режим торгов", "Режим"),
                Heading.required("currency", "RUB", "Валюта"),
                Heading.optional("multiplier", "", "Стоимость пункта"),
                Heading.optional("expiresOn", "", "Дата исполнения"),
                Heading.optional("dayCount", "", "База расчёта купона", "База расчёта")
                        .among(DayCount.values()),
                Heading.optional("boardFrom", "", "Режим действует с"));
    }

    @Override
    public void load(ImportJob job) {
        var rows = job.distinct(
                Iss.isOne(job.file())
                        ? descriptions.read(job)
                        : job.parse(job.table(headings()), InstrumentDraft::read),
                "code",
                draft -> draft.instrument().code());
        List<Instrument> described =
                rows.stream().map(row -> row.value().instrument()).toList();
        Set<String> issuers = parties.byCodes(
                        described.stream().map(Instrument::issuer).toList())
                .keySet();
        rows.stream()
                .filter(row -> !issuers.contains(row.value().instrument().issuer()))
                .forEach(row ->
                        job.fault(row, Parties.unknown(row.value().instrument().issuer(), "issuer")));
        job.stopOnFaults();
        Map<String, InstrumentEntity> stored = stored(described);
        for (var row : rows) {
            Instrument given = row.value().instrument();
            InstrumentEntity instrument = stored.get(given.code());
            if (instrument == null) {
                repository.save(new InstrumentEntity(given));
                job.wrote(null, given);
                job.added(row, given.code(), Text.from(given.name()));
            } else {
                Instrument before = instrument.toInstrument();
                Instrument moved = moves.after(before, row.value());
                // A list with no day counts must not erase those that staff gave.
                Instrument after =
                        moved.dayCount() == null ? moved.with(before.dayCount(), moved.formerBoards()) : moved;
                Changes changes = instrument.revise(after);
                if (!changes.isEmpty()) {
                    job.wrote(before, after);
                    job.bearsOn(LocalDate.EPOCH, before.code());
                }
                job.met(row, before.code(), changes);
            }
        }
        repository.flush();
        instruments.changed();
    }

    @Override
    public int fit(SourceFile file) {
        return Descriptions.recognises(file) ? CERTAIN : Importer.super.fit(file);
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        List<Undo.Change<Instrument>> changes = undo.changes(Instrument.class);
        Map<String, InstrumentEntity> stored =
                stored(changes.stream().map(Undo.Change::row).toList());
        Undo.requireUnchanged(
                changes,
                Instrument::code,
                stored.values().stream()
                        .map(InstrumentEntity::toInstrument)
                        .collect(Collectors.toMap(Instrument::code, each -> each)));
        List<String> added = Undo.added(changes).stream().map(Instrument::code).toList();
        events.publishEvent(new Instruments.Removing(added));
        Undo.former(changes)
                .forEach(before ->
                        Objects.requireNonNull(stored.get(before.code())).revise(before));
        repository.deleteAll(added.stream().map(stored::get).toList());
        repository.flush();
        instruments.changed();
        parties.remove(
                Undo.added(undo.changes(Party.class)).stream().map(Party::code).toList());
    }

    private Map<String, InstrumentEntity> stored(List<Instrument> like) {
        return repository
                .withCodes(Sql.array(like.stream().map(Instrument::code).toList()))
                .stream()
                .collect(Collectors.toMap(entity -> entity.toInstrument().code(), entity -> entity));
    }
}
