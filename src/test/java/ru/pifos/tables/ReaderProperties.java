package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Assertions;
import ru.pifos.access.Actor;
import ru.pifos.common.Refusal;
import ru.pifos.support.Books;
import ru.pifos.support.Camt;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Whatever is done to a good file, its reader gives a report or a refusal. It never crashes, and never hangs. */
class ReaderProperties {
    private static final TestFund FUND = TestFund.holding();
    private static final String SHARE = TestFund.instrument("SHARE", "RUB");
    private static final String BOND = TestFund.instrument("BOND", "RUB");
    private static final List<String> RATES =
            List.of("date", "code", "rate", "nominal", "24.05.2019", "MNT", "25,1", "1000");

    /** What readers trip over. */
    private static final List<String> NASTY = List.of(
            "",
            "\0",
            "\"",
            ";",
            "\n",
            "<",
            "&#0;",
            "]",
            "null",
            "{}",
            "-1",
            "0",
            "1e999999999",
            "1e-99",
            "9".repeat(30),
            "0000-00-00",
            "31.02.2021",
            "9999-12-31",
            "%",
            "\ud83d\ude00",
            "я".repeat(3000),
            "1" + ",000".repeat(3000));

    private static final List<Map.Entry<ImportKind, byte[]>> GOOD = good();

    /** Replaces so many bytes, or the word at that place. */
    record Damage(int place, int length, boolean word, byte[] with) {}

    @Provide
    Arbitrary<List<Damage>> damage() {
        return Combinators.combine(
                        Arbitraries.randomValue(random -> random.nextInt(1 << 20)),
                        Arbitraries.of(0, 1, 4, 40, 1 << 20),
                        Arbitraries.of(true, true, false),
                        Arbitraries.oneOf(
                                Arbitraries.of(NASTY).map(ReaderProperties::utf8),
                                Arbitraries.bytes().array(byte[].class).ofMaxSize(8)))
                .as(Damage::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3);
    }

    @Provide
    Arbitrary<Integer> files() {
        return Arbitraries.randomValue(random -> random.nextInt(GOOD.size()));
    }

    @Property(tries = 2500, seed = "20210524", shrinking = ShrinkingMode.OFF)
    void aDamagedFileIsReadOrRefused(@ForAll("files") int which, @ForAll("damage") List<Damage> damage)
            throws IOException {
        byte[] good = GOOD.get(which).getValue();
        read(
                GOOD.get(which).getKey(),
                good[0] == 'P' && damage.get(0).word() ? damagedInside(good, damage) : damaged(good, damage));
    }

    @Property(tries = 300, seed = "20210525", shrinking = ShrinkingMode.OFF)
    void soAreAnyBytesAsAnyKind(@ForAll ImportKind kind, @ForAll byte[] bytes) {
        read(kind, bytes);
    }

    @Property(tries = 1)
    void theGoodFilesAreRead() {
        GOOD.forEach(file -> assertThat(read(file.getKey(), file.getValue()))
                .as(file.getKey().path())
                .isTrue());
    }

    private static boolean read(ImportKind kind, byte[] bytes) {
        return Assertions.assertTimeoutPreemptively(
                Duration.ofMinutes(2),
                () -> Actor.operating("test-operator").perform(() -> {
                    try {
                        return Pifos.bean(Imports.class)
                                        .preview(
                                                new Imports.Target(kind, FUND.code, null),
                                                new SourceFile("file", bytes))
                                        .added()
                                > 0;
                    } catch (Refusal refusal) {
                        assertThat(refusal.reasons()).isNotEmpty();
                        return false;
                    }
                }));
    }

