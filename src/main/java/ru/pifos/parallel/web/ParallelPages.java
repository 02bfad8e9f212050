package ru.pifos.parallel.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.NavComparison;
import ru.pifos.parallel.ParallelResults;
import ru.pifos.parallel.ParallelRun;
import ru.pifos.parallel.ParallelRuns;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.tables.Heading;

@Controller
@RequestMapping("/funds/{code}/parallel-runs")
class ParallelPages {

    private final Funds funds;
    private final ParallelRuns runs;
    private final ParallelResults results;
    private final Approvals approvals;

    ParallelPages(Funds funds, ParallelRuns runs, ParallelResults results, Approvals approvals) {
        this.funds = funds;
        this.runs = runs;
        this.results = results;
        this.approvals = approvals;
    }

    @GetMapping
    String list(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        form.suggest("startsOn", fund.openingDate());
        return new Dossier(Text.of("grid.parallelRuns"))
                .about(Text.of("parallel.about"))
                .see(Text.of("fund.page.parallel-data"), fund.page() + "/parallel-data")
                .grid(Grid.of(
                        "parallelRuns",
                        "select r.*, (select count(*) from parallel_day where run_id = r.id and status <> 'RECONCILED') as days_differing from parallel_run r where fund_id = :fund",
                        "-id",
                        date("starts_on").linked(fund.page() + "/parallel-runs/{id}"),
                        date("ends_on"),
                        label("mode", ParallelRun.Mode.values()),
                        badge("status", ParallelRun.Status.values()),
                        number("days_differing")))
                .ask(
                        "parallel.start",
                        fund.page() + "/parallel-runs",
                        List.of(
                                Heading.required("startsOn", ""),
                                Heading.required("endsOn", ""),
                                Heading.required("mode", "").among(ParallelRun.Mode.values())))
                .show(model, fund);
    }

    @PostMapping
    @PreAuthorize(Permit.OPERATOR)
    String start(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> runs.start(code, form.require(ParallelRun.Terms::read)))
                .map(run -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/parallel-runs/" + run.id(),
                        run.approvalId() == null ? "parallel.started" : "approval.requested"))
                .orElseGet(() -> list(code, form, model));
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        ParallelRun run = results.run(fund, id);
        ComputedRows days = new ComputedRows(
                date("date"),
                badge("outcome", ParallelRun.Outcome.values()),
                money("our_nav"),
                money("their_nav"),
                money("difference"),
                number("our_unit_value"),
                number("their_unit_value"),
                number("units_gap"));
        ComputedRows lines = new ComputedRows(
                date("date"),
                message("asset"),
                number("our_quantity"),
                number("their_quantity"),
                money("our_value"),
                money("their_value"),
                money("difference").withTotal());
        long count = 0;
        for (ParallelRun.Compared day : results.days(run)) {
            NavComparison found = day.comparison();
            if (found == null) {
                days.add(day.date().toEpochDay(), day.date(), day.outcome());
                continue;
            }
            NavComparison.Reported theirs = found.theirs();
            days.add(
                    day.date().toEpochDay(),
                    day.date(),
                    day.outcome(),
                    found.ours().nav(),
                    theirs.nav(),
                    found.ours().nav().minus(theirs.nav()),
                    found.ours().unitValue(),
                    theirs.unitValue().setScale(Math.max(2, theirs.unitValue().scale()), RoundingMode.UNNECESSARY),
                    theirs.units() == null ? null : found.ours().units().minus(theirs.units()));
            for (NavComparison.Difference each : found.differences()) {
                lines.add(
                        ++count,
                        day.date(),
                        each.name(),
                        each.ourQuantity(),
                        each.theirQuantity(),
                        each.ourValue(),
                        each.theirValue(),
                        each.gap());
            }
        }
        Dossier page = new Dossier(run.terms().title())
                .status(run.status())
                .about(Text.from(run.terms().mode()))
                .notes(Stream.ofNullable(run.fault()).toList())
                .grid(days.grid("parallelDays", "date"))
                .grid(lines.grid("differences", "date"));
        Optional.ofNullable(run.approvalId()).map(approvals::get).ifPresent(page::approval);
        return (run.status() == ParallelRun.Status.RUNNING ? page.progress(run.progress()) : page).show(model, fund);
    }
}
