package ru.pifos.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import ru.pifos.common.Reason;

/** Reads CSV and its kin as sheets: one for each separator that the text may have. */
final class DelimitedText {
    private static final Pattern MARKUP = Pattern.compile("(?i)<(\\?xml|!doctype|html|meta|table)");
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private DelimitedText() {}

    static List<Sheet> sheets(SourceFile file) {
        if (MARKUP.matcher(file.beginning()).lookingAt()) {
            throw SourceFile.unreadable(Reason.of("file.markup").at(1));
        }
        Encoded text = file.encoded();
        return SEPARATORS.stream()
                .map(separator -> {
                    SheetHead head = new SheetHead(SEPARATORS.size());
                    read(text, separator, true, head::take);
                    return new Sheet("", separator, head.lines(), reader -> readAll(text, separator, reader));
                })
                .toList();
    }

    private static void readAll(Encoded text, char separator, Consumer<Sheet.Line> reader) {
        read(text, separator, false, line -> {
            reader.accept(line);
            return true;
        });
    }

    /** Hands out lines while the reader wants more. A trial of a separator ends quietly where the text cannot be read with it. */
    private static void read(Encoded text, char separator, boolean trial, Predicate<Sheet.Line> reader) {
        int last = 0;
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(trial)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(4 * Encoded.LONGEST_LINE)
                .build(
                        CsvRecordHandler.of(limits ->
                                limits.maxFieldSize(Encoded.LONGEST_LINE).maxRecordSize(Encoded.LONGEST_LINE)),
                        text.lineReader())) {
            boolean wanted = true;
            for (Iterator<CsvRecord> rows = csv.iterator(); wanted && rows.hasNext(); ) {
                CsvRecord row = rows.next();
                last = (int) row.getStartingLineNumber();
                wanted = reader.test(new Sheet.Line(last, row.getFields()));
            }
        } catch (CsvParseException | IOException e) {
            if (!trial) {
                throw SourceFile.unreadable(Reason.of("file.badQuotes").at(last + 1));
            }
        }
    }
}
