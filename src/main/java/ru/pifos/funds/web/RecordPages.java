package ru.pifos.funds.web;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Set;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.funds.FactRemoval;
import ru.pifos.funds.Facts;
import ru.pifos.funds.FormEntries;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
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
    private final Facts facts;
    private final FormEntries entries;
    private final FactRemoval removal;
    private final Edits edits;
    private final Clock clock;

    RecordPages(
            Imports imports,
            Funds funds,
            Facts facts,
            FormEntries entries,
            FactRemoval removal,
            Edits edits,
            Clock clock) {
        this.clock = clock;
        this.imports = imports;
        this.funds = funds;
        this.facts = facts;
        this.entries = entries;
        this.removal = removal;
        this.edits = edits;
    }

    @GetMapping
    String blank(@PathVariable Optional<String> code, @PathVariable String kind, Form form, Model model) {
        ImportKind chosen = ImportKind.at(kind);
        boolean plain = facts.plain(chosen).isPresent();
        Optional<Long> row = row(form);
        if (row.isPresent()) {
            Record stored = stored(code, chosen, form);
            Edits.begin(form, stored);
            if (!form.isReturned()) {
                Records.values(stored).forEach(form::suggest);
            }
        }
        model.addAttribute("plain", plain).addAttribute("row", row.orElse(null));
        model.addAttribute("contents", chosen).addAttribute("headings", imports.fieldsOf(chosen, code.orElse(null)));
        code.map(funds::get).ifPresent(fund -> {
            entries.suggestNumber(fund, chosen, form);
            imports.fieldsOf(chosen, fund.code()).stream()
                    .filter(Heading::required)
                    .map(Heading::name)
                    .filter(Set.of("date", "tradeDate", "startsOn")::contains)
                    .forEach(field -> form.suggest(field, fund.usualDate(LocalDate.now(clock))));
            model.addAttribute("fund", fund)
                    .addAttribute(
                            "accounts",
                            fund.openAccounts().stream()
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
        return form.attempt(() -> edits.apply(
                        code.orElse(""),
                        form,
                        () -> stored(code, chosen, form),
                        () -> entries.save(code.orElse(null), chosen, row(form).orElse(null), form)))
                .map(report -> Notices.done(
                        redirect,
                        chosen.page(code.orElse(null)),
                        "import.entered",
                        report.rows().stream()
                                .map(ImportReport.RowOutcome::describe)
                                .toList()))
                .orElseGet(() -> blank(code, kind, form, model));
    }

    @PostMapping("/{row}/removal")
    String remove(
            @PathVariable Optional<String> code,
            @PathVariable String kind,
            @PathVariable long row,
            RedirectAttributes redirect) {
        ImportKind chosen = ImportKind.at(kind);
        return Notices.attempt(
                redirect,
                chosen.page(code.orElse(null)),
                Text.of("import.removed"),
                () -> removal.remove(code.orElse(null), chosen, row));
    }

    private static Optional<Long> row(Form form) {
        return Optional.ofNullable(form.raw("row"))
                .filter(id -> id.matches("\\d{1,18}"))
                .map(Long::valueOf);
    }

    private Record stored(Optional<String> code, ImportKind kind, Form form) {
        return facts.get(code.map(funds::get).orElse(null), kind, row(form).orElse(0L))
                .fact();
    }
}
