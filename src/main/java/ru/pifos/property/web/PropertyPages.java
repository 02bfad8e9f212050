package ru.pifos.property.web;

import static ru.pifos.platform.GridColumn.badge;
import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.flag;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.util.UriUtils;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Records;
import ru.pifos.platform.WhyPage;
import ru.pifos.property.Property;
import ru.pifos.property.PropertyCheck;
import ru.pifos.property.PropertyDeal;
import ru.pifos.property.PropertyViews;
import ru.pifos.rulebook.PropertyRules;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}")
class PropertyPages {
    private final Funds funds;
    private final PropertyViews properties;

    PropertyPages(Funds funds, PropertyViews properties) {
        this.funds = funds;
        this.properties = properties;
    }

    @GetMapping("/properties")
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        ComputedRows rows = new ComputedRows(
                code("property").linked(fund.page() + "/properties/{id}"),
                label("kind", PropertyRules.Kind.values()),
                text("address"),
                number("area"),
                number("area_let"),
                money("appraised_value").withTotal(),
                date("serves_through"),
                badge("status", PropertyCheck.Outcome.values()));
        properties
                .all(fund)
                .forEach(view -> rows.add(
                        view.id(),
                        view.property().code(),
                        view.property().kind(),
                        view.property().address(),
                        view.property().area(),
                        view.areaLet(),
                        view.appraisedValue(),
                        view.servesThrough(),
                        view.status()));
        return FundLists.show(model, fund, rows.grid("properties", "property"), ImportKind.PROPERTIES);
    }

    @GetMapping("/properties/{id}")
    String property(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        PropertyViews.View view = properties.get(fund, id);
        Property property = view.property();
        Working.Builder facts = fund.rules().working(Text.from(property.kind()), "property.factsFormula");
        Records.values(property).forEach((name, value) -> facts.step("column." + Records.column(name), value));
        Optional.ofNullable(view.heldFrom()).ifPresent(day -> facts.step("property.heldFrom", day));
        Optional.ofNullable(view.soldOn()).ifPresent(day -> facts.step("property.soldOn", day));
        ComputedRows checks = new ComputedRows(
                label("rule", PropertyCheck.Kind.values()),
                badge("status", PropertyCheck.Outcome.values()),
                message("result"),
                why(fund.page() + "/properties/" + id + "/checks/{id}"));
        view.checks()
                .forEach(check -> checks.add(view.checks().indexOf(check), check.rule(), check.status(), check.note()));
        String enter = fund.page() + "/enter/%s?property=" + UriUtils.encode(property.code(), StandardCharsets.UTF_8);
        return new Dossier(property.title())
                .link("common.edit", fund.page() + "/enter/properties?row=" + id)
                .link("property.addAppraisal", enter.replace("%s", "appraisals"))
                .link("enter.LEASES", enter.replace("%s", "leases"))
                .link("property.addPolicy", enter.replace("%s", "insurance"))
                .working(facts.gives(Objects.requireNonNullElse(view.appraisedValue(), Text.of("property.notValued"))))
                .grid(checks.grid("propertyChecks", "status"))
                .grid(Grid.of(
                                "appraisals",
                                "select a.*, p.name from appraisals a join party p on p.code = a.appraiser where fund_id = :fund and property = :property",
                                "-date",
                                date("date").linked(FundLists.correction(fund, ImportKind.APPRAISALS)),
                                text("name"),
                                text("document"),
                                money("appraised_value"),
                                money("market_rent"))
                        .with("property", property.code()))
                .show(model, fund);
    }

    @GetMapping("/properties/{id}/checks/{place}")
    String check(@PathVariable String code, @PathVariable long id, @PathVariable int place, Model model) {
        return WhyPage.of(
                model,
                properties.get(funds.get(code), id).checks().stream()
                        .skip(Math.max(0, place))
                        .limit(1)
                        .map(PropertyCheck::working)
                        .toList());
    }

    @GetMapping("/property-deals")
    String deals(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "propertyDeals",
                        """
                select d.id, number, d.kind, property, p.name as counterparty, signed_on, coalesce(included_on, date) as title_on, coalesce(worth, amount) as amount, flagged
                from property_deal d left join party p on p.code = d.counterparty where fund_id = :fund""",
                        "-signed_on",
                        code("number").linked(FundLists.correction(fund, ImportKind.PROPERTY_DEALS)),
                        label("kind", PropertyDeal.Kind.values()),
                        code("property"),
                        text("counterparty"),
                        date("signed_on"),
                        date("title_on"),
                        money("amount"),
                        flag("flagged")),
                ImportKind.PROPERTY_DEALS);
    }

    @GetMapping("/vat-returns")
    String vat(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        return FundLists.show(
                model,
                fund,
                Grid.of(
                        "vatReturns",
                        "select * from vat_return where fund_id = :fund",
                        "-date",
                        code("number").linked(FundLists.correction(fund, ImportKind.VAT_RETURNS)),
                        date("date"),
                        money("vat_charged").withTotal(),
                        money("vat_on_property").withTotal(),
                        money("vat_on_expenses").withTotal(),
                        date("due_on")),
                ImportKind.VAT_RETURNS);
    }
}
