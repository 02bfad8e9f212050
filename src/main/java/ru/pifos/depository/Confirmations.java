package ru.pifos.depository;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavComparison;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.platform.Vocabulary;
import ru.pifos.tables.Heading;

/** The depository's own NAV and positions, held against a day. A match confirms it. */
@Service
@Transactional
public class Confirmations {
    /** The columns of a file of positions. */
    public static final List<Heading> POSITIONS = List.of(
            Heading.required("asset", "DEMO", "Актив", "Позиция"),
            Heading.optional("quantity", "1 000", "Количество"),
            Heading.required("fairValue", "101 500,00", "Стоимость", "value"));

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Days days;
    private final Vocabulary vocabulary;
    private final Audit audit;
    private final Clock clock;

    Confirmations(JdbcClient jdbc, Funds funds, Days days, Vocabulary vocabulary, Audit audit, Clock clock) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.days = days;
        this.vocabulary = vocabulary;
        this.audit = audit;
        this.clock = clock;
    }

    public enum Status implements Labelled {
        CONFIRMED,
        BREAK,
        /** The day has been calculated again or restated since. */
        STALE
    }

    public record Confirmation(
            LocalDate date,
            Status status,
            String username,
            Instant at,
            @JsonUnwrapped NavComparison comparison) {}

    public static NavComparison.Reported figures(LocalDate date, Fields fields) {
        return new NavComparison.Reported(
                date,
                new Money(fields.decimal("nav", 2)),
                fields.decimal("unitValue", 8),
                fields.has("units") ? new Units(fields.notNegative("units", Units.SCALE)) : null);
    }

    /** Reads the fields whose names start with the prefix. */
    public static NavComparison.Position position(LocalDate date, Fields fields, String prefix) {
        return new NavComparison.Position(
                date,
                fields.code(prefix + "asset"),
                fields.has(prefix + "quantity")
                        ? fields.decimal(prefix + "quantity", 8).stripTrailingZeros()
                        : null,
                new Money(fields.decimal(prefix + "fairValue", 2)));
    }

    /** A draft can be confirmed too, and stays so if it is approved as it is. */
    @PreAuthorize(Permit.DEPOSITORY)
    public Confirmation post(String code, NavComparison.Reported theirs, List<NavComparison.Position> positions) {
        Fund fund = funds.lockForDepository(code);
        LocalDate date = theirs.date();
        NavStatement statement = days.get(fund, date, Edition.CORRECTED).statement();
        if (positions.isEmpty() && statement.figures().assets().signum() != 0) {
            throw Refusal.invalid(Reason.of("confirmation.noPositions").in("positions"));
        }
        Set<String> seen = new HashSet<>();
        Refusal.ifAny(positions.stream()
                .map(NavComparison.Position::asset)
                .filter(asset -> !seen.add(asset))
                .map(asset -> Reason.of("confirmation.twice", asset).in("positions"))
                .toList());
        NavComparison found = NavComparison.of(statement, theirs, positions, vocabulary);
        jdbc.sql("""
        insert into confirmation (fund_id, date, username, at, agrees, statement_hash, restatement_id, comparison)
        select fund_id, date, ?, ?, ?, statement_hash, restatement_id, ? from fund_day left join day_version using (fund_id, date)
        where fund_id = ? and date = ?""")
                .params(
                        Actor.current().username(),
                        Timestamp.from(clock.instant()),
                        found.agrees(),
                        StoredJson.write(found),
                        fund.id(),
                        date)
                .update();
        Confirmation made = of(fund, date).orElseThrow();
        audit.record(Action.NAV_COMPARED, code, date, Text.from(List.of(made.status(), theirs.nav())));
        return made;
    }

    /** The latest. */
    public Optional<Confirmation> of(Fund fund, LocalDate date) {
        return jdbc.sql("select * from day_confirmation where fund_id = ? and date = ?")
                .params(fund.id(), date)
                .query((row, number) -> new Confirmation(
                        date,
                        Status.valueOf(row.getString("status")),
                        row.getString("username"),
                        row.getTimestamp("at").toInstant(),
                        StoredJson.read(row.getString("comparison"), NavComparison.class)))
                .optional();
    }

    /** How each fund's last approved day stands, by fund id, where the depository has sent its figures. */
    public Map<Long, Status> ofLastDays(Collection<Long> among) {
        return jdbc
                .sql(
                        "select f.id, c.status from fund f, lateral (select status from day_confirmation where fund_id = f.id and date = f.sealed_through) c where f.id = any(?::bigint[])")
                .param(Sql.array(among))
                .query((row, number) -> Map.entry(row.getLong("id"), Status.valueOf(row.getString("status"))))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
