package ru.pifos.restatements.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.restatements.DayError;
import ru.pifos.restatements.DayErrors;
import ru.pifos.restatements.ErrorReview;
import ru.pifos.tables.Heading;

@Controller
@RequestMapping("/funds/{code}/restatements/errors/{id}")
class DayErrorPages {

    /** An error that cannot be valued shows no size, rather than a part of it. */
    private static final String SIZED = """
            select id, cause as error_cause, starts_on, ends_on, material, status,
                case when not unvalued then nav_error end as nav_error, case when not unvalued then item_error end as item_error,
                case when not unvalued then nav_share end as error_share
            from day_error where fund_id = :fund and\s""";

    private final Funds funds;
    private final DayErrors errors;
    private final ErrorReview review;
    private final Approvals approvals;

    DayErrorPages(Funds funds, DayErrors errors, ErrorReview review, Approvals approvals) {
        this.funds = funds;
        this.errors = errors;
        this.review = review;
        this.approvals = approvals;
    }

    static Grid grid(Fund fund, String name, String condition) {
        return Grid.of(
                name,
                SIZED + condition,
                "-starts_on",
                message("error_cause").linked(fund.page() + "/restatements/errors/{id}"),
                date("starts_on"),
                date("ends_on"),
                money("nav_error"),
                money("item_error"),
                number("error_share"),
                flag("material"),
                badge("status", DayError.Status.values()));
    }

    @GetMapping
    String show(@PathVariable String code, @PathVariable long id, Form form, Model model) {
        Fund fund = funds.get(code);
        review.refresh(fund);
        DayError error = errors.get(fund, id);
        String list = fund.page() + "/restatements";
        Dossier page = new Dossier(error.cause())
                .status(error.status())
                .about(
                        error.reason() == null
                                ? error.size().summary()
                                : Text.of(
                                        "restatement.error.withReason",
                                        error.size().summary(),
                                        error.reason()))
                .see(Text.of("grid.dayErrors"), list);
        if (!errors.gaps(error).isEmpty()) {
            page.grid(Grid.of(
                            "errorGaps",
                            """
                            select row_number() over (order by date, day_error_gap.item) as id, date, name as item, case when not unvalued then difference end as nav_error
                            from day_error_gap where fund_id = :fund and error_id = :error""",
                            "date",
                            date("date").linked(fund.page() + "/days/{date}"),
                            message("item"),
                            money("nav_error"))
                    .with("error", id));
        }
        if (error.restatementId() != null) {
            page.see(Text.of("restatement.error.itsRestatement"), list + "/" + error.restatementId());
        }
        if (error.approvalId() != null) {
            page.approval(approvals.get(error.approvalId()))
                    .grid(grid(fund, "dismissedErrors", "approval_id = :approval")
                            .with("approval", error.approvalId()));
        }
        if (error.status() == DayError.Status.OPEN) {
            page.link("restatement.make", list + "?startsOn=" + error.size().startsOn() + "#restatement-make")
                    .ask("restatement.dismiss", list + "/errors/" + id, List.of(Heading.required("reason", "")));
        } else if (error.status() == DayError.Status.PENDING || error.status() == DayError.Status.DISMISSED) {
            page.button("restatement.reopen", list + "/errors/" + id + "/reopening");
        }
        return page.show(model, fund);
    }

    @PostMapping
    @PreAuthorize(Permit.OPERATOR)
    String dismiss(
            @PathVariable String code, @PathVariable long id, Form form, Model model, RedirectAttributes redirect) {
        Fund fund = funds.get(code);
        review.refresh(fund);
        return form.attempt(() -> errors.dismiss(
                        code, new DayErrors.Dismissal(List.of(id), form.require(fields -> fields.text("reason")))))
                .map(dismissed -> done(redirect, fund, dismissed))
                .orElseGet(() -> show(code, id, form, model));
    }

    @PostMapping("/reopening")
    @PreAuthorize(Permit.OPERATOR)
    String reopen(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/restatements/errors/" + id,
                Text.of("restatement.reopened"),
                () -> errors.reopen(code, id));
    }

    static String done(RedirectAttributes redirect, Fund fund, List<DayError> dismissed) {
        return Notices.done(
                redirect,
                fund.page() + "/restatements",
                dismissed.get(0).status() == DayError.Status.PENDING ? "approval.requested" : "restatement.dismissed");
    }
}
