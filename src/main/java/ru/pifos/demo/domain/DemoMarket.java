package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.market.InstrumentKind;
import ru.pifos.tables.SourceFile;

/** Invented instruments with seeded random prices and rates, and with coupons, a split and a dividend in the last two weeks. */
public final class DemoMarket {

    public record Paper(String code, InstrumentKind kind, String name, Cast.Member issuer, int firstPrice) {

        String board() {
            return switch (kind) {
                case BOND -> "TQCB";
                case FUND_UNIT -> "TQTF";
                case FUTURE, OPTION, MARGINED_OPTION -> "RFUD";
                default -> "TQBR";
            };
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
            paper(13, "DM04", InstrumentKind.BOND, "Демо Логистика 04", 100),
            paper(14, "DM05", InstrumentKind.BOND, "Демо Порт 05", 94),
            paper(15, "DMFU", InstrumentKind.FUTURE, "Демо Фьючерс", 9900),
            paper(16, "DMOP", InstrumentKind.OPTION, "Демо Опцион", 240),
            paper(17, "DMPD", InstrumentKind.SHARE, "Демо Палладий", 2700),
            paper(18, "DMAL", InstrumentKind.SHARE, "Демо Алмазы", 64),
            paper(19, "DMTS", InstrumentKind.SHARE, "Демо Связь", 415),
            paper(20, "DM06", InstrumentKind.BOND, "Демо Мебель 06", 100),
            paper(21, "DM07", InstrumentKind.BOND, "Демо Стекло 07", 99),
            paper(22, "DM08", InstrumentKind.BOND, "Демо Молоко 08", 98),
            paper(23, "DM09", InstrumentKind.BOND, "Демо Кабель 09", 100),
            paper(24, "DM10", InstrumentKind.BOND, "Демо Упаковка 10", 97),
            paper(25, "DM11", InstrumentKind.BOND, "Демо Фарма 11", 101),
            paper(26, "DM12", InstrumentKind.BOND, "Демо Такси 12", 99),
            new Paper(
                    "DMGOV",
                    InstrumentKind.BOND,
                    "Учебная гособлигация",
                    new Cast.Member(
                            "КАЗНА",
                            "FEDERAL_GOVERNMENT",
                            "Учебное казначейство",
                            Cast.company(200, "", "").inn(),
                            Cast.account("40702810", 200)),
                    100));

    /** The bond that the exchange does not quote. */
    static final String UNQUOTED = "DM05";

    static final String FEDERAL = "DMGOV";
    static final String FLOATER = "DM04";

    private static final String AMORTISING = "DM02";

    private static final String SPLITTING = "DMRT";
    private static final int PERIOD = 91;
    private static final int MULTIPLIER = 10;
    private static final BigDecimal DAILY_COUPON = new BigDecimal("0.44");

    /** Some bonds' nearest coupon, in days from the demo's last. The others' follow each other from a month on. */
    private static final Map<String, Integer> COUPONS =
            Map.of("DM01", -9, AMORTISING, -6, "DM03", 20, FLOATER, 40, UNQUOTED, 55);

    private final List<LocalDate> days;
    private final WorkingDays calendar;
    private final DemoPrices walks;

    public DemoMarket(DemoPeriod period) {
        this.days = period.marketDays();
        this.calendar = period.calendar();
        this.walks = new DemoPrices(days);
        PAPERS.forEach(paper -> {
            boolean bond = paper.kind() == InstrumentKind.BOND;
            walks.add(paper.code(), paper.firstPrice(), bond ? 5 : 100, bond ? 1000 : 7000);
        });
        walks.add("XAU", 9800, 110, 7000);
        walks.add("USD", 84, 30, 6000);
    }

    /** Roubles for one piece, contract, gram or dollar, a bond's coupon included. */
    public BigDecimal worth(String code, LocalDate day) {
        if (bonds().anyMatch(code::equals)) {
            return quote(code, day)
                    .multiply(BigDecimal.valueOf(face(code, day), 2))
                    .add(accrued(code, day));
        }
        boolean derivative = PAPERS.stream()
                .anyMatch(paper -> paper.code().equals(code) && paper.kind().isDerivative());
        return quote(code, day).multiply(BigDecimal.valueOf(derivative ? MULTIPLIER : 1));
    }

    public SourceFile instruments() {
        Csv table = new Csv("instruments", "code;kind;name;issuer;board;currency;multiplier;expires_on");
        PAPERS.forEach(paper -> table.row(
                paper.code(),
                paper.kind(),
                paper.name(),
                paper.issuer().code(),
                paper.board(),
                Money.ROUBLE,
                paper.kind().isDerivative() ? MULTIPLIER : "",
                paper.kind().isDerivative() ? back(0).plusMonths(2) : ""));
        return table.file();
    }

