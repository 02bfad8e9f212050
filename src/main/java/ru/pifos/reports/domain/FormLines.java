package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Resources;
import ru.pifos.common.Text;

/**
 * The lines of one of the Bank of Russia's forms, read from its file under {@code forms}. An amount is described by tags, and goes to the
 * line that names the most of them and no other.
 */
public record FormLines(List<Line> lines) {

    /**
     * One line.
     *
     * @param sign −1 for one that the form shows as a positive figure and subtracts
     * @param takes the sets of tags whose amounts it takes
     */
    public record Line(String code, int sign, List<Set<String>> takes, Text title) {
        boolean holds(String other) {
            return other.equals(code) || other.startsWith(code + ".");
        }
    }

    public record Tagged(Set<String> tags, Money amount) {}

    public static FormLines of(String number) {
        return new FormLines(Resources.text("forms/" + number + ".txt")
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> line.split("\\s*\\|\\s*", -1))
                .map(cells -> new Line(
                        cells[0],
                        cells[1].equals("-") ? -1 : 1,
                        Stream.of(cells[2].split("\\s*,\\s*", -1))
                                .filter(tags -> !tags.isEmpty())
                                .map(tags -> Set.of(tags.split(" ", -1)))
                                .toList(),
                        Text.bilingual(cells[3], cells[4])))
                .toList());
    }

    /** By code, with the lines under each. A line is absent if Pifos cannot tell what belongs on it. */
    public Map<String, Money> fill(List<Tagged> amounts) {
        Map<String, Money> own = amounts.stream()
                .collect(Collectors.toMap(each -> lineFor(each.tags()).code(), Tagged::amount, Money::plus));
        return lines.stream()
                .filter(line -> lines.stream()
                        .anyMatch(under ->
                                line.holds(under.code()) && !under.takes().isEmpty()))
                .collect(Collectors.toMap(
                        Line::code,
                        line -> Money.sum(
                                        own.entrySet().stream()
                                                .filter(each -> line.holds(each.getKey()))
                                                .toList(),
                                        Map.Entry::getValue)
                                .times(BigDecimal.valueOf(line.sign()))));
    }

    public Line lineFor(Set<String> tags) {
        return lines.stream()
                .flatMap(line ->
                        line.takes().stream().filter(tags::containsAll).map(fitting -> Map.entry(line, fitting.size())))
                .max(Map.Entry.comparingByValue())
                .orElseThrow(() -> new IllegalStateException("No line of the form takes " + tags))
                .getKey();
    }
}
