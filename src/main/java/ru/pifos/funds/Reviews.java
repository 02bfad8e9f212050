package ru.pifos.funds;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * Tracks which of a fund's deals an approved day has held against its rules, so that each is reviewed once however late
 * it comes, and again if it is corrected. A deal's table has the columns {@code review} and {@code flagged}.
 */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Reviews {
    private final JdbcClient jdbc;

    Reviews(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** A table of deals, and its column that dates one. */
    public record Deals<T>(String table, String dateColumn, Class<T> type) {}

    public <T extends Record> void reopen(Fund fund, FactTable<T> table, List<T> written) {
        jdbc.sql("update " + table.table()
                        + " set review = 'CORRECTED' where fund_id = ? and review = 'DONE' and key = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(written.stream().map(table::key).toList()))
                .update();
    }

    /** Those dated through a day that are new or corrected. */
    public <T> List<T> waiting(Fund fund, Deals<T> deals, LocalDate through) {
        return where(fund, deals, "", through);
    }

    /** Those dated through a day that no approved day holds. */
    public <T> List<T> unseen(Fund fund, Deals<T> deals, LocalDate through) {
        return where(fund, deals, "and review = 'NEW'", through);
    }

    /** Flags these of the open day's deals, and clears its others. With {@code done}, the day is being approved. */
    public void mark(Fund fund, Deals<?> deals, Collection<String> flagged, boolean done) {
        jdbc.sql("""
                update %s set flagged = key = any(:flagged::text[]), review = case when :done then 'DONE' else review end
                where fund_id = :fund and %s <= :day and (review <> 'DONE' or (:done and key = any(:flagged::text[])))""".formatted(deals.table(), deals.dateColumn()))
                .param("flagged", Sql.array(flagged))
                .param("done", done)
                .param("fund", fund.id())
                .param("day", fund.openDay())
                .update();
    }

    private <T> List<T> where(Fund fund, Deals<T> deals, String condition, LocalDate through) {
        return jdbc.sql("select * from %s where fund_id = ? and review <> 'DONE' %s and %s <= ? order by %3$s, id"
                        .formatted(deals.table(), condition, deals.dateColumn()))
                .params(fund.id(), through)
                .query(Records.of(deals.type()))
                .list();
    }
}
