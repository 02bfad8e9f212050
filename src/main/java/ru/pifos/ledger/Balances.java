package ru.pifos.ledger;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ru.pifos.common.Money;

/** A fund's balances at one moment, in the order of the chart of accounts. */
public record Balances(List<Leg> all) {

    private static final Comparator<Leg> ORDER = Balances::compare;

    public Balances {
        all = all.stream().sorted(ORDER).toList();
    }

    /** Adds up movements and balances. */
    public static Balances of(Stream<Leg> legs) {
        List<Leg> sums = new ArrayList<>();
        // Balances come nearly in order, which a sort is quick to see.
        legs.sorted(ORDER).forEachOrdered(leg -> {
            int last = sums.size() - 1;
            if (last >= 0 && ORDER.compare(sums.get(last), leg) == 0) {
                sums.set(last, sums.get(last).plus(leg));
            } else {
                sums.add(leg);
            }
        });
        sums.removeIf(Leg::isEmpty);
        return new Balances(sums);
    }

    /** As they would be after these postings. */
    public Balances after(List<Posting> postings) {
        return postings.isEmpty()
                ? this
                : of(Stream.concat(all.stream(), postings.stream().flatMap(posting -> posting.legs().stream())));
    }

    public Balances plus(Balances other) {
        return of(Stream.concat(all.stream(), other.all.stream()));
    }

    public Balances negate() {
        return new Balances(all.stream().map(Leg::negate).toList());
    }

    public List<Leg> on(LedgerAccount account) {
        return all.stream().filter(leg -> leg.account() == account).toList();
    }

    public Optional<Leg> find(LedgerAccount account, String subject) {
        int at = Collections.binarySearch(all, new Leg(account, subject, "", BigDecimal.ZERO, Money.ZERO), ORDER);
        return all.subList(at < 0 ? -at - 1 : at, all.size()).stream()
                .findFirst()
                .filter(leg -> leg.account() == account && leg.subject().equals(subject));
    }

    public Money amount(LedgerAccount account, String subject) {
        return find(account, subject).map(Leg::amount).orElse(Money.ZERO);
    }

    public Money total(LedgerAccount.Side side) {
        return Money.sum(
                all.stream().filter(leg -> leg.account().side() == side).toList(), Leg::amount);
    }

    public Money netAssets() {
        return total(LedgerAccount.Side.ASSET).plus(total(LedgerAccount.Side.LIABILITY));
    }

    public BigDecimal quantity(LedgerAccount account, String subject) {
        return find(account, subject).map(Leg::quantity).orElse(BigDecimal.ZERO);
    }

    /** By hand, because a day's close sorts every position's balances many times. */
    private static int compare(Leg one, Leg other) {
        if (one.account() != other.account()) {
            return one.account().compareTo(other.account());
        }
        int bySubject = one.subject().compareTo(other.subject());
        return bySubject != 0 ? bySubject : one.unit().compareTo(other.unit());
    }
}
