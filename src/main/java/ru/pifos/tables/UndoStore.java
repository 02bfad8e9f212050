package ru.pifos.tables;

import java.sql.Timestamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.platform.StoredJson;

/** The tables that hold what loaded files wrote and the fingerprints of their rows, in parts that are read one at a time. */
@Component
class UndoStore {
    private static final int MARKS_IN_A_PART = 50_000;

    private final JdbcClient jdbc;

    UndoStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void addRows(long upload, List<Undo.Written> rows) {
        jdbc.sql("insert into undo_part (upload_id, written) values (?, ?)")
                .params(upload, StoredJson.write(rows))
                .update();
    }

    /** Marks are of a file's own rows, or else of those that it rests on. */
    void addMarks(long upload, boolean own, long[] marks) {
        for (int from = 0; from < marks.length; from += MARKS_IN_A_PART) {
            jdbc.sql("insert into upload_marks (upload_id, own, marks) values (?, ?, ?::bigint[])")
                    .params(upload, own)
                    .param(Arrays.copyOfRange(marks, from, Math.min(marks.length, from + MARKS_IN_A_PART)))
                    .update();
        }
    }

    Undo read(long upload, Undo.Scope scope) {
        return new Undo(
                scope,
                ids("undo_part", upload).stream()
                        .<Supplier<List<Undo.Written>>>map(id -> () -> List.of(StoredJson.read(
                                jdbc.sql("select written from undo_part where id = ?")
                                        .param(id)
                                        .query(String.class)
                                        .single(),
                                Undo.Written[].class)))
                        .toList());
    }

    boolean hasMark(long upload, LongPredicate wanted) {
        return ids("upload_marks", upload).stream()
                .map(id -> jdbc.sql("select marks from upload_marks where id = ?")
                        .param(id)
                        .query((row, number) -> (Long[]) row.getArray(1).getArray())
                        .single())
                .anyMatch(marks -> Stream.of(marks).anyMatch(wanted::test));
    }

    /** The name of the latest file that rests on one of this one's own rows. */
    Optional<String> restingOn(Imports.Upload upload, Instant loadedAt) {
        return jdbc.sql("""
                select name from uploaded_file later
                where kind = :kind and fund is not distinct from cast(:fund as text) and status = 'LOADED' and loaded_at >= :loaded and id <> :id
                  and exists (select from upload_marks where upload_id = later.id and not own)
                  and exists (select unnest(marks) from upload_marks where upload_id = later.id and not own
                              intersect select unnest(marks) from upload_marks where upload_id = :id and own)
                order by loaded_at desc limit 1""")
                .param("kind", Objects.requireNonNull(upload.kind()).name())
                .param("fund", upload.fund())
                .param("loaded", Timestamp.from(loadedAt))
                .param("id", upload.id())
                .query(String.class)
                .optional();
    }

    void remove(long upload) {
        jdbc.sql(
                        "with parts as (delete from undo_part where upload_id = :id) delete from upload_marks where upload_id = :id")
                .param("id", upload)
                .update();
    }

    private List<Long> ids(String table, long upload) {
        return jdbc.sql("select id from " + table + " where upload_id = ? order by id")
                .param(upload)
                .query((row, number) -> row.getLong(1))
                .list();
    }
}
