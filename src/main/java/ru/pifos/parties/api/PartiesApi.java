package ru.pifos.parties.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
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

    PartiesApi(Parties parties, Vocabulary vocabulary) {
        this.parties = parties;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Parties")
    @GetMapping
    Page<Party> list(@RequestParam(defaultValue = "0") long after) {
        return Page.of(parties.after(after), Party::id);
    }

    @Operation(summary = "Add a party")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Party create(@RequestBody @Schema(implementation = PartyDraft.class) JsonNode body) {
        return parties.create(new JsonFields(vocabulary, body).require(PartyDraft::read));
    }

    @Operation(summary = "Replace a party's details")
    @PutMapping("/{code}")
    @PreAuthorize(Permit.OPERATOR)
    Party change(@PathVariable String code, @RequestBody @Schema(implementation = PartyDraft.class) JsonNode body) {
        return parties.change(new JsonFields(vocabulary, body).require(fields -> PartyDraft.read(code, fields)));
    }
}
