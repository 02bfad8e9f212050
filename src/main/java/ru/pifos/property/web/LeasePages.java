package ru.pifos.property.web;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.why;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.util.UriUtils;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Dossier;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundLists;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.ComputedRows;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.WhyPage;
import ru.pifos.property.Lease;
import ru.pifos.property.PropertyViews;
import ru.pifos.property.domain.RentSchedule;
import ru.pifos.tables.ImportKind;

@Controller
@RequestMapping("/funds/{code}/leases")
class LeasePages {
    private final Funds funds;
    private final Facts facts;
    private final PropertyViews properties;
    private final Parties parties;

    LeasePages(Funds funds, Facts facts, PropertyViews properties, Parties parties) {
        this.funds = funds;
        this.facts = facts;
        this.properties = properties;
        this.parties = parties;
    }

    @GetMapping
    String list(@PathVariable String code, Model model) {
        Fund fund = funds.get(code);
        List<PropertyViews.Tenancy> leases = properties.leases(fund);
        Function<Function<PropertyViews.Tenancy, Object>, String[]> each =
                cell -> Sql.array(leases.stream().map(cell).toList());
        return FundLists.show(
                model,
                fund,
                Grid.of(
                                "leases",
                                """
                select l.id, number, property, p.name as tenant, ends_on, area, worked.rent, outstanding, arrears
                from leases l join party p on p.code = l.tenant
                join unnest(:numbers::text[], :rents::numeric[], :owed::numeric[], :late::numeric[]) as worked (number, rent, outstanding, arrears) using (number) where fund_id = :fund""",
                                "number",
                                code("number").linked(fund.page() + "/leases/{id}"),
                                code("property"),
                                text("tenant"),
                                date("ends_on"),
                                number("area"),
                                money("rent"),
                                money("outstanding").withTotal(),
                                money("arrears").withTotal())
                        .with(Map.of(
                                "numbers",
                                each.apply(item -> item.lease().number()),
                                "rents",
                                each.apply(PropertyViews.Tenancy::monthlyRent),
                                "owed",
                                each.apply(PropertyViews.Tenancy::outstanding),
                                "late",
                                each.apply(PropertyViews.Tenancy::arrears))),
                ImportKind.LEASES);
    }

    @GetMapping("/{id}")
    String lease(@PathVariable String code, @PathVariable long id, Model model) {
        Fund fund = funds.get(code);
        Lease lease = lease(fund, id);
        Working.Builder terms = fund.rules().working(Text.of("column.rent"), "lease.formula");
        Records.values(lease)
                .forEach((name, value) -> terms.step(
                        "column." + Records.column(name),
                        name.equals("tenant")
                                ? parties.require(lease.tenant(), name).name()
                                : value));
        ComputedRows rows = new ComputedRows(
                date("month"),
                date("due_on"),
                money("rent"),
                money("vat"),
                money("amount"),
                money("outstanding").withTotal(),
                why(fund.page() + "/leases/" + id + "/months/{id}"));
        List<PropertyViews.Month> months = properties.schedule(fund, lease);
        IntStream.range(0, months.size()).forEach(i -> {
            RentSchedule.Bill bill = months.get(i).bill();
            rows.add(
                    i,
                    bill.month(),
                    bill.dueOn(),
                    bill.rent(),
                    bill.vat(),
                    bill.amount(),
                    months.get(i).outstanding());
        });
        return new Dossier(lease.title())
                .link("common.edit", fund.page() + "/enter/leases?row=" + id)
                .link(
                        "lease.changeRent",
                        fund.page() + "/enter/rent-changes?lease="
                                + UriUtils.encode(lease.number(), StandardCharsets.UTF_8))
                .working(terms.gives(lease.rent()))
                .grid(rows.grid("rentSchedule", "month"))
                .show(model, fund);
    }

    @GetMapping("/{id}/months/{month}")
    String month(@PathVariable String code, @PathVariable long id, @PathVariable int month, Model model) {
        Fund fund = funds.get(code);
        return WhyPage.of(
                model,
                properties.schedule(fund, lease(fund, id)).stream()
                        .skip(Math.max(0, month))
                        .limit(1)
                        .map(each -> each.bill().working())
                        .toList());
    }

    private Lease lease(Fund fund, long id) {
        return (Lease) facts.get(fund, ImportKind.LEASES, id).fact();
    }
}
