package ru.pifos.funds;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.tables.ImportKind;

/** Reads back the rows of any {@link FactTable}. */
@Service
@Transactional
public class Facts {

    private final List<FactTable<?>> tables;
    private final JdbcClient jdbc;

    Facts(List<FactTable<?>> tables, JdbcClient jdbc) {
        this.tables = tables;
        this.jdbc = jdbc;
    }

    /** A row as it was entered, with its status if its kind has one. */
    public record Item(
            long id, @JsonUnwrapped Record fact, @Nullable String status) {}

    public List<Item> after(Fund fund, ImportKind kind, long id) {
        FactTable<?> table = tables.stream()
                .filter(each -> each.importKind() == kind)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        RowMapper<? extends Record> mapper = Records.of(table.type());
        return jdbc.sql("select *, to_jsonb(t) ->> 'status' as its_status from " + table.table()
                        + " t where fund_id = ? and id > ? order by id limit " + Page.FETCH.max())
                .params(fund.id(), id)
                .query((row, number) ->
                        new Item(row.getLong("id"), mapper.mapRow(row, number), row.getString("its_status")))
                .list();
    }
}
