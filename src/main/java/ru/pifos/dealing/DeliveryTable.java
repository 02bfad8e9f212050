package ru.pifos.dealing;

import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.market.InstrumentKind;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads deliveries: a row for each credit to the depo account. One may be corrected while it waits, and a quantity of zero withdraws it. */
@Component
class DeliveryTable implements FactTable<Delivery> {

    private final ApplicationRepository applications;
    private final Deliveries deliveries;

    DeliveryTable(ApplicationRepository applications, Deliveries deliveries) {
        this.applications = applications;
        this.deliveries = deliveries;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.DELIVERIES;
    }

    @Override
    public String table() {
        return "delivery";
    }

    @Override
    public Class<Delivery> type() {
        return Delivery.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("application", "П-000001", "Заявка", "Номер заявки"),
                required("instrument", "DEMO", "Инструмент", "Бумага").as(Heading.Input.INSTRUMENT),
                required("date", "25.05.2021", "Дата", "Дата зачисления"),
                required("quantity", "1 000", "Количество"),
                Heading.optional("document", "", "Документ"));
    }

    @Override
    public Delivery read(Lookup lookup, Fields fields) {
        String number = fields.code("application");
        fields.check(
                applications
                        .findByFundIdAndNumber(lookup.fund().id(), number)
                        .filter(found -> found.item().kind() == ApplicationKind.PURCHASE)
                        .isPresent(),
                "application",
                "delivery.noPurchase",
                number);
        boolean fractional = lookup.instrument(fields, "instrument")
                .filter(found -> found.kind() == InstrumentKind.FUND_UNIT)
                .isPresent();
        Delivery delivery = new Delivery(
                number,
                lookup.instrumentCode(fields, "instrument"),
                lookup.pastDate(fields, "date"),
                fields.notNegative("quantity", fractional ? 8 : 0),
                fields.has("document") ? fields.documentNumber("document") : null);
        fields.check(
                !lookup.fund().isBroughtIn()
                        || !delivery.date().isBefore(lookup.fund().openingDate()),
                "date",
                "delivery.beforeOpening",
                lookup.fund().openingDate());
        return delivery;
    }

    @Override
    public String key(Delivery delivery) {
        return delivery.key();
    }

    @Override
    public LocalDate date(Delivery delivery) {
        return delivery.date();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Delivery stored, Delivery delivery) {
        return stored.quantity().signum() == 0
                ? Optional.of(Changes.between(stored, delivery))
                : deliveries.on(fund, stored.application()).stream()
                        .filter(item -> item.delivery().equals(stored) && item.status() == Deliveries.Status.WAITING)
                        .findFirst()
                        .map(item -> Changes.between(stored, delivery));
    }
}
