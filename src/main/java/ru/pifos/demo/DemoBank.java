package ru.pifos.demo;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoStatement;
import ru.pifos.payments.Claim;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.payments.Receivable;
import ru.pifos.tables.SourceFile;

/** Plays one fund's bank: each day it reports the investors' money, the fund's payments that it has made, and its debtors'. */
final class DemoBank {

    /** The invented clerk pays in this many calendar days, except money for the fund's own accounts, which goes at once. */
    private static final int DAYS_TO_PAY = 4;

    private final DemoFund fund;
    private final Map<String, Money> balances = new TreeMap<>();

    DemoBank(DemoFund fund) {
        this.fund = fund;
        balances.put(fund.settlement(), fund.cash());
        balances.put(fund.transit(), Money.ZERO);
    }

    SourceFile statement(
            LocalDate day, List<DemoStatement.Document> others, List<PaymentItem> payments, List<Receivable> claims) {
        List<DemoStatement.Document> documents = new ArrayList<>(others);
        payments.stream()
                .filter(payment -> payment.status() == PaymentStatus.DUE
                        && !payment.arisenOn()
                                .plusDays(payment.kind().liability().isEmpty() ? 0 : DAYS_TO_PAY)
                                .isAfter(day))
                .forEach(payment -> documents.add(new DemoStatement.Document(
                        String.valueOf(1000 + payment.id()),
                        day,
                        payment.amount(),
                        DemoStatement.fundAt(payment.account()),
                        payment.payee(),
                        payment.purpose())));
        // The one debtor that staff entered by hand never pays, and neither does one tenant.
        claims.stream()
                .filter(open -> open.claim().kind() != Claim.Kind.OTHER
                        && !open.claim().debtor().equals(Cast.TENANTS.get(2).code())
                        && !open.claim().dueOn().isAfter(day))
                .forEach(open -> documents.add(new DemoStatement.Document(
                        String.valueOf(7000 + open.id()),
                        day,
                        open.outstanding(),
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

    /** Issuers pay through the depository. */
    private static Cast.Member payer(Claim claim) {
        return Stream.concat(
                        Stream.of(Cast.BANK, Cast.CURRENCY_BANK, Cast.MANAGER, Cast.AUTHORISED), Cast.TENANTS.stream())
                .filter(member -> member.code().equals(claim.debtor()))
                .findFirst()
                .orElse(Cast.DEPOSITORY);
    }
}