    public SourceFile prices() {
        Csv table = new Csv(
                "history",
                "BOARDID;TRADEDATE;SECID;LEGALCLOSEPRICE;WAPRICE;SETTLEPRICE;ACCINT;FACEVALUE;NUMTRADES;VALUE");
        for (LocalDate day : days) {
            PAPERS.stream().filter(paper -> !paper.code().equals(UNQUOTED)).forEach(paper -> {
                boolean bond = paper.kind() == InstrumentKind.BOND;
                BigDecimal price = quote(paper.code(), day);
                table.row(
                        paper.board(),
                        day,
                        paper.code(),
                        price,
                        price,
                        paper.kind().isDerivative() ? price : "",
                        bond ? accrued(paper.code(), day) : "",
                        bond ? face(paper.code(), day) : "",
                        400,
                        25_000_000);
            });
        }
        return table.file();
    }

    /** A share's day, priced 3% lower than at first. */
    public SourceFile correction(String code, LocalDate day) {
        BigDecimal price = quote(code, day).multiply(new BigDecimal("0.97")).setScale(2, RoundingMode.HALF_UP);
        return new Csv("history-corrected", "BOARDID;TRADEDATE;SECID;LEGALCLOSEPRICE;WAPRICE;NUMTRADES;VALUE")
                .row("TQBR", day, code, price, price, 400, 25_000_000)
                .file();
    }

    public SourceFile rates() {
        Csv table = new Csv("rates", "date;code;rate");
        days.forEach(day -> table.row(day, "XAU", quote("XAU", day)).row(day, "USD", quote("USD", day)));
        return table.file();
    }

    public SourceFile schedules() {
        Csv table = new Csv("schedules", "instrument;kind;date;starts_on;amount;currency;initial_face");
        for (String code : bonds().toList()) {
            LocalDate nearest = coupon(code);
            for (long period = -2L - days.size() / 60; period <= 4; period++) {
                LocalDate date = nearest.plusDays(period * PERIOD);
                table.row(
                        code,
                        "COUPON",
                        date,
                        date.minusDays(PERIOD),
                        code.equals(FLOATER) && period >= 0 ? "" : DAILY_COUPON.multiply(BigDecimal.valueOf(PERIOD)),
                        Money.ROUBLE,
                        1000);
            }
            table.row(code, "MATURITY", nearest.plusDays(4L * PERIOD), "", face(code, nearest), Money.ROUBLE, 1000);
        }
        return table.row(AMORTISING, "AMORTISATION", coupon(AMORTISING), "", 100, Money.ROUBLE, 1000)
                .row("DM03", "OFFER", coupon("DM03").plusDays(PERIOD), "", 100, Money.ROUBLE, 1000)
                .file();
    }

    public SourceFile actions() {
        return new Csv(
                        "corporate-actions",
                        "instrument;kind;date;amount;currency;old_count;new_count;target;cost_share")
                .row("DMAU", "DIVIDEND", back(4), "95.50", Money.ROUBLE, "", "", "", "")
                .row("DMAU", "DIVIDEND", back(4), "24.10", Money.ROUBLE, "", "", "", "")
                .row(SPLITTING, "SPLIT", back(7), "", "", 1, 10, "", "")
                .row("DMPD", "SPIN_OFF", ahead(75), "", "", 2, 1, "DMAL", "1.2")
                .file();
    }

    List<LocalDate> days() {
        return days;
    }

    /** So many working days before the last. */
    LocalDate back(int count) {
        return days.get(days.size() - 1 - count);
    }

    /** So many days after the last, or the first working day from then as far as the calendar tells. */
    LocalDate ahead(int count) {
        LocalDate day = back(0).plusDays(count);
        while (calendar.knows(day.getYear()) && !calendar.isWorking(day)) {
            day = day.plusDays(1);
        }
        return day;
    }

    BigDecimal quote(String code, LocalDate day) {
        BigDecimal walked = walks.of(code, day);
        return code.equals(SPLITTING) && !day.isBefore(back(7))
                ? walked.movePointLeft(1).setScale(2, RoundingMode.HALF_UP)
                : walked;
    }

    /** What a rouble in a share on one day is worth on another. */
    BigDecimal growth(String code, LocalDate from, LocalDate to) {
        return walks.of(code, to).divide(walks.of(code, from), MathContext.DECIMAL64);
    }

    private static Stream<String> bonds() {
        return PAPERS.stream()
                .filter(paper -> paper.kind() == InstrumentKind.BOND)
                .map(Paper::code);
    }

    private LocalDate coupon(String code) {
        return back(0).plusDays(COUPONS.getOrDefault(
                code, code.equals(FEDERAL) ? 30 : 6 * Integer.parseInt(code.substring(2))));
    }

    private int face(String code, LocalDate day) {
        return code.equals(AMORTISING) && !day.isBefore(coupon(code)) ? 900 : 1000;
    }

    private BigDecimal accrued(String code, LocalDate day) {
        return DAILY_COUPON.multiply(
                BigDecimal.valueOf(Math.floorMod(ChronoUnit.DAYS.between(coupon(code), day), PERIOD)));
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
