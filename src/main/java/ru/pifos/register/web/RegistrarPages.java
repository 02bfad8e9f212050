package ru.pifos.register.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.time.LocalDate;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.access.Actor;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.register.Register;
import ru.pifos.register.RegisterPapers;
import ru.pifos.register.Registrar;
import ru.pifos.tables.ImportKind;

/** The exchange of papers with the registrar. */
@Controller
@RequestMapping("/funds/{code}")
class RegistrarPages {

    private final Funds funds;
    private final Registrar registrar;
    private final Register register;

    RegistrarPages(Funds funds, Registrar registrar, Register register) {
        this.funds = funds;
        this.registrar = registrar;
        this.register = register;
    }

    @GetMapping("/registrar-orders")
    String orders(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                                "orders",
                                """
                select min(id) as id, date, case when direction > 0 then 'ISSUE' else 'REDEMPTION' end as operation,
                       count(*) as entries, sum(units) as units, sum(amount) as amount
                from register_entry where fund_id = :fund and unit_value is not null group by date, direction""",
                                "-date",
                                date("date"),
                                label("operation", RegisterPapers.Order.values()),
                                number("entries"),
                                number("units"),
                                money("amount"),
                                action("order", fund.page() + "/register/orders/{date}/{operation}.pdf"))
                        .startingOn(register.busySince(fund).orElse(null)));
    }

    @GetMapping("/registrar")
    String reconciliation(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        Optional<LocalDate> day = registrar.reportedBy(
                fund,
                form.suggest("date", fund.openDay())
                        .read(fields -> fields.date("date"))
                        .orElse(fund.openDay()));
        model.addAttribute("asOf", day.orElse(null));
        FundLists.show(
                model,
                fund,
                Grid.of(
                                "registrar",
                                """
                select row_number() over (order by unit_account) as id, *, reported - books as difference,
                       case when books = reported then 'RECONCILED' else 'BREAK' end as status
                from registrar_comparison(:fund, :day) where :loaded""",
                                "status",
                                code("unit_account")
                                        .linked(
                                                Actor.current().isOperator()
                                                        ? fund.page() + "/enter/registrar-balances?row={row_id}"
                                                        : null),
                                number("books").withTotal(),
                                number("reported").withTotal(),
                                number("difference").withTotal(),
                                badge("status", Registrar.Outcome.values()))
                        .with("day", day.orElse(fund.openDay()))
                        .with("loaded", day.isPresent()),
                ImportKind.REGISTRAR_BALANCES);
        return "register/registrar";
    }
}
