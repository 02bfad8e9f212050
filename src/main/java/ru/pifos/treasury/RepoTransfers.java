package ru.pifos.treasury;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.trading.Repos;

/** The securities that a fund's repos give and receive. */
@Component
class RepoTransfers implements Repos {

    private final JdbcClient jdbc;

    RepoTransfers(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public List<Transfer> transfers(Fund fund) {
        return jdbc.sql("""
                select number, instrument, case kind when 'REPO' then -quantity else quantity end as quantity,
                       starts_on, coalesce(ended_on, ends_on) as ends_on
                from contract_with_end
                where fund_id = ? and kind in ('REPO', 'REVERSE_REPO') and amount > 0 and coalesce(ended_on, ends_on) > ? order by starts_on, id""")
                .params(fund.id(), fund.openingDate())
                .query(Records.of(Transfer.class))
                .list();
    }
}
