package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.market.Rate;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivable;
import ru.pifos.rulebook.NavRules;
import ru.pifos.valuation.LineNote;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.ValuedLine;

/**
 * Values a fund's balances for its open day. Money, metal and debts are worth their quantity × the Bank of Russia's
 * latest rate not after the day, rounded half up once. An overdue claim then loses the share that the rulebook gives.
 */
public final class Valuer {

    /** The fee reserve, real estate and rent have their own calculations; the others are parts of another account's lines. */
    private static final Set<LedgerAccount> ELSEWHERE = Set.of(
            LedgerAccount.MANAGER_RESERVE,
            LedgerAccount.OTHERS_RESERVE,
            LedgerAccount.PROPERTY,
            LedgerAccount.RENT_UNEARNED,
            LedgerAccount.ACCRUED_COUPON,
            LedgerAccount.WRITE_DOWNS);

    private final Fund fund;
    private final Worksheet sheet;
    private final Map<String, Claim> claims;

    /**
     * Prepares to value the fund's open day.
     *
     * @param freshRatesFrom a rate dated before this is used, with a warning
     */
    public Valuer(Fund fund, Quotes quotes, LocalDate freshRatesFrom, List<Receivable> owed, List<LineNote> notes) {
        this.fund = fund;
        this.sheet = new Worksheet(fund, quotes, freshRatesFrom, notes);
        this.claims = owed.stream().map(Receivable::claim).collect(Collectors.toMap(Claim::reference, claim -> claim));
    }

    public Portfolio value(Balances balances) {
        SecurityValuer securities = new SecurityValuer(sheet, balances);
        // Yesterday's write-downs are undone and today's made afresh. Only the difference is posted.
        balances.on(LedgerAccount.WRITE_DOWNS)
                .forEach(old -> sheet.revalue(old.negate(), LedgerAccount.WRITE_DOWN_LOSS));
        for (Leg balance : balances.all()) {
            if (!balance.account().isInNav() || ELSEWHERE.contains(balance.account())) {
                continue;
            }
            if (balance.quantity().signum() == 0) {
                sheet.revalue(balance.revaluedTo(Money.ZERO), resultOf(balance));
            } else if (balance.account() == LedgerAccount.SECURITIES) {
                securities.value(balance);
            } else {
                money(balance);
            }
        }
        securities.finish();
        return sheet.portfolio();
    }

    private void money(Leg balance) {
        boolean asset = balance.account().side() == LedgerAccount.Side.ASSET;
        boolean roubles = balance.unit().equals(Money.ROUBLE);
        BigDecimal quantity = asset ? balance.quantity() : balance.quantity().negate();
        Optional<Claim> claim = Optional.ofNullable(claims.get(balance.subject()))
                .filter(found -> balance.account() == LedgerAccount.RECEIVABLES);
        Optional<LineNote> note = sheet.noteOn(balance);
        Text name = claim.map(found -> found.working().subject())
                .or(() -> note.map(LineNote::name))
                .orElseGet(() -> name(balance));
        if (quantity.signum() < 0) {
            sheet.warn("valuation.negative", name, Text.trimmed(quantity));
        }
        Working.Builder working =
                fund.rules().working(name, roubles ? "valuation.formula.roubles" : "valuation.formula.currency");
        note.ifPresent(found -> working.steps(found.steps()));
        claim.ifPresent(found -> working.steps(found.working().steps()));
        working.step(
                roubles ? "valuation.balance" : "column.quantity",
                roubles ? new Money(quantity) : Text.trimmed(quantity),
                Text.of("source.ledger"));
        sheet.rate(balance.unit(), working).ifPresent(rate -> {
            Money whole = Money.rounded(quantity.multiply(rate));
            sheet.revalue(balance.revaluedTo(asset ? whole : whole.negate()), resultOf(balance));
            Money value = claim.map(found -> writtenDown(found, whole, working)).orElse(whole);
            sheet.add(
                    roubles
                            ? ValuedLine.roubles(
                                    balance.account(),
                                    balance.subject(),
                                    group(balance),
                                    name,
                                    value,
                                    working.gives(value))
                            : new ValuedLine(
                                    balance.account(),
                                    balance.subject(),
                                    group(balance),
                                    name,
                                    quantity.stripTrailingZeros(),
                                    balance.unit(),
                                    rate,
                                    value,
                                    null,
                                    null,
                                    null,
                                    null,
                                    working.gives(value)));
        });
    }

    private Money writtenDown(Claim claim, Money whole, Working.Builder working) {
        working.step("column.due_on", claim.dueOn()).cite(claim.working().clauses());
        long overdue = ChronoUnit.DAYS.between(claim.dueOn(), fund.openDay());
        if (overdue <= 0 || whole.signum() <= 0) {
            return whole;
        }
        NavRules nav = fund.rules().nav();
        Percent share = nav.writeDownAt(overdue);
        Money loss = whole.times(share.fraction());
        working.step("valuation.overdueDays", overdue)
                .rule("rule.nav.writeDowns", share, nav.writeDowns())
                .step("valuation.writeDown", loss);
        sheet.warn("valuation.overdue", claim.working().subject(), claim.dueOn(), share);
        sheet.revalue(Leg.credit(LedgerAccount.WRITE_DOWNS, claim.reference(), loss), LedgerAccount.WRITE_DOWN_LOSS);
        return whole.minus(loss);
    }

    private Text name(Leg balance) {
        if (balance.account() == LedgerAccount.CASH) {
            return Text.of(
                    "valuation.account",
                    fund.account(balance.subject()).orElseThrow().kind(),
                    balance.subject());
        }
        return balance.subject().isEmpty()
                ? Text.from(balance.account())
                : Text.of("valuation.line", balance.account(), balance.subject());
    }

    private static LedgerAccount resultOf(Leg balance) {
        return balance.unit().equals(Leg.PIECES) || Rate.isMetal(balance.unit())
                ? LedgerAccount.MARKET_RESULT
                : LedgerAccount.CURRENCY_RESULT;
    }

    private static ValuedLine.Group group(Leg balance) {
        if (balance.account() == LedgerAccount.DEPOSITS) {
            return ValuedLine.Group.DEPOSITS;
        }
        if (balance.account() != LedgerAccount.CASH) {
            return balance.account().side() == LedgerAccount.Side.ASSET
                    ? ValuedLine.Group.RECEIVABLES
                    : ValuedLine.Group.PAYABLES;
        }
        if (balance.unit().equals(Money.ROUBLE)) {
            return ValuedLine.Group.ROUBLES;
        }
        return Rate.isMetal(balance.unit()) ? ValuedLine.Group.METAL : ValuedLine.Group.CURRENCY;
    }
}
