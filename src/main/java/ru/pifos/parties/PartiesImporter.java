package ru.pifos.parties;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.Entities;
import ru.pifos.platform.SpooledList;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Repeats;
import ru.pifos.tables.RowSource;
import ru.pifos.tables.Undo;

@Component
class PartiesImporter implements Importer {

    private final PartyRepository repository;
    private final Parties parties;
    private final PartyHistory history;
    private final BankChanges bankChanges;
    private final Entities entities;
    private final NameChanges names;
    private final Duplicates duplicates;

    PartiesImporter(
            PartyRepository repository,
            Parties parties,
            PartyHistory history,
            BankChanges bankChanges,
            Entities entities,
            NameChanges names,
            Duplicates duplicates) {
        this.names = names;
        this.duplicates = duplicates;
        this.entities = entities;
        this.repository = repository;
        this.parties = parties;
        this.history = history;
        this.bankChanges = bankChanges;
    }

    record Added(String code) {}

    /**
     * What is stored about a slice's parties.
     *
     * @param guarded the ids of those whose new names need a second person
     */
    private record Known(
            Map<String, BankChanges.Waiting> waiting,
            Map<String, NameChanges.Waiting> waitingNames,
            Set<Long> guarded,
            Map<Long, LocalDate> lastChanges) {}

