package ru.pifos.trading;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Reason;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;

/**
 * Tells new trades from corrections. A trade is known by its account, date and number, since each broker numbers its own and some start
 * again. The books name it by a book number: its own if that is free, and otherwise with its date, as in {@code 17/2024-03-12}.
 */
@Component
class BookNumbers {

    /** A trade whose number and terms come again within so many days is taken for the same one under a corrected date. */
    private static final int TWIN_DAYS = 31;

    private final JdbcClient jdbc;

    BookNumbers(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** By book number, the stored trades that these may correct, and those that have the book numbers which they may ask for. */
    Map<String, TradeDraft> related(Fund fund, List<TradeDraft> given) {
        return jdbc
                .sql("""
                        select t.* from unnest(:numbers::text[], :dates::date[]) as given (number, date)
                        join trade t on t.fund_id = :fund and t.number = given.number and t.trade_date between given.date - :near and given.date + :near
                        union select * from trade where fund_id = :fund and key = any(:keys::text[])""")
                .param(
                        "numbers",
                        Sql.array(given.stream().map(TradeDraft::number).toList()))
                .param(
                        "dates",
                        Sql.array(given.stream().map(TradeDraft::tradeDate).toList()))
                .param("near", TWIN_DAYS)
                .param("fund", fund.id())
                .param(
                        "keys",
                        Sql.array(given.stream()
                                .flatMap(trade -> Stream.of(trade.number(), trade.bookNumber(), dated(trade)))
                                .distinct()
                                .toList()))
                .query(Records.of(TradeDraft.class))
                .list()
                .stream()
                .collect(Collectors.toMap(TradeDraft::bookNumber, trade -> trade));
    }

    /** The book numbers of those of these trades that are not posted yet. One with a counterparty is left out, since it may have an order or a claim. */
    Set<String> unbooked(Fund fund, List<TradeDraft> stored) {
        return jdbc.sql(
                        "select key from trade where fund_id = ? and key = any(?::text[]) and status = 'WAITING' and counterparty is null")
                .param(fund.id())
                .param(Sql.array(stored.stream().map(TradeDraft::bookNumber).toList()))
                .query((row, number) -> row.getString(1))
                .set();
    }

    /** Whether a file has a row for a stored trade. The file is read for this only if that is asked. */
    static Predicate<TradeDraft> listedIn(Consumer<Consumer<TradeDraft>> file) {
        SingletonSupplier<Fingerprints> listed = SingletonSupplier.of(() -> {
            Fingerprints identities = new Fingerprints();
            file.accept(trade -> identities.add(identity(trade)));
            return identities;
        });
        return trade -> listed.obtain().has(identity(trade));
    }

    /** Gives each row the book number of the trade that it corrects, or a free one. A row that is in doubt is a fault, and is left out. */
    static List<Parsed<TradeDraft>> give(
            ImportJob job,
            List<Parsed<TradeDraft>> rows,
            Map<String, TradeDraft> stored,
            Predicate<TradeDraft> inFile) {
        Map<List<Object>, String> keys = new HashMap<>();
        stored.forEach((key, trade) -> keys.put(identity(trade), key));
        Set<List<Object>> listed =
                rows.stream().map(row -> identity(row.value())).collect(Collectors.toSet());
        Map<List<Object>, List<TradeDraft>> unlisted = stored.values().stream()
                .filter(trade -> trade.quantity().signum() > 0 && !listed.contains(identity(trade)))
                .collect(Collectors.groupingBy(BookNumbers::terms));
        Set<String> taken = new HashSet<>(stored.keySet());
        List<Parsed<TradeDraft>> keyed = new ArrayList<>();
        for (Parsed<TradeDraft> row : rows) {
            TradeDraft trade = row.value();
            String known = keys.get(identity(trade));
            Optional<Reason> fault = trade.bookNumber().isEmpty()
                    ? twin(trade, known == null ? unlisted.getOrDefault(terms(trade), List.of()) : List.of(), inFile)
                    : misnamed(trade, stored.get(trade.bookNumber()), known);
            if (fault.isPresent()) {
                job.fault(row, fault.get());
            } else {
                String key = keys.computeIfAbsent(
                        identity(trade),
                        identity -> trade.bookNumber().isEmpty() ? free(trade, taken) : trade.bookNumber());
                keyed.add(new Parsed<>(row.row(), trade.bookedAs(key)));
            }
        }
        return keyed;
    }

    /** A correction keeps a trade's date, side and instrument. */
    static boolean isCorrectable(TradeDraft stored, TradeDraft trade) {
        return stored.tradeDate().equals(trade.tradeDate())
                && stored.side() == trade.side()
                && stored.instrument().equals(trade.instrument());
    }

    private static Optional<Reason> twin(TradeDraft trade, List<TradeDraft> alike, Predicate<TradeDraft> inFile) {
        return alike.stream()
                .filter(other -> Math.abs(ChronoUnit.DAYS.between(other.tradeDate(), trade.tradeDate())) <= TWIN_DAYS)
                .filter(inFile.negate())
                .findFirst()
                .map(other -> Reason.of("trade.sameTerms", trade.number(), other.tradeDate())
                        .in("tradeDate"));
    }

    /** A row gives a book number to correct the account of the trade that has it. */
    private static Optional<Reason> misnamed(TradeDraft trade, @Nullable TradeDraft named, @Nullable String known) {
        if (named == null || !named.number().equals(trade.number())) {
            return Optional.of(Reason.of("trade.notThatOne", trade.bookNumber(), trade.number())
                    .in("bookNumber"));
        }
        if (!isCorrectable(named, trade)) {
            return Optional.of(Reason.of("trade.cancelFirst", named.number(), named.tradeDate())
                    .in(named.tradeDate().equals(trade.tradeDate()) ? "bookNumber" : "tradeDate"));
        }
        return known == null || known.equals(trade.bookNumber())
                ? Optional.empty()
                : Optional.of(Reason.of("trade.accountHasIt", trade.number(), trade.tradeDate())
                        .in("account"));
    }

    private static String free(TradeDraft trade, Set<String> taken) {
        String key = trade.number();
        for (int next = 1; !taken.add(key); next++) {
            key = next == 1 ? dated(trade) : dated(trade) + "/" + next;
        }
        return key;
    }

    private static String dated(TradeDraft trade) {
        return trade.number() + "/" + trade.tradeDate();
    }

    private static List<Object> identity(TradeDraft trade) {
        return List.of(trade.account(), trade.number(), trade.tradeDate());
    }

    private static List<Object> terms(TradeDraft trade) {
        return List.of(
                trade.account(), trade.number(), trade.side(), trade.instrument(), trade.quantity(), trade.amount());
    }
}
