package ru.pifos.payments.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;

import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.payments.Advance;
import ru.pifos.payments.AdvanceRefunds;
import ru.pifos.payments.Advances;
import ru.pifos.payments.PaymentKind;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;

@Controller
@RequestMapping("/funds/{code}/advances")
class AdvancePages {
    private final Funds funds;
    private final Advances advances;
    private final AdvanceRefunds refunds;
    private final Parties parties;

    AdvancePages(Funds funds, Advances advances, AdvanceRefunds refunds, Parties parties) {
        this.funds = funds;
        this.advances = advances;
        this.refunds = refunds;
        this.parties = parties;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "advances",
                        """
            select a.id, date, p.name as payer, ground, currency, amount, spent - refunded as used_up, refunded, amount - spent as outstanding
            from advance a join party p on p.code = a.party,
            lateral (select coalesce(sum(amount), 0.00) as refunded from advance_use where advance_id = a.id and receivable_id is null) back
            where fund_id = :fund and amount > 0""",
                        "-date",
                        date("date"),
                        text("payer").linked(fund.page() + "/advances/{id}"),
                        message("ground"),
                        code("currency"),
                        number("amount"),
                        number("used_up"),
                        number("refunded"),
                        number("outstanding").withTotalInOneCurrency()));
    }

    @GetMapping("/{id}")
    String show(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Advance advance = advances.get(fund, id);
        model.addAttribute("fund", fund)
                .addAttribute("advance", advance)
                .addAttribute("payer", parties.require(advance.party(), "party").name())
                .addAttribute("refund", advances.refundOf(fund, advance).orElse(null))
                .addAttribute(
                        "grid",
                        Grid.of("advanceUses", """
            select u.id, u.date, coalesce(r.working::jsonb ->> 'subject', :refund) as ground, u.amount
            from advance_use u left join receivable r on r.id = u.receivable_id where advance_id = :advance""", "date", date("date"), message("ground"), number("amount"))
                                .with("advance", id)
                                .with("refund", StoredJson.write(Text.from(PaymentKind.OVERPAYMENT))));
        return "payments/advance";
    }

    @PostMapping("/{id}/refund")
    @PreAuthorize(Permit.OPERATOR)
    String refund(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/advances/" + id,
                Text.of("advance.refundQueued"),
                () -> refunds.refund(code, id));
    }

    @PostMapping("/{id}/refund/cancellation")
    @PreAuthorize(Permit.OPERATOR)
    String cancel(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/advances/" + id,
                Text.of("advance.refundCancelled"),
                () -> refunds.cancel(code, id));
    }
}
