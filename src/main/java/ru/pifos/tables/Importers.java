package ru.pifos.tables;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.common.Refusal;

/** Every kind's importer. */
@Component
class Importers {
    private final Map<ImportKind, Importer> byKind = new EnumMap<>(ImportKind.class);

    Importers(List<Importer> importers, List<Importer.Family> families) {
        Stream.concat(importers.stream(), families.stream().flatMap(family -> family.members().stream()))
                .forEach(importer -> byKind.put(importer.kind(), importer));
    }

    /** What a file holds, and whose it is where it or its layout tells. */
    record Recognised(ImportKind kind, @Nullable String fund, int fit) {}

    Importer of(ImportKind kind) {
        return Objects.requireNonNull(byKind.get(kind));
    }

    List<Importer> all() {
        return List.copyOf(byKind.values());
    }

    /** A saved layout wins over a kind's own names that explain no more. */
    Optional<Recognised> recognise(SourceFile file, List<Layout> layouts) {
        return Stream.concat(
                        layouts.stream()
                                .map(layout -> new Recognised(
                                        layout.kind(), layout.fund(), fit(() -> Header.fit(file, layout)))),
                        byKind.values().stream()
                                .map(importer -> new Recognised(importer.kind(), null, fit(() -> importer.fit(file)))))
                .filter(each -> each.fit() > 0)
                .max(Comparator.comparingInt(Recognised::fit))
                .map(best ->
                        new Recognised(best.kind(), of(best.kind()).fundOf(file).orElse(best.fund()), best.fit()));
    }

    private static int fit(IntSupplier trial) {
        try {
            return trial.getAsInt();
        } catch (Refusal unreadable) {
            return 0;
        }
    }
}
