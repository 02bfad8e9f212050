package ru.pifos.rulebook;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;

/**
 * When issue and redemption may or must stop.
 *
 * @param issueAlone the clause that lets the manager stop issue whenever it chooses, where there is one
 * @param money what becomes of a payment whose units fall due meanwhile
 */
public record SuspensionRules(
        @Nullable Rule<Boolean> issueAlone,
        Rule<List<Ground>> optional,
        Rule<List<Ground>> compulsory,
        @Nullable Rule<Move> afterMove,
        Rule<Waiting> money) {

    public enum Ground implements Labelled {
        DECISION,
        FORCE_MAJEURE,
        REGISTRAR_CHANGE,
        LARGE_MOVE,
        NO_REGISTRAR,
        LICENCE_REVOKED,
        NO_VALUATION,
        LAW,
        /** The Bank of Russia's, which needs no clause. */
        BAN;

        /** Whether it means that no NAV can be determined. */
        public boolean stopsNav() {
            return this == FORCE_MAJEURE || this == NO_VALUATION;
        }
    }

    /** A move of the unit value by more than so much allows a stop of at most so many calendar days. */
    public record Move(Percent percent, int days) {}

    public enum Waiting implements Labelled {
        WAITS,
        RETURNED
    }

    /** The rule that allows a ground, other than a ban. */
    public Optional<Rule<?>> allowing(Ground ground) {
        return switch (ground) {
            case DECISION -> Optional.ofNullable(issueAlone);
            case LARGE_MOVE -> Optional.ofNullable(afterMove);
            default ->
                Stream.of(compulsory, optional)
                        .filter(rule -> rule.value().contains(ground))
                        .findFirst()
                        .map(rule -> rule);
        };
    }
}
