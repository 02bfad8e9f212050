package ru.pifos.listing;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.listing.domain.Corridor;
import ru.pifos.listing.domain.Quoting;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.ListingRules;
import ru.pifos.rulebook.Rulebook;

/** Holds the authorised persons' deals and the market maker's days against the rules, and counts the days toward termination. */
@Service
@Transactional
public class Listing {

    private final JdbcClient jdbc;
    private final ProductionCalendar calendar;

    Listing(JdbcClient jdbc, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.calendar = calendar;
    }

    /** A stored row. */
    public record DealRow(long id, AuthorisedDeal deal) {}

    public record DayRow(long id, QuotingDay record) {}

    public record Deal(
            long id,
            @JsonUnwrapped AuthorisedDeal deal,
            Compliance status,
            @Nullable BigDecimal setPrice,
            @Nullable LocalDate dueOn,
            Working working) {}

    /**
     * A working day.
     *
     * @param row the id of its record, if it has one
     * @param run the days of a duty not met since the last day that is known to be in order, this one included
     */
    public record Day(
            LocalDate date,
            @Nullable Long row,
            @Nullable QuotingDay record,
            Compliance status,
            int run,
            Working working) {}

    public List<Deal> deals(Fund fund) {
        return deals(fund, fund.firstDay());
    }

    /** Through the last approved day or the last record, oldest first. A day with no record neither counts nor ends a run. */
    public List<Day> days(Fund fund) {
        return days(fund, fund.firstDay());
    }

    /** The day, within the last year, on which a run reached the length that terminates the fund. */
    public Optional<Day> lastOfFatalRun(Fund fund) {
        LocalDate from = fund.openDay().minusYears(1);
        return Optional.ofNullable(fund.rules().listing())
                .flatMap(rules -> days(fund, from).stream()
                        .filter(day -> day.run() == rules.daysToTermination().value())
                        .findFirst());
    }

    /** What the approver of the open day should know. It looks back a year. */
    public List<Text> notes(Fund fund) {
        ListingRules rules = fund.rules().listing();
        if (rules == null
                || fund.isOpening()
                || fund.terminationBy(fund.openDay()).isPresent()) {
            return List.of();
        }
        LocalDate from = fund.openDay().minusYears(1);
        List<Day> days = days(fund, from);
        List<Text> notes = new ArrayList<>();
        Rule<Integer> limit = rules.daysToTermination();
        days.stream()
                .reduce((earlier, later) -> later)
                .filter(last -> last.run() > 0)
                .map(last -> Text.of("listing.run", last.run(), limit.value(), limit.source()))
                .ifPresent(notes::add);
        Optional.of(days.stream()
                        .filter(day -> day.status() == Compliance.UNCHECKED && fund.isSealed(day.date()))
                        .count())
                .filter(count -> count > 0)
                .ifPresent(count -> notes.add(Text.of("listing.unchecked", count)));
        Optional.of(deals(fund, from).stream()
                        .filter(each -> each.status() == Compliance.OVERDUE
                                && each.deal().settledOn() == null)
                        .map(each -> each.deal().number())
                        .toList())
                .filter(overdue -> !overdue.isEmpty())
                .ifPresent(overdue -> notes.add(Text.of("listing.overdue", overdue)));
        return notes;
    }

    private List<Deal> deals(Fund fund, LocalDate from) {
        Corridor.Facts facts = new Corridor.Facts(
                byDay("select date, unit_value from published_point", fund, from.minusMonths(1)),
                byDay("select date, price from indicative_prices", fund, from),
                fund.openDay(),
                calendar.days());
        return rows("authorised_deals", DealRow.class, fund, from).stream()
                .flatMap(row -> {
                    Rulebook rules = fund.rulesFrom(row.deal().date());
                    return Stream.ofNullable(rules.listing())
                            .map(listing -> Corridor.of(rules, listing, row.deal(), facts))
                            .map(found -> new Deal(
                                    row.id(),
                                    row.deal(),
                                    found.status(),
                                    found.price(),
                                    found.dueOn(),
                                    found.working()));
                })
                .toList();
    }

    private List<Day> days(Fund fund, LocalDate since) {
        NavigableMap<LocalDate, DayRow> records = rows("market_making", DayRow.class, fund, since).stream()
                .collect(Collectors.toMap(row -> row.record().date(), row -> row, (one, other) -> one, TreeMap::new));
        Map<LocalDate, List<String>> outside = deals(fund, since).stream()
                .filter(each -> each.status() == Compliance.BREACHED)
                .collect(Collectors.groupingBy(
                        each -> each.deal().date(),
                        Collectors.mapping(each -> each.deal().number(), Collectors.toList())));
        TreeSet<LocalDate> bounds = new TreeSet<>(records.keySet());
        Optional.ofNullable(fund.sealedThrough())
                .ifPresent(last -> bounds.addAll(List.of(Collections.max(List.of(since, fund.openingDate())), last)));
        List<Day> days = new ArrayList<>();
        int run = 0;
        for (LocalDate date : bounds.isEmpty()
                ? List.<LocalDate>of()
                : bounds.first()
                        .datesUntil(bounds.last().plusDays(1))
                        .filter(calendar.days()::isWorking)
                        .toList()) {
            Rulebook rulebook = fund.rulesFrom(date);
            ListingRules rules = rulebook.listing();
            if (rules != null) {
                Optional<DayRow> row = Optional.ofNullable(records.get(date));
                Working.Builder working = rulebook.working(Text.of("listing.day", date), "listing.dayFormula");
                Compliance status = row.map(found -> Quoting.check(rules, found.record(), working))
                        .orElse(Compliance.UNCHECKED);
                if (outside.containsKey(date)) {
                    working.rule("listing.outside", outside.get(date), rules.band());
                    status = Compliance.BREACHED;
                }
                run = status == Compliance.OK ? 0 : status == Compliance.BREACHED ? run + 1 : run;
                working.step("column.run", run)
                        .rule(
                                "rule.listing.daysToTermination",
                                rules.daysToTermination().value(),
                                rules.daysToTermination());
                days.add(new Day(
                        date,
                        row.map(DayRow::id).orElse(null),
                        row.map(DayRow::record).orElse(null),
                        status,
                        run,
                        working.gives(status)));
            }
        }
        return days;
    }

    /** The id of the market maker's record of a day, if it has one. */
    public Optional<Long> recordOf(Fund fund, LocalDate day) {
        return jdbc.sql("select id from market_making where fund_id = ? and date = ?")
                .params(fund.id(), day)
                .query(Long.class)
                .optional();
    }

    private <T> List<T> rows(String table, Class<T> type, Fund fund, LocalDate from) {
        return jdbc.sql("select * from " + table + " where fund_id = ? and date between ? and ? order by date, id")
                .params(fund.id(), from, fund.openDay())
                .query(Records.of(type))
                .list();
    }

    private Map<LocalDate, BigDecimal> byDay(String query, Fund fund, LocalDate from) {
        return jdbc
                .sql(query + " where fund_id = ? and date >= ?")
                .params(fund.id(), from)
                .query((row, number) -> Map.entry(Sql.date(row, "date"), row.getBigDecimal(2)))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
