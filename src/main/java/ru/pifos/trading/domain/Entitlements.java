package ru.pifos.trading.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.market.Bond;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Price;
import ru.pifos.market.ScheduleEvent;
import ru.pifos.payments.Claim;
import ru.pifos.rulebook.Rulebook;

/**
 * What issuers owe a fund for the securities that it held, settled, on their record dates. A dividend is a claim from
 * its record date, and a coupon or principal from its payment date.
 *
 * @param history the exchange's rows in a coupon's period, latest first
 */
public record Entitlements(Rulebook rules, Replay replay, Function<ScheduleEvent, List<Price>> history) {

    /** The words that start the references of these claims. */
    public static final List<String> PREFIXES = List.of("CPN ", "RED ", "DIV ");

    /** Common practice: about 25 working days from the record date. */
    private static final int DIVIDEND_DAYS = 35;

    private static final int MOVED_DAYS = 20;

    /** A dividend of the same amount is the same one even this far from its old date. */
    private static final int POSTPONED_DAYS = 80;

    /**
     * What stored claims must become. One whose date has moved a little keeps its reference, and so what was paid on it.
     * Any other that is no longer given is withdrawn.
     */
    public static List<Claim> restated(List<Claim> stored, List<Claim> given) {
        Map<String, Claim> left = new TreeMap<>();
        stored.forEach(claim -> left.put(claim.reference(), claim));
        Map<Boolean, List<Claim>> known =
                given.stream().collect(Collectors.partitioningBy(claim -> left.containsKey(claim.reference())));
        List<Claim> restated = new ArrayList<>(Objects.requireNonNull(known.get(true)));
        restated.forEach(claim -> left.remove(claim.reference()));
        List<Claim> fresh = new ArrayList<>(Objects.requireNonNull(known.get(false)));
        for (boolean sameAmount : List.of(true, false)) {
            for (Claim claim : List.copyOf(fresh)) {
                left.values().stream()
                        .filter(old -> isMoved(old, claim, sameAmount))
                        .findFirst()
                        .ifPresent(old -> {
                            left.remove(old.reference());
                            fresh.remove(claim);
                            restated.add(claim.named(old.reference()));
                        });
            }
        }
        restated.addAll(fresh);
        left.values().forEach(old -> restated.add(old.withdrawn()));
        return restated;
    }

    private static boolean isMoved(Claim old, Claim claim, boolean sameAmount) {
        return old.reference()
                        .startsWith(
                                claim.reference().substring(0, claim.reference().lastIndexOf(' ') + 1))
                && (!sameAmount || old.amount().equals(claim.amount()))
                && Math.abs(ChronoUnit.DAYS.between(old.arisenOn(), claim.arisenOn()))
                        <= (sameAmount && claim.kind() == Claim.Kind.DIVIDEND ? POSTPONED_DAYS : MOVED_DAYS);
    }

    /** The coupons that fall due to the fund after one day and through another, and whose amount nothing gives. */
    public List<ScheduleEvent> unknown(LocalDate after, LocalDate through) {
        return replay.facts().bonds().values().stream()
                .flatMap(bond -> bond.payments().stream())
                .filter(event -> event.date().isAfter(after) && !event.date().isAfter(through))
                .filter(event ->
                        replay.settledOn(event.instrument(), event.holdersOn()).signum() > 0
                                && claim(event).isEmpty())
                .toList();
    }

    /** The claims that arise after one day and through another. */
    public List<Claim> between(LocalDate after, LocalDate through) {
        Predicate<LocalDate> inside = date -> date.isAfter(after) && !date.isAfter(through);
        return Stream.concat(
                        replay.facts().bonds().values().stream()
                                .flatMap(bond -> bond.payments().stream())
                                .filter(event -> inside.test(event.date()))
                                .map(this::claim),
                        replay.facts().actions().stream()
                                .filter(action ->
                                        action.kind() == CorporateAction.Kind.DIVIDEND && inside.test(action.date()))
                                .map(this::claim))
                .flatMap(Optional::stream)
                .filter(claim -> claim.amount().signum() > 0)
                .sorted(Comparator.comparing(Claim::reference))
                .toList();
    }

    private Optional<Claim> claim(ScheduleEvent event) {
        BigDecimal held = replay.settledOn(event.instrument(), event.holdersOn());
        Bond bond = Objects.requireNonNull(replay.facts().bonds().get(event.instrument()));
        Supplier<List<Price>> rows = () -> held.signum() > 0 ? history.apply(event) : List.of();
        Optional<Bond.PerBond> each = bond.paid(event, rows)
                .map(amount -> new Bond.PerBond(amount, event.currency(), Text.of("bond.scheduleSource")))
                .or(() -> bond.lastAccrual(event, rows.get()));
        return each.map(one -> {
            Money amount = Money.rounded(held.multiply(one.amount()));
            Working working = start(event.kind(), event.instrument(), event.date(), held, event.holdersOn())
                    .step("income.each", one.amount(), one.source())
                    .gives(Text.of("claim.amount", amount.amount(), one.currency()));
            return new Claim(
                    (event.repaysPrincipal() ? "RED " : "CPN ") + event.instrument() + " " + event.date(),
                    event.repaysPrincipal() ? Claim.Kind.PRINCIPAL : Claim.Kind.COUPON,
                    issuer(event.instrument()),
                    one.currency(),
                    amount,
                    event.date(),
                    event.date(),
                    working);
        });
    }

    private Optional<Claim> claim(CorporateAction dividend) {
        BigDecimal held = replay.settledOn(dividend.instrument(), dividend.date());
        BigDecimal each = Objects.requireNonNull(dividend.amount());
        String currency = Objects.requireNonNull(dividend.currency());
        Money gross = Money.rounded(held.multiply(each));
        Money tax = gross.times(
                Objects.requireNonNullElse(dividend.tax(), Percent.ZERO).fraction());
        Working.Builder working = start(dividend.kind(), dividend.instrument(), dividend.date(), held, dividend.date())
                .step("income.each", each);
        if (dividend.tax() != null) {
            working.step("income.tax", tax.amount(), Text.from(dividend.tax()));
        }
        return Optional.of(new Claim(
                "DIV " + dividend.instrument() + " " + dividend.date()
                        + (dividend.number() == 1 ? "" : "/" + dividend.number()),
                Claim.Kind.DIVIDEND,
                issuer(dividend.instrument()),
                currency,
                gross.minus(tax),
                dividend.date(),
                Objects.requireNonNullElse(dividend.paidBy(), dividend.date().plusDays(DIVIDEND_DAYS)),
                working.gives(Text.of("claim.amount", gross.minus(tax).amount(), currency))));
    }

    private Working.Builder start(Labelled kind, String code, LocalDate date, BigDecimal held, LocalDate heldOn) {
        return rules.working(Text.of("income.subject", kind, code, date), "income.formula")
                .step("income.held", held, Text.of("income.heldOn", heldOn));
    }

    private String issuer(String code) {
        return Objects.requireNonNull(replay.facts().instruments().get(code)).issuer();
    }

    /** A claim's reference is three letters, the instrument's code, and a date with any number after a slash. */
    public static String instrumentOf(Claim claim) {
        return claim.reference().substring(4, claim.reference().lastIndexOf(' '));
    }
}