    @Override
    public ImportKind kind() {
        return ImportKind.PARTIES;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("code", "И-001", "Код"),
                Heading.required("kind", "Физическое лицо", "Вид", "Тип").among(PartyKind.values()),
                Heading.required("name", "Примеров Пётр Петрович", "Наименование", "Название", "Имя", "ФИО"),
                Heading.optional("inn", "990000000187", "ИНН"),
                Heading.optional("kpp", "", "КПП"),
                Heading.optional("ogrn", "", "ОГРН"),
                Heading.optional("insurer", "нет", "Страховщик", "Страховая организация"),
                Heading.optional("bankAccount", "", "Банковский счёт", "Расчётный счёт"),
                Heading.optional("bic", "", "БИК"),
                Heading.optional("address", "", "Адрес"),
                Heading.optional("idName", "", "Документ"),
                Heading.optional("idNumber", "", "Серия и номер"),
                Heading.optional("idIssuedOn", "", "Дата выдачи"),
                Heading.optional("idIssuer", "", "Кем выдан"),
                Heading.optional("nonResident", "", "Нерезидент"),
                Heading.optional("changedOn", "", "Дата изменения"));
    }

    @Override
    public void load(ImportJob job) {
        RowSource table = job.table(headings());
        Load load = new Load(job, table);
        job.parse(table, PartyDraft::read, load::take);
        job.stopOnFaults();
        load.finish();
    }

    /** One file, checked and written a slice at a time. */
    private final class Load {
        private final ImportJob job;
        private final Repeats<PartyDraft> repeats;
        private final Map<String, String> kept = parties.keptCodes();

        /** The kept parties that a row of the file speaks for. */
        private final Set<String> spokenFor = new HashSet<>();

        private final SpooledList<String> written = new SpooledList<>(String.class);
        private final SpooledList<BankChanges.Details> proposed = new SpooledList<>(BankChanges.Details.class);
        private final SpooledList<NameChanges.Dated> renamed = new SpooledList<>(NameChanges.Dated.class);
        private final SpooledList<Parties.Revision> revised = new SpooledList<>(Parties.Revision.class);

        Load(ImportJob job, RowSource table) {
            this.job = job;
            this.repeats = new Repeats<>(job, "code", PartyDraft::code);
            if (!kept.isEmpty()) {
                Set<String> standing = Set.copyOf(kept.values());
                table.forEach(row -> Optional.ofNullable(row.optionalText("code"))
                        .filter(standing::contains)
                        .ifPresent(spokenFor::add));
            }
        }

        void take(List<Parsed<PartyDraft>> slice) {
            List<Parsed<PartyDraft>> rows = underKeptCodes(repeats.drop(slice));
            Map<String, PartyEntity> stored =
                    stored(rows.stream().map(row -> row.value().code()).toList());
            Known known = new Known(
                    bankChanges.waiting(stored.keySet()),
                    names.waiting(stored.keySet()),
                    guarded(rows, stored),
                    history.lastChanges(
                            stored.values().stream().map(PartyEntity::toParty).toList()));
            List<PartyEntity> fresh = new ArrayList<>();
            List<PartyHistory.Made> made = new ArrayList<>();
            for (var row : rows) {
                String code = row.value().code();
                PartyEntity party = stored.get(code);
                job.faults(row, parties.checkDocument(row.value(), party == null ? null : party.toParty()));
                if (party == null) {
                    fresh.add(parties.entered(row.value()));
                    written.add(code);
                    job.wrote(null, new Added(code));
                    job.added(row, code, Text.from(row.value().name()));
                } else {
                    revise(row, party, known, made);
                }
            }
            if (job.isSound()) {
                repository.flush();
                entities.insert(fresh);
                history.note(made);
            }
        }

        private void revise(Parsed<PartyDraft> row, PartyEntity party, Known known, List<PartyHistory.Made> made) {
            Party before = party.toParty();
            PartyDraft draft = row.value().over(before);
            boolean waits = known.guarded().contains(before.id());
            Changes changes = party.revise(waits ? draft.with(NameChanges.Naming.of(before)) : draft);
            if (!changes.isEmpty()) {
                made.add(new PartyHistory.Made(before, changes.text(), draft.changedOn()));
                revised.add(new Parties.Revision(before, party.toParty(), draft.changedOn()));
                written.add(before.code());
                job.wrote(before, party.toParty());
                job.bearsOn(LocalDate.EPOCH);
            }
            NameChanges.Naming naming = NameChanges.Naming.of(draft);
            if (waits && NameChanges.isNews(naming, before, known.waitingNames())) {
                renamed.add(new NameChanges.Dated(naming, draft.changedOn()));
                job.wrote(null, naming);
                changes.of("name_to_approve", NameChanges.Naming.of(before).text(), naming.text());
            }
            if (!changes.isEmpty()) {
                job.faults(row, history.checkAfter(known.lastChanges().get(before.id()), draft.changedOn()));
            }
            BankChanges.Details details = BankChanges.Details.of(draft);
            if (BankChanges.isNews(details, before, known.waiting())) {
                proposed.add(details);
                job.wrote(null, details);
                changes.of("account_to_approve", null, details.bankAccount() + " / " + details.bic());
            }
            job.met(row, before.code(), changes);
        }

        /** Duplicates are looked for only among the parties as the whole file leaves them. */
        void finish() {
            written.inSlices(duplicates::note);
            revised.inSlices(slice -> job.slice(() -> parties.announce(slice)));
            bankChanges.propose(proposed, renamed);
            if (!proposed.isEmpty() || !renamed.isEmpty()) {
                job.warn(Text.of("nameChange.fileWaits"));
            }
            written.inSlices(codes -> duplicates.of(codes).forEach(pair -> job.warn(pair.text())));
        }

        /** A merged duplicate's row speaks for the kept party, unless another row of the file does. */
        private List<Parsed<PartyDraft>> underKeptCodes(List<Parsed<PartyDraft>> rows) {
            if (kept.isEmpty()) {
                return rows;
            }
            Map<String, PartyEntity> merged = stored(rows.stream()
                    .map(row -> row.value().code())
                    .filter(kept::containsKey)
                    .toList());
            Map<String, Party> standing = parties.byCodes(merged.keySet());
            List<Parsed<PartyDraft>> result = new ArrayList<>();
            for (Parsed<PartyDraft> row : rows) {
                String code = row.value().code();
                PartyEntity duplicate = merged.get(code);
                if (duplicate == null) {
                    result.add(row);
                    continue;
                }
                Party party = Objects.requireNonNull(standing.get(code));
                Text note = Text.of("merge.already", code, party.code());
                if (spokenFor.add(party.code())) {
                    job.warn(note);
                    result.add(new Parsed<>(row.row(), row.value().carried(duplicate.toParty(), party)));
                } else {
                    job.skipped(row, code, note);
                }
            }
            return result;
        }
    }

    /** The ids of the holders that the file would rename. */
    private Set<Long> guarded(List<Parsed<PartyDraft>> rows, Map<String, PartyEntity> stored) {
        return names.guarded(rows.stream()
                .flatMap(row -> Stream.ofNullable(stored.get(row.value().code()))
                        .map(PartyEntity::toParty)
                        .filter(party ->
                                !NameChanges.Naming.of(row.value().over(party)).equals(NameChanges.Naming.of(party))))
                .toList());
    }

    private Map<String, PartyEntity> stored(List<String> codes) {
        return repository.withCodes(Sql.array(codes)).stream()
                .collect(Collectors.toMap(party -> party.toParty().code(), party -> party));
    }

    /** A change that is put back is one more change in the party's history. */
    @Override
    public void undo(@Nullable String fund, Undo undo) {
        undo.parts().forEach(part -> entities.releaseAfter(() -> takeBack(part)));
    }

    private void takeBack(Undo undo) {
        List<Undo.Change<Party>> changes = undo.changes(Party.class);
        Undo.requireUnchanged(
                changes,
                Party::code,
                parties.byCodes(
                        changes.stream().map(change -> change.row().code()).toList()));
        Set<Long> guarded = names.guarded(Undo.former(changes));
        for (Undo.Change<Party> change : changes) {
            Party now = change.row();
            if (guarded.contains(now.id())
                    && !NameChanges.Naming.of(now)
                            .equals(NameChanges.Naming.of(Objects.requireNonNull(change.before())))) {
                throw Undo.refused("nameChange.notByUndo", now.name());
            }
        }
        bankChanges.withdraw(
                Undo.added(undo.changes(BankChanges.Details.class)),
                Undo.added(undo.changes(NameChanges.Naming.class)));
        List<Parties.Revision> revised = new ArrayList<>();
        List<PartyHistory.Made> made = new ArrayList<>();
        Map<String, PartyEntity> stored =
                stored(Undo.former(changes).stream().map(Party::code).toList());
        for (Party was : Undo.former(changes)) {
            PartyEntity party = Objects.requireNonNull(stored.get(was.code()));
            Party now = party.toParty();
            revised.add(new Parties.Revision(now, was, null));
            Changes back = party.revise(PartyDraft.of(was));
            if (!back.isEmpty()) {
                made.add(new PartyHistory.Made(now, back.text(), null));
            }
        }
        history.note(made);
        parties.announce(revised);
        parties.remove(
                Undo.added(undo.changes(Added.class)).stream().map(Added::code).toList());
    }
}
