package ru.pifos.dealing;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.register.PaidInKind;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads documented costs. One of a redemption may be corrected at any time, and one of a purchase while any of its lot is left. */
@Component
class DocumentedCostTable implements FactTable<DocumentedCost> {

    private final ApplicationRepository applications;
    private final DocumentedCosts costs;
    private final PaidInKind paidInKind;

    DocumentedCostTable(ApplicationRepository applications, DocumentedCosts costs, PaidInKind paidInKind) {
        this.applications = applications;
        this.costs = costs;
        this.paidInKind = paidInKind;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.DOCUMENTED_COSTS;
    }

    @Override
    public String table() {
        return "documented_cost";
    }

    @Override
    public Class<DocumentedCost> type() {
        return DocumentedCost.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("application", "Г-000001", "Заявка", "Номер заявки"),
                required("document", "Отчёт брокера № 7", "Документ"),
                required("cost", "60 000", "Стоимость приобретения", "Расходы"),
                optional("units", "", "Количество паёв", "Паи"),
                optional("acquiredOn", "", "Дата приобретения"));
    }

    @Override
    public DocumentedCost read(Lookup lookup, Fields fields) {
        DocumentedCost cost = new DocumentedCost(
                fields.code("application"),
                fields.documentNumber("document"),
                fields.money("cost"),
                fields.has("units") ? fields.units("units") : null,
                fields.optionalDate("acquiredOn"));
        Optional<ApplicationItem> application = find(lookup.fund(), cost.application())
                .filter(item -> item.kind() == ApplicationKind.PURCHASE
                        || (item.kind() == ApplicationKind.REDEMPTION
                                && item.draft().beneficiary() != null));
        fields.check(application.isPresent(), "application", "documentedCost.noApplication", cost.application());
        application.ifPresent(item -> {
            boolean purchase = item.kind() == ApplicationKind.PURCHASE;
            fields.check(!purchase || cost.units() == null, "units", "documentedCost.notForPurchase");
            fields.check(!purchase || cost.acquiredOn() == null, "acquiredOn", "documentedCost.notForPurchase");
            fields.check(
                    cost.acquiredOn() == null || !cost.acquiredOn().isAfter(item.date()),
                    "acquiredOn",
                    "documentedCost.acquiredLater",
                    item.date());
        });
        return cost;
    }

    @Override
    public String key(DocumentedCost cost) {
        return cost.key();
    }

    /** It bears on tax, and on no day's figures. */
    @Override
    public LocalDate date(DocumentedCost cost) {
        return LocalDate.MAX;
    }

    @Override
    public List<Reason> checkNew(Fund fund, DocumentedCost cost) {
        return paidInKind.isPast(fund, cost.application())
                ? List.of(Reason.of("documentedCost.noLot", cost.application()).in("application"))
                : List.of();
    }

    @Override
    public Optional<Text> secondPerson(Fund fund, @Nullable DocumentedCost before, @Nullable DocumentedCost after) {
        return FirstApproval.isGiven(fund) ? Optional.of(Text.of("tax.whySecondPerson")) : Optional.empty();
    }

    @Override
    public Optional<Changes> amend(Fund fund, DocumentedCost stored, DocumentedCost cost) {
        return Optional.of(Changes.between(stored, cost))
                .filter(changes -> !paidInKind.isPast(fund, stored.application()));
    }

    /** The rows that an undone file takes away together are still stored, so each is first set to nothing. */
    @Override
    public boolean withdraw(Fund fund, DocumentedCost cost) {
        if (paidInKind.isPast(fund, cost.application())) {
            return false;
        }
        costs.cancel(fund, cost);
        stored(fund, List.of(cost));
        return true;
    }

    @Override
    public void stored(Fund fund, List<DocumentedCost> written) {
        written.stream()
                .map(DocumentedCost::application)
                .distinct()
                .forEach(number -> costs.apply(fund, find(fund, number).orElseThrow()));
    }

    private Optional<ApplicationItem> find(Fund fund, String number) {
        return applications.findByFundIdAndNumber(fund.id(), number).map(Application::item);
    }
}
