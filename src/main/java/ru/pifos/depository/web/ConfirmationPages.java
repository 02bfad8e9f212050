package ru.pifos.depository.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Role;
import ru.pifos.common.Text;
import ru.pifos.depository.Confirmations;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.nav.NavComparison;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.Heading;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Table;

@Controller
@RequestMapping("/funds/{code}/confirmations")
class ConfirmationPages {
    private final Funds funds;
    private final Confirmations confirmations;
    private final Vocabulary vocabulary;

    ConfirmationPages(Funds funds, Confirmations confirmations, Vocabulary vocabulary) {
        this.funds = funds;
        this.confirmations = confirmations;
        this.vocabulary = vocabulary;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "confirmations",
                        """
        select d.id, date, coalesce(v.nav, d.nav) as nav, (c.comparison::jsonb #>> '{theirs,nav}')::numeric as depository_nav, c.status
        from fund_day d left join day_version v using (fund_id, date) left join day_confirmation c using (fund_id, date) where fund_id = :fund""",
                        "-date",
                        date("date").linked(fund.page() + "/confirmations/{date}"),
                        money("nav"),
                        money("depository_nav"),
                        badge("status", Confirmations.Status.values())));
    }

    @GetMapping("/{date}")
    String show(@PathVariable String code, @PathVariable LocalDate date, Form form, Model model) {
        Fund fund = funds.get(code);
        Dossier page = new Dossier(Text.of("confirmation.title", date))
                .about(Text.of("confirmation.none"))
                .see(Text.of("day.title", date), fund.page() + "/days/" + date);
        confirmations.of(fund, date).ifPresent(found -> {
            NavComparison both = found.comparison();
            ComputedRows figures = new ComputedRows(
                    message("figure"), number("in_pifos"), number("at_depository"), number("difference"));
            addFigure(
                    figures,
                    1,
                    "column.nav",
                    both.ours().nav().amount(),
                    both.theirs().nav().amount());
            addFigure(
                    figures,
                    2,
                    "column.unit_value",
                    both.ours().unitValue(),
                    both.theirs().unitValue());
            Optional.ofNullable(both.theirs().units())
                    .ifPresent(units -> addFigure(
                            figures, 3, "column.units", both.ours().units().count(), units.count()));
            ComputedRows lines = new ComputedRows(
                    message("asset"),
                    number("our_quantity"),
                    number("their_quantity"),
                    money("our_value"),
                    money("their_value"),
                    money("difference").withTotal());
            IntStream.range(0, both.differences().size()).forEach(i -> {
                NavComparison.Difference each = both.differences().get(i);
                lines.add(
                        i,
                        each.name(),
                        each.ourQuantity(),
                        each.theirQuantity(),
                        each.ourValue(),
                        each.theirValue(),
                        each.gap());
            });
            page.status(found.status())
                    .about(Text.of("confirmation.posted", found.at(), found.username()))
                    .grid(figures.grid("figures", "id"))
                    .grid(lines.grid("differences", "id"));
        });
        return page.ask(
                        Role.DEPOSITORY,
                        "confirmation.post",
                        fund.page() + "/confirmations/" + date,
                        List.of(
                                Heading.required("nav", ""),
                                Heading.required("unitValue", ""),
                                Heading.optional("units", ""),
                                Heading.required("file", "")
                                        .as(Heading.Input.FILE)
                                        .labelled("confirmation.positions")))
                .show(model, fund);
    }

    @PostMapping("/{date}")
    @PreAuthorize(Permit.DEPOSITORY)
    String post(
            @PathVariable String code,
            @PathVariable LocalDate date,
            @RequestParam Optional<MultipartFile> file,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        return form.attempt(() -> confirmations.post(
                        code,
                        form.require(fields -> Confirmations.figures(date, fields)),
                        Table.parse(
                                SourceFile.chosen(file),
                                Confirmations.POSITIONS,
                                vocabulary,
                                row -> Confirmations.position(date, row, ""))))
                .map(made -> Notices.done(redirect, funds.get(code).page() + "/confirmations/" + date, "common.saved"))
                .orElseGet(() -> show(code, date, form, model));
    }

    private static void addFigure(ComputedRows rows, int id, String name, BigDecimal ours, BigDecimal theirs) {
        rows.add(id, Text.of(name), ours, theirs, ours.subtract(theirs));
    }
}
