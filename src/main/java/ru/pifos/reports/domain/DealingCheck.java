package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.StoredJson;
import ru.pifos.register.EntryKind;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.Tier;

/** Works each issue and redemption of units out again, from the unit value of its day and the rulebook. */
final class DealingCheck {
    private final PackFile pack;
    private final Replayed books;
    private final Map<String, LocalDate> credited = new HashMap<>();
    private final Map<String, Channel> channels = new HashMap<>();
    private Money issued = Money.ZERO;
    private Money redeemed = Money.ZERO;
    private long count;
    private @Nullable LocalDate lastSplit;

    DealingCheck(PackFile pack, Replayed books) {
        this.pack = pack;
        this.books = books;
        pack.rows(Pack.LOTS, row -> credited.put(row.get(0), LocalDate.parse(row.get(1))));
        pack.rows(Pack.CHANNELS, row -> channels.put(row.get(0), Channel.valueOf(row.get(1))));
    }

    private record Deal(
            LocalDate date,
            EntryKind kind,
            Units units,
            String application,
            BigDecimal value,
            Money amount,
            Money charge,
            Steps steps) {}

    long count() {
        return count;
    }

    /** The movements are the day's own in the ledger. */
    void check(LocalDate day, Balances moved) {
        issued = Money.ZERO;
        redeemed = Money.ZERO;
        pack.rows(Pack.Book.REGISTER.file(day), row -> {
            if (row.get(2).equals(EntryKind.SPLIT_IN.name())) {
                lastSplit = LocalDate.parse(row.get(0));
            }
            if (row.get(7) != null) {
                Differs.in(row.get(2) + " on account " + row.get(1), () -> entry(row));
            }
        });
        Differs.unless(
                moved.amount(LedgerAccount.UNITS_ISSUED, "").negate(), issued, "what the ledger took in for units");
        // On termination, the ledger follows the bank's payments and not the entries.
        if (!books.isWindingUp()) {
            Differs.unless(
                    moved.amount(LedgerAccount.UNITS_REDEEMED, ""), redeemed, "what the ledger gave out for units");
        }
    }

    private void entry(List<String> row) {
        Deal deal = new Deal(
                LocalDate.parse(row.get(0)),
                EntryKind.valueOf(row.get(2)),
                new Units(new BigDecimal(row.get(3)).abs()),
                row.get(4),
                new BigDecimal(row.get(7)),
                Money.of(row.get(8)),
                Money.of(row.get(9)),
                new Steps(StoredJson.read(row.get(11), Working.class)));
        Rulebook rules = books.rulesOn(deal.date());
        count++;
        if (row.get(6) != null) {
            price(deal, LocalDate.parse(row.get(6)));
        } else if (deal.kind() == EntryKind.ISSUE) {
            Differs.unless(deal.value(), rules.formation().unitPrice().value().amount(), "the price at formation");
        }
        if (deal.kind() == EntryKind.ISSUE || deal.kind() == EntryKind.EXCHANGE_IN) {
            issue(deal, rules, row.get(6) == null);
            issued = issued.plus(deal.amount()).minus(deal.charge());
        } else if (deal.kind() != EntryKind.FINAL_REDEMPTION) {
            redemption(deal, rules, row.get(13));
            redeemed = redeemed.plus(deal.amount()).plus(deal.charge());
        }
    }

    private void price(Deal deal, LocalDate valuedOn) {
        BigDecimal split = books.basis().splits().stream()
                .filter(each -> each.date().isAfter(valuedOn)
                        && (each.date().isBefore(deal.date()) || each.date().equals(lastSplit)))
                .map(Pack.Split::split)
                .reduce(BigDecimal.ONE, BigDecimal::multiply);
        List<BigDecimal> values = books.valuesOf(valuedOn).stream()
                .map(value -> value.divide(split, MathContext.DECIMAL128))
                .toList();
        if (values.stream().noneMatch(value -> value.compareTo(deal.value()) == 0)) {
            throw new Differs(
                    "it was dealt at " + deal.value() + ", and the unit value of " + valuedOn + " is " + values);
        }
    }

    private void issue(Deal deal, Rulebook rules, boolean atFormation) {
        if (rules.purchase().filing().isByDecision() && !atFormation) {
            // A round allots the units first, and takes what they cost.
            if (!deal.units().equals(rules.units().bought(deal.amount(), deal.value()))) {
                Differs.unless(deal.amount(), Money.rounded(deal.units().at(deal.value())), "the payment");
            }
            return;
        }
        Money markup =
                atFormation || deal.kind() == EntryKind.EXCHANGE_IN ? Money.ZERO : markup(deal, rules.purchase());
        Differs.unless(deal.charge(), markup, "the markup");
        Differs.unless(
                deal.units(), rules.units().bought(deal.amount().minus(markup), deal.value()), "the number of units");
    }

    private Money markup(Deal deal, PurchaseRules rules) {
        Function<Percent, Money> at = rate -> new Money(deal.amount()
                .amount()
                .multiply(rate.fraction())
                .divide(BigDecimal.ONE.add(rate.fraction()), 2, RoundingMode.DOWN));
        Percent odd = rules.oddMoneyMarkup().value();
        if (odd.value().signum() > 0) {
            return Collections.min(List.of(
                    at.apply(odd),
                    new Money(deal.amount().amount().remainder(deal.value()).setScale(2, RoundingMode.DOWN))));
        }
        return rules.markups() == null
                ? Money.ZERO
                : at.apply(Tier.among(rules.markups().value(), channel(deal), deal.amount(), 0));
    }

    /** Each lot is "id units tax-units". */
    private void redemption(Deal deal, Rulebook rules, String lots) {
        Money owed = Money.rounded(deal.units().at(deal.value()));
        Differs.unless(deal.amount().plus(deal.charge()), owed, "the worth of the units");
        boolean discounted = deal.kind() == EntryKind.REDEMPTION
                && !(rules.redemption().insurerExempt().value() && deal.steps().has("rule.redemption.insurerExempt"));
        BigDecimal compensation = BigDecimal.ZERO;
        for (String lot : lots.split(",", -1)) {
            String[] used = lot.split(" ", -1);
            Percent discount = discounted
                    ? Tier.among(
                            rules.redemption().discounts().value(),
                            channel(deal),
                            owed,
                            ChronoUnit.DAYS.between(Objects.requireNonNull(credited.get(used[0])), deal.date()))
                    : Percent.ZERO;
            compensation = compensation.add(new BigDecimal(used[1])
                    .multiply(deal.value())
                    .multiply(BigDecimal.ONE.subtract(discount.fraction())));
        }
        Differs.unless(deal.amount(), Money.rounded(compensation), "the compensation");
    }

    private Channel channel(Deal deal) {
        return Objects.requireNonNull(channels.get(deal.application()));
    }
}
