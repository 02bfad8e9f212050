package ru.pifos.limits.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.limits.Breach;
import ru.pifos.limits.Breaches;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.limits.Limits;
import ru.pifos.limits.Proposal;
import ru.pifos.limits.TradeChecks;
import ru.pifos.platform.Fields;
import ru.pifos.platform.JsonFields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Vocabulary;
import ru.pifos.platform.Work;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Limits")
class LimitsApi {
    private final Funds funds;
    private final Limits limits;
    private final Breaches breaches;
    private final TradeChecks checks;
    private final Vocabulary vocabulary;

    LimitsApi(Funds funds, Limits limits, Breaches breaches, TradeChecks checks, Vocabulary vocabulary) {
        this.funds = funds;
        this.limits = limits;
        this.breaches = breaches;
        this.checks = checks;
        this.vocabulary = vocabulary;
    }

    /** {@code breached} is null where it cannot be checked. */
    record FindingItem(
            String rule,
            List<String> clauses,
            String subject,
            Text title,
            @Nullable Text name,
            LimitStatus status,
            @Nullable Boolean breached,
            @Nullable Money amount,
            @Nullable BigDecimal share,
            @Nullable BigDecimal limit,
            @Nullable Money headroom,
            @Nullable Text note,
            Working working) {
        static FindingItem of(Finding found) {
            Finding.Reading reading = found.reading();
            return new FindingItem(
                    found.rule(),
                    found.working().clauses(),
                    found.subject(),
                    found.title(),
                    found.name(),
                    found.status(),
                    found.status() == LimitStatus.UNCHECKED
                            ? null
                            : Boolean.valueOf(found.status() == LimitStatus.BREACHED),
                    reading.amount(),
                    shown(reading.share()),
                    shown(reading.threshold()),
                    reading.headroom(),
                    found.note(),
                    found.working());
        }

        private static @Nullable BigDecimal shown(@Nullable Percent percent) {
            return percent == null ? null : percent.rounded().value();
        }
    }

    record DayItem(
            LocalDate date, boolean approved, @JsonUnwrapped FindingItem finding) {}

    record CheckItem(
            @JsonUnwrapped FindingItem finding, @Nullable BigDecimal largestQuantity) {}

    record CheckReply(
            boolean allowed,
            LimitStatus verdict,
            LocalDate approvedDay,
            int dealsSince,
            BigDecimal largestQuantity,
            @Nullable Money shortfall,
            List<CheckItem> findings) {}

    record BreachItem(@JsonUnwrapped Breach breach, Breach.Status status, List<String> clauses) {
        static BreachItem of(Fund fund, Breach breach) {
            return new BreachItem(
                    breach, breach.statusIn(fund), breach.working().clauses());
        }
    }

    record Remark(String note) {
        static String read(Fields fields) {
            return fields.text("note");
        }
    }

    @Operation(summary = "A calculated day's limits; by default the latest day's")
    @GetMapping("/limits")
    Page<DayItem> limits(@PathVariable String fund, @RequestParam Optional<LocalDate> date) {
        Fund found = funds.get(fund);
        LocalDate asked = date.orElse(found.openDay());
        LocalDate day = limits.latest(found, asked)
                .filter(latest -> date.isEmpty() || latest.equals(asked))
                .orElseThrow(() -> Refusal.notFound("day.notCalculated", asked));
        return Page.whole(limits.on(found, day).stream()
                .map(result -> item(found, result))
                .toList());
    }

    @Operation(summary = "One limit on one subject, day by day")
    @GetMapping("/limits/{rule}/history")
    Page<DayItem> history(
            @PathVariable String fund,
            @PathVariable String rule,
            @RequestParam(defaultValue = "") String subject,
            @RequestParam Optional<LocalDate> from,
            @RequestParam Optional<LocalDate> to) {
        Fund found = funds.get(fund);
        LocalDate through = to.orElse(found.openDay());
        return Page.whole(limits.history(found, rule, subject, from.orElse(through.minusYears(1)), through).stream()
                .map(result -> item(found, result))
                .toList());
    }

    @Operation(summary = "Check a trade against the last approved day and the deals since; books nothing")
    @PostMapping("/trade-checks")
    @Work(Work.Kind.READ)
    @PreAuthorize(Permit.STAFF)
    CheckReply check(@PathVariable String fund, @RequestBody @Schema(implementation = Proposal.class) JsonNode body) {
        TradeChecks.Outcome outcome = checks.check(funds.get(fund), read(body, Proposal::read));
        return new CheckReply(
                outcome.verdict() == LimitStatus.OK,
                outcome.verdict(),
                outcome.approvedDay(),
                outcome.dealsSince(),
                outcome.largestQuantity(),
                outcome.shortfall(),
                outcome.findings().stream()
                        .map(item -> new CheckItem(FindingItem.of(item.finding()), item.largestQuantity()))
                        .toList());
    }

    @Operation(summary = "Breaches, open and closed")
    @GetMapping("/breaches")
    Page<BreachItem> breaches(@PathVariable String fund, @RequestParam(defaultValue = "0") long after) {
        Fund found = funds.get(fund);
        return Page.of(
                breaches.after(found, after).stream()
                        .map(breach -> BreachItem.of(found, breach))
                        .toList(),
                item -> item.breach().id());
    }

    @Operation(summary = "A breach's notes")
    @GetMapping("/breaches/{id}/notes")
    Page<Breach.Note> notes(@PathVariable String fund, @PathVariable long id) {
        return Page.whole(breaches.notes(breaches.get(funds.get(fund), id)));
    }

    @Operation(summary = "Add a note to a breach")
    @PostMapping("/breaches/{id}/notes")
    @PreAuthorize(Permit.STAFF)
    BreachItem note(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Remark.class) JsonNode body) {
        return BreachItem.of(funds.get(fund), breaches.note(fund, id, read(body, Remark::read)));
    }

    @Operation(summary = "Record that the depository was told of a breach")
    @PostMapping("/breaches/{id}/notice")
    @PreAuthorize(Permit.STAFF)
    BreachItem notice(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Breaches.Notice.class) JsonNode body) {
        return BreachItem.of(funds.get(fund), breaches.notified(fund, id, read(body, Breaches.Notice::read)));
    }

    @Operation(summary = "Close a forbidden deal's breach, saying how it was mended")
    @PostMapping("/breaches/{id}/closing")
    @PreAuthorize(Permit.CONTROLLER)
    BreachItem close(
            @PathVariable String fund,
            @PathVariable long id,
            @RequestBody @Schema(implementation = Remark.class) JsonNode body) {
        return BreachItem.of(funds.get(fund), breaches.close(fund, id, read(body, Remark::read)));
    }

    private static DayItem item(Fund fund, Limits.Result result) {
        return new DayItem(result.date(), fund.isSealed(result.date()), FindingItem.of(result.finding()));
    }

    private <T> T read(JsonNode body, Function<Fields, T> reader) {
        return new JsonFields(vocabulary, body).require(reader);
    }
}
