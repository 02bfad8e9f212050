package ru.pifos.register;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Undo;

/** Loads inheritances, a row for each heir. A file's heirs replace all those of a stored inheritance whose entries are not made. */
@Component
class InheritanceImporter implements Importer {

    private final Inheritances inheritances;
    private final Funds funds;
    private final InheritanceChecks checks;
    private final TransferReversals reversals;

    InheritanceImporter(Inheritances inheritances, Funds funds, InheritanceChecks checks, TransferReversals reversals) {
        this.inheritances = inheritances;
        this.funds = funds;
        this.checks = checks;
        this.reversals = reversals;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.INHERITANCES;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("number", "Н-1", "Номер").as(Heading.Input.SERIAL),
                required("date", "25.05.2021", "Дата"),
                required("fromAccount", "ЛС-0001", "Со счёта", "Счёт наследодателя")
                        .as(Heading.Input.UNIT_ACCOUNT),
                required("ground", "Свидетельство о праве на наследство", "Основание"),
                required("party", "И-002", "Наследник", "Лицо").as(Heading.Input.PARTY),
                required("toAccount", "ЛС-0002", "На счёт", "Счёт наследника").as(Heading.Input.UNIT_ACCOUNT),
                optional("accountKind", "Владелец", "Вид счёта").among(UnitAccount.Kind.values()),
                required("share", "1/2", "Доля").labelled("column.heir_share"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        List<Parsed<Inheritance>> rows = job.distinct(
                job.parse(
                        job.table(headings()),
                        fields -> Inheritance.read(
                                fields, List.of(Inheritance.Heir.read(fields, "", "inheritance.badShareCell")))),
                "toAccount",
                row -> row.key() + " " + row.heirs().get(0).toAccount());
        job.stopOnFaults();
        List<Inheritance> written = new ArrayList<>();
        for (Parsed<Inheritance> row : joined(job, rows)) {
            Inheritance given = row.value();
            Optional<Inheritances.Item> stored = inheritances.find(fund, given.key());
            Inheritance before = stored.map(Inheritances.Item::inheritance).orElse(null);
            if (given.equals(before) && stored.orElseThrow().status() == UnitTransfers.Status.TAKEN_BACK) {
                job.skipped(row, given.key(), Text.of("handover.takenBack"));
            } else if (given.equals(before)) {
                job.alreadyLoaded(row, given.key());
            } else if (stored.filter(Inheritances.Item::isDone).isPresent()) {
                job.clashes(row, given.key(), "number");
            } else {
                job.faults(row, checks.faults(fund, given));
                checks.questions(fund, given).forEach(question -> job.doubt(row, question));
                if (job.isSound() && FirstApproval.isGiven(fund)) {
                    job.needsSecondPerson(Text.of("handover.secondPerson"), inheritances.line(fund, before, given));
                }
                job.wrote(before, given);
                job.bearsOn(given.date());
                written.add(given);
                if (before == null) {
                    job.added(row, given.key());
                } else {
                    job.met(row, given.key(), Inheritances.changes(before, given));
                }
            }
        }
        job.stopOnFaults();
        inheritances.save(fund, written);
    }

    @Override
    public void reviewUndo(@Nullable String code, Undo undo, Review review) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        for (Undo.Change<Inheritance> change : undo.changes(Inheritance.class)) {
            Inheritance loaded = change.row();
            Inheritance former = change.before();
            if (former == null) {
                reversals
                        .secondPerson(fund, TransferSource.INHERITANCE, loaded.key())
                        .ifPresent(ground -> {
                            review.needsSecondPerson(ground);
                            review.shows(inheritances.removalLine(fund, loaded));
                        });
            } else if (FirstApproval.isGiven(fund)) {
                review.needsSecondPerson(Text.of("handover.secondPerson"));
                review.shows(inheritances.line(fund, loaded, former));
            }
        }
    }

    /** The last rows go first, since an heir's account may itself have been inherited. */
    @Override
    public void undo(@Nullable String code, Undo undo) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        List<Undo.Change<Inheritance>> changes = new ArrayList<>(undo.changes(Inheritance.class));
        Collections.reverse(changes);
        for (Undo.Change<Inheritance> change : changes) {
            String key = change.row().key();
            Inheritances.Item stored = inheritances
                    .find(fund, key)
                    .filter(item -> item.inheritance().equals(change.after()))
                    .orElseThrow(() -> Undo.refused("undo.changedSince", key));
            if (change.before() == null) {
                made(fund, change.row()).ifPresent(made -> reversals.reverse(fund, made));
                inheritances.remove(fund, stored);
            } else if (stored.isDone()) {
                throw Undo.refused("undo.carriedOut", key);
            }
        }
        inheritances.save(fund, Undo.former(changes));
    }

    private Optional<TransferReversals.Made> made(Fund fund, Inheritance inheritance) {
        return reversals.made(fund, TransferSource.INHERITANCE, inheritance.key());
    }

    /** Each inheritance with all its heirs, at the row of its first. */
    private static List<Parsed<Inheritance>> joined(ImportJob job, List<Parsed<Inheritance>> rows) {
        Map<String, Parsed<Inheritance>> byKey = new LinkedHashMap<>();
        for (Parsed<Inheritance> row : rows) {
            byKey.merge(row.value().key(), row, (first, next) -> {
                if (!first.value().with(List.of()).equals(next.value().with(List.of()))) {
                    job.fault(next, Reason.of("inheritance.rowsDiffer", first.row()));
                }
                List<Inheritance.Heir> heirs = new ArrayList<>(first.value().heirs());
                heirs.addAll(next.value().heirs());
                return new Parsed<>(first.row(), first.value().with(heirs));
            });
        }
        return List.copyOf(byKey.values());
    }
}
