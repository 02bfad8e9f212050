package ru.pifos.register.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;

import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import ru.pifos.access.Actor;
import ru.pifos.common.Text;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Notices;
import ru.pifos.register.AccountNames;
import ru.pifos.register.TransferSource;
import ru.pifos.register.TransferTakeBack;
import ru.pifos.register.UnitTransfer;
import ru.pifos.register.UnitTransfers;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}")
class UnitTransferPages {

    private final Funds funds;
    private final UnitTransfers transfers;
    private final TransferTakeBack takeBack;
    private final AccountNames names;

    UnitTransferPages(Funds funds, UnitTransfers transfers, TransferTakeBack takeBack, AccountNames names) {
        this.funds = funds;
        this.transfers = transfers;
        this.takeBack = takeBack;
        this.names = names;
    }

    @GetMapping("/unit-transfers")
    String transfers(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                                "unitTransfers",
                                """
                        select t.*, p.name as payee, case when :operator and status <> 'DONE' then t.id end as unmade
                        from unit_transfer t join party p on p.code = t.party where fund_id = :fund""",
                                "-date",
                                code("number").linked(fund.page() + "/unit-transfers/{id}"),
                                date("date"),
                                label("kind", UnitTransfer.Kind.values()),
                                code("from_account"),
                                code("to_account"),
                                text("payee"),
                                number("units"),
                                badge("status", UnitTransfers.Status.values()),
                                action("correct_transfer", correction(fund) + "{unmade}"))
                        .with("operator", Actor.current().isOperator()),
                ImportKind.UNIT_TRANSFERS);
    }

    @GetMapping("/unit-transfers/{id}")
    String transfer(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        UnitTransfers.Item item = transfers.get(fund, id);
        UnitTransfer terms = item.transfer();
        Dossier page = new Dossier(terms.title())
                .status(item.status())
                .about(Text.of(
                        "handover.about",
                        terms.date(),
                        terms.units(),
                        names.of(fund, terms.fromAccount()),
                        terms.toAccount(),
                        names.ofParty(terms.party()),
                        terms.ground()));
        Optional.ofNullable(item.working()).ifPresent(page::working);
        if (item.status() == UnitTransfers.Status.DONE) {
            page.button("reversal.button", TransferSource.TRANSFER.page(fund, id) + "/reversal");
        } else {
            page.link("inheritance.correct", correction(fund) + id);
        }
        return page.show(model, fund);
    }

    @PostMapping("/unit-transfers/{id}/reversal")
    String reverse(@PathVariable String code, @PathVariable long id, RedirectAttributes redirect) {
        return Notices.attempt(
                redirect,
                TransferSource.TRANSFER.page(funds.get(code), id),
                Text.of("reversal.done"),
                () -> takeBack.takeBack(code, TransferSource.TRANSFER, id));
    }

    /** The address of a transfer's form, but for its id. */
    private static String correction(Fund fund) {
        return fund.page() + "/enter/" + ImportKind.UNIT_TRANSFERS.path() + "?row=";
    }
}
