package ru.pifos.demo;

import java.time.Clock;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.access.Credentials;
import ru.pifos.access.Engagement;
import ru.pifos.access.Role;
import ru.pifos.access.UserDraft;
import ru.pifos.access.Users;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Secrets;
import ru.pifos.dayclose.DayClose;
import ru.pifos.demo.domain.Cast;
import ru.pifos.demo.domain.Csv;
import ru.pifos.demo.domain.DemoActivity;
import ru.pifos.demo.domain.DemoDealing;
import ru.pifos.demo.domain.DemoDecisions;
import ru.pifos.demo.domain.DemoEstate;
import ru.pifos.demo.domain.DemoFund;
import ru.pifos.demo.domain.DemoMarket;
import ru.pifos.demo.domain.DemoNewFund;
import ru.pifos.demo.domain.DemoOpening;
import ru.pifos.demo.domain.DemoPortfolio;
import ru.pifos.demo.domain.DemoReference;
import ru.pifos.demo.domain.DemoStatement;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundSetup;
import ru.pifos.funds.Funds;
import ru.pifos.payments.Payments;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.FirstStart;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.ShippedRulebooks;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/**
 * Builds the demo as its staff would: files go through the importers, and each day is calculated by one user and
 * approved by another. Its last day is the latest working day, so that there is work waiting whatever the date.
 */
@Component
@ConditionalOnDemo
@Order(10)
class DemoCompany implements FirstStart {

    private static final Logger LOG = LoggerFactory.getLogger(DemoCompany.class);
    private static final int DAYS_RUN = 14;

    private final Users users;
    private final ShippedRulebooks rulebooks;
    private final FundSetup setup;
    private final Funds funds;
    private final Payments payments;
    private final DayClose close;
    private final ProductionCalendar calendar;
    private final Clock clock;
    private final Receivables receivables;
    private final DemoPaperwork paperwork;
    private final DemoBoard decisions;
    private final DemoStaff staff;
    private final DemoChanges changes;
    private final DemoEnding ending;
    private final DemoOversight oversight;
    private final Credentials credentials;

    DemoCompany(
            Users users,
            ShippedRulebooks rulebooks,
            FundSetup setup,
            Funds funds,
            Payments payments,
            DayClose close,
            ProductionCalendar calendar,
            Clock clock,
            Receivables receivables,
            DemoPaperwork paperwork,
            DemoBoard decisions,
            DemoStaff staff,
            DemoChanges changes,
            DemoEnding ending,
            DemoOversight oversight,
            Credentials credentials) {
        this.users = users;
        this.rulebooks = rulebooks;
        this.setup = setup;
        this.funds = funds;
        this.payments = payments;
        this.close = close;
        this.calendar = calendar;
        this.clock = clock;
        this.receivables = receivables;
        this.paperwork = paperwork;
        this.decisions = decisions;
        this.staff = staff;
        this.changes = changes;
        this.ending = ending;
        this.oversight = oversight;
        this.credentials = credentials;
    }

