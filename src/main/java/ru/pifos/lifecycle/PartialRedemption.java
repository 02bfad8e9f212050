package ru.pifos.lifecycle;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.RoundingMode;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.PartialRules;
import ru.pifos.rulebook.Rulebook;

/** The id is its approval's. It has no day of redemption until that is done, or if it lapsed. */
public record PartialRedemption(
        long id,
        @JsonUnwrapped Terms terms,
        Approvals.Status status,
        @Nullable LocalDate redeemedOn,
        boolean lapsed,
        Working working) {
    /** The percent is of every holder's units. */
    public record Terms(LocalDate listDate, Percent percent, LocalDate disclosedOn) {
        public static Terms read(Fields fields, String percent, LocalDate today) {
            Terms terms = new Terms(
                    fields.date("listDate"),
                    new Percent(fields.positive(percent, 8).stripTrailingZeros()),
                    fields.pastDate("disclosedOn", today));
            fields.doubt(
                    !fields.faults().isEmpty()
                            || terms.disclosedOn().isAfter(terms.listDate().minusYears(1)),
                    "disclosedOn",
                    "partial.disclosedLongBefore",
                    terms.disclosedOn(),
                    terms.listDate());
            return terms;
        }

        public Text title() {
            return Text.of("partial.title", percent, listDate);
        }

        /** Rounded down, so that the whole never passes the decision's share. */
        public Units of(Units held, int decimals) {
            return new Units(held.at(percent.fraction()).setScale(decimals, RoundingMode.DOWN));
        }

        String reference() {
            return "ЧП-" + listDate;
        }
    }

    /** Whether it is approved, and has been neither carried out nor lapsed. */
    @JsonIgnore
    public boolean isAhead() {
        return status == Approvals.Status.APPROVED && redeemedOn == null && !lapsed;
    }

    public PartialRules rules(Fund fund) {
        return Rulebook.required(fund.rulesFrom(terms.listDate()).partialRedemption(), "partialRedemption");
    }
}
