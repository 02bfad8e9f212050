package ru.pifos.dayclose.web;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.context.MessageSource;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dayclose.DayClose;
import ru.pifos.dayclose.Seals;
import ru.pifos.dayclose.Stage;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavPoint;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.ChartData;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Wording;
import ru.pifos.restatements.ErrorReview;

@Controller
@RequestMapping("/funds/{code}/days")
class DayPages {

    private final Funds funds;
    private final Days days;
    private final DayClose close;
    private final Seals seals;
    private final MessageSource messages;
    private final Suspensions suspensions;
    private final ErrorReview review;
    private final Clock clock;

    DayPages(
            Funds funds,
            Days days,
            DayClose close,
            Seals seals,
            MessageSource messages,
            Suspensions suspensions,
            ErrorReview review,
            Clock clock) {
        this.clock = clock;
        this.funds = funds;
        this.days = days;
        this.close = close;
        this.seals = seals;
        this.messages = messages;
        this.suspensions = suspensions;
        this.review = review;
    }

    @GetMapping
    String openDay(@PathVariable String code) {
        Fund fund = funds.get(code);
        return "redirect:" + fund.page()
                + (fund.isForming()
                        ? "/formation"
                        : "/days/" + (fund.isClosed() ? fund.sealedThrough() : fund.openDay()));
    }

    @GetMapping("/{date}")
    String show(
            @PathVariable String code, @PathVariable LocalDate date, @RequestParam Optional<String> as, Model model) {
        Fund fund = funds.get(code);
        if (fund.isForming() || (fund.isClosed() && !fund.isSealed(date))) {
            return openDay(code);
        }
        boolean open = date.equals(fund.openDay());
        Optional<Day> day = open ? days.find(fund, date) : Optional.of(days.get(fund, date, Edition.of(as)));
        Optional<Day> before = days.before(fund, date, Edition.of(as));
        model.addAttribute("edition", Edition.of(as))
                .addAttribute("restated", days.restated(fund, date).isPresent())
                .addAttribute("asked", Edition.of(as) == Edition.CORRECTED ? "?as=corrected" : "");
        Stage stage = Stage.APPROVED;
        if (open) {
            review.refreshInputs(fund);
            stage = days.awaitingApproval().contains(fund.id()) ? Stage.CALCULATED : Stage.INPUTS;
            model.addAttribute("checks", close.checklist(fund))
                    .addAttribute(
                            "declined",
                            close.lastRequest(fund).filter(DayPages::isDeclined).orElse(null))
                    .addAttribute(
                            "waiting",
                            close.lastRequest(fund)
                                    .filter(request -> request.status() == Approvals.Status.PENDING)
                                    .isPresent())
                    .addAttribute("ahead", date.isAfter(LocalDate.now(clock)))
                    .addAttribute("skippable", suspensions.withoutNav(fund).isPresent());
        } else {
            model.addAttribute(
                    "next",
                    days.pointFrom(fund, date.plusDays(1))
                            .map(NavPoint::date)
                            .orElse(fund.isClosed() ? null : fund.openDay()));
        }
        model.addAttribute("fund", fund)
                .addAttribute("date", date)
                .addAttribute("stage", stage)
                .addAttribute("before", before.orElse(null));
        day.ifPresent(found -> model.addAttribute("day", found)
                .addAttribute(
                        "comparison",
                        DayComparison.of(
                                found.statement(),
                                before.map(Day::statement),
                                days.splitBetween(fund, before.map(Day::date).orElse(date), date)))
                .addAttribute(
                        "waterfall",
                        ChartData.of(
                                found.statement().changes(),
                                Wording.current(messages),
                                NavStatement.Change::effect,
                                change -> change.amount().amount())));
        return "dayclose/day";
    }

    @PostMapping("/{date}/calculation")
    String calculate(@PathVariable String code, @PathVariable LocalDate date, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/days/" + date,
                Text.of("day.calculated"),
                () -> close.calculate(code, date));
    }

    @PostMapping("/{date}/withdrawal")
    String withdraw(@PathVariable String code, @PathVariable LocalDate date, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/days/" + date,
                Text.of("day.withdrawn"),
                () -> close.withdraw(code, date));
    }

    @PostMapping("/{date}/skip")
    String skip(@PathVariable String code, @PathVariable LocalDate date, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect, funds.get(code).page() + "/nav", Text.of("day.skipped", date), () -> close.skip(code, date));
    }

    @GetMapping("/{date}/seal")
    String verify(@PathVariable String code, @PathVariable LocalDate date, RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        return Notices.attempt(redirect, fund.page() + "/days/" + date, Text.of("seal.intact"), () -> {
            if (!seals.verify(fund, date).intact()) {
                throw Refusal.conflict("SEAL_BROKEN", Reason.of("seal.broken"));
            }
        });
    }

    private static boolean isDeclined(Approvals.Request request) {
        return request.status() == Approvals.Status.DECLINED
                && !request.requestedBy().equals(request.decidedBy());
    }
}
