package ru.pifos.demo;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.common.Units;
import ru.pifos.dealing.FormationSteps;
import ru.pifos.dealing.Forming;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.Csv;
import ru.pifos.funds.Facts;
import ru.pifos.funds.Fund;
import ru.pifos.limits.Breach;
import ru.pifos.limits.Breaches;
import ru.pifos.payments.Batches;
import ru.pifos.register.Register;
import ru.pifos.register.Splits;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Layout;
import ru.pifos.tables.Layouts;
import ru.pifos.tables.SourceFile;
import ru.pifos.trading.Positions;
import ru.pifos.valuation.ManualPrices;

/** The demo's work that no ready file does: steps and requests, a breach's notes, and tables drawn from its own books. */
@Component
@ConditionalOnDemo
class DemoPaperwork {

    private final ManualPrices prices;
    private final Positions positions;
    private final Batches batches;
    private final Facts facts;
    private final Breaches breaches;
    private final Register register;
    private final Splits splits;
    private final FormationSteps forming;
    private final Layouts layouts;

    DemoPaperwork(
            ManualPrices prices,
            Positions positions,
            Batches batches,
            Facts facts,
            Breaches breaches,
            Register register,
            Splits splits,
            FormationSteps forming,
            Layouts layouts) {
        this.prices = prices;
        this.positions = positions;
        this.batches = batches;
        this.facts = facts;
        this.breaches = breaches;
        this.register = register;
        this.splits = splits;
        this.forming = forming;
        this.layouts = layouts;
    }

    /** Gives each manual price a document, and returns the approvals that then wait. */
    List<Long> submitPrices(Fund fund) {
        return facts.after(fund, ImportKind.MANUAL_PRICES, 0).stream()
                .map(row -> prices.submit(
                        fund.code(),
                        row.id(),
                        SourceFile.of("report.txt", "Учебный отчёт об оценке. Все сведения вымышлены.")))
                .map(item -> Objects.requireNonNull(item.approvalId()))
                .toList();
    }

    /** The last approved day's positions as the books have them, but for one that is ten short. */
    SourceFile custodyTable(Fund fund) {
        LocalDate day = Objects.requireNonNull(fund.sealedThrough());
        Csv table = new Csv(fund.code() + "-custody", "date;custodian;instrument;quantity");
        positions
                .settledOn(fund, day)
                .forEach((code, held) -> table.row(
                        day, Cast.DEPOSITORY.code(), code, code.equals("DMPT") ? held.subtract(BigDecimal.TEN) : held));
        return table.file();
    }

    /** The last approved day's balances as the books have them, but for the first account's. */
    SourceFile registrarTable(Fund fund) {
        LocalDate day = Objects.requireNonNull(fund.sealedThrough());
        Csv table = new Csv(fund.code() + "-registrar", "date;account;units");
        List<Register.Holding> held = register.balances(fund, day, "");
        held.forEach(each -> table.row(
                day, each.account(), each.equals(held.get(0)) ? each.units().plus(Units.of("0.00001")) : each.units()));
        return table.file();
    }

    Splits.Split proposeSplit(Fund fund, LocalDate day) {
        return splits.propose(fund.code(), new Splits.Terms(day, 100, "Решение № 15-ОД"));
    }

    Forming.Progress advance(Fund fund, LocalDate day) {
        return forming.take(fund.code(), new Forming.Order(Forming.Step.ADVANCE, day));
    }

    Batches.Batch submitPayments(Fund fund) {
        return batches.submit(fund.code(), List.of());
    }

    /** The depository has been told of each open breach, and a plan is noted. */
    List<Breach> tendBreaches(Fund fund) {
        return breaches.open(fund).stream()
                .map(breach -> {
                    breaches.note(
                            fund.code(), breach.id(), "Причина установлена, план устранения согласован с управляющим.");
                    return breaches.notified(
                            fund.code(), breach.id(), new Breaches.Notice(breach.firstDay(), "Письмо № 47"));
                })
                .toList();
    }

    /** The invented broker's report, as staff have mapped it. */
    Layouts.Saved mapBroker() {
        return layouts.save(new Layout(
                "Учебный брокер",
                ImportKind.TRADES,
                null,
                "Сделки",
                false,
                true,
                Stream.of(
                                "number=№ сделки",
                                "tradeDate=Дата заключения",
                                "settlementDate=Дата поставки",
                                "side=К/П",
                                "instrument=Код ЦБ",
                                "quantity=Кол-во",
                                "amount=Сумма сделки",
                                "commission=Комиссия брокера",
                                "account=Счёт клиента")
                        .map(pair -> pair.split("=", -1))
                        .map(pair -> new Layout.Column(pair[0], pair[1], null))
                        .toList(),
                List.of(new Layout.Word("side", "К", "BUY"), new Layout.Word("side", "П", "SELL")),
                List.of()));
    }
}
