package ru.pifos.demo;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoPeriod;
import ru.pifos.demo.domain.DemoStatement;
import ru.pifos.payments.Claim;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.payments.Receivable;
import ru.pifos.tables.SourceFile;

/** Plays one fund's bank: each day it reports the investors' money, the fund's payments that it has made, and its debtors'. */
final class DemoBank {

    /** The invented clerk pays in this many calendar days, except money for the fund's own accounts, which goes at once. */
    private static final int DAYS_TO_PAY = 4;

    private final DemoFund fund;
    private final DemoPeriod period;
    private final Predicate<PaymentItem> leftWaiting;
    private final Map<String, Money> balances = new TreeMap<>();
    private final Set<Long> paid = new HashSet<>();
    private final Set<Long> collected = new HashSet<>();

    DemoBank(DemoFund fund, DemoPeriod period, Predicate<PaymentItem> leftWaiting) {
        this.fund = fund;
        this.period = period;
        this.leftWaiting = leftWaiting;
        balances.put(fund.settlement(), fund.cash());
        balances.put(fund.transit(), Money.ZERO);
    }

    SourceFile statement(
            LocalDate day, List<DemoStatement.Document> others, List<PaymentItem> payments, List<Receivable> claims) {
        List<DemoStatement.Document> documents = new ArrayList<>(others);
        payments.stream()
                .filter(payment -> payment.status() == PaymentStatus.DUE
                        && isSent(payment, day)
                        && !leftWaiting.test(payment)
                        && paid.add(payment.id()))
                .forEach(payment -> documents.add(new DemoStatement.Document(
                        String.valueOf(1000 + payment.id()),
                        day,
                        payment.amount(),
                        DemoStatement.fundAt(payment.account()),
                        payment.payee(),
                        payment.purpose())));
        // The one debtor that staff entered by hand never pays, and one tenant stops paying.
        claims.stream()
                .filter(open -> open.claim().kind() != Claim.Kind.OTHER
                        && !(open.claim().debtor().equals(Cast.TENANTS.get(2).code())
                                && day.isAfter(period.closedStory()))
                        && !open.claim().dueOn().isAfter(day)
                        && collected.add(open.id()))
                .forEach(open -> documents.add(new DemoStatement.Document(
                        String.valueOf(7000 + open.id()),
                        day,
                        open.outstanding().times(BigDecimal.valueOf(monthsPaid(open.claim()))),
                        DemoStatement.party(payer(open.claim())),
                        DemoStatement.fundAt(fund.settlement()),
                        open.claim().kind().isOfLease()
                                ? "Оплата по договору аренды"
                                : "Выплата дохода и возврат средств")));
        DemoStatement statement = new DemoStatement();
        balances.keySet().forEach(statement::account);
        balances.replaceAll((account, opening) -> statement.balances(account, day, opening, documents));
        return statement.file(fund.code() + "-" + day, documents);
    }

    /** Tax withheld on the year's last working day is due that very day, so a compensation then waits for January. */
    private boolean isSent(PaymentItem payment, LocalDate day) {
        if (payment.kind() == PaymentKind.WITHHELD_TAX
                && payment.due() != null
                && !payment.due().isAfter(day)) {
            return true;
        }
        if (payment.kind() == PaymentKind.REDEMPTION
                && day.equals(period.calendar().inYear(day.getYear()).last())) {
            return false;
        }
        return !payment.arisenOn()
                .plusDays(payment.kind().liability().isEmpty() ? 0 : DAYS_TO_PAY)
                .isAfter(day);
    }

    /** One tenant pays by the quarter. */
    private static int monthsPaid(Claim claim) {
        return claim.kind() == Claim.Kind.RENT
                        && claim.debtor().equals(Cast.TENANTS.get(1).code())
                ? 3
                : 1;
    }

    /** Issuers pay through the depository. */
    private static Cast.Member payer(Claim claim) {
        return Stream.concat(
                        Stream.of(Cast.BANK, Cast.CURRENCY_BANK, Cast.MANAGER, Cast.AUTHORISED), Cast.TENANTS.stream())
                .filter(member -> member.code().equals(claim.debtor()))
                .findFirst()
                .orElse(Cast.DEPOSITORY);
    }
}