    private static byte[] damaged(byte[] good, List<Damage> damage) {
        StringBuilder file = new StringBuilder(new String(good, StandardCharsets.ISO_8859_1));
        for (Damage each : damage) {
            int start = each.place() % (file.length() + 1);
            String with = new String(each.with(), StandardCharsets.ISO_8859_1);
            Matcher word = Pattern.compile("(?<![\\w.-])[\\w.-]+").matcher(file);
            if (good[0] == (byte) 0xd0 && good[1] == (byte) 0xcf && each.word()) {
                // An old workbook is read by offsets, so most damage to it must move nothing.
                file.replace(start, start + Math.min(8, with.length()), with.substring(0, Math.min(8, with.length())));
            } else if (each.word() && word.find(start)) {
                file.replace(word.start(), word.end(), with);
            } else {
                file.replace(start, start + each.length(), with);
            }
        }
        return file.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** The ZIP stays sound, and one of its parts is damaged. */
    private static byte[] damagedInside(byte[] good, List<Damage> damage) throws IOException {
        String part = List.of("sheet1", "sheet1", "workbook", "sharedStrings", "styles", "Content_Types")
                .get(damage.get(0).place() % 6);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (var in = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                        .setByteArray(good)
                        .get();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            for (var entry : Collections.list(in.getEntries())) {
                byte[] content = in.getInputStream(entry).readAllBytes();
                zip.putNextEntry(new ZipEntry(entry.getName()));
                zip.write(entry.getName().contains(part) ? damaged(content, damage) : content);
            }
        }
        return out.toByteArray();
    }

    private static List<Map.Entry<ImportKind, byte[]>> good() {
        String cursor = "\"history.cursor\": {\"columns\": [\"INDEX\", \"TOTAL\"], \"data\": [[0, 9]]}";
        return List.of(
                Map.entry(
                        ImportKind.RATES,
                        Books.xls(
                                "Курсы",
                                RATES.subList(0, 4),
                                List.of(LocalDate.of(2019, 5, 24), "MNT", new BigDecimal("25.1"), BigDecimal.TEN))),
                Map.entry(ImportKind.RATES, xlsx()),
                text(
                        ImportKind.RATES,
                        "<ValCurs Date=\"24.05.2019\"><Valute><CharCode>MNT</CharCode><Nominal>1000</Nominal><Value>25,1</Value></Valute></ValCurs>"),
                text(
                        ImportKind.RATES,
                        "<Metall><Record Date=\"24.05.2019\" Code=\"3\"><Buy>1700,1</Buy></Record></Metall>"),
                text(
                        ImportKind.INTEREST_RATES,
                        "<KeyRate><KR><DT>2013-09-17T00:00:00+04:00</DT><Rate>5.50</Rate></KR></KeyRate>"),
                text(
                        ImportKind.PRICES,
                        "{\"history\": {\"columns\": [\"BOARDID\", \"TRADEDATE\", \"SECID\", \"CLOSE\"], \"data\": [[\"MAIN\", \"2021-05-24\", \""
                                + SHARE + "\", 1.5]]}, " + cursor + "}"),
                text(
                        ImportKind.PRICES,
                        "<document><data id=\"history\"><rows><row BOARDID=\"MAIN\" TRADEDATE=\"2021-05-24\" SECID=\""
                                + SHARE + "\" CLOSE=\"1.5\"/></rows></data></document>"),
                text(
                        ImportKind.PRICES,
                        "history\n\nBOARDID;TRADEDATE;SECID;CLOSE\nMAIN;24.05.2021;" + SHARE
                                + ";1,5\n\nhistory.cursor\n\nINDEX;TOTAL\n0;1\n"),
                text(
                        ImportKind.BOND_SCHEDULES,
                        "[{\"coupons\": [{\"secid\": \"" + BOND
                                + "\", \"coupondate\": \"2021-08-11\", \"startdate\": \"2021-02-10\", \"value\": 34.4, \"faceunit\": \"RUB\", \"facevalue\": 1000}]}]"),
                text(
                        ImportKind.CORPORATE_ACTIONS,
                        "[{\"dividends\": [{\"secid\": \"" + SHARE
                                + "\", \"registryclosedate\": \"2021-08-11\", \"value\": 18.7, \"currencyid\": \"RUB\"}]}]"),
                text(
                        ImportKind.INSTRUMENTS,
                        "[{\"securities\": [{\"secid\": \"FUZZ\", \"name\": \"A\", \"emitent_id\": 5, \"emitent_title\": \"B\", \"type\": \"common_share\", \"primary_boardid\": \"TQBR\"}]}]"),
                text(
                        ImportKind.CALENDAR,
                        "<calendar year=\"2034\"><days><day d=\"01.01\" t=\"1\" h=\"1\"/><day d=\"02.22\" t=\"2\"/></days></calendar>"),
                text(
                        ImportKind.BANK_STATEMENT,
                        Statement.transit()
                                .credit("1", "2021-05-25", "50000", TestFund.BORIS_INN, "P1")
                                .text()),
                text(
                        ImportKind.BANK_STATEMENT,
                        Camt.file(Camt.statement(
                                TestFund.TRANSIT,
                                "2021-05-25",
                                "0",
                                "5",
                                Camt.credit("2021-05-25", "5", Camt.payment("7", "5", TestFund.BORIS_INN, "P1"))))),
                text(
                        ImportKind.PARTIES,
                        "code;kind;name;inn;changed_on\nFUZZ;PERSON;\"A; B\";" + TestFund.BORIS_INN + ";2021-05-24\n"),
                text(
                        ImportKind.APPLICATIONS,
                        "number,kind,date,party,account,channel,units,time\n1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,1.5,10:30\n"),
                text(
                        ImportKind.TRADES,
                        "number\ttrade_date\tsettlement_date\tside\tinstrument\tquantity\tamount\tcommission\taccount\n1\t25.05.2021\t27.05.2021\tBUY\t"
                                + SHARE + "\t10\t1000,5\t1\tBROKER-1\n"));
    }

    private static byte[] xlsx() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Курсы");
            IntStream.range(0, 7).forEach(i -> sheet.value(i / 4, i % 4, RATES.get(i)));
            sheet.value(1, 3, BigDecimal.TEN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static Map.Entry<ImportKind, byte[]> text(ImportKind kind, String text) {
        return Map.entry(kind, utf8(text));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
