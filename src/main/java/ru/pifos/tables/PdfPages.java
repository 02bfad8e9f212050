package ru.pifos.tables;

import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import java.io.OutputStream;
import java.util.Optional;
import java.util.stream.IntStream;
import ru.pifos.common.Text;
import ru.pifos.platform.Wording;

/** Lays one paper out on pages, each with its number. */
final class PdfPages extends PdfPageEventHelper {
    private static final int BODY = 9;
    private static final int SMALL = 7;

    private final Paper paper;
    private final Wording wording;
    private final Document document;
    private final PdfTemplate pageCount;

    PdfPages(Paper paper, Wording wording, OutputStream out) {
        this.paper = paper;
        this.wording = wording;
        document = paper.isWide()
                ? new Document(PageSize.A4.rotate(), 36, 36, 45, 45)
                : new Document(PageSize.A4, 56, 40, 45, 50);
        PdfWriter writer = PdfWriter.getInstance(document, out);
        writer.setCloseStream(false);
        document.addTitle(wording.of(paper.title()));
        document.addCreator("Pifos");
        document.open();
        pageCount = writer.getDirectContent().createTemplate(36, 12);
        writer.setPageEvent(this);
    }

    void write() {
        Paragraph title = paragraph(paper.title(), 12, true, 0, 12);
        title.setAlignment(Element.ALIGN_CENTER);
        document.add(title);
        for (Paper.Part part : paper.parts()) {
            switch (part.kind()) {
                case HEADING -> document.add(paragraph(part.texts().get(0), 10, true, 8, 4));
                case WORDS -> document.add(paragraph(part.texts().get(0), BODY, false, 3, 5));
                case FACTS -> document.add(facts(part));
                case SIGNATURES -> document.add(signatures(part));
                case TABLE -> new PdfTable(document, wording, part).write();
            }
        }
        document.close();
    }

    @Override
    public void onEndPage(PdfWriter writer, Document ignored) {
        int right = Math.round(document.right()) - 20;
        int bottom = Math.round(document.bottom()) - 22;
        ColumnText.showTextAligned(
                writer.getDirectContent(),
                Element.ALIGN_RIGHT,
                PdfTable.phrase(writer.getPageNumber() + " /", SMALL, false),
                right,
                bottom,
                0);
        writer.getDirectContent().addTemplate(pageCount, right + 2, bottom - 2);
        Optional.ofNullable(paper.footer())
                .ifPresent(footer -> ColumnText.showTextAligned(
                        writer.getDirectContent(),
                        Element.ALIGN_LEFT,
                        PdfTable.phrase(wording.of(footer), SMALL, false),
                        document.left(),
                        bottom,
                        0));
    }

    @Override
    public void onCloseDocument(PdfWriter writer, Document ignored) {
        ColumnText.showTextAligned(
                pageCount,
                Element.ALIGN_LEFT,
                PdfTable.phrase(String.valueOf(writer.getPageNumber() - 1), SMALL, false),
                0,
                2,
                0);
    }

    private Paragraph paragraph(Text text, int size, boolean bold, int before, int after) {
        Paragraph paragraph = new Paragraph(PdfTable.phrase(wording.of(text), size, bold));
        paragraph.setLeading(size + 3);
        paragraph.setSpacingBefore(before);
        paragraph.setSpacingAfter(after);
        return paragraph;
    }

    private PdfPTable facts(Paper.Part part) {
        PdfPTable table = PdfTable.across(paper.isWide() ? 1 : 2, 3);
        part.rows().forEach(row -> row.forEach(cell -> table.addCell(PdfTable.cell(wording.of(cell), BODY, false))));
        return table;
    }

    private PdfPTable signatures(Paper.Part part) {
        int[] widths = IntStream.range(0, part.texts().size() * 2)
                .map(i -> i % 2 == 0 ? 7 : 1)
                .toArray();
        PdfPTable table = PdfTable.across(widths);
        table.setKeepTogether(true);
        table.getDefaultCell().setBorder(Rectangle.NO_BORDER);
        table.getDefaultCell().setMinimumHeight(34);
        IntStream.range(0, widths.length).forEach(i -> table.addCell(""));
        for (Text text : part.texts()) {
            PdfPCell line = PdfTable.cell(wording.of(text), SMALL, false);
            line.setBorder(Rectangle.TOP);
            table.addCell(line);
            table.addCell("");
        }
        return table;
    }
}
