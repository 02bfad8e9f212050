package ru.pifos.limits.domain;

import java.time.LocalDate;
import java.util.List;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;

/**
 * The deals under review.
 *
 * @param consented whether the depository's consent to them is taken as given
 */
public record Deals(List<TradeDraft> trades, List<Contract> contracts, boolean consented) {
    public static final Deals NONE = new Deals(List.of(), List.of(), false);

    /** A deal that a correction has brought to nothing is none. */
    public Deals {
        trades = trades.stream().filter(trade -> trade.quantity().signum() > 0).toList();
        contracts = contracts.stream()
                .filter(contract -> contract.amount().signum() > 0)
                .toList();
    }

    /** Those from before the opening came in with it, and are not Pifos's to judge. */
    public Deals after(LocalDate opening) {
        return new Deals(
                trades.stream()
                        .filter(trade -> trade.tradeDate().isAfter(opening))
                        .toList(),
                contracts.stream()
                        .filter(contract -> contract.startsOn().isAfter(opening))
                        .toList(),
                consented);
    }
}
