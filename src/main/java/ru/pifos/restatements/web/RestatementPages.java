package ru.pifos.restatements.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;
import ru.pifos.register.EntryKind;
import ru.pifos.restatements.Damage;
import ru.pifos.restatements.Damages;
import ru.pifos.restatements.DayError;
import ru.pifos.restatements.DayErrors;
import ru.pifos.restatements.ErrorReview;
import ru.pifos.restatements.Restatement;
import ru.pifos.restatements.Restatements;
import ru.pifos.tables.Heading;

@Controller
@RequestMapping("/funds/{code}/restatements")
class RestatementPages {

    private final Funds funds;
    private final Restatements restatements;
    private final DayErrors errors;
    private final ErrorReview review;
    private final Approvals approvals;
    private final Damages damages;
    private final Clock clock;

    RestatementPages(
            Funds funds,
            Restatements restatements,
            DayErrors errors,
            ErrorReview review,
            Approvals approvals,
            Damages damages,
            Clock clock) {
        this.clock = clock;
        this.damages = damages;
        this.funds = funds;
        this.restatements = restatements;
        this.errors = errors;
        this.review = review;
        this.approvals = approvals;
    }

    @GetMapping
    String list(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        review.refresh(fund);
        List<DayError> unsettled = errors.unsettled(fund);
        form.suggest(
                "startsOn",
                unsettled.stream()
                        .map(error -> error.size().startsOn())
                        .min(Comparator.naturalOrder())
                        .orElse(null));
        Dossier page = new Dossier(Text.of("grid.restatements"))
                .about(Text.of(
                        "restatement.about", fund.rules().nav().materiality().value()))
                .notes(review.isBehind(fund) ? List.of(Text.of("restatement.error.behind")) : List.of())
                .notes(
                        unsettled.size() < 2
                                ? List.of()
                                : List.of(Text.of(
                                        "restatement.error.together",
                                        errors.together(fund, unsettled).summary())))
                .grid(DayErrorPages.grid(fund, "dayErrors", "status in ('OPEN', 'PENDING')"))
                .grid(Grid.of(
                        "restatements",
                        Restatements.ALL,
                        "-id",
                        date("starts_on").linked(fund.page() + "/restatements/{id}"),
                        date("ends_on"),
                        text("reason"),
                        badge("status", Restatement.Status.values()),
                        money("to_holders"),
                        money("to_fund")))
                .grid(DayErrorPages.grid(fund, "settledErrors", "status not in ('OPEN', 'PENDING')"));
        if (!fund.isOpening() && !fund.isClosed()) {
            page.ask(
                    "restatement.make",
                    fund.page() + "/restatements",
                    List.of(Heading.required("startsOn", ""), Heading.required("reason", "")));
        }
        List<Long> small = small(unsettled);
        if (small.size() > 1) {
            page.ask(
                    "restatement.dismissSmall",
                    fund.page() + "/restatements/errors?through=" + Collections.max(small),
                    List.of(Heading.required("dismissal_reason", "")));
        }
        return page.show(model, fund);
    }

    /** Dismisses the immaterial errors that the page showed, and none that has come since. */
    @PostMapping("/errors")
    @PreAuthorize(Permit.OPERATOR)
    String dismissSmall(
            @PathVariable String code,
            @RequestParam(defaultValue = "0") long through,
            Form form,
            Model model,
            RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        review.refresh(fund);
        List<Long> shown = small(errors.unsettled(fund)).stream()
                .filter(id -> id <= through)
                .toList();
        return form.attempt(() -> errors.dismiss(
                        code, new DayErrors.Dismissal(shown, form.require(fields -> fields.text("dismissal_reason")))))
                .map(dismissed -> DayErrorPages.done(redirect, fund, dismissed))
                .orElseGet(() -> list(code, form, model));
    }

