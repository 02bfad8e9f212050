package ru.pifos.funds;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Undo;

/** Removes a row of any {@link FactTable} that was entered by mistake, and takes it out of the books. */
@Service
public class FactRemoval implements GuardedChange<FactRemoval.Terms, Text> {
    private final Facts facts;
    private final Funds funds;
    private final FactGuard guard;
    private final FactLines lines;
    private final FactImporter importer;
    private final ObjectProvider<Undo.Check> checks;
    private final HeldChanges held;
    private final Audit audit;

    FactRemoval(
            Facts facts,
            Funds funds,
            FactGuard guard,
            FactLines lines,
            FactImporter importer,
            ObjectProvider<Undo.Check> checks,
            HeldChanges held,
            Audit audit) {
        this.facts = facts;
        this.funds = funds;
        this.guard = guard;
        this.lines = lines;
        this.importer = importer;
        this.checks = checks;
        this.held = held;
        this.audit = audit;
    }

    public record Terms(ImportKind kind, long row) {}

    /** Returns what the row was called. With no fund, the table is a shared one. */
    @PreAuthorize(Permit.OPERATOR)
    public Text remove(@Nullable String fund, ImportKind kind, long row) {
        return held.make(this, Objects.requireNonNullElse(fund, Approvals.COMPANY), new Terms(kind, row));
    }

    @Override
    public String kind() {
        return "ROW_REMOVAL";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Text make(String code, Terms terms, Review review) {
        Fund fund = code.equals(Approvals.COMPANY) ? null : funds.lock(code);
        Record fact = facts.get(fund, terms.kind(), terms.row()).fact();
        return remove(facts.find(terms.kind()).orElseThrow(), fund, fact, review);
    }

    private <T extends Record> Text remove(FactTable<T> table, @Nullable Fund fund, Record stored, Review review) {
        T fact = table.type().cast(stored);
        String code = fund == null ? null : fund.code();
        ImportKind kind = table.importKind();
        Text title = table.title(fund, fact);
        List<Undo.Change<T>> removal = List.of(new Undo.Change<>(fact, null));
        review.about(Text.of("fact.removal", kind, title), kind.page(code));
        guard.review(table, fund, removal, review);
        audit.record(
                Action.ROW_REMOVED,
                code,
                table.key(fact),
                Text.of("import.field", kind, lines.of(table, fund, removal)));
        List<Runnable> afterwards =
                checks.stream().map(check -> check.before(kind, code)).toList();
        importer.takeBack(table, fund, List.of(new Undo.Change<>(null, fact)), List.of(table.date(fact)));
        afterwards.forEach(Runnable::run);
        return title;
    }
}
