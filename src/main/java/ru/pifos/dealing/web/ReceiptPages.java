package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.dealing.Reassignments;
import ru.pifos.dealing.ReceiptItem;
import ru.pifos.dealing.ReceiptResolutions;
import ru.pifos.dealing.ReceiptStatus;
import ru.pifos.dealing.ReceiptTakeBacks;
import ru.pifos.dealing.Receipts;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;

@Controller
class ReceiptPages {

    private static final String RECEIPTS = """
            select r.id, f.code as fund_code, f.name as fund, r.date, r.reference as number, r.payer_name as payer, r.payer_inn as inn, r.purpose, r.amount, r.application, r.status
            from receipt r join fund f on f.id = r.fund_id where\s""";
    private static final String PAGE = "/funds/{fund_code}/receipts/{id}";

    private final Funds funds;
    private final Receipts receipts;
    private final ReceiptTakeBacks takeBacks;
    private final Reassignments reassignments;
    private final ReceiptResolutions resolutions;

    ReceiptPages(
            Funds funds,
            Receipts receipts,
            ReceiptTakeBacks takeBacks,
            Reassignments reassignments,
            ReceiptResolutions resolutions) {
        this.resolutions = resolutions;
        this.reassignments = reassignments;
        this.takeBacks = takeBacks;
        this.funds = funds;
        this.receipts = receipts;
    }

    @GetMapping("/unmatched")
    @PreAuthorize(Permit.STAFF)
    String unmatched(Model model) {
        model.addAttribute(
                "grid",
                Grid.of(
                        "unmatched",
                        RECEIPTS + "r.status = 'UNMATCHED'",
                        "date",
                        date("date"),
                        text("fund"),
                        text("payer"),
                        code("inn"),
                        text("purpose"),
                        money("amount").withTotal(),
                        why(PAGE + "/why"),
                        action("resolve", PAGE)));
        return "list";
    }

    @GetMapping("/funds/{code}/receipts")
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "receipts",
                                        RECEIPTS + "r.fund_id = :fund",
                                        "-date",
                                        date("date").required(),
                                        code("number").linked(PAGE),
                                        text("payer"),
                                        text("purpose"),
                                        money("amount").withTotal(),
                                        code("application"),
                                        badge("status", ReceiptStatus.values()),
                                        why(PAGE + "/why"))
                                .with("fund", fund.id())
                                .searchedBy(
                                        "id in (select r.id from receipt r join bank_line l on l.id = r.line_id where l.direction = 'CREDIT' and searchable(l.number, l.other_name, l.other_inn, l.purpose) like fold(:words) union all select r.id from receipt r join application a on a.fund_id = r.fund_id and a.number = r.application where a.fund_id = :fund and searchable(a.number) like fold(:words))"));
        return "dealing/receipts";
    }

    @GetMapping("/funds/{code}/receipts/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        ReceiptItem receipt = receipts.get(fund, id);
        model.addAttribute("fund", fund)
                .addAttribute("receipt", receipt)
                .addAttribute("decided", receipts.isDecidedByStaff(fund, id))
                .addAttribute(
                        "beforeOpening", fund.isBroughtIn() && !receipt.date().isAfter(fund.openingDate()));
        return "dealing/receipt";
    }

    @PostMapping("/funds/{code}/receipts/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String resolve(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> resolutions.resolve(code, id, form.require(Receipts.Resolution::read)))
                .map(receipt -> Notices.done(
                        redirect, funds.get(code).page() + "/receipts/" + id, "receipt.resolved", receipt.status()))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/funds/{code}/receipts/{id}/resolution/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String takeBack(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> takeBacks.takeBack(code, form.require(fields -> TakeBack.read(id, fields))))
                .map(receipt -> Notices.done(redirect, funds.get(code).page() + "/receipts/" + id, "takeBack.done"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/funds/{code}/receipts/{id}/reassignment")
    @PreAuthorize(Permit.OPERATOR)
    String reassign(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> reassignments.reassign(code, id, form.require(Reassignments.Target::read)))
                .map(receipt -> Notices.done(redirect, funds.get(code).page() + "/receipts/" + id, "common.saved"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @GetMapping("/funds/{code}/receipts/{id}/why")
    String working(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(
                model,
                Stream.ofNullable(receipts.get(funds.get(code), id).working()).toList());
    }
}
