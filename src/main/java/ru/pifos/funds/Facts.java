package ru.pifos.funds;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;

/** Reads back the rows of any {@link FactTable}. With no fund, the table is a shared one. */
@Service
@Transactional
@PreAuthorize(Permit.READER)
public class Facts {
    private final ObjectProvider<FactTable<?>> tables;
    private final JdbcClient jdbc;

    Facts(ObjectProvider<FactTable<?>> tables, JdbcClient jdbc) {
        this.tables = tables;
        this.jdbc = jdbc;
    }

    /** A row as it was entered, with its status if its kind has one. */
    public record Item(
            long id, @JsonUnwrapped Record fact, @Nullable String status) {}

    public List<Item> after(@Nullable Fund fund, ImportKind kind, long id) {
        return where(fund, kind, "id > ? order by id limit " + Page.FETCH.max(), id);
    }

    public Item get(@Nullable Fund fund, ImportKind kind, long id) {
        return where(fund, kind, "id = ?", id).stream().findFirst().orElseThrow(Facts::unknown);
    }

    /** The row of a table that was added last. */
    Item latest(Fund fund, ImportKind kind) {
        return where(fund, kind, "id > ? order by id desc limit 1", 0).get(0);
    }

    /** Persons' tax statuses belong to no fund, so no fund's depository or auditor reads them. */
    public void requireReadable(ImportKind kind) {
        if (kind == ImportKind.TAX_STATUSES && !Actor.current().isStaff()) {
            throw new AccessDeniedException(kind.path());
        }
    }

    public Optional<PlainTable<?>> plain(ImportKind kind) {
        return find(kind)
                .flatMap(table -> table instanceof PlainTable<?> plain ? Optional.of(plain) : Optional.empty());
    }

    /** The plain tables that are listed under this first step of an address. */
    public List<ImportKind> plainKinds(String under) {
        return Stream.of(ImportKind.values())
                .filter(kind ->
                        kind.list().filter(list -> list.startsWith(under)).isPresent())
                .toList();
    }

    private List<Item> where(@Nullable Fund fund, ImportKind kind, String condition, long id) {
        requireReadable(kind);
        FactTable<?> table =
                find(kind).filter(found -> kind.isForFund() == (fund != null)).orElseThrow(Facts::unknown);
        RowMapper<? extends Record> mapper = Records.of(table.type());
        return jdbc.sql("select *, to_jsonb(t) ->> 'status' as its_status from " + table.table() + " t where "
                        + (fund == null ? "" : "fund_id = " + fund.id() + " and ") + condition)
                .param(id)
                .query((row, number) ->
                        new Item(row.getLong("id"), mapper.mapRow(row, number), row.getString("its_status")))
                .list();
    }

    public Optional<FactTable<?>> find(ImportKind kind) {
        return tables.stream().filter(each -> each.importKind() == kind).findFirst();
    }

    private static Refusal unknown() {
        return Refusal.notFound("error.notFound");
    }
}
