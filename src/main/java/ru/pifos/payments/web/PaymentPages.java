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
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.payments.Batches;
import ru.pifos.payments.OrderCodes;
import ru.pifos.payments.OrderDrafts;
import ru.pifos.payments.PayeeDetails;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentOrder;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.SourceFile;

@Controller
@RequestMapping("/funds/{code}/payments")
class PaymentPages {

    private final Funds funds;
    private final Payments payments;
    private final Batches batches;
    private final PayeeDetails payees;
    private final OrderDrafts drafts;

    PaymentPages(Funds funds, Payments payments, Batches batches, PayeeDetails payees, OrderDrafts drafts) {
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
                    default -> payments.sendToNotary(code, id, form.require(fields -> fields.code("notary")));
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
        model.addAttribute("batch", batches.get(fund, id));
        FundLists.show(
                model,
                fund,
                Grid.of(
                                "batch",
                                """
            select id, kind, reference, payee_name as payee, payee_inn as inn, payee_account as bank_account, payee_bic as bic, status,
                   amount - case when order_number is null then paid else paid_before_order end as order_amount
            from payment where fund_id = :fund and batch_id = :batch""",
                                "id",
                                label("kind", PaymentKind.values()),
                                code("reference").linked(fund.page() + "/payments/{id}"),
                                text("payee"),
                                code("inn"),
                                code("bank_account"),
                                code("bic"),
                                money("order_amount").withTotal(),
                                badge("status", PaymentStatus.values()))
                        .with("batch", id));
        return "payments/batch";
    }

    @PostMapping("/batches/{id}/orders")
    @PreAuthorize(Permit.OPERATOR)
    ResponseEntity<byte[]> export(@PathVariable String code, @PathVariable long id) {
        SourceFile file = batches.export(code, id);
        return Downloads.of(file.name(), file.bytes());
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
