package ru.pifos.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Refusal;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.RulebookSize;
import ru.pifos.support.Excel;

/** Each format refuses, by name, what it could not read within the memory. */
class FormatLimitsTest {

    @Test
    void aLineHasAtMostAHundredThousandCharacters() {
        String longest = "я".repeat(100_000);

        assertThat(text("a\r\n" + longest + "\r\n").lines()).containsExactly("a", longest);
        assertThat(cause(() -> text("a\r\n" + longest + "я").lines())).isEqualTo("file.longLine at 2");
        assertThat(cause(() -> text("a;b\n" + longest + "я").sheets())).isEqualTo("file.longLine at 2");
    }

    @Test
    void aQuoteThatNeverClosesIsNotHeldToTheEnd() {
        Sheet sheet =
                text("a,b\n\"" + "c,d\n".repeat(200_000) + "\",e\n").sheets().get(0);

        assertThat(cause(() -> sheet.forEach(line -> {}))).isEqualTo("file.badQuotes at 2");
    }

    @Test
    void theHeadOfAVeryWideTableIsShorter() {
        Sheet sheet = text(("a,".repeat(2000) + "\n").repeat(200)).sheets().get(0);

        assertThat(sheet.head()).hasSizeBetween(50, 100);
    }

    @Test
    void noPartOfXmlIsEndless() {
        String endless = "x".repeat(1_100_000);

        for (String xml : List.of("<a b='%s'/>", "<a><!--%s--></a>", "<a><![CDATA[%s]]></a>")) {
            assertThat(cause(() -> XmlElement.parse(text(xml.formatted(endless)))))
                    .isEqualTo("file.longElement at 1");
        }
        String names = IntStream.range(0, 10_001).mapToObj(i -> "<n" + i + "/>").collect(Collectors.joining());
        assertThat(cause(() -> XmlElement.parse(text("<a>" + names + "</a>")))).isEqualTo("file.tooDeep at 1");
    }

    @Test
    void elementsThatAreHandedOutAreNotInTheTree() {
        List<String> seen = new ArrayList<>();

        XmlElement root = XmlElement.parse(
                text("<r><s><e>1</e><k/><e>2</e></s><e>other</e><s/><s><e>3</e></s></r>"),
                List.of("s", "e"),
                (element, parent) -> seen.add(parent + ":" + element.text()));

        assertThat(seen).containsExactly("0:1", "0:2", "2:3");
        assertThat(root.all("s", "e")).isEmpty();
        assertThat(root.all("s", "k")).hasSize(1);
        assertThat(root.textAt("e")).contains("other");
    }

    @Test
    void aWorkbooksRowsAndTextsHaveTheirLimits() {
        String shared = "<c t='s'><v>0</v></c>";

        assertThat(book(xlsx("<row r='1'>" + shared + "</row>", "да")).get(0).head())
                .containsExactly(new Sheet.Line(1, List.of("да")));
        assertThat(cause(() -> book(xlsx("<row r='7'>" + shared.repeat(4) + "</row>", letters(30_000)))))
                .isEqualTo("file.longRow at 7");
        assertThat(cause(() -> book(xlsx("<row r='1'/>", letters(1_100_000))))).isEqualTo("file.longElement at 1");
        assertThat(cause(() -> book(xlsx("<row r='1'><c r='ZZZZZZ1'><v>1</v></c></row>", ""))))
                .startsWith("file.tooManyColumns");
    }

    @Test
    void anOldWorkbookCountsEveryCellUpToARowsLast() {
        assertThat(book(Excel.xls(100, 255)).get(0).head()).hasSize(100);
        assertThat(cause(() -> book(Excel.xls(4000, 255)))).startsWith("file.largeXls");
    }

    @Test
    void anArchiveOfManyFilesIsNoWorkbook() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (int i = 0; i <= 10_000; i++) {
                zip.putNextEntry(new ZipEntry("f" + i));
            }
        }

        assertThat(cause(() -> book(out.toByteArray()))).startsWith("file.tooManyParts");
    }

    @Test
    void aRulebooksAliasesCountAsWhatTheyRepeat() {
        String doubling = IntStream.range(1, 24)
                .mapToObj(i -> "k%d: &k%d [*k%d, *k%d]\n".formatted(i, i, i - 1, i - 1))
                .collect(Collectors.joining("", "k0: &k0 x\n", ""));

        // Line n has 2^n - 1 values under its key, and the sum passes 50 000 in line 15.
        assertThat(cause(() -> Rulebook.parse(doubling, 1))).isEqualTo("rulebook.tooIntricate at 15");
        assertThat(cause(() -> Rulebook.parse("a: &a [*a]", 1))).isEqualTo("rulebook.tooIntricate at 1");
        assertThat(cause(() -> Rulebook.parse("[".repeat(40) + "]".repeat(40), 1)))
                .isEqualTo("rulebook.tooIntricate at 1");
        assertThat(cause(() -> RulebookSize.checkLength("я".repeat(524_289)))).startsWith("rulebook.tooLarge");
    }

    private static String letters(int count) {
        return new Random(1)
                .ints(count, 'a', 'z')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    private static byte[] xlsx(String row, String text) {
        return Excel.xlsx(Stream.of(row), Stream.of("<si><t>" + text + "</t></si>"));
    }

    private static List<Sheet> book(byte[] bytes) {
        try (SourceFile file = new SourceFile("book", bytes)) {
            return file.sheets();
        }
    }

    private static SourceFile text(String text) {
        return SourceFile.of("file", text);
    }

    private static String cause(ThrowingCallable reading) {
        var reason = catchThrowableOfType(Refusal.class, reading).reasons().get(0);
        return reason.text().value() + " at " + reason.row();
    }
}
