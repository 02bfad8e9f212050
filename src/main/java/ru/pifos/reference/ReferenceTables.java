package ru.pifos.reference;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.Answer;
import ru.pifos.funds.PlainTable;
import ru.pifos.funds.Snapshot;
import ru.pifos.rulebook.Traits;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.OwnFormat;

/** Declares the dated tables that limits are checked against, which all funds share. */
@Configuration(proxyBeanMethods = false)
class ReferenceTables {
    private static final Heading FROM = required("date", "24.05.2021", "Дата", "Действует с");
    private static final Heading INSTRUMENT =
            required("instrument", "DEMO", "Инструмент", "Бумага", "Код бумаги").as(Heading.Input.INSTRUMENT);
    private static final Heading WEIGHT = required("weight", "14,5", "Вес, %", "Вес", "Доля");

    @Bean
    Snapshot wholeIndex() {
        return Snapshot.of(ImportKind.INDEX_MEMBERS, "index", "date");
    }

    @Bean
    Snapshot wholeComposition() {
        return Snapshot.of(ImportKind.FUND_COMPOSITIONS, "instrument", "date");
    }

    @Bean
    Snapshot wholeCurve() {
        return Snapshot.of(ImportKind.YIELD_CURVE, "date");
    }

    @Bean
    PlainTable<InstrumentProfile> instrumentProfiles() {
        return PlainTable.of(
                ImportKind.INSTRUMENT_PROFILES,
                InstrumentProfile.class,
                2,
                InstrumentProfile::read,
                InstrumentProfile::date,
                INSTRUMENT,
                FROM,
                optional("exchange", "MISX", "Биржа"),
                optional("quotationList", "Да", "В котировальном списке").among(Answer.values()),
                optional("qualifiedOnly", "Нет", "Для квалифицированных инвесторов")
                        .among(Answer.values()),
                optional("digitalCurrency", "Нет", "Связь с цифровой валютой").among(Answer.values()),
                optional("coupon", "", "Купон").among(Traits.Coupon.values()),
                optional("guarantor", "", "Поручитель", "Оферент").as(Heading.Input.PARTY),
                optional("fundKind", "", "Вид фонда").among(Traits.FundKind.values()),
                optional("cfi", "", "Код CFI"),
                optional("diversified", "", "Диверсифицированный фонд").among(Answer.values()),
                optional("underlyingKind", "", "Вид базового актива").among(Traits.Underlying.values()),
                optional("underlying", "", "Базовый актив"),
                optional("optionRight", "", "Вид опциона").among(InstrumentProfile.OptionRight.values()),
                optional("lotSize", "", "Размер лота"));
    }

    @Bean
    PlainTable<PartyProfile> partyProfiles() {
        return PlainTable.of(
                ImportKind.PARTY_PROFILES,
                PartyProfile.class,
                2,
                PartyProfile::read,
                PartyProfile::date,
                required("party", "Э-001", "Лицо").as(Heading.Input.PARTY),
                FROM,
                required("country", "RU", "Страна"),
                optional("centralCounterparty", "", "Центральный контрагент").as(Heading.Input.FLAG),
                optional("distressed", "", "Реорганизация или банкротство").as(Heading.Input.FLAG));
    }

    @Bean
    PlainTable<Rating> ratings() {
        return PlainTable.of(
                ImportKind.RATINGS,
                Rating.class,
                3,
                Rating::read,
                Rating::date,
                required("rated", "Э-001", "Объект рейтинга", "Эмитент"),
                required("agency", "АКРА", "Агентство").among(Traits.Agency.values()),
                FROM,
                required("rating", "BBB+(RU)", "Рейтинг"));
    }

