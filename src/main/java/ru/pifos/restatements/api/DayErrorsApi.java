package ru.pifos.restatements.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.restatements.DayError;
import ru.pifos.restatements.DayErrors;
import ru.pifos.restatements.ErrorReview;
import ru.pifos.restatements.Gap;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/restatements/errors")
@Tag(name = "Restatements")
class DayErrorsApi {

    private final Funds funds;
    private final DayErrors errors;
    private final ErrorReview review;
    private final Vocabulary vocabulary;

    DayErrorsApi(Funds funds, DayErrors errors, ErrorReview review, Vocabulary vocabulary) {
        this.funds = funds;
        this.errors = errors;
        this.review = review;
        this.vocabulary = vocabulary;
    }

    record DayErrorItem(@JsonUnwrapped DayError error, List<Gap> gaps) {}

    @Operation(summary = "What approved days lacked or had wrong, each with its size, oldest first")
    @GetMapping
    Page<DayError> list(
            @PathVariable String fund,
            @RequestParam(required = false) DayError.@Nullable Status status,
            @RequestParam(defaultValue = "0") long after) {
        return Page.of(errors.after(reviewed(fund), status, after), DayError::id);
    }

    @Operation(summary = "An error, with what each asset and liability was off by on each day")
    @GetMapping("/{id}")
    DayErrorItem get(@PathVariable String fund, @PathVariable long id) {
        DayError error = errors.get(reviewed(fund), id);
        return new DayErrorItem(error, errors.gaps(error));
    }

    @Operation(
            summary =
                    "Let errors stand without a restatement; material ones wait for a second person under their `approvalId`")
    @PostMapping("/dismissal")
    @PreAuthorize(Permit.OPERATOR)
    Page<DayError> dismiss(
            @PathVariable String fund, @RequestBody @Schema(implementation = DayErrors.Dismissal.class) JsonNode body) {
        DayErrors.Dismissal dismissal = new JsonFields(vocabulary, body).require(DayErrors.Dismissal::read);
        return Page.whole(errors.dismiss(reviewed(fund).code(), dismissal));
    }

    @Operation(summary = "Take back an error's dismissal, or the request for it")
    @PostMapping("/{id}/reopening")
    @PreAuthorize(Permit.OPERATOR)
    DayError reopen(@PathVariable String fund, @PathVariable long id) {
        return errors.reopen(fund, id);
    }

    private Fund reviewed(String code) {
        Fund fund = funds.get(code);
        review.refresh(fund);
        return fund;
    }
}
