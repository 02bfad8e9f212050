package ru.pifos.termination;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Records;
import ru.pifos.register.Register;

/** Says what stands between a fund that is being terminated and the sharing out of its money, or the closing of its books. It writes nothing. */
@Service
@Transactional
public class Readiness {

    private static final Set<LedgerAccount> RESERVES =
            Set.of(LedgerAccount.MANAGER_RESERVE, LedgerAccount.OTHERS_RESERVE);

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Payments payments;
    private final CreditorClaims claims;
    private final Register register;
    private final BankStatements statements;
    private final Bookings bookings;
    private final ProductionCalendar calendar;
    private final Clock clock;

    Readiness(
            JdbcClient jdbc,
            Ledger ledger,
            Payments payments,
            CreditorClaims claims,
            Register register,
            BankStatements statements,
            Bookings bookings,
            ProductionCalendar calendar,
            Clock clock) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.payments = payments;
        this.claims = claims;
        this.register = register;
        this.statements = statements;
        this.bookings = bookings;
        this.calendar = calendar;
        this.clock = clock;
    }

    /** Tax that was kept back from payments of one kind, and is not in the queue yet. */
    public record Kept(PaymentKind kind, Money tax) {}

    /** The fund as of the day on which a step would be booked: today, as far as the open period allows. */
    public Fund now(Fund fund) {
        return bookings.soFar(fund, LocalDate.now(clock));
    }

    /** The last day for creditors, once the termination is disclosed. */
    public Optional<Deadline> claimsClose(Fund fund) {
        return Optional.ofNullable(fund.termination())
                .map(Termination::disclosedOn)
                .map(day -> Deadline.of(
                                Deadline.Kind.CREDITORS_CLAIMS,
                                fund.code(),
                                day,
                                fund.rulesFrom(day).termination().claimsFor(),
                                calendar.days(),
                                fund.rulesFrom(day).version())
                        .about(Text.of("termination.noticeOf", day)));
    }

    public List<Reason> toShare(Fund fund) {
        Termination course = fund.termination();
        if (course == null || !fund.isWindingUp()) {
            return List.of(Reason.of("termination.notFinal"));
        }
        List<Reason> reasons = new ArrayList<>(unmatched(fund));
        claimsClose(fund)
                .ifPresentOrElse(
                        last -> {
                            if (!fund.openDay().isAfter(last.due())) {
                                reasons.add(Reason.of("termination.claimsRun", last.due()));
                            }
                        },
                        () -> reasons.add(Reason.of("termination.undisclosed")));
        if (course.distributedOn() != null && !payments.unpaid(fund).isEmpty()) {
            return List.of(Reason.of("termination.unpaid", payments.unpaid(fund).size()));
        }
        if (jdbc.sql(
                        "select exists (select from application where fund_id = ? and kind <> 'PURCHASE' and payment_id is null and status = 'ACCEPTED')")
                .param(fund.id())
                .query(Boolean.class)
                .single()) {
            reasons.add(Reason.of("termination.redemptionsWait"));
        }
        Balances balances = ledger.balances(fund);
        balances.all().stream()
                .filter(leg -> leg.account().side() == LedgerAccount.Side.ASSET
                        && leg.quantity().signum() != 0
                        && leg.account() != LedgerAccount.WRITE_DOWNS
                        && leg.account() != LedgerAccount.ACCRUED_COUPON
                        && !leg.subject().equals(fund.settlementAccount().number()))
                .forEach(leg -> reasons.add(Reason.of("termination.unsold", name(leg))));
        unexplained(fund, balances)
                .forEach((account, amount) -> reasons.add(Reason.of("termination.unsettled", account, amount)));
        if (cash(fund, balances).isLessThan(tax(fund))) {
            reasons.add(Reason.of("termination.noCash", cash(fund, balances), tax(fund)));
        }
        return reasons;
    }

    public List<Reason> toClose(Fund fund) {
        Termination course = fund.termination();
        if (course == null || course.distributedOn() == null) {
            return List.of(Reason.of("termination.notShared"));
        }
        List<Reason> reasons = new ArrayList<>(unmatched(fund));
        ledger.balances(fund).all().stream()
                .filter(leg -> leg.account().side() != LedgerAccount.Side.CAPITAL)
                .forEach(leg -> reasons.add(Reason.of(
                        "termination.left",
                        name(leg),
                        new Money(leg.amount().amount().abs()))));
        if (register.total(fund).isPositive()) {
            reasons.add(Reason.of("termination.unitsLeft", register.total(fund)));
        }
        if (!fund.isSealed(course.distributedOn())
                || bookings.lastBooked(fund).filter(day -> !fund.isSealed(day)).isPresent()) {
            reasons.add(Reason.of("termination.lastDayOpen", fund.openDay()));
        }
        return reasons;
    }

    public boolean hasMoney(Fund fund) {
        return cash(fund, ledger.balances(fund)).signum() > 0;
    }

    /** The function gives a party's name. */
    Waterfall waterfall(
            Fund fund,
            Waterfall.Liquidator liquidator,
            List<Waterfall.Line> unpaidEarlier,
            Function<String, String> names) {
        Balances balances = ledger.balances(fund);
        Stream<Waterfall.Line> queued = payments.unpaid(fund).stream()
                .flatMap(item -> item.kind().queue().stream()
                        .map(queue -> new Waterfall.Line(
                                queue,
                                item.title(),
                                item.payee().name(),
                                item.outstanding(),
                                item.outstanding(),
                                item.id(),
                                null,
                                false)));
        Stream<Waterfall.Line> claimed = unqueued(fund).stream()
                .map(claim -> new Waterfall.Line(
                        PaymentKind.Queue.CREDITORS,
                        claim.title(),
                        names.apply(claim.creditor()),
                        claim.admitted(),
                        claim.admitted(),
                        null,
                        claim.number(),
                        false));
        return Waterfall.of(
                fund.rules(),
                cash(fund, balances),
                tax(fund),
                Stream.of(unpaidEarlier.stream(), queued, claimed)
                        .flatMap(lines -> lines)
                        .toList(),
                Money.sum(reserves(balances), Leg::amount).negate(),
                liquidator);
    }

    static List<Leg> reserves(Balances balances) {
        return balances.all().stream()
                .filter(leg -> RESERVES.contains(leg.account()))
                .toList();
    }

    List<CreditorClaims.Claimed> unqueued(Fund fund) {
        return Objects.requireNonNull(fund.termination()).distributedOn() != null
                ? List.of()
                : claims.all(fund).stream()
                        .filter(claim -> claim.admitted().signum() > 0)
                        .toList();
    }

    /** The liabilities that no payment in the queue will clear. Creditors' claims and the reserves are dealt with by the sharing itself. */
    private Map<LedgerAccount, Money> unexplained(Fund fund, Balances balances) {
        Map<LedgerAccount, Money> left = new EnumMap<>(LedgerAccount.class);
        balances.all().forEach(leg -> left.merge(leg.account(), leg.amount().negate(), Money::plus));
        payments.unpaid(fund)
                .forEach(item -> item.kind()
                        .liability()
                        .ifPresent(account ->
                                left.merge(account, item.outstanding().negate(), Money::plus)));
        kept(fund)
                .forEach(each -> left.merge(
                        each.kind().liability().orElseThrow(), each.tax().negate(), Money::plus));
        left.entrySet()
                .removeIf(each -> each.getKey().side() != LedgerAccount.Side.LIABILITY
                        || each.getKey() == LedgerAccount.CREDITORS
                        || RESERVES.contains(each.getKey())
                        || each.getValue().signum() == 0);
        return left;
    }

    private Money tax(Fund fund) {
        return Money.sum(kept(fund), Kept::tax)
                .plus(Money.sum(
                        payments.unpaid(fund).stream()
                                .filter(item -> item.kind() == PaymentKind.WITHHELD_TAX)
                                .toList(),
                        PaymentItem::outstanding));
    }

    private List<Kept> kept(Fund fund) {
        return jdbc.sql(
                        "select p.kind, sum(w.tax) as tax from withholding w join payment p on p.id = w.payment_id where w.fund_id = ? and not w.remitted group by p.kind")
                .param(fund.id())
                .query(Records.of(Kept.class))
                .list();
    }

    private List<Reason> unmatched(Fund fund) {
        long count = statements.countUnmatched(fund);
        return count == 0 ? List.of() : List.of(Reason.of("check.unmatchedLines", count));
    }

    private static Money cash(Fund fund, Balances balances) {
        return balances.amount(LedgerAccount.CASH, fund.settlementAccount().number());
    }

    private static Text name(Leg leg) {
        return leg.subject().isEmpty()
                ? Text.from(leg.account())
                : Text.of("valuation.line", leg.account(), leg.subject());
    }
}
