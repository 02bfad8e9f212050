package ru.pifos.tables;

import java.util.function.Consumer;

/** A file's rows, handed out one at a time so that a large file is never held as cells. It can be read again. */
public interface RowSource {
    void forEach(Consumer<Row> reader);
}
