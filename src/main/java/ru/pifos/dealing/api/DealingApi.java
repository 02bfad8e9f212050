package ru.pifos.dealing.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.Applications;
import ru.pifos.dealing.Corrections;
import ru.pifos.dealing.Deliveries;
import ru.pifos.dealing.Previews;
import ru.pifos.dealing.Reassignments;
import ru.pifos.dealing.ReceiptItem;
import ru.pifos.dealing.ReceiptResolutions;
import ru.pifos.dealing.ReceiptTakeBacks;
import ru.pifos.dealing.Receipts;
import ru.pifos.dealing.Refusals;
import ru.pifos.funds.Funds;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Work;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Dealing")
class DealingApi {

    private final Applications applications;
    private final Previews previews;
    private final Receipts receipts;
    private final Funds funds;
    private final Vocabulary vocabulary;
    private final Corrections corrections;
    private final Refusals refusals;
    private final Deliveries deliveries;
    private final ReceiptTakeBacks takeBacks;
    private final Reassignments reassignments;
    private final ReceiptResolutions resolutions;

    DealingApi(
            Applications applications,
            Previews previews,
            Receipts receipts,
            Funds funds,
            Vocabulary vocabulary,
            Corrections corrections,
            Refusals refusals,
            Deliveries deliveries,
            ReceiptTakeBacks takeBacks,
            Reassignments reassignments,
            ReceiptResolutions resolutions) {
        this.resolutions = resolutions;
        this.reassignments = reassignments;
        this.takeBacks = takeBacks;
        this.applications = applications;
        this.previews = previews;
        this.receipts = receipts;
        this.funds = funds;
        this.vocabulary = vocabulary;
        this.corrections = corrections;
        this.refusals = refusals;
        this.deliveries = deliveries;
    }

    @Operation(summary = "Applications, with the working of each refusal")
    @GetMapping("/applications")
    Page<ApplicationItem> applications(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(applications.after(funds.get(fund), after), ApplicationItem::id);
    }

    @Operation(summary = "File an application; one that the rules refuse is stored as REFUSED")
    @PostMapping("/applications")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    ApplicationItem file(
            @PathVariable String fund, @RequestBody @Schema(implementation = ApplicationDraft.class) JsonNode body) {
        return applications.file(fund, new JsonFields(vocabulary, body).require(ApplicationDraft::read));
    }

    @Operation(summary = "Check an application and estimate it, storing nothing; a purchase may add `amount`")
    @PostMapping("/applications/preview")
    @Work(Work.Kind.READ)
    @PreAuthorize(Permit.OPERATOR)
    Previews.Preview preview(
            @PathVariable String fund, @RequestBody @Schema(implementation = ApplicationDraft.class) JsonNode body) {
        return previews.of(funds.get(fund), new JsonFields(vocabulary, body).require(Previews.Question::read));
    }

    @Operation(summary = "Credits on the transit account")
    @GetMapping("/receipts")
    Page<ReceiptItem> receipts(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(receipts.after(funds.get(fund), after), ReceiptItem::id);
    }

    @Operation(
            summary =
                    "Match a receipt by hand, order its return, or share it as interest; a match to another party's application waits for a second person")
    @PostMapping("/receipts/{id}/resolution")
    @PreAuthorize(Permit.OPERATOR)
    ReceiptItem resolve(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Receipts.Resolution.class) JsonNode body) {
        return resolutions.resolve(fund, id, new JsonFields(vocabulary, body).require(Receipts.Resolution::read));
    }

    @Operation(
            summary =
                    "Propose the whole application as it should have been typed, with a `note`, for a second person to approve")
    @PostMapping("/applications/{id}/corrections")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Corrections.Correction correct(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Corrections.Proposal.class) JsonNode body) {
        ApplicationItem item = applications.get(funds.get(fund), id);
        return corrections.propose(
                fund,
                id,
                new JsonFields(vocabulary, body)
                        .ignoring(ApplicationItem.class)
                        .require(fields -> Corrections.Proposal.read(item, fields)));
    }

    @Operation(summary = "An application's corrections, the latest first")
    @GetMapping("/applications/{id}/corrections")
    Page<Corrections.Correction> corrections(@PathVariable String fund, @PathVariable long id) {
        return Page.whole(corrections.of(applications.get(funds.get(fund), id)));
    }

    @Operation(summary = "Record the `date` on which a reasoned refusal was sent")
    @PostMapping("/applications/{id}/refusal-sent")
    @PreAuthorize(Permit.OPERATOR)
    ApplicationItem refusalSent(@PathVariable String fund, @PathVariable long id, @RequestBody JsonNode body) {
        return refusals.sent(fund, id, new JsonFields(vocabulary, body).require(fields -> fields.date("date")));
    }

    @Operation(summary = "Securities paid in, each with its valuation or its reason to wait or go back")
    @GetMapping("/deliveries")
    Page<Deliveries.Item> deliveries(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        return Page.of(deliveries.after(funds.get(fund), after), Deliveries.Item::id);
    }

    @Operation(summary = "Order securities back, or record that they have left")
    @PostMapping("/deliveries/{id}/resolution")
    @PreAuthorize(Permit.OPERATOR)
    Deliveries.Item resolveDelivery(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Deliveries.Resolution.class) JsonNode body) {
        return deliveries.resolve(fund, id, new JsonFields(vocabulary, body).require(Deliveries.Resolution::read));
    }

    @Operation(summary = "Take back the order to return securities, or the record that they have left")
    @PostMapping("/deliveries/{id}/resolution/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    Deliveries.Item takeBackDelivery(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        return deliveries.takeBack(fund, new JsonFields(vocabulary, body).require(fields -> TakeBack.read(id, fields)));
    }

    @Operation(
            summary =
                    "Take back staff's decision on a receipt; if something approved rests on it, that waits for a second person")
    @PostMapping("/receipts/{id}/resolution/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    ReceiptItem takeBackReceipt(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = TakeBack.Why.class) JsonNode body) {
        return takeBacks.takeBack(fund, new JsonFields(vocabulary, body).require(fields -> TakeBack.read(id, fields)));
    }

    @Operation(
            summary =
                    "Move the units issued on a wrong match by hand to the right application, once a second person approves")
    @PostMapping("/receipts/{id}/reassignment")
    @PreAuthorize(Permit.OPERATOR)
    ReceiptItem reassign(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Reassignments.Target.class) JsonNode body) {
        return reassignments.reassign(fund, id, new JsonFields(vocabulary, body).require(Reassignments.Target::read));
    }
}
