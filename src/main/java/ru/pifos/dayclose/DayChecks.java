package ru.pifos.dayclose;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.Receipts;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.lifecycle.DecisionWithdrawal;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.limits.Limits;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavCalculator;
import ru.pifos.payments.BankStatements;
import ru.pifos.payments.WriteOffs;
import ru.pifos.platform.StoredJson;
import ru.pifos.restatements.DayErrors;
import ru.pifos.restatements.ErrorReview;
import ru.pifos.restatements.Restatements;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.Positions;
import ru.pifos.trading.TradePrices;
import ru.pifos.treasury.CashForecast;
import ru.pifos.treasury.Custody;

/** The open day's checklist. Only a missing price, rate, appraisal or opening stops a day, or a waiting request to take back a decision that it would give effect to; the rest is for the approver to weigh. */
@Service
@Transactional
public class DayChecks {

    private static final int FORECAST_DAYS = 14;

    private final NavCalculator calculator;
    private final Positions positions;
    private final BankStatements statements;
    private final Receipts receipts;
    private final Deadlines deadlines;

    private final Clock clock;
    private final Days days;

    private final Custody custody;
    private final CashForecast forecast;
    private final WriteOffs writeOffs;
    private final Limits limits;
    private final UnitChecks units;
    private final Ledger ledger;
    private final DayErrors errors;
    private final Restatements restatements;
    private final Approvals approvals;
    private final TradePrices tradePrices;
    private final DecisionWithdrawal takeBacks;
    private final JdbcClient jdbc;
    private final ErrorReview review;

    DayChecks(
            NavCalculator calculator,
            Positions positions,
            BankStatements statements,
            Receipts receipts,
            Deadlines deadlines,
            Clock clock,
            Days days,
            Custody custody,
            CashForecast forecast,
            WriteOffs writeOffs,
            Limits limits,
            UnitChecks units,
            Ledger ledger,
            DayErrors errors,
            Restatements restatements,
            Approvals approvals,
            TradePrices tradePrices,
            DecisionWithdrawal takeBacks,
            JdbcClient jdbc,
            ErrorReview review) {
        this.review = review;
        this.jdbc = jdbc;
        this.takeBacks = takeBacks;
        this.tradePrices = tradePrices;
        this.approvals = approvals;
        this.calculator = calculator;
        this.positions = positions;
        this.statements = statements;
        this.receipts = receipts;
        this.deadlines = deadlines;

        this.clock = clock;
        this.days = days;

        this.custody = custody;
        this.forecast = forecast;
        this.writeOffs = writeOffs;
        this.limits = limits;
        this.units = units;
        this.ledger = ledger;
        this.errors = errors;
        this.restatements = restatements;
    }

    public enum State implements Labelled {
        READY,
        ATTENTION,
        MISSING
    }

    /**
     * One line of the checklist.
     *
     * @param page where it is mended
     */
    public record Check(Text name, State state, List<Text> findings, String page) {}

    /** The findings that depend on how far the open day's facts are booked. */
    record InBooks(
            List<Text> breaks, List<Text> shortfalls, List<Text> receipts, List<Text> writeOffs, List<Check> units) {}

    /** The checklist, of the books as the open day's draft saw them if it has one. */
    public List<Check> of(Fund fund) {
        List<Reason> missing = calculator.missing(fund, positions.pending(fund));
        Stream<ImportKind> opening = fund.takesOpeningData()
                ? Stream.of(ImportKind.OPENING_REGISTER, ImportKind.OPENING_POSITIONS, ImportKind.NAV_HISTORY)
                : Stream.of(ImportKind.NAV_HISTORY)
                        .filter(kind ->
                                missing.stream().anyMatch(reason -> kind.path().equals(reason.field())));
        Stream<Check> inputs = Stream.concat(
                        opening,
                        Stream.of(ImportKind.PRICES, ImportKind.MANUAL_PRICES, ImportKind.RATES, ImportKind.APPRAISALS)
                                .filter(kind -> kind != ImportKind.APPRAISALS
                                        || fund.rules().property() != null))
                .map(kind -> check(
                        Text.from(kind),
                        State.MISSING,
                        missing.stream()
                                .filter(reason -> kind.path().equals(reason.field()))
                                .map(Reason::text)
                                .toList(),
                        importPage(fund, kind)));
        List<BankStatements.Reconciliation> accounts = statements.reconcile(fund);
        List<Text> approved = approvedDays(fund);
        if (review.isBehind(fund)) {
            approved.add(Text.of("restatement.error.behind"));
        }
        InBooks books = rehearsed(fund).orElseGet(() -> inBooks(fund, accounts));
        return Stream.concat(inputs, forApprover(fund, accounts, books, approved).stream())
                .toList();
    }

