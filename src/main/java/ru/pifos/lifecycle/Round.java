package ru.pifos.lifecycle;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.funds.Fund;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** A round of dealing, from its decision to its settlement. The id is its approval's. */
public record Round(
        long id,
        @JsonUnwrapped RoundTerms terms,
        @JsonUnwrapped Schedule schedule,
        Approvals.Status status,
        @Nullable LocalDate settledOn,
        @Nullable Units issued) {
    /**
     * Its dates, as they follow from the decision and the rules.
     *
     * @param listOn the day whose holders have the pre-emptive right
     * @param pricedOn the last day for applications to buy, whose unit value everything gets
     * @param paidBy the last day of the last period of payment
     */
    public record Schedule(
            LocalDate listOn,
            @Nullable LocalDate redeemFrom,
            @Nullable LocalDate redeemThrough,
            LocalDate buyFrom,
            LocalDate pricedOn,
            LocalDate paidBy,
            Working working) {
        public Optional<LocalDate> from(ApplicationKind kind) {
            return Optional.ofNullable(kind == ApplicationKind.PURCHASE ? buyFrom : redeemFrom);
        }

        public boolean takes(ApplicationKind kind, LocalDate day) {
            return from(kind)
                    .filter(first -> !day.isBefore(first)
                            && !day.isAfter(
                                    kind == ApplicationKind.PURCHASE
                                            ? pricedOn
                                            : Objects.requireNonNull(redeemThrough)))
                    .isPresent();
        }

        /** Whether an application of some day could belong to either. */
        public boolean overlaps(Schedule other) {
            return Stream.of(ApplicationKind.PURCHASE, ApplicationKind.REDEMPTION)
                    .anyMatch(kind -> from(kind)
                                    .filter(day -> other.takes(kind, day))
                                    .isPresent()
                            || other.from(kind).filter(day -> takes(kind, day)).isPresent());
        }
    }

    /** Whether it is approved, and not yet settled. */
    @JsonIgnore
    public boolean isAhead() {
        return status == Approvals.Status.APPROVED && settledOn == null;
    }

    public LocalDate payBy(boolean holder) {
        return holder && terms.holdersPayBy() != null ? terms.holdersPayBy() : schedule.paidBy();
    }

    /** It runs under the rules of its first day. */
    public Rulebook rulebook(Fund fund) {
        return fund.rulesFrom(Objects.requireNonNullElse(schedule.redeemFrom(), schedule.buyFrom()));
    }

    public RoundRules rules(Fund fund) {
        return Rulebook.required(rulebook(fund).rounds(), "rounds");
    }
}
