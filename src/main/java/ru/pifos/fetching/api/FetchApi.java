package ru.pifos.fetching.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Refusal;
import ru.pifos.fetching.Fetches;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/fetch")
@Tag(name = "Imports")
class FetchApi {
    private final Fetches fetches;
    private final Vocabulary vocabulary;

    FetchApi(Fetches fetches, Vocabulary vocabulary) {
        this.fetches = fetches;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "The last fetch from the exchange and the Bank of Russia, as far as it has come")
    @GetMapping
    Fetches.Run last() {
        return fetches.last().orElseThrow(() -> Refusal.notFound("fetch.never"));
    }

    @Operation(summary = "Start fetching prices, schedules and rates")
    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    @PreAuthorize(Permit.OPERATOR)
    Fetches.Run start(@RequestBody @Schema(implementation = Fetches.Period.class) JsonNode body) {
        return fetches.start(new JsonFields(vocabulary, body).require(Fetches.Period::read));
    }
}
