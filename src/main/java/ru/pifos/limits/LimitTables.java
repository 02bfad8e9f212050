package ru.pifos.limits;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.Units;
import ru.pifos.funds.Consent;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.PlainTable;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Declares the tables that a fund keeps for its limits. */
@Configuration(proxyBeanMethods = false)
class LimitTables {
    private static final Heading DATE = required("date", "24.05.2021", "Дата");

    @Bean
    PlainTable<Consent> consents() {
        return PlainTable.of(
                        ImportKind.CONSENTS,
                        Consent.class,
                        2,
                        (lookup, fields) -> new Consent(
                                fields.choice("deal", Consent.Subject.values()),
                                fields.documentNumber("number"),
                                fields.pastDate("date", lookup.today()),
                                fields.text("document")),
                        Consent::date,
                        required("deal", "Сделка", "Операция").among(Consent.Subject.values()),
                        required("number", "ВБ-1", "Номер"),
                        DATE,
                        required("document", "СД-118", "Документ", "Согласие"))
                .guardedBy((fund, before, after) -> Consent.secondPerson(fund));
    }

    @Bean
    PlainTable<FundRows.AssetMark> assetMarks() {
        return PlainTable.of(
                ImportKind.ASSET_MARKS,
                FundRows.AssetMark.class,
                3,
                (lookup, fields) -> new FundRows.AssetMark(
                        lookup.asset(fields, "asset"),
                        fields.choice("mark", FundRows.Mark.values()),
                        fields.date("startsOn"),
                        fields.endDate("endsOn", "startsOn")),
                FundRows.AssetMark::startsOn,
                required("asset", "DEMO", "Актив"),
                required("mark", "Обременение", "Отметка").among(FundRows.Mark.values()),
                required("startsOn", "24.05.2021", "Дата начала"),
                optional("endsOn", "", "Дата окончания"));
    }

    @Bean
    PlainTable<FundRows.MonthlyFlow> monthlyFlows() {
        return PlainTable.of(
                ImportKind.MONTHLY_FLOWS,
                FundRows.MonthlyFlow.class,
                1,
                LimitTables::flow,
                FundRows.MonthlyFlow::month,
                required("month", "30.04.2021", "Месяц"),
                required("unitsBefore", "120 000", "Паёв на начало месяца"),
                required("unitsIssued", "1 500", "Выдано паёв", "Выдано"),
                required("unitsRedeemed", "4 200", "Погашено паёв", "Погашено"));
    }

    @Bean
    PlainTable<FundRows.PurchaseYield> purchaseYields() {
        return PlainTable.of(
                ImportKind.PURCHASE_YIELDS,
                FundRows.PurchaseYield.class,
                2,
                (lookup, fields) -> new FundRows.PurchaseYield(
                        lookup.instrumentCode(fields, "instrument"),
                        fields.pastDate("date", lookup.today()),
                        fields.decimal("annualRate", 6).stripTrailingZeros(),
                        fields.has("duration") ? fields.positive("duration", 6).stripTrailingZeros() : null),
                FundRows.PurchaseYield::date,
                required("instrument", "DEMO", "Инструмент", "Бумага").as(Heading.Input.INSTRUMENT),
                required("date", "24.05.2021", "Дата покупки", "Дата"),
                required("annualRate", "11,4", "Доходность, %", "Доходность", "yield"),
                optional("duration", "1,8", "Дюрация, лет", "Дюрация"));
    }

    @Bean
    PlainTable<FundRows.EarlierShare> earlierShares() {
        return PlainTable.of(
                ImportKind.EARLIER_SHARES,
                FundRows.EarlierShare.class,
                2,
                LimitTables::share,
                FundRows.EarlierShare::date,
                required("rule", "TARGET_ASSETS", "Лимит").as(Heading.Input.LIMIT),
                DATE,
                required("share", "86,2", "Доля, %", "Доля"));
    }

    @Bean
    PlainTable<FundRows.IndicativePrice> indicativePrices() {
        return PlainTable.of(
                ImportKind.INDICATIVE_PRICES,
                FundRows.IndicativePrice.class,
                1,
                (lookup, fields) -> new FundRows.IndicativePrice(
                        lookup.pastDate(fields, "date"),
                        fields.positive("price", 8).stripTrailingZeros()),
                FundRows.IndicativePrice::date,
                DATE,
                required("price", "1 800,30", "Расчётная цена", "Цена"));
    }

    @Bean
    PlainTable<FundRows.GapExcuse> gapExcuses() {
        return PlainTable.of(
                ImportKind.GAP_EXCUSES,
                FundRows.GapExcuse.class,
                2,
                (lookup, fields) -> new FundRows.GapExcuse(
                        lookup.pastDate(fields, "date"),
                        fields.choice("excuse", Measure.Excuse.values()),
                        fields.text("ground")),
                FundRows.GapExcuse::date,
                DATE,
                required("excuse", "Делистинг", "Обстоятельство").among(Measure.Excuse.values()),
                required("ground", "Сообщение биржи", "Основание"));
    }

    private static FundRows.MonthlyFlow flow(Lookup lookup, Fields fields) {
        YearMonth month = YearMonth.from(fields.date("month"));
        LocalDate opening = lookup.fund().openingDate();
        fields.check(!month.isAfter(YearMonth.from(opening)), "month", "limit.flowAfterOpening", opening);
        return new FundRows.MonthlyFlow(
                month.atEndOfMonth(),
                fields.positive("unitsBefore", Units.SCALE).stripTrailingZeros(),
                fields.notNegative("unitsIssued", Units.SCALE),
                fields.notNegative("unitsRedeemed", Units.SCALE));
    }

    private static FundRows.EarlierShare share(Lookup lookup, Fields fields) {
        List<String> counted = lookup.fund().rules().limits().countingDays().stream()
                .map(LimitRule::code)
                .toList();
        String rule = fields.code("rule");
        fields.check(counted.contains(rule), "rule", "field.notChoice", rule, counted);
        return new FundRows.EarlierShare(rule, lookup.pastDate(fields, "date"), fields.percent("share"));
    }
}