    private static List<Long> small(List<DayError> errors) {
        return errors.stream()
                .filter(error ->
                        error.status() == DayError.Status.OPEN && !error.size().material())
                .map(DayError::id)
                .toList();
    }

    @PostMapping
    @PreAuthorize(Permit.OPERATOR)
    String make(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> restatements.make(code, form.require(Restatements.Cause::read)))
                .map(made -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/restatements/" + made.id(),
                        made.approvalId() == null ? "restatement.intoOpenDay" : "approval.requested"))
                .orElseGet(() -> list(code, form, model));
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        Restatement found = restatements.get(fund, id);
        String here = fund.page() + "/restatements/" + id;
        Dossier page = new Dossier(found.title())
                .status(found.status())
                .about(Text.from(found.reason()))
                .working(found.working())
                .grid(Grid.of(
                                "restatedDays",
                                "select *, nav as correct_nav, nav - old_nav as difference, unit_value as correct_value from restated_day where fund_id = :fund and restatement_id = :restatement",
                                "date",
                                date("date").linked(fund.page() + "/days/{date}"),
                                money("old_nav"),
                                money("correct_nav"),
                                money("difference"),
                                number("old_unit_value"),
                                number("correct_value"),
                                flag("material"),
                                why(here + "/days/{date}"))
                        .with("restatement", id));
        if (found.approvalId() != null) {
            page.approval(approvals.get(found.approvalId()))
                    .grid(Grid.of(
                                    "damages",
                                    "select *, account as unit_account, owed as manager_owes from ("
                                            + Restatements.LINES + ") d",
                                    "date",
                                    date("date"),
                                    code("unit_account"),
                                    text("holder"),
                                    label("operation", EntryKind.values()),
                                    number("units"),
                                    money("difference"),
                                    label("loser", Damage.Loser.values()),
                                    money("manager_owes").withTotal(),
                                    why(here + "/damages/{id}"))
                            .with("restatement", id));
        }
        if (found.status() == Restatement.Status.APPROVED) {
            page.notes(restatements.isIntact(fund, found) ? List.of() : List.of(Text.of("seal.broken")));
            if (found.paidOn() != null) {
                page.about(Text.of("restatement.paidNote", found.reason(), found.toHolders(), found.paidOn()))
                        .ask(
                                "restatement.unpay",
                                here + "/payment/withdrawal",
                                List.of(Heading.required("reason", "")));
            } else if (found.toHolders().signum() > 0) {
                page.ask("restatement.pay", here, List.of(Heading.required("date", "")));
            }
        }
        return page.show(model, fund);
    }

    @PostMapping("/{id}")
    @PreAuthorize(Permit.OPERATOR)
    String paid(@PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() ->
                        damages.paid(code, id, form.require(fields -> fields.pastDate("date", LocalDate.now(clock)))))
                .map(paid -> Notices.done(redirect, funds.get(code).page() + "/restatements/" + id, "common.saved"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/{id}/payment/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String takeBackPayment(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> damages.takeBack(code, form.require(fields -> TakeBack.read(id, fields))))
                .map(unpaid -> Notices.done(redirect, funds.get(code).page() + "/restatements/" + id, "takeBack.done"))
                .orElseGet(() -> show(code, id, form, model));
    }

    @GetMapping("/{id}/days/{date}")
    String day(@PathVariable String code, @PathVariable long id, @PathVariable LocalDate date, Model model) {
        return WhyPage.of(
                model,
                restatements.daysOf(funds.get(code), id).stream()
                        .filter(day -> day.date().equals(date))
                        .map(Restatement.RestatedDay::working)
                        .toList());
    }

    @GetMapping("/{id}/damages/{line}")
    String damage(@PathVariable String code, @PathVariable long id, @PathVariable long line, Model model) {
        return WhyPage.of(
                model,
                restatements.lines(funds.get(code), id, line - 1).stream()
                        .filter(each -> each.id() == line)
                        .map(each -> each.damage().working())
                        .toList());
    }
}
