package ru.pifos.limits;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Reviews;
import ru.pifos.limits.domain.Book;
import ru.pifos.limits.domain.DealCheck;
import ru.pifos.limits.domain.Deals;
import ru.pifos.limits.domain.Declaration;
import ru.pifos.limits.domain.Disposals;
import ru.pifos.limits.domain.Sources;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.BookRows;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.property.PropertyCheck;
import ru.pifos.property.PropertyDeal;
import ru.pifos.property.PropertyViews;
import ru.pifos.rulebook.LimitRules;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;

/** Holds each calculated day against the fund's declaration, and keeps the findings with the day. The caller holds the fund's lock to write. */
@Service
@Transactional
public class Limits {
    static final Reviews.Deals<TradeDraft> TRADES = new Reviews.Deals<>("trade", "trade_date", TradeDraft.class);
    static final Reviews.Deals<Contract> CONTRACTS = new Reviews.Deals<>("contract", "starts_on", Contract.class);

    private static final Reviews.Deals<PropertyDeal> PROPERTY_DEALS =
            new Reviews.Deals<>("property_deal", "signed_on", PropertyDeal.class);

    private final JdbcClient jdbc;
    private final StoredSources sources;
    private final Books books;
    private final Reviews reviews;
    private final Breaches breaches;
    private final BookRows rows;
    private final PropertyViews properties;
    private final Deadlines deadlines;

    Limits(
            JdbcClient jdbc,
            StoredSources sources,
            Books books,
            Reviews reviews,
            Breaches breaches,
            BookRows rows,
            PropertyViews properties,
            Deadlines deadlines) {
        this.jdbc = jdbc;
        this.sources = sources;
        this.books = books;
        this.reviews = reviews;
        this.breaches = breaches;
        this.rows = rows;
        this.properties = properties;
        this.deadlines = deadlines;
    }

    public record Result(long id, LocalDate date, Finding finding) {}

    /** How a day stood. */
    public record Counted(LocalDate date, LimitStatus status) {}

    /** Holds the open day's new draft against the limits. */
    public Checked check(Fund fund, NavStatement statement) {
        Declaration.Review review = review(fund, statement, waiting(fund));
        return () -> store(fund, review);
    }

    /** A draft's findings. */
    public interface Checked {
        /** Stores them in place of an earlier draft's. */
        void store();
    }

    private void store(Fund fund, Declaration.Review review) {
        discardDraft(fund);
        Records.insert("limit_result", Finding.class, review.findings())
                .column("fund_id", "bigint", row -> fund.id())
                .column("date", "date", row -> fund.openDay())
                .run(jdbc);
        mark(fund, review, false);
    }

    public void discardDraft(Fund fund) {
        jdbc.sql("delete from limit_result where fund_id = ? and date = ?")
                .params(fund.id(), fund.openDay())
                .update();
    }

    /** Checks the day again as it is approved. If the findings are still those of the draft, its breaches open and close. */
    public boolean confirm(Fund fund, NavStatement statement) {
        Deals deals = waiting(fund);
        Declaration.Review review = review(fund, statement, deals);
        if (!workings(review.findings())
                .equals(jdbc.sql("select working from limit_result where fund_id = ? and date = ? order by id")
                        .params(fund.id(), fund.openDay())
                        .query(String.class)
                        .list())) {
            return false;
        }
        breaches.follow(
                fund,
                review.findings(),
                Stream.of(
                                reviews.waiting(fund, PROPERTY_DEALS, fund.openDay()).stream()
                                        .map(deal -> Finding.PROPERTY_DEAL + deal.number()),
                                reviews.waiting(fund, TRADES, fund.openDay()).stream()
                                        .map(trade -> Finding.TRADE + trade.bookNumber()),
                                reviews.waiting(fund, CONTRACTS, fund.openDay()).stream()
                                        .map(contract -> Finding.CONTRACT + contract.number()))
                        .flatMap(subjects -> subjects)
                        .collect(Collectors.toSet()));
        mark(fund, review, true);
        return true;
    }

    /** In the rulebook's order, and then the deals. */
    public List<Result> on(Fund fund, LocalDate date) {
        return where(fund, "date = ? order by id", date);
    }

    /** The open day's findings that are worth an approver's attention. */
    public List<Finding> toWatch(Fund fund) {
        return where(
                        fund,
                        "date = ? and status in ('BREACHED', 'UNCHECKED', 'NEAR', 'MISSED') order by id",
                        fund.openDay())
                .stream()
                .map(Result::finding)
                .toList();
    }

