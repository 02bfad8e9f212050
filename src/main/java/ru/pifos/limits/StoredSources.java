package ru.pifos.limits;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.limits.domain.DayCount;
import ru.pifos.limits.domain.Sources;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.market.MarketData;
import ru.pifos.market.Price;
import ru.pifos.market.Rate;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.reference.Composition;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.reference.PartyProfile;
import ru.pifos.reference.Rating;
import ru.pifos.reference.Reference;
import ru.pifos.reference.Rows;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.ImportKind;

/** Gives limits their sources from the database. Each thing is read once for one check. */
@Component
class StoredSources {
    private final JdbcClient jdbc;
    private final Parties parties;
    private final Instruments instruments;
    private final Issuers issuers;
    private final MarketData market;
    private final Reference reference;
    private final ProductionCalendar calendar;

    StoredSources(
            JdbcClient jdbc,
            Parties parties,
            Instruments instruments,
            Issuers issuers,
            MarketData market,
            Reference reference,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.parties = parties;
        this.instruments = instruments;
        this.issuers = issuers;
        this.market = market;
        this.reference = reference;
        this.calendar = calendar;
    }

    /** The codes are those of the instruments that will be asked about. */
    Sources of(Fund fund, LocalDate day, Collection<String> codes) {
        return of(fund, day, codes, Set.of());
    }

    /** For a check of one deal, which may look no further than the instruments and parties that it concerns. */
    Sources of(Fund fund, LocalDate day, Collection<String> codes, Set<String> concerned) {
        return new Undated(fund, codes, concerned).on(day);
    }

    private record Split(LocalDate date, BigDecimal factor) {}

    /** What is the same on every day. */
    private final class Undated {
        private final Fund fund;
        private final WorkingDays days = calendar.days();
        private final Set<String> codes;
        private final Set<String> names = new HashSet<>();
        private final Memo<Instrument> instrument;
        private final Set<String> concerned;
        private final Memo<Party> party;
        private final Memo<List<CorporateAction>> actions;
        private final Memo<Bond> bond;
        private final Map<LocalDate, Sources> dated = new HashMap<>();
        private final Map<Object, List<?>> lists = new HashMap<>();

        Undated(Fund fund, Collection<String> expected, Set<String> concerned) {
            this.fund = fund;
            this.concerned = concerned;
            this.party = new Memo<Party>(() -> names, parties::byCodes).startingWith(concerned);
            this.codes = new HashSet<>(expected);
            this.instrument = new Memo<>(() -> codes, wanted -> {
                Map<String, Instrument> found = instruments.byCodes(wanted);
                found.values().forEach(each -> names.add(each.issuer()));
                return found;
            });
            this.actions = new Memo<>(
                    () -> codes,
                    wanted -> issuers.actions(wanted).stream()
                            .collect(Collectors.groupingBy(CorporateAction::instrument)));
            this.bond = new Memo<>(
                    () -> codes,
                    wanted -> issuers.bonds(
                            wanted.stream()
                                    .flatMap(code -> instrument.get(code).stream())
                                    .toList(),
                            wanted.stream()
                                    .flatMap(code -> actions.get(code).orElse(List.of()).stream())
                                    .toList()));
            fund.accounts().forEach(account -> names.add(account.holder()));
        }

        Sources on(LocalDate day) {
            return dated.computeIfAbsent(day, key -> new Dated(this, day));
        }

        <T> List<T> once(Object key, Class<T> type, Supplier<List<T>> query) {
            return lists.computeIfAbsent(key, absent -> query.get()).stream()
                    .map(type::cast)
                    .toList();
        }
    }

    private final class Dated implements Sources {
        private final Undated all;
        private final LocalDate day;
        private final Memo<PartyProfile> partyProfile;
        private final Memo<InstrumentProfile> profile;
        private final Memo<List<Price>> prices;
        private final Memo<Rate> rate;
        private final Memo<List<Rating>> ratings;
        private final Memo<NavigableMap<LocalDate, Composition>> index;
        private final Memo<Composition> composition;
        private final Memo<Boolean> holder;

