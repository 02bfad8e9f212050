package ru.pifos.platform;

import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/**
 * Keeps a feed's cursors true across a restore. A reader may hold a cursor that was given after the backup was taken. If later events took the
 * same ids, that reader would pass over them unawares, so ids resume above any that was ever given, and a cursor that the feed lacks is refused.
 */
public final class RestoredCursors {
    /** The SQL for the id above which a feed's new ids must lie. */
    public static final String FLOOR = "(select cursor_floor from installation)";

    private RestoredCursors() {}

    /**
     * For the transaction that loads a backup, whose schema may be older than the column. The backup cannot know how far the ids went, or how often
     * it has been restored, so the floor is the time: it rises by 100,000 a second, and has the 15 digits that JavaScript and spreadsheets keep.
     */
    public static void raiseFloor(JdbcClient jdbc) {
        jdbc.sql("alter table installation add column if not exists cursor_floor bigint not null default 0")
                .update();
        jdbc.sql("update installation set cursor_floor = extract(epoch from clock_timestamp()) * 100000")
                .update();
    }

    /** Every cursor but the first, 0, is the id of a row of the feed's table. */
    public static void check(JdbcClient jdbc, String table, long cursor) {
        long kept = jdbc.sql("select coalesce(max(id), 0) from " + table + " where id <= ?")
                .param(cursor)
                .query(Long.class)
                .single();
        if (kept < cursor) {
            throw Refusal.conflict(
                    "CURSOR_LOST", Reason.of("feed.cursorLost", String.valueOf(cursor), String.valueOf(kept)));
        }
    }
}
