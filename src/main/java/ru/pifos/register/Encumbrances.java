package ru.pifos.register;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
                    .map(each -> each.held(balance, splits))
                    .reduce(Units.ZERO, Units::plus)
                    .min(balance));
        }

        /** The fewest of an account's units that are free on a day or on any later one, given its encumbrances of all days. */
        Units leastFree(String account, Units balance, LocalDate day) {
            return Stream.concat(
                            Stream.of(day),
                            on(account).stream().map(Encumbrance::startsOn).filter(day::isBefore))
                    .map(date -> on(account).stream()
                            .filter(each -> !each.startsOn().isAfter(date)
                                    && !Objects.requireNonNullElse(each.endsOn(), date)
                                            .isBefore(date))
                            .toList())
                    .map(then -> new InForce(Map.of(account, then), splits).free(account, balance))
                    .reduce(balance, Units::min);
        }
    }

    public InForce on(Fund fund, Collection<String> accounts, LocalDate day) {
        return read(fund, accounts, day);
    }

    /** The encumbrances of some accounts on any day. */
    InForce ever(Fund fund, Collection<String> accounts) {
        return read(fund, accounts, null);
    }

    private InForce read(Fund fund, Collection<String> accounts, @Nullable LocalDate day) {
        return new InForce(
                jdbc
                        .sql("""
                select * from (select id, number, unit_account, kind, units, starts_on, ends_on, party, ground, pledgee_votes
                                               from encumbrances where fund_id = :fund and unit_account = any(:accounts::text[])
                                               union all select 0, ground, account, 'BLOCK', null, starts_on, ends_on, null, ground, false
                                               from register_block, (select distinct unnest(:accounts::text[])) as a (account) where fund_id = :fund) held
                                where cast(:day as date) is null or starts_on <= :day and coalesce(ends_on, :day) >= :day order by starts_on, id""")
                        .param("fund", fund.id())
                        .param("accounts", Sql.array(accounts))
                        .param("day", day)
                        .query(Records.of(Encumbrance.class))
                        .list()
                        .stream()
                        .collect(Collectors.groupingBy(Encumbrance::unitAccount)),
                splits.done(fund));
    }

    /** A day, and each later one on which an encumbrance of the account begins. */
    List<LocalDate> startsFrom(Fund fund, String account, LocalDate day) {
        return jdbc.sql(
                        "select distinct starts_on from encumbrances where fund_id = ? and unit_account = ? and starts_on > ? union select ?::date")
                .params(fund.id(), account, day, day)
                .query((row, number) -> Sql.date(row, "starts_on"))
                .list();
    }

    /** Blocks every account from a day on. The caller holds the fund's lock. */
    public void block(Fund fund, LocalDate from, String ground) {
        jdbc.sql(
                        "insert into register_block (fund_id, starts_on, ground) values (?, ?, ?) on conflict (fund_id, starts_on) do update set ends_on = null")
                .params(fund.id(), from, ground)
                .update();
    }

    public void unblock(Fund fund, LocalDate from, LocalDate lastDay) {
        jdbc.sql("update register_block set ends_on = ? where fund_id = ? and starts_on = ?")
                .params(lastDay, fund.id(), from)
                .update();
    }

    public boolean isBlocked(Fund fund, LocalDate day) {
        return jdbc.sql(
                        "select exists (select from register_block where fund_id = :fund and :day between starts_on and coalesce(ends_on, :day))")
                .param("fund", fund.id())
                .param("day", day)
                .query(Boolean.class)
                .single();
    }
}
