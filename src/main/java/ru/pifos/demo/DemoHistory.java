package ru.pifos.demo;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.dayclose.DayClose;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.DemoActivity;
import ru.pifos.demo.domain.DemoDealing;
import ru.pifos.demo.domain.DemoDecisions;
import ru.pifos.demo.domain.DemoEstate;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoMarket;
import ru.pifos.demo.domain.DemoOpening;
import ru.pifos.demo.domain.DemoPeriod;
import ru.pifos.demo.domain.DemoPortfolio;
import ru.pifos.demo.domain.DemoReference;
import ru.pifos.demo.domain.DemoRoutine;
import ru.pifos.demo.domain.DemoStatement;
import ru.pifos.demo.domain.DemoTax;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundSetup;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Day;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivables;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.ShippedRulebooks;
import ru.pifos.tables.ImportKind;

/** Runs a demo fund as its staff would: files go through the importers, and each day is calculated by one user and approved by another. */
@Component
@ConditionalOnDemo
class DemoHistory {
    private static final int WORKING_DAYS_BETWEEN_STATEMENTS = 5;

    private final ShippedRulebooks rulebooks;
    private final FundSetup setup;
    private final Funds funds;
    private final Payments payments;
    private final Receivables receivables;
    private final DayClose close;
    private final DemoPaperwork paperwork;
    private final DemoBoard board;
    private final DemoStaff staff;
    private final DemoProgress progress;
    private final Bookings bookings;
    private final TransactionTemplate transaction;

    DemoHistory(
            ShippedRulebooks rulebooks,
            FundSetup setup,
            Funds funds,
            Payments payments,
            Receivables receivables,
            DayClose close,
            DemoPaperwork paperwork,
            DemoBoard board,
            DemoStaff staff,
            DemoProgress progress,
            Bookings bookings,
            TransactionTemplate transaction) {
        this.transaction = transaction;
        this.bookings = bookings;
        this.rulebooks = rulebooks;
        this.setup = setup;
        this.funds = funds;
        this.payments = payments;
        this.receivables = receivables;
        this.close = close;
        this.paperwork = paperwork;
        this.board = board;
        this.staff = staff;
        this.progress = progress;
    }

    void run(DemoFund fund, DemoMarket market, DemoPeriod period) {
        String yaml = rulebook(fund, period);
        Rulebook rules = Rulebook.parse(yaml, 1);
        FundType type = rules.type().value();
        LocalDate first = period.openingOf(fund);
        DemoOpening opening = new DemoOpening(fund, rules, first, period.calendar());
        DemoActivity activity = new DemoActivity(fund, type, opening, period, market);
        staff.as("operator", () -> setup.create(fund.draft(first, type, opening.feesCharged(), yaml)));
        staff.load(ImportKind.NAV_HISTORY, fund.code(), opening.history());
        staff.load(ImportKind.OPENING_REGISTER, fund.code(), opening.register());
        staff.load(ImportKind.OPENING_POSITIONS, fund.code(), opening.positions(market));
        if (!fund.isClosed()) {
            staff.load(ImportKind.APPLICATIONS, fund.code(), activity.applications());
            staff.load(ImportKind.TRADES, fund.code(), activity.trades());
        }
        staff.load(fund.code(), new DemoReference(market, period.calendar()).of(fund, opening, first));
        staff.load(fund.code(), new DemoDealing(fund, opening, period).files(type));
        if (type == FundType.OPEN) {
            DemoTax tax = new DemoTax(fund, opening, period);
            staff.load(ImportKind.TAX_STATUSES, null, tax.statuses());
            staff.load(fund.code(), tax.files());
        }
        DemoPortfolio portfolio = new DemoPortfolio(fund, market, first);
        staff.load(fund.code(), portfolio.files());
        staff.as("operator", () -> paperwork.submitPrices(funds.get(fund.code())))
                .forEach(staff::approve);
        DemoDecisions decided = new DemoDecisions(fund, opening, rules, period);
        if (fund.isClosed()) {
            staff.load(fund.code(), new DemoEstate(fund, first, period).files());
        }
        DemoRoutine routine = new DemoRoutine(fund, market, period);
        runDays(
                decided,
                routine,
                day -> Stream.of(
                                activity.creditsOn(day),
                                portfolio.documentsOn(day),
                                decided.creditsOn(day),
                                routine.documentsOn(day))
                        .flatMap(List::stream)
                        .toList());
        if (fund.isClosed()) {
            staff.load(fund.code(), decided.meetings());
            staff.approve(staff.as("operator", () -> board.closeFirstCount(decided)));
            staff.as("operator", () -> board.proposePartial(decided));
        }
    }

