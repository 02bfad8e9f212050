package ru.pifos.parallel.api;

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
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Funds;
import ru.pifos.parallel.ParallelResults;
import ru.pifos.parallel.ParallelRun;
import ru.pifos.parallel.ParallelRuns;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}/parallel-runs")
@Tag(name = "Parallel runs")
class ParallelApi {

    private final Funds funds;
    private final ParallelRuns runs;
    private final ParallelResults results;
    private final Vocabulary vocabulary;

    ParallelApi(Funds funds, ParallelRuns runs, ParallelResults results, Vocabulary vocabulary) {
        this.funds = funds;
        this.runs = runs;
        this.results = results;
        this.vocabulary = vocabulary;
    }

    @Operation(summary = "Parallel runs, each with its progress")
    @GetMapping
    Page<ParallelRun> list(@PathVariable String fund) {
        return Page.whole(results.runs(funds.get(fund)));
    }

    @Operation(summary = "Start a run; one that approves days waits for a second person under its `approvalId`")
    @PostMapping
    @ResponseStatus(HttpStatus.ACCEPTED)
    @PreAuthorize(Permit.OPERATOR)
    ParallelRun start(
            @PathVariable String fund, @RequestBody @Schema(implementation = ParallelRun.Terms.class) JsonNode body) {
        return runs.start(fund, new JsonFields(vocabulary, body).require(ParallelRun.Terms::read));
    }

    @Operation(summary = "One run")
    @GetMapping("/{id}")
    ParallelRun get(@PathVariable String fund, @PathVariable long id) {
        return results.run(funds.get(fund), id);
    }

    @Operation(summary = "A run's days, each with its differences by position")
    @GetMapping("/{id}/days")
    Page<ParallelRun.Compared> days(@PathVariable String fund, @PathVariable long id) {
        return Page.whole(results.days(get(fund, id)));
    }
}
