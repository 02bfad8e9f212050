package ru.pifos.tax;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.PlainTable;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Declares the plain tables of income tax. */
@Configuration(proxyBeanMethods = false)
public class TaxTables {

    private static final int LAST_YEAR = 2100;

    /**
     * What a fund had paid a person in its opening year before it came to Pifos: the result after any deduction, and the tax.
     *
     * @param number tells two payments of one day apart, and lets a payment's date be corrected
     */
    public record Earlier(
            String party,
            LocalDate date,
            Pool pool,
            Money proceeds,
            Money result,
            Money withheld,
            @Nullable String number) {
        String key() {
            return number == null ? party + " " + date + " " + pool : party + " " + number;
        }
    }

    @Bean
    PlainTable<TaxStatuses.Row> taxStatusTable() {
        return PlainTable.of(
                ImportKind.TAX_STATUSES,
                TaxStatuses.Row.class,
                2,
                TaxTables::status,
                row -> LocalDate.MAX,
                required("party", "И-001", "Лицо", "Владелец").as(Heading.Input.PARTY),
                required("year", "2027", "Год").as(Heading.Input.YEAR),
                required("status", "Нерезидент", "Статус").among(TaxStatus.values()));
    }

    @Bean
    PlainTable<TaxRates> taxRates() {
        return PlainTable.of(
                ImportKind.TAX_RATES,
                TaxRates.class,
                1,
                (lookup, fields) -> rates(fields),
                TaxRates::startsOn,
                required("startsOn", "01.01.2025", "Дата начала"),
                required("residentRate", "13", "Ставка резидента"),
                optional("higherFrom", "2 400 000", "Порог повышенной ставки"),
                optional("higherRate", "15", "Повышенная ставка"),
                required("foreignRate", "30", "Ставка нерезидента"),
                required("yearlyDeduction", "3 000 000", "Вычет за год владения"),
                optional("incomeNets", "да", "Доход по паям сальдируется").as(Heading.Input.FLAG));
    }

    @Bean
    PlainTable<Earlier> earlierTax() {
        return PlainTable.of(
                        ImportKind.EARLIER_TAX,
                        Earlier.class,
                        3,
                        TaxTables::earlier,
                        Earlier::date,
                        required("party", "И-001", "Лицо", "Владелец").as(Heading.Input.PARTY),
                        required("date", "15.03.2021", "Дата"),
                        required("pool", "Открытые и котируемые паи", "Налоговая база")
                                .among(Pool.values()),
                        required("proceeds", "500 000", "Выручка", "Доход"),
                        required("result", "100 000", "Результат"),
                        required("withheld", "13 000", "Удержанный налог", "НДФЛ"),
                        optional("number", "", "Номер", "Номер выплаты"))
                .keyedBy(Earlier::key)
                .guardedBy((fund, before, after) ->
                        FirstApproval.isGiven(fund) ? Optional.of(Text.of("tax.whySecondPerson")) : Optional.empty());
    }

    static int year(Fields fields) {
        return fields.whole("year", TaxStatuses.FIRST_YEAR, LAST_YEAR);
    }

    private static TaxStatuses.Row status(Lookup lookup, Fields fields) {
        int year = year(fields);
        fields.doubt(year <= lookup.today().getYear() + 1, "year", "tax.yearFarAhead", year);
        return new TaxStatuses.Row(lookup.party(fields, "party"), year, fields.choice("status", TaxStatus.values()));
    }

    private static TaxRates rates(Fields fields) {
        LocalDate start = fields.date("startsOn");
        fields.check(start.getDayOfYear() == 1, "startsOn", "tax.notNewYear");
        boolean higher = fields.has("higherFrom") || fields.has("higherRate");
        return new TaxRates(
                start,
                fields.percent("residentRate"),
                higher ? fields.money("higherFrom") : null,
                higher ? fields.percent("higherRate") : null,
                fields.percent("foreignRate"),
                fields.money("yearlyDeduction"),
                fields.flag("incomeNets"));
    }

    private static Earlier earlier(Lookup lookup, Fields fields) {
        LocalDate date = lookup.date(fields, "date");
        fields.check(
                !date.isAfter(lookup.fund().openingDate()),
                "date",
                "tax.afterOpening",
                lookup.fund().openingDate());
        Earlier earlier = new Earlier(
                lookup.party(fields, "party"),
                date,
                fields.choice("pool", Pool.values()),
                fields.money("proceeds"),
                new Money(fields.decimal("result", 2)),
                fields.money("withheld"),
                fields.has("number") ? fields.documentNumber("number") : null);
        boolean known = fields.isSound("proceeds");
        fields.doubt(!known || !earlier.proceeds().isLessThan(earlier.withheld()), "withheld", "tax.overProceeds");
        fields.doubt(!known || !earlier.proceeds().isLessThan(earlier.result()), "result", "tax.overProceeds");
        return earlier;
    }
}
