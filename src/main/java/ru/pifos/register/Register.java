package ru.pifos.register;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;
import ru.pifos.platform.BookRows;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The unit register. It only ever appends: the database keeps the balances, and refuses one below zero. */
@Service
@Transactional
public class Register {

    private static final String ENTRIES =
            "select e.*, a.number from register_entry e join unit_account a on a.id = e.account_id where e.fund_id = ? ";

    private final JdbcClient jdbc;
    private final BookRows rows;

    Register(JdbcClient jdbc, BookRows rows) {
        this.jdbc = jdbc;
        this.rows = rows;
    }

    public record Entry(
            long id,
            LocalDate date,
            String account,
            EntryKind kind,
            Units units,
            @Nullable String application,
            @Nullable BigDecimal unitValue,
            @Nullable Money amount,
            @Nullable Money charge) {}

    public record Holding(String account, String party, Units units) {}

    public Map<String, UnitAccount> accounts(Fund fund, Collection<String> numbers) {
        return jdbc
                .sql("select * from unit_account where fund_id = ? and number = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(numbers))
                .query(Register::account)
                .list()
                .stream()
                .collect(Collectors.toMap(UnitAccount::number, account -> account));
    }

    /** Every account that these parties have in the fund. */
    public List<UnitAccount> accountsOf(Fund fund, Collection<Long> parties) {
        return jdbc.sql("select * from unit_account where fund_id = ? and party_id = any(?::bigint[]) order by number")
                .param(fund.id())
                .param(Sql.array(parties))
                .query(Register::account)
                .list();
    }

    /** A party's accounts in all funds, by fund id. */
    @PreAuthorize(Permit.STAFF)
    public Map<Long, List<UnitAccount>> accountsOf(Party party) {
        return jdbc
                .sql("select * from unit_account where party_id = ? order by number")
                .param(party.id())
                .query((row, number) -> Map.entry(row.getLong("fund_id"), account(row, number)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** Opens accounts. One that is already open takes the new holder, which the database allows only while it is empty. */
    public void open(Fund fund, Collection<UnitAccount.Opening> accounts) {
        BulkInsert.into("unit_account", accounts)
                .column("fund_id", "bigint", account -> fund.id())
                .column("number", "text", UnitAccount.Opening::number)
                .column("party_id", "bigint", UnitAccount.Opening::party)
                .column("kind", "text", UnitAccount.Opening::kind)
                .run(
                        jdbc,
                        "on conflict (fund_id, number) do update set party_id = excluded.party_id, kind = excluded.kind");
    }

    /** The lots with units left on each account, oldest first. */
    public Map<Long, List<Lot>> lots(Collection<Long> accounts) {
        return jdbc
                .sql("select * from lot where account_id = any(?::bigint[]) and remaining > 0 order by credited_on, id")
                .param(Sql.array(accounts))
                .query(Register::lot)
                .list()
                .stream()
                .collect(Collectors.groupingBy(Lot::account));
    }

    /** The ids of the accounts that have lost units since a day. */
    public List<Long> debitedAfter(Fund fund, LocalDate day) {
        return jdbc.sql(
                        "select distinct account_id from register_entry where fund_id = ? and date > ? and direction < 0")
                .params(fund.id(), day)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** The units in the register at the end of the open day. */
    public Units total(Fund fund) {
        return jdbc.sql("select units from register_total where fund_id = ?")
                .param(fund.id())
                .query(BigDecimal.class)
                .optional()
                .map(Units::new)
                .orElse(Units.ZERO);
    }

    /** Makes the entries and returns their ids, in order. The caller holds the fund's lock. */
    public List<Long> record(Fund fund, List<NewEntry> entries) {
        List<Long> ids = BulkInsert.nextIds(jdbc, "register_entry", entries.size());
        List<Numbered> numbered = IntStream.range(0, ids.size())
                .mapToObj(i -> new Numbered(ids.get(i), entries.get(i)))
                .toList();
        BulkInsert.into("register_entry", numbered)
                .column("id", "bigint", Numbered::id)
                .column("fund_id", "bigint", row -> fund.id())
                .column("account_id", "bigint", row -> row.entry().account())
                .column("date", "date", row -> row.entry().date())
                .column("kind", "text", row -> row.entry().kind())
                .column("direction", "smallint", row -> row.entry().movement() instanceof NewEntry.Credit ? 1 : -1)
                .column("units", "numeric", row -> row.entry().units())
                .column("application", "text", row -> row.dealt(NewEntry.Deal::application))
                .column("unit_value", "numeric", row -> row.dealt(NewEntry.Deal::unitValue))
                .column("amount", "numeric", row -> row.dealt(NewEntry.Deal::amount))
                .column("charge", "numeric", row -> row.dealt(NewEntry.Deal::charge))
                .column("working", "text", row -> row.dealt(deal -> StoredJson.write(deal.working())))
                .run(jdbc);
        recordLots(numbered);
        return ids;
    }

    public List<Entry> entries(Fund fund, long after) {
        return jdbc.sql(ENTRIES + "and e.id > ? order by e.id limit ?")
                .params(fund.id(), after, Page.FETCH.max())
                .query(Register::entry)
                .list();
    }

    public List<Entry> entriesFor(Fund fund, String application) {
        return jdbc.sql(ENTRIES + "and e.application = ? order by e.id")
                .params(fund.id(), application)
                .query(Register::entry)
                .list();
    }

    /** An entry's stored working. An opening lot has none: it was loaded, not computed. */
    public Working working(Fund fund, long id) {
        return jdbc.sql(ENTRIES + "and e.id = ?")
                .params(fund.id(), id)
                .query((row, number) -> {
                    Entry entry = entry(row, number);
                    return row.getString("working") != null
                            ? StoredJson.read(row.getString("working"), Working.class)
                            : fund.rulesOn(entry.date())
                                    .working(
                                            Text.of("register.entry", entry.kind(), entry.account()), "register.loaded")
                                    .step("column.date", entry.date())
                                    .gives(entry.units());
                })
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The accounts that had units at the end of a day, by number. */
    public List<Holding> balances(Fund fund, LocalDate day, String after) {
        return jdbc.sql("""
                        select a.number, p.code, held.units from unit_account a join party p on p.id = a.party_id,
                        lateral (select sum(direction * units) as units from register_entry where account_id = a.id and date <= ?) held
                        where a.fund_id = ? and a.number > ? and held.units > 0 order by a.number limit ?""")
                .params(day, fund.id(), after, Page.FETCH.max())
                .query((row, number) ->
                        new Holding(row.getString("number"), row.getString("code"), Sql.units(row, "units")))
                .list();
    }

    /** A period's entries with their lots, for a seal. */
    public void read(Fund fund, LocalDate from, LocalDate through, BookRows.Reader reader) {
        rows.read("""
                select e.date::text, a.number, e.kind, (e.direction * e.units)::text, e.application, e.unit_value::text,
                       e.amount::text, e.charge::text, e.working, l.credited_on::text, l.cost::text,
                       (select string_agg(u.lot_id || '=' || u.units, ',' order by u.lot_id) from lot_use u where u.entry_id = e.id)
                from register_entry e join unit_account a on a.id = e.account_id left join lot l on l.id = e.id
                where e.fund_id = ? and e.date between ? and ? order by e.id""", fund.id(), from, through, reader);
    }

    private record Numbered(long id, NewEntry entry) {

        @Nullable
        Object dealt(Function<NewEntry.Deal, Object> figure) {
            return entry.deal() == null ? null : figure.apply(entry.deal());
        }
    }

    /** A lot has the id of the entry that made it. */
    private void recordLots(List<Numbered> entries) {
        List<Lot> lots = new ArrayList<>();
        List<Map.Entry<Long, Lot.Use>> uses = new ArrayList<>();
        for (Numbered row : entries) {
            NewEntry entry = row.entry();
            if (entry.movement() instanceof NewEntry.Credit credit) {
                lots.add(new Lot(
                        row.id(), entry.account(), credit.creditedOn(), entry.units(), entry.units(), credit.cost()));
            } else if (entry.movement() instanceof NewEntry.Debit debit) {
                debit.uses().forEach(use -> uses.add(Map.entry(row.id(), use)));
            }
        }
        BulkInsert.into("lot", lots)
                .column("id", "bigint", Lot::id)
                .column("account_id", "bigint", Lot::account)
                .column("credited_on", "date", Lot::creditedOn)
                .column("units", "numeric", Lot::units)
                .column("remaining", "numeric", Lot::remaining)
                .column("cost", "numeric", Lot::cost)
                .run(jdbc);
        BulkInsert.into("lot_use", uses)
                .column("entry_id", "bigint", Map.Entry::getKey)
                .column("lot_id", "bigint", use -> use.getValue().lot())
                .column("units", "numeric", use -> use.getValue().units())
                .run(jdbc);
    }

    static Lot lot(ResultSet row, int number) throws SQLException {
        return new Lot(
                row.getLong("id"),
                row.getLong("account_id"),
                Sql.date(row, "credited_on"),
                Sql.units(row, "units"),
                Sql.units(row, "remaining"),
                Sql.money(row, "cost"));
    }

    private static UnitAccount account(ResultSet row, int number) throws SQLException {
        return new UnitAccount(
                row.getLong("id"),
                row.getString("number"),
                row.getLong("party_id"),
                UnitAccount.Kind.valueOf(row.getString("kind")),
                Sql.units(row, "units"));
    }

    private static Entry entry(ResultSet row, int number) throws SQLException {
        return new Entry(
                row.getLong("id"),
                Sql.date(row, "date"),
                row.getString("number"),
                EntryKind.valueOf(row.getString("kind")),
                Sql.units(row, "units"),
                row.getString("application"),
                row.getBigDecimal("unit_value"),
                Sql.optionalMoney(row, "amount"),
                Sql.optionalMoney(row, "charge"));
    }
}