    /** What is recorded with a draft and with its approval, and the part of that which was read from the books. */
    record Noted(List<Text> notes, InBooks books) {}

    Noted note(Fund fund) {
        List<BankStatements.Reconciliation> accounts = statements.reconcile(fund);
        InBooks books = inBooks(fund, accounts);
        return new Noted(
                forApprover(fund, accounts, books, approvedDays(fund)).stream()
                        .flatMap(check -> check.findings().stream())
                        .toList(),
                books);
    }

    /** Keeps what was found in books that a draft only rehearsed. It stands for as long as that draft waits for approval. */
    void keepRehearsed(Fund fund, long approval, InBooks books) {
        jdbc.sql(
                        "insert into draft_checks values (?, ?, ?) on conflict (fund_id) do update set approval_id = excluded.approval_id, findings = excluded.findings")
                .params(fund.id(), approval, StoredJson.write(books))
                .update();
    }

    private Optional<InBooks> rehearsed(Fund fund) {
        return jdbc.sql("""
                select c.findings from draft_checks c join approval a on a.id = c.approval_id
                join fund_day d on d.fund_id = c.fund_id and d.date = ? and d.approval_id = c.approval_id
                where c.fund_id = ? and a.status = 'PENDING' and d.facts_revision = ?""")
                .params(fund.openDay(), fund.id(), fund.factsRevision())
                .query((row, number) -> StoredJson.read(row.getString(1), InBooks.class))
                .optional();
    }

    private InBooks inBooks(Fund fund, List<BankStatements.Reconciliation> accounts) {
        List<Text> breaks = new ArrayList<>(counted("check.unmatchedLines", statements.countUnmatched(fund)));
        accounts.stream()
                .filter(account -> account.status() == BankStatements.Agreement.BREAK)
                .forEach(account -> breaks.add(Text.of(
                        "check.break", account.account(), account.books(), Objects.requireNonNull(account.bank()))));
        custody.reconcile(fund).stream()
                .filter(line -> line.difference().signum() != 0)
                .forEach(line -> breaks.add(
                        Text.of("check.custodyBreak", line.instrument(), line.date(), line.books(), line.reported())));
        List<Text> shortfalls = forecast.of(fund, FORECAST_DAYS).stream()
                .flatMap(outlook -> Stream.ofNullable(outlook.shortOn())
                        .map(date -> Text.of("forecast.short", outlook.currency(), date)))
                .toList();
        return new InBooks(
                breaks,
                shortfalls,
                counted("check.unmatchedReceipts", receipts.countUnmatched(fund)),
                writeOffs.notes(fund),
                units.of(fund));
    }

