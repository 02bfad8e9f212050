package ru.pifos.dayclose.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.common.Text;
import ru.pifos.dayclose.DayChecks;
import ru.pifos.dayclose.DayClose;
import ru.pifos.dayclose.Seals;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Day;
import ru.pifos.nav.NavFigures;
import ru.pifos.platform.Page;
import ru.pifos.restatements.ErrorReview;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "Day close")
class DayCloseApi {

    private final DayClose close;
    private final Seals seals;
    private final Funds funds;
    private final ErrorReview review;

    DayCloseApi(DayClose close, Seals seals, Funds funds, ErrorReview review) {
        this.review = review;
        this.close = close;
        this.seals = seals;
        this.funds = funds;
    }

    record DayItem(
            @JsonUnwrapped NavFigures figures,
            List<Text> warnings,
            String calculatedBy,
            @Nullable String approvedBy,
            @Nullable String seal) {

        static DayItem of(Day day) {
            Day.Seal seal = day.seal();
            return new DayItem(
                    day.figures(),
                    Stream.concat(day.statement().warnings().stream(), day.notes().stream())
                            .toList(),
                    day.calculatedBy(),
                    seal == null ? null : seal.approvedBy(),
                    seal == null ? null : seal.hash());
        }
    }

    @Operation(summary = "The open day's checklist")
    @GetMapping("/checklist")
    Page<DayChecks.Check> checklist(@PathVariable String fund) {
        Fund found = funds.get(fund);
        review.refreshInputs(found);
        return Page.whole(close.checklist(found));
    }

    @Operation(summary = "Calculate the open day")
    @PostMapping("/days/{date}/calculation")
    DayItem calculate(@PathVariable String fund, @PathVariable LocalDate date) {
        return DayItem.of(close.calculate(fund, date));
    }

    @Operation(summary = "Withdraw the open day's draft")
    @DeleteMapping("/days/{date}/calculation")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdraw(@PathVariable String fund, @PathVariable LocalDate date) {
        close.withdraw(fund, date);
    }

    @Operation(summary = "Approve and seal the open day, and open the next; refused for the user who calculated it")
    @PostMapping("/days/{date}/approval")
    DayItem approve(@PathVariable String fund, @PathVariable LocalDate date) {
        return DayItem.of(close.approve(fund, date));
    }

    @Operation(summary = "An approved day's seal, checked again against the books")
    @GetMapping("/days/{date}/seal")
    Seals.Verification seal(@PathVariable String fund, @PathVariable LocalDate date) {
        return seals.verify(funds.within(fund, date, date), date);
    }

    @Operation(summary = "Leave the open day without a NAV, under a suspension that allows it")
    @PostMapping("/days/{date}/skip")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void skip(@PathVariable String fund, @PathVariable LocalDate date) {
        close.skip(fund, date);
    }
}
