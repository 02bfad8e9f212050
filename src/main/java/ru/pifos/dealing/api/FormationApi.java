package ru.pifos.dealing.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.dealing.FormationSteps;
import ru.pifos.dealing.Forming;
import ru.pifos.funds.Funds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/formation")
@Tag(name = "Dealing")
class FormationApi {

    private final Forming forming;
    private final FormationSteps steps;
    private final Funds funds;
    private final Vocabulary vocabulary;

    FormationApi(Forming forming, FormationSteps steps, Funds funds, Vocabulary vocabulary) {
        this.forming = forming;
        this.steps = steps;
        this.funds = funds;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "A formation's dates and its progress to the threshold")
    @GetMapping
    Forming.Progress progress(@PathVariable String fund) {
        return forming.progress(funds.get(fund));
    }

    @Operation(
            summary =
                    "Take in the facts through a date, and then issue, complete or fail; or take a failure or a completion back")
    @PostMapping("/steps")
    @PreAuthorize(Permit.OPERATOR)
    Forming.Progress take(
            @PathVariable String fund, @RequestBody @Schema(implementation = Forming.Order.class) JsonNode body) {
        return steps.take(fund, new JsonFields(vocabulary, body).require(Forming.Order::read));
    }
}
