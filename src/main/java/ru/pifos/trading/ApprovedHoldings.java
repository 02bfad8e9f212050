package ru.pifos.trading;

import java.time.LocalDate;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.market.BoardMoves;
import ru.pifos.platform.Sql;

/** Tells how far the funds that have held an instrument are approved. */
@Component
class ApprovedHoldings implements BoardMoves.ApprovedDays {

    private final JdbcClient jdbc;

    ApprovedHoldings(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public Optional<LocalDate> last(String instrument) {
        return jdbc.sql("""
                        select sealed_through from fund f where sealed_through is not null and exists (select from ledger_balance
                            where fund_id = f.id and account in ('SECURITIES', 'REALISED_RESULT', 'VARIATION_MARGIN') and subject = ?)
                        order by sealed_through desc limit 1""")
                .param(instrument)
                .query((row, number) -> Sql.date(row, "sealed_through"))
                .optional();
    }
}
