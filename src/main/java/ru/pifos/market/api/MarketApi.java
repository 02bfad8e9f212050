package ru.pifos.market.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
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
import ru.pifos.common.Refusal;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentDraft;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.market.Rate;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.platform.Edits;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@PreAuthorize(Permit.READER)
@Tag(name = "Reference data")
class MarketApi {

    private final Instruments instruments;
    private final MarketData market;
    private final Vocabulary vocabulary;
    private final Issuers issuers;
    private final Edits edits;

    MarketApi(Instruments instruments, MarketData market, Vocabulary vocabulary, Issuers issuers, Edits edits) {
        this.instruments = instruments;
        this.market = market;
        this.vocabulary = vocabulary;
        this.issuers = issuers;
        this.edits = edits;
    }

    @Operation(summary = "Instruments")
    @GetMapping("/instruments")
    Page<Instrument> instruments(@RequestParam(defaultValue = "") String after) {
        return Page.of(instruments.after(after), Instrument::code);
    }

    @Operation(summary = "Add an instrument")
    @PostMapping("/instruments")
    @ResponseStatus(HttpStatus.CREATED)
    @PreAuthorize(Permit.OPERATOR)
    Instrument create(@RequestBody @Schema(implementation = Instrument.class) JsonNode body) {
        return instruments.create(
                new JsonFields(vocabulary, body).require(InstrumentDraft::read).instrument());
    }

    @Operation(summary = "Replace an instrument's details")
    @PutMapping("/instruments/{code}")
    @PreAuthorize(Permit.OPERATOR)
    Instrument change(
            @PathVariable String code,
            @RequestBody @Schema(implementation = InstrumentDraft.class) JsonNode body,
            @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String seen) {
        return edits.apply(
                seen,
                () -> instruments.get(code),
                () -> instruments.change(new JsonFields(vocabulary, body)
                        .ignoring(Instrument.class)
                        .require(fields -> InstrumentDraft.read(code, fields))));
    }

    @Operation(summary = "An instrument")
    @GetMapping("/instruments/{code}")
    ResponseEntity<Instrument> instrument(@PathVariable String code) {
        Instrument instrument = instruments.get(code);
        return Edits.tagged(instrument, instrument);
    }

    @Operation(summary = "An instrument's prices on the board that it had on each day, latest first")
    @GetMapping("/instruments/{code}/prices")
    Page<Price> prices(@PathVariable String code, @RequestParam LocalDate from, @RequestParam LocalDate to) {
        return Page.whole(market.prices(code, from, to));
    }

    @Operation(summary = "The rate in force on a date")
    @GetMapping("/rates/{code}")
    Rate rate(@PathVariable String code, @RequestParam LocalDate date) {
        return Optional.ofNullable(market.rates(List.of(code), date).get(code))
                .orElseThrow(() -> Refusal.notFound("rates.missing", code, date));
    }

    @Operation(summary = "The coupon accrued on one bond by a date")
    @GetMapping("/instruments/{code}/accrued-coupon")
    Bond.PerBond accruedCoupon(@PathVariable String code, @RequestParam LocalDate date) {
        return issuers.accruedCoupon(code, date);
    }

    @Operation(summary = "A bond's coupons, repayments and offers")
    @GetMapping("/instruments/{code}/schedule")
    Page<ScheduleEvent> schedule(@PathVariable String code) {
        return Page.whole(issuers.schedule(List.of(code)));
    }

    @Operation(summary = "An instrument's dividends, splits, conversions, spin-offs and default")
    @GetMapping("/instruments/{code}/corporate-actions")
    Page<CorporateAction> actions(@PathVariable String code) {
        return Page.whole(issuers.actions(List.of(code)));
    }
}
