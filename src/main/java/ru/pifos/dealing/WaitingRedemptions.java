package ru.pifos.dealing;

import java.time.LocalDate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Sql;
import ru.pifos.register.PromisedUnits;
import ru.pifos.register.Splits;

/** Counts the units of accepted applications to redeem or exchange that are not yet dealt. Such an application cannot be withdrawn. */
@Component
class WaitingRedemptions implements PromisedUnits {

    private final JdbcClient jdbc;
    private final Splits splits;

    WaitingRedemptions(JdbcClient jdbc, Splits splits) {
        this.jdbc = jdbc;
        this.splits = splits;
    }

    @Override
    public Units on(Fund fund, String account, LocalDate through) {
        Splits.Done done = splits.done(fund);
        return jdbc
                .sql(
                        "select date, units from application where fund_id = ? and account = ? and kind <> 'PURCHASE' and payment_id is null and status = 'ACCEPTED' and date <= ?")
                .params(fund.id(), account, through)
                .query((row, number) -> done.today(Sql.units(row, "units"), Sql.date(row, "date")))
                .list()
                .stream()
                .reduce(Units.ZERO, Units::plus);
    }
}
