package ru.pifos.backups;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import ru.pifos.access.Actor;
import ru.pifos.dayclose.Seals;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Sql;
import ru.pifos.restatements.Restatements;

/** Works every seal out again from the books: each approved day's, and each restatement's. */
@Service
class SealCheck {
    private final Funds funds;
    private final Seals seals;
    private final Restatements restatements;
    private final JdbcClient jdbc;

    SealCheck(Funds funds, Seals seals, Restatements restatements, JdbcClient jdbc) {
        this.funds = funds;
        this.seals = seals;
        this.restatements = restatements;
        this.jdbc = jdbc;
    }

    /** Whether each is intact, by what it seals. */
    Map<String, Boolean> run() {
        return Actor.operating("pifos").perform(() -> {
            Map<String, Boolean> intact = new LinkedHashMap<>();
            for (Fund fund : funds.visible()) {
                List<LocalDate> dates = jdbc.sql(
                                "select date from fund_day where fund_id = ? and seal is not null order by date")
                        .param(fund.id())
                        .query((row, number) -> Sql.date(row, "date"))
                        .list();
                seals.verify(fund, dates).forEach(each -> intact.put(fund.code() + " " + each.date(), each.intact()));
                restatements.all(fund).stream()
                        .filter(each -> each.seal() != null)
                        .forEach(each -> intact.put(
                                fund.code() + " restatement " + each.id(), restatements.isIntact(fund, each)));
            }
            return intact;
        });
    }
}
