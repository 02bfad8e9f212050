package ru.pifos.register;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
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
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** The unit register. It only ever appends: the database keeps the balances, and refuses one below zero. */
@Service
@Transactional
public class Register {

    static final RowMapper<Entry> ENTRY = (row, number) -> new Entry(
            row.getLong("id"),
            Sql.date(row, "date"),
            row.getString("account"),
            EntryKind.valueOf(row.getString("kind")),
            row.getInt("direction"),
            Sql.units(row, "units"),
            row.getString("application"),
            row.getString("document"),
            row.getBigDecimal("unit_value"),
            Sql.optionalMoney(row, "amount"),
            Sql.optionalMoney(row, "charge"),
            Sql.optionalMoney(row, "tax"));

    static final String ENTRIES =
            "select e.*, a.number as account from register_entry e join unit_account a on a.id = e.account_id where e.fund_id = ? ";

    /** An account that was opened for a duplicate of a party is the kept party's. */
    private static final String ACCOUNTS =
            "select *, coalesce((select kept_id from party_merge m where m.party_id = unit_account.party_id), party_id) as party from unit_account where ";

    private static final RowMapper<UnitAccount> ACCOUNT = Records.of(UnitAccount.class);

    private final JdbcClient jdbc;
    private final BookRows rows;
    private final LotStore lots;

    Register(JdbcClient jdbc, BookRows rows, LotStore lots) {
        this.jdbc = jdbc;
        this.rows = rows;
        this.lots = lots;
    }

    /** The direction is 1 for a credit and −1 for a debit. */
    public record Entry(
            long id,
            LocalDate date,
            String account,
            EntryKind kind,
            int direction,
            Units units,
            @Nullable String application,
            @Nullable String document,
            @Nullable BigDecimal unitValue,
            @Nullable Money amount,
            @Nullable Money charge,
            @Nullable Money tax) {

        Units signed() {
            return direction > 0 ? units : Units.ZERO.minus(units);
        }
    }

    public record Holding(String account, String party, Units units) {}

    /** Nothing if the books know a day's balances, and otherwise the fault. A fund that was brought in had holders before they begin. */
    public static List<Reason> checkKept(Fund fund, LocalDate day) {
        return fund.isBroughtIn() && day.isBefore(fund.booksFrom())
                ? List.of(
                        Reason.of("register.beforeBooks", day, fund.booksFrom()).in("date"))
                : List.of();
    }

