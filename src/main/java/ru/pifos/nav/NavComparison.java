package ru.pifos.nav;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.Vocabulary;
import ru.pifos.valuation.ValuedLine;

/**
 * A day's statement held against somebody else's figures for it.
 *
 * @param differences what differs, line by line; their gaps add up to the difference in NAV
 */
public record NavComparison(NavFigures ours, Reported theirs, List<Difference> differences) {

    /** The lines that anyone keeps under the same code or number as Pifos. */
    private static final Set<LedgerAccount> POSITIONS = EnumSet.of(
            LedgerAccount.SECURITIES,
            LedgerAccount.CASH,
            LedgerAccount.DEPOSITS,
            LedgerAccount.PROPERTY,
            LedgerAccount.REPO_RECEIVABLE,
            LedgerAccount.REPO_PAYABLE,
            LedgerAccount.LOANS);

    public record Reported(
            LocalDate date,
            Money nav,
            BigDecimal unitValue,
            @Nullable Units units) {}

    /**
     * One of their lines. Its value is positive for a liability too.
     *
     * @param asset an instrument's or a property's code, an account's or a contract's number, or the name of a ledger account
     */
    public record Position(
            LocalDate date, String asset, @Nullable BigDecimal quantity, Money fairValue) {}

    /** A liability's values are negative here, and a side that lacks the line has none. The gap is ours less theirs. */
    public record Difference(
            String asset,
            Text name,
            @Nullable BigDecimal ourQuantity,
            @Nullable BigDecimal theirQuantity,
            @Nullable Money ourValue,
            @Nullable Money theirValue,
            Money gap) {}

    /** With no positions given, only the totals are compared. What they do not list of ours, other than positions, is compared as one sum. */
    public static NavComparison of(
            NavStatement statement, Reported theirs, List<Position> positions, Vocabulary vocabulary) {
        List<ValuedLine> left = new ArrayList<>(statement.lines());
        List<Difference> all = new ArrayList<>();
        for (Position position : positions) {
            Optional<LedgerAccount> account =
                    vocabulary.find(position.asset(), LedgerAccount.values()).filter(LedgerAccount::isInNav);
            List<ValuedLine> own = left.stream()
                    .filter(line -> (isPosition(line) && line.subject().equals(position.asset()))
                            || account.filter(line.account()::equals).isPresent())
                    .toList();
            left.removeAll(own);
            boolean liability = own.isEmpty()
                    ? account.filter(found -> found.side() == LedgerAccount.Side.LIABILITY)
                            .isPresent()
                    : !own.get(0).isAsset();
            Money value = liability ? position.fairValue().negate() : position.fairValue();
            Money ours = Money.sum(own, NavComparison::signed);
            all.add(new Difference(
                    position.asset(),
                    account.map(Text::from)
                            .orElseGet(() -> own.isEmpty()
                                    ? Text.from(position.asset())
                                    : own.get(0).name()),
                    own.size() == 1 && account.isEmpty() ? own.get(0).quantity() : null,
                    position.quantity(),
                    own.isEmpty() ? null : ours,
                    value,
                    ours.minus(value)));
        }
        left.stream()
                .filter(line -> !positions.isEmpty() && isPosition(line))
                .forEach(line -> all.add(new Difference(
                        line.subject(), line.name(), line.quantity(), null, signed(line), null, signed(line))));
        Money ourRest = statement
                .figures()
                .nav()
                .minus(Money.sum(all, each -> Objects.requireNonNullElse(each.ourValue(), Money.ZERO)));
        Money theirRest =
                theirs.nav().minus(Money.sum(all, each -> Objects.requireNonNullElse(each.theirValue(), Money.ZERO)));
        all.add(new Difference(
                "",
                Text.of(positions.isEmpty() ? "column.nav" : "nav.theRest"),
                null,
                null,
                ourRest,
                theirRest,
                ourRest.minus(theirRest)));
        return new NavComparison(
                statement.figures(),
                theirs,
                all.stream().filter(NavComparison::differs).toList());
    }

    /** Whether it is a line that the other side must list. */
    public static boolean isPosition(ValuedLine line) {
        return POSITIONS.contains(line.account());
    }

    public boolean agrees() {
        return differences.isEmpty()
                && ours.unitValue().compareTo(theirs.unitValue()) == 0
                && (theirs.units() == null || theirs.units().equals(ours.units()));
    }

    private static boolean differs(Difference each) {
        BigDecimal ours = Objects.requireNonNullElse(each.ourQuantity(), BigDecimal.ZERO);
        BigDecimal theirs = Objects.requireNonNullElse(each.theirQuantity(), BigDecimal.ZERO);
        boolean counted = (each.ourQuantity() != null || each.ourValue() == null)
                && (each.theirQuantity() != null || each.theirValue() == null);
        return each.gap().signum() != 0 || (counted && ours.compareTo(theirs) != 0);
    }

    private static Money signed(ValuedLine line) {
        return line.isAsset() ? line.value() : line.value().negate();
    }
}
