package ru.pifos.dealing.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.why;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.dealing.Suspension;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Grid;
import ru.pifos.platform.WhyPage;
import ru.pifos.rulebook.SuspensionRules;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}")
class SuspensionPages {

    private final Funds funds;
    private final Suspensions suspensions;
    private final ProductionCalendar calendar;

    SuspensionPages(Funds funds, Suspensions suspensions, ProductionCalendar calendar) {
        this.funds = funds;
        this.suspensions = suspensions;
        this.calendar = calendar;
    }

    @GetMapping("/suspensions")
    String suspensions(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        FundLists.show(
                model,
                fund,
                Grid.of(
                        "suspensions",
                        "select *, starts_on > learned_on + 1 as late from suspension where fund_id = :fund",
                        "-starts_on",
                        code("number").linked(FundLists.correction(fund, ImportKind.SUSPENSIONS)),
                        date("starts_on"),
                        date("ends_on"),
                        label("scope", Suspension.Scope.values()),
                        label("ground", SuspensionRules.Ground.values()),
                        flag("late"),
                        why(fund.page() + "/suspensions/{id}")),
                ImportKind.SUSPENSIONS);
        model.addAttribute("offer", suspensions.offer(fund, calendar.days()).orElse(null));
        return "dealing/suspensions";
    }

    @GetMapping("/suspensions/{id}")
    String suspension(@PathVariable String code, @PathVariable long id, Model model) {
        return WhyPage.of(model, List.of(suspensions.why(funds.get(code), id)));
    }
}
