package ru.pifos.limits;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.rulebook.LimitRules;

/**
 * One limit held against one subject on one day.
 *
 * @param subject a party's code, {@code asset:CODE}, {@code trade:NUMBER}, {@code contract:NUMBER}, {@code property:CODE}, {@code property-deal:NUMBER}, or empty for the fund
 * @param note what is missing, or what is wrong
 * @param cause of a breach
 */
public record Finding(
        String rule,
        String subject,
        Text title,
        @Nullable Text name,
        LimitStatus status,
        Reading reading,
        @Nullable Text note,
        LimitRules.@Nullable Cause cause,
        Working working) {
    public static final String TRADE = "trade:";
    public static final String CONTRACT = "contract:";
    public static final String PROPERTY_DEAL = "property-deal:";

    /**
     * What was measured, as far as it is known.
     *
     * @param used how much of the limit that is
     * @param headroom roubles to the limit, or below zero beyond it
     * @param risk grows with whatever takes it towards a breach, what is in doubt included
     */
    public record Reading(
            boolean floor,
            @Nullable Money amount,
            @Nullable Percent share,
            @Nullable Percent threshold,
            @Nullable Percent used,
            @Nullable Money headroom,
            BigDecimal risk) {
        public static final Reading NONE = new Reading(false, null, null, null, null, null, BigDecimal.ZERO);
    }

    public boolean isOfDeal() {
        return isDeal(subject);
    }

    static boolean isDeal(String subject) {
        return subject.startsWith(TRADE) || subject.startsWith(CONTRACT) || subject.startsWith(PROPERTY_DEAL);
    }

    public List<String> key() {
        return List.of(rule, subject);
    }

    public Text heading() {
        return name == null ? title : Text.of("import.field", title, name);
    }

    /** In one sentence, for the approver. */
    public Text sentence() {
        Object detail = reading.share() != null && reading.threshold() != null && status != LimitStatus.UNCHECKED
                ? Text.of("limit.against", reading.share().rounded(), reading.threshold())
                : Objects.requireNonNullElse(note, status);
        return Text.of("reason.cited", Text.of("limit.sentence", status, heading(), detail), working.clauses());
    }

    public Finding with(LimitStatus other, Text why) {
        Working told = new Working(
                working.subject(),
                Text.from(other),
                working.formula(),
                Stream.concat(working.steps().stream(), Stream.of(new Working.Step(Text.from(other), why, null)))
                        .toList(),
                working.clauses(),
                working.rulebook());
        return new Finding(rule, subject, title, name, other, reading, why, cause, told);
    }

    public Finding causedBy(LimitRules.Cause found) {
        return new Finding(rule, subject, title, name, status, reading, note, found, working);
    }
}
