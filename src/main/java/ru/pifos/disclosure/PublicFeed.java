package ru.pifos.disclosure;

import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.Suspension;
import ru.pifos.dealing.Suspensions;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.Termination;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.FundType;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.rulebook.Tier;

/** What anyone may read of the funds that have opted in: approved figures and today's terms, and nothing of any holder. */
@Service
@Transactional
public class PublicFeed {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Suspensions suspensions;
    private final Announcements announcements;
    private final Audit audit;
    private final Clock clock;

    PublicFeed(
            JdbcClient jdbc,
            Funds funds,
            Suspensions suspensions,
            Announcements announcements,
            Audit audit,
            Clock clock) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.suspensions = suspensions;
        this.announcements = announcements;
        this.audit = audit;
        this.clock = clock;
    }

    /** A day that was restated has its corrected figures. */
    public record PublicValue(LocalDate date, Money nav, BigDecimal unitValue, boolean restated) {}

    public record PublicSuspension(
            Suspension.Scope scope,
            LocalDate startsOn,
            @Nullable LocalDate endsOn) {}

    public record PublicNotice(Announcement.Kind kind, LocalDate publishedOn, List<Text> paragraphs) {}

    /** The suspensions are those that hold today or are still to come. */
    public record PublicFund(
            String code,
            String name,
            FundType type,
            @Nullable PublicValue latest,
            List<PurchaseRules.Minimum> minimums,
            List<Tier> markups,
            Percent oddMoneyMarkup,
            List<Tier> discounts,
            List<PublicSuspension> suspensions,
            @Nullable LocalDate terminatingSince,
            List<PublicNotice> notices) {}

    public boolean isOpen(Fund fund) {
        return codes().contains(fund.code());
    }

    @PreAuthorize(Permit.CONTROLLER)
    public void set(String code, boolean open) {
        Fund fund = funds.lockEvenIfClosed(code);
        if (jdbc.sql(
                                open
                                        ? "insert into public_fund values (?) on conflict do nothing"
                                        : "delete from public_fund where fund_id = ?")
                        .param(fund.id())
                        .update()
                > 0) {
            audit.record(Action.FEED_CHANGED, code, code, Text.of(open ? "feed.isOpen" : "feed.isClosed"));
        }
    }

    public List<PublicFund> all() {
        return codes().stream().map(this::get).toList();
    }

    public PublicFund get(String code) {
        Fund fund = open(code);
        LocalDate today = LocalDate.now(clock);
        Rulebook rules = fund.rulesFrom(today);
        PurchaseRules purchase = rules.purchase();
        Money atFormation = rules.formation().minimum().value();
        return new PublicFund(
                code,
                fund.name(),
                rules.type().value(),
                values(fund, "true order by date desc limit 1").stream()
                        .findFirst()
                        .orElse(null),
                fund.isForming()
                        ? List.of(new PurchaseRules.Minimum(null, null, atFormation, atFormation))
                        : purchase.minimums().value(),
                purchase.markups() == null ? List.of() : purchase.markups().value(),
                purchase.oddMoneyMarkup().value(),
                rules.redemption().discounts().value(),
                suspensions.of(fund).stream()
                        .filter(stop -> stop.covers(Collections.max(List.of(today, stop.startsOn()))))
                        .map(stop -> new PublicSuspension(stop.scope(), stop.startsOn(), stop.endsOn()))
                        .toList(),
                Optional.ofNullable(fund.termination())
                        .filter(course -> course.disclosedOn() != null)
                        .map(Termination::groundsOn)
                        .orElse(null),
                announcements.all(fund).stream()
                        .flatMap(notice -> Stream.ofNullable(notice.publishedOn())
                                .filter(day -> !day.isAfter(today))
                                .map(day -> new PublicNotice(notice.kind(), day, notice.paragraphs())))
                        .toList());
    }

    public List<PublicValue> values(String code, LocalDate after) {
        return values(open(code), "date > date '" + after + "' order by date limit " + Page.FETCH.max());
    }

    private List<PublicValue> values(Fund fund, String condition) {
        return jdbc.sql(
                        "select p.*, v.date is not null as restated from nav_point p left join day_version v using (fund_id, date) where fund_id = ? and "
                                + condition)
                .param(fund.id())
                .query((row, number) -> new PublicValue(
                        Sql.date(row, "date"),
                        Sql.money(row, "nav"),
                        row.getBigDecimal("unit_value"),
                        row.getBoolean("restated")))
                .list();
    }

    /** A fund that has not opted in is no different from one that does not exist. */
    private Fund open(String code) {
        if (!codes().contains(code)) {
            throw Refusal.notFound("error.notFound");
        }
        return Actor.reading(code).perform(() -> funds.get(code));
    }

    private List<String> codes() {
        return jdbc.sql("select code from fund join public_fund on fund_id = id order by name")
                .query((row, number) -> row.getString(1))
                .list();
    }
}
