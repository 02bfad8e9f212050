package ru.pifos.market;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.market.domain.InstrumentEntity;
import ru.pifos.market.domain.InstrumentRepository;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;

@Component
class InstrumentsImporter implements Importer {

    private final InstrumentRepository repository;
    private final Parties parties;

    InstrumentsImporter(InstrumentRepository repository, Parties parties) {
        this.repository = repository;
        this.parties = parties;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.INSTRUMENTS;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("code", "DEMO", "Код", "Код бумаги", "Тикер"),
                Heading.required("kind", "Акция", "Вид", "Тип"),
                Heading.required("name", "Пример ао", "Наименование", "Название"),
                Heading.required("issuer", "Э-001", "Эмитент"),
                Heading.required("board", "TQBR", "Режим торгов", "Режим"),
                Heading.required("currency", "RUB", "Валюта"),
                Heading.optional("multiplier", "", "Стоимость пункта"),
                Heading.optional("expiresOn", "", "Дата исполнения"));
    }

    @Override
    public void load(ImportJob job) {
        var rows = job.distinct(job.parse(job.table(headings()), Instrument::read), "code", Instrument::code);
        Set<String> issuers = parties.byCodes(
                        rows.stream().map(row -> row.value().issuer()).toList())
                .keySet();
        rows.stream()
                .filter(row -> !issuers.contains(row.value().issuer()))
                .forEach(row -> job.fault(row, Parties.unknown(row.value().issuer(), "issuer")));
        job.stopOnFaults();
        Map<String, InstrumentEntity> stored =
                repository
                        .withCodes(Sql.array(
                                rows.stream().map(row -> row.value().code()).toList()))
                        .stream()
                        .collect(
                                Collectors.toMap(entity -> entity.toInstrument().code(), entity -> entity));
        for (var row : rows) {
            InstrumentEntity instrument = stored.get(row.value().code());
            if (instrument == null) {
                repository.save(new InstrumentEntity(row.value()));
                job.added(row, row.value().code(), Text.from(row.value().name()));
            } else {
                job.met(row, row.value().code(), instrument.revise(row.value()));
            }
        }
        repository.flush();
    }
}