    private List<Check> forApprover(
            Fund fund, List<BankStatements.Reconciliation> accounts, InBooks books, List<Text> approvedDays) {
        List<String> unseen = accounts.stream()
                .filter(account -> account.status() == BankStatements.Agreement.NO_STATEMENT)
                .map(BankStatements.Reconciliation::account)
                .toList();
        List<Text> dates = new ArrayList<>(books.writeOffs());
        Optional.ofNullable(fund.termination())
                .filter(grounds -> fund.settlesTermination())
                .ifPresent(grounds -> dates.add(grounds.text()));

        if (fund.openDay().isAfter(LocalDate.now(clock))) {
            dates.add(Text.of("check.futureDay", fund.openDay()));
        }
        List<Check> usual = List.of(
                check(Text.of("fund.tab.limits"), State.ATTENTION, limitNotes(fund), fund.page() + "/limits"),
                check(
                        Text.of("check.statements"),
                        State.ATTENTION,
                        unseen.isEmpty() ? List.of() : List.of(Text.of("check.noStatement", unseen)),
                        importPage(fund, ImportKind.BANK_STATEMENT)),
                check(
                        Text.of("check.reconciliation"),
                        State.ATTENTION,
                        books.breaks(),
                        fund.page() + "/reconciliation"),
                check(Text.of("forecast.title"), State.ATTENTION, books.shortfalls(), fund.page() + "/forecast"),
                check(
                        Text.of("check.receipts"),
                        State.ATTENTION,
                        books.receipts(),
                        fund.page() + "/receipts?receipts.status=UNMATCHED"),
                check(
                        Text.of("check.deadlines"),
                        State.ATTENTION,
                        counted("check.overdue", deadlines.countOverdue(List.of(fund.id()))),
                        fund.page() + "/deadlines?deadlines.status=OVERDUE"),
                check(Text.of("check.corrected"), State.ATTENTION, approvedDays, fund.page() + "/restatements"),
                check(Text.of("check.dates"), State.ATTENTION, dates, fund.page() + "/ledger"));
        List<Check> prices = Stream.of(tradePrices.notes(fund))
                .filter(farOff -> !farOff.isEmpty())
                .map(farOff -> check(Text.of("check.tradePrices"), State.ATTENTION, farOff, fund.page() + "/trades"))
                .toList();
        return Stream.of(usual, prices, books.units(), heldUp(fund), waiting(fund))
                .flatMap(List::stream)
                .toList();
    }

    private List<Check> heldUp(Fund fund) {
        List<Text> requests = !Actor.current().isStaff()
                ? List.of()
                : takeBacks.holdingUp(fund).stream().map(Reason::text).toList();
        return requests.isEmpty()
                ? List.of()
                : List.of(check(Text.of("decision.takeBacksWaiting"), State.MISSING, requests, "/approvals"));
    }

    /** The fund's changes that the day lacks because no second person has decided on them. A payment is in the books before its batch. */
    private List<Check> waiting(Fund fund) {
        long count = !Actor.current().isStaff()
                ? 0
                : approvals.pending().stream()
                        .filter(request -> request.fund().equals(fund.code())
                                && !Set.of("DAY", "PAYMENTS").contains(request.kind()))
                        .count();
        return count == 0
                ? List.of()
                : List.of(check(
                        Text.of("check.secondPerson"), State.ATTENTION, counted("check.waiting", count), "/approvals"));
    }

    /** The errors that stand, the facts that the open day books for approved ones, and the restatements that it takes in. */
    private List<Text> approvedDays(Fund fund) {
        List<Text> notes = new ArrayList<>(errors.notes(fund));
        if (!fund.isOpening()) {
            ledger.lateFacts(fund).forEach(late -> notes.add(Text.of("ledger.lateFact", late.memo(), late.factDate())));
        }
        notes.addAll(restatements.notes(fund));
        return notes;
    }

    /** Each breach, and how many limits are near or cannot be checked. A day's limits are known once it is calculated. */
    private List<Text> limitNotes(Fund fund) {
        List<Finding> findings = limits.toWatch(fund);
        if (findings.isEmpty() && days.find(fund, fund.openDay()).isEmpty()) {
            return List.of(Text.of("check.limitsLater"));
        }
        ToLongFunction<LimitStatus> count = status ->
                findings.stream().filter(finding -> finding.status() == status).count();
        return Stream.of(
                        findings.stream()
                                .filter(finding -> finding.status() == LimitStatus.BREACHED)
                                .map(Finding::sentence)
                                .toList(),
                        counted("check.unchecked", count.applyAsLong(LimitStatus.UNCHECKED)),
                        counted(
                                "check.near",
                                count.applyAsLong(LimitStatus.NEAR) + count.applyAsLong(LimitStatus.MISSED)))
                .flatMap(List::stream)
                .toList();
    }

    private static Check check(Text name, State ifFound, List<Text> findings, String page) {
        return new Check(name, findings.isEmpty() ? State.READY : ifFound, findings, page);
    }

    private static List<Text> counted(String key, long count) {
        return count == 0 ? List.of() : List.of(Text.of(key, count));
    }

    private static String importPage(Fund fund, ImportKind kind) {
        return "/imports?fund=" + fund.code() + "&kind=" + kind;
    }
}
