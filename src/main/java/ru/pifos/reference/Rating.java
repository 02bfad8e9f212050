package ru.pifos.reference;

import java.time.LocalDate;
import java.util.Currency;
import java.util.Optional;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.Grade;
import ru.pifos.rulebook.Traits;

/**
 * An agency's rating from a date on.
 *
 * @param rated an instrument's or a party's code; or a currency's, for the state that issues it
 * @param rating a grade, or {@link #NONE}
 */
public record Rating(String rated, Traits.Agency agency, LocalDate date, String rating) {
    /** Withdrawn, or known never to have been given. */
    public static final String NONE = "NR";

    public Optional<Grade> grade() {
        return Grade.parse(rating);
    }

    static Rating read(Lookup lookup, Fields fields) {
        String rated = fields.code("rated");
        fields.check(
                lookup.isPartyOrInstrument(rated)
                        || Currency.getAvailableCurrencies().stream()
                                .anyMatch(currency -> currency.getCurrencyCode().equals(rated)),
                "rated",
                "reference.unknownRated",
                rated);
        String written = fields.text("rating");
        Optional<Grade> grade = Grade.parse(written);
        fields.check(
                grade.isPresent() || written.matches("(?iu)NR|WD|WR|нет|отозван"),
                "rating",
                "reference.badRating",
                written);
        return new Rating(
                rated,
                fields.choice("agency", Traits.Agency.values()),
                fields.date("date"),
                grade.map(Grade::toString).orElse(NONE));
    }
}
