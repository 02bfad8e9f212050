package ru.pifos.termination.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import java.util.Optional;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Termination;
import ru.pifos.payments.PaymentKind;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.termination.Closing;
import ru.pifos.termination.FinalShares;
import ru.pifos.termination.Grounds;
import ru.pifos.termination.GroundsWithdrawal;
import ru.pifos.termination.Liquidations;
import ru.pifos.termination.Readiness;
import ru.pifos.termination.Reopening;
import ru.pifos.termination.TerminationReport;
import ru.pifos.termination.Waterfall;

@Controller
@RequestMapping("/funds/{code}/termination")
class TerminationPages {

    private final Funds funds;
    private final Grounds grounds;
    private final Readiness readiness;
    private final Liquidations liquidations;
    private final FinalShares shares;
    private final Closing closing;
    private final TerminationReport report;
    private final Approvals approvals;
    private final HeldChanges held;
    private final Reopening reopening;
    private final GroundsWithdrawal withdrawal;

    TerminationPages(
            Funds funds,
            Grounds grounds,
            Readiness readiness,
            Liquidations liquidations,
            FinalShares shares,
            Closing closing,
            TerminationReport report,
            Approvals approvals,
            HeldChanges held,
            Reopening reopening,
            GroundsWithdrawal withdrawal) {
        this.withdrawal = withdrawal;
        this.reopening = reopening;
        this.held = held;
        this.funds = funds;
        this.grounds = grounds;
        this.readiness = readiness;
        this.liquidations = liquidations;
        this.shares = shares;
        this.closing = closing;
        this.report = report;
        this.approvals = approvals;
    }

    @GetMapping
    String show(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        Termination course = fund.termination();
        String here = fund.page() + "/termination";
        Dossier page = new Dossier(Text.of("fund.page.termination"));
        if (course == null) {
            return page.about(Text.of("termination.about"))
                    .working(grounds.term(fund))
                    .ask(
                            "termination.record",
                            here,
                            List.of(
                                    Heading.required("date", ""),
                                    Heading.required("ground", "")
                                            .among(fund.rules().termination().grounds().value().stream()
                                                    .sorted()
                                                    .toArray(Labelled[]::new)),
                                    Heading.required("grounds", "").labelled("column.document")))
                    .show(model, fund);
        }
        page.working(report.course(fund)).link("termination.reportLink", here + "/report.pdf");
        List<Liquidations.Liquidation> sharings = liquidations.all(fund);
        if (sharings.isEmpty()) {
            Optional.ofNullable(course.evidence()).ifPresent(page::working);
        } else {
            addSharing(page, fund, sharings);
        }
        if (fund.isClosed()) {
            page.button("termination.reopen", here + "/reopening");
        } else {
            addSteps(
                    page,
                    fund,
                    course,
                    form.suggest("liquidator", fund.manager())
                            .suggest(
                                    "feePercent",
                                    fund.rules().termination().fee().value().percent()));
        }
        return page.show(model, fund);
    }

    @PostMapping({"", "/{action:withdrawal|sharing|closing|reopening}"})
    @PreAuthorize(Permit.OPERATOR)
    String take(
            @PathVariable String code,
            @PathVariable Optional<String> action,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        String here = funds.get(code).page() + "/termination";
        return switch (action.orElse("")) {
            case "withdrawal" ->
                Notices.attempt(
                        redirect,
                        here,
                        Text.of("common.saved"),
                        () -> held.make(withdrawal, code, new GroundsWithdrawal.Asked()));
            case "reopening" ->
                Notices.attempt(
                        redirect,
                        here,
                        Text.of("common.saved"),
                        () -> held.make(reopening, code, new Reopening.Asked()));
            case "closing" ->
                Notices.attempt(redirect, here, Text.of("approval.requested"), () -> closing.propose(code));
            case "sharing" ->
                form.attempt(() -> liquidations.propose(code, form.require(Liquidations.Terms::read)))
                        .map(made -> Notices.done(redirect, here, "approval.requested"))
                        .orElseGet(() -> show(code, form, model));
            default ->
                form.attempt(() -> grounds.record(code, form.require(Grounds.Stated::read)))
                        .map(made -> Notices.done(redirect, here, "common.saved"))
                        .orElseGet(() -> show(code, form, model));
        };
    }