    public Map<String, UnitAccount> accounts(Fund fund, Collection<String> numbers) {
        return jdbc
                .sql(ACCOUNTS + "fund_id = ? and number = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(numbers))
                .query(ACCOUNT)
                .list()
                .stream()
                .collect(Collectors.toMap(UnitAccount::number, account -> account));
    }

    public Optional<UnitAccount> account(Fund fund, String number) {
        return accounts(fund, List.of(number)).values().stream().findFirst();
    }

    /** Every account that these parties have in the fund. */
    public List<UnitAccount> accountsOf(Fund fund, Collection<Long> parties) {
        return jdbc.sql(ACCOUNTS
                        + "fund_id = ? and party_id in (select unnest(with_duplicates(?::bigint[]))) order by number")
                .param(fund.id())
                .param(Sql.array(parties))
                .query(ACCOUNT)
                .list();
    }

    /** A party's accounts in all funds, by fund id. */
    @PreAuthorize(Permit.STAFF)
    public Map<Long, List<UnitAccount>> accountsOf(Party party) {
        return jdbc
                .sql(ACCOUNTS + "party_id in (select unnest(with_duplicates(array[?]::bigint[]))) order by number")
                .param(party.id())
                .query((row, number) -> Map.entry(row.getLong("fund_id"), ACCOUNT.mapRow(row, number)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** Opens accounts. One that is already open takes the new holder, which the database allows only while it is empty and in no approved day. */
    public void open(Fund fund, Collection<UnitAccount.Opening> accounts) {
        BulkInsert.into("unit_account", accounts)
                .column("fund_id", "bigint", account -> fund.id())
                .column("number", "text", UnitAccount.Opening::number)
                .column("party_id", "bigint", UnitAccount.Opening::party)
                .column("kind", "text", UnitAccount.Opening::kind)
                .run(jdbc, """
                        on conflict (fund_id, number) do update set party_id = excluded.party_id, kind = excluded.kind
                        where unit_account.kind <> excluded.kind or unit_account.party_id <> all(with_duplicates(array[excluded.party_id]))""");
    }

    /** Whether units have ever been on an account. */
    public boolean hasEntries(UnitAccount account) {
        return jdbc.sql("select exists (select from register_entry where account_id = ?)")
                .param(account.id())
                .query(Boolean.class)
                .single();
    }

    /** Whether nothing but transfers that were taken back has touched an account, all since the last approved day. It may then go to another holder. */
    boolean wasOpenedByMistake(Fund fund, UnitAccount account) {
        return !account.units().isPositive()
                && jdbc.sql("""
                select coalesce((select bool_and(kind in ('TRANSFER_IN', 'TRANSFER_IN_REVERSAL') and date >= :open) from register_entry where account_id = :id), false)
                   and not exists (select from application where fund_id = :fund and account = :number and status <> 'REFUSED')
                   and not exists (select from encumbrances where fund_id = :fund and unit_account = :number)""")
                        .param("open", fund.firstOpenOn(fund.booksFrom()))
                        .param("id", account.id())
                        .param("fund", fund.id())
                        .param("number", account.number())
                        .query(Boolean.class)
                        .single();
    }

    /** Removes those of these accounts that have never had an entry. */
    public void removeUnused(Fund fund, Collection<String> numbers) {
        jdbc.sql(
                        "delete from unit_account a where fund_id = ? and number = any(?::text[]) and not exists (select from register_entry where account_id = a.id)")
                .param(fund.id())
                .param(Sql.array(numbers))
                .update();
    }

    /** The lots with anything left on each account, the first credited first. */
    public Map<Long, AccountLots> lots(Collection<Long> accounts) {
        return lots.of(accounts);
    }

    public AccountLots lotsOf(UnitAccount account) {
        return lots(List.of(account.id())).getOrDefault(account.id(), AccountLots.NONE);
    }

    /** The ids of the accounts that have lost units since a day, other than those that were never theirs. */
    public List<Long> debitedAfter(Fund fund, LocalDate day) {
        return jdbc.sql(
                        "select distinct account_id from register_entry where fund_id = ? and date > ? and direction < 0 and kind <> 'TRANSFER_IN_REVERSAL'")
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

    /** At the end of a day. */
    public Units totalOn(Fund fund, LocalDate day) {
        return total(fund)
                .minus(new Units(jdbc.sql(
                                "select coalesce(sum(direction * units), 0) from register_entry where fund_id = ? and date > ?")
                        .params(fund.id(), day)
                        .query(BigDecimal.class)
                        .single()));
    }

    /** The day since which its latest few thousand entries were made, if it has made more than that. */
    public Optional<LocalDate> busySince(Fund fund) {
        return jdbc.sql(
                        "select date from register_entry where fund_id = ? and date > ? order by date desc offset 4000 limit 1")
                .params(fund.id(), fund.openingDate())
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    /** There must be one. */
    public LocalDate lastEntryOn(Fund fund) {
        return jdbc.sql("select max(date) as date from register_entry where fund_id = ?")
                .param(fund.id())
                .query((row, number) -> Sql.date(row, "date"))
                .single();
    }

    /** Makes the entries and returns their ids, in order. The caller holds the fund's lock. */
    public List<Long> record(Fund fund, List<NewEntry> entries) {
        List<Long> ids = BulkInsert.nextIds(jdbc, "register_entry", entries.size());
        BulkInsert.into(
                        "register_entry",
                        IntStream.range(0, ids.size())
                                .mapToObj(i -> new Numbered(ids.get(i), entries.get(i)))
                                .toList())
                .column("id", "bigint", Numbered::id)
                .column("fund_id", "bigint", row -> fund.id())
                .column("account_id", "bigint", row -> row.entry().account())
                .column("date", "date", row -> row.entry().date())
                .column("kind", "text", row -> row.entry().kind())
                .column("direction", "smallint", row -> row.entry().movement() instanceof NewEntry.Debit ? -1 : 1)
                .column("units", "numeric", row -> row.entry().units())
                .column("application", "text", row -> row.isByDecision() ? null : row.dealt(NewEntry.Deal::application))
                .column(
                        "document",
                        "text",
                        row -> row.entry().basis() instanceof NewEntry.Document document
                                ? document.number()
                                : row.isByDecision() ? row.dealt(NewEntry.Deal::application) : null)
                .column("valued_on", "date", row -> row.dealt(NewEntry.Deal::valuedOn))
                .column(
                        "unit_value",
                        "numeric",
                        row -> row.dealt(deal -> deal.unitValue().toPlainString()))
                .column("amount", "numeric", row -> row.dealt(NewEntry.Deal::amount))
                .column("charge", "numeric", row -> row.dealt(NewEntry.Deal::charge))
                .column("tax", "numeric", row -> row.dealt(NewEntry.Deal::tax))
                .column(
                        "working",
                        "text",
                        row -> row.entry().basis() == null
                                ? null
                                : row.entry().basis().working())
                .run(jdbc);
        lots.record(ids, entries);
        return ids;
    }

    public List<Entry> entries(Fund fund, long after) {
        return where(fund, "e.id > ? order by e.id limit ?", after, Page.FETCH.max());
    }

    public List<Entry> entriesFor(Fund fund, String application) {
        return where(fund, "e.application = ? order by e.id", application);
    }

    /** An account's whole history. */
    public List<Entry> entriesOn(Fund fund, UnitAccount account) {
        return where(fund, "e.account_id = ? order by e.date, e.id", account.id());
    }

    public Entry entry(Fund fund, long id) {
        return where(fund, "e.id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** An entry's stored working. An opening lot has none: it was loaded, not computed. */
    public Working working(Fund fund, long id) {
        Entry entry = entry(fund, id);
        return jdbc.sql("select working from register_entry where id = ? and working is not null")
                .param(id)
                .query(String.class)
                .optional()
                .map(stored -> StoredJson.read(stored, Working.class))
                .orElseGet(() -> fund.rulesOn(entry.date())
                        .working(Text.of("register.entry", entry.kind(), entry.account()), "register.loaded")
                        .step("column.date", entry.date())
                        .gives(entry.units()));
    }

    /** The accounts that had units at the end of a day, by number. */
    public List<Holding> balances(Fund fund, LocalDate day, String after) {
        Refusal.ifAny(checkKept(fund, day));
        return jdbc.sql("select a.number as account, p.code as party, a.units from (" + Owners.HELD
                        + ") a join party p on p.id = a.party_id where a.number > :after order by a.number limit "
                        + Page.FETCH.max())
                .param("fund", fund.id())
                .param("day", day)
                .param("after", after)
                .query(Records.of(Holding.class))
                .list();
    }

    /** A period's entries with their lots, for a seal. */
    public void read(Fund fund, LocalDate from, LocalDate through, BookRows.Reader reader) {
        rows.read("""
                select e.date::text, a.number, e.kind, (e.direction * e.units)::text, e.application, e.document, e.valued_on::text, e.unit_value::text,
                       e.amount::text, e.charge::text, e.tax::text, e.working,
                       (select string_agg(concat_ws(' ', id, credited_on, acquired_on, units, cost), ',' order by id) from lot where entry_id = e.id),
                       (select string_agg(concat_ws(' ', lot_id, units, tax_units), ',' order by lot_id) from lot_use where entry_id = e.id)
                from register_entry e join unit_account a on a.id = e.account_id
                where e.fund_id = ? and e.date between ? and ? order by e.id""", fund.id(), from, through, reader);
    }

    List<Entry> where(Fund fund, String condition, Object... parameters) {
        return jdbc.sql(ENTRIES + "and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(ENTRY)
                .list();
    }

    private record Numbered(long id, NewEntry entry) {
        /** Nobody applied for it, so what its deal names is a document. */
        boolean isByDecision() {
            return entry.kind() == EntryKind.PARTIAL_REDEMPTION || entry.kind() == EntryKind.FINAL_REDEMPTION;
        }

        @Nullable
        Object dealt(BulkInsert.Cell<NewEntry.Deal> figure) {
            return entry.basis() instanceof NewEntry.Deal deal ? figure.of(deal) : null;
        }
    }

    public List<Entry> issuedOn(Fund fund, LocalDate day) {
        return where(fund, "e.date = ? and e.kind = 'ISSUE' order by e.id", day);
    }
}
