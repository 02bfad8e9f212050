package ru.pifos.listing.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Percent;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.listing.AuthorisedDeal;
import ru.pifos.listing.Compliance;
import ru.pifos.rulebook.ListingRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.trading.TradeDraft;

/**
 * The price at which an authorised person must deal. It is never further from the unit value than the band. Where the rules
 * set it, it is the indicative price less the offset for a purchase and plus it for a sale, rounded half up to the tick, and
 * held to the nearest tick inside the band.
 *
 * @param price none where the rules set none, or a figure is missing
 */
public record Corridor(
        Compliance status,
        @Nullable BigDecimal price,
        @Nullable LocalDate dueOn,
        Working working) {

    /** The unit values and indicative prices by day, and the day by which a deal that is not settled is judged. */
    public record Facts(
            Map<LocalDate, BigDecimal> unitValues,
            Map<LocalDate, BigDecimal> indicative,
            LocalDate today,
            WorkingDays calendar) {}

    public static Corridor of(Rulebook rulebook, ListingRules rules, AuthorisedDeal deal, Facts facts) {
        Working.Builder working = rulebook.working(
                        Text.of("listing.deal", deal.number()),
                        rules.offset() == null ? "listing.bandFormula" : "listing.offsetFormula")
                .step("column.side", deal.side())
                .step("column.price", Text.trimmed(deal.price()));
        LocalDate valuedOn = rules.countedFrom().value() == ListingRules.Start.DEAL ? deal.date() : deal.deliveredOn();
        if (valuedOn == null) {
            return new Corridor(
                    Compliance.UNCHECKED,
                    null,
                    null,
                    working.rule("listing.missing", Text.of("column.delivered_on"), rules.countedFrom())
                            .gives(Compliance.UNCHECKED));
        }
        LocalDate due =
                rules.settleWithin().value().after(Collections.max(List.of(deal.date(), valuedOn)), facts.calendar());
        BigDecimal value = facts.unitValues().get(facts.calendar().onOrAfter(valuedOn));
        Compliance status = Compliance.UNCHECKED;
        BigDecimal set = null;
        if (value == null) {
            working.step("listing.missing", Text.of("nav.unitValue.subject", valuedOn));
        } else {
            BigDecimal reach = value.multiply(rules.band().value().fraction());
            working.step(
                            Text.of("nav.unitValue.subject", valuedOn),
                            value,
                            rules.countedFrom().source())
                    .rule(
                            "rule.listing.band",
                            Text.of(
                                    "common.period",
                                    Text.trimmed(value.subtract(reach)),
                                    Text.trimmed(value.add(reach))),
                            rules.band());
            set = setPrice(rules, deal, value, reach, facts.indicative().get(deal.date()), working);
            status = deal.price().subtract(value).abs().compareTo(reach) > 0
                    ? Compliance.BREACHED
                    : atPrice(rules, deal, set);
        }
        boolean late =
                Objects.requireNonNullElse(deal.settledOn(), facts.today()).isAfter(due);
        status = late && (status == Compliance.OK || status == Compliance.UNCHECKED) ? Compliance.OVERDUE : status;
        return new Corridor(
                status,
                set,
                due,
                working.rule("rule.listing.settleWithin", due, rules.settleWithin())
                        .step("column.settled_on", Objects.requireNonNullElse(deal.settledOn(), "—"))
                        .gives(status));
    }

    private static Compliance atPrice(ListingRules rules, AuthorisedDeal deal, @Nullable BigDecimal set) {
        if (rules.offset() == null) {
            return Compliance.OK;
        }
        return set == null
                ? Compliance.UNCHECKED
                : set.compareTo(deal.price()) == 0 ? Compliance.OK : Compliance.WRONG_PRICE;
    }

    private static @Nullable BigDecimal setPrice(
            ListingRules rules,
            AuthorisedDeal deal,
            BigDecimal value,
            BigDecimal reach,
            @Nullable BigDecimal indicative,
            Working.Builder working) {
        Rule<Percent> offset = rules.offset();
        BigDecimal tick = deal.tick();
        if (offset == null) {
            return null;
        }
        if (indicative == null || tick == null) {
            working.rule("listing.missing", Text.of(tick == null ? "column.tick" : "listing.indicative"), offset);
            return null;
        }
        BigDecimal shift = deal.side() == TradeDraft.Side.BUY
                ? offset.value().fraction().negate()
                : offset.value().fraction();
        BigDecimal quoted = toTick(indicative.multiply(BigDecimal.ONE.add(shift)), tick, RoundingMode.HALF_UP);
        BigDecimal price = quoted.max(toTick(value.subtract(reach), tick, RoundingMode.CEILING))
                .min(toTick(value.add(reach), tick, RoundingMode.FLOOR));
        working.step("listing.indicative", Text.trimmed(indicative))
                .step("column.tick", Text.trimmed(tick))
                .step(Text.of("listing.shifted", offset.value()), quoted, offset.source())
                .rule("column.set_price", price, offset);
        return price;
    }

    private static BigDecimal toTick(BigDecimal price, BigDecimal tick, RoundingMode mode) {
        return price.divide(tick, 0, mode).multiply(tick).setScale(Math.max(2, tick.scale()), RoundingMode.UNNECESSARY);
    }
}
