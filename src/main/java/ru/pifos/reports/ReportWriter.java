package ru.pifos.reports;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.GridPage;
import ru.pifos.platform.GridQuery;
import ru.pifos.platform.Grids;
import ru.pifos.rulebook.FundRole;
import ru.pifos.tables.Paper;
import ru.pifos.tables.Papers;
import ru.pifos.tables.Spreadsheets;

/** Writes a report in each format, row by row. The stream is left open. */
@Component
class ReportWriter {
    private final Grids grids;
    private final Spreadsheets spreadsheets;
    private final Papers papers;
    private final Journal journal;
    private final Parties parties;
    private final Clock clock;

    ReportWriter(Grids grids, Spreadsheets spreadsheets, Papers papers, Journal journal, Parties parties, Clock clock) {
        this.grids = grids;
        this.spreadsheets = spreadsheets;
        this.papers = papers;
        this.journal = journal;
        this.parties = parties;
        this.clock = clock;
    }

    void write(Report report, ReportDownloads.Format format, OutputStream out) throws IOException {
        switch (format) {
            case CSV -> spreadsheets.csv(report.queries(), report.draft() ? List.of(report.title()) : List.of(), out);
            case XLSX ->
                spreadsheets.xlsx(report.queries(), List.of(report.title(), report.standing()), report.notes(), out);
            case JOURNAL -> journal.write(report.scope(), out);
            default -> papers.write(paper(report), out);
        }
    }

    private Paper paper(Report report) {
        Fund fund = report.scope().fund();
        Fund then = fund.asOf(Collections.max(List.of(report.scope().through(), fund.openingDate())));
        Paper paper = new Paper(report.fileName(), report.title())
                .footed(report.standing())
                .fact("column.fund", fund.name());
        then.roles().stream()
                .filter(each -> each.role() == FundRole.MANAGER || each.role() == FundRole.DEPOSITORY)
                .forEach(each -> paper.fact(
                        Text.from(each.role()),
                        parties.require(each.party(), "party").name()));
        paper.fact("report.made", List.of(clock.instant(), Actor.current().username()));
        for (GridQuery query : report.queries()) {
            Grid grid = query.grid();
            if (grid.data().size() > 6 || report.kind() == ReportKind.PRICES) {
                paper.widen();
            }
            if (report.sections().size() > 1) {
                paper.heading(grid.title());
            }
            paper.table(
                    grid.data().stream().map(GridColumn::heading).toList(),
                    lines -> grids.forEach(query, cells -> lines.accept(line(cells))),
                    grid.hasTotals() ? Paper.texts(grids.totals(query)) : List.of());
        }
        report.notes().forEach(paper::words);
        return paper.signatures("paper.signedByManager", "column.depository", "column.date");
    }

    /** A form's main lines stand out. */
    private static Paper.Line line(List<GridPage.Cell> cells) {
        GridPage.Cell first = cells.get(0);
        return new Paper.Line(
                Paper.texts(cells.stream()
                        .filter(cell -> cell.column().isData())
                        .map(GridPage.Cell::value)
                        .toList()),
                first.column().name().equals("line_code")
                        && !String.valueOf(first.value()).contains("."));
    }
}
