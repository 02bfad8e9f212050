package ru.pifos.payments;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Claims that staff enter themselves: those the fund had at its opening, and any that nothing else in Pifos works out. */
@Component
@Order(26)
class OtherClaims implements FactTable<OtherClaim>, BookingStep {

    private final JdbcClient jdbc;
    private final Receivables receivables;

    OtherClaims(JdbcClient jdbc, Receivables receivables) {
        this.jdbc = jdbc;
        this.receivables = receivables;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.RECEIVABLES;
    }

    @Override
    public String table() {
        return "other_claim";
    }

    @Override
    public Class<OtherClaim> type() {
        return OtherClaim.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "ДЗ-1", "Номер").as(Heading.Input.SERIAL),
                Heading.required("debtor", "", "Должник").as(Heading.Input.PARTY),
                Heading.required("date", "20.05.2021", "Дата возникновения", "Дата"),
                Heading.required("dueOn", "25.06.2021", "Срок"),
                Heading.required("amount", "150 000,00", "Сумма"),
                Heading.required("currency", "RUB", "Валюта"),
                Heading.required("ground", "Дивиденды за 2020 год", "Основание"));
    }

    @Override
    public OtherClaim read(Lookup lookup, Fields fields) {
        OtherClaim claim = new OtherClaim(
                fields.documentNumber("number"),
                lookup.party(fields, "debtor"),
                fields.date("date"),
                fields.date("dueOn"),
                fields.money("amount"),
                fields.currency("currency"),
                fields.text("ground"));
        fields.check(
                !fields.isSound("date") || !claim.dueOn().isBefore(claim.date()),
                "dueOn",
                "claim.dueEarly",
                claim.date());
        lookup.doubtYear(fields, "date");
        return claim;
    }

    @Override
    public String key(OtherClaim claim) {
        return claim.number();
    }

    @Override
    public LocalDate date(OtherClaim claim) {
        return claim.date();
    }

    @Bean
    static Numbering<OtherClaim> claimNumbers() {
        return new Numbering<>(
                ImportKind.RECEIVABLES,
                OtherClaim.class,
                OtherClaim::debtor,
                (one, other) -> one.debtor().equals(other.debtor()));
    }

    /** Its amount and due day can be corrected, and its debtor until it pays. An amount of zero withdraws it. */
    @Override
    public Optional<Changes> amend(Fund fund, OtherClaim stored, OtherClaim claim) {
        boolean same = (stored.debtor().equals(claim.debtor()) || !isSettledInPart(fund, stored))
                && stored.date().equals(claim.date())
                && stored.currency().equals(claim.currency());

        jdbc.sql("update other_claim set booked = false where fund_id = ? and key = ?")
                .params(fund.id(), key(claim))
                .update();
        return Optional.of(new Changes()
                        .of("debtor", stored.debtor(), claim.debtor())
                        .of("amount", stored.amount(), claim.amount())
                        .of("due_on", stored.dueOn(), claim.dueOn())
                        .of("ground", stored.ground(), claim.ground()))
                .filter(changes -> same);
    }

    @Override
    public void book(Fund fund) {
        List<OtherClaim> due = jdbc.sql(
                        "update other_claim set booked = true where fund_id = ? and not booked and date <= ? returning *")
                .params(fund.id(), fund.openDay())
                .query(Records.of(OtherClaim.class))
                .list();
        receivables.state(
                fund,
                due.stream().map(claim -> stated(fund, claim, claim.amount())).toList());
    }

    @Override
    public boolean withdraw(Fund fund, OtherClaim claim) {
        if (isSettledInPart(fund, claim)) {
            return false;
        }
        receivables.state(fund, List.of(stated(fund, claim, Money.ZERO)));
        return true;
    }

    private boolean isSettledInPart(Fund fund, OtherClaim claim) {
        return receivables.named(fund, List.of(reference(claim))).stream()
                .anyMatch(owed -> owed.settled().signum() != 0);
    }

    private static String reference(OtherClaim claim) {
        return "№ " + claim.number();
    }

    private static Receivables.Stated stated(Fund fund, OtherClaim claim, Money amount) {
        Working working = fund.rules()
                .working(Text.of("claim.other", claim.number()), "claim.entered")
                .step("column.ground", claim.ground())
                .gives(Text.of("claim.amount", amount.amount(), claim.currency()));
        return new Receivables.Stated(
                new Claim(
                        reference(claim),
                        Claim.Kind.OTHER,
                        claim.debtor(),
                        claim.currency(),
                        amount,
                        claim.date(),
                        claim.dueOn(),
                        working),
                fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : LedgerAccount.OTHER_INCOME,
                "");
    }
}
