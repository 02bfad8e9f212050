package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.AdvanceRows.Purpose;
import ru.pifos.platform.Records;

/** Settles a party's open claims and written-off rent from its advances. The caller holds the fund's lock. */
@Component
class AdvanceUses {
    private final AdvanceRows rows;
    private final Receivables receivables;
    private final Recoveries recoveries;
    private final Ledger ledger;
    private final ObjectProvider<Tenants> tenants;

    AdvanceUses(
            AdvanceRows rows,
            Receivables receivables,
            Recoveries recoveries,
            Ledger ledger,
            ObjectProvider<Tenants> tenants) {
        this.rows = rows;
        this.receivables = receivables;
        this.recoveries = recoveries;
        this.ledger = ledger;
        this.tenants = tenants;
    }

    /** The advances come oldest first, and the claims are settled earliest due first. */
    void settleClaims(Fund fund, List<Advance> open) {
        List<Advance> held = new ArrayList<>(open);
        Function<String, Optional<Tenants.End>> ends = ends(fund);
        Spending spending = new Spending(new ArrayList<>(), new HashMap<>(), new ArrayList<>());
        for (Debt debt : held.isEmpty() ? List.<Debt>of() : debts(fund)) {
            Money left = debt.amount();
            for (int i = 0; i < held.size() && left.signum() > 0; i++) {
                Advance advance = held.get(i);
                Money part = Collections.min(List.of(left, advance.outstanding()));
                if (part.signum() > 0 && serves(fund, advance, debt, ends)) {
                    use(fund, advance, debt, part, spending);
                    held.set(
                            i,
                            Records.with(
                                    Advance.class,
                                    advance,
                                    "spent",
                                    advance.spent().plus(part)));
                    left = left.minus(part);
                }
            }
        }
        rows.spend(spending.uses());
        receivables.setOff(spending.setOff());
        ledger.post(fund, spending.postings());
    }

    /** What the use of advances brings about, gathered to be written together. The parts that are set off are by the claim's id. */
    private record Spending(List<AdvanceRows.Use> uses, Map<Long, Money> setOff, List<Posting> postings) {}

    /** Tells whether an advance's party owes something that it would settle. */
    Predicate<Advance> wanted(Fund fund, Function<String, Optional<Tenants.End>> ends) {
        List<Debt> debts = debts(fund);
        return advance -> debts.stream().anyMatch(debt -> serves(fund, advance, debt, ends));
    }

    /** Gives the end of a party's leases, if it has any. They are read once, and only if asked for. */
    Function<String, Optional<Tenants.End>> ends(Fund fund) {
        SingletonSupplier<Map<String, Tenants.End>> ends =
                SingletonSupplier.of(() -> tenants.getObject().ends(fund));
        return party -> Optional.ofNullable(ends.obtain().get(party));
    }

    /** What is open on a claim, or what is written off it. */
    private record Debt(Receivable receivable, Money amount, Purpose purpose) {}

    /** The earliest due first. */
    private List<Debt> debts(Fund fund) {
        return Stream.concat(
                        receivables.open(fund).stream()
                                .filter(item -> item.outstanding().signum() > 0
                                        && !item.claim().arisenOn().isAfter(fund.openDay()))
                                .map(item -> new Debt(item, item.outstanding(), Purpose.CLAIM)),
                        recoveries.writtenOffRent(fund).stream()
                                .map(item -> new Debt(item, item.writtenOff(), Purpose.RECOVERY)))
                .sorted(Comparator.comparing(debt -> debt.receivable().claim().dueOn()))
                .toList();
    }

    private static boolean serves(Fund fund, Advance advance, Debt debt, Function<String, Optional<Tenants.End>> ends) {
        return advance.serves(debt.receivable().claim(), () -> hasLeft(fund, advance, ends));
    }

    static boolean hasLeft(Fund fund, Advance advance, Function<String, Optional<Tenants.End>> ends) {
        return advance.kind().isOfLease()
                && ends.apply(advance.party()).filter(end -> end.isPast(fund)).isPresent();
    }

    private void use(Fund fund, Advance advance, Debt debt, Money part, Spending spending) {
        Receivable receivable = debt.receivable();
        Claim claim = receivable.claim();
        LocalDate day = Collections.max(List.of(advance.date(), claim.arisenOn()));
        spending.uses()
                .add(new AdvanceRows.Use(0, advance.id(), day, part, debt.purpose(), receivable.id(), null, null));
        if (claim.kind() != Claim.Kind.RENT) {
            rows.countRent(fund, advance, part.negate(), day, null);
        }
        Text subject = claim.working().subject();
        if (debt.purpose() == Purpose.RECOVERY) {
            recoveries.recover(receivable, part);
            spending.postings()
                    .add(rows.posting(
                            fund,
                            advance,
                            part,
                            day,
                            Text.of("lease.recovered", subject),
                            LedgerAccount.OTHER_INCOME,
                            ""));
        } else {
            spending.setOff().merge(receivable.id(), part, Money::plus);
            spending.postings()
                    .add(rows.posting(
                            fund,
                            advance,
                            part,
                            day,
                            Text.of("advance.usedMemo", subject),
                            LedgerAccount.RECEIVABLES,
                            claim.reference()));
        }
    }
}
