package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.support.Pifos;

class BulkInsertTest {

    private static final List<String> AWKWARD = Arrays.asList(
            "",
            null,
            "\\N",
            "\\.",
            "a\tb",
            "a\nb\r\nc",
            "\\",
            "\\\\t",
            "\"Ёж\", 'ёлка' {1} 𝄞",
            "NULL",
            "я\\\t".repeat(40_000));

    @Test
    void everySignIsStoredAsItCame() {
        withTable(jdbc -> {
            insert(AWKWARD).run(jdbc);
            assertThat(stored(jdbc)).isEqualTo(AWKWARD);

            jdbc.sql("truncate bulk").update();
            insert(AWKWARD).run(jdbc, "on conflict do nothing");
            assertThat(stored(jdbc)).isEqualTo(AWKWARD);
        });
    }

    @Test
    void aFaultAmongTheRowsEndsTheCopy() {
        List<Object> rows = new ArrayList<>(Collections.nCopies(50_000, null));
        rows.add(new Object() {
            @Override
            public String toString() {
                throw new IllegalStateException("No words for it");
            }
        });

        withTable(jdbc -> {
            jdbc.sql("savepoint before").update();
            assertThatThrownBy(() -> insert(rows).run(jdbc)).hasMessage("No words for it");
            jdbc.sql("rollback to before").update();
            assertThat(stored(jdbc)).isEmpty();
        });
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aConnectionThatBreaksDuringTheCopyHangsNothing() {
        assertThatThrownBy(() -> withTable(jdbc -> {
                    int own = jdbc.sql("select pg_backend_pid()")
                            .query(Integer.class)
                            .single();
                    List<Object> rows = new ArrayList<>(Collections.nCopies(50_000, "some words of a row"));
                    rows.set(10, new Object() {
                        @Override
                        public String toString() {
                            return CompletableFuture.supplyAsync(() -> Pifos.jdbc()
                                            .sql("select pg_terminate_backend(?, 10000)")
                                            .param(own)
                                            .query(String.class)
                                            .single())
                                    .join();
                        }
                    });
                    insert(rows).run(jdbc);
                }))
                .matches(DatabaseFaults::isAway);
    }

    @Test
    void theDatabasesRefusalKeepsItsKind() {
        withTable(jdbc -> {
            jdbc.sql("create unique index on bulk (words)").update();
            assertThatThrownBy(() -> insert(List.of("a", "a")).run(jdbc))
                    .isInstanceOf(DuplicateKeyException.class)
                    .matches(DatabaseFaults::isRace);
        });
    }

    private static BulkInsert<Integer> insert(List<?> values) {
        return BulkInsert.into("bulk", IntStream.range(0, values.size()).boxed().toList())
                .column("words", "text", values::get);
    }

    private static List<String> stored(JdbcClient jdbc) {
        return jdbc.sql("select words from bulk order by id")
                .query((row, number) -> row.getString(1))
                .list();
    }

    private static void withTable(Consumer<JdbcClient> work) {
        Pifos.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            status.setRollbackOnly();
            Pifos.jdbc()
                    .sql("create temporary table bulk (id serial, words text)")
                    .update();
            work.accept(Pifos.jdbc());
        });
    }
}