    @Override
    public List<String> prepare() {
        LOG.info("Building the demo company. This happens once.");
        WorkingDays days = calendar.days();
        LocalDate last = lastDay(days);
        addUsers(days.minus(last, 3));
        DemoMarket market = new DemoMarket(last.minusMonths(5)
                .datesUntil(last.plusDays(1))
                .filter(days::isWorking)
                .toList());
        staff.load(ImportKind.PARTIES, null, parties());
        staff.load(ImportKind.INSTRUMENTS, null, market.instruments());
        staff.load(ImportKind.PRICES, null, market.prices());
        staff.load(ImportKind.RATES, null, market.rates());
        staff.load(ImportKind.BOND_SCHEDULES, null, market.schedules());
        staff.load(ImportKind.CORPORATE_ACTIONS, null, market.actions());
        new DemoReference(market, days).shared().forEach((kind, file) -> staff.load(kind, null, file));
        DemoFund.ALL.forEach(fund -> run(fund, market, days, last));
        staff.as("controller", () -> paperwork.tendBreaches(funds.get("demo-metals")));
        changes.restate(market, days.minus(last, 6));
        changes.amend(last);
        changes.compare("demo-index");
        changes.openFeed();
        DemoFund.ALL.forEach(fund -> changes.publish(fund.code(), last));
        ending.run(days, last);
        oversight.answer(last);
        oversight.attach();
        staff.as("operator", paperwork::mapBroker);
        DemoFund.ALL.forEach(fund -> oversight.confirm(fund.code()));
        DemoNewFund forming = new DemoNewFund(last, days);
        Fund fresh = staff.as("operator", () -> setup.create(forming.draft()));
        staff.load(ImportKind.APPLICATIONS, fresh.code(), forming.applications());
        staff.load(ImportKind.BANK_STATEMENT, fresh.code(), forming.statement());
        staff.as("operator", () -> paperwork.advance(fresh, last));
        staff.load(
                ImportKind.REGISTRAR_BALANCES,
                "demo-metals",
                staff.as("operator", () -> paperwork.registrarTable(funds.get("demo-metals"))));
        staff.as("operator", () -> paperwork.proposeSplit(funds.get("demo-index"), days.plus(last, 10)));
        staff.as("operator", () -> close.calculate("demo-index", last));
        staff.load(
                ImportKind.CUSTODY_POSITIONS,
                "demo-metals",
                staff.as("operator", () -> paperwork.custodyTable(funds.get("demo-metals"))));
        staff.load(ImportKind.PARTIES, null, newAccount(Cast.HOLDERS.get(5)));
        staff.as("operator", () -> paperwork.submitPayments(funds.get("demo-bonds")));
        return List.of();
    }

    /** Deadlines reach months ahead, so near the end of the known calendar the demo stays behind today. */
    private LocalDate lastDay(WorkingDays days) {
        LocalDate latest = LocalDate.of(Collections.max(days.knownYears()), 9, 15);
        return days.previous(
                Collections.min(List.of(LocalDate.now(clock), latest)).plusDays(1));
    }

    private void run(DemoFund fund, DemoMarket market, WorkingDays days, LocalDate last) {
        // The invented bank stands in for the one that a rulebook names.
        String yaml = rulebooks
                .find(fund.rulebook())
                .orElseThrow()
                .yaml()
                .replaceFirst("(?<=bankInn: \\{value: \")\\d+", Cast.BANK.inn());
        Rulebook rules = Rulebook.parse(yaml, 1);
        FundType type = rules.type().value();
        List<LocalDate> dates =
                Stream.iterate(last, days::previous).limit(DAYS_RUN).sorted().toList();
        LocalDate first = type == FundType.CLOSED
                ? days.inMonth(YearMonth.from(last).minusMonths(4)).last()
                : days.previous(dates.get(0));
        DemoOpening opening = new DemoOpening(fund, rules, first, days);
        DemoActivity activity = new DemoActivity(fund, type, opening, dates, market, days);
        staff.as("operator", () -> setup.create(fund.draft(first, type, opening.feesCharged(), yaml)));
        staff.load(ImportKind.NAV_HISTORY, fund.code(), opening.history());
        staff.load(ImportKind.OPENING_REGISTER, fund.code(), opening.register());
        staff.load(ImportKind.OPENING_POSITIONS, fund.code(), opening.positions(market));
        if (type != FundType.CLOSED) {
            staff.load(ImportKind.APPLICATIONS, fund.code(), activity.applications());
            staff.load(ImportKind.TRADES, fund.code(), activity.trades());
        }
        new DemoReference(market, days)
                .of(fund, opening, first)
                .forEach((kind, file) -> staff.load(kind, fund.code(), file));
        new DemoDealing(fund, opening, dates).files(type).forEach((kind, file) -> staff.load(kind, fund.code(), file));
        DemoPortfolio portfolio = new DemoPortfolio(fund, market, first);
        portfolio.files().forEach((kind, file) -> staff.load(kind, fund.code(), file));
        staff.as("operator", () -> paperwork.submitPrices(funds.get(fund.code())))
                .forEach(staff::approve);
        DemoDecisions decided = new DemoDecisions(fund, opening, rules, last, days);
        if (type == FundType.CLOSED) {
            new DemoEstate(fund, first).files().forEach((kind, file) -> staff.load(kind, fund.code(), file));
        }
        runDays(
                fund,
                decided,
                day -> Stream.of(activity.creditsOn(day), portfolio.documentsOn(day), decided.creditsOn(day))
                        .flatMap(List::stream)
                        .toList());
    }

