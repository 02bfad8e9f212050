package ru.pifos.tables;

import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;

/** Loads one typed row, and records it in the audit trail. */
@Component
class RowEntering implements GuardedChange<TypedRow, ImportReport> {
    private final ImportRuns runs;
    private final Importers importers;
    private final Audit audit;

    RowEntering(ImportRuns runs, Importers importers, Audit audit) {
        this.runs = runs;
        this.importers = importers;
        this.audit = audit;
    }

    @Override
    public String kind() {
        return "ROW";
    }

    @Override
    public Class<TypedRow> terms() {
        return TypedRow.class;
    }

    @Override
    public ImportReport make(String fund, TypedRow row, Review review) {
        Imports.Target target = row.target();
        ImportReport report = runs.conclude(target, runs.ofRow(row), review);
        List<Heading> headings = importers.of(target.kind()).headings();
        String first = cell(row, headings.get(0));
        review.about(
                Text.of("import.field", target.kind(), first), target.kind().page(target.fund()));
        if (report.added() > 0) {
            List<Text> cells = headings.stream()
                    .filter(heading -> !cell(row, heading).isEmpty())
                    .map(heading -> Text.of("import.field", Text.of("column." + heading.column()), cell(row, heading)))
                    .toList();
            audit.record(Action.ROW_ENTERED, target.fund(), first, Text.of("import.field", target.kind(), cells));
        }
        return report;
    }

    private static String cell(TypedRow row, Heading heading) {
        return Spelling.tidy(row.cells().getOrDefault(heading.name(), ""));
    }
}
