package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.Receivables;

/** What the open period has booked on one asset or liability, for a fact that belonged to an approved day. */
public record LateLeg(Text fact, LocalDate factDate, LedgerAccount account, String subject, Money amount) {

    /** More facts of one date than this are listed as one. */
    private static final int LISTED_APART = 20;

    /** What is booked now and was not before, by the words that it is listed under. A reversal counts with what it reverses. */
    static Map<Text, List<LateLeg>> newSince(List<LateLeg> before, List<LateLeg> now) {
        Map<LocalDate, List<LateLeg>> byDate = Stream.concat(
                        now.stream(), before.stream().map(leg -> leg.of(leg.amount.negate())))
                .collect(Collectors.toMap(leg -> leg.of(Money.ZERO), LateLeg::amount, Money::plus, LinkedHashMap::new))
                .entrySet()
                .stream()
                .filter(sum -> sum.getValue().signum() != 0)
                .map(sum -> sum.getKey().of(sum.getValue()))
                .collect(Collectors.groupingBy(LateLeg::factDate, TreeMap::new, Collectors.toList()));
        Map<Text, List<LateLeg>> byCause = new LinkedHashMap<>();
        byDate.forEach((date, legs) -> {
            long facts = legs.stream()
                    .filter(LateLeg::isListed)
                    .map(LateLeg::fact)
                    .distinct()
                    .count();
            legs.forEach(leg -> byCause.computeIfAbsent(
                            facts > LISTED_APART
                                    ? Text.of("restatement.error.lateFacts", facts, date)
                                    : Text.of("restatement.error.lateFact", leg.fact, date),
                            cause -> new ArrayList<>())
                    .add(leg));
        });
        return byCause;
    }

    /** A claim's move to another date is no error of its own: the days between are off because of the input that moved it. */
    boolean isListed() {
        return !Receivables.isMove(fact);
    }

    LateLeg unreversed() {
        return Posting.isReversal(fact) ? new LateLeg(fact.parts().get(0), factDate, account, subject, amount) : this;
    }

    Gap on(LocalDate day) {
        Text name = subject.isEmpty() ? Text.from(account) : Text.of("valuation.line", account, subject);
        return new Gap(day, Gap.item(account, subject), name, amount, false);
    }

    private LateLeg of(Money other) {
        return new LateLeg(fact, factDate, account, subject, other);
    }
}
