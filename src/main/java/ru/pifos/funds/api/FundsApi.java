package ru.pifos.funds.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.funds.Appointment;
import ru.pifos.funds.FeesCharged;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.FundDraft;
import ru.pifos.funds.FundSetup;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Tenure;
import ru.pifos.funds.Termination;
import ru.pifos.platform.Fields;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.rulebook.FundType;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds")
@Tag(name = "Funds")
class FundsApi {

    private final Funds funds;
    private final FundSetup setup;

    private final Vocabulary vocabulary;

    FundsApi(Funds funds, FundSetup setup, Vocabulary vocabulary) {
        this.funds = funds;
        this.setup = setup;

        this.vocabulary = vocabulary;
    }

    record FundItem(
            String code,
            String name,
            FundType type,
            String rulebook,
            @Nullable LocalDate formedOn,
            @Nullable LocalDate openingDate,
            LocalDate openDay,
            List<Appointment> roles,
            List<Tenure> tenures,
            List<FundAccount> accounts,
            FeesCharged feesChargedThisYear,
            @Nullable Formation formation,
            @Nullable Termination termination) {

        static FundItem of(Fund fund) {
            return new FundItem(
                    fund.code(),
                    fund.name(),
                    fund.type(),
                    fund.rules().code(),
                    fund.isForming() ? null : fund.formedOn(),
                    fund.isForming() ? null : fund.openingDate(),
                    fund.openDay(),
                    fund.roles(),
                    fund.tenures(),
                    fund.accounts(),
                    fund.feesCharged(),
                    fund.formation(),
                    fund.termination());
        }
    }

    record VersionItem(int version, LocalDate effectiveFrom, LocalDate dueFrom, String sha256, String yaml) {}

    @Operation(summary = "The funds that the user may see")
    @GetMapping
    Page<FundItem> list() {
        return Page.whole(funds.visible().stream().map(FundItem::of).toList());
    }

    @Operation(summary = "One fund")
    @GetMapping("/{fund}")
    FundItem get(@PathVariable String fund) {
        return FundItem.of(funds.get(fund));
    }

    @Operation(summary = "Add a fund")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    FundItem create(@RequestBody @Schema(implementation = FundDraft.class) JsonNode body) {
        return FundItem.of(setup.create(read(body, FundDraft::read)));
    }

    @Operation(summary = "Correct the fees charged before the opening, until the opening day is approved")
    @PutMapping("/{fund}/fees-charged")
    @PreAuthorize(Permit.OPERATOR)
    FundItem correctFees(
            @PathVariable String fund, @RequestBody @Schema(implementation = FeesCharged.class) JsonNode body) {
        return FundItem.of(setup.correctFeesCharged(fund, read(body, fields -> FeesCharged.read(fields, ""))));
    }

    @Operation(summary = "The approved versions of the fund's rulebook")
    @GetMapping("/{fund}/rules")
    Page<VersionItem> rules(@PathVariable String fund) {
        return Page.whole(funds.get(fund).versions().stream()
                .map(version -> new VersionItem(
                        version.number(), version.effectiveFrom(), version.dueFrom(), version.sha256(), version.yaml()))
                .toList());
    }

    private <T> T read(JsonNode body, Function<Fields, T> reader) {
        return new JsonFields(vocabulary, body).require(reader);
    }
}
