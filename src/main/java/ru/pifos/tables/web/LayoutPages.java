package ru.pifos.tables.web;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Work;
import ru.pifos.tables.Glimpse;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Imports;
import ru.pifos.tables.Layout;
import ru.pifos.tables.Layouts;
import ru.pifos.tables.SourceFile;

/** Maps a kept file's sheet, columns and words to a kind's own. */
@Controller
@RequestMapping("/imports")
@PreAuthorize(Permit.OPERATOR)
class LayoutPages {
    /** The faults whose first argument is a word that Pifos does not know. */
    private static final Set<String> UNKNOWN_WORDS = Set.of(
            "field.notChoice",
            "field.notFlag",
            "field.notCurrency",
            "party.unknown",
            "instrument.unknown",
            "bond.unknown",
            "fund.notOwnAccount",
            "fund.unknownAsset",
            "opening.unknownAsset");

    private static final int WORDS_OFFERED = 100;

    private final Imports imports;
    private final Layouts layouts;

    LayoutPages(Imports imports, Layouts layouts) {
        this.imports = imports;
        this.layouts = layouts;
    }

    record WordRow(Heading heading, String word) {}

    @Work(Work.Kind.WRITE)
    @GetMapping("/{id}/layout")
    String show(@PathVariable long id, @RequestParam ImportKind kind, Form form, Model model) {
        SourceFile file = imports.original(id);
        String fund = form.optionalText("fund");
        List<Heading> headings = imports.headings(kind);
        Optional<Layout> saved =
                Optional.ofNullable(form.optionalText("layout")).map(name -> layouts.named(kind, fund, name));
        Optional<Glimpse> glimpse = form.attempt(() -> imports.inTurn(
                file,
                () -> saved.isPresent() && !form.has("row")
                        ? Glimpse.of(file, saved.get())
                        : Glimpse.of(
                                file,
                                form.optionalText("sheet"),
                                form.has("row") ? Integer.valueOf(form.whole("row", 0, 100_000)) : null)));
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            Optional<Layout.Column> column = saved.flatMap(layout -> layout.columns().stream()
                    .filter(each -> each.field().equals(heading.name()))
                    .findFirst());
            form.suggest(
                            "columns[" + i + "].title",
                            saved.isPresent()
                                    ? column.map(Layout.Column::title).orElse(null)
                                    : glimpse.flatMap(top -> top.titleOf(heading))
                                            .orElse(null))
                    .suggest(
                            "columns[" + i + "].value",
                            column.map(Layout.Column::value).orElse(null));
        }
        List<Layout.Word> words = saved.map(
                        layout -> Stream.concat(layout.words().stream(), unknownWords(id, layout, fund).stream())
                                .toList())
                .orElse(List.of());
        IntStream.range(0, words.size())
                .forEach(
                        i -> form.suggest("words[" + i + "].value", words.get(i).value()));
        saved.ifPresent(layout -> form.suggest("name", layout.name())
                .suggest("endsAtGap", layout.endsAtGap())
                .suggest("ownFund", layout.fund() != null));
        model.addAttribute("upload", imports.get(id))
                .addAttribute("chosen", kind)
                .addAttribute("glimpse", glimpse.orElse(null))
                .addAttribute("headings", headings)
                .addAttribute(
                        "mapped",
                        words.stream()
                                .map(word -> new WordRow(
                                        headings.stream()
                                                .filter(each -> each.name().equals(word.field()))
                                                .findFirst()
                                                .orElseThrow(),
                                        word.word()))
                                .toList());
        return "tables/layout";
    }

    /** Comes back with the words that are new, and otherwise goes on to the preview. */
    @PostMapping("/{id}/layout")
    String save(
            @PathVariable long id, @RequestParam ImportKind kind, Form form, Model model, RedirectAttributes redirect) {
        String fund = form.optionalText("fund");
        return form.attempt(() -> {
                    Layout typed = form.require(Layout::read);
                    if (!typed.name().equals(form.optionalText("layout"))) {
                        layouts.requireFree(typed.kind(), typed.name());
                    }
                    return layouts.save(form.flag("ownFund") ? typed : typed.forAnyFund())
                            .layout();
                })
                .map(layout -> {
                    boolean more = unknownWords(id, layout, fund).stream()
                            .anyMatch(word -> form.members("words", "field").stream()
                                    .noneMatch(each -> word.word().equals(form.optionalText(each + ".word"))));
                    redirect.addAttribute("kind", kind)
                            .addAttribute("fund", Objects.toString(fund, ""))
                            .addAttribute("layout", layout.name());
                    return Notices.done(
                            redirect,
                            "/imports/" + id + (more ? "/layout" : ""),
                            more ? "layout.nowWords" : "layout.saved");
                })
                .orElseGet(() -> show(id, kind, form, model));
    }

    @PostMapping("/layouts/{id}/removal")
    String remove(@PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(redirect, "/imports", Text.of("layout.removed"), () -> layouts.remove(id));
    }

    private List<Layout.Word> unknownWords(long id, Layout layout, @Nullable String fund) {
        try {
            imports.preview(new Imports.Target(layout.kind(), fund, layout.name()), imports.original(id));
            return List.of();
        } catch (Refusal refusal) {
            return refusal.reasons().stream()
                    .filter(fault -> UNKNOWN_WORDS.contains(fault.text().value()))
                    .flatMap(fault -> layout.columns().stream()
                            .filter(column -> column.title() != null
                                    && Records.column(column.field()).equals(fault.field()))
                            .map(column -> new Layout.Word(
                                    column.field(), fault.text().parts().get(0).value(), "")))
                    .filter(word -> layout.words().stream()
                            .noneMatch(known -> known.field().equals(word.field())
                                    && known.value().equalsIgnoreCase(word.word())))
                    .distinct()
                    .limit(WORDS_OFFERED)
                    .toList();
        }
    }
}
