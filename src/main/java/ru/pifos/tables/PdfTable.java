package ru.pifos.tables;

import com.lowagie.text.Chunk;
import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Wording;

/** A paper's table of any length. Its first rows and its totals set the columns' widths, and no more than those are held in memory. */
final class PdfTable {
    private static final int HELD = 300;
    private static final int LARGEST = 8;
    private static final int SMALLEST = 5;
    private static final int PADDING = 4;

    /** A font measures its words in thousandths of its size. */
    private static final int EM = 1000;

    private static final BaseFont PLAIN = font("DejaVuSans.ttf");
    private static final BaseFont BOLD = font("DejaVuSans-Bold.ttf");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cntrl}&&[^\\n]]");

    private final Document document;
    private final Wording wording;
    private final Paper.Part part;
    private final List<Paper.Line> held = new ArrayList<>();
    private final boolean[] figures;
    private int size = LARGEST;
    private @Nullable PdfPTable table;

    PdfTable(Document document, Wording wording, Paper.Part part) {
        this.document = document;
        this.wording = wording;
        this.part = part;
        this.figures = new boolean[part.texts().size()];
    }

    /** It breaks only at spaces, so that a number such as ОС-1 stays whole. */
    static Phrase phrase(String words, int size, boolean bold) {
        Chunk chunk = new Chunk(UNPRINTABLE.matcher(words).replaceAll(" "), new Font(bold ? BOLD : PLAIN, size));
        return new Phrase(chunk.setSplitCharacter((start, current, end, letters, chunks) -> letters[current] == ' '));
    }

    static PdfPCell cell(String words, int size, boolean bold) {
        PdfPCell cell = new PdfPCell(phrase(words, size, bold));
        cell.setLeading(size + 2, 0);
        cell.setPadding(PADDING);
        cell.setPaddingTop(1);
        cell.setPaddingBottom(PADDING);
        cell.setBorder(Rectangle.BOTTOM);

        cell.setBorderColor(Color.GRAY);
        return cell;
    }

    static PdfPTable across(int... widths) {
        PdfPTable table = new PdfPTable(widths.length);
        table.setWidths(widths);
        table.setWidthPercentage(100);
        table.setSpacingAfter(6);
        return table;
    }

    void write() {
        part.rows().forEach(row -> held.add(new Paper.Line(row, false)));
        part.more().forEach(line -> {
            held.add(line);
            if (held.size() >= HELD) {
                flush(false);
            }
        });
        flush(true);
    }

    private void flush(boolean last) {
        PdfPTable open = table == null ? start() : table;
        table = open;
        if (last && !part.totals().isEmpty()) {
            held.add(new Paper.Line(part.totals(), true));
        }
        // A table with nothing but its heading is not printed at all.
        if (held.isEmpty() && open.size() == 1 && open.isComplete()) {
            open.setHeaderRows(0);
        }
        held.forEach(line -> add(open, line, Color.WHITE));
        held.clear();
        open.setComplete(last);
        document.add(open);
    }

    private PdfPTable start() {
        List<Paper.Line> sample = Stream.concat(
                        held.stream(),
                        Stream.of(new Paper.Line(part.totals(), true))
                                .filter(line -> !line.cells().isEmpty()))
                .toList();
        int[] least = new int[figures.length];
        int[] wanted = new int[figures.length];
        for (int i = 0; i < figures.length; i++) {
            least[i] = Math.max(2 * EM, longestWord(wording.of(part.texts().get(i)), BOLD));
            for (Paper.Line line : sample) {
                String words = wording.of(line.cells().get(i));
                BaseFont font = line.strong() ? BOLD : PLAIN;
                figures[i] |= line.cells().get(i).isFigure();
                least[i] = Math.max(least[i], Math.min(16 * EM, longestWord(words, font)));
                wanted[i] = Math.max(wanted[i], Math.min(45 * EM, font.getWidth(words)));
            }
            wanted[i] = Math.max(EM, wanted[i] - least[i]);
        }
        int room = (Math.round(document.right() - document.left()) - 2 * PADDING * figures.length) * EM;
        int allLeast = IntStream.of(least).sum();
        int allWanted = IntStream.of(wanted).sum();
        // What would wrap gets at least a sixth of the room that it wants.
        size = Math.max(SMALLEST, Math.min(LARGEST, room / (allLeast + allWanted / 6)));
        long spare = Math.max(0, room - allLeast * size);
        int[] widths = IntStream.range(0, figures.length)
                .map(i -> 2 * PADDING * EM + least[i] * size + (int) (spare * wanted[i] / allWanted))
                .toArray();
        PdfPTable made = across(widths);
        made.setHeaderRows(1);
        add(made, new Paper.Line(part.texts(), true), new Color(0xeeeeee));
        return made;
    }

    private void add(PdfPTable to, Paper.Line line, Color background) {
        for (int i = 0; i < figures.length; i++) {
            PdfPCell cell = cell(wording.of(line.cells().get(i)), size, line.strong());
            cell.setHorizontalAlignment(
                    figures[i] || line.cells().get(i).isFigure() ? Element.ALIGN_RIGHT : Element.ALIGN_LEFT);
            cell.setBackgroundColor(background);
            to.addCell(cell);
        }
    }

    /** With a little to spare. */
    private static int longestWord(String words, BaseFont font) {
        return Stream.of(words.split(" ", -1)).mapToInt(font::getWidth).max().orElse(0) + EM / 4;
    }

    private static BaseFont font(String file) {
        try (InputStream in = Objects.requireNonNull(
                PdfTable.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + file))) {
            return BaseFont.createFont(file, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, false, in.readAllBytes(), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
