package ru.pifos.administration.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.access.RestoredAccess;
import ru.pifos.administration.Administration;
import ru.pifos.administration.Admission;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/access-review")
@PreAuthorize(Permit.ADMIN)
@Tag(name = "Users")
class AccessReviewApi {

    private final RestoredAccess restored;
    private final Administration administration;
    private final Vocabulary vocabulary;

    AccessReviewApi(RestoredAccess restored, Administration administration, Vocabulary vocabulary) {
        this.restored = restored;
        this.administration = administration;
        this.vocabulary = vocabulary;
    }

    @Operation(
            summary = "The users and tokens that a restore brought back, and that do not work until they are admitted")
    @GetMapping
    RestoredAccess.Waiting waiting() {
        return restored.waiting();
    }

    @Operation(summary = "Admit these `users` and `tokens`. The reply is what still waits")
    @PostMapping
    RestoredAccess.Waiting admit(@RequestBody @Schema(implementation = Admission.class) JsonNode body) {
        return administration.admit(new JsonFields(vocabulary, body).require(Admission::read));
    }
}
