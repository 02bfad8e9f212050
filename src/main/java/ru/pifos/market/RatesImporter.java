package ru.pifos.market;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.market.domain.CentralBankXml;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Repeats;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** The Bank of Russia's XML, or a table of rates. */
@Component
class RatesImporter implements Importer {

    private final MarketData market;

    RatesImporter(MarketData market) {
        this.market = market;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.RATES;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("date", "24.05.2021", "Дата"),
                Heading.required("code", "USD", "Код", "Валюта"),
                Heading.required("rate", "73,5803", "Курс"),
                Heading.optional("nominal", "1", "Номинал", "Единиц"));
    }

    @Override
    public int fit(SourceFile file) {
        return file.isXml()
                ? (file.beginning().matches("(?s).*<(ValCurs|Metall).*") ? CERTAIN : 0)
                : Importer.super.fit(file);
    }

    @Override
    public void load(ImportJob job) {
        Repeats<Rate> repeats = new Repeats<>(job, "rate", Rate::key);
        Consumer<List<ImportJob.Parsed<Rate>>> worker = slice -> {
            List<ImportJob.Parsed<Rate>> rows = repeats.drop(slice);
            if (job.isSound()) {
                store(job, rows);
            }
        };
        if (job.file().isXml()) {
            worker.accept(CentralBankXml.read(job));
        } else {
            job.parse(job.table(headings()), RatesImporter::read, worker);
        }
    }

    private void store(ImportJob job, List<ImportJob.Parsed<Rate>> rows) {
        List<Rate> rates = rows.stream().map(ImportJob.Parsed::value).toList();
        Map<List<Object>, Rate> stored = market.storedRates(rates);
        for (var row : rows) {
            Rate before = stored.get(row.value().key());
            if (before == null || before.rate().compareTo(row.value().rate()) != 0) {
                job.wrote(before, row.value());
                job.bearsOn(row.value().date());
            }
            if (before == null) {
                job.added(row, row.value().key(), Text.from(row.value().rate()));
            } else {
                job.met(
                        row,
                        before.key(),
                        new Changes().of("rate", before.rate(), row.value().rate()));
            }
        }
        market.storeRates(rates);
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        undo.parts().forEach(part -> takeBack(part.changes(Rate.class)));
    }

    private void takeBack(List<Undo.Change<Rate>> changes) {
        Undo.requireUnchanged(
                changes,
                Rate::key,
                market.storedRates(changes.stream().map(Undo.Change::row).toList()));
        market.removeRates(Undo.added(changes));
        market.storeRates(Undo.former(changes));
    }

    private static Rate read(Fields fields) {
        String code = fields.currency("code");
        fields.check(!code.equals(Money.ROUBLE), "code", "rates.rouble");
        BigDecimal nominal = fields.has("nominal") ? fields.positive("nominal", 0) : BigDecimal.ONE;
        return Rate.per(nominal, code, fields.date("date"), fields.positive("rate", 12));
    }
}
