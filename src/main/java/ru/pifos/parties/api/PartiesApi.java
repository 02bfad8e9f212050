package ru.pifos.parties.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.platform.Edits;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/parties")
@Tag(name = "Reference data")
class PartiesApi {

    private final Parties parties;
    private final Vocabulary vocabulary;
    private final BankChanges bankChanges;
    private final Edits edits;

    PartiesApi(Parties parties, Vocabulary vocabulary, BankChanges bankChanges, Edits edits) {
        this.parties = parties;
        this.vocabulary = vocabulary;
        this.bankChanges = bankChanges;
        this.edits = edits;
    }

    @Operation(summary = "Parties")
    @GetMapping
    Page<Party> list(@RequestParam(defaultValue = "0") long after) {
        return Page.of(parties.after(after), Party::id);
    }

    @Operation(summary = "Add a party; `warnings` name any other with its INN or document")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    BankChanges.Shown create(@RequestBody @Schema(implementation = PartyDraft.class) JsonNode body) {
        return bankChanges.with(parties.create(new JsonFields(vocabulary, body).require(PartyDraft::read)));
    }

    @Operation(summary = "A party")
    @GetMapping("/{code}")
    ResponseEntity<BankChanges.Shown> get(@PathVariable String code) {
        BankChanges.Shown party = bankChanges.with(parties.get(code));
        return Edits.tagged(party, party);
    }

    @Operation(
            summary =
                    "Replace a party's details; new bank details, and a holder's new name or INN, wait for a second person")
    @PutMapping("/{code}")
    @PreAuthorize(Permit.OPERATOR)
    BankChanges.Shown change(
            @PathVariable String code,
            @RequestBody @Schema(implementation = PartyDraft.class) JsonNode body,
            @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String seen) {
        return bankChanges.with(edits.apply(
                seen,
                () -> bankChanges.with(parties.get(code)),
                () -> parties.change(new JsonFields(vocabulary, body)
                        .ignoring(BankChanges.Shown.class)
                        .require(fields -> PartyDraft.read(code, fields)))));
    }

    @Operation(summary = "The bank details and names that a request for approval is about")
    @GetMapping("/bank-changes/{id}")
    Page<BankChanges.Asked> bankChanges(@PathVariable long id, @RequestParam(defaultValue = "") String after) {
        return Page.of(bankChanges.of(id, after), asked -> asked.details().code());
    }
}
