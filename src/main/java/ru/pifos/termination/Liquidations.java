package ru.pifos.termination;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.TerminationRules;

/** Shares out a terminated fund's money, once a second person approves. Money that comes later is shared in the same way, by the first list. */
@Service
@Transactional
public class Liquidations implements Decision {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Readiness readiness;
    private final FinalShares shares;
    private final Bookings bookings;
    private final Payments payments;
    private final Ledger ledger;
    private final Parties parties;
    private final Approvals approvals;
    private final Audit audit;
    private final CreditorClaims claims;

    Liquidations(
            JdbcClient jdbc,
            Funds funds,
            Readiness readiness,
            FinalShares shares,
            Bookings bookings,
            Payments payments,
            Ledger ledger,
            Parties parties,
            Approvals approvals,
            Audit audit,
            CreditorClaims claims) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.readiness = readiness;
        this.shares = shares;
        this.bookings = bookings;
        this.payments = payments;
        this.ledger = ledger;
        this.parties = parties;
        this.approvals = approvals;
        this.audit = audit;
        this.claims = claims;
    }

    /**
     * What staff decide.
     *
     * @param liquidator by default the manager
     * @param feePercent by default the rules' own, and never more
     * @param allBilled whether every provider has sent its last bill, so that the rest of the reserve may go to the holders
     */
    public record Terms(
            @Nullable String liquidator, @Nullable Percent feePercent, boolean allBilled) {

        public static Terms read(Fields fields) {
            return new Terms(
                    fields.optionalCode("liquidator"),
                    fields.has("feePercent") ? fields.percent("feePercent") : null,
                    fields.flag("allBilled"));
        }
    }

    /** The id is its approval's. */
    public record Liquidation(
            long id,
            String liquidator,
            Percent feePercent,
            Approvals.Status status,
            @Nullable LocalDate bookedOn,
            Waterfall waterfall) {}

    @PreAuthorize(Permit.OPERATOR)
    public Liquidation propose(String code, Terms terms) {
        Fund fund = caughtUp(code);
        Rule<TerminationRules.Fee> rule = fund.rules().termination().fee();
        String liquidator = parties.require(
                        Objects.requireNonNullElse(terms.liquidator(), fund.manager()), "liquidator")
                .code();
        Percent percent =
                Objects.requireNonNullElse(terms.feePercent(), rule.value().percent());
        if (percent.exceeds(rule.value().percent())) {
            throw Refusal.invalid(
                    Reason.of("termination.feeTooHigh", rule.value().percent())
                            .under(rule)
                            .in("feePercent"));
        }
        Waterfall waterfall = ready(fund, liquidator, percent);
        if (waterfall.released().signum() > 0 && !terms.allBilled()) {
            throw Refusal.invalid(
                    Reason.of("termination.unbilled", waterfall.released()).in("allBilled"));
        }
        Text title = Text.of("termination.sharingTitle", waterfall.cash());
        long id = approvals.request(kind(), code, code, title, fund.page() + "/termination");
        jdbc.sql("insert into liquidation (id, fund_id, liquidator, percent, waterfall) values (?, ?, ?, ?, ?)")
                .params(id, fund.id(), liquidator, percent.value(), StoredJson.write(waterfall))
                .update();
        audit.record(Action.DECISION_PROPOSED, code, code, title);
        return get(fund, id);
    }

    /** Those that are approved, or wait to be, oldest first. */
    public List<Liquidation> all(Fund fund) {
        return jdbc.sql(
                        "select l.*, a.status from liquidation l join approval a using (id) where l.fund_id = ? and a.status in ('PENDING', 'APPROVED') order by id")
                .param(fund.id())
                .query((row, number) -> new Liquidation(
                        row.getLong("id"),
                        row.getString("liquidator"),
                        new Percent(row.getBigDecimal("percent")),
                        Approvals.Status.valueOf(row.getString("status")),
                        Sql.date(row, "booked_on"),
                        StoredJson.read(row.getString("waterfall"), Waterfall.class)))
                .list();
    }

    @Override
    public String kind() {
        return "LIQUIDATION";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = caughtUp(request.fund());
        Liquidation shown = get(fund, request.id());
        Waterfall waterfall = ready(fund, shown.liquidator(), shown.feePercent());
        if (!waterfall.equals(shown.waterfall())) {
            throw Refusal.conflict("DRAFT_STALE", Reason.of("approval.stale"));
        }
        LocalDate day = fund.openDay();
        List<Leg> legs = new ArrayList<>(List.of(
                Leg.credit(LedgerAccount.RESERVE_RELEASED, waterfall.released()),
                Leg.debit(LedgerAccount.LIQUIDATOR_FEE, waterfall.fee()),
                Leg.credit(LedgerAccount.DEBTS_DUE, waterfall.fee())));
        Readiness.reserves(ledger.balances(fund)).forEach(reserve -> legs.add(reserve.negate()));
        Map<String, String> creditors = claims.all(fund).stream()
                .collect(Collectors.toMap(CreditorClaims.Claimed::number, CreditorClaims.Claimed::creditor));
        List<NewPayment> due = new ArrayList<>();
        for (Waterfall.Line line : waterfall.lines()) {
            NewPayment payment = paymentOf(fund, line, creditors.getOrDefault(line.claim(), shown.liquidator()));
            Money forgone =
                    line.writtenOff() ? line.paid().negate() : line.owed().minus(line.paid());
            legs.addAll(List.of(
                    Leg.debit(payment.kind().liability().orElseThrow(), forgone),
                    Leg.credit(LedgerAccount.OTHER_INCOME, forgone)));
            if (line.payment() != null && !line.writtenOff()) {
                payments.reduce(fund, line.payment(), forgone);
            } else if (line.paid().signum() > 0) {
                due.add(payment);
            }
        }
        ledger.post(fund, List.of(new Posting(day, day, request.title(), legs)));
        payments.raise(fund, due);
        shares.give(fund, shown.id(), waterfall.forHolders());
        jdbc.sql("update liquidation set booked_on = ? where id = ?")
                .params(day, shown.id())
                .update();
        funds.terminate(fund, Objects.requireNonNull(fund.termination()).distributed(day));
        audit.record(Action.TERMINATION_STEP, fund.code(), day, request.title());
    }

    /** The party is the payee of a line that has had no payment. */
    private NewPayment paymentOf(Fund fund, Waterfall.Line line, String party) {
        if (line.payment() != null) {
            PaymentItem first = payments.get(fund, line.payment());
            return NewPayment.to(
                    payments.payeeOf(fund, first.id()),
                    first.account(),
                    first.kind(),
                    first.reference(),
                    line.paid(),
                    fund.openDay());
        }
        return NewPayment.to(
                parties.require(party, "creditor"),
                fund,
                line.claim() == null ? PaymentKind.LIQUIDATOR_FEE : PaymentKind.CREDITOR,
                Objects.requireNonNullElse(line.claim(), fund.openDay().toString()),
                line.paid(),
                fund.openDay());
    }

    private Fund caughtUp(String code) {
        Fund fund = readiness.now(funds.lock(code));
        bookings.catchUp(fund);
        return fund;
    }

    private Waterfall ready(Fund fund, String liquidator, Percent percent) {
        List<Reason> obstacles = new ArrayList<>(readiness.toShare(fund));
        if (obstacles.isEmpty()) {
            readiness.unqueued(fund).stream()
                    .filter(claim -> claim.date().isAfter(fund.openDay()))
                    .forEach(claim -> obstacles.add(Reason.of("termination.claimAhead", claim.number(), claim.date())));
        }
        if (!obstacles.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "NOT_READY_TO_SHARE", obstacles);
        }
        Rule<TerminationRules.Fee> rule = fund.rules().termination().fee();
        List<Waterfall> booked = all(fund).stream()
                .filter(each -> each.bookedOn() != null)
                .map(Liquidation::waterfall)
                .toList();
        Money earlier = Money.sum(booked, Waterfall::fee);
        List<Waterfall.Line> unpaid = booked.isEmpty()
                ? List.of()
                : booked.get(booked.size() - 1).lines().stream()
                        .map(Waterfall.Line::rest)
                        .filter(line -> line.owed().signum() > 0)
                        .toList();
        return readiness.waterfall(
                fund,
                new Waterfall.Liquidator(
                        parties.require(liquidator, "liquidator").name(),
                        rule.with(new Percent(percent.value().stripTrailingZeros())),
                        rule.value().most() == null ? null : rule.value().most().minus(earlier)),
                unpaid,
                code -> parties.require(code, "creditor").name());
    }

    private Liquidation get(Fund fund, long id) {
        return all(fund).stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.conflict("DRAFT_STALE", Reason.of("approval.stale")));
    }
}
