package ru.pifos.approvals;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.access.Role;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.StoredJson;

/** The rows that hold a waiting change: its terms, and what its approver is shown. */
@Component
class HeldChangeStore {
    private final JdbcClient jdbc;

    HeldChangeStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    record Held(String terms, Set<Role> authorRoles, List<Text> grounds, String page) {}

    private record Line(long id, Text details) {}

    void keep(long request, String terms, Set<Role> authorRoles, Review review) {
        jdbc.sql("insert into held_change (approval_id, terms, author_roles, grounds, page) values (?, ?, ?, ?, ?)")
                .params(
                        request,
                        terms,
                        StoredJson.write(authorRoles),
                        StoredJson.write(review.grounds()),
                        review.page())
                .update();
        review.lines()
                .inSlices(lines -> BulkInsert.into("held_change_line", lines)
                        .column("approval_id", "bigint", line -> request)
                        .column("details", "text", StoredJson::write)
                        .run(jdbc));
    }

    Optional<Held> find(long request) {
        return jdbc.sql("select * from held_change where approval_id = ?")
                .param(request)
                .query((row, number) -> new Held(
                        row.getString("terms"),
                        Set.of(StoredJson.read(row.getString("author_roles"), Role[].class)),
                        List.of(StoredJson.read(row.getString("grounds"), Text[].class)),
                        row.getString("page")))
                .optional();
    }

    /** A request's lines. A held file may have millions, so they are read a slice at a time as the stream is used. */
    Stream<Text> lines(long request) {
        return Stream.iterate(
                        linesAfter(request, 0),
                        slice -> !slice.isEmpty(),
                        slice -> slice.size() < Slices.SIZE
                                ? List.of()
                                : linesAfter(
                                        request, slice.get(slice.size() - 1).id()))
                .flatMap(List::stream)
                .map(Line::details);
    }

    private List<Line> linesAfter(long request, long id) {
        return jdbc.sql("select id, details from held_change_line where approval_id = ? and id > ? order by id limit ?")
                .params(request, id, Slices.SIZE)
                .query((row, number) -> new Line(row.getLong(1), StoredJson.read(row.getString(2), Text.class)))
                .list();
    }
}
