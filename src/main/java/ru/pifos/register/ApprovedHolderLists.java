package ru.pifos.register;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;

/** Finds approvals, other than a day's, that may have been given on a list of holders. */
@Component
class ApprovedHolderLists {

    private final JdbcClient jdbc;
    private final Clock clock;

    ApprovedHolderLists(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** Whether any such approval has been given on a day or after it. */
    boolean anySince(Fund fund, LocalDate day) {
        return anySince(fund, day.atStartOfDay(clock.getZone()).toInstant());
    }

    /** Whether a meeting's minutes, a round, an allotment, a partial redemption or a liquidation has been approved since a moment. */
    boolean anySince(Fund fund, Instant since) {
        return jdbc.sql("""
                select exists (select from approval where fund = ? and status = 'APPROVED' and decided_at >= ?
                               and kind in ('MINUTES', 'ROUND', 'ALLOTMENT', 'PARTIAL_REDEMPTION', 'LIQUIDATION'))""")
                .params(fund.code(), Timestamp.from(since))
                .query(Boolean.class)
                .single();
    }
}
