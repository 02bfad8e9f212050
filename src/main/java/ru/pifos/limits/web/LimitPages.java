package ru.pifos.limits.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.limits.Breaches;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.limits.Limits;
import ru.pifos.limits.Proposal;
import ru.pifos.limits.TradeChecks;
import ru.pifos.platform.ChartData;
import ru.pifos.platform.Form;
import ru.pifos.platform.Grid;
import ru.pifos.platform.GridColumn;
import ru.pifos.platform.WhyPage;
import ru.pifos.platform.Wording;
import ru.pifos.trading.TradeDraft;

@Controller
@RequestMapping("/funds/{code}")
class LimitPages {
    private final Funds funds;
    private final Limits limits;
    private final Breaches breaches;
    private final TradeChecks checks;
    private final MessageSource messages;

    LimitPages(Funds funds, Limits limits, Breaches breaches, TradeChecks checks, MessageSource messages) {
        this.funds = funds;
        this.limits = limits;
        this.breaches = breaches;
        this.checks = checks;
        this.messages = messages;
    }

    /** One limit's findings: the worst first, and the quiet ones beyond the first few folded away. */
    record Section(Text title, List<String> clauses, List<Limits.Result> shown, List<Limits.Result> folded) {
        private static final int SHOWN = 8;

        static Section of(List<Limits.Result> results) {
            List<Limits.Result> sorted = results.stream()
                    .sorted(Comparator.comparing(
                                    (Limits.Result result) -> result.finding().status() == LimitStatus.BREACHED)
                            .thenComparing(result -> Objects.requireNonNullElse(
                                            result.finding().reading().used(), Percent.ZERO)
                                    .value())
                            .thenComparing(result -> result.finding().status().needsAttention())
                            .reversed())
                    .toList();
            Map<Boolean, List<Limits.Result>> parts = sorted.stream()
                    .collect(Collectors.partitioningBy(result -> sorted.indexOf(result) < SHOWN
                            || result.finding().status().needsAttention()));
            Finding first = results.get(0).finding();
            return new Section(
                    first.title(),
                    first.working().clauses(),
                    parts.getOrDefault(true, List.of()),
                    parts.getOrDefault(false, List.of()));
        }
    }

    @GetMapping("/limits")
    String show(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        Optional<LocalDate> day = limits.latest(
                fund,
                form.has("date") ? form.read(fields -> fields.date("date")).orElse(fund.openDay()) : fund.openDay());
        List<Limits.Result> results = day.map(found -> limits.on(fund, found)).orElse(List.of());
        form.suggest("date", day.orElse(null));
        model.addAttribute("fund", fund)
                .addAttribute("day", day.orElse(null))
                .addAttribute("open", breaches.open(fund))
                .addAttribute(
                        "counts",
                        results.stream()
                                .collect(Collectors.groupingBy(
                                        result -> result.finding().status(), TreeMap::new, Collectors.counting())))
                .addAttribute(
                        "sections",
                        results.stream()
                                .collect(Collectors.groupingBy(
                                        result -> result.finding().rule(), LinkedHashMap::new, Collectors.toList()))
                                .values()
                                .stream()
                                .map(Section::of)
                                .toList());
        return "limits/limits";
    }

    @GetMapping("/limits/history")
    String history(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(model, fund, results(fund, "findings", "", message("title"), message("name")));
    }

    @GetMapping("/limits/{id:\\d+}")
    String result(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Limits.Result result = limits.get(fund, id);
        Finding finding = result.finding();
        List<Limits.Result> past =
                limits
                        .history(
                                fund,
                                finding.rule(),
                                finding.subject(),
                                result.date().minusYears(1),
                                fund.openDay())
                        .stream()
                        .filter(each -> each.finding().reading().share() != null
                                && each.finding().reading().threshold() != null)
                        .toList();
        model.addAttribute("fund", fund)
                .addAttribute("result", result)
                .addAttribute(
                        "grid",
                        results(fund, "course", " and rule = :rule and subject = :subject")
                                .with(Map.of("fund", fund.id(), "rule", finding.rule(), "subject", finding.subject())));
        if (past.size() > 1) {
            Function<Function<Finding.Reading, @Nullable Percent>, ChartData> series = figure -> ChartData.of(
                    past,
                    Wording.current(messages),
                    Limits.Result::date,
                    each -> Objects.requireNonNull(figure.apply(each.finding().reading()))
                            .value(),
                    Percent::new);
            model.addAttribute("shares", series.apply(Finding.Reading::share))
                    .addAttribute("thresholds", series.apply(Finding.Reading::threshold));
        }
        return "limits/result";
    }

    @GetMapping("/limits/{id:\\d+}/why")
    String why(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(
                model, List.of(limits.get(funds.get(code), id).finding().working()));
    }

    @GetMapping("/what-if")
    String whatIf(@PathVariable String code, Form form, Model model) {
        Fund fund = funds.get(code);
        List<FundAccount> accounts =
                fund.openAccounts().stream().filter(FundAccount::settlesTrades).toList();
        if (form.raw("quantity") != null) {
            form.attempt(() -> checks.check(fund, form.require(Proposal::read)))
                    .ifPresent(outcome -> model.addAttribute("outcome", outcome));
        }
        accounts.stream()
                .filter(account -> account.kind() == AccountKind.BROKER)
                .findFirst()
                .ifPresent(account -> form.suggest("account", account.number()));
        model.addAttribute("fund", fund)
                .addAttribute("sides", TradeDraft.Side.values())
                .addAttribute("accounts", accounts);
        return "limits/what-if";
    }

    private static Grid results(Fund fund, String name, String condition, GridColumn... named) {
        return Grid.of(
                name,
                "select id, date, title, name, status, round(share, 2) as share, round(threshold, 2) as threshold, headroom from limit_result where fund_id = :fund"
                        + condition,
                "-date",
                Stream.of(
                                Stream.of(date("date").linked(fund.page() + "/limits/{id}")),
                                Stream.of(named),
                                Stream.of(
                                        number("share"),
                                        number("threshold"),
                                        money("headroom"),
                                        badge("status", LimitStatus.values()),
                                        GridColumn.why(fund.page() + "/limits/{id}/why")))
                        .flatMap(columns -> columns)
                        .toArray(GridColumn[]::new));
    }
}
