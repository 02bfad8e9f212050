package ru.pifos.demo;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.springframework.stereotype.Component;
import ru.pifos.amendments.Amendment;
import ru.pifos.amendments.Amendments;
import ru.pifos.common.Money;
import ru.pifos.demo.domain.Csv;
import ru.pifos.demo.domain.DemoMarket;
import ru.pifos.disclosure.Announcement;
import ru.pifos.disclosure.Announcements;
import ru.pifos.disclosure.PublicFeed;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavFigures;
import ru.pifos.parallel.ParallelRun;
import ru.pifos.parallel.ParallelRuns;
import ru.pifos.restatements.DayError;
import ru.pifos.restatements.DayErrors;
import ru.pifos.restatements.ErrorReview;
import ru.pifos.restatements.Restatements;
import ru.pifos.tables.ImportKind;

/** The demo's amendments, its errors in approved days, its parallel run and its notices. */
@Component
@ConditionalOnDemo
class DemoChanges {
    private static final String METALS = "demo-metals";

    private final DemoStaff staff;
    private final Funds funds;
    private final Amendments amendments;
    private final Restatements restatements;
    private final ParallelRuns runs;
    private final Days days;
    private final Announcements announcements;
    private final PublicFeed feed;
    private final ErrorReview review;
    private final DayErrors errors;

    DemoChanges(
            DemoStaff staff,
            Funds funds,
            Amendments amendments,
            Restatements restatements,
            ParallelRuns runs,
            Days days,
            Announcements announcements,
            PublicFeed feed,
            ErrorReview review,
            DayErrors errors) {
        this.staff = staff;
        this.funds = funds;
        this.amendments = amendments;
        this.restatements = restatements;
        this.runs = runs;
        this.days = days;
        this.announcements = announcements;
        this.feed = feed;
        this.review = review;
        this.errors = errors;
    }

    /** It has a cut that holds, and a rise that waits. */
    void amend(LocalDate last) {
        long id = draft(
                METALS,
                "14",
                text -> text.replace("{percent: 2.4}", "{percent: 2.2}").replace("{percent: 1.05}", "{percent: 1.25}"));
        staff.approve(Objects.requireNonNull(staff.as(
                        "operator", () -> amendments.submit(METALS, id, new Amendment.Filing(last, last, null, null)))
                .approvalId()));
    }

    /** A draft that needs a meeting. */
    void draftRise(String code) {
        draft(code, "9", text -> text.replace("{percent: 0.42}", "{percent: 0.5}"));
    }

    /** The exchange corrects an approved day's price, and the restatement waits for a second person. */
    void restate(DemoMarket market, LocalDate day) {
        days.before(fund(METALS), day).ifPresent(this::dismissKopeck);
        staff.load(ImportKind.PRICES, null, market.correction("DMPT", day));
        staff.as(
                "operator",
                () -> restatements.make(METALS, new Restatements.Cause(day, "Биржа исправила цену закрытия DMPT")));
    }

    /** The exchange corrects a price by a kopeck, and the day stands. */
    private void dismissKopeck(Day day) {
        day.statement().lines().stream()
                .filter(line -> line.subject().equals("DMPT"))
                .map(line -> Objects.requireNonNull(line.price()).add(new BigDecimal("0.01")))
                .forEach(price -> staff.load(
                        ImportKind.PRICES,
                        null,
                        new Csv("history-kopeck", "BOARDID;TRADEDATE;SECID;LEGALCLOSEPRICE;WAPRICE;NUMTRADES;VALUE")
                                .row("TQBR", day.date(), "DMPT", price, price, 400, 25_000_000)
                                .file()));
        staff.as("operator", () -> {
            Fund fund = funds.lock(METALS);
            review.update(fund);
            return errors.dismiss(
                    METALS,
                    new DayErrors.Dismissal(
                            errors.unsettled(fund).stream().map(DayError::id).toList(), "Цена исправлена на копейку"));
        });
    }

    /** The other system has the approved days as Pifos has, but for one whose first line is a hundred roubles less. */
    void compare(String code) {
        Fund fund = fund(code);
        List<NavFigures> approved = days.approved(fund, LocalDate.EPOCH, Edition.PUBLISHED);
        NavFigures off = approved.get(approved.size() / 2);
        Money gap = Money.of("100");
        Csv navs = new Csv(code + "-old-nav", "date;nav;unit_value");
        approved.forEach(
                day -> navs.row(day.date(), day.equals(off) ? day.nav().minus(gap) : day.nav(), day.unitValue()));
        Csv positions = new Csv(code + "-old-positions", "date;asset;fair_value");
        days.get(fund, off.date()).statement().lines().stream()
                .filter(line -> line.account() == LedgerAccount.SECURITIES || line.account() == LedgerAccount.CASH)
                .forEach(line -> positions.row(
                        off.date(),
                        line.subject(),
                        line.subject().equals("DMBK") ? line.value().minus(gap) : line.value()));
        staff.load(ImportKind.PARALLEL_NAVS, code, navs.file());
        staff.load(ImportKind.PARALLEL_POSITIONS, code, positions.file());
        staff.as(
                "operator",
                () -> runs.start(
                        code,
                        new ParallelRun.Terms(
                                fund.openingDate(),
                                Objects.requireNonNull(fund.sealedThrough()),
                                ParallelRun.Mode.REHEARSAL)));
    }

    /** Every notice that was due before the last day came out on time. */
    void publish(String code, LocalDate last) {
        for (Announcement notice : staff.as("operator", () -> announcements.all(funds.get(code)))) {
            LocalDate due = notice.deadline().due();
            if (notice.publishedOn() == null && due.isBefore(last)) {
                staff.as(
                        "operator",
                        () -> announcements.publish(
                                code,
                                notice.key(),
                                new Announcements.Publication(due, "Учебный сайт управляющей компании")));
            }
        }
    }

    void openFeed() {
        staff.as("controller", () -> {
            feed.set(METALS, true);
            return METALS;
        });
    }

    private long draft(String code, String number, UnaryOperator<String> edit) {
        String text = edit.apply(fund(code).latestVersion().yaml());
        return staff.as(
                        "operator",
                        () -> amendments.save(code, null, new Amendment.Draft(number, text, List.of(), false)))
                .id();
    }

    private Fund fund(String code) {
        return staff.as("operator", () -> funds.get(code));
    }
}
