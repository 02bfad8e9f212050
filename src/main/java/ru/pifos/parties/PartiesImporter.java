package ru.pifos.parties;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Undo;

@Component
class PartiesImporter implements Importer {

    private final PartyRepository repository;
    private final Parties parties;
    private final PartyHistory history;
    private final BankChanges bankChanges;
    private final Entities entities;

    PartiesImporter(
            PartyRepository repository,
            Parties parties,
            PartyHistory history,
            BankChanges bankChanges,
            Entities entities) {
        this.entities = entities;
        this.repository = repository;
        this.parties = parties;
        this.history = history;
        this.bankChanges = bankChanges;
    }

    record Added(String code) {}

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
        var rows = job.distinct(job.parse(job.table(headings()), PartyDraft::read), "code", PartyDraft::code);
        job.stopOnFaults();
        Map<String, PartyEntity> stored =
                repository
                        .withCodes(Sql.array(
                                rows.stream().map(row -> row.value().code()).toList()))
                        .stream()
                        .collect(Collectors.toMap(party -> party.toParty().code(), party -> party));
        Map<String, BankChanges.Waiting> waiting = bankChanges.waiting(stored.keySet());
        List<BankChanges.Details> proposed = new ArrayList<>();
        List<Parties.Revision> revised = new ArrayList<>();
        List<PartyEntity> fresh = new ArrayList<>();
        for (var row : rows) {
            PartyEntity party = stored.get(row.value().code());
            if (party == null) {
                fresh.add(new PartyEntity(row.value()));
                job.wrote(null, new Added(row.value().code()));
                job.added(row, row.value().code(), Text.from(row.value().name()));
            } else {
                List<Reason> misdated =
                        history.check(party.toParty(), row.value().changedOn());
                Party before = party.toParty();
                Changes changes = parties.revise(party, row.value().over(before));
                if (!changes.isEmpty()) {
                    revised.add(new Parties.Revision(
                            before, party.toParty(), row.value().changedOn()));
                    job.wrote(before, party.toParty());
                    job.bearsOn(LocalDate.EPOCH);
                }
                job.faults(row, changes.isEmpty() ? List.of() : misdated);
                BankChanges.Details details = BankChanges.Details.of(row.value().over(before));
                if (BankChanges.isNews(details, before, waiting)) {
                    proposed.add(details);
                    job.wrote(null, details);
                    changes.of("account_to_approve", null, details.bankAccount() + " / " + details.bic());
                }
                job.met(row, row.value().code(), changes);
            }
        }
        repository.flush();
        entities.insert(fresh);
        parties.announce(revised);
        bankChanges.propose(proposed);
    }

    /** A change that is put back is one more change in the party's history. */
    @Override
    public void undo(@Nullable String fund, Undo undo) {
        List<Undo.Change<Party>> changes = undo.changes(Party.class);
        Undo.requireUnchanged(
                changes,
                Party::code,
                parties.byCodes(
                        changes.stream().map(change -> change.row().code()).toList()));
        bankChanges.withdraw(Undo.added(undo.changes(BankChanges.Details.class)));
        List<Parties.Revision> revised = new ArrayList<>();
        for (Party was : Undo.former(changes)) {
            PartyEntity party = repository.findByCode(was.code()).orElseThrow();
            revised.add(new Parties.Revision(party.toParty(), was, null));
            parties.revise(
                    party,
                    new PartyDraft(
                            was.code(),
                            was.kind(),
                            was.name(),
                            was.inn(),
                            was.kpp(),
                            was.ogrn(),
                            was.insurer(),
                            was.bankAccount(),
                            was.bic(),
                            was.address(),
                            was.identity(),
                            was.nonResident(),
                            null));
        }
        parties.announce(revised);
        parties.remove(
                Undo.added(undo.changes(Added.class)).stream().map(Added::code).toList());
    }
}