    /** The latest calculated day that is not after this one. */
    public Optional<LocalDate> latest(Fund fund, LocalDate through) {
        return jdbc.sql("select date from fund_day where fund_id = ? and date <= ? order by date desc limit 1")
                .params(fund.id(), through)
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    public Result get(Fund fund, long id) {
        return where(fund, "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** One limit's findings on one subject over a period, oldest first. */
    public List<Result> history(Fund fund, String rule, String subject, LocalDate from, LocalDate through) {
        return where(
                fund, "rule = ? and subject = ? and date between ? and ? order by date", rule, subject, from, through);
    }

    /** A period's findings, for a seal. */
    public void read(Fund fund, LocalDate from, LocalDate through, BookRows.Reader reader) {
        rows.read(
                "select rule, subject, status, share::text, threshold::text, working from limit_result where fund_id = ? and date between ? and ? order by id",
                fund.id(),
                from,
                through,
                reader);
    }

    private Deals waiting(Fund fund) {
        return new Deals(
                reviews.waiting(fund, TRADES, fund.openDay()), reviews.waiting(fund, CONTRACTS, fund.openDay()), false);
    }

    private Declaration.Review review(Fund fund, NavStatement statement, Deals deals) {
        Sources known = sources.of(
                fund,
                fund.openDay(),
                Stream.of(
                                Books.instruments(statement).stream(),
                                deals.trades().stream().map(TradeDraft::instrument),
                                deals.contracts().stream().flatMap(repo -> Stream.ofNullable(repo.instrument())))
                        .flatMap(codes -> codes)
                        .toList());
        LocalDate earliest = Stream.concat(
                        deals.trades().stream().map(TradeDraft::tradeDate),
                        deals.contracts().stream().map(Contract::startsOn))
                .min(Comparator.naturalOrder())
                .orElse(fund.openDay());
        Book book = books.of(known, statement, Deals.NONE, earliest);
        List<PropertyDeal> propertyDeals = reviews.waiting(fund, PROPERTY_DEALS, fund.openDay());
        known.expect(
                Stream.of(
                                deals.trades().stream().map(TradeDraft::counterparty),
                                deals.contracts().stream().map(Contract::counterparty),
                                propertyDeals.stream().map(PropertyDeal::counterparty))
                        .flatMap(codes -> codes)
                        .filter(Objects::nonNull)
                        .toList(),
                List.of());
        Declaration.Review review = new Declaration(known).review(book, deals);
        follow(fund, book, new Disposals(known, book).due());
        List<Finding> estate = Stream.concat(
                        properties.checks(fund).stream().map(Limits::finding),
                        propertyDeals.stream().flatMap(deal -> DealCheck.of(known, book, deal).stream()))
                .map(finding -> finding.status() != LimitStatus.BREACHED
                        ? finding
                        : finding.causedBy(finding.isOfDeal() ? LimitRules.Cause.TRADE : LimitRules.Cause.MARKET))
                .toList();
        return new Declaration.Review(
                Stream.concat(review.findings().stream(), estate.stream()).toList(),
                Stream.concat(
                                review.flagged().stream(),
                                estate.stream()
                                        .filter(finding -> finding.cause() == LimitRules.Cause.TRADE)
                                        .map(Finding::subject))
                        .collect(Collectors.toSet()));
    }

    /** A sale's deadline is met when the security has gone, and stands while it has not and is past its day. */
    private void follow(Fund fund, Book book, List<Deadline> due) {
        List<Deadline.Kind> kinds = List.of(Deadline.Kind.DISPOSAL);
        Map<String, Deadlines.Tracked> all = new TreeMap<>();
        for (Deadlines.Item item : deadlines.unmet(fund.id(), kinds)) {
            boolean gone = book.assets().quantity(item.subject()).signum() == 0;
            if (gone || item.due().isBefore(fund.openDay())) {
                all.put(
                        item.subject(),
                        new Deadline(item.kind(), item.subject(), item.due(), item.working())
                                .met(gone ? fund.openDay() : null));
            }
        }
        due.forEach(deadline -> all.put(deadline.subject(), deadline.met(null)));
        deadlines.follow(fund.id(), kinds, List.copyOf(all.values()));
    }

    private static Finding finding(PropertyCheck check) {
        return new Finding(
                check.rule().name(),
                "property:" + check.property(),
                Text.from(check.rule()),
                Text.from(check.property()),
                LimitStatus.valueOf(check.status().name()),
                Finding.Reading.NONE,
                check.note(),
                null,
                check.working());
    }

    private void mark(Fund fund, Declaration.Review review, boolean done) {
        Map.of(Finding.TRADE, TRADES, Finding.CONTRACT, CONTRACTS, Finding.PROPERTY_DEAL, PROPERTY_DEALS)
                .forEach((prefix, table) -> reviews.mark(
                        fund,
                        table,
                        review.flagged().stream()
                                .filter(subject -> subject.startsWith(prefix))
                                .map(subject -> subject.substring(prefix.length()))
                                .toList(),
                        done));
    }

    private static List<String> workings(List<Finding> findings) {
        return findings.stream()
                .map(finding -> StoredJson.write(finding.working()))
                .toList();
    }

    private List<Result> where(Fund fund, String condition, Object... parameters) {
        return jdbc.sql("select * from limit_result where fund_id = ? and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(Records.of(Result.class))
                .list();
    }
}
