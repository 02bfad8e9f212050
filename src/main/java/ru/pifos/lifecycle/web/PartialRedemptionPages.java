package ru.pifos.lifecycle.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.lifecycle.DecisionWithdrawal;
import ru.pifos.lifecycle.PartialRedemption;
import ru.pifos.lifecycle.PartialRedemptions;
import ru.pifos.nav.Days;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.rulebook.PartialRules;
import ru.pifos.tables.Heading;

@Controller
@RequestMapping("/funds/{code}/partial-redemptions")
class PartialRedemptionPages {
    private final Funds funds;
    private final PartialRedemptions decisions;
    private final Approvals approvals;
    private final HeldChanges held;
    private final DecisionWithdrawal withdrawal;
    private final Clock clock;
    private final Days days;

    PartialRedemptionPages(
            Funds funds,
            PartialRedemptions decisions,
            Approvals approvals,
            HeldChanges held,
            DecisionWithdrawal withdrawal,
            Clock clock,
            Days days) {
        this.days = days;
        this.clock = clock;
        this.withdrawal = withdrawal;
        this.held = held;
        this.funds = funds;
        this.decisions = decisions;
        this.approvals = approvals;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        Dossier page = new Dossier(Text.of("grid.partials"));
        Optional.ofNullable(fund.rules().partialRedemption())
                .ifPresent(rules -> page.link("partial.new", fund.page() + "/partial-redemptions/new")
                        .about(Text.of(
                                "partial.about",
                                rules.dates().value().stream()
                                        .map(PartialRules::text)
                                        .toList(),
                                rules.most().value(),
                                rules.dates().source())));
        return page.grid(Grid.of(
                        "partials",
                        "select p.*, percent as share, a.status from partial_redemption p join approval a using (id) where p.fund_id = :fund",
                        "-list_date",
                        date("list_date").linked(fund.page() + "/partial-redemptions/{id}"),
                        number("share"),
                        date("disclosed_on"),
                        badge("status", Approvals.Status.values()),
                        date("redeemed_on")))
                .show(model, fund);
    }

    @GetMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String blank(@PathVariable String code, Form form, Model model) {
        return Dossier.form(
                model,
                funds.get(code),
                "partial.new",
                Stream.of("listDate", "share", "disclosedOn")
                        .map(name -> Heading.required(name, ""))
                        .toList());
    }

    @PostMapping("/new")
    @PreAuthorize(Permit.OPERATOR)
    String propose(@PathVariable String code, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> decisions.propose(
                        code,
                        form.require(fields -> PartialRedemption.Terms.read(fields, "share", LocalDate.now(clock)))))
                .map(decision -> Notices.done(
                        redirect,
                        funds.get(code).page() + "/partial-redemptions/" + decision.id(),
                        "approval.requested"))
                .orElseGet(() -> blank(code, form, model));
    }

    @GetMapping("/{id}")
    String decision(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        PartialRedemption decision = decisions.get(fund, id);
        Dossier page = new Dossier(decision.terms().title());
        if (decision.isAhead()) {
            page.button("decision.withdraw", fund.page() + "/partial-redemptions/" + id + "/withdrawal");
        }
        if (decision.isAhead() || decision.status() == Approvals.Status.PENDING) {
            days.pointBefore(fund, fund.openDay())
                    .ifPresent(last -> page.about(Text.of(
                            "partial.estimate",
                            decision.terms().percent(),
                            last.nav().times(decision.terms().percent().fraction()),
                            last.date())));
        }
        return page.status(decision.status())
                .approval(approvals.get(id))
                .notes(decision.lapsed() ? List.of(Text.of("partial.lapsed")) : List.of())
                .working(decision.working())
                .grid(Grid.of(
                                "partialEntries",
                                """
                    select e.id, a.number as unit_account, p.name as holder, e.units, e.amount, e.tax as withheld
                    from partial_redemption r join register_entry e on e.fund_id = r.fund_id and e.date = r.redeemed_on and e.kind = 'PARTIAL_REDEMPTION'
                    join unit_account a on a.id = e.account_id join party p on p.id = a.party_id where r.fund_id = :fund and r.id = :decision""",
                                "unit_account",
                                code("unit_account"),
                                text("holder"),
                                number("units").withTotal(),
                                money("amount").withTotal(),
                                money("withheld").withTotal(),
                                why(fund.page() + "/register/entries/{id}"))
                        .with("decision", id))
                .show(model, fund);
    }

    @PostMapping("/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String withdraw(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/partial-redemptions/" + id,
                Text.of("common.saved"),
                () -> held.make(
                        withdrawal, code, new DecisionWithdrawal.Asked(DecisionWithdrawal.Of.PARTIAL_REDEMPTION, id)));
    }
}
