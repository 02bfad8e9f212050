package ru.pifos.listing.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.why;

import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Optional;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.access.Actor;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.listing.AuthorisedDeal;
import ru.pifos.listing.Compliance;
import ru.pifos.listing.Listing;
import ru.pifos.listing.QuotingDay;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Permit;
import ru.pifos.platform.WhyPage;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.TradeDraft;

@Controller
@RequestMapping("/funds/{code}")
class ListingPages {

    private final Funds funds;
    private final Listing listing;

    ListingPages(Funds funds, Listing listing) {
        this.funds = funds;
        this.listing = listing;
    }

    @GetMapping("/market-making")
    String days(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                date("date").linked(Actor.current().isOperator() ? fund.page() + "/market-making/{date}/entry" : null),
                number("spread"),
                number("minutes"),
                money("volume"),
                badge("status", Compliance.values()),
                number("run"),
                why(fund.page() + "/market-making/{date}"));
        listing.days(fund).forEach(day -> {
            Optional<QuotingDay> record = Optional.ofNullable(day.record());
            rows.add(
                    day.date().toEpochDay(),
                    day.date(),
                    record.map(found -> found.spread().value()).orElse(null),
                    record.map(QuotingDay::minutes).orElse(null),
                    record.map(QuotingDay::volume).orElse(null),
                    day.status(),
                    day.run() == 0 ? null : day.run());
        });
        FundLists.show(model, fund, rows.grid("quoting", "-date"), ImportKind.MARKET_MAKING);
        model.addAttribute("notes", listing.notes(fund));
        return "funds/list";
    }

    /** Leads to the form that corrects a day's record, or adds the one that it lacks. */
    @GetMapping("/market-making/{date}/entry")
    @PreAuthorize(Permit.OPERATOR)
    String entry(@PathVariable String code, @PathVariable LocalDate date) {
        Fund fund = funds.get(code);
        return "redirect:" + fund.page() + "/enter/" + ImportKind.MARKET_MAKING.path()
                + listing.recordOf(fund, date).map(id -> "?row=" + id).orElse("?date=" + date);
    }

    @GetMapping("/market-making/{date}")
    String day(@PathVariable String code, @PathVariable LocalDate date, Model model) {
        return WhyPage.of(
                model,
                listing.days(funds.get(code)).stream()
                        .filter(day -> day.date().equals(date))
                        .map(Listing.Day::working)
                        .toList());
    }

    @GetMapping("/authorised-deals")
    String deals(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                code("number").linked(FundLists.correction(fund, ImportKind.AUTHORISED_DEALS)),
                date("date"),
                label("side", TradeDraft.Side.values()),
                number("units"),
                number("price"),
                number("set_price"),
                date("due_on"),
                date("settled_on"),
                badge("status", Compliance.values()),
                why(fund.page() + "/authorised-deals/{id}"));
        listing.deals(fund).forEach(each -> {
            AuthorisedDeal deal = each.deal();
            rows.add(
                    each.id(),
                    deal.number(),
                    deal.date(),
                    deal.side(),
                    deal.units(),
                    deal.price().setScale(Math.max(2, deal.price().scale()), RoundingMode.UNNECESSARY),
                    each.setPrice(),
                    each.dueOn(),
                    deal.settledOn(),
                    each.status());
        });
        return FundLists.show(model, fund, rows.grid("authorised", "-date"), ImportKind.AUTHORISED_DEALS);
    }

    @GetMapping("/authorised-deals/{id}")
    String deal(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(
                model,
                listing.deals(funds.get(code)).stream()
                        .filter(each -> each.id() == id)
                        .map(Listing.Deal::working)
                        .toList());
    }
}
