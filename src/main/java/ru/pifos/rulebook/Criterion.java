package ru.pifos.rulebook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.Term;
import ru.pifos.common.Labelled;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;

/** One thing that an asset must be, to belong to a class. */
public sealed interface Criterion {

    Text text();

    /** A fact about an asset that is one word or code. */
    enum Trait implements Labelled {
        ISSUER_KIND,
        COUNTRY,
        OGRN,
        EXCHANGE,
        /** Its values are patterns, in which a dot is any letter and brackets hold a choice. */
        CFI,
        FUND_KIND,
        COUPON,
        UNDERLYING_KIND,
        UNDERLYING,
        QUALIFIED_ONLY,
        DIGITAL_CURRENCY,
        ENCUMBERED
    }

    /**
     * The trait is one of these.
     *
     * @param shown the values as people read them
     */
    record OneOf(Trait trait, List<String> values, Text shown) implements Criterion {
        @Override
        public Text text() {
            return Text.of("import.field", trait, shown);
        }
    }

    /** A deposit that is ended early comes back within so many working days. */
    record Recallable(int workingDays) implements Criterion {
        @Override
        public Text text() {
            return Text.of("criterion.recallable", workingDays);
        }
    }

    /** It matures in less than so many months. */
    record Maturing(int months) implements Criterion {
        @Override
        public Text text() {
            return Text.of("criterion.maturing", months);
        }
    }

    /** It is in one of the indexes, or within so many working days of joining or leaving it. */
    record InIndex(List<String> indexes, int rebalanceDays) implements Criterion {
        @Override
        public Text text() {
            return rebalanceDays == 0
                    ? Text.of("criterion.inIndex", indexes)
                    : Text.of("criterion.nearIndex", indexes, rebalanceDays);
        }
    }

    /** One of these agencies rates its issuer or guarantor inside the band. */
    record Rated(Grade worst, Grade best, List<Traits.Agency> agencies) implements Criterion {
        @Override
        public Text text() {
            return Text.of("criterion.rated", worst, best, agencies);
        }
    }

    /** An agency rates the issue, or failing that its issuer, within so many notches of the state whose currency it is in. */
    record NearSovereign(int notches) implements Criterion {
        @Override
        public Text text() {
            return Text.of("criterion.nearSovereign", notches);
        }
    }

    /** When bought, a fixed bond yielded this much over the curve, or a floater paid this much over either rate. */
    record Yielding(Percent overCurve, Percent overKeyRate, Percent overRuonia) implements Criterion {
        @Override
        public Text text() {
            return Text.of("criterion.yielding", overCurve, overKeyRate, overRuonia);
        }
    }

    /** What it stands for, an instrument or all of an index, is itself in the class. */
    record UnderlyingInClass() implements Criterion {
        @Override
        public Text text() {
            return Text.of("criterion.underlyingInClass");
        }
    }

    /** It came by a right in another asset, no longer ago than the term if there is one. */
    record ByRights(@Nullable Term within) implements Criterion {
        @Override
        public Text text() {
            return within == null ? Text.of("criterion.byRights") : Text.of("criterion.byRightsWithin", within.text());
        }
    }
}
