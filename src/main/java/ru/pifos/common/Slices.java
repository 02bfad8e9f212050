package ru.pifos.common;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Cuts a long run of rows into lists that fit in memory, so that bulk work runs the same code as one row does. */
public final class Slices {

    public static final int SIZE = 2000;

    private Slices() {}

    /** The source hands its rows to the consumer that it is given. No slice is empty. */
    public static <T> void forEach(Consumer<Consumer<T>> source, Consumer<List<T>> worker) {
        List<T> slice = new ArrayList<>();
        source.accept(row -> {
            slice.add(row);
            if (slice.size() == SIZE) {
                worker.accept(List.copyOf(slice));
                slice.clear();
            }
        });
        if (!slice.isEmpty()) {
            worker.accept(slice);
        }
    }
}
