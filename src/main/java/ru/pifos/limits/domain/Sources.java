package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.limits.LimitStatus;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Price;
import ru.pifos.parties.Party;
import ru.pifos.reference.Composition;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.PartyProfile;
import ru.pifos.reference.Rating;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.ImportKind;

/** All that is known outside a fund's books on one day. What is not known is empty. */
public interface Sources {

    Fund fund();

    LocalDate day();

    WorkingDays calendar();

    /** The same sources as they stood on another day. */
    Sources on(LocalDate other);

    /** Names parties and instruments that may be asked about, so that they are read together. */
    void expect(Collection<String> parties, Collection<String> instruments);

    Party party(String code);

    Optional<PartyProfile> partyProfile(String code);

    Optional<Instrument> instrument(String code);

    Optional<InstrumentProfile> profile(String instrument);

    Optional<Bond> bond(String code);

    List<CorporateAction> actions(String instrument);

    /** The exchange's rows that are fresh enough to value it, latest first. */
    List<Price> prices(String instrument);

    Optional<BigDecimal> rate(String currency);

    List<Rating> ratings(String code);

    /** An index's compositions around the day. */
    NavigableMap<LocalDate, Composition> index(String code);

    Optional<Composition> fundComposition(String unit);

    Optional<Rows.IndexValue> indexValue(String index);

    Optional<Rows.InterestRate> interestRate(Rows.Benchmark benchmark);

    List<Rows.CurvePoint> curve();

    List<Rows.Affiliate> affiliates();

    boolean holdsUnits(String party);

    /** The rows of one of the fund's own plain tables. */
    <T extends Record> List<T> rows(ImportKind kind, Class<T> type);

    /** A day's unit value, its units, and what a split on it made of one unit. */
    record Point(LocalDate date, BigDecimal unitValue, BigDecimal units) {}

    /** The approved and earlier days since a date. */
    NavigableMap<LocalDate, Point> points(LocalDate from);

    /** The last approved NAV not after the day. */
    Optional<Money> lastNav();

    /** What the splits after one day and through another made of one unit. */
    BigDecimal splitBetween(LocalDate after, LocalDate through);

    /** How a share-of-days limit stood on this year's approved days. */
    Map<LocalDate, LimitStatus> daysCounted(String rule);

    default Rulebook rules() {
        return fund().rulesFrom(day());
    }

    default Money roubles(Money amount, String currency) {
        return amount.times(rate(currency)
                .orElseThrow(() -> Refusal.missing(
                        List.of(Reason.of("rates.missing", currency, day()).in("rates")))));
    }

    default boolean isFresh(Composition composition) {
        return !composition
                .date()
                .plusMonths(rules().limits().compositionMonths().value())
                .isBefore(day());
    }

    /** The index's composition in force, if it is fresh. */
    default Optional<Composition> members(String index) {
        return Optional.ofNullable(index(index).floorEntry(day()))
                .map(Map.Entry::getValue)
                .filter(this::isFresh);
    }

    default boolean isCentralCounterparty(String party) {
        return partyProfile(party).filter(PartyProfile::centralCounterparty).isPresent();
    }
}
