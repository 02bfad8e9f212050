package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Units;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;

/** Lists who held a fund's units at the end of a day. */
@Service
@Transactional
public class Owners {

    /**
     * The accounts of {@code :fund} with their units at the end of {@code :day}. Those are today's less the entries since, so a recent
     * day costs little. An account that was opened for a duplicate of a party has the kept party as {@code party_id}.
     */
    public static final String HELD = """
            select a.id, a.number, coalesce(m.kept_id, a.party_id) as party_id, a.party_id as opened_for, a.kind, a.units - coalesce(since.units, 0) as units
            from unit_account a left join party_merge m on m.party_id = a.party_id
            left join (select account_id, sum(direction * units) as units from register_entry
                       where fund_id = :fund and date > :day group by account_id) since on since.account_id = a.id
            where a.fund_id = :fund and a.units - coalesce(since.units, 0) > 0""";

    /** The same for a few accounts, with a look at each one's own entries. */
    public static final String HELD_BY_FEW = """
        select a.id, a.number, coalesce(m.kept_id, a.party_id) as party_id, a.party_id as opened_for, a.kind, a.units - since.units as units
        from unit_account a left join party_merge m on m.party_id = a.party_id,
            lateral (select coalesce(sum(direction * units), 0) as units from register_entry where account_id = a.id and date > :day) since
        where a.fund_id = :fund and a.units - since.units > 0""";

    private final JdbcClient jdbc;

    Owners(DataSource dataSource) {
        this.jdbc = Sql.streaming(dataSource);
    }

    /** A client of a nominee, as the nominee disclosed it for a day. Its depo account tells two holdings of one client apart. */
    public record Client(
            LocalDate date,
            String unitAccount,
            String party,
            Units units,
            @Nullable String depoAccount) {
        String key() {
            return date + " " + unitAccount + " " + party + (depoAccount == null ? "" : " " + depoAccount);
        }
    }

    /** Units on one account. On a pooled account, they are those whose owner is not known. */
    public record Owner(
            long accountId, String account, UnitAccount.Kind kind, String party, String name, Units units) {}

    /**
     * One party's units on all its accounts.
     *
     * @param owned those of them on an owner's account
     */
    public record Holder(String party, Units units, Units owned) {}

    /** The units that a nominee holds for one client. */
    public record Disclosed(String nominee, String unitAccount, String party, Units units) {}

    /** An account as a seal covers it. The kind is the stored word, whatever that is. */
    public record NewAccount(LocalDate firstEntryOn, String number, String party, String kind) {}

    public static Units total(List<Owner> owners) {
        return owners.stream().map(Owner::units).reduce(Units.ZERO, Units::plus);
    }

    /** As the register has them, by account. */
    public List<Owner> registered(Fund fund, LocalDate day) {
        List<Owner> all = new ArrayList<>();
        forEach(fund, day, all::add);
        return all;
    }

    /** The same, one at a time. The reader may make entries meanwhile, which the list does not see. */
    public void forEach(Fund fund, LocalDate day, Consumer<Owner> reader) {
        read(
                "select a.id as account_id, a.number as account, a.kind, p.code as party, p.name, a.units from (%s) a join party p on p.id = a.party_id order by a.number",
                fund, day, Records.of(Owner.class), reader);
    }

    /** By the party's code. */
    public void forEachHolder(Fund fund, LocalDate day, Consumer<Holder> reader) {
        read("""
                select p.code as party, a.* from (
                    select party_id, sum(units) as units, coalesce(sum(units) filter (where kind = 'OWNER'), 0) as owned from (%s) a group by party_id) a
                join party p on p.id = a.party_id order by p.code collate "C\"""", fund, day, Records.of(Holder.class), reader);
    }

    /** The accounts whose first entry lies in a period, by that entry's date and then by number. */
    public void forEachNewAccount(Fund fund, LocalDate from, LocalDate through, Consumer<NewAccount> reader) {
        RowMapper<NewAccount> mapper = Records.of(NewAccount.class);
        jdbc.sql("""
                select e.first_entry_on, a.number, p.code as party, a.kind
                from (select account_id, min(date) as first_entry_on from register_entry
                      where fund_id = :fund and date between :from and :through group by account_id) e
                join unit_account a on a.id = e.account_id and a.fund_id = :fund join party p on p.id = a.party_id
                where not exists (select from register_entry where account_id = e.account_id and date < :from)
                order by e.first_entry_on, a.number collate "C\"""")
                .param("fund", fund.id())
                .param("from", from)
                .param("through", through)
                .query((RowCallbackHandler) row -> reader.accept(mapper.mapRow(row, 0)));
    }

