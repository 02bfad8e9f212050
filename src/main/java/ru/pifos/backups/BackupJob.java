package ru.pifos.backups;

import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Moscow;
import ru.pifos.platform.DatabaseFaults;

/** Takes a backup into the folder, records what came of it, and removes the oldest only once a newer one is whole. */
@Component
class BackupJob {
    static final TaskDescriptor<Void> NOW = TaskDescriptor.of("backup");
    private static final Logger LOG = LoggerFactory.getLogger(BackupJob.class);
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern(
                    "'pifos-'yyyyMMdd-HHmmss-SSS'.zip'", Locale.ROOT)
            .withZone(Moscow.ZONE);

    /** A run's fault is kept as plain text, so this one is in both languages. */
    private static final String DISK_FULL = "DISK_FULL: на диске нет места / the disk is full";

    private static final String WHOLE = "pifos-\\d{8}-\\d{6}-\\d{3}\\.zip(\\.gpg)?";
    private static final String PARTIAL = "pifos-\\d+\\.partial";

    private final DataSource database;
    private final JdbcClient jdbc;
    private final BackupSettings settings;
    private final Clock clock;

    BackupJob(DataSource database, JdbcClient jdbc, BackupSettings settings, Clock clock) {
        this.database = database;
        this.jdbc = jdbc;
        this.settings = settings;
        this.clock = clock;
        // A wrong file stops the start. A key that expires later fails each backup, and none is written in clear.
        if (settings.isEncrypted()) {
            Encryption.recipients(Path.of(settings.publicKey()));
        }
    }

    @Bean
    RecurringTask<Void> dailyBackupTask() {
        return Tasks.recurring("daily-backup", Schedules.daily(Moscow.ZONE, settings.at()))
                .execute((instance, context) -> take());
    }

    @Bean
    OneTimeTask<Void> backupTask() {
        return Tasks.oneTime(NOW).execute((instance, context) -> take());
    }

    @Bean
    MeterBinder lastBackupGauge() {
        return registry -> Gauge.builder(
                        "pifos.backup.last.success",
                        () -> jdbc.sql(
                                        "select extract(epoch from max(at))::bigint from backup_run where status = 'DONE'")
                                .query(Long.class)
                                .optional()
                                .orElse(null))
                .baseUnit("seconds")
                .description("When the last whole backup was taken, in Unix time")
                .register(registry);
    }

    private void take() {
        if (!settings.isOn()) {
            return;
        }
        Instant now = clock.instant();
        Path folder = Path.of(settings.dir()).toAbsolutePath();
        Path file = folder.resolve(NAME.format(now) + (settings.isEncrypted() ? ".gpg" : ""));
        try {
            prepare(folder);
            Dump.write(database, file, settings, now);
            prune(folder, now);
            record(now, Backups.Status.DONE, file, Files.size(file), null);
        } catch (IOException | SQLException | RuntimeException e) {
            boolean full = DatabaseFaults.isDiskFull(e);
            LOG.error(full ? "The backup failed, because the disk is full" : "The backup failed", e);
            record(now, Backups.Status.FAILED, file, null, full ? DISK_FULL : e.toString());
        }
    }

    /** Makes the folder its owner's alone, unless it holds other files too, whose readers are not ours to shut out. */
    private static void prepare(Path folder) throws IOException {
        Files.createDirectories(folder);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                && named(folder, "(?!(" + WHOLE + "|" + PARTIAL + ")$).*").isEmpty()) {
            try {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            } catch (FileSystemException anotherUsers) {
                LOG.warn("The folder of backups could not be closed to other users. Each file in it is");
            }
        }
    }

    /** A partial file that is a day old was left by a crash. */
    private void prune(Path folder, Instant now) throws IOException {
        for (Path old : named(folder, WHOLE).stream().skip(settings.keep()).toList()) {
            Files.deleteIfExists(old);
        }
        for (Path partial : named(folder, PARTIAL)) {
            if (Files.getLastModifiedTime(partial).toInstant().isBefore(now.minus(Duration.ofDays(1)))) {
                Files.deleteIfExists(partial);
            }
        }
    }

    private static List<Path> named(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(pattern))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    private void record(Instant at, Backups.Status status, Path file, @Nullable Long bytes, @Nullable String fault) {
        jdbc.sql("insert into backup_run (at, status, file, bytes, fault) values (?, ?, ?, ?, ?)")
                .param(Timestamp.from(at))
                .param(status.name())
                .param(file.toString())
                .param(bytes)
                .param(fault)
                .update();
    }
}
