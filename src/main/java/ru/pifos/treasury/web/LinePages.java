package ru.pifos.treasury.web;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.LineTakeBacks;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Form;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.treasury.Classification;
import ru.pifos.treasury.LineQueue;

@Controller
@RequestMapping("/funds/{code}/bank")
class LinePages {

    private final Funds funds;
    private final BankStatements statements;
    private final Payments payments;
    private final Receivables receivables;
    private final LineQueue queue;
    private final Parties parties;
    private final LineTakeBacks takeBacks;

    LinePages(
            Funds funds,
            BankStatements statements,
            Payments payments,
            Receivables receivables,
            LineQueue queue,
            Parties parties,
            LineTakeBacks takeBacks) {
        this.takeBacks = takeBacks;
        this.funds = funds;
        this.statements = statements;
        this.payments = payments;
        this.receivables = receivables;
        this.queue = queue;
        this.parties = parties;
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        BankStatements.Line line = statements.line(fund, id);
        BankDocument document = line.document();
        form.suggest("item", ExpenseItem.BANKING);
        List<String> payer = parties
                .byInns(Stream.ofNullable(document.other().inn()).toList())
                .stream()
                .map(Party::code)
                .toList();
        payer.forEach(party -> form.suggest("party", party));
        List<Receivable> claims = receivables.open(fund).stream()
                .sorted(Comparator.comparing(
                        item -> !payer.contains(item.claim().debtor())))
                .toList();
        model.addAttribute("fund", fund)
                .addAttribute("line", line)
                .addAttribute("typed", statements.isTyped(fund, id))
                .addAttribute("items", ExpenseItem.values())
                .addAttribute(
                        "kinds",
                        Stream.of(Classification.Kind.values())
                                .filter(kind -> kind.fits(document))
                                .toList())
                .addAttribute(
                        "payments",
                        document.isCredit() ? payments.paid(fund, document.amount()) : payments.unpaid(fund))
                .addAttribute("claims", claims)
                .addAttribute(
                        "debtors",
                        parties.byCodes(claims.stream()
                                .map(item -> item.claim().debtor())
                                .toList()));
        return "treasury/line";
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String classify(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> queue.classify(code, id, form.require(Classification::read)))
                .map(line -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/bank",
                        line.status() == BankStatements.LineStatus.MATCHED
                                ? "line.matchedMeanwhile"
                                : "line.classified",
                        Objects.requireNonNull(line.note())))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/{id}/classification/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String declassify(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> takeBacks.declassify(code, form.require(fields -> TakeBack.read(id, fields))))
                .map(line -> Notices.done(redirect, funds.get(code).page() + "/bank/" + id, "takeBack.done"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String remove(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> takeBacks.remove(code, form.require(fields -> TakeBack.read(id, fields))))
                .map(line -> Notices.done(redirect, funds.get(code).page() + "/bank", "line.removed"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/matching")
    @PreAuthorize(Permit.OPERATOR)
    String rematch(@PathVariable String code, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect, funds.get(code).page() + "/bank", Text.of("line.rematched"), () -> queue.rematch(code));
    }
}