    private void runDays(
            DemoFund fund, DemoDecisions decided, Function<LocalDate, List<DemoStatement.Document>> documents) {
        DemoBank bank = new DemoBank(fund);
        LocalDate last = decided.last();
        for (LocalDate day = decided.opening().day();
                !day.isAfter(last);
                day = staff.as("operator", () -> funds.get(fund.code())).openDay()) {
            LocalDate date = day;
            if (fund.isClosed()) {
                // The calculation claims the month's rent, which the bank then reports as paid.
                staff.as("operator", () -> close.calculate(fund.code(), date));
            }
            staff.load(
                    ImportKind.BANK_STATEMENT,
                    fund.code(),
                    bank.statement(
                            date,
                            documents.apply(date),
                            staff.as("operator", () -> payments.unpaid(funds.get(fund.code()))),
                            staff.as("operator", () -> receivables.open(funds.get(fund.code())))));
            if (date.equals(last)) {
                break;
            }
            staff.as("operator", () -> close.calculate(fund.code(), date));
            staff.as("controller", () -> close.approve(fund.code(), date));
            staff.as("operator", () -> decisions.after(decided, date)).ifPresent(staff::approve);
            decided.filesAfter(date).forEach((kind, file) -> staff.load(kind, fund.code(), file));
        }
        if (fund.isClosed()) {
            decided.meetings().forEach((kind, file) -> staff.load(kind, fund.code(), file));
            long count = staff.as("operator", () -> decisions.closeFirstCount(decided));
            staff.approve(count);
            staff.as("operator", () -> decisions.proposePartial(decided));
        }
    }

    /** The auditor is engaged for half a year of two funds. */
    private void addUsers(LocalDate auditedThrough) {
        Set<String> assigned = Stream.concat(DemoFund.ALL.stream().map(DemoFund::code), Stream.of("demo-ending"))
                .collect(Collectors.toSet());
        List<Engagement> engagements = Stream.of("demo-metals", "demo-warehouses")
                .map(code -> new Engagement(code, auditedThrough.minusMonths(6).withDayOfMonth(1), auditedThrough))
                .toList();
        for (DemoLogins.Login login : DemoLogins.ALL) {
            String first = Secrets.generate(10);
            UserDraft draft = new UserDraft(
                    login.username(),
                    first,
                    Set.copyOf(login.roles()),
                    login.roles().contains(Role.DEPOSITORY) ? assigned : Set.of(),
                    login.roles().contains(Role.AUDITOR) ? engagements : List.of(),
                    null,
                    false);
            Actor.installing()
                    .perform(() ->
                            users.actor(login.username()).isPresent() ? users.change(draft) : users.create(draft));
            staff.as(login.username(), () -> {
                credentials.changePassword(first, DemoLogins.PASSWORD);
                return login;
            });
        }
    }

    private static SourceFile newAccount(Cast.Member holder) {
        Csv table = new Csv("new-account", "code;kind;name;bank_account;bic");
        table.row(holder.code(), holder.kind(), holder.name(), Cast.account("40817810", 900), Cast.BIC);
        return table.file();
    }

    private static SourceFile parties() {
        Csv table = new Csv(
                "parties",
                "code;kind;name;inn;insurer;bank_account;bic;address;id_name;id_number;id_issued_on;id_issuer");
        Stream.of(
                        Stream.of(
                                Cast.MANAGER,
                                Cast.DEPOSITORY,
                                Cast.BROKER,
                                Cast.NOMINEE,
                                Cast.AUTHORISED,
                                Cast.INSURER,
                                Cast.SUPPLIER,
                                Cast.AUDITOR,
                                Cast.APPRAISER,
                                Cast.TAX_OFFICE),
                        Cast.BANKS.stream(),
                        Cast.TENANTS.stream(),
                        Cast.HOLDERS.stream(),
                        DemoMarket.PAPERS.stream().map(DemoMarket.Paper::issuer))
                .flatMap(members -> members)
                .forEach(member -> table.row(
                        member.code(),
                        member.kind(),
                        member.name(),
                        member.inn(),
                        member.equals(Cast.INSURER),
                        member.account(),
                        Cast.BIC,
                        "г. Условный, Примерная ул., " + member.account().substring(18),
                        member.kind().equals("PERSON")
                                ? "Паспорт;00 00 " + member.account().substring(14) + ";2015-06-01;Учебный отдел"
                                : ""));
        return table.file();
    }
}
