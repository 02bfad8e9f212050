package ru.pifos.treasury.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.access.Actor;
import ru.pifos.funds.Flag;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.ImportKind;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;
import ru.pifos.treasury.Transfers;

@Controller
@RequestMapping("/funds/{code}")
class ContractPages {

    private final Funds funds;
    private final Contracts contracts;
    private final Transfers transfers;

    ContractPages(Funds funds, Contracts contracts, Transfers transfers) {
        this.funds = funds;
        this.contracts = contracts;
        this.transfers = transfers;
    }

    @GetMapping("/contracts")
    String contracts(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                                "contracts",
                                """
            select c.id, c.number, c.kind, p.name as counterparty, starts_on, coalesce(ended_on, ends_on) as ends_on, amount, a.currency, trim_scale(annual_rate) as annual_rate, instrument,
                   case when flagged then 'BREACHED' when closed or amount = 0 then 'ENDED' when flows_booked = 0 then 'WAITING' else 'RUNNING' end as status,
                            (select e.id from contract_end e where :operator and e.fund_id = :fund and e.key = c.key) as early_end
            from contract_with_end c join party p on p.code = c.counterparty join fund_account a on a.fund_id = c.fund_id and a.number = c.account
            where c.fund_id = :fund""",
                                "-starts_on",
                                code("number").linked(FundLists.correction(fund, ImportKind.CONTRACTS)),
                                label("kind", Contract.Kind.values()),
                                text("counterparty"),
                                date("starts_on"),
                                date("ends_on"),
                                number("amount"),
                                code("currency"),
                                number("annual_rate"),
                                code("instrument"),
                                badge("status", Flag.besides(Contract.Status.values())),
                                why(fund.page() + "/contracts/{id}"),
                                action(
                                        "correct_early_end",
                                        fund.page() + "/enter/" + ImportKind.CONTRACT_ENDS.path() + "?row={early_end}"))
                        .with("operator", Actor.current().isOperator()),
                ImportKind.CONTRACTS,
                ImportKind.CONTRACT_ENDS);
    }

    @GetMapping("/contracts/{id}")
    String contract(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(contracts.why(funds.get(code), id)));
    }

    @GetMapping("/transfers")
    String transfers(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "transfers",
                        """
            select t.id, t.number, date, from_account || ', ' || a.currency as from_account, to_account || ', ' || b.currency as to_account,
                   round(amount, greatest(2, min_scale(amount))) as amount, round(received, greatest(2, min_scale(received))) as received
            from transfer t join fund_account a on a.fund_id = t.fund_id and a.number = from_account join fund_account b on b.fund_id = t.fund_id and b.number = to_account
            where t.fund_id = :fund""",
                        "-date",
                        code("number").linked(FundLists.correction(fund, ImportKind.TRANSFERS)),
                        date("date"),
                        code("from_account"),
                        number("amount"),
                        code("to_account"),
                        number("received"),
                        why(fund.page() + "/transfers/{id}")),
                ImportKind.TRANSFERS);
    }

    @GetMapping("/transfers/{id}")
    String transfer(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(transfers.why(funds.get(code), id)));
    }
}
