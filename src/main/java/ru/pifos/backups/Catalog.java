package ru.pifos.backups;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.platform.Records;

/** What PostgreSQL says of the schema, so that a new table is in the backup with no word about it here. */
final class Catalog {
    private Catalog() {}

    /** The names are quoted where they need it. The columns are those that are not computed. */
    public record Relation(String name, String columns) {
        String copy(String direction) {
            return "copy " + name + " (" + columns + ") " + direction;
        }

        String file() {
            return "tables/" + name + ".copy";
        }
    }

    /** Sessions are left out: a stolen backup must not sign anybody in. */
    static List<Relation> tables(JdbcClient jdbc) {
        return jdbc.sql("""
                select quote_ident(relname) as name, string_agg(quote_ident(attname), ', ' order by attname) as columns
                from pg_class c join pg_attribute a on attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''
                where relkind = 'r' and relnamespace = current_schema()::regnamespace and relname !~ '^(flyway_|spring_session)'
                group by relname order by relname""").query(Records.of(Relation.class)).list();
    }

    static String schema(JdbcClient jdbc) {
        return jdbc.sql(
                        "select version from flyway_schema_history where success and version is not null order by installed_rank desc limit 1")
                .query(String.class)
                .single();
    }
}
