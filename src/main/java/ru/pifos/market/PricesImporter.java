package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Slices;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.PriceField;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Iss;
import ru.pifos.tables.Repeats;
import ru.pifos.tables.Row;
import ru.pifos.tables.RowSource;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** Moscow Exchange history, in any of its layouts. Rows of unknown instruments are passed over. */
@Component
class PricesImporter implements Importer {

    private final MarketData market;
    private final Instruments instruments;

    PricesImporter(MarketData market, Instruments instruments) {
        this.market = market;
        this.instruments = instruments;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.PRICES;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("TRADEDATE", "24.05.2021", "Дата торгов", "Дата"),
                Heading.required("SECID", "DEMO", "Код бумаги"),
                Heading.required("BOARDID", "TQBR", "Режим торгов"),
                Heading.optional("LEGALCLOSEPRICE", "101,5", "Цена закрытия"),
                Heading.optional("WAPRICE", "101,42", "Средневзвешенная цена"),
                Heading.optional("CLOSE", "", "Последняя сделка"),
                Heading.optional("MARKETPRICE2", "", "Рыночная цена 2"),
                Heading.optional("MARKETPRICE3", "", "Рыночная цена 3"),
                Heading.optional("ACCINT", "12,34", "НКД"),
                Heading.optional("COUPONVALUE", "", "Купон"),
                Heading.optional("COUPONPERCENT", "", "Ставка купона"),
                Heading.optional("SETTLEPRICE", "", "Расчётная цена"),
                Heading.optional("FACEVALUE", "1000", "Номинал"),
                Heading.optional("FACEUNIT", "RUB", "Валюта номинала"),
                Heading.optional("CURRENCYID", "RUB", "Валюта расчётов"),
                Heading.optional("NUMTRADES", "", "Число сделок"),
                Heading.optional("VALUE", "", "Оборот"),
                Heading.optional("TRADINGSESSION", "", "Сессия"),
                Heading.optional("TRADE_SESSION_DATE", "", "Торговый день"));
    }

    @Override
    public int fit(SourceFile file) {
        // Only an index has a divisor.
        if (file.beginning().contains("DIVISOR")) {
            return 0;
        }
        return Iss.mentions(file, "history(Entity)?|PREVDATE") ? CERTAIN : Importer.super.fit(file);
    }

    @Override
    public void load(ImportJob job) {
        Repeats<Price> repeats = new Repeats<>(job, "SECID", Price::key);
        Map<String, Price> latest = new TreeMap<>();
        job.parse(wanted(job), PricesImporter::read, slice -> {
            List<ImportJob.Parsed<Price>> rows = repeats.drop(slice);
            if (job.isSound()) {
                store(job, rows);
            }
            rows.stream()
                    .map(ImportJob.Parsed::value)
                    .filter(Price::isPriced)
                    .forEach(row -> latest.merge(
                            row.instrument(), row, BinaryOperator.maxBy(Comparator.comparing(Price::date))));
        });
        job.stopOnFaults();
        pointOutOtherBoards(job, latest);
    }

    private void store(ImportJob job, List<ImportJob.Parsed<Price>> rows) {
        Map<List<Object>, Price> stored =
                market.storedPrices(rows.stream().map(ImportJob.Parsed::value).toList());
        List<Price> fresh = new ArrayList<>();
        for (var row : rows) {
            Price before = stored.get(row.value().key());
            if (before == null) {
                job.added(row, row.value().key());
                fresh.add(row.value());
                job.wrote(null, row.value());
                continue;
            }
            Price after = row.value().over(before);
            Changes changes = new Changes()
                    .of("currency", before.currency(), after.currency())
                    .of("face_currency", before.faceCurrency(), after.faceCurrency());
            after.figures()
                    .forEach((figure, value) ->
                            changes.of(figure.column(), before.figures().get(figure), value));
            job.met(row, after.key(), changes);
            if (!changes.isEmpty()) {
                fresh.add(after);
                job.wrote(before, after);
            }
        }
        fresh.forEach(price -> job.bearsOn(price.date(), price.instrument()));
        market.storePrices(fresh);
    }

    /** Tells of each instrument whose latest prices in the file are on other boards alone. The exchange may have moved it. */
    private void pointOutOtherBoards(ImportJob job, Map<String, Price> latest) {
        Map<String, Instrument> known = instruments.byCodes(latest.keySet());
        latest.values()
                .removeIf(row -> row.board()
                        .equals(Objects.requireNonNull(known.get(row.instrument()))
                                .boardOn(row.date())));
        market
                .pricesOn(latest.values().stream()
                        .map(row -> Map.entry(row.instrument(), row.date()))
                        .toList())
                .stream()
                .filter(Price::isPriced)
                .forEach(own -> latest.remove(own.instrument()));
        latest.forEach((code, row) -> job.warn(row.onOtherBoard(Objects.requireNonNull(known.get(code)))));
    }

    @Override
    public void undo(@Nullable String fund, Undo undo) {
        undo.parts().forEach(part -> takeBack(part.changes(Price.class)));
    }

    private void takeBack(List<Undo.Change<Price>> changes) {
        Undo.requireUnchanged(
                changes,
                Price::key,
                market.storedPrices(changes.stream().map(Undo.Change::row).toList()));
        market.removePrices(Undo.added(changes));
        market.storePrices(Undo.former(changes));
    }

    /** A list of a board's securities has the day before's prices. */
    private static List<Row> fromReply(ImportJob job) {
        Iss reply = Iss.read(job.file());
        if (reply.has("history") || !reply.has("marketdata")) {
            return reply.require("history").rows(job, "history");
        }
        job.warn(Text.of("prices.previousDay"));
        return reply
                .require("securities")
                .rows(job, "securities", row -> {
                    Map<String, String> cells = new HashMap<>();
                    Map.of(
                                    "SECID",
                                    "SECID",
                                    "BOARDID",
                                    "BOARDID",
                                    "CURRENCYID",
                                    "CURRENCYID",
                                    "PREVDATE",
                                    "TRADEDATE",
                                    "PREVLEGALCLOSEPRICE",
                                    "LEGALCLOSEPRICE",
                                    "PREVWAPRICE",
                                    "WAPRICE")
                            .forEach((theirs, ours) ->
                                    Optional.ofNullable(row.get(theirs)).ifPresent(value -> cells.put(ours, value)));
                    return cells;
                })
                .stream()
                .filter(row -> !"0000-00-00".equals(row.raw("TRADEDATE")))
                .toList();
    }

    /** The rows that are not passed over. */
    private RowSource wanted(ImportJob job) {
        RowSource rows = Iss.isOne(job.file()) ? fromReply(job)::forEach : job.table(headings());
        AtomicBoolean first = new AtomicBoolean(true);
        return reader -> Slices.<Row>forEach(rows::forEach, slice -> {
            Row row = slice.get(0);
            if (first.getAndSet(false)
                    && row.raw(Price.Figure.SETTLEPRICE.name()) == null
                    && Stream.of(PriceField.values()).allMatch(field -> row.raw(field.name()) == null)) {
                throw SourceFile.unreadable(Reason.of("prices.noPriceColumn").in("LEGALCLOSEPRICE"));
            }
            wanted(job, slice).forEach(reader);
        });
    }

    private List<Row> wanted(ImportJob job, List<Row> rows) {
        Set<String> known = instruments
                .byCodes(rows.stream().map(PricesImporter::code).collect(Collectors.toSet()))
                .keySet();
        List<Row> wanted = new ArrayList<>();
        rows.forEach(row -> {
            if (row.has("SECID") && !known.contains(code(row))) {
                job.skipped(new ImportJob.Parsed<>(row.line(), row), code(row), Text.of("prices.unknownInstrument"));
            } else if (isWeekendSession(row)) {
                job.skipped(new ImportJob.Parsed<>(row.line(), row), code(row), Text.of("prices.weekendSession"));
            } else if (isPartOfDay(row)) {
                job.skipped(new ImportJob.Parsed<>(row.line(), row), code(row), Text.of("prices.oneSession"));
            } else {
                wanted.add(row);
            }
        });
        return wanted;
    }

    /** Sessions 0 and 2 are the morning and the evening alone. 1 is the main session and 3 the whole day. */
    private static boolean isPartOfDay(Row row) {
        return Objects.requireNonNullElse(row.optionalText("TRADINGSESSION"), "")
                .matches("[02]([.,]0)?");
    }

    /** The weekend's session is number 5. Its rows bear a day off, and name the trading day to which they belong. */
    private boolean isWeekendSession(Row row) {
        Optional<LocalDate> day = date(row, "TRADEDATE");
        return Objects.requireNonNullElse(row.optionalText("TRADINGSESSION"), "")
                        .matches("5([.,]0)?")
                || day.filter(traded -> !market.isTradingDay(traded)
                                || date(row, "TRADE_SESSION_DATE")
                                        .filter(traded::isBefore)
                                        .isPresent())
                        .isPresent();
    }

    private static Optional<LocalDate> date(Row row, String name) {
        return Optional.ofNullable(row.optionalText(name)).flatMap(Spelling::date);
    }

    private static String code(Row row) {
        return Objects.requireNonNullElse(row.optionalText("SECID"), "");
    }

    private static Price read(Fields fields) {
        Map<Price.Figure, BigDecimal> figures = new EnumMap<>(Price.Figure.class);
        for (Price.Figure figure : Price.Figure.values()) {
            if (fields.has(figure.name())) {
                BigDecimal value = fields.decimal(figure.name(), 20);
                fields.check(value.signum() >= 0, figure.name(), "field.negative");
                figures.put(figure, value.stripTrailingZeros());
            }
        }
        return new Price(
                fields.code("SECID"),
                fields.code("BOARDID").toUpperCase(Locale.ROOT),
                fields.date("TRADEDATE"),
                figures,
                fields.has("CURRENCYID") ? fields.currency("CURRENCYID") : null,
                fields.has("FACEUNIT") ? fields.currency("FACEUNIT") : null);
    }
}
