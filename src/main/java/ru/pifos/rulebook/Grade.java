package ru.pifos.rulebook;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A credit rating's place on the ladder, whatever marks its agency adds.
 *
 * @param notch zero for AAA, and one more for each step down
 */
public record Grade(int notch) {
    private static final List<String> LADDER =
            List.of("AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C RD SD D".split(" "));
    private static final List<String> MOODYS =
            List.of("AAA AA1 AA2 AA3 A1 A2 A3 BAA1 BAA2 BAA3 BA1 BA2 BA3 B1 B2 B3 CAA1 CAA2 CAA3 CA".split(" "));

    /** Reads {@code A+}, {@code ruA+}, {@code A+(RU)}, {@code A+.ru}, {@code A+|ru|} or {@code A1}, also in Cyrillic look-alikes. */
    public static Optional<Grade> parse(String written) {
        String bare = written.toUpperCase(Locale.ROOT)
                .replaceAll("\\s|^RU|\\(RU\\)$|\\.RU$|\\|RU\\|$", "")
                .replaceAll("[\\p{Pd}−]", "-")
                .replace('А', 'A')
                .replace('В', 'B')
                .replace('С', 'C');
        return IntStream.of(LADDER.indexOf(bare), MOODYS.indexOf(bare))
                .filter(notch -> notch >= 0)
                .mapToObj(Grade::new)
                .findFirst();
    }

    @Override
    public String toString() {
        return LADDER.get(notch);
    }
}