        Dated(Undated all, LocalDate day) {
            this.all = all;
            this.day = day;
            Rulebook rules = all.fund.rulesFrom(day);
            this.partyProfile = new Memo<PartyProfile>(() -> all.names, wanted -> reference.parties(wanted, day))
                    .startingWith(all.concerned);
            this.profile = new Memo<InstrumentProfile>(() -> all.codes, wanted -> reference.instruments(wanted, day))
                    .startingWith(all.concerned);
            this.prices = new Memo<>(
                    () -> all.codes,
                    wanted -> market.prices(
                            wanted, day.minusDays(rules.nav().priceMaxAgeDays().value()), day));
            this.holder = new Memo<Boolean>(() -> all.names, this::holders).startingWith(all.concerned);
            this.rate = new Memo<>(
                    () -> all.fund.accounts().stream()
                            .map(FundAccount::currency)
                            .toList(),
                    wanted -> market.rates(wanted, day));
            this.ratings = new Memo<>(
                    () -> Stream.concat(all.codes.stream(), all.names.stream()).toList(),
                    wanted -> reference.ratings(wanted, day));
            this.index = new Memo<>(rules.limits()::indexes, wanted -> {
                Map<String, NavigableMap<LocalDate, Composition>> found = reference.indexes(wanted, day);
                found.values()
                        .forEach(dates -> dates.values()
                                .forEach(members ->
                                        all.codes.addAll(members.weights().keySet())));
                return found;
            });
            this.composition = new Memo<>(() -> all.codes, wanted -> {
                Map<String, Composition> found = reference.funds(wanted, day);
                found.values().forEach(held -> all.names.addAll(held.weights().keySet()));
                return found;
            });
        }

        @Override
        public Fund fund() {
            return all.fund;
        }

        @Override
        public LocalDate day() {
            return day;
        }

        @Override
        public WorkingDays calendar() {
            return all.days;
        }

        @Override
        public Sources on(LocalDate other) {
            return all.on(other);
        }

        @Override
        public void expect(Collection<String> parties, Collection<String> instruments) {
            all.codes.addAll(instruments);
            all.names.addAll(parties);
        }

        @Override
        public Party party(String code) {
            return all.party.get(code).orElseThrow();
        }

        @Override
        public Optional<PartyProfile> partyProfile(String code) {
            return partyProfile.get(code);
        }

        @Override
        public Optional<Instrument> instrument(String code) {
            return all.instrument.get(code);
        }

        @Override
        public Optional<InstrumentProfile> profile(String instrument) {
            return profile.get(instrument);
        }

        @Override
        public Optional<Bond> bond(String code) {
            return all.bond.get(code);
        }

        @Override
        public List<CorporateAction> actions(String instrument) {
            return all.actions.get(instrument).orElse(List.of());
        }

        @Override
        public List<Price> prices(String instrument) {
            return prices.get(instrument).orElse(List.of());
        }

        @Override
        public Optional<BigDecimal> rate(String currency) {
            return currency.equals(Money.ROUBLE)
                    ? Optional.of(BigDecimal.ONE)
                    : rate.get(currency).map(Rate::rate);
        }

        @Override
        public List<Rating> ratings(String code) {
            return ratings.get(code).orElse(List.of());
        }

        @Override
        public NavigableMap<LocalDate, Composition> index(String code) {
            return index.get(code).orElseGet(TreeMap::new);
        }

        @Override
        public Optional<Composition> fundComposition(String unit) {
            return composition.get(unit);
        }

        @Override
        public Optional<Rows.IndexValue> indexValue(String code) {
            return all
                    .once(
                            List.of("index", code, day),
                            Rows.IndexValue.class,
                            () -> reference.indexValue(code, day).stream().toList())
                    .stream()
                    .findFirst();
        }

