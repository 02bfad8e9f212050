package ru.pifos.depository;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.fees.FeeReserve;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.funds.RulesVersion;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.Records;
import ru.pifos.platform.Spool;
import ru.pifos.platform.Spools;
import ru.pifos.platform.Sql;
import tools.jackson.databind.json.JsonMapper;

/** Gathers a day's package from one snapshot of the books. */
@Service
@Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
public class DayPackages {

    private final JdbcClient jdbc;
    private final JsonMapper json;
    private final Funds funds;
    private final Days days;
    private final Attachments attachments;

    DayPackages(DataSource database, JsonMapper json, Funds funds, Days days, Attachments attachments) {
        this.jdbc = Sql.streaming(database);
        this.json = json;
        this.funds = funds;
        this.days = days;
        this.attachments = attachments;
    }

    /** A {@link DayPackage} as JSON, which the caller closes. */
    public Spool json(String code, LocalDate date, Edition edition) {
        return Spools.written(out -> json.writeValue(out, of(code, date, edition)));
    }

    private DayPackage of(String code, LocalDate date, Edition edition) {
        Fund fund = funds.within(code, date, date);
        Day day = days.get(fund, date, edition);
        NavStatement statement = day.statement();
        LocalDate from = days.periodStart(fund, date);
        RulesVersion rules = fund.versionOn(date);
        return new DayPackage(
                code,
                from,
                day.seal() == null ? DayPackage.Status.DRAFT : DayPackage.Status.APPROVED,
                edition,
                new DayPackage.Rules(rules.number(), rules.sha256()),
                day.figures(),
                List.of(statement.nav(), statement.unitValue(), statement.averageAnnualNav()),
                statement.lines(),
                List.copyOf(FeeReserve.workings(statement.lines()).values()),
                jdbc
                        .sql(
                                "select e.*, a.number as account from register_entry e join unit_account a on a.id = e.account_id where e.fund_id = ? and e.date between ? and ? order by e.id")
                        .params(fund.id(), from, date)
                        .query(Records.of(DayPackage.Movement.class))
                        .stream(),
                jdbc.sql("select * from limit_result where fund_id = ? and date = ? order by id")
                        .params(fund.id(), date)
                        .query(Records.of(DayPackage.Limit.class))
                        .list(),
                attachments.between(fund, from, date),
                Stream.concat(statement.warnings().stream(), day.notes().stream())
                        .toList(),
                day.seal());
    }
}
