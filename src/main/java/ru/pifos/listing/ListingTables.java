package ru.pifos.listing;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.funds.PlainTable;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.TradeDraft;

/** Declares the tables that an exchange-traded fund keeps of its authorised persons and its market maker. */
@Configuration(proxyBeanMethods = false)
class ListingTables {

    private static final BigDecimal MINUTES_IN_DAY = BigDecimal.valueOf(24 * 60);

    @Bean
    PlainTable<AuthorisedDeal> authorisedDeals() {
        return PlainTable.of(
                ImportKind.AUTHORISED_DEALS,
                AuthorisedDeal.class,
                1,
                ListingTables::deal,
                AuthorisedDeal::date,
                required("number", "УЛ-1", "Номер"),
                required("date", "25.05.2021", "Дата"),
                required("party", "УЛ", "Уполномоченное лицо", "Лицо").as(Heading.Input.PARTY),
                required("side", "Покупка", "Операция", "Направление").among(TradeDraft.Side.values()),
                required("units", "100", "Количество паёв", "Паи"),
                required("price", "1 738,50", "Цена"),
                optional("tick", "0,5", "Шаг цены"),
                optional("deliveredOn", "", "Дата передачи"),
                optional("settledOn", "", "Дата расчётов"));
    }

    /** Each authorised person numbers its own deals, and may start again each year. */
    @Bean
    Numbering<AuthorisedDeal> authorisedDealNumbers() {
        return new Numbering<>(
                ImportKind.AUTHORISED_DEALS,
                AuthorisedDeal.class,
                AuthorisedDeal::party,
                (stored, deal) -> stored.party().equals(deal.party())
                        && stored.date().getYear() == deal.date().getYear());
    }

    @Bean
    PlainTable<QuotingDay> marketMaking() {
        return PlainTable.of(
                ImportKind.MARKET_MAKING,
                QuotingDay.class,
                1,
                ListingTables::day,
                QuotingDay::date,
                required("date", "25.05.2021", "Дата"),
                required("spread", "0,35", "Отклонение, %", "Отклонение", "Спред"),
                required("minutes", "480", "Минут котирования", "Минуты"),
                optional("sessionMinutes", "520", "Минут в сессии"),
                required("volume", "12 000 000", "Объём сделок", "Объём"));
    }

    private static AuthorisedDeal deal(Lookup lookup, Fields fields) {
        if (fields.has("settledOn")) {
            fields.pastDate("settledOn", lookup.today());
        }
        return new AuthorisedDeal(
                fields.documentNumber("number"),
                listedOn(lookup, fields),
                lookup.party(fields, "party"),
                fields.choice("side", TradeDraft.Side.values()),
                fields.units("units"),
                fields.positive("price", 8).stripTrailingZeros(),
                fields.has("tick") ? fields.positive("tick", 8).stripTrailingZeros() : null,
                fields.has("deliveredOn") ? lookup.pastDate(fields, "deliveredOn") : null,
                fields.endDate("settledOn", "date"));
    }

    private static QuotingDay day(Lookup lookup, Fields fields) {
        QuotingDay day = new QuotingDay(
                listedOn(lookup, fields),
                fields.percent("spread"),
                minutes(fields, "minutes"),
                fields.has("sessionMinutes") ? Integer.valueOf(minutes(fields, "sessionMinutes")) : null,
                fields.money("volume"));
        fields.check(
                day.sessionMinutes() == null || (day.sessionMinutes() > 0 && day.sessionMinutes() >= day.minutes()),
                "sessionMinutes",
                "listing.shortSession");
        return day;
    }

    private static LocalDate listedOn(Lookup lookup, Fields fields) {
        LocalDate date = lookup.pastDate(fields, "date");
        fields.check(lookup.fund().rulesFrom(date).listing() != null, "date", "listing.notListed");
        return date;
    }

    private static int minutes(Fields fields, String name) {
        BigDecimal minutes = fields.notNegative(name, 0);
        fields.check(minutes.compareTo(MINUTES_IN_DAY) <= 0, name, "field.tooLarge", minutes);
        return minutes.min(MINUTES_IN_DAY).intValue();
    }
}
