package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.tables.SourceFile;

/** A table that the demo writes in order to import it like any user's file. */
public final class Csv {

    private final String name;
    private final int width;
    private final StringBuilder text = new StringBuilder();

    public Csv(String name, String header) {
        this.name = name;
        this.width = width(header);
        text.append(header).append('\n');
    }

    /** Cells that are not given at the row's end are empty. */
    public Csv row(Object... cells) {
        String row = Stream.of(cells)
                .map(cell -> cell instanceof BigDecimal number ? number.toPlainString() : cell.toString())
                .collect(Collectors.joining(";"));
        text.append(row).append(";".repeat(Math.max(0, width - width(row)))).append('\n');
        return this;
    }

    public SourceFile file() {
        return SourceFile.of(name + ".csv", text.toString());
    }

    private static int width(String line) {
        return line.split(";", -1).length;
    }
}
