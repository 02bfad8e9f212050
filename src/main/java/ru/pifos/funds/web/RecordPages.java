package ru.pifos.funds.web;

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
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;

/** The form that enters one row of any kind of table. */
@Controller
@RequestMapping({"/enter/{kind}", "/funds/{code}/enter/{kind}"})
@PreAuthorize(Permit.OPERATOR)
class RecordPages {

    private final Imports imports;
    private final Funds funds;

    RecordPages(Imports imports, Funds funds) {
        this.imports = imports;
        this.funds = funds;
    }

    @GetMapping
    String blank(@PathVariable Optional<String> code, @PathVariable String kind, Form form, Model model) {
        ImportKind chosen = ImportKind.at(kind);
        model.addAttribute("contents", chosen).addAttribute("headings", imports.fieldsOf(chosen, code.orElse(null)));
        code.map(funds::get).ifPresent(fund -> {
            Stream.of("date", "tradeDate", "startsOn").forEach(field -> form.suggest(field, fund.openDay()));
            model.addAttribute("fund", fund)
                    .addAttribute(
                            "accounts",
                            fund.accounts().stream()
                                    .filter(account -> !account.isTransit())
                                    .toList());
        });
        return "funds/record";
    }

    @PostMapping
    String enter(
            @PathVariable Optional<String> code,
            @PathVariable String kind,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        ImportKind chosen = ImportKind.at(kind);
        return form.attempt(() -> imports.enter(chosen, code.orElse(null), form))
                .map(report -> Notices.done(
                        redirect,
                        code.map(funds::get).map(Fund::page).orElse("")
                                + chosen.list().orElseThrow(),
                        "import.entered",
                        report.rows().stream()
                                .map(ImportReport.RowOutcome::describe)
                                .toList()))
                .orElseGet(() -> blank(code, kind, form, model));
    }
}
