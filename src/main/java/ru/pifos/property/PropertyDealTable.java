package ru.pifos.property;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.dealing.Applications;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.funds.Reviews;
import ru.pifos.market.PriceBand;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads deals in real estate. */
@Component
class PropertyDealTable implements FactTable<PropertyDeal> {
    private final PropertyDeals deals;
    private final Applications applications;
    private final Reviews reviews;
    private final JdbcClient jdbc;

    PropertyDealTable(PropertyDeals deals, Applications applications, Reviews reviews, JdbcClient jdbc) {
        this.jdbc = jdbc;
        this.deals = deals;
        this.applications = applications;
        this.reviews = reviews;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.PROPERTY_DEALS;
    }

    @Override
    public String table() {
        return "property_deal";
    }

    @Override
    public Class<PropertyDeal> type() {
        return PropertyDeal.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("number", "ДКП-1", "Номер"),
                required("kind", "Покупка", "Вид").among(PropertyDeal.Kind.values()),
                PropertyTables.PROPERTY,
                optional("counterparty", "ПР-1", "Контрагент").as(Heading.Input.PARTY),
                PropertyTables.SIGNED,
                optional("date", "10.06.2021", "Дата перехода права", "Дата").labelled("column.title_on"),
                optional("amount", "1 140 000 000", "Сумма"),
                optional("vat", "190 000 000", "НДС"),
                optional("dueOn", "15.06.2021", "Срок оплаты", "Срок"),
                optional("mortgaged", "", "В залоге").as(Heading.Input.FLAG),
                optional("application", "", "Заявка"),
                optional("returnedOn", "", "Дата возврата"));
    }

    @Override
    public PropertyDeal read(Lookup lookup, Fields fields) {
        PropertyDeal.Kind kind = fields.choice("kind", PropertyDeal.Kind.values());
        boolean trade = kind == PropertyDeal.Kind.PURCHASE || kind == PropertyDeal.Kind.SALE;
        boolean paidIn = kind == PropertyDeal.Kind.CONTRIBUTION;
        PropertyDeal deal = new PropertyDeal(
                fields.documentNumber("number"),
                kind,
                fields.code("property"),
                trade ? lookup.party(fields, "counterparty") : null,
                fields.pastDate("signedOn", lookup.today()),
                trade ? fields.optionalDate("date") : fields.date("date"),
                paidIn ? Money.ZERO : fields.money("amount"),
                trade ? fields.money("vat") : Money.ZERO,
                trade ? lookup.date(fields, "dueOn") : null,
                fields.flag("mortgaged"),
                paidIn ? fields.code("application") : null,
                paidIn ? fields.endDate("returnedOn", "date") : null);
        Stream.of("date", "returnedOn").filter(fields::has).forEach(name -> fields.pastDate(name, lookup.today()));
        if (fields.faults().isEmpty()) {
            fields.check(!deal.amount().isLessThan(deal.vat()), "vat", "property.vatOverAmount");
            fields.check(
                    deal.dueOn() == null || !deal.dueOn().isBefore(deal.signedOn()), "dueOn", "property.beforeSigning");
            Optional.ofNullable(deal.date()).ifPresent(date -> checkDate(lookup, fields, deal, date));
            if (trade && deal.amount().signum() > 0) {
                doubtPrice(lookup.fund(), fields, deal);
            }
        }
        return deal;
    }

    private void doubtPrice(Fund fund, Fields fields, PropertyDeal deal) {
        jdbc.sql("select * from appraisals where fund_id = ? and property = ? and date <= ? order by date desc limit 1")
                .params(fund.id(), deal.property(), deal.signedOn())
                .query(Records.of(PropertyRows.Appraisal.class))
                .optional()
                .ifPresent(last -> fields.doubt(
                        PriceBand.PROPERTY.holds(
                                deal.amount().amount(), last.appraisedValue().amount()),
                        "amount",
                        "field.farFromAppraisal",
                        deal.amount(),
                        last.date(),
                        last.appraisedValue()));
    }

    @Override
    public String key(PropertyDeal deal) {
        return deal.number();
    }

    /** One contract often passes a building together with its plot. */
    @Bean
    static Numbering<PropertyDeal> dealNumbers() {
        return new Numbering<>(
                ImportKind.PROPERTY_DEALS,
                PropertyDeal.class,
                PropertyDeal::property,
                (one, other) -> one.property().equals(other.property())
                        && (one.kind() == PropertyDeal.Kind.SALE) == (other.kind() == PropertyDeal.Kind.SALE));
    }

    @Override
    public LocalDate date(PropertyDeal deal) {
        return deal.signedOn();
    }

    @Override
    public List<Reason> checkNew(Fund fund, PropertyDeal deal) {
        if (deal.kind() == PropertyDeal.Kind.OPENING && !fund.takesOpeningData()) {
            return List.of(Funds.openingSealed(fund));
        }
        if (deal.application() == null) {
            return List.of();
        }
        Contributions.rule(fund, deal);
        return applications
                        .numbered(fund, deal.application())
                        .filter(found -> found.kind() == ApplicationKind.PURCHASE
                                && found.status() == ApplicationStatus.ACCEPTED)
                        .isPresent()
                ? List.of()
                : List.of(Reason.of("receipt.noPurchase", deal.application()).in("application"));
    }

    @Override
    public Optional<Changes> amend(Fund fund, PropertyDeal stored, PropertyDeal deal) {
        return stored.kind() == deal.kind() && deals.reopen(fund, stored, deal)
                ? Optional.of(Changes.between(stored, deal))
                : Optional.empty();
    }

    @Override
    public void stored(Fund fund, List<PropertyDeal> written) {
        reviews.reopen(fund, this, written);
        deals.order(fund);
    }

    private static void checkDate(Lookup lookup, Fields fields, PropertyDeal deal, LocalDate date) {
        Fund fund = lookup.fund();
        boolean opening = deal.kind() == PropertyDeal.Kind.OPENING;
        fields.check(!date.isBefore(deal.signedOn()), "date", "property.beforeSigning");
        fields.check(
                !fund.isBroughtIn() || date.isAfter(fund.openingDate()) != opening,
                "date",
                opening ? "property.afterOpening" : "property.inOpening",
                fund.openingDate());
        if (!opening) {
            lookup.date(fields, "date");
        }
    }

    @Override
    public boolean withdraw(Fund fund, PropertyDeal deal) {
        return deals.reopen(fund, deal, null);
    }
}
