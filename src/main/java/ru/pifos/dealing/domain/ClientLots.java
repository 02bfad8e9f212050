package ru.pifos.dealing.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.dealing.DocumentedCost;
import ru.pifos.register.Portion;
import ru.pifos.tax.Gain;

/**
 * The lots of a nominee's client, which are known only from the client's documents. Units that no document covers cost nothing (Tax Code,
 * article 226.1).
 *
 * @param asked the units of the application
 * @param split what one of those had become by the redemption
 */
public record ClientLots(List<DocumentedCost> documents, Units asked, BigDecimal split) {

    /** The redeemed units from the lots acquired first, each with its share of the compensation. */
    public List<Gain.Sold> sold(Units redeemed, Money compensation, LocalDate day) {
        List<Portion> taken = new ArrayList<>();
        Units left = redeemed;
        for (Portion lot : lots(day)) {
            Units part = left.min(lot.units());
            if (part.isPositive()) {
                Money cost = Money.rounded(
                        part.at(lot.cost().amount()).divide(lot.units().count(), MathContext.DECIMAL128));
                taken.add(new Portion(day, lot.acquiredOn(), part, cost));
                left = left.minus(part);
            }
        }
        if (left.isPositive()) {
            taken.add(Portion.bought(day, left, Money.ZERO));
        }
        return Gain.Sold.sharing(compensation, taken);
    }

    /** The documents with no count make one lot between them, as a price and its commission do. */
    private List<Portion> lots(LocalDate day) {
        List<Portion> lots = new ArrayList<>();
        List<DocumentedCost> uncounted = new ArrayList<>();
        Units rest = asked;
        for (DocumentedCost each : documents) {
            if (each.units() == null) {
                uncounted.add(each);
            } else {
                lots.add(lot(day, List.of(each), each.units()));
                rest = rest.minus(each.units());
            }
        }
        if (!uncounted.isEmpty() && rest.isPositive()) {
            lots.add(lot(day, uncounted, rest));
        }
        lots.sort(Comparator.comparing(Portion::acquiredOn));
        return lots;
    }

    private Portion lot(LocalDate day, List<DocumentedCost> papers, Units units) {
        return new Portion(
                day,
                papers.stream()
                        .flatMap(each -> Stream.ofNullable(each.acquiredOn()))
                        .max(Comparator.naturalOrder())
                        .orElse(day),
                new Units(units.at(split)),
                Money.sum(papers, DocumentedCost::cost));
    }
}
