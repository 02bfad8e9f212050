package ru.pifos.tables;

import java.util.ArrayList;
import java.util.List;

/** Collects the first lines of a sheet, among which its header is sought. It takes fewer of lines that are very wide or long. */
final class SheetHead {
    /** The memory that the heads of one file share. */
    private static final long BYTES_OF_FILE = 32 << 20;

    private static final int BYTES_OF_CELL = 48;

    private final List<Sheet.Line> lines = new ArrayList<>();
    private long room;

    SheetHead(int sheetsOfFile) {
        room = BYTES_OF_FILE / sheetsOfFile;
    }

    /** Keeps a line, and says whether there is room for another. */
    boolean take(Sheet.Line line) {
        lines.add(line);
        for (String cell : line.cells()) {
            room -= cell.isEmpty() ? Integer.BYTES : BYTES_OF_CELL + (long) Character.BYTES * cell.length();
        }
        return room > 0 && lines.size() < Sheet.HEAD;
    }

    List<Sheet.Line> lines() {
        return lines;
    }
}