    /** The accounts of a few parties. */
    public List<Owner> of(Fund fund, LocalDate day, Collection<String> parties) {
        return jdbc.sql(
                        "select a.id as account_id, a.number as account, a.kind, p.code as party, p.name, a.units from ("
                                + HELD_BY_FEW
                                + ") a join party p on p.id = a.party_id where a.opened_for in (select unnest(with_duplicates(array(select id from party where code = any(:parties::text[]))))) order by a.number")
                .param("fund", fund.id())
                .param("day", day)
                .param("parties", Sql.array(parties))
                .query(Records.of(Owner.class))
                .list();
    }

    /** The clients whom these parties, as nominees, have disclosed for this very day. */
    public List<Disclosed> clientsOf(Fund fund, LocalDate day, Collection<String> nominees) {
        return jdbc.sql("""
                select n.code as nominee, c.unit_account, c.party, sum(c.units) as units
                from nominee_clients c join unit_account a on a.fund_id = c.fund_id and a.number = c.unit_account
                join party n on n.id = coalesce((select kept_id from party_merge m where m.party_id = a.party_id), a.party_id)
                where c.fund_id = ? and c.date = ? and n.code = any(?::text[]) group by 1, 2, 3 order by 1, 2, 3""")
                .params(fund.id(), day)
                .param(Sql.array(nominees))
                .query(Records.of(Disclosed.class))
                .list();
    }

    /** Each holder's units alone, in no order. */
    public void forEachHolding(Fund fund, LocalDate day, Consumer<Units> reader) {
        read(
                "select sum(units) as units from (%s) a group by party_id",
                fund, day, (row, number) -> Sql.units(row, "units"), reader);
    }

    /** With each nominee's clients in place of the nominee, as far as it has disclosed them for this very day. */
    public List<Owner> disclosed(Fund fund, LocalDate day) {
        Map<String, List<Owner>> clients =
                jdbc.sql("""
                select a.id as account_id, a.number as account, 'OWNER' as kind, p.code as party, p.name, sum(c.units) as units
                from nominee_clients c join unit_account a on a.fund_id = c.fund_id and a.number = c.unit_account
                join party p on p.code = coalesce((select kept_code from party_merge m where m.code = c.party), c.party)
                where c.fund_id = ? and c.date = ? group by a.id, p.code, p.name order by p.code""").params(fund.id(), day).query(Records.of(Owner.class)).list().stream()
                        .collect(Collectors.groupingBy(Owner::account));
        List<Owner> owners = new ArrayList<>();
        forEach(fund, day, held -> {
            List<Owner> named = clients.getOrDefault(held.account(), List.of());
            Units rest = held.units().minus(total(named));
            if (rest.count().signum() < 0) {
                throw Refusal.invalid(
                        Reason.of("register.overDisclosed", held.account(), day, total(named), held.units()));
            }
            owners.addAll(named);
            if (rest.isPositive()) {
                owners.add(new Owner(held.accountId(), held.account(), held.kind(), held.party(), held.name(), rest));
            }
        });
        return owners;
    }

    /** It goes first, so that nothing acts on a list that discloses more than its account holds. */
    @EventListener
    @Order(0)
    void changed(FactsChanged change) {
        Fund fund = change.fund();
        if (change.kind() == ImportKind.NOMINEE_CLIENTS) {
            jdbc.sql("select distinct date from nominee_clients where fund_id = ? and date <= ?")
                    .params(fund.id(), fund.openDay())
                    .query((row, number) -> Sql.date(row, "date"))
                    .list()
                    .forEach(day -> refuseOverDisclosed(fund, day));
        }
    }

    private void refuseOverDisclosed(Fund fund, LocalDate day) {
        read(
                """
                select a.number, a.units, c.disclosed from (%s) a
                join (select unit_account, sum(units) as disclosed from nominee_clients where fund_id = :fund and date = :day group by 1) c
                on c.unit_account = a.number where c.disclosed > a.units order by a.number limit 1""",
                fund,
                day,
                (row, number) -> Reason.of(
                        "register.overDisclosed",
                        row.getString(1),
                        day,
                        Sql.units(row, "disclosed"),
                        Sql.units(row, "units")),
                reason -> {
                    throw Refusal.invalid(reason);
                });
    }

    private <T> void read(String sql, Fund fund, LocalDate day, RowMapper<T> mapper, Consumer<T> reader) {
        jdbc.sql(sql.formatted(HELD)).param("fund", fund.id()).param("day", day).query((RowCallbackHandler)
                row -> reader.accept(mapper.mapRow(row, 0)));
    }
}
