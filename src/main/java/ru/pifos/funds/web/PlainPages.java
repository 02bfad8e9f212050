package ru.pifos.funds.web;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.PlainGrids;
import ru.pifos.funds.PlainTable;
import ru.pifos.tables.ImportKind;

/** The lists of plain tables: the shared ones, and a fund's own. */
@Controller
class PlainPages {
    private final Facts facts;
    private final Funds funds;

    PlainPages(Facts facts, Funds funds) {
        this.facts = facts;
        this.funds = funds;
    }

    @GetMapping({"/reference", "/reference/{kind}"})
    String shared(@PathVariable Optional<String> kind, Model model) {
        return show(null, "/reference/", kind, model);
    }

    @GetMapping({
        "/funds/{code}/{group:limit-data|meeting-data|parallel-data|creditor-claims|offices|encumbrances|nominee-clients|earlier-tax|earlier-income}",
        "/funds/{code}/{group:appraisals|appraisers|rent-changes|insurance|occupancy}",
        "/funds/{code}/{group:limit-data|meeting-data|parallel-data}/{kind}"
    })
    String own(
            @PathVariable String code, @PathVariable String group, @PathVariable Optional<String> kind, Model model) {
        return show(funds.get(code), "/" + group, kind, model);
    }

    @GetMapping("/{group:tax-rates|tax-statuses|banks}")
    String alone(@PathVariable String group, Model model) {
        return show(null, "/" + group, Optional.empty(), model);
    }

    private String show(@Nullable Fund fund, String group, Optional<String> kind, Model model) {
        List<ImportKind> kinds = facts.plainKinds(group);
        PlainTable<?> table = Optional.of(kind.map(ImportKind::at).orElse(kinds.get(0)))
                .filter(kinds::contains)
                .flatMap(facts::plain)
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        facts.requireReadable(table.importKind());
        model.addAttribute("fund", fund)
                .addAttribute("base", fund == null ? "" : fund.page())
                .addAttribute("kinds", kinds)
                .addAttribute("shown", table.importKind())
                .addAttribute("grid", PlainGrids.of(table, fund));
        return "funds/plain";
    }
}
