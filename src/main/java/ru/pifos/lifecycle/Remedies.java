package ru.pifos.lifecycle;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.reference.Reference;
import ru.pifos.reference.Rows;

/** What the manager owes, from its own money, to an individual who was sold units in breach of the test. It is outside the fund's books. */
@Component
class Remedies {
    private final Reference reference;

    Remedies(Reference reference) {
        this.reference = reference;
    }

    /** Interest runs at the key rate from the day after payment through the redemption (Civil Code, article 395). A missing rate is added to the hold-ups. */
    Working owed(Fund fund, Round round, LocalDate day, Units redeemed, Money compensation, List<Reason> holdUps) {
        RoundTerms terms = round.terms();
        LocalDate paidOn = Objects.requireNonNull(terms.paidOn());
        Money paid =
                Money.rounded(redeemed.at(Objects.requireNonNull(terms.amount()).amount())
                        .divide(Objects.requireNonNull(terms.units()).count(), MathContext.DECIMAL128));
        Working.Builder working = round.rulebook(fund)
                .working(Text.of("round.managerOwes"), "round.remedyFormula")
                .rule(
                        "round.paidForUnits",
                        paid,
                        Objects.requireNonNull(round.rules(fund).testing()))
                .step("column.from_day", paidOn.plusDays(1));
        Map<BigDecimal, Integer> daysAt = new LinkedHashMap<>();
        BigDecimal percent = BigDecimal.ZERO;
        for (LocalDate each = paidOn.plusDays(1); !each.isAfter(day); each = each.plusDays(1)) {
            Optional<BigDecimal> rate =
                    reference.rate(Rows.Benchmark.KEY_RATE, each).map(Rows.InterestRate::annualRate);
            if (rate.isEmpty()) {
                holdUps.add(Reason.of("round.noKeyRate", each));
                return working.gives(Text.of("round.noKeyRate", each));
            }
            daysAt.merge(rate.get(), 1, Integer::sum);
            percent = percent.add(rate.get().divide(BigDecimal.valueOf(each.lengthOfYear()), MathContext.DECIMAL128));
        }
        daysAt.forEach((rate, count) -> working.step(Text.of("round.daysAt", new Percent(rate)), count, null));
        Money interest = paid.times(percent.movePointLeft(2));
        return working.step("round.interest", interest)
                .step("round.compensation", compensation)
                .gives(Collections.max(List.of(Money.ZERO, paid.plus(interest).minus(compensation))));
    }
}
