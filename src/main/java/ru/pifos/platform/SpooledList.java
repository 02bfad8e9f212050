package ru.pifos.platform;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Slices;

/** A list of any length that takes no memory: its items lie in a {@link Spool} as JSON, until the request ends. */
public final class SpooledList<T> {
    /** An item's place in the spool fits these bits of a number, and its day those above. */
    private static final int PLACE_BITS = 40;

    private final Class<T> type;
    private final SingletonSupplier<Spool> spool = SingletonSupplier.of(() -> Spool.closeAfterRequest(new Spool()));
    private int size;

    public SpooledList(Class<T> type) {
        this.type = type;
    }

    public static <T> SpooledList<T> of(Class<T> type, List<T> items) {
        SpooledList<T> list = new SpooledList<>(type);
        items.forEach(list::add);
        return list;
    }

    public void add(T item) {
        byte[] json = StoredJson.write(item).getBytes(StandardCharsets.UTF_8);
        try {
            DataOutputStream out = new DataOutputStream(spool.obtain());
            out.writeInt(json.length);
            out.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        size++;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The list must not be empty. */
    public T first() {
        return new Reading().at(0);
    }

    public void forEach(Consumer<T> reader) {
        Reading reading = new Reading();
        for (int i = 0; i < size; i++) {
            reader.accept(reading.at(reading.place));
        }
    }

    public void inSlices(Consumer<List<T>> worker) {
        Slices.forEach(this::forEach, worker);
    }

    /** Hands out slices of which none holds an earlier date than the one before. Within a slice, the items are in the list's order. */
    public void inSlicesByDate(Function<T, LocalDate> date, Consumer<List<T>> worker) {
        if (size <= Slices.SIZE) {
            inSlices(worker);
            return;
        }
        long[] order = new long[size];
        Reading reading = new Reading();
        for (int i = 0; i < size; i++) {
            long place = reading.place;
            order[i] = date.apply(reading.at(place)).toEpochDay() << PLACE_BITS | place;
        }
        Arrays.sort(order);
        for (int from = 0; from < size; from += Slices.SIZE) {
            Reading again = new Reading();
            List<T> slice = new ArrayList<>();
            LongStream places = Arrays.stream(order, from, Math.min(size, from + Slices.SIZE))
                    .map(each -> each & ((1L << PLACE_BITS) - 1));
            places.sorted().forEachOrdered(place -> slice.add(again.at(place)));
            worker.accept(slice);
        }
    }

    /** One pass over the spool, which only goes forward. */
    private final class Reading {
        private final SingletonSupplier<DataInputStream> in = SingletonSupplier.of(this::open);
        private long place;

        T at(long wanted) {
            try {
                DataInputStream items = in.obtain();
                items.skipNBytes(wanted - place);
                byte[] json = items.readNBytes(items.readInt());
                place = wanted + Integer.BYTES + json.length;
                return StoredJson.read(new String(json, StandardCharsets.UTF_8), type);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private DataInputStream open() {
            try {
                return new DataInputStream(spool.obtain().read());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
