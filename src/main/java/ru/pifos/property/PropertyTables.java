package ru.pifos.property;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Answer;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.funds.PlainTable;
import ru.pifos.market.PriceBand;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.FundRole;
import ru.pifos.rulebook.PropertyRules;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Declares the plain tables about real estate. */
@Configuration(proxyBeanMethods = false)
class PropertyTables {
    static final Heading PROPERTY = required("property", "ЗД-1", "Объект", "Код объекта");
    static final Heading SIGNED = required("signedOn", "24.05.2021", "Дата договора");
    private static final Heading STARTS = required("startsOn", "01.06.2021", "Дата начала");
    private static final Heading ENDS = required("endsOn", "31.05.2024", "Дата окончания");
    private static final Heading APPRAISER =
            required("appraiser", "ОЦЕНКА", "Оценщик").as(Heading.Input.PARTY);
    private static final Heading RENT = required("rent", "1 200 000,00", "Арендная плата", "Плата в месяц");

    @Bean
    PlainTable<Property> properties() {
        return PlainTable.of(
                ImportKind.PROPERTIES,
                Property.class,
                1,
                (lookup, fields) -> Property.read(fields),
                row -> LocalDate.EPOCH,
                required("code", "ЗД-1", "Код"),
                required("kind", "Нежилое здание", "Вид").among(PropertyRules.Kind.values()),
                required("address", "Москва, Примерная ул., 1", "Адрес"),
                optional("cadastralNumber", "77:01:0001001:15", "Кадастровый номер"),
                required("area", "12 400,5", "Площадь"),
                optional("usefulArea", "10 000", "Полезная площадь"),
                optional("ownership", "1", "Доля в праве"),
                optional("country", "RU", "Страна"),
                optional("landCategory", "", "Категория земель").among(PropertyRules.LandCategory.values()),
                optional("commissionedOn", "", "Ввод в эксплуатацию"),
                optional("site", "", "Стоит на участке"),
                optional("adjoins", "", "Смежный с участком"));
    }

    @Bean
    PlainTable<PropertyRows.Appraisal> appraisalTable(JdbcClient jdbc) {
        return PlainTable.of(
                ImportKind.APPRAISALS,
                PropertyRows.Appraisal.class,
                2,
                (lookup, fields) -> appraisal(jdbc, lookup, fields),
                PropertyRows.Appraisal::date,
                PROPERTY,
                required("date", "24.05.2021", "Дата оценки", "Дата"),
                APPRAISER,
                required("appraisedValue", "950 000 000", "Оценочная стоимость", "Стоимость"),
                optional("marketRent", "", "Рыночная арендная плата"),
                required("document", "Отчёт № 14", "Документ", "Отчёт"));
    }

    @Bean
    PlainTable<Lease> leases() {
        return PlainTable.of(
                ImportKind.LEASES,
                Lease.class,
                1,
                Lease::read,
                lease -> LocalDate.EPOCH,
                required("number", "А-1", "Номер").as(Heading.Input.SERIAL),
                PROPERTY,
                required("tenant", "АР-1", "Арендатор").as(Heading.Input.PARTY),
                SIGNED,
                STARTS,
                ENDS,
                required("area", "1 500", "Площадь"),
                RENT,
                required("withVat", "Да", "Облагается НДС").among(Answer.values()),
                required("payDay", "10", "День оплаты"),
                optional("inAdvance", "", "В предыдущем месяце").as(Heading.Input.FLAG),
                optional("indexation", "5", "Индексация, %", "Индексация"),
                optional("securityDeposit", "", "Обеспечительный платёж"),
                optional("guarantee", "", "Банковская гарантия"),
                optional("firm", "", "Без права досрочного выхода").as(Heading.Input.FLAG),
                optional("unpaidFrom", "", "Не оплачено с"));
    }

    /** Leases that came with a building have its former owner's numbers, and a lease may be renewed under its own. */
    @Bean
    Numbering<Lease> leaseNumbers() {
        return new Numbering<>(
                ImportKind.LEASES,
                Lease.class,
                Lease::tenant,
                (one, other) -> one.tenant().equals(other.tenant())
                        && one.property().equals(other.property())
                        && (one.runsOn(other.startsOn()) || other.runsOn(one.startsOn())));
    }

    @Bean
    Numbering<PropertyRows.Policy> policyNumbers() {
        return new Numbering<>(
                ImportKind.INSURANCE,
                PropertyRows.Policy.class,
                PropertyRows.Policy::party,
                (one, other) -> one.party().equals(other.party())
                        && (one.covers(other.startsOn()) || other.covers(one.startsOn())));
    }

    @Bean
    PlainTable<PropertyRows.RentChange> rentChanges(JdbcClient jdbc) {
        return PlainTable.of(
                ImportKind.RENT_CHANGES,
                PropertyRows.RentChange.class,
                2,
                (lookup, fields) -> new PropertyRows.RentChange(
                        lease(jdbc, lookup, fields), fields.date("startsOn"), fields.money("rent")),
                row -> LocalDate.EPOCH,
                required("lease", "А-1", "Договор аренды"),
                STARTS,
                RENT,
                optional("tenant", "", "Арендатор").as(Heading.Input.PARTY));
    }

