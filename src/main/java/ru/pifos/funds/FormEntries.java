package ru.pifos.funds;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Form;
import ru.pifos.platform.Permit;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.TypedRow;
import ru.pifos.tables.Undo;

/**
 * Saves the form that enters one row. A file may correct whatever it meets again, but a form that adds never replaces a row, and one that
 * corrects a row touches no other.
 */
@Service
public class FormEntries implements GuardedChange<TypedRow, ImportReport> {

    private final Imports imports;
    private final Facts facts;
    private final FactRemoval removal;
    private final FactGuard guard;
    private final FreeNumbers numbers;
    private final ObjectProvider<SharedNumber> shared;
    private final Funds funds;
    private final HeldChanges held;

    FormEntries(
            Imports imports,
            Facts facts,
            FactRemoval removal,
            FactGuard guard,
            FreeNumbers numbers,
            ObjectProvider<SharedNumber> shared,
            Funds funds,
            HeldChanges held) {
        this.imports = imports;
        this.facts = facts;
        this.removal = removal;
        this.guard = guard;
        this.numbers = numbers;
        this.shared = shared;
        this.funds = funds;
        this.held = held;
    }

    @PreAuthorize(Permit.OPERATOR)
    public ImportReport save(@Nullable String fund, ImportKind kind, @Nullable Long row, Form form) {
        Imports.Target target = new Imports.Target(kind, fund, null, row == null ? null : Boolean.TRUE);
        return held.make(this, target.fundOrCompany(), imports.typed(target, form, row));
    }

    /** Offers the next free number on a form that adds a row. */
    public void suggestNumber(Fund fund, ImportKind kind, Form form) {
        facts.find(kind)
                .ifPresent(table -> serial(table)
                        .ifPresent(heading ->
                                form.suggest(heading.name(), numbers.next(fund, table.table(), heading.column()))));
    }

    @Override
    public String kind() {
        return "FORM";
    }

    @Override
    public Class<TypedRow> terms() {
        return TypedRow.class;
    }

    @Override
    public ImportReport make(String code, TypedRow typed, Review review) {
        Fund fund = code.equals(Approvals.COMPANY) ? null : funds.lock(code);
        Long row = typed.corrects();
        return row == null ? add(fund, typed) : correct(fund, typed, row, review);
    }

    private ImportReport add(@Nullable Fund fund, TypedRow typed) {
        FactTable<?> table = facts.find(typed.target().kind()).orElse(null);
        if (fund != null && table != null) {
            serial(table).ifPresent(heading -> refuseTaken(fund, table, heading, typed));
        }
        ImportReport report = imports.enter(typed);
        if (table == null) {
            // A schedule or a cash line has no form for corrections, so this one asks first.
            Doubts.raise(report.rows().stream()
                    .filter(row -> row.outcome() == ImportReport.Outcome.CHANGED)
                    .map(row -> Reason.of("fact.replaces", row.describe()))
                    .toList());
        } else if (report.added() == 0) {
            throw taken(report.rows().get(0).subject(), table);
        }
        return report;
    }

    /** A correction that changes the row's key puts a new row in its place, where the table's rows book nothing. */
    private ImportReport correct(@Nullable Fund fund, TypedRow typed, long row, Review review) {
        ImportKind kind = typed.target().kind();
        Record before = facts.get(fund, kind, row).fact();
        ImportReport report = imports.enter(typed);
        if (report.added() > 0) {
            PlainTable<?> table = facts.plain(kind).orElseThrow(() -> Refusal.invalid(Reason.of("field.keyChanged")));
            if (fund != null) {
                reviewAsCorrection(table, fund, before, review);
            }
            removal.remove(typed.target().fund(), kind, row);
        } else if (report.changed() > 0 && facts.get(fund, kind, row).fact().equals(before)) {
            throw taken(report.rows().get(0).subject(), facts.find(kind).orElseThrow());
        }
        return report;
    }

    /** The new row stands for the old one, so the two are judged, and shown, as one correction. */
    private <T extends Record> void reviewAsCorrection(FactTable<T> table, Fund fund, Record before, Review review) {
        Record after = facts.latest(fund, table.importKind()).fact();
        guard.review(
                table,
                fund,
                List.of(new Undo.Change<>(
                        table.type().cast(before), table.type().cast(after))),
                review);
    }

    private void refuseTaken(Fund fund, FactTable<?> table, Heading heading, TypedRow typed) {
        String number = Spelling.tidy(typed.cells().getOrDefault(heading.name(), ""));
        if (!numbers.isTaken(fund, table.table(), heading.column(), number)) {
            return;
        }
        if (shared.stream()
                .anyMatch(each ->
                        each.kind() == table.importKind() && each.cells().test(typed.cells()))) {
            Doubts.raise(List.of(Reason.of("fact.numberShared", number).in(heading.name())));
        } else {
            throw Refusal.conflict(
                    "ALREADY_EXISTS",
                    Reason.of("fact.numberTaken", number, numbers.next(fund, table.table(), heading.column()))
                            .in(heading.name()));
        }
    }

    private static Refusal taken(Text subject, FactTable<?> table) {
        return Refusal.conflict(
                "ALREADY_EXISTS",
                Reason.of("fact.taken", subject).in(table.headings().get(0).name()));
    }

    private static Optional<Heading> serial(FactTable<?> table) {
        return table.headings().stream()
                .filter(heading -> heading.input() == Heading.Input.SERIAL)
                .findFirst();
    }
}
