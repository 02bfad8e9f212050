package ru.pifos.market;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Iss;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** A table of corporate actions, or the exchange's {@code dividends} reply. A later row corrects an earlier one. */
@Component
class ActionsImporter implements Importer {

    private static final int SIMILAR_DAYS = 45;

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
                Heading.required("instrument", "", "Инструмент", "Бумага").as(Heading.Input.INSTRUMENT),
                Heading.required("kind", "Дивиденд", "Событие", "Вид").among(CorporateAction.Kind.values()),
                Heading.required("date", "12.05.2021", "Дата"),
                Heading.optional("amount", "18,70", "Дивиденд на акцию"),
                Heading.optional("currency", "RUB", "Валюта"),
                Heading.optional("tax", "15", "Налог у источника, %", "Налог"),
                Heading.optional("paidBy", "", "Срок выплаты"),
                Heading.optional("oldCount", "1", "Было бумаг"),
                Heading.optional("newCount", "100", "Стало бумаг"),
                Heading.optional("target", "", "Новая бумага").as(Heading.Input.INSTRUMENT));
    }

    @Override
    public int fit(SourceFile file) {
        return Iss.mentions(file, "dividends") ? CERTAIN : Importer.super.fit(file);
    }

    @Override
    public void load(ImportJob job) {
        List<Parsed<CorporateAction>> read = Iss.isOne(job.file())
                ? job.parse(
                        Iss.read(job.file()).require("dividends").rows(job, "dividends"), ActionsImporter::fromReply)
                : job.parse(job.table(headings()), ActionsImporter::read);
        List<Parsed<CorporateAction>> rows = job.distinct(read, "date", CorporateAction::key);
        Map<String, Instrument> known = instruments.byCodes(rows.stream()
                .flatMap(row -> Stream.of(row.value().instrument(), row.value().target()))
                .filter(Objects::nonNull)
                .toList());
        Map<List<Object>, CorporateAction> stored = issuers.actions(known.keySet()).stream()
                .collect(Collectors.toMap(CorporateAction::key, action -> action));
        List<CorporateAction> written = new ArrayList<>();
        for (Parsed<CorporateAction> row : rows) {
            CorporateAction before = stored.get(row.value().key());
            CorporateAction action = before == null ? row.value() : over(row.value(), before);
            job.faults(row, faults(action, known));
            if (action.equals(before)) {
                job.alreadyLoaded(row, action.key());
            } else {
                written.add(action);
                job.wrote(before, action);
                job.bearsOn(action.date(), action.instrument());
                Optional.ofNullable(action.target()).ifPresent(target -> job.bearsOn(action.date(), target));
                if (before == null) {
                    job.added(row, action.key(), similar(action, stored.values()));
                } else {
                    job.met(row, action.key(), changes(before, action));
                }
            }
        }
        job.stopOnFaults();
        issuers.storeActions(written);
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

    /** The exchange's reply has no tax and no payment day, and must not erase those that staff gave. */
    private static CorporateAction over(CorporateAction action, CorporateAction stored) {
        return new CorporateAction(
                action.instrument(),
                action.kind(),
                action.date(),
                action.amount(),
                action.currency(),
                action.tax() == null ? stored.tax() : action.tax(),
                action.paidBy() == null ? stored.paidBy() : action.paidBy(),
                action.oldCount(),
                action.newCount(),
                action.target());
    }

    /** A corrected date is a new row, and would count twice beside the old one. */
    private static @Nullable Text similar(CorporateAction action, Collection<CorporateAction> stored) {
        return stored.stream()
                .filter(other -> other.instrument().equals(action.instrument())
                        && other.kind() == action.kind()
                        && Math.abs(ChronoUnit.DAYS.between(other.date(), action.date())) <= SIMILAR_DAYS)
                .findFirst()
                .map(other -> Text.of("action.similar", other.date()))
                .orElse(null);
    }

    private static Changes changes(CorporateAction before, CorporateAction after) {
        return new Changes()
                .of("amount", before.amount(), after.amount())
                .of("currency", before.currency(), after.currency())
                .of("tax", before.tax(), after.tax())
                .of("paid_by", before.paidBy(), after.paidBy())
                .of("old_count", before.oldCount(), after.oldCount())
                .of("new_count", before.newCount(), after.newCount())
                .of("target", before.target(), after.target());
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

    private static CorporateAction fromReply(Fields row) {
        return new CorporateAction(
                row.code("SECID"),
                CorporateAction.Kind.DIVIDEND,
                row.date("REGISTRYCLOSEDATE"),
                row.notNegative("VALUE", 18),
                row.currency("CURRENCYID"),
                null,
                null,
                null,
                null,
                null);
    }

    private static CorporateAction read(Fields row) {
        String instrument = row.code("instrument");
        CorporateAction.Kind kind = row.choice("kind", CorporateAction.Kind.values());
        LocalDate date = row.date("date");
        if (kind == CorporateAction.Kind.DEFAULT || !row.isSound("kind")) {
            return new CorporateAction(instrument, kind, date, null, null, null, null, null, null, null);
        }
        if (kind == CorporateAction.Kind.DIVIDEND) {
            return new CorporateAction(
                    instrument,
                    kind,
                    date,
                    row.notNegative("amount", 18),
                    row.currency("currency"),
                    row.has("tax") ? row.percent("tax") : null,
                    row.optionalDate("paidBy"),
                    null,
                    null,
                    null);
        }
        String target = kind == CorporateAction.Kind.CONVERSION ? row.code("target") : null;
        row.check(!instrument.equals(target), "target", "action.sameTarget");
        return new CorporateAction(
                instrument,
                kind,
                date,
                null,
                null,
                null,
                null,
                row.positive("oldCount", 8),
                row.positive("newCount", 8),
                target);
    }
}
