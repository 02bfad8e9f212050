package ru.pifos.market;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import ru.pifos.market.ScheduleEvent.Kind;

/** Reads a bond's repayments by their sums, since sources label them as they please. */
final class Repayments {

    /** Parts that were each rounded may fall this much short of the whole face. */
    private static final BigDecimal NEARLY_ALL = new BigDecimal("0.999");

    private Repayments() {}

    /** One bond's schedule, by date, with one repayment on a date and the one that ends the bond as its maturity. */
    static List<ScheduleEvent> named(List<ScheduleEvent> schedule) {
        List<ScheduleEvent> principal = oneOnEachDate(
                schedule.stream().filter(ScheduleEvent::repaysPrincipal).toList());
        List<ScheduleEvent> named = new ArrayList<>(
                schedule.stream().filter(event -> !event.repaysPrincipal()).toList());
        BigDecimal repaid = BigDecimal.ZERO;
        for (int i = 0; i < principal.size(); i++) {
            ScheduleEvent event = principal.get(i);
            repaid = repaid.add(Objects.requireNonNull(event.amount()));
            boolean last = i == principal.size() - 1;
            boolean ends = repaid.compareTo(event.initialFace()) == 0
                    || (event.kind() == Kind.MATURITY && (last || isNearlyAll(repaid, event.initialFace())))
                    || (last
                            && isNearlyAll(repaid, event.initialFace())
                            && schedule.stream()
                                    .noneMatch(other -> other.kind() == Kind.COUPON
                                            && other.date().isAfter(event.date())));
            named.add(event.as(ends ? Kind.MATURITY : Kind.AMORTISATION, event.amount()));
            if (ends) {
                break;
            }
        }
        named.sort(Comparator.comparing(ScheduleEvent::date).thenComparing(ScheduleEvent::kind));
        return named;
    }

    /**
     * A {@link #named} schedule may list only the principal still to come. Its last repayment is then the maturity, if no coupon follows and
     * it leaves nothing of the face that the exchange quotes.
     */
    static List<ScheduleEvent> ended(List<ScheduleEvent> named, Function<ScheduleEvent, Optional<Price>> faceBefore) {
        List<ScheduleEvent> payments =
                named.stream().filter(event -> event.kind() != Kind.OFFER).toList();
        if (payments.isEmpty() || payments.get(payments.size() - 1).kind() != Kind.AMORTISATION) {
            return named;
        }
        ScheduleEvent last = payments.get(payments.size() - 1);
        ScheduleEvent recorded = payments.stream()
                .filter(event -> event.date().equals(last.date()) && event.recordDate() != null)
                .findFirst()
                .orElse(last);
        boolean ends = faceBefore
                .apply(recorded)
                .filter(row -> row.faceCurrency() == null || last.currency().equals(row.faceCurrency()))
                .filter(row -> isNearlyAll(
                        ScheduleEvent.total(payments.stream()
                                .filter(event ->
                                        event.repaysPrincipal() && event.date().isAfter(row.date()))),
                        row.figure(Price.Figure.FACEVALUE).orElseThrow()))
                .isPresent();
        return named.stream()
                .map(event -> ends && event.equals(last) ? last.as(Kind.MATURITY, last.amount()) : event)
                .toList();
    }

    /** Whether these repayments, as given, come to exactly the face at issue. */
    static boolean addUp(List<ScheduleEvent> principal) {
        return !principal.isEmpty()
                && ScheduleEvent.total(principal.stream())
                                .compareTo(principal.get(0).initialFace())
                        == 0;
    }

    static boolean isNearlyAll(BigDecimal repaid, BigDecimal face) {
        return repaid.compareTo(face.multiply(NEARLY_ALL)) >= 0;
    }

    /** An amortisation on the day of maturity is a part of it if the face adds up only with both, and otherwise the same payment again. */
    private static List<ScheduleEvent> oneOnEachDate(List<ScheduleEvent> principal) {
        boolean parts = addUp(principal);
        Map<LocalDate, ScheduleEvent> byDate = new TreeMap<>();
        principal.forEach(event -> byDate.merge(event.date(), event, (one, other) -> {
            ScheduleEvent maturity = one.kind() == Kind.MATURITY ? one : other;
            return parts ? maturity.as(Kind.MATURITY, ScheduleEvent.total(Stream.of(one, other))) : maturity;
        }));
        return List.copyOf(byDate.values());
    }
}
