package ru.pifos.market.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.common.Money;
import ru.pifos.market.DayCount;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentDraft;
import ru.pifos.market.InstrumentKind;
import ru.pifos.market.Instruments;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Edits;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;

@Controller
@PreAuthorize(Permit.READER)
class MarketPages {

    private final Instruments instruments;
    private final Edits edits;

    MarketPages(Instruments instruments, Edits edits) {
        this.instruments = instruments;
        this.edits = edits;
    }

    @GetMapping("/instruments")
    String list(Model model) {
        model.addAttribute(
                "grid",
                Grid.of(
                        "instruments",
                        """
                        select i.id, i.code, i.name, i.kind, p.name as issuer, i.board, i.currency,
                               (select max(date) from price where instrument = i.code and board = i.board) as last_price_date
                        from instrument i join party p on p.code = i.issuer""",
                        "name",
                        text("name").linked("/instruments/{id}"),
                        code("code"),
                        label("kind", InstrumentKind.values()),
                        text("issuer"),
                        code("board"),
                        code("currency"),
                        date("last_price_date")));
        model.addAttribute("create", Actor.current().isOperator() ? "/instruments/new" : null);
        return "list";
    }

    @GetMapping("/instruments/choices")
    @ResponseBody
    List<Choice> choices(@RequestParam String q) {
        return instruments.matching(q).stream()
                .map(instrument -> new Choice(instrument.code(), instrument.name()))
                .toList();
    }

    @GetMapping("/instruments/new")
    @PreAuthorize(Permit.OPERATOR)
    String blank(Form form, Model model) {
        form.suggest("currency", Money.ROUBLE);
        model.addAttribute("kinds", InstrumentKind.values()).addAttribute("dayCounts", DayCount.values());
        return "market/instrument";
    }

    @PostMapping("/instruments/new")
    @PreAuthorize(Permit.OPERATOR)
    String create(Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() ->
                        instruments.create(form.require(InstrumentDraft::read).instrument()))
                .map(instrument -> Notices.done(redirect, "/instruments", "common.saved"))
                .orElseGet(() -> blank(form, model));
    }

    @GetMapping("/instruments/{id}")
    String show(@PathVariable long id, Form form, Model model) {
        Instrument instrument = instruments.get(id);
        Edits.begin(form, instrument);
        form.suggest("kind", instrument.kind())
                .suggest("name", instrument.name())
                .suggest("issuer", instrument.issuer())
                .suggest("board", instrument.board())
                .suggest("currency", instrument.currency())
                .suggest(
                        "multiplier",
                        instrument.multiplier() == null
                                ? null
                                : instrument.multiplier().toPlainString())
                .suggest("expiresOn", instrument.expiresOn())
                .suggest("dayCount", instrument.dayCount());
        model.addAttribute("instrument", instrument)
                .addAttribute("kinds", InstrumentKind.values())
                .addAttribute("dayCounts", DayCount.values());
        model.addAttribute(
                "grid",
                Grid.of(
                                "prices",
                                "select * from price where instrument = :code",
                                "-date",
                                date("date"),
                                code("board"),
                                number("legalcloseprice"),
                                number("waprice"),
                                number("settleprice"),
                                number("accint"),
                                number("facevalue"),
                                number("numtrades"),
                                number("value"))
                        .with("code", instrument.code()));
        return "market/instrument";
    }

    @PostMapping("/instruments/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String change(@PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        String code = instruments.get(id).code();
        return form.attempt(() -> edits.apply(
                        form,
                        () -> instruments.get(id),
                        () -> instruments.change(form.require(fields -> InstrumentDraft.read(code, fields)))))
                .map(instrument -> Notices.done(redirect, "/instruments/" + id, "common.saved"))
                .orElseGet(() -> show(id, form, model));
    }

    @GetMapping("/rates")
    String rates(Model model) {
        model.addAttribute(
                "grid", Grid.of("rates", "select * from rate", "-date", date("date"), code("code"), number("rate")));
        return "list";
    }
}
