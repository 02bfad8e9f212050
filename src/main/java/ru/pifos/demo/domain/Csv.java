package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.tables.SourceFile;

/** A table that the demo writes in order to import it like any user's file. */
public final class Csv {

    private final String name;
    private final StringBuilder text = new StringBuilder();

    public Csv(String name, String header) {
        this.name = name;
        text.append(header).append('\n');
    }

    public Csv row(Object... cells) {
        text.append(Stream.of(cells)
                .map(cell -> cell instanceof BigDecimal number ? number.toPlainString() : cell.toString())
                .collect(Collectors.joining(";", "", "\n")));
        return this;
    }

    public SourceFile file() {
        return SourceFile.of(name + ".csv", text.toString());
    }
}