        @Override
        public Optional<Rows.InterestRate> interestRate(Rows.Benchmark benchmark) {
            return all
                    .once(
                            List.of(benchmark, day),
                            Rows.InterestRate.class,
                            () -> reference.rate(benchmark, day).stream().toList())
                    .stream()
                    .findFirst();
        }

        @Override
        public List<Rows.CurvePoint> curve() {
            return all.once(List.of("curve", day), Rows.CurvePoint.class, () -> reference.curve(day));
        }

        @Override
        public List<Rows.Affiliate> affiliates() {
            return all.once(
                    List.of("affiliates", day),
                    Rows.Affiliate.class,
                    () -> reference.affiliates(fund().manager(), day));
        }

        @Override
        public boolean holdsUnits(String party) {
            return holder.get(party).isPresent();
        }

        private Map<String, Boolean> holders(Collection<String> codes) {
            Map<String, Party> known = parties.byCodes(codes);
            Set<Long> holding = jdbc.sql("""
                    select a.party_id from register_entry e join unit_account a on a.id = e.account_id
                    where a.fund_id = ? and a.party_id = any(?::bigint[]) and e.date <= ? group by a.party_id having sum(direction * e.units) > 0""")
                    .param(fund().id())
                    .param(Sql.array(known.values().stream().map(Party::id).toList()))
                    .param(day)
                    .query((row, number) -> row.getLong(1))
                    .set();
            return known.entrySet().stream()
                    .filter(each -> holding.contains(each.getValue().id()))
                    .collect(Collectors.toMap(Map.Entry::getKey, each -> true));
        }

        @Override
        public <T extends Record> List<T> rows(ImportKind kind, Class<T> type) {
            return all.once(
                    kind,
                    type,
                    () -> jdbc.sql("select * from " + kind.name() + " where fund_id = ? order by id")
                            .param(fund().id())
                            .query(Records.of(type))
                            .list());
        }

        @Override
        public NavigableMap<LocalDate, Point> points(LocalDate from) {
            return all
                    .once(
                            List.of("points", from),
                            Point.class,
                            () -> jdbc.sql(
                                            "select date, unit_value, units from nav_point where fund_id = ? and date >= ?")
                                    .params(fund().id(), from)
                                    .query(Records.of(Point.class))
                                    .list())
                    .stream()
                    .collect(Collectors.toMap(Point::date, point -> point, (one, other) -> one, TreeMap::new));
        }

        @Override
        public Optional<Money> lastNav() {
            return jdbc.sql("select nav from nav_point where fund_id = ? and date <= ? order by date desc limit 1")
                    .params(fund().id(), day)
                    .query(BigDecimal.class)
                    .optional()
                    .map(Money::new);
        }

        @Override
        public BigDecimal splitBetween(LocalDate after, LocalDate through) {
            return all
                    .once(
                            "splits",
                            Split.class,
                            () -> jdbc.sql("select * from fund_split where fund_id = ?")
                                    .param(fund().id())
                                    .query((row, number) ->
                                            new Split(Sql.date(row, "date"), row.getBigDecimal("split")))
                                    .list())
                    .stream()
                    .filter(split ->
                            split.date().isAfter(after) && !split.date().isAfter(through))
                    .map(Split::factor)
                    .reduce(BigDecimal.ONE, BigDecimal::multiply);
        }

        @Override
        public Map<LocalDate, LimitStatus> daysCounted(String rule) {
            return all
                    .once(
                            List.of("days", rule, day),
                            Limits.Counted.class,
                            () -> jdbc.sql(
                                            "select date, status from limit_result where fund_id = ? and rule = ? and subject = ? and date >= ? and date < ?")
                                    .params(fund().id(), rule, DayCount.DAY, day.withDayOfYear(1), day)
                                    .query(Records.of(Limits.Counted.class))
                                    .list())
                    .stream()
                    .collect(Collectors.toMap(Limits.Counted::date, Limits.Counted::status));
        }
    }
}
