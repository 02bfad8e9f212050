package ru.pifos.tax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.support.Pifos;

/** The migration's statement that turns past changes of the residence mark into statuses, run on temporary tables of the same names. */
class PastMarksTest {

    private static final String HISTORY = """
            create temporary table party (id, code, kind, non_resident) on commit drop as
                values (1, 'LEFT', 'PERSON', true), (2, 'BACK', 'PERSON', false), (3, 'RENAMED', 'PERSON', true), (4, 'SLIP', 'PERSON', false);
            create temporary table party_change on commit drop as
                select id, party_id, date::date, json_build_object('id', party_id, 'nonResident', was)::text as former
                from (values (1, 1, '2022-02-01', false), (2, 1, '2023-05-01', false), (3, 1, '2024-01-10', true),
                             (4, 2, '2022-03-01', false), (5, 2, '2024-07-01', true), (6, 3, '2023-01-01', true),
                             (7, 4, '2024-01-10', false), (8, 4, '2024-01-11', true)) c (id, party_id, date, was);
            create temporary table tax_statuses (key text unique, party text, year integer, status text) on commit drop""";

    @Test
    void eachYearKeepsTheMarkThatItEndedWith() throws IOException {
        String migration = new ClassPathResource("db/migration/V16__register_and_tax.sql").getContentAsString(UTF_8);
        int start = migration.indexOf("with step as");
        JdbcClient jdbc = Pifos.jdbc();

        List<String> statuses = new TransactionTemplate(Pifos.bean(PlatformTransactionManager.class))
                .execute(status -> {
                    jdbc.sql(HISTORY).update();
                    jdbc.sql(migration.substring(start, migration.indexOf(';', start)))
                            .update();
                    return jdbc.sql("select key || ' ' || status from tax_statuses order by 1")
                            .query(String.class)
                            .list();
                });

        assertThat(statuses)
                .containsExactly(
                        "BACK 2013 RESIDENT",
                        "BACK 2022 NON_RESIDENT",
                        "BACK 2024 RESIDENT",
                        "LEFT 2013 RESIDENT",
                        "LEFT 2023 NON_RESIDENT",
                        "SLIP 2013 RESIDENT",
                        "SLIP 2024 RESIDENT");
    }
}
