package ru.pifos.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.XmlStreamReader;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.MulBlankRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.springframework.util.StreamUtils;
import ru.pifos.common.Reason;

/** Goes through a workbook once, keeping nothing, and refuses one that the libraries could not read within the memory. */
final class WorkbookLimits {
    private static final int UNPACKED_MEGABYTES = 2000;
    private static final int TIMES_PACKED = 200;
    private static final int MOST_PARTS = 10_000;
    private static final int ZIP_DIRECTORY_ENTRY = 0x504b0102;

    /** An XLSX file's rows are read as a stream, but each different text of its cells is held. */
    private static final int MOST_TEXTS = 3_000_000;

    private static final int MOST_CHARACTERS = 50_000_000;

    /** An XLS file is held whole. */
    private static final int XLS_MEGABYTES = 20;

    private static final int XLS_CELLS = 1_000_000;

    private long texts;
    private long characters;

    private WorkbookLimits() {}

    /** Unpacks every part, since the sizes that a ZIP states may be false. */
    static void checkXlsx(SourceFile file, Path copy) throws IOException {
        checkParts(file);
        WorkbookLimits limits = new WorkbookLimits();
        long left = Math.min((long) UNPACKED_MEGABYTES << 20, TIMES_PACKED * file.size() + (1 << 20));
        try (ZipFile zip = ZipFile.builder().setPath(copy).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (BoundedInputStream part = BoundedInputStream.builder()
                        .setInputStream(zip.getInputStream(entry))
                        .setMaxCount(left + 1)
                        .get()) {
                    if (entry.getSize() <= left) {
                        limits.scan(StreamUtils.nonClosing(part));
                        StreamUtils.drain(part);
                    }
                    left -= Math.max(entry.getSize(), part.getCount());
                }
                if (left < 0) {
                    throw SourceFile.unreadable(Reason.of("file.unpacksTooLarge", TIMES_PACKED, UNPACKED_MEGABYTES));
                }
            }
        }
    }

    /** A row takes the room of all its cells up to the last, filled or not. */
    static void checkXls(SourceFile file) throws IOException {
        if (file.size() > XLS_MEGABYTES << 20) {
            throw SourceFile.unreadable(Reason.of("file.largeXls", XLS_MEGABYTES, XLS_CELLS));
        }
        try (POIFSFileSystem parts = new POIFSFileSystem(file.read());
                InputStream book =
                        parts.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(parts.getRoot()))) {
            RecordFactoryInputStream records = new RecordFactoryInputStream(book, false);
            long cells = 0;
            int row = -1;
            int column = -1;
            for (var record = records.nextRecord(); record != null; record = records.nextRecord()) {
                if (record instanceof CellValueRecordInterface cell) {
                    cells += Math.max(1, cell.getColumn() - (cell.getRow() == row ? column : -1));
                    row = cell.getRow();
                    column = cell.getColumn();
                } else if (record instanceof MulBlankRecord blanks) {
                    cells += Math.max(
                            blanks.getNumColumns(), blanks.getLastColumn() - (blanks.getRow() == row ? column : -1));
                    row = blanks.getRow();
                    column = blanks.getLastColumn();
                } else {
                    cells += record instanceof RowRecord ? 2 : 1;
                }
                if (cells > XLS_CELLS) {
                    throw SourceFile.unreadable(Reason.of("file.largeXls", XLS_MEGABYTES, XLS_CELLS));
                }
            }
        }
    }

    /** A ZIP's whole directory is held as soon as it is opened, so its entries are counted in the bare bytes. */
    private static void checkParts(SourceFile file) throws IOException {
        InputStream in = file.read();
        byte[] some = new byte[StreamUtils.BUFFER_SIZE];
        int lastFour = 0;
        int parts = 0;
        for (int count = in.read(some); count >= 0; count = in.read(some)) {
            for (int i = 0; i < count; i++) {
                lastFour = lastFour << Byte.SIZE | Byte.toUnsignedInt(some[i]);
                if (lastFour == ZIP_DIRECTORY_ENTRY && ++parts > MOST_PARTS) {
                    throw SourceFile.unreadable(Reason.of("file.tooManyParts", MOST_PARTS));
                }
            }
        }
    }

    private void scan(InputStream part) throws IOException {
        try {
            XmlReader xml =
                    new XmlReader(XmlStreamReader.builder().setInputStream(part).get());
            boolean inText = false;
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    inText |= xml.getLocalName().equals("si");
                    weigh(xml);
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    inText &= !xml.getLocalName().equals("si");
                } else if (inText && xml.hasText()) {
                    characters += xml.getTextLength();
                }
                if (texts > MOST_TEXTS || characters > MOST_CHARACTERS) {
                    throw SourceFile.unreadable(Reason.of("file.tooManyTexts", MOST_TEXTS, MOST_CHARACTERS));
                }
            }
        } catch (XMLStreamException notXml) {
            // A picture, or a damaged part. The library refuses the latter if it needs it.
            return;
        }
    }

    /** Counts what the library holds: shared texts, the lists of sheets, parts and formats, and one row with all its columns. */
    private void weigh(XmlReader xml) {
        switch (xml.getLocalName()) {
            case "row" -> xml.limitAsWhole();
            case "c" -> {
                // Excel's last column is XFD.
                String address = Objects.toString(xml.getAttributeValue(null, "r"), "");
                if (address.length() > 3 && address.chars().limit(4).allMatch(sign -> sign > '9')) {
                    throw SourceFile.unreadable(Reason.of("file.tooManyColumns", Sheet.MOST_COLUMNS));
                }
            }
            case "si", "sheet", "Relationship", "numFmt", "xf" -> {
                xml.limitAsWhole();
                texts++;
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    texts++;
                    characters += xml.getAttributeValue(i).length();
                }
            }
            default -> {}
        }
    }
}
