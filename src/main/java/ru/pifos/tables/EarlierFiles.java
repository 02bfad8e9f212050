package ru.pifos.tables;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells a corrected file from a further part of the same data, by the files of its kind that are loaded. */
@Component
class EarlierFiles {
    private static final String LOADED =
            " from uploaded_file where kind = ? and fund is not distinct from cast(? as text) and status = 'LOADED'";

    private final JdbcClient jdbc;

    EarlierFiles(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Settles what staff must say about the stored rows that a file lacks. The very file that was loaded before needs no answer. */
    void weigh(Imports.Target target, ImportJob job) {
        ImportReport report = job.report();
        Replacement offered = report.replacement();
        if (offered == null || offered.made()) {
            return;
        }
        if (report.added() + report.changed() == 0 && isLoaded(target, job.file())) {
            job.offer(Replacement.Choice.OPTIONAL);
        } else if (offered.choice() == Replacement.Choice.OPTIONAL && revisesOne(target, job)) {
            job.offer(Replacement.Choice.REPLACE_OR_ADD);
        }
    }

    private boolean isLoaded(Imports.Target target, SourceFile file) {
        return jdbc.sql("select exists (select" + LOADED + " and sha256 = ?)")
                .param(target.kind().name())
                .param(target.fund())
                .param(file.sha256())
                .query(Boolean.class)
                .single();
    }

    private boolean revisesOne(Imports.Target target, ImportJob job) {
        return jdbc
                .sql("select id" + LOADED + " order by id desc")
                .param(target.kind().name())
                .param(target.fund())
                .query((row, number) -> row.getLong(1))
                .list()
                .stream()
                .anyMatch(job.undoLog()::revises);
    }
}
