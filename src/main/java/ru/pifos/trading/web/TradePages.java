package ru.pifos.trading.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.why;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Flag;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Grids;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.RealisedResults;
import ru.pifos.trading.TradeDraft;
import ru.pifos.trading.Trades;

@Controller
@RequestMapping("/funds/{code}")
class TradePages {

    private final Funds funds;
    private final Trades trades;
    private final RealisedResults results;

    TradePages(Funds funds, Trades trades, RealisedResults results) {
        this.funds = funds;
        this.trades = trades;
        this.results = results;
    }

    @GetMapping("/trades")
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "trades",
                        """
            select t.id, book_number as number, trade_date, settlement_date, side, instrument, trim_scale(quantity) as quantity, amount, commission,
                   case when i.expires_on is null then a.currency else i.currency end as currency,
                       case when flagged then 'BREACHED' else status end as status,
                   case when forward then 'FORWARD' when counterparty is null or addressed then 'EXCHANGE' else 'OVER_THE_COUNTER' end as venue
            from trade t join instrument i on i.code = t.instrument join fund_account a on a.fund_id = t.fund_id and a.number = t.account
            where t.fund_id = :fund""",
                        "-trade_date",
                        code("number").linked(FundLists.correction(fund, ImportKind.TRADES)),
                        date("trade_date").required(),
                        date("settlement_date"),
                        label("side", TradeDraft.Side.values()),
                        code("instrument"),
                        number("quantity"),
                        number("amount").withTotalInOneCurrency(),
                        number("commission").withTotalInOneCurrency(),
                        code("currency"),
                        label("venue", TradeDraft.Venue.values()),
                        badge("status", Flag.besides(Trades.Status.values())),
                        why(fund.page() + "/trades/{id}")),
                ImportKind.TRADES);
    }

    @GetMapping("/trades/{id}")
    String trade(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        TradeDraft trade = trades.get(fund, id).trade();
        return WhyPage.of(
                model,
                Stream.concat(
                                Stream.of(trade.working(fund.rulesFrom(trade.tradeDate()))),
                                results.realised(fund).stream()
                                        .filter(sale -> trade.bookNumber().equals(sale.trade()))
                                        .map(RealisedResults.Realised::working))
                        .toList());
    }

    @GetMapping("/realised")
    String realised(@PathVariable String code, @RequestParam("realised.from") Optional<String> from, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                date("date"),
                code("instrument"),
                message("memo"),
                money("proceeds").withTotal(),
                money("cost").withTotal(),
                money("result").withTotal(),
                why(fund.page() + "/realised/{id}"));
        List<RealisedResults.Realised> all = results.realised(fund);
        LocalDate since = from.isPresent() || all.size() <= Grids.COUNTED
                ? null
                : all.get(all.size() - Grids.COUNTED / 2).date();
        for (int id = all.size() - 1; id >= 0; id--) {
            RealisedResults.Realised sale = all.get(id);
            if (since != null && sale.date().isBefore(since)) {
                break;
            }
            rows.add(id, sale.date(), sale.instrument(), sale.what(), sale.proceeds(), sale.cost(), sale.result());
        }
        return FundLists.show(model, fund, rows.grid("realised", "-date").startingOn(since));
    }

    @GetMapping("/realised/{index}")
    String sale(@PathVariable String code, @PathVariable long index, Model model) {
        return WhyPage.of(
                model,
                List.of(results.realised(funds.get(code)).stream()
                        .skip(Math.max(0, index))
                        .findFirst()
                        .orElseThrow(() -> Refusal.notFound("error.notFound"))
                        .working()));
    }
}
