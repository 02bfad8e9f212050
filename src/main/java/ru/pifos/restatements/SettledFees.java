package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.fees.FeeReserve;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.rulebook.FeeRules;

/**
 * The fees of periods that have been settled, while days are recomputed in order. Within a year the next day's accrual makes up for a wrong
 * NAV. After the year's last day, or that of a termination, nothing does: the difference stands as a debt on the days that follow, until a
 * restatement has booked it.
 */
final class SettledFees {

    private static final Set<LedgerAccount> MANAGER_FEES =
            Set.of(LedgerAccount.MANAGER_FEE, LedgerAccount.GAIN_FEE, LedgerAccount.MANAGER_REFUND);

    private final List<Booked> booked;
    private final List<FeeCorrection> differences = new ArrayList<>();

    /** What an approved restatement booked, on its own open day. Damages to the fund are negative. */
    public record Booked(LocalDate bookedOn, FeeCorrection correction) {}

    SettledFees(List<Booked> booked) {
        this.booked = booked;
    }

    /** Notes what recomputing a day that settles a period changed in its ledger. A year's unused reserve is released, so only termination's counts. */
    void settle(Fund then, Balances changed) {
        differences.add(new FeeCorrection(then.openDay(), FeeRules.Part.MANAGER, sum(changed, MANAGER_FEES)));
        if (then.settlesTermination()) {
            differences.add(new FeeCorrection(
                    then.openDay(), FeeRules.Part.OTHERS, sum(changed, Set.of(LedgerAccount.OTHERS_FEE))));
        }
    }

    /** What a later day's balances lack. */
    Balances owedOn(Fund then) {
        LocalDate day = then.openDay();
        return Balances.of(differences.stream()
                .filter(each -> each.part() == FeeRules.Part.MANAGER || !isSharedOut(then))
                .flatMap(each -> legs(then, outstanding(each, day), "").stream()));
    }

    /** What is still to be booked, other than damages. */
    List<FeeCorrection> corrections(Fund fund) {
        return differences.stream()
                .map(each -> outstanding(each, LocalDate.MAX))
                .filter(each -> each.part() == FeeRules.Part.MANAGER
                        ? each.amount().signum() > 0
                        : each.amount().signum() != 0 && !isSharedOut(fund))
                .toList();
    }

    /** What the manager has had over the correct fee, with any extra that an earlier restatement gave it. */
    List<Damage> damages(Fund fund) {
        return differences.stream()
                .filter(each -> each.part() == FeeRules.Part.MANAGER)
                .flatMap(each -> {
                    Money given = bookedFor(
                                    each,
                                    earlier -> earlier.correction().amount().signum() < 0)
                            .negate();
                    Money excess = given.minus(outstanding(each, LocalDate.MAX).amount());
                    return excess.signum() > 0
                            ? Stream.of(Damage.ofFees(fund.rulesOn(each.date()), each.date(), excess, loser -> given))
                            : Stream.empty();
                })
                .toList();
    }

    /** The expense has a subject of its own, so that it stays out of the year's accrual. */
    static List<Leg> legs(Fund fund, FeeCorrection correction, String subject) {
        Money amount = correction.amount();
        if (correction.part() == FeeRules.Part.OTHERS) {
            return List.of(
                    Leg.debit(LedgerAccount.OTHERS_FEE, subject, amount),
                    Leg.credit(
                            LedgerAccount.OTHERS_RESERVE,
                            String.valueOf(fund.openDay().getYear()),
                            amount));
        }
        return List.of(
                Leg.debit(LedgerAccount.MANAGER_FEE, subject, amount),
                amount.signum() > 0
                        ? Leg.credit(LedgerAccount.MANAGER_FEE_PAYABLE, amount)
                        : Leg.credit(
                                LedgerAccount.RECEIVABLES,
                                FeeReserve.OVERCHARGED + correction.date().getYear(),
                                amount));
    }

    private FeeCorrection outstanding(FeeCorrection difference, LocalDate day) {
        return new FeeCorrection(
                difference.date(),
                difference.part(),
                difference
                        .amount()
                        .minus(bookedFor(
                                difference, earlier -> !earlier.bookedOn().isAfter(day))));
    }

    private Money bookedFor(FeeCorrection difference, Predicate<Booked> wanted) {
        return Money.sum(
                booked.stream()
                        .filter(wanted)
                        .map(Booked::correction)
                        .filter(each -> each.date().equals(difference.date()) && each.part() == difference.part())
                        .toList(),
                FeeCorrection::amount);
    }

    private static boolean isSharedOut(Fund fund) {
        return fund.termination() != null && fund.termination().isDistributedBy(fund.openDay());
    }

    private static Money sum(Balances moved, Set<LedgerAccount> accounts) {
        return Money.sum(
                moved.all().stream()
                        .filter(leg -> accounts.contains(leg.account()))
                        .toList(),
                Leg::amount);
    }
}
