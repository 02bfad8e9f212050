package ru.pifos.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Who holds how many units, and what became of each rouble that was paid for them. It shares no code with Pifos. */
final class DealingModel {
    final Map<String, BigDecimal> units = new TreeMap<>();
    final Set<LocalDate> suspended = new HashSet<>();

    private final Terms terms;
    private final NavModel nav;
    private final List<Order> purchases = new ArrayList<>();
    private final List<Order> redemptions = new ArrayList<>();
    private final List<Deal> deals = new ArrayList<>();
    private BigDecimal issued = BigDecimal.ZERO;
    private BigDecimal returned = BigDecimal.ZERO;
    private BigDecimal unmatched = BigDecimal.ZERO;

    /** The size is in roubles for a purchase, and in units for a redemption. */
    private record Order(LocalDate date, String account, BigDecimal size) {}

    /** Redeemed units are negative. */
    private record Deal(LocalDate valuedOn, BigDecimal unitValue, BigDecimal units) {}

    DealingModel(Terms terms, NavModel nav) {
        this.terms = terms;
        this.nav = nav;
    }

    void pay(LocalDate date, String account, BigDecimal amount) {
        if (accepts(date)) {
            purchases.add(new Order(date, account, amount));
        } else {
            returned = returned.add(amount);
        }
    }

    void payWithNoApplication(BigDecimal amount) {
        unmatched = unmatched.add(amount);
    }

    void redeem(LocalDate date, String account, BigDecimal count) {
        if (accepts(date)) {
            redemptions.add(new Order(date, account, count));
        }
    }

    /** What the approval of one day deals on the next. */
    void deal(LocalDate approved, LocalDate next) {
        if (terms.dealing == Terms.Dealing.WINDOWS && terms.takesApplications(next)) {
            return;
        }
        if (suspended.contains(next)) {
            if (terms.dealing == Terms.Dealing.EACH_DAY) {
                returned = returned.add(NavModel.sum(purchases.stream().map(Order::size)));
                purchases.clear();
            }
            return;
        }
        purchases.forEach(order -> issue(order, approved, next));
        for (Order order : redemptions) {
            LocalDate valuedOn = terms.dealing == Terms.Dealing.EACH_DAY ? order.date() : approved;
            BigDecimal taken = order.size().min(held(order.account()));
            take(order.account(), taken, valuedOn, next);
            deals.add(new Deal(valuedOn, nav.on(valuedOn).unitValue(), taken.negate()));
        }
        purchases.clear();
        redemptions.clear();
    }

    void redeemPartly(BigDecimal percent, LocalDate listed, LocalDate next) {
        Map.copyOf(units)
                .forEach((account, held) -> take(
                        account, held.multiply(percent).movePointLeft(2).setScale(5, RoundingMode.DOWN), listed, next));
    }

    void split(BigDecimal factor) {
        units.replaceAll((account, held) -> held.multiply(factor));
        redemptions.replaceAll(
                order -> new Order(order.date(), order.account(), order.size().multiply(factor)));
    }

    /** Once these days are recomputed: what the fund lost by issuing too cheaply or redeeming too dearly. */
    BigDecimal lossSince(LocalDate from) {
        return NavModel.sum(deals.stream()
                .filter(deal -> !deal.valuedOn().isBefore(from))
                .map(deal -> NavModel.kopecks(nav.on(deal.valuedOn())
                                .unitValue()
                                .subtract(deal.unitValue())
                                .multiply(deal.units()))
                        .max(BigDecimal.ZERO)));
    }

    BigDecimal held(String account) {
        return units.getOrDefault(account, BigDecimal.ZERO);
    }

    BigDecimal total() {
        return NavModel.sum(units.values().stream());
    }

    /** Issued, returned and waiting. */
    List<BigDecimal> received() {
        return List.of(
                issued, returned, unmatched.add(NavModel.sum(purchases.stream().map(Order::size))));
    }

    private boolean accepts(LocalDate date) {
        return terms.takesApplications(date) && !suspended.contains(date);
    }

    private void issue(Order order, LocalDate valuedOn, LocalDate date) {
        if (order.size().compareTo(terms.minimum(held(order.account()).signum() > 0)) < 0) {
            returned = returned.add(order.size());
            return;
        }
        BigDecimal value = nav.on(valuedOn).unitValue();
        BigDecimal included = order.size().subtract(terms.markup(order.size(), value));
        BigDecimal count = included.divide(value, 5, RoundingMode.DOWN);
        units.merge(order.account(), count, BigDecimal::add);
        nav.gain(date, included);
        issued = issued.add(order.size());
        deals.add(new Deal(valuedOn, value, count));
    }

    private void take(String account, BigDecimal count, LocalDate valuedOn, LocalDate date) {
        units.put(account, held(account).subtract(count));
        nav.gain(
                date,
                NavModel.kopecks(count.multiply(nav.on(valuedOn).unitValue())).negate());
    }
}