    @GetMapping("/shares/{id}")
    String share(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(
                model,
                shares.after(funds.get(code), id - 1).stream()
                        .filter(item -> item.id() == id)
                        .map(item -> item.share().working())
                        .toList());
    }

    private void addSharing(Dossier page, Fund fund, List<Liquidations.Liquidation> sharings) {
        ComputedRows rows = new ComputedRows(
                label("queue", PaymentKind.Queue.values()),
                message("ground"),
                text("payee"),
                money("owed").withTotal(),
                money("to_pay").withTotal());
        long id = 0;
        for (Liquidations.Liquidation sharing : sharings) {
            Waterfall waterfall = sharing.waterfall();
            for (Waterfall.Line line : waterfall.lines()) {
                rows.add(++id, line.queue(), line.what(), line.payee(), line.owed(), line.paid());
            }
            rows.add(
                    ++id,
                    PaymentKind.Queue.HOLDERS,
                    Text.from(PaymentKind.FINAL_COMPENSATION),
                    null,
                    waterfall.forHolders(),
                    waterfall.forHolders());
        }
        page.working(sharings.get(sharings.size() - 1).waterfall().working())
                .grid(rows.grid("waterfall", "id"))
                .grid(Grid.of(
                        "finalShares",
                        "select *, account as unit_account, tax as withheld from (" + FinalShares.ITEMS + ") s",
                        "unit_account",
                        code("unit_account"),
                        text("holder"),
                        number("units").withTotal(),
                        money("amount").withTotal(),
                        money("withheld").withTotal(),
                        date("paid_on").linked(fund.page() + "/payments/{payment_id}"),
                        why(fund.page() + "/termination/shares/{id}")));
    }

    private void addSteps(Dossier page, Fund fund, Termination course, Form form) {
        String here = fund.page() + "/termination";
        List<Approvals.Request> waiting = Actor.current().isStaff()
                ? approvals.pending().stream()
                        .filter(request -> request.page().equals(here))
                        .toList()
                : List.of();
        waiting.forEach(page::approval);
        List<Reason> toShare = readiness.toShare(readiness.now(fund));
        List<Reason> obstacles = course.distributedOn() == null ? toShare : readiness.toClose(fund);
        page.notes(
                form.faults().isEmpty()
                        ? obstacles.stream().map(Reason::sentence).toList()
                        : List.of());
        if (course.disclosedOn() == null) {
            page.see(Text.of("termination.toNotice"), fund.page() + "/notices/termination");
        }
        addPointers(page, fund, course);
        if (course.distributedOn() != null && obstacles.isEmpty()) {
            if (waiting.isEmpty()) {
                page.button("termination.close", here + "/closing");
            }
        } else if (!form.faults().isEmpty()
                || (toShare.isEmpty()
                        && waiting.isEmpty()
                        && (course.distributedOn() == null || readiness.hasMoney(fund)))) {
            page.ask(
                    "termination.share",
                    here + "/sharing",
                    List.of(
                            Heading.required("liquidator", "").as(Heading.Input.PARTY),
                            Heading.required("feePercent", ""),
                            Heading.optional("allBilled", "").as(Heading.Input.FLAG)));
        }
    }

    private static void addPointers(Dossier page, Fund fund, Termination course) {
        if (!fund.isWindingUp()) {
            page.see(Text.of("fund.tab.day"), fund.page() + "/days");
        } else if (course.distributedOn() == null) {
            page.see(Text.from(ImportKind.CREDITOR_CLAIMS), fund.page() + "/creditor-claims")
                    .see(Text.of("fund.page.trades"), fund.page() + "/trades");
        } else {
            page.see(Text.of("fund.page.payments"), fund.page() + "/payments");
        }
        if (course.evidence() == null && course.disclosedOn() == null) {
            page.button("termination.withdraw", fund.page() + "/termination/withdrawal");
        }
    }
}
