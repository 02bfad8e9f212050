package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.IntStream;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/** The inputs that a working states, by their labels. */
record Steps(Working working) {

    Optional<BigDecimal> figure(String label) {
        return index(label).map(this::at);
    }

    boolean has(String label) {
        return index(label).isPresent();
    }

    /** The exchange rate that directly follows a step, or else one. */
    BigDecimal rateAfter(String label) {
        return index(label)
                .map(i -> i + 1)
                .filter(i -> i < working.steps().size()
                        && working.steps().get(i).label().value().equals("valuation.rate"))
                .map(this::at)
                .orElse(BigDecimal.ONE);
    }

    Optional<Working.Step> step(Text label) {
        return working.steps().stream()
                .filter(step -> step.label().equals(label))
                .findFirst();
    }

    private Optional<Integer> index(String label) {
        return IntStream.range(0, working.steps().size())
                .filter(i -> working.steps().get(i).label().value().equals(label))
                .boxed()
                .findFirst();
    }

    private BigDecimal at(int index) {
        return new BigDecimal(working.steps().get(index).value().value());
    }
}
