package ru.pifos.depository.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.access.Role;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.depository.ConsentRequest;
import ru.pifos.depository.ConsentRequests;
import ru.pifos.depository.ConsentTakeBacks;
import ru.pifos.depository.PaperAnswers;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.Heading;
import ru.pifos.tables.SourceFile;

@Controller
class ConsentPages {
    private final Funds funds;
    private final ConsentRequests consents;
    private final PaperAnswers papers;
    private final ConsentTakeBacks takeBacks;
    private final Clock clock;

    ConsentPages(Funds funds, ConsentRequests consents, PaperAnswers papers, ConsentTakeBacks takeBacks, Clock clock) {
        this.clock = clock;
        this.funds = funds;
        this.consents = consents;
        this.papers = papers;
        this.takeBacks = takeBacks;
    }

    @GetMapping("/consents")
    String all(Model model) {
        model.addAttribute("grid", grid(funds.visibleIds(), true));
        return "list";
    }

    @GetMapping("/funds/{code}/consents")
    String list(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        return new Dossier(Text.of("grid.consents"))
                .about(Text.of("consent.about"))
                .grid(grid(List.of(fund.id()), false))
                .ask(
                        "consent.ask",
                        fund.page() + "/consents",
                        List.of(
                                Heading.required("deal", "").among(ConsentRequest.Ahead.deals()),
                                Heading.required("number", ""),
                                Heading.required("amount", ""),
                                Heading.required("terms", "")))
                .show(model, fund);
    }

    @PostMapping("/funds/{code}/consents")
    @PreAuthorize(Permit.OPERATOR)
    String ask(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> consents.ask(code, form.require(ConsentRequest.Ahead::read)))
                .map(made -> Notices.done(redirect, made.page(), "consent.sent"))
                .orElseGet(() -> list(code, form, model));
    }

    @GetMapping("/funds/{code}/consents/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        ConsentRequest request = consents.get(fund, id);
        Dossier page = new Dossier(request.title()).status(request.status()).working(story(fund, request));
        if (request.batchId() != null) {
            page.see(Text.of("grid.batch"), fund.page() + "/payments/batches/" + request.batchId());
        }
        if (request.status() == ConsentRequest.Status.PENDING) {
            List<Heading> reply = List.of(
                    Heading.required("outcome", "")
                            .among(ConsentRequest.Reply.outcomes())
                            .labelled("consent.outcome"),
                    Heading.required("date", ""),
                    Heading.optional("reason", "").labelled("consent.reason"));
            form.suggest("date", LocalDate.now(clock));
            page.ask(Role.DEPOSITORY, "consent.answer", request.page() + "/answer", reply)
                    .ask(
                            "consent.record",
                            request.page() + "/paper",
                            Stream.concat(
                                            reply.stream(),
                                            Stream.of(
                                                    Heading.required("file", "").as(Heading.Input.FILE)))
                                    .toList());
        }
        boolean granted = request.status() == ConsentRequest.Status.GRANTED;
        List<Heading> why = List.of(Heading.required("why", "").labelled("column.reason"));
        if (takeBacks.isStaffs(request)) {
            page.ask(granted ? "consent.takeBack" : "consent.withdraw", request.page() + "/withdrawal", why);
        }
        if (granted && !Actor.current().isOperator()) {
            page.ask(Role.DEPOSITORY, "consent.takeBack", request.page() + "/withdrawal", why);
        }
        if (consents.canAskAgain(fund, request)) {
            page.button("consent.again", request.page() + "/repeat");
        }
        return page.show(model, fund);
    }

    @PostMapping("/funds/{code}/consents/{id}/answer")
    @PreAuthorize(Permit.DEPOSITORY)
    String answer(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> consents.answer(code, id, form.require(ConsentRequest.Reply::read)))
                .map(done -> Notices.done(redirect, done.page(), "consent.answered"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/funds/{code}/consents/{id}/paper")
    @PreAuthorize(Permit.OPERATOR)
    String record(
            @PathVariable String code,
            @PathVariable long id,
            @RequestParam Optional<MultipartFile> file,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        return form.attempt(() ->
                        papers.record(code, id, form.require(ConsentRequest.Reply::read), SourceFile.chosen(file)))
                .map(done -> Notices.done(redirect, done.page(), "consent.answered"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/funds/{code}/consents/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR + " or " + Permit.DEPOSITORY)
    String takeBack(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> takeBacks.takeBack(
                        code, form.require(fields -> new ConsentTakeBacks.TakeBack(id, fields.text("why")))))
                .map(done -> Notices.done(redirect, done.page(), "consent.takenBack"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/funds/{code}/consents/{id}/repeat")
    @PreAuthorize(Permit.OPERATOR)
    String again(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/consents",
                Text.of("consent.sent"),
                () -> consents.askAgain(code, id));
    }

    private static Working story(Fund fund, ConsentRequest request) {
        Rulebook rules = fund.rulesFrom(request.requestedOn());
        Working.Builder story = rules.working(
                        Text.of("consent.outcome"),
                        request.batchId() == null ? "consent.dealFormula" : "consent.batchFormula")
                .rule("column.terms", request.terms(), rules.deals().bans());
        Optional.ofNullable(request.amount()).ifPresent(amount -> story.step("column.amount", amount.amount()));
        story.step("column.requested_on", List.of(request.requestedOn(), request.requestedBy()));
        if (request.answeredOn() != null && request.answeredBy() != null) {
            story.step(
                    request.documentId() == null ? "column.answered_on" : "consent.onPaper",
                    List.of(request.answeredOn(), request.answeredBy()));
        }
        Optional.ofNullable(request.reason()).ifPresent(reason -> story.step("column.reason", reason));
        return story.gives(request.status());
    }

    /** What waits comes first. */
    private static Grid grid(List<Long> among, boolean withFund) {
        List<GridColumn> columns = new ArrayList<>(List.of(
                date("requested_on"),
                label("deal", ConsentRequest.Deal.values()),
                code("number").linked("/funds/{fund_code}/consents/{request}"),
                message("terms"),
                number("amount"),
                badge("status", ConsentRequest.Status.values())));
        if (withFund) {
            columns.add(1, text("fund"));
        }
        return new Grid(
                "consents",
                "select row_number() over (order by status <> 'PENDING', id desc) as id, id as request, fund as fund_code, fund_name as fund, requested_on, deal, number, terms, amount, status from ("
                        + ConsentRequests.ALL + ") r",
                Map.of("funds", Sql.array(among)),
                "id",
                columns);
    }
}
