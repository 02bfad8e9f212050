package ru.pifos.restatements;

import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Undo;

/** Finds the day or the restatement, approved since an import, that may have been worked out with it. */
@Component
class ApprovedWork implements Undo.Guard {
    private final JdbcClient jdbc;
    private final Funds funds;

    ApprovedWork(JdbcClient jdbc, Funds funds) {
        this.jdbc = jdbc;
        this.funds = funds;
    }

    @Override
    public Optional<Reason> restingOn(Undo undo, ImportKind kind, @Nullable String fund, Instant loadedAt) {
        Optional.ofNullable(fund).ifPresent(funds::lock);
        if (undo.from() == null) {
            return Optional.empty();
        }
        if (kind == ImportKind.NOMINEE_CLIENTS) {
            return jdbc.sql(
                            "select from approval where fund = ? and kind = 'MINUTES' and status = 'APPROVED' and decided_at >= ? limit 1")
                    .param(fund)
                    .param(Timestamp.from(loadedAt))
                    .query((row, number) -> Reason.of("undo.counted"))
                    .optional();
        }
        return jdbc.sql("""
                select f.name, d.date from fund_day d join fund f on f.id = d.fund_id
                where f.code = coalesce(:fund, f.code) and d.date >= :from and d.seal is not null
                  and (d.approved_at >= :since or exists (select from restatement r join approval a on a.id = r.approval_id
                       where r.fund_id = f.id and r.seal is not null and a.decided_at >= :since and d.date between r.starts_on and r.ends_on))
                  and (cardinality(cast(:instruments as text[])) = 0 or exists (select from jsonb_array_elements(d.statement::jsonb -> 'lines') line,
                       unnest(cast(:instruments as text[])) code where position(' ' || code || ' ' in ' ' || (line ->> 'subject') || ' ') > 0))
                order by d.date limit 1""")
                .param("fund", fund, Types.VARCHAR)
                .param("from", undo.from())
                .param("since", Timestamp.from(loadedAt))
                .param("instruments", Sql.array(undo.instruments()))
                .query((row, number) -> Reason.of("undo.approved", Sql.date(row, "date"), row.getString("name")))
                .optional();
    }
}
