package ru.pifos.register;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Says how many of an account's units may not leave it. */
@Service
@Transactional
public class Encumbrances {

    private final JdbcClient jdbc;
    private final Splits splits;

    Encumbrances(JdbcClient jdbc, Splits splits) {
        this.jdbc = jdbc;
        this.splits = splits;
    }

    /** Those of some accounts on one day. */
    public record InForce(Map<String, List<Encumbrance>> byAccount, Splits.Done splits) {
        public List<Encumbrance> on(String account) {
            return byAccount.getOrDefault(account, List.of());
        }

        /** Each is taken to hold units of its own, so two on the same units free none. */
        public Units free(String account, Units balance) {
            return balance.minus(on(account).stream()
                    .map(each -> each.units() == null ? balance : splits.today(each.units(), each.startsOn()))
                    .reduce(Units.ZERO, Units::plus)
                    .min(balance));
        }
    }

    public InForce on(Fund fund, Collection<String> accounts, LocalDate day) {
        return new InForce(
                jdbc
                        .sql("""
                select * from encumbrances where fund_id = :fund and unit_account = any(:accounts::text[])
                and starts_on <= :day and coalesce(ends_on, :day) >= :day order by starts_on, id""")
                        .param("fund", fund.id())
                        .param("accounts", Sql.array(accounts))
                        .param("day", day)
                        .query(Records.of(Encumbrance.class))
                        .list()
                        .stream()
                        .collect(Collectors.groupingBy(Encumbrance::unitAccount)),
                splits.done(fund));
    }
}