    @Bean
    PlainTable<Rows.IndexMember> indexMembers() {
        return PlainTable.of(
                        ImportKind.INDEX_MEMBERS,
                        Rows.IndexMember.class,
                        3,
                        (lookup, fields) -> new Rows.IndexMember(
                                fields.code("index"),
                                fields.date("date"),
                                fields.code("instrument"),
                                fields.percent("weight")),
                        Rows.IndexMember::date,
                        required("index", "IMOEX", "Индекс", "INDEXID"),
                        required("date", "24.05.2021", "Дата", "Действует с", "TRADEDATE"),
                        required("instrument", "DEMO", "Инструмент", "Бумага", "Код бумаги", "SECIDS"),
                        WEIGHT)
                .alsoFrom(OwnFormat.iss("analytics", "indexid"));
    }

    @Bean
    PlainTable<Rows.IndexValue> indexValues() {
        return PlainTable.of(
                        ImportKind.INDEX_VALUES,
                        Rows.IndexValue.class,
                        2,
                        (lookup, fields) -> new Rows.IndexValue(
                                fields.code("index"),
                                fields.date("date"),
                                fields.positive("indexValue", 8).stripTrailingZeros()),
                        Rows.IndexValue::date,
                        required("index", "MCFTR", "Индекс", "SECID", "ID"),
                        required("date", "24.05.2021", "Дата", "TRADEDATE"),
                        required("indexValue", "6 512,40", "Значение", "CLOSE"))
                .alsoFrom(OwnFormat.iss("history", "DIVISOR|CAPITALIZATION"));
    }

    @Bean
    PlainTable<Rows.FundHolding> fundCompositions() {
        return PlainTable.of(
                ImportKind.FUND_COMPOSITIONS,
                Rows.FundHolding.class,
                3,
                (lookup, fields) -> new Rows.FundHolding(
                        lookup.instrumentCode(fields, "instrument"),
                        fields.date("date"),
                        lookup.party(fields, "issuer"),
                        fields.percent("weight")),
                Rows.FundHolding::date,
                INSTRUMENT,
                FROM,
                required("issuer", "Э-001", "Эмитент").as(Heading.Input.PARTY),
                WEIGHT);
    }

    @Bean
    PlainTable<Rows.CurvePoint> yieldCurve() {
        return PlainTable.of(
                ImportKind.YIELD_CURVE,
                Rows.CurvePoint.class,
                2,
                (lookup, fields) -> new Rows.CurvePoint(
                        fields.date("date"),
                        fields.positive("term", 4).stripTrailingZeros(),
                        fields.percent("annualRate").value()),
                Rows.CurvePoint::date,
                required("date", "24.05.2021", "Дата"),
                required("term", "2", "Срок, лет", "Срок"),
                required("annualRate", "6,05", "Доходность, %", "Доходность", "yield"));
    }

    @Bean
    PlainTable<Rows.InterestRate> interestRates() {
        return PlainTable.of(
                        ImportKind.INTEREST_RATES,
                        Rows.InterestRate.class,
                        2,
                        (lookup, fields) -> new Rows.InterestRate(
                                fields.choice("benchmark", Rows.Benchmark.values()),
                                fields.date("date"),
                                fields.anyPercent("annualRate").value()),
                        Rows.InterestRate::date,
                        required("benchmark", "RUONIA", "Показатель").among(Rows.Benchmark.values()),
                        FROM,
                        required("annualRate", "4,85", "Ставка, % годовых", "Ставка"))
                .alsoFrom(new KeyRateXml());
    }

    @Bean
    PlainTable<Rows.Affiliate> affiliates() {
        return PlainTable.of(
                ImportKind.AFFILIATES,
                Rows.Affiliate.class,
                4,
                (lookup, fields) -> new Rows.Affiliate(
                        lookup.party(fields, "party"),
                        lookup.party(fields, "manager"),
                        fields.date("startsOn"),
                        fields.choice("tie", Rows.Tie.values()),
                        fields.endDate("endsOn", "startsOn")),
                Rows.Affiliate::startsOn,
                required("party", "Э-001", "Лицо").as(Heading.Input.PARTY),
                required("manager", "УК", "Управляющая компания").as(Heading.Input.PARTY),
                required("startsOn", "24.05.2021", "Дата начала"),
                required("tie", "Участник", "Связь").among(Rows.Tie.values()),
                optional("endsOn", "", "Дата окончания"));
    }
}
