package ru.pifos.demo;

import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.dayclose.DayClose;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.Csv;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoOpening;
import ru.pifos.demo.domain.DemoPeriod;
import ru.pifos.funds.FeesCharged;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundSetup;
import ru.pifos.funds.Funds;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.ShippedRulebooks;
import ru.pifos.rulebook.TerminationRules;
import ru.pifos.tables.ImportKind;
import ru.pifos.termination.Grounds;
import ru.pifos.termination.Liquidations;

/** An invented closed fund whose creditors' time is over, and whose money waits to be shared out. */
@Component
@ConditionalOnDemo
class DemoEnding {
    private static final DemoFund FUND =
            new DemoFund(7, "demo-ending", "ЗПИФ «Демо — Прекращаемый»", "template-closed", 90, 10_000, List.of());
    private static final String CODE = FUND.code();

    private final DemoStaff staff;
    private final DemoChanges changes;
    private final FundSetup setup;
    private final Funds funds;
    private final Grounds grounds;
    private final DayClose close;
    private final Liquidations liquidations;
    private final ShippedRulebooks rulebooks;

    DemoEnding(
            DemoStaff staff,
            DemoChanges changes,
            FundSetup setup,
            Funds funds,
            Grounds grounds,
            DayClose close,
            Liquidations liquidations,
            ShippedRulebooks rulebooks) {
        this.rulebooks = rulebooks;
        this.staff = staff;
        this.changes = changes;
        this.setup = setup;
        this.funds = funds;
        this.grounds = grounds;
        this.close = close;
        this.liquidations = liquidations;
    }

    void run(DemoPeriod period) {
        WorkingDays days = period.calendar();
        LocalDate last = period.last();
        LocalDate first = period.closedStory();
        String yaml =
                period.outlasted(rulebooks.find(FUND.rulebook()).orElseThrow().yaml());
        Fund fund = staff.as(
                "operator",
                () -> setup.create(FUND.draft(first, FundType.CLOSED, new FeesCharged(Money.ZERO, Money.ZERO), yaml)));
        DemoOpening opening = new DemoOpening(FUND, fund.rules(), first, days);
        staff.load(ImportKind.NAV_HISTORY, CODE, opening.history());
        staff.load(ImportKind.OPENING_REGISTER, CODE, opening.register());
        staff.load(
                ImportKind.OPENING_POSITIONS,
                CODE,
                new Csv(CODE + "-positions", "asset;quantity")
                        .row(FUND.settlement(), FUND.size())
                        .file());
        staff.as(
                "operator",
                () -> grounds.record(CODE, new Grounds.Stated(first, TerminationRules.Ground.DECISION, "Приказ № 31")));
        changes.publish(CODE, last);
        for (LocalDate day = first;
                day.isBefore(last);
                day = staff.as("operator", () -> funds.get(CODE)).openDay()) {
            LocalDate date = day;
            staff.as("operator", () -> close.calculate(CODE, date));
            staff.as("controller", () -> close.approve(CODE, date));
            if (date.equals(first)) {
                staff.load(
                        ImportKind.CREDITOR_CLAIMS,
                        CODE,
                        new Csv(CODE + "-claims", "number;creditor;date;amount;admitted;ground")
                                .row(
                                        "Т-1",
                                        Cast.SUPPLIER.code(),
                                        days.plus(first, 8),
                                        480_000,
                                        450_000,
                                        "Ремонт кровли по договору № 8")
                                .row(
                                        "Т-2",
                                        Cast.TENANTS.get(2).code(),
                                        days.plus(first, 12),
                                        95_000,
                                        0,
                                        "Возврат обеспечительного платежа")
                                .file());
            }
        }
        staff.as("operator", () -> liquidations.propose(CODE, new Liquidations.Terms(null, null, true)));
    }
}
