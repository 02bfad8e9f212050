package ru.pifos.payments.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.BatchReview;
import ru.pifos.payments.BatchWithdrawals;
import ru.pifos.payments.Batches;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.payments.NotaryDeposits;
import ru.pifos.payments.OrderCodes;
import ru.pifos.payments.OrderDrafts;
import ru.pifos.payments.PayeeDetails;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.Payments;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Cash")
class PaymentQueueApi {

    private final Payments payments;
    private final Batches batches;
    private final Funds funds;
    private final Vocabulary vocabulary;
    private final PayeeDetails payees;
    private final OrderDrafts drafts;
    private final BatchReview review;
    private final NotaryDeposits notaries;
    private final NamedAccounts namedAccounts;
    private final BatchWithdrawals withdrawals;

    PaymentQueueApi(
            Payments payments,
            Batches batches,
            Funds funds,
            Vocabulary vocabulary,
            PayeeDetails payees,
            OrderDrafts drafts,
            BatchReview review,
            NotaryDeposits notaries,
            NamedAccounts namedAccounts,
            BatchWithdrawals withdrawals) {
        this.withdrawals = withdrawals;
        this.review = review;
        this.notaries = notaries;
        this.namedAccounts = namedAccounts;
        this.payments = payments;
        this.batches = batches;
        this.funds = funds;
        this.vocabulary = vocabulary;
        this.payees = payees;
        this.drafts = drafts;
    }

    @Operation(summary = "Outgoing payments, at every step; `waitsFor` says what an order lacks")
    @GetMapping("/payments")
    Page<OrderDrafts.Shown> payments(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        Fund found = funds.get(fund);
        return Page.of(
                drafts.shown(found, payments.after(found, after)),
                shown -> shown.payment().id());
    }

    @Operation(
            summary = "Give a payment's order its budget fields, or its currency `operationCode`; it leaves any batch")
    @PostMapping("/payments/{id}/codes")
    @PreAuthorize(Permit.OPERATOR)
    OrderDrafts.Shown codes(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = OrderCodes.class) JsonNode body) {
        PaymentItem item = drafts.code(fund, id, new JsonFields(vocabulary, body).require(OrderCodes::read));
        return drafts.shown(funds.get(fund), List.of(item)).get(0);
    }

    @Operation(summary = "Give a payment its payee's bank details; it is held until its `proposal` is approved")
    @PostMapping("/payments/{id}/details")
    @PreAuthorize(Permit.OPERATOR)
    PaymentItem details(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = PayeeDetails.Details.class) JsonNode body) {
        return payees.supply(fund, id, new JsonFields(vocabulary, body).require(PayeeDetails.Details::read));
    }

    @Operation(summary = "Record that the bank did not carry out an order, with its `reason`")
    @PostMapping("/payments/{id}/rejection")
    @PreAuthorize(Permit.OPERATOR)
    PaymentItem reject(@PathVariable String fund, @PathVariable long id, @RequestBody JsonNode body) {
        return payments.reject(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.text("reason")));
    }

    @Operation(summary = "Take a payment out of an approved batch that is not exported; it waits for a second person")
    @PostMapping("/payments/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    PaymentItem withdraw(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        return withdrawals.withdraw(
                fund, new JsonFields(vocabulary, body).require(fields -> TakeBack.read(id, fields)));
    }

    @Operation(summary = "Send a return to the deposit of a `notary`, who is a party; it waits for a second person")
    @PostMapping("/payments/{id}/notary")
    @PreAuthorize(Permit.OPERATOR)
    PaymentItem notary(@PathVariable String fund, @PathVariable long id, @RequestBody JsonNode body) {
        return notaries.send(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.code("notary")));
    }

    @Operation(summary = "Ask for approval of the `payments` with these ids, or with no list of all that are due")
    @PostMapping("/payment-batches")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    BatchReview.Reviewed submit(@PathVariable String fund, @RequestBody JsonNode body) {
        JsonFields json = new JsonFields(vocabulary, body);
        Batches.Batch batch = batches.submit(
                fund,
                json.require(fields -> json.chosenMembers("payments").stream()
                        .map(member -> fields.positive(member, 0).longValue())
                        .toList()));
        return review.of(funds.get(fund), batch);
    }

    @Operation(summary = "A batch of payments, each with its `ground`, `accountHolder` and `warnings`")
    @GetMapping("/payment-batches/{id}")
    BatchReview.Reviewed batch(@PathVariable String fund, @PathVariable long id) {
        Fund found = funds.get(fund);
        return review.of(found, batches.get(found, id));
    }

    @Operation(
            summary =
                    "Accounts that applications name in place of their payees' own, each with the request that decides on it")
    @GetMapping("/named-accounts")
    Page<NamedAccounts.Shown> namedAccounts(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(
                namedAccounts.after(funds.get(fund), after),
                shown -> shown.row().id());
    }

    @Operation(summary = "An approved batch as 1CClientBankExchange orders; asked again, the same file")
    @PostMapping("/payment-batches/{id}/orders")
    @PreAuthorize(Permit.OPERATOR)
    ResponseEntity<Resource> export(@PathVariable String fund, @PathVariable long id) {
        return batches.export(fund, id).download();
    }
}
