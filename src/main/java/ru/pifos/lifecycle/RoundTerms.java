package ru.pifos.lifecycle;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;

/**
 * The decision that opens a round of dealing in a closed fund. Each kind has only its own fields.
 *
 * @param disclosedOn when the decision was disclosed; for dissenters, the registration of the amendments
 * @param startsOn the first day for applications to buy
 * @param units the most to issue; for a remedy, those that were issued in breach
 * @param amount what was paid for those, on {@code paidOn}
 */
public record RoundTerms(
        Kind kind,
        String number,
        @Nullable LocalDate decidedOn,
        @Nullable LocalDate disclosedOn,
        @Nullable LocalDate startsOn,
        @Nullable Units units,
        boolean takesProperty,
        @Nullable LocalDate holdersPayBy,
        @Nullable LocalDate othersPayBy,
        @Nullable String meeting,
        @Nullable String party,
        @Nullable LocalDate demandedOn,
        @Nullable Money amount,
        @Nullable LocalDate paidOn) {
    public enum Kind implements Labelled {
        ADDITIONAL,
        /** Those who voted against a meeting's decision redeem, and their units are offered to others. */
        DISSENT,
        /** The same for an individual who was sold units without the test that the rules ask for. */
        REMEDY;

        /** The fields of its form. */
        public List<Heading> headings() {
            Heading number = required("number", "");
            return switch (this) {
                case ADDITIONAL ->
                    List.of(
                            number,
                            required("decidedOn", ""),
                            required("disclosedOn", ""),
                            required("units", ""),
                            required("startsOn", ""),
                            required("holdersPayBy", ""),
                            required("othersPayBy", ""),
                            optional("takesProperty", "").as(Heading.Input.FLAG));
                case DISSENT -> List.of(number, required("meeting", ""), required("disclosedOn", ""));
                case REMEDY ->
                    List.of(
                            number,
                            required("party", "").as(Heading.Input.PARTY),
                            required("demandedOn", ""),
                            required("units", ""),
                            required("amount", ""),
                            required("paidOn", "").labelled("round.paidOn"),
                            required("startsOn", ""));
            };
        }
    }

    public static RoundTerms read(Kind kind, Fields fields, LocalDate today) {
        Function<String, LocalDate> past = name -> fields.pastDate(name, today);
        Set<String> own = kind.headings().stream().map(Heading::name).collect(Collectors.toSet());
        return new RoundTerms(
                kind,
                fields.documentNumber("number"),
                ifOwn(own, "decidedOn", past),
                ifOwn(own, "disclosedOn", past),
                ifOwn(own, "startsOn", fields::date),
                ifOwn(own, "units", fields::units),
                own.contains("takesProperty") && fields.flag("takesProperty"),
                ifOwn(own, "holdersPayBy", fields::date),
                ifOwn(own, "othersPayBy", fields::date),
                ifOwn(own, "meeting", fields::documentNumber),
                ifOwn(own, "party", fields::code),
                ifOwn(own, "demandedOn", past),
                ifOwn(own, "amount", fields::positiveMoney),
                ifOwn(own, "paidOn", past));
    }

    public Text title() {
        return Text.of("round.title", kind, number);
    }

    private static <T> @Nullable T ifOwn(Set<String> own, String name, Function<String, T> reader) {
        return own.contains(name) ? reader.apply(name) : null;
    }
}
