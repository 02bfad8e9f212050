package ru.pifos.tax.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.text;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridAsk;
import ru.pifos.platform.Grids;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.Papers;
import ru.pifos.tax.TaxRegister;
import ru.pifos.tax.TaxStatus;

@Controller
@RequestMapping("/tax")
@PreAuthorize(Permit.STAFF)
class TaxPages {

    private static final String GRID = "tax";
    private static final int YEARS_OFFERED = 6;

    private final TaxRegister register;
    private final Parties parties;
    private final Papers papers;
    private final Clock clock;

    TaxPages(TaxRegister register, Parties parties, Papers papers, Clock clock) {
        this.register = register;
        this.parties = parties;
        this.papers = papers;
        this.clock = clock;
    }

    /** In its usual order it works out only a page's worth of a long list's persons. */
    @GetMapping({"", "/{year}"})
    String list(@PathVariable Optional<Integer> year, @RequestParam Map<String, String> url, Model model) {
        int now = LocalDate.now(clock).getYear();
        int shown = year.orElse(now);
        ComputedRows rows = new ComputedRows(
                text("holder").linked("/tax/" + shown + "/{id}"),
                code("inn"),
                label("status", TaxStatus.values()),
                money("proceeds").withTotal(),
                money("deduction").withTotal(),
                money("tax_base").withTotal(),
                money("tax_due").withTotal(),
                money("withheld").withTotal(),
                money("refund_due").withTotal(),
                money("not_withheld").withTotal());
        GridAsk ask = new GridAsk(GRID, url);
        Optional<List<TaxRegister.Line>> part = ask.isPage("q")
                ? register.partByName(shown, ask.value("q"), Grids.COUNTED, ask.after(), GridAsk.ROWS)
                : Optional.empty();
        part.orElseGet(() -> register.linesByName(shown, ask.value("q")))
                .forEach(line -> rows.add(
                        line.id(),
                        line.name(),
                        line.inn(),
                        line.status(),
                        line.proceeds(),
                        line.deduction(),
                        line.base(),
                        line.tax(),
                        line.withheld(),
                        line.refundDue(),
                        line.notWithheld()));
        Grid grid = rows.grid(GRID, "holder");
        model.addAttribute("year", shown)
                .addAttribute(
                        "years",
                        IntStream.range(0, YEARS_OFFERED)
                                .mapToObj(back -> now - back)
                                .toList())
                .addAttribute("grid", part.isPresent() ? grid.pageOnly() : grid);
        return "tax/year";
    }

    @GetMapping("/{year}/{id:\\d+}")
    String person(@PathVariable int year, @PathVariable long id, Model model) {
        Party party = parties.get(id);
        model.addAttribute("party", party)
                .addAttribute("year", year)
                .addAttribute("payments", register.payments(party, year))
                .addAttribute("refundable", register.refundable(party, year))
                .addAttribute("working", register.working(party, year));
        return "tax/person";
    }

    @GetMapping("/{year}/{id}/why/{payment}")
    String why(@PathVariable int year, @PathVariable long id, @PathVariable Long payment, Model model) {
        return WhyPage.of(
                model,
                register.payments(parties.get(id), year).stream()
                        .filter(each -> payment.equals(each.id()))
                        .flatMap(each -> Stream.ofNullable(each.working()))
                        .toList());
    }

    @GetMapping("/{year}/{id}/register.pdf")
    ResponseEntity<Resource> print(@PathVariable int year, @PathVariable long id) {
        return papers.pdf(register.paper(parties.get(id), year));
    }
}
