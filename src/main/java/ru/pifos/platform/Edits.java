package ru.pifos.platform;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Hashes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;

/** Keeps the later of two people who edit one record from overwriting the earlier. Each says which revision of it they saw. */
@Service
public class Edits {
    private static final String FIELD = "revision";

    private final JdbcClient jdbc;

    Edits(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Starts a form from a record, whose values it shows beside the new ones. A form that comes back keeps the revision that it first had. */
    public static void begin(Form form, Record shown) {
        form.suggest(FIELD, revision(shown)).corrects(shown);
    }

    /** A reply whose {@code ETag} a later change gives back as {@code If-Match}. */
    public static <T> ResponseEntity<T> tagged(Record edited, T body) {
        // A weak tag, since the container does not compress a reply with a strong one.
        return ResponseEntity.ok().eTag("W/\"" + revision(edited) + "\"").body(body);
    }

    /** Makes the change, unless the form's record has changed since it was shown. */
    @Transactional
    public <T> T apply(Form form, Supplier<Record> stored, Supplier<T> change) {
        return apply(form.raw(FIELD), stored, change);
    }

    /** Makes the change of a fund's record, unless that has changed since the form showed it. */
    @Transactional
    public <T> T apply(String fund, Form form, Supplier<Record> stored, Supplier<T> change) {
        return apply(fund, form.raw(FIELD), stored, change);
    }

    /** With no revision, the change is made whatever is stored. */
    @Transactional
    public <T> T apply(@Nullable String seen, Supplier<Record> stored, Supplier<T> change) {
        return apply("", seen, stored, change);
    }

    /** Two funds may hold records that are alike, and their editors do not wait for each other. */
    @Transactional
    public <T> T apply(String fund, @Nullable String seen, Supplier<Record> stored, Supplier<T> change) {
        if (seen != null && !seen.equals("*")) {
            String expected = Spelling.tidy(seen).replaceAll("^W/|\"", "");
            // Whoever saw the same revision waits here, and then finds it gone.
            jdbc.sql("select pg_advisory_xact_lock(hashtextextended(?, 0))")
                    .param(fund + " " + expected)
                    .query()
                    .listOfRows();
            if (!revision(stored.get()).equals(expected)) {
                throw new Refusal(Refusal.Kind.STALE, "CHANGED_MEANWHILE", List.of(Reason.of("error.edited")));
            }
        }
        return change.get();
    }

    private static String revision(Record record) {
        return Hashes.of(StoredJson.write(record)).substring(0, 24);
    }
}
