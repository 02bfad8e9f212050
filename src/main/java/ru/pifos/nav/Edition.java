package ru.pifos.nav;

import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/** Which version of an approved day is wanted. The two differ only for a day that was restated. */
public enum Edition implements Labelled {
    PUBLISHED,
    CORRECTED;

    /** From the parameter {@code as} of an address. */
    public static Edition of(Optional<String> typed) {
        return typed.filter(word -> !word.isEmpty())
                .map(word -> Stream.of(values())
                        .filter(edition -> edition.name().equalsIgnoreCase(word))
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid(Reason.of("field.notChoice", word, "published, corrected")
                                .in("as"))))
                .orElse(PUBLISHED);
    }
}
