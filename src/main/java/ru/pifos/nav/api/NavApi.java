package ru.pifos.nav.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavFigures;
import ru.pifos.platform.Page;

@RestController
@RequestMapping("/api/v1/funds/{fund}")
@Tag(name = "NAV")
class NavApi {

    private final Days days;
    private final Funds funds;

    NavApi(Days days, Funds funds) {
        this.days = days;
        this.funds = funds;
    }

    @Operation(summary = "Approved days, oldest first: as `published`, or as `corrected`")
    @GetMapping("/nav")
    Page<NavFigures> nav(
            @PathVariable String fund, @RequestParam Optional<LocalDate> after, @RequestParam Optional<String> as) {
        Fund found = funds.assigned(fund);
        List<Engagement> periods = Actor.current().sees(fund)
                ? List.of(new Engagement(fund, found.openingDate(), found.openDay()))
                : Actor.current().engagementsIn(fund);
        return Page.of(
                periods.stream()
                        .flatMap(period -> days
                                .approved(
                                        found,
                                        Collections.max(List.of(
                                                after.orElse(LocalDate.EPOCH),
                                                period.from().minusDays(1))),
                                        Edition.of(as))
                                .stream()
                                .filter(day -> period.covers(day.date(), day.date())))
                        .distinct()
                        .sorted(Comparator.comparing(NavFigures::date))
                        .toList(),
                NavFigures::date);
    }

    @Operation(summary = "A draft or approved day: every line with its working, the notes and the seal")
    @GetMapping("/days/{date}")
    Day day(@PathVariable String fund, @PathVariable LocalDate date, @RequestParam Optional<String> as) {
        return days.get(funds.within(fund, date, date), date, Edition.of(as));
    }
}