    /** The invented bank stands in for the one that a rulebook names. A closed fund's term is moved on if it would soon be over. */
    private String rulebook(DemoFund fund, DemoPeriod period) {
        String yaml = rulebooks
                .find(fund.rulebook())
                .orElseThrow()
                .yaml()
                .replaceFirst("(?<=bankInn: \\{value: \")\\d+", Cast.BANK.inn());
        return fund.isClosed() ? period.outlasted(yaml) : yaml;
    }

    private void runDays(
            DemoDecisions decided, DemoRoutine routine, Function<LocalDate, List<DemoStatement.Document>> documents) {
        DemoFund fund = decided.fund();
        DemoPeriod period = decided.period();
        DemoBank bank = new DemoBank(fund, period, decided::leavesWaiting);
        LocalDate first = decided.opening().day();
        LocalDate approved = first;
        LocalDate day = first;
        while (true) {
            LocalDate date = day;
            if (fund.isClosed() && !date.isAfter(period.last())) {
                claimTheMonth(fund);
            }
            LocalDate through = Collections.min(List.of(date, period.last()));
            reportBetween(fund, period, bank, approved, through);
            report(fund, bank, through, documents.apply(through));
            if (!date.isBefore(period.last())) {
                return;
            }
            staff.as("operator", () -> close.calculate(fund.code(), date));
            Day sealed = staff.as("controller", () -> close.approve(fund.code(), date));
            staff.as("operator", () -> board.after(decided, date)).ifPresent(staff::approve);
            staff.load(fund.code(), decided.filesAfter(date));
            staff.load(fund.code(), routine.filesAfter(sealed.statement()));
            progress.reached(fund, (int)
                    (100 * ChronoUnit.DAYS.between(first, date) / ChronoUnit.DAYS.between(first, period.last())));
            approved = date;
            day = staff.as("operator", () -> funds.get(fund.code())).openDay();
        }
    }

    /** Books the month's rent and coupons, so that the bank knows what to report as paid. */
    private void claimTheMonth(DemoFund fund) {
        staff.as("operator", () -> {
            transaction.executeWithoutResult(status -> bookings.catchUp(funds.lock(fund.code())));
            return fund;
        });
    }

    private void reportBetween(DemoFund fund, DemoPeriod period, DemoBank bank, LocalDate after, LocalDate before) {
        LocalDate day = after;
        while (day.plusDays(1).isBefore(before)) {
            day = nextStatement(fund, period, day);
            if (day.isBefore(before)) {
                report(fund, bank, day, List.of());
            }
        }
    }

    /** Between NAV dates the bank reports weekly, and on a day when withheld tax falls due. */
    private LocalDate nextStatement(DemoFund fund, DemoPeriod period, LocalDate last) {
        LocalDate weekly = period.calendar().plus(last, WORKING_DAYS_BETWEEN_STATEMENTS);
        return staff.as("operator", () -> payments.unpaid(funds.get(fund.code()))).stream()
                .filter(payment -> payment.kind() == PaymentKind.WITHHELD_TAX)
                .flatMap(payment -> Stream.ofNullable(payment.due()))
                .filter(due -> due.isAfter(last) && due.isBefore(weekly))
                .min(Comparator.naturalOrder())
                .orElse(weekly);
    }

    private void report(DemoFund fund, DemoBank bank, LocalDate day, List<DemoStatement.Document> documents) {
        staff.load(ImportKind.BANK_STATEMENT, fund.code(), staff.as("operator", () -> {
            Fund books = funds.get(fund.code());
            return bank.statement(day, documents, payments.unpaid(books), receivables.open(books));
        }));
    }
}
