package ru.pifos.reminders.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.text;

import java.time.Clock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridAsk;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Grids;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.WhyPage;
import ru.pifos.reminders.DeadlineOrder;

@Controller
@PreAuthorize(Permit.READER)
class DeadlinePages {

    private final Funds funds;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Clock clock;
    private final DeadlineOrder order;

    DeadlinePages(Funds funds, Deadlines deadlines, ProductionCalendar calendar, Clock clock, DeadlineOrder order) {
        this.order = order;
        this.funds = funds;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.clock = clock;
    }

    /** A day of the month's page. One of another month is blank. */
    record Cell(LocalDate date, boolean inMonth, boolean off, boolean today, List<Deadlines.Bunch> due) {}

    @GetMapping("/deadlines")
    String all(@RequestParam Map<String, String> url, Model model) {
        model.addAttribute("grid", grid(funds.visibleIds(), true, url));
        return "reminders/list";
    }

    @GetMapping("/funds/{code}/deadlines")
    String own(@PathVariable String code, @RequestParam Map<String, String> url, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(model, fund, grid(List.of(fund.id()), false, url));
    }

    @GetMapping("/deadlines/month")
    String month(@RequestParam Optional<LocalDate> date, Model model) {
        LocalDate today = LocalDate.now(clock);
        YearMonth month = YearMonth.from(date.orElse(today));
        WorkingDays days = calendar.days();
        Map<LocalDate, List<Deadlines.Bunch>> due =
                deadlines.bunches(funds.visibleIds(), month.atDay(1), month.atEndOfMonth()).stream()
                        .collect(Collectors.groupingBy(bunch -> bunch.first().due()));
        List<Cell> cells = month.atDay(1)
                .with(DayOfWeek.MONDAY)
                .datesUntil(month.atEndOfMonth().with(DayOfWeek.SUNDAY).plusDays(1))
                .map(day -> new Cell(
                        day,
                        YearMonth.from(day).equals(month),
                        days.knows(day.getYear()) && !days.isWorking(day),
                        day.equals(today),
                        due.getOrDefault(day, List.of())))
                .toList();
        Locale language = LocaleContextHolder.getLocale();
        model.addAttribute(
                        "name",
                        DateTimeFormatter.ofPattern("LLLL yyyy", language).format(month))
                .addAttribute(
                        "weekdays",
                        Stream.of(DayOfWeek.values())
                                .map(day -> day.getDisplayName(TextStyle.SHORT_STANDALONE, language))
                                .toList())
                .addAttribute("cells", cells)
                .addAttribute("earlier", month.minusMonths(1).atDay(1))
                .addAttribute("later", month.plusMonths(1).atDay(1));
        return "reminders/month";
    }

    @GetMapping("/funds/{code}/deadlines/{id}")
    String why(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(deadlines.get(funds.get(code).id(), id).working()));
    }

    @GetMapping("/funds/{code}/deadlines/{id}/cause")
    String cause(@PathVariable String code, @PathVariable long id) {
        return "redirect:" + deadlines.get(funds.get(code).id(), id).page();
    }

    /** A row's id is its place in the list's order. */
    private Grid grid(List<Long> among, boolean withFund, Map<String, String> url) {
        GridAsk ask = new GridAsk("deadlines", url);
        List<GridColumn> columns = new ArrayList<>(List.of(
                date("due_on"),
                message("obligation").linked("/funds/{fund_code}/deadlines/{deadline}/cause"),
                label("kind", Deadline.Kind.values()).filterOnly(),
                code("clauses"),
                badge("status", Deadline.Status.values()),
                date("done_on"),
                GridColumn.why("/funds/{fund_code}/deadlines/{deadline}")));
        if (withFund) {
            columns.add(1, text("fund"));
        }
        Function<String, Grid> where = condition -> new Grid(
                ask.grid(),
                """
            select %s as id, id as deadline, due as due_on, fund as fund_code, fund_name as fund, kind, json_part(working, 'subject') as obligation,
                   status, met_on as done_on, (select string_agg(clause, ', ') from jsonb_array_elements_text(working::jsonb -> 'clauses') clause) as clauses
            from (%s) d where %s""".formatted(DeadlineOrder.PLACE, Deadlines.WITH_STATUS, condition),
                deadlines.parameters(among),
                "id",
                columns);
        if (!ask.isPage("status") || !ask.value("status").matches("|OVERDUE|OPEN")) {
            return where.apply("true");
        }
        Deadline.Status status = ask.value("status").isEmpty() ? null : Deadline.Status.valueOf(ask.value("status"));
        Grid some = where.apply("d.id = any(:ids::bigint[])");
        return order.hasMoreThan(among, status, Grids.COUNTED)
                ? some.with("ids", Sql.array(order.from(among, status, ask.after(), GridAsk.ROWS)))
                        .pageOnly()
                : some.with("ids", Sql.array(order.from(among, status, 0, Grids.COUNTED)));
    }
}
