package ru.pifos.register.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridAsk;
import ru.pifos.platform.Notices;
import ru.pifos.platform.WhyPage;
import ru.pifos.register.AccountNames;
import ru.pifos.register.EntryKind;
import ru.pifos.register.OpeningRegister;
import ru.pifos.register.Owners;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;

@Controller
@RequestMapping("/funds/{code}/register")
class RegisterPages {

    private final Funds funds;
    private final Register register;
    private final OpeningRegister opening;
    private final AccountNames names;

    RegisterPages(Funds funds, Register register, OpeningRegister opening, AccountNames names) {
        this.funds = funds;
        this.register = register;
        this.opening = opening;
        this.names = names;
    }

    @GetMapping
    String holders(@PathVariable String code, @RequestParam Map<String, String> url, Form form, Model model) {
        Fund fund = funds.get(code);
        LocalDate day = form.suggest("date", fund.openDay())
                .read(fields -> {
                    LocalDate asked = fields.date("date");
                    Register.checkKept(fund, asked).forEach(fields::fault);
                    return asked;
                })
                .orElse(fund.openDay());
        model.addAttribute("fund", fund)
                .addAttribute(
                        "grid",
                        Grid.of(
                                        "holders",
                                        """
                                select a.id, a.number as unit_account, a.party_id,
                                            coalesce((select former_name from party_change where party_id = p.id and date > :day order by id limit 1), p.name) as holder,
                                            cast(:day as date) as day, case when :staff then p.id end as party, a.kind as account_kind, a.units
                                        from (%s) a join party p on p.id = a.party_id""".formatted(
                                                        new GridAsk("holders", url).isPage("q", "account_kind")
                                                                ? Owners.HELD_BY_FEW
                                                                : Owners.HELD),
                                        "unit_account",
                                        code("unit_account").required(),
                                        text("holder").linked("/parties/{party}"),
                                        label("account_kind", UnitAccount.Kind.values()),
                                        number("units").withTotal(),
                                        action(
                                                "statement",
                                                fund.page()
                                                        + "/register/statement.pdf?account={unit_account}&to={day}"))
                                .with("fund", fund.id())
                                .with("day", day)
                                .searchedBy("""
                                        id in (select id from unit_account where searchable(number) like fold(:words)
                                               union all
                                               select id from unit_account where party_id in (select unnest(with_duplicates(array(
                                                   select id from party where searchable(name, code, inn, bank_account) like fold(:words) and fold(name) like fold(:words)
                                                   union all select party_id from party_change where fold(former_name) like fold(:words))))))""")
                                .with("staff", Actor.current().isStaff()));
        return "register/holders";
    }

    @GetMapping("/choices")
    @ResponseBody
    List<Choice> choices(@PathVariable String code, @RequestParam(defaultValue = "") String q) {
        return names.matching(funds.get(code), q);
    }

    @GetMapping("/entries")
    String entries(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                                "entries",
                                """
select e.id, e.date, e.kind as operation, a.number as unit_account, coalesce(e.application, e.document) as ground,
       e.direction * e.units as units, e.unit_value, e.amount, e.charge, e.tax as income_tax
from register_entry e join unit_account a on a.id = e.account_id where e.fund_id = :fund""",
                                "-id",
                                date("date"),
                                label("operation", EntryKind.values()),
                                code("unit_account"),
                                text("ground"),
                                number("units").withTotal(),
                                number("unit_value"),
                                money("amount").withTotal(),
                                money("charge").withTotal(),
                                money("income_tax").withTotal(),
                                why(fund.page() + "/register/entries/{id}"),
                                action("pdf", fund.page() + "/register/entries/{id}/notice.pdf"))
                        .searchedBy("""
                                id in (select e.id from register_entry e join unit_account a on a.id = e.account_id
                                       where a.fund_id = :fund and searchable(a.number) like fold(:words)
                                       union all
                                       select e.id from register_entry e join application a on a.fund_id = e.fund_id and a.number = e.application
                                       where a.fund_id = :fund and searchable(a.number) like fold(:words)
                                       union all
                                       select id from register_entry where fund_id = :fund and document is not null and fold(document) like fold(:words))"""));
    }

    @GetMapping("/entries/{id}")
    String working(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(register.working(funds.get(code), id)));
    }

    @PostMapping("/opening-reversal")
    String reverseOpening(@PathVariable String code, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                funds.get(code).page() + "/register",
                Text.of("register.reversed"),
                () -> opening.reverse(code));
    }
}
