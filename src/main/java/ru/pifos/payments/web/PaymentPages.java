package ru.pifos.payments.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.BatchReview;
import ru.pifos.payments.Batches;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.payments.NotaryDeposits;
import ru.pifos.payments.OrderCodes;
import ru.pifos.payments.OrderDrafts;
import ru.pifos.payments.PayeeDetails;
import ru.pifos.payments.PaymentGround;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentOrder;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.payments.Payments;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

@Controller
@RequestMapping("/funds/{code}/payments")
class PaymentPages {

    private final Funds funds;
    private final Payments payments;
    private final Batches batches;
    private final PayeeDetails payees;
    private final OrderDrafts drafts;
    private final BatchReview review;
    private final NotaryDeposits notaries;
    private final NamedAccounts namedAccounts;
    private final Approvals approvals;

    PaymentPages(
            Funds funds,
            Payments payments,
            Batches batches,
            PayeeDetails payees,
            OrderDrafts drafts,
            BatchReview review,
            NotaryDeposits notaries,
            NamedAccounts namedAccounts,
            Approvals approvals) {
        this.review = review;
        this.notaries = notaries;
        this.namedAccounts = namedAccounts;
        this.approvals = approvals;
        this.funds = funds;
        this.payments = payments;
        this.batches = batches;
        this.payees = payees;
        this.drafts = drafts;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        List<Payments.Waiting> unpaid = payments.waiting(fund);
        model.addAttribute(
                        "due",
                        unpaid.stream()
                                .filter(each -> each.status() == PaymentStatus.DUE)
                                .findFirst()
                                .orElse(null))
                .addAttribute(
                        "batches",
                        unpaid.stream()
                                .map(Payments.Waiting::batchId)
                                .filter(Objects::nonNull)
                                .distinct()
                                .map(id -> batches.get(fund, id))
                                .toList());
        model.addAttribute("lacking", drafts.lacking(fund));
        FundLists.show(model, fund, grid(fund));
        return "payments/payments";
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        PaymentItem payment = payments.get(fund, id);
        PaymentOrder order = drafts.of(fund, List.of(payment)).get(0);
        Optional.ofNullable(order.budget())
                .ifPresent(budget -> Records.values(budget).forEach(form::suggest));
        form.suggest("operationCode", order.operationCode())
                .suggest("name", payment.payee().name())
                .suggest("inn", payment.payee().inn())
                .suggest("bankAccount", payment.payee().account())
                .suggest("bic", payment.payee().bic())
                .suggest("date", fund.openDay());
        model.addAttribute("fund", fund)
                .addAttribute("payment", payment)
                .addAttribute("order", order)
                .addAttribute(
                        "namedIn",
                        Optional.ofNullable(payment.proposal())
                                .map(proposal -> approvals.get(proposal.approvalId()))
                                .filter(request -> request.kind().equals(NamedAccounts.KIND))
                                .map(Approvals.Request::page)
                                .orElse(null))
                .addAttribute("here", page(fund, id))
                .addAttribute(
                        "notary",
                        payments.notaryDeadline(fund, payment)
                                .filter(found -> payment.status() == PaymentStatus.NO_DETAILS)
                                .orElse(null));
        return "payments/payment";
    }

    @PostMapping("/{id}/{step:details|codes|rejection|notary}")
    @PreAuthorize(Permit.OPERATOR)
    String change(
            @PathVariable String code,
            @PathVariable long id,
            @PathVariable String step,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        return form.attempt(() -> switch (step) {
                    case "details" -> payees.supply(code, id, form.require(PayeeDetails.Details::read));
                    case "codes" -> drafts.code(code, id, form.require(OrderCodes::read));
                    case "rejection" -> payments.reject(code, id, form.require(fields -> fields.text("reason")));
                    default -> notaries.send(code, id, form.require(fields -> fields.code("notary")));
                })
                .map(payment -> Notices.done(redirect, page(funds.get(code), id), "common.saved"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/batches")
    @PreAuthorize(Permit.OPERATOR)
    String submit(
            @PathVariable String code,
            @RequestParam(name = "payment") Optional<List<Long>> ids,
            RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/payments",
                Text.of("approval.requested"),
                () -> batches.submit(code, ids.orElse(List.of())));
    }

    @GetMapping("/batches/{id}")
    String batch(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Batches.Batch batch = batches.get(fund, id);
        List<BatchReview.Line> lines = review.of(fund, batch).payments();
        ComputedRows rows = new ComputedRows(
                label("kind", PaymentKind.values()),
                code("number").linked(fund.page() + "/payments/{id}"),
                GridColumn.message("payee"),
                GridColumn.message("bank_account"),
                money("order_amount").withTotal(),
                GridColumn.message("ground"),
                GridColumn.message("to_check"),
                badge("status", PaymentStatus.values()));
        for (BatchReview.Line line : lines) {
            PaymentItem item = line.payment();
            BankDocument.Counterparty payee = item.payee();
            rows.add(
                    item.id(),
                    item.kind(),
                    item.reference(),
                    payee.inn() == null ? Text.from(payee.name()) : Text.of("review.payee", payee.name(), payee.inn()),
                    Text.of(
                            "review.account",
                            String.valueOf(payee.account()),
                            String.valueOf(payee.bic()),
                            line.accountHolder()),
                    item.orderAmount().amount(),
                    line.ground(),
                    line.warnings().isEmpty()
                            ? null
                            : Text.from(line.warnings().stream()
                                    .map(PaymentGround.Warning::text)
                                    .toList()),
                    item.status());
        }
        model.addAttribute("batch", batch)
                .addAttribute(
                        "flagged",
                        lines.stream()
                                .filter(line -> !line.warnings().isEmpty())
                                .count());
        FundLists.show(model, fund, rows.grid("batch", "id"));
        return "payments/batch";
    }

    @GetMapping("/named-accounts/{id}")
    @PreAuthorize(Permit.STAFF)
    String namedAccounts(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Approvals.Request request = namedAccounts.request(fund, id);
        return new Dossier(request.title())
                .status(request.status())
                .about(Text.of("namedAccount.about", request.requestedBy(), request.requestedAt()))
                .approval(request)
                .grid(Grid.of(
                                "namedAccounts",
                                NamedAccounts.OF_FUND + " and n.approval_id = :request",
                                "id",
                                code("application"),
                                text("payee"),
                                code("bank_account"),
                                code("bic"),
                                code("recorded_account"),
                                text("recorded_for"),
                                text("undisclosed_by"))
                        .with("request", id))
                .show(model, fund);
    }

    @PostMapping("/batches/{id}/orders")
    @PreAuthorize(Permit.OPERATOR)
    ResponseEntity<Resource> export(@PathVariable String code, @PathVariable long id) {
        return batches.export(code, id).download();
    }

    private static Grid grid(Fund fund) {
        return Grid.of(
                "payments",
                "select id, arisen_on as date, kind, reference, payee_name as payee, amount, due_on, deadline_id, paid_on, status from payment where fund_id = :fund",
                "-date",
                date("date").required(),
                label("kind", PaymentKind.values()),
                code("reference").linked(fund.page() + "/payments/{id}"),
                text("payee"),
                money("amount").withTotal(),
                badge("status", PaymentStatus.values()),
                date("paid_on"),
                date("due_on"),
                why(fund.page() + "/deadlines/{deadline_id}"));
    }

    private static String page(Fund fund, long id) {
        return fund.page() + "/payments/" + id;
    }
}
