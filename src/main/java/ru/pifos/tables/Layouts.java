package ru.pifos.tables;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;

/** The saved layouts. A name is one kind's, and saving under it again replaces the layout. */
@Service
@Transactional
@PreAuthorize(Permit.OPERATOR)
public class Layouts {
    private final JdbcClient jdbc;
    private final Importers importers;
    private final Audit audit;

    Layouts(JdbcClient jdbc, Importers importers, Audit audit) {
        this.jdbc = jdbc;
        this.importers = importers;
        this.audit = audit;
    }

    public record Saved(long id, @JsonUnwrapped Layout layout) {}

    public Saved save(Layout layout) {
        Refusal.ifAny(layout.check(importers.of(layout.kind()).headings()));
        long id = jdbc.sql(
                        "insert into import_layout (kind, name, fund, layout) values (?, ?, ?, ?) on conflict (kind, name) do update set fund = excluded.fund, layout = excluded.layout returning id")
                .params(layout.kind().name(), layout.name())
                .param(layout.fund())
                .param(StoredJson.write(layout))
                .query(Long.class)
                .single();
        audit.record(
                Action.LAYOUT_SAVED,
                layout.fund(),
                layout.name(),
                Text.of(
                        "import.field",
                        layout.kind(),
                        Stream.concat(
                                        layout.columns().stream()
                                                .map(column -> column.field() + " ← "
                                                        + Objects.requireNonNullElse(column.title(), column.value())),
                                        layout.words().stream().map(word -> word.value() + " ← " + word.word()))
                                .toList()));
        return new Saved(id, layout);
    }

    /** Refuses a name that another layout of this kind has, whichever fund it is for. */
    public void requireFree(ImportKind kind, String name) {
        if (all().stream()
                .map(Saved::layout)
                .anyMatch(saved -> saved.kind() == kind && saved.name().equals(name))) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("layout.taken", name).in("name"));
        }
    }

    public void remove(long id) {
        Layout layout = all().stream()
                .filter(saved -> saved.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"))
                .layout();
        jdbc.sql("delete from import_layout where id = ?").param(id).update();
        audit.record(Action.LAYOUT_REMOVED, layout.fund(), layout.name(), Text.from(layout.kind()));
    }

    public List<Saved> all() {
        return jdbc.sql("select * from import_layout order by id")
                .query((row, number) ->
                        new Saved(row.getLong("id"), StoredJson.read(row.getString("layout"), Layout.class)))
                .list();
    }

    /** Those that may read a file of this kind for this fund. */
    public List<Layout> of(ImportKind kind, @Nullable String fund) {
        return all().stream()
                .map(Saved::layout)
                .filter(layout -> layout.kind() == kind
                        && (layout.fund() == null || layout.fund().equals(fund)))
                .toList();
    }

    public Layout named(ImportKind kind, @Nullable String fund, String name) {
        return of(kind, fund).stream()
                .filter(layout -> layout.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("layout.unknown", name, kind));
    }
}