    @Bean
    PlainTable<PropertyRows.Policy> insurance() {
        return PlainTable.of(
                ImportKind.INSURANCE,
                PropertyRows.Policy.class,
                2,
                PropertyTables::policy,
                PropertyRows.Policy::startsOn,
                required("number", "СТ-1", "Номер"),
                PROPERTY,
                required("party", "СК", "Страховщик").as(Heading.Input.PARTY),
                SIGNED,
                STARTS,
                ENDS,
                required("sumInsured", "500 000 000", "Страховая сумма"),
                required("deductible", "0", "Франшиза"));
    }

    @Bean
    PlainTable<PropertyRows.Occupancy> occupancy() {
        return PlainTable.of(
                ImportKind.OCCUPANCY,
                PropertyRows.Occupancy.class,
                2,
                (lookup, fields) -> new PropertyRows.Occupancy(
                        fields.code("property"),
                        fields.whole("year", 1990, lookup.today().getYear()),
                        fields.percent("share"),
                        fields.text("document")),
                row -> LocalDate.of(row.year(), 12, 31),
                PROPERTY,
                required("year", "2020", "Год").as(Heading.Input.YEAR),
                required("share", "86,5", "Доля, %", "Доля"),
                required("document", "Справка продавца", "Документ"));
    }

    @Bean
    PlainTable<PropertyRows.Standing> appraisers() {
        return PlainTable.of(
                ImportKind.APPRAISERS,
                PropertyRows.Standing.class,
                2,
                (lookup, fields) -> new PropertyRows.Standing(
                        lookup.party(fields, "appraiser"),
                        fields.pastDate("date", lookup.today()),
                        fields.whole("yearsInRow", 0, 200),
                        fields.money("revenue")),
                PropertyRows.Standing::date,
                APPRAISER,
                required("date", "01.04.2021", "Дата"),
                required("yearsInRow", "12", "Лет подряд"),
                required("revenue", "150 000 000", "Выручка"));
    }

    @Bean
    PlainTable<PropertyRows.VatRate> vatRates() {
        return PlainTable.of(
                ImportKind.VAT_RATES,
                PropertyRows.VatRate.class,
                1,
                (lookup, fields) -> new PropertyRows.VatRate(fields.date("startsOn"), fields.percent("vatRate")),
                PropertyRows.VatRate::startsOn,
                STARTS,
                required("vatRate", "20", "Ставка НДС, %", "Ставка"));
    }

    /** Of several leases with one number, the tenant's that runs on the day of the change. */
    private static String lease(JdbcClient jdbc, Lookup lookup, Fields fields) {
        String number = fields.documentNumber("lease");
        String tenant = fields.has("tenant") ? lookup.party(fields, "tenant") : null;
        List<Lease> namesakes = jdbc
                .sql("select * from leases where fund_id = ? and number ^@ ? order by id")
                .params(lookup.fund().id(), number)
                .query(Records.of(Lease.class))
                .list()
                .stream()
                .filter(each -> Numbering.isGiven(each.number(), number)
                        && (tenant == null || each.tenant().equals(tenant)))
                .toList();
        List<String> running = namesakes.stream()
                .filter(each -> namesakes.size() == 1 || each.runsOn(fields.date("startsOn")))
                .map(Lease::number)
                .toList();
        fields.check(tenant == null || !running.isEmpty(), "lease", "lease.unknown", number);
        fields.check(running.size() <= 1, "tenant", "lease.whichOne", number, running);
        return running.isEmpty() ? number : running.get(0);
    }

    private static PropertyRows.Appraisal appraisal(JdbcClient jdbc, Lookup lookup, Fields fields) {
        String appraiser = lookup.party(fields, "appraiser");
        fields.check(
                lookup.fund().appoints(appraiser, FundRole.APPRAISER), "appraiser", "property.notAppraiser", appraiser);
        PropertyRows.Appraisal appraisal = new PropertyRows.Appraisal(
                fields.code("property"),
                fields.pastDate("date", lookup.today()),
                appraiser,
                fields.positiveMoney("appraisedValue"),
                fields.has("marketRent") ? fields.positiveMoney("marketRent") : null,
                fields.text("document"));
        if (fields.faults().isEmpty()) {
            jdbc.sql(
                            "select * from appraisals where fund_id = ? and property = ? and date < ? order by date desc limit 1")
                    .params(lookup.fund().id(), appraisal.property(), appraisal.date())
                    .query(Records.of(PropertyRows.Appraisal.class))
                    .optional()
                    .ifPresent(last -> fields.doubt(
                            PriceBand.RECENT.holds(
                                    appraisal.appraisedValue().amount(),
                                    last.appraisedValue().amount()),
                            "appraisedValue",
                            "property.farFromLast",
                            appraisal.appraisedValue(),
                            last.date(),
                            last.appraisedValue()));
        }
        return appraisal;
    }

    private static PropertyRows.Policy policy(Lookup lookup, Fields fields) {
        PropertyRows.Policy policy = new PropertyRows.Policy(
                fields.documentNumber("number"),
                fields.code("property"),
                lookup.party(fields, "party"),
                fields.pastDate("signedOn", lookup.today()),
                fields.date("startsOn"),
                fields.date("endsOn"),
                fields.positiveMoney("sumInsured"),
                fields.money("deductible"));
        fields.check(!policy.endsOn().isBefore(policy.startsOn()), "endsOn", "field.endsEarly");
        fields.check(
                !fields.isSound("signedOn") || !policy.endsOn().isBefore(policy.signedOn()),
                "endsOn",
                "property.beforeSigning");
        return policy;
    }
}
