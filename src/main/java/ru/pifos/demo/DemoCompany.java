package ru.pifos.demo;

import java.time.LocalDate;
import org.springframework.stereotype.Component;
import ru.pifos.dayclose.DayClose;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.DemoBanks;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoMarket;
import ru.pifos.demo.domain.DemoNewFund;
import ru.pifos.demo.domain.DemoPeriod;
import ru.pifos.demo.domain.DemoReference;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundSetup;
import ru.pifos.funds.Funds;
import ru.pifos.tables.ImportKind;

/** The parts of the demo company, each with the work that waits in it today. */
@Component
@ConditionalOnDemo
class DemoCompany {
    private final Funds funds;
    private final FundSetup setup;
    private final DayClose close;
    private final DemoStaff staff;
    private final DemoHistory history;
    private final DemoPaperwork paperwork;
    private final DemoChanges changes;
    private final DemoOversight oversight;

    DemoCompany(
            Funds funds,
            FundSetup setup,
            DayClose close,
            DemoStaff staff,
            DemoHistory history,
            DemoPaperwork paperwork,
            DemoChanges changes,
            DemoOversight oversight) {
        this.funds = funds;
        this.setup = setup;
        this.close = close;
        this.staff = staff;
        this.history = history;
        this.paperwork = paperwork;
        this.changes = changes;
        this.oversight = oversight;
    }

    void addMarket(DemoMarket market, DemoPeriod period) {
        staff.load(ImportKind.PARTIES, null, Cast.parties());
        staff.load(ImportKind.BANKS, null, DemoBanks.file());
        staff.load(ImportKind.INSTRUMENTS, null, market.instruments());
        staff.load(ImportKind.PRICES, null, market.prices());
        staff.load(ImportKind.RATES, null, market.rates());
        staff.load(ImportKind.BOND_SCHEDULES, null, market.schedules());
        staff.load(ImportKind.CORPORATE_ACTIONS, null, market.actions());
        staff.load(null, new DemoReference(market, period.calendar()).shared());
        staff.as("operator", paperwork::mapBroker);
    }

    void add(DemoFund fund, DemoMarket market, DemoPeriod period) {
        String code = fund.code();
        LocalDate last = period.last();
        history.run(fund, market, period);
        staff.as("controller", () -> paperwork.tendBreaches(funds.get(code)));
        switch (code) {
            case "demo-metals" -> troubleMetals(code, market, period);
            case "demo-index" -> changes.compare(code);
            case "demo-warehouses" -> changes.draftRise(code);
            default -> {}
        }
        changes.publish(code, last);
        oversight.grantAll(code);
        oversight.confirm(code);
        switch (code) {
            case "demo-metals" -> {
                oversight.answerThree(last);
                oversight.attach();
            }
            case "demo-index" -> {
                staff.as(
                        "operator",
                        () -> paperwork.proposeSplit(
                                funds.get(code), period.calendar().plus(last, 10)));
                staff.as("operator", () -> close.calculate(code, last));
            }
            case "demo-bonds" -> staff.as("operator", () -> paperwork.submitPayments(funds.get(code)));
            default -> {}
        }
    }

    void addForming(DemoPeriod period) {
        DemoNewFund forming = new DemoNewFund(period.last(), period.calendar());
        Fund fresh = staff.as("operator", () -> setup.create(forming.draft()));
        staff.load(ImportKind.APPLICATIONS, fresh.code(), forming.applications());
        staff.load(ImportKind.BANK_STATEMENT, fresh.code(), forming.statement());
        staff.as("operator", () -> paperwork.advance(fresh, period.last()));
    }

    private void troubleMetals(String code, DemoMarket market, DemoPeriod period) {

        changes.restate(market, period.calendar().minus(period.last(), 6));
        changes.amend(period.last());
        changes.openFeed();
        staff.load(
                ImportKind.REGISTRAR_BALANCES,
                code,
                staff.as("operator", () -> paperwork.registrarTable(funds.get(code))));
        staff.load(
                ImportKind.CUSTODY_POSITIONS,
                code,
                staff.as("operator", () -> paperwork.custodyTable(funds.get(code))));
    }
}
