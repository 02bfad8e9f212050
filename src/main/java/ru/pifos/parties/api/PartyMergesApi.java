package ru.pifos.parties.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.parties.Duplicates;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyMerges;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Reference data")
class PartyMergesApi {

    private final Duplicates duplicates;
    private final PartyMerges merges;
    private final HeldChanges heldChanges;
    private final Vocabulary vocabulary;

    PartyMergesApi(Duplicates duplicates, PartyMerges merges, HeldChanges heldChanges, Vocabulary vocabulary) {
        this.duplicates = duplicates;
        this.merges = merges;
        this.heldChanges = heldChanges;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Pairs of parties with the same INN or identity document")
    @GetMapping("/party-duplicates")
    Page<Duplicates.Pair> duplicates(@RequestParam(defaultValue = "0") long after) {
        return Page.of(duplicates.after(after), Duplicates.Pair::id);
    }

    @Operation(summary = "Merge the party `duplicate` into the party `kept`; 202 if it waits for a second person")
    @PostMapping("/party-merges")
    @PreAuthorize(Permit.OPERATOR)
    Party merge(@RequestBody @Schema(implementation = PartyMerges.Terms.class) JsonNode body) {
        return heldChanges.make(
                merges, Approvals.COMPANY, new JsonFields(vocabulary, body).require(PartyMerges.Terms::read));
    }

    @Operation(summary = "Take back the merge of the duplicate with this code; 202 if it waits for a second person")
    @DeleteMapping("/party-merges/{code}")
    @PreAuthorize(Permit.OPERATOR)
    Party part(@PathVariable String code) {
        return heldChanges.make(merges, Approvals.COMPANY, new PartyMerges.Terms(code, null));
    }
}
