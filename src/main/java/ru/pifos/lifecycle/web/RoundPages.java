package ru.pifos.lifecycle.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Locale;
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
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.dealing.DecidedDealing;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.FreeNumbers;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.lifecycle.Allotment;
import ru.pifos.lifecycle.Allotments;
import ru.pifos.lifecycle.DecisionWithdrawal;
import ru.pifos.lifecycle.Round;
import ru.pifos.lifecycle.RoundTerms;
import ru.pifos.lifecycle.Rounds;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;

@Controller
@RequestMapping("/funds/{code}/rounds")
class RoundPages {
    private final Funds funds;
    private final Rounds rounds;
    private final Allotments allotments;
    private final Approvals approvals;
    private final HeldChanges held;
    private final DecisionWithdrawal withdrawal;
    private final Clock clock;
    private final FreeNumbers numbers;

    RoundPages(
            Funds funds,
            Rounds rounds,
            Allotments allotments,
            Approvals approvals,
            HeldChanges held,
            DecisionWithdrawal withdrawal,
            Clock clock,
            FreeNumbers numbers) {
        this.numbers = numbers;
        this.clock = clock;
        this.withdrawal = withdrawal;
        this.held = held;
        this.funds = funds;
        this.rounds = rounds;
        this.allotments = allotments;
        this.approvals = approvals;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        Dossier page = new Dossier(Text.of("grid.rounds")).about(Text.of("grid.rounds.about"));
        Stream.ofNullable(fund.rules().rounds())
                .flatMap(rules -> Stream.of(RoundTerms.Kind.values())
                        .filter(kind -> kind != RoundTerms.Kind.REMEDY || rules.testing() != null))
                .forEach(kind -> page.link(
                        kind.key(), fund.page() + "/rounds/new/" + kind.name().toLowerCase(Locale.ROOT)));
        return page.grid(Grid.of(
                        "rounds",
                        "select r.*, a.status from round r join approval a using (id) where r.fund_id = :fund",
                        "-priced_on",
                        code("number").linked(fund.page() + "/rounds/{id}"),
                        label("kind", RoundTerms.Kind.values()),
                        date("buy_from"),
                        date("priced_on"),
                        badge("status", Approvals.Status.values()),
                        date("settled_on"),
                        number("issued")))
                .show(model, fund);
    }

    @GetMapping("/new/{kind:additional|dissent|remedy}")
    @PreAuthorize(Permit.OPERATOR)
    String blank(@PathVariable String code, @PathVariable String kind, Form form, Model model) {
        Fund fund = funds.get(code);
        form.suggest("number", numbers.next(fund, "round", "number"));
        return Dossier.form(model, fund, kind(kind).key(), kind(kind).headings());
    }

    @PostMapping("/new/{kind:additional|dissent|remedy}")
    @PreAuthorize(Permit.OPERATOR)
    String propose(
            @PathVariable String code, @PathVariable String kind, Form form, Model model, RedirectAttributes redirect) {
        return form.attempt(() -> rounds.propose(
                        code, form.require(fields -> RoundTerms.read(kind(kind), fields, LocalDate.now(clock)))))
                .map(round ->
                        Notices.done(redirect, funds.get(code).page() + "/rounds/" + round.id(), "approval.requested"))
                .orElseGet(() -> blank(code, kind, form, model));
    }

