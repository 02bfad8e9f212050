package ru.pifos.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What has been measured, by name. Each is written down at once, so that a part can be run again by itself. */
final class Figures {

    private final Path file;
    private final Map<String, Long> values = new TreeMap<>();

    Figures(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file)) {
            Files.readAllLines(file).stream()
                    .map(line -> line.split("\t"))
                    .forEach(parts -> values.put(parts[0], Long.valueOf(parts[1])));
        }
    }

    static long millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1_000_000;
    }

    static long percentile(Collection<Long> times, int percent) {
        return times.stream().sorted().toList().get((times.size() * percent + 99) / 100 - 1);
    }

    synchronized void put(String name, long value) {
        values.put(name, value);
        System.out.println(name + ": " + value);
        try {
            Files.write(
                    file,
                    values.entrySet().stream()
                            .map(each -> each.getKey() + "\t" + each.getValue())
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rest of each name that starts so. */
    synchronized List<String> after(String start) {
        return values.keySet().stream()
                .filter(name -> name.startsWith(start))
                .map(name -> name.substring(start.length()))
                .toList();
    }

    synchronized Optional<Long> get(String name) {
        return Optional.ofNullable(values.get(name));
    }
}
