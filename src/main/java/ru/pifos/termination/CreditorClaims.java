package ru.pifos.termination;

import java.time.LocalDate;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Numbering;
import ru.pifos.funds.PlainTable;
import ru.pifos.funds.Termination;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** What creditors claim of a fund that is being terminated, beyond the debts in its books. The part that is admitted is a liability. */
@Component
@Order(29)
public class CreditorClaims implements BookingStep {

    private final JdbcClient jdbc;
    private final Ledger ledger;

    CreditorClaims(JdbcClient jdbc, Ledger ledger) {
        this.jdbc = jdbc;
        this.ledger = ledger;
    }

    public record Claimed(String number, String creditor, LocalDate date, Money amount, Money admitted, String ground) {

        public Text title() {
            return Text.of("termination.claim", number, ground);
        }
    }

    @Bean
    static PlainTable<Claimed> creditorClaimTable() {
        return PlainTable.of(
                ImportKind.CREDITOR_CLAIMS,
                Claimed.class,
                1,
                (lookup, fields) -> {
                    Claimed claim = new Claimed(
                            fields.documentNumber("number"),
                            lookup.party(fields, "creditor"),
                            lookup.pastDate(fields, "date"),
                            fields.positiveMoney("amount"),
                            fields.money("admitted"),
                            fields.text("ground"));
                    fields.check(
                            !fields.isSound("amount") || !claim.amount().isLessThan(claim.admitted()),
                            "admitted",
                            "termination.overAdmitted");
                    lookup.doubtYear(fields, "date");
                    return claim;
                },
                Claimed::date,
                Heading.required("number", "Т-1", "Номер"),
                Heading.required("creditor", "", "Кредитор").as(Heading.Input.PARTY),
                Heading.required("date", "15.06.2021", "Дата"),
                Heading.required("amount", "120 000,00", "Сумма"),
                Heading.required("admitted", "100 000,00", "Признано"),
                Heading.required("ground", "Решение суда", "Основание"));
    }

    /** Each creditor numbers its own claims. */
    @Bean
    static Numbering<Claimed> creditorClaimNumbers() {
        return new Numbering<>(
                ImportKind.CREDITOR_CLAIMS,
                Claimed.class,
                Claimed::creditor,
                (stored, claim) -> stored.creditor().equals(claim.creditor()));
    }

    public List<Claimed> all(Fund fund) {
        return jdbc.sql("select * from creditor_claims where fund_id = ? order by date, id")
                .param(fund.id())
                .query(Records.of(Claimed.class))
                .list();
    }

    @EventListener
    void changed(FactsChanged change) {
        Termination course = change.fund().termination();
        if (change.kind() == ImportKind.CREDITOR_CLAIMS
                && (course == null || !change.fund().isWindingUp() || course.distributedOn() != null)) {
            throw Refusal.invalid(Reason.of("termination.claimsClosed"));
        }
    }

    @Override
    public void book(Fund fund) {
        Termination course = fund.termination();
        if (course != null && fund.isWindingUp() && course.distributedOn() == null) {
            Money more = Money.sum(
                            all(fund).stream()
                                    .filter(claim -> !claim.date().isAfter(fund.openDay()))
                                    .toList(),
                            Claimed::admitted)
                    .plus(ledger.balances(fund).amount(LedgerAccount.CREDITORS, ""));
            ledger.post(
                    fund,
                    List.of(Posting.on(
                            fund.openDay(),
                            Text.from(ImportKind.CREDITOR_CLAIMS),
                            Leg.debit(
                                    LedgerAccount.EXPENSES,
                                    String.valueOf(fund.openDay().getYear()),
                                    more),
                            Leg.credit(LedgerAccount.CREDITORS, more))));
        }
    }
}