    @GetMapping("/{id}")
    String round(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Round round = rounds.get(fund, id);
        Dossier page = new Dossier(round.terms().title())
                .status(round.settledOn() == null ? round.status() : ApplicationStatus.ISSUED)
                .approval(approvals.get(id))
                .working(round.schedule().working());
        if (round.isAhead()) {
            page.button("decision.withdraw", fund.page() + "/rounds/" + id + "/withdrawal");
        }
        allotments
                .of(fund, round, Optional.empty())
                .ifPresentOrElse(
                        shown -> allotment(fund.page() + "/rounds/" + id, shown, page),
                        () -> page.about(
                                Text.of("round.notPriced", round.schedule().pricedOn())));
        return page.grid(Grid.of(
                                "roundApplications",
                                """
                select a.id, a.number, a.kind, a.date, p.name as applicant, a.units, a.status, (select sum(amount) from receipt where fund_id = a.fund_id and application = a.number) as paid
                from application a join party p on p.code = coalesce(a.beneficiary, a.party), round r
                where a.fund_id = :fund and r.id = :round and case a.kind when 'PURCHASE' then a.date between r.buy_from and r.priced_on else a.date between r.redeem_from and r.redeem_through end""",
                                "date",
                                code("number").linked(fund.page() + "/applications/{id}"),
                                label("kind", ApplicationKind.values()),
                                date("date"),
                                text("applicant"),
                                number("units"),
                                money("paid").withTotal(),
                                badge("status", ApplicationStatus.values()))
                        .with("round", id))
                .show(model, fund);
    }

    @GetMapping("/{id}/lines/{line}")
    String line(@PathVariable String code, @PathVariable long id, @PathVariable int line, Model model) {
        Fund fund = funds.get(code);
        return WhyPage.of(
                model,
                allotments.of(fund, rounds.get(fund, id), Optional.empty()).stream()
                        .map(Allotments.Shown::allotment)
                        .flatMap(found -> Stream.concat(
                                found.purchases().stream().map(Allotment.Line::working),
                                found.redemptions().stream().map(DecidedDealing.Redeemed::working)))
                        .skip(Math.max(0, line))
                        .limit(1)
                        .toList());
    }

    @PostMapping("/{id}/allotment")
    @PreAuthorize(Permit.OPERATOR)
    String allot(@PathVariable String code, @PathVariable long id, Form form, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/rounds/" + id,
                Text.of("approval.requested"),
                () -> allotments.propose(code, id, form.require(fields -> fields.date("date"))));
    }

    @PostMapping("/{id}/withdrawal")
    @PreAuthorize(Permit.OPERATOR)
    String withdraw(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/rounds/" + id,
                Text.of("common.saved"),
                () -> held.make(withdrawal, code, new DecisionWithdrawal.Asked(DecisionWithdrawal.Of.ROUND, id)));
    }

    private void allotment(String address, Allotments.Shown shown, Dossier page) {
        Allotment allotment = shown.allotment();
        page.notes(allotment.holdUps()).working(allotment.working());
        Optional.ofNullable(allotment.remedy()).ifPresent(page::working);
        if (shown.id() == null) {
            page.about(Text.of("round.preview"))
                    .step(new Dossier.Step(
                            Text.of("approval.submit"),
                            address + "/allotment",
                            Text.of("round.dealingDay"),
                            allotment.date()));
        } else {
            page.approval(approvals.get(shown.id()));
        }
        ComputedRows purchases = new ComputedRows(
                code("application"),
                code("party"),
                money("paid").withTotal(),
                number("first_queue").withTotal(),
                number("second_queue").withTotal(),
                number("third_queue").withTotal(),
                money("returned").withTotal(),
                why(address + "/lines/{id}"));
        int line = 0;
        for (Allotment.Line each : allotment.purchases()) {
            purchases.add(
                    line++,
                    each.application(),
                    each.party(),
                    each.paid(),
                    each.firstQueue(),
                    each.secondQueue(),
                    each.thirdQueue(),
                    each.returned());
        }
        ComputedRows redemptions = new ComputedRows(
                code("application"),
                code("party"),
                number("units").withTotal(),
                money("amount").withTotal(),
                why(address + "/lines/{id}"));
        for (DecidedDealing.Redeemed each : allotment.redemptions()) {
            redemptions.add(line++, each.application(), each.party(), each.units(), each.amount());
        }
        if (!allotment.redemptions().isEmpty()) {
            page.grid(redemptions.grid("leavers", "application"));
        }
        page.grid(purchases.grid("allotment", "application"));
    }

    private static RoundTerms.Kind kind(String written) {
        return RoundTerms.Kind.valueOf(written.toUpperCase(Locale.ROOT));
    }
}
