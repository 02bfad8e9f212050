package ru.pifos.reports.web;

import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.nav.Edition;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Grids;
import ru.pifos.platform.StoredJson;
import ru.pifos.platform.WhyPage;
import ru.pifos.platform.Work;
import ru.pifos.reports.Report;
import ru.pifos.reports.ReportDownloads;
import ru.pifos.reports.ReportKind;
import ru.pifos.reports.Reports;
import ru.pifos.reports.Scope;

@Controller
@RequestMapping("/funds/{code}/reports")
class ReportPages {
    private final Reports reports;
    private final ReportDownloads downloads;
    private final Grids grids;

    ReportPages(Reports reports, ReportDownloads downloads, Grids grids) {
        this.reports = reports;
        this.downloads = downloads;
        this.grids = grids;
    }

    @GetMapping({"", "/{name}"})
    String show(@PathVariable String code, @PathVariable Optional<String> name, Form form, Model model) {
        Optional<ReportKind> kind = name.map(ReportKind::at);
        Optional<Scope> asked =
                form.attempt(() -> reports.scope(code, inEngagement(code, form.require(Scope.Asked::read))));
        Scope scope = asked.orElseGet(() -> reports.scope(code, new Scope.Asked(null, null, Edition.PUBLISHED)));
        form.suggest("to", scope.through());
        if (kind.filter(ReportKind::isOfOneDay).isEmpty()) {
            form.suggest("from", scope.from());
        }
        model.addAttribute("fund", scope.fund())
                .addAttribute("scope", scope)
                .addAttribute("kinds", ReportKind.values())
                .addAttribute("editions", Edition.values())
                .addAttribute("kind", kind.orElse(null))
                .addAttribute(
                        "formats",
                        Stream.of(ReportKind.values())
                                .collect(Collectors.toMap(each -> each, ReportDownloads.Format::of)));
        kind.filter(each -> asked.isPresent())
                .flatMap(each -> form.attempt(() -> reports.of(each, scope)))
                .ifPresent(report -> {
                    model.addAttribute("report", report);
                    IntStream.range(0, report.sections().size())
                            .forEach(i -> model.addAttribute("grid" + i, explained(report, i)));
                });
        return "reports/reports";
    }

    @GetMapping("/{name}/file")
    @Work(Work.Kind.DOWNLOAD)
    void download(@PathVariable String code, @PathVariable String name, Form form, HttpServletResponse response) {
        downloads.send(code, name, form, response);
    }

    @GetMapping("/{name}/why/{section}/{id}")
    String why(
            @PathVariable String code,
            @PathVariable String name,
            @PathVariable int section,
            @PathVariable long id,
            Form form,
            Model model) {
        Scope scope = reports.scope(code, form.require(Scope.Asked::read));
        return WhyPage.of(
                model,
                reports.of(ReportKind.at(name), scope).sections().stream()
                        .skip(Math.max(0, section))
                        .limit(1)
                        .filter(ReportPages::hasWorkings)
                        .flatMap(grid -> grids.cell(grid, id, "working").stream())
                        .map(json -> StoredJson.read(json, Working.class))
                        .toList());
    }

    /** On a page, a period outside an engagement is a slip to be mended. */
    private static Scope.Asked inEngagement(String code, Scope.Asked asked) {
        List<Engagement> periods = Actor.current().engagementsIn(code);
        if (!periods.isEmpty()
                && periods.stream()
                        .noneMatch(each -> each.covers(
                                        Objects.requireNonNullElse(asked.from(), each.from()),
                                        Objects.requireNonNullElse(asked.to(), each.through()))
                                && (asked.to() == null || !asked.to().isBefore(each.from())))) {
            throw Refusal.invalid(Reason.of(
                    "report.outside", periods.stream().map(Engagement::period).toList()));
        }
        return asked;
    }

    private static boolean hasWorkings(Grid grid) {
        return grid.columns().stream().anyMatch(column -> column.type() == GridColumn.Type.WHY);
    }

    private static Grid explained(Report report, int section) {
        Grid grid = report.sections().get(section);
        String link = report.scope().fund().page() + "/reports/" + report.kind().path() + "/why/" + section
                + "/{explained}?" + report.scope().query();
        return !hasWorkings(grid)
                ? grid
                : new Grid(
                        grid.name(),
                        "select *, case when working is not null then id end as explained from (" + grid.sql() + ") r",
                        grid.parameters(),
                        grid.order(),
                        grid.columns().stream()
                                .map(column -> column.type() == GridColumn.Type.WHY ? column.linked(link) : column)
                                .toList());
    }
}
