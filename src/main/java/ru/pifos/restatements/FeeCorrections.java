package ru.pifos.restatements;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Posting;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.FeeRules;

/** Books what an approved restatement adds to settled fees, and queues the manager's. The caller holds the fund's lock. */
@Component
class FeeCorrections {

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Payments payments;
    private final ProductionCalendar calendar;

    FeeCorrections(JdbcClient jdbc, Ledger ledger, Payments payments, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.payments = payments;
        this.calendar = calendar;
    }

    void book(Fund fund, Restatement approved, List<FeeCorrection> corrections) {
        LocalDate day = fund.openDay();
        Records.insert("fee_correction", FeeCorrection.class, corrections)
                .column("restatement_id", "bigint", each -> approved.id())
                .column("booked_on", "date", each -> day)
                .run(jdbc);
        ledger.post(
                fund,
                corrections.stream()
                        .map(each ->
                                new Posting(day, day, each.title(), SettledFees.legs(fund, each, approved.reference())))
                        .toList());
        payments.raise(
                fund,
                corrections.stream()
                        .filter(each -> each.part() == FeeRules.Part.MANAGER)
                        .map(each -> payment(fund, each))
                        .toList());
    }

    /** Every approved restatement's corrections, and its damages for fees. */
    List<SettledFees.Booked> booked(Fund fund) {
        return jdbc.sql("""
                        select c.booked_on, c.date, c.part, c.amount from fee_correction c join restatement r on r.id = c.restatement_id where r.fund_id = :fund
                        union all
                        select coalesce(claim.arisen_on, r.date), d.date, 'MANAGER', -d.owed from damage d join restatement r on r.id = d.restatement_id
                        left join receivable claim on claim.fund_id = r.fund_id and claim.reference = 'RESTATEMENT ' || r.id
                        where r.fund_id = :fund and r.seal is not null and d.entry_id is null""")
                .param("fund", fund.id())
                .query(Records.of(SettledFees.Booked.class))
                .list();
    }

    List<FeeCorrection> of(Restatement approved) {
        return jdbc.sql("select * from fee_correction where restatement_id = ? order by date, part")
                .param(approved.id())
                .query(Records.of(FeeCorrection.class))
                .list();
    }

    /** It goes to whoever managed the fund then, and its term runs from its booking. On termination it waits for its queue instead. */
    private NewPayment payment(Fund fund, FeeCorrection extra) {
        String month = YearMonth.from(extra.date()).toString();
        NewPayment fee = payments.toManager(
                fund.asOf(extra.date()), PaymentKind.MANAGER_FEE, month, extra.amount(), fund.openDay());
        return fund.isWindingUp()
                ? fee
                : fee.by(Deadline.of(
                        Deadline.Kind.MANAGER_FEE_PAYMENT,
                        month,
                        fund.openDay(),
                        fund.rules().fees().managerPaidWithin(),
                        calendar.days(),
                        fund.rules().version()));
    }
}
