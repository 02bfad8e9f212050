package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import ru.pifos.common.Money;
import ru.pifos.market.InstrumentKind;
import ru.pifos.tables.SourceFile;

/** Invented instruments with seeded random prices and rates. */
public final class DemoMarket {

    public record Paper(String code, InstrumentKind kind, String name, Cast.Member issuer, int firstPrice) {

        String board() {
            return kind == InstrumentKind.BOND ? "TQCB" : kind == InstrumentKind.FUND_UNIT ? "TQTF" : "TQBR";
        }
    }

    public static final List<Paper> PAPERS = List.of(
            paper(1, "DMAU", InstrumentKind.SHARE, "Демо Золото", 14200),
            paper(2, "DMAG", InstrumentKind.SHARE, "Демо Серебро", 1650),
            paper(3, "DMPT", InstrumentKind.SHARE, "Демо Платина", 310),
            paper(4, "DMNG", InstrumentKind.SHARE, "Демо Нефтегаз", 540),
            paper(5, "DMBK", InstrumentKind.SHARE, "Демо Банк", 290),
            paper(6, "DMRT", InstrumentKind.SHARE, "Демо Ритейл", 5100),
            paper(7, "DMEN", InstrumentKind.SHARE, "Демо Энерго", 72),
            paper(8, "DMTC", InstrumentKind.DEPOSITARY_RECEIPT, "Демо Телеком", 830),
            paper(9, "DMGF", InstrumentKind.FUND_UNIT, "Демо Слитки", 18),
            paper(10, "DM01", InstrumentKind.BOND, "Демо Лизинг 01", 99),
            paper(11, "DM02", InstrumentKind.BOND, "Демо Стройка 02", 101),
            paper(12, "DM03", InstrumentKind.BOND, "Демо Агро 03", 98),
            paper(13, "DM04", InstrumentKind.BOND, "Демо Логистика 04", 100));

    private static final BigDecimal FACE = BigDecimal.valueOf(1000);
    private static final BigDecimal DAILY_COUPON = new BigDecimal("0.44");

    private final List<LocalDate> days;
    private final Map<String, Map<LocalDate, BigDecimal>> walks = new HashMap<>();

    public DemoMarket(List<LocalDate> days) {
        this.days = days;
        Random random = new Random(1);
        PAPERS.forEach(paper ->
                walk(paper.code(), paper.firstPrice(), paper.kind() == InstrumentKind.BOND ? 12 : 130, random));
        walk("XAU", 9800, 80, random);
        walk("USD", 84, 50, random);
    }

    /** The next value of a walk: up to so many hundredths of a percent either way, and slightly more often up. */
    public static BigDecimal step(BigDecimal value, int swing, Random random) {
        return value.multiply(BigDecimal.valueOf(10_000L + random.nextInt(2 * swing + swing / 8 + 1) - swing, 4))
                .setScale(2, RoundingMode.HALF_UP);
    }

    /** Roubles for one piece, gram or dollar, a bond's coupon included. */
    public BigDecimal worth(String code, LocalDate day) {
        boolean bond =
                PAPERS.stream().anyMatch(paper -> paper.code().equals(code) && paper.kind() == InstrumentKind.BOND);
        return bond ? quote(code, day).multiply(FACE).movePointLeft(2).add(accrued(day)) : quote(code, day);
    }

    public SourceFile instruments() {
        Csv table = new Csv("instruments", "code;kind;name;issuer;board;currency");
        PAPERS.forEach(paper -> table.row(
                paper.code(), paper.kind(), paper.name(), paper.issuer().code(), paper.board(), Money.ROUBLE));
        return table.file();
    }

    public SourceFile prices() {
        Csv table =
                new Csv("history", "BOARDID;TRADEDATE;SECID;LEGALCLOSEPRICE;WAPRICE;ACCINT;FACEVALUE;NUMTRADES;VALUE");
        for (LocalDate day : days) {
            for (Paper paper : PAPERS) {
                boolean bond = paper.kind() == InstrumentKind.BOND;
                table.row(
                        paper.board(),
                        day,
                        paper.code(),
                        quote(paper.code(), day),
                        quote(paper.code(), day),
                        bond ? accrued(day) : "",
                        bond ? FACE : "",
                        400,
                        25_000_000);
            }
        }
        return table.file();
    }

    public SourceFile rates() {
        Csv table = new Csv("rates", "date;code;rate");
        days.forEach(day -> table.row(day, "XAU", quote("XAU", day)).row(day, "USD", quote("USD", day)));
        return table.file();
    }

    private BigDecimal quote(String code, LocalDate day) {
        return Objects.requireNonNull(Objects.requireNonNull(walks.get(code)).get(day));
    }

    private BigDecimal accrued(LocalDate day) {
        return DAILY_COUPON.multiply(BigDecimal.valueOf(5 + ChronoUnit.DAYS.between(days.get(0), day)));
    }

    private void walk(String code, int first, int swing, Random random) {
        Map<LocalDate, BigDecimal> walk = new HashMap<>();
        BigDecimal value = BigDecimal.valueOf(first);
        for (LocalDate day : days) {
            value = step(value, swing, random);
            walk.put(day, value);
        }
        walks.put(code, walk);
    }

    private static Paper paper(int number, String code, InstrumentKind kind, String name, int firstPrice) {
        return new Paper(
                code,
                kind,
                name,
                Cast.company(100 + number, "Э-" + code, "ПАО «" + name.replaceFirst(" \\d+$", "") + "»"),
                firstPrice);
    }
}
