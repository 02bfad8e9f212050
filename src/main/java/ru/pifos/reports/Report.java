package ru.pifos.reports;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.common.Text;
import ru.pifos.nav.Edition;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridQuery;

/**
 * A report's one definition, from which its page and each of its files are made.
 *
 * @param period the day or the days that it really covers
 * @param last the last of those days
 * @param sections a row that has a {@code working} explains itself on the page
 */
public record Report(
        ReportKind kind,
        Scope scope,
        Text period,
        LocalDate last,
        boolean draft,
        List<Grid> sections,
        List<Text> notes) {

    /** One of the period as it was asked for. */
    static Report of(ReportKind kind, Scope scope, Grid... sections) {
        return new Report(
                kind,
                scope,
                kind.isOfOneDay() ? on(scope.through()) : between(scope.from(), scope.through()),
                scope.through(),
                scope.isDraft(),
                List.of(sections),
                List.of());
    }

    static Text on(LocalDate day) {
        return Text.of("report.on", day);
    }

    static Text between(LocalDate from, LocalDate through) {
        return Text.of("report.between", from, through);
    }

    Report noting(Text... more) {
        return new Report(
                kind,
                scope,
                period,
                last,
                draft,
                sections,
                Stream.concat(notes.stream(), Stream.of(more)).toList());
    }

    public Text title() {
        return Text.of(draft ? "report.draftTitle" : "report.title", kind, period);
    }

    /** The fund, and what the figures are. */
    public Text standing() {
        return Text.from(Stream.<Object>concat(
                        Stream.of(scope.fund().name(), Text.of(draft ? "report.draft" : "report.approved")),
                        Stream.of(Text.of(
                                        scope.edition() == Edition.CORRECTED ? "report.corrected" : "report.published"))
                                .filter(edition -> kind.hasEditions()))
                .toList());
    }

    public String fileName() {
        return String.join("-", scope.fund().code(), kind.path(), (kind.isOfOneDay() ? "" : scope.from() + "-") + last)
                + (kind.hasEditions() && scope.edition() == Edition.CORRECTED ? "-corrected" : "")
                + (draft ? "-draft" : "");
    }

    List<GridQuery> queries() {
        return sections.stream().map(grid -> new GridQuery(grid, Map.of())).toList();
    }
}
