package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.PromisedUnits;
import ru.pifos.register.Splits;

/** Counts the units of accepted applications to redeem or exchange that are not yet dealt. Such an application cannot be withdrawn. */
@Component
public class WaitingRedemptions implements PromisedUnits {

    private static final String ASKED = """
            select a.number, a.date, a.account, a.units, coalesce(u.units, 0) as balance
            from application a left join unit_account u on u.fund_id = a.fund_id and u.number = a.account
            where a.fund_id = ? and a.kind <> 'PURCHASE' and a.payment_id is null and a.status = 'ACCEPTED'""";

    private final JdbcClient jdbc;
    private final Splits splits;
    private final Encumbrances encumbrances;

    WaitingRedemptions(JdbcClient jdbc, Splits splits, Encumbrances encumbrances) {
        this.jdbc = jdbc;
        this.splits = splits;
        this.encumbrances = encumbrances;
    }

    /** A waiting application, with what its account holds. */
    public record Asked(String number, LocalDate date, String account, Units units, Units balance) {}

    @Override
    public Units on(Fund fund, String account, @Nullable LocalDate before) {
        Splits.Done done = splits.done(fund);
        return jdbc
                .sql(ASKED + " and a.account = ?")
                .params(fund.id(), account)
                .query(Records.of(Asked.class))
                .list()
                .stream()
                .filter(each -> before == null || each.date().isBefore(before))
                .map(each -> done.today(each.units(), each.date()))
                .reduce(Units.ZERO, Units::plus);
    }

    @Override
    public Map<String, Units> on(Fund fund, Collection<String> accounts) {
        Splits.Done done = splits.done(fund);
        return jdbc
                .sql(ASKED + " and a.account = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(accounts))
                .query(Records.of(Asked.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Asked::account, each -> done.today(each.units(), each.date()), Units::plus));
    }

    /** The numbers of the applications dated through the open day that would get fewer units than they ask for, if dealt on a day. */
    public List<String> uncovered(Fund fund, LocalDate dealtOn) {
        List<Asked> waiting = jdbc.sql(ASKED + " and a.date <= ? order by a.date, a.id")
                .params(fund.id(), fund.openDay())
                .query(Records.of(Asked.class))
                .list();
        if (waiting.isEmpty()) {
            return List.of();
        }
        Encumbrances.InForce held =
                encumbrances.on(fund, waiting.stream().map(Asked::account).collect(Collectors.toSet()), dealtOn);
        Map<String, Units> taken = new HashMap<>();
        List<String> numbers = new ArrayList<>();
        for (Asked each : waiting) {
            Units asked = taken.merge(each.account(), held.splits().today(each.units(), each.date()), Units::plus);
            if (held.free(each.account(), each.balance()).compareTo(asked) < 0) {
                numbers.add(each.number());
            }
        }
        return numbers;
    }
}
