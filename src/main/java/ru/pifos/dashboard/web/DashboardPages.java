package ru.pifos.dashboard.web;

import static ru.pifos.platform.GridColumn.action;
import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import ru.pifos.access.Actor;
import ru.pifos.dashboard.Benchmarks;
import ru.pifos.dashboard.PartyHoldings;
import ru.pifos.dashboard.Search;
import ru.pifos.dashboard.Today;
import ru.pifos.dashboard.Trend;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Duplicates;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyHistory;
import ru.pifos.platform.ChartData;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Wording;
import ru.pifos.register.EntryKind;
import ru.pifos.tax.TaxRegister;

@Controller
class DashboardPages {

    private final Today today;
    private final PartyHoldings holdings;
    private final Search search;
    private final Funds funds;
    private final Days days;
    private final Parties parties;
    private final MessageSource messages;
    private final TaxRegister tax;
    private final PartyHistory history;
    private final BankChanges bankChanges;
    private final Benchmarks benchmarks;

    DashboardPages(
            Today today,
            PartyHoldings holdings,
            Search search,
            Funds funds,
            Days days,
            Parties parties,
            MessageSource messages,
            TaxRegister tax,
            PartyHistory history,
            BankChanges bankChanges,
            Benchmarks benchmarks) {
        this.benchmarks = benchmarks;
        this.today = today;
        this.holdings = holdings;
        this.search = search;
        this.funds = funds;
        this.days = days;
        this.parties = parties;
        this.messages = messages;
        this.tax = tax;
        this.history = history;
        this.bankChanges = bankChanges;
    }

    @GetMapping("/")
    String home(@RequestParam(name = "funds", defaultValue = "") String listed, Model model) {
        Actor actor = Actor.current();
        Today.View view = actor.isReader() ? today.view(listed.equals("all")) : null;
        model.addAttribute("today", view)
                .addAttribute(
                        "noFunds",
                        view == null
                                ? !actor.isAdmin() || !funds.exist()
                                : view.names().isEmpty());
        return "dashboard/today";
    }

    @GetMapping("/funds/{code}")
    String fund(@PathVariable String code, Model model) {
        Fund fund = funds.assigned(code);
        if (!Actor.current().sees(code)) {
            return "redirect:" + fund.page() + "/reports";
        }
        if (fund.isForming()) {
            return "redirect:" + fund.page() + "/formation";
        }
        List<NavPoint> points = days.series(fund, fund.openDay().minusYears(1));
        Wording wording = Wording.current(messages);
        model.addAttribute("fund", fund)
                .addAttribute("trend", new Trend(points))
                .addAttribute("day", days.lastApproved(fund).orElse(null))
                .addAttribute("unitValues", ChartData.of(points, wording, NavPoint::date, NavPoint::unitValue))
                .addAttribute(
                        "navs",
                        ChartData.of(
                                points,
                                wording,
                                NavPoint::date,
                                point -> point.nav().amount()));
        benchmarks
                .of(fund, points)
                .ifPresent(index -> model.addAttribute("index", index)
                        .addAttribute(
                                "indexValues",
                                ChartData.of(
                                        points.stream()
                                                .filter(point -> index.values().containsKey(point.date()))
                                                .toList(),
                                        wording,
                                        NavPoint::date,
                                        point -> Objects.requireNonNull(
                                                index.values().get(point.date())))));
        return "dashboard/fund";
    }

    @GetMapping("/parties/{id}")
    String holder(@PathVariable long id, Model model) {
        Party party = parties.get(id);
        if (party.id() != id) {
            return "redirect:/parties/" + party.id();
        }
        BankChanges.Shown shown = bankChanges.with(party);
        model.addAttribute("party", party)
                .addAttribute("shown", shown)
                .addAttribute("bankChange", shown.bankChange())
                .addAttribute("holdings", holdings.of(party))
                .addAttribute("taxYears", tax.yearsOf(party))
                .addAttribute("changes", history.of(party));
        model.addAttribute(
                "history",
                Grid.of(
                                "history",
                                """
                                select e.id, f.code, f.name as fund, e.date, e.kind as operation, coalesce(e.application, e.document) as ground, e.direction * e.units as units, e.unit_value, e.amount
                                from register_entry e join unit_account a on a.id = e.account_id join fund f on f.id = e.fund_id where a.party_id in (select unnest(with_duplicates(array[cast(:party as bigint)])))""",
                                "-date",
                                date("date"),
                                text("fund"),
                                label("operation", EntryKind.values()),
                                text("ground"),
                                number("units"),
                                number("unit_value"),
                                money("amount"),
                                why("/funds/{code}/register/entries/{id}"),
                                action("pdf", "/funds/{code}/register/entries/{id}/notice.pdf"))
                        .with("party", id));
        model.addAttribute(
                "filed",
                Grid.of(
                                "filed",
                                """
                                select a.id, f.code, f.name as fund, a.number, a.date, a.kind, a.status
                                from application a join fund f on f.id = a.fund_id where a.party in (:party) or a.beneficiary in (:party)""",
                                "-date",
                                code("number").linked("/funds/{code}/applications/{id}"),
                                date("date"),
                                text("fund"),
                                label("kind", ApplicationKind.values()),
                                badge("status", ApplicationStatus.values()))
                        .with(
                                "party",
                                Stream.concat(
                                                Stream.of(party.code()),
                                                shown.merged().stream().map(Duplicates.Merged::code))
                                        .toList()));
        return "dashboard/holder";
    }

    @GetMapping("/search")
    String search(@RequestParam(defaultValue = "") String q, Model model) {
        model.addAttribute("words", q)
                .addAttribute(
                        "groups",
                        search.find(q).stream()
                                .collect(Collectors.groupingBy(Search.Hit::kind, TreeMap::new, Collectors.toList()))
                                .values());
        return "dashboard/search";
    }
}
