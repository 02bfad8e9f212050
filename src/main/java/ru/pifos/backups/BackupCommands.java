package ru.pifos.backups;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Reads;
import ru.pifos.platform.CannotStart;
import ru.pifos.platform.CommandDatabase;

/** The {@code backup}, {@code restore} and {@code verify-seals} commands. Each returns its exit status. */
public final class BackupCommands {
    private BackupCommands() {}

    public static int backup(CommandDatabase database, Environment settings, Path file, PrintStream out)
            throws IOException, SQLException {
        if (Files.exists(file)
                || !Files.isDirectory(
                        Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
            throw new CannotStart(
                    file + " is there already, or its folder is not.", "Name a new file in a folder that exists.");
        }
        BackupSettings backups = backups(settings);
        Reads.recordCommand(database.source(), "backup " + file.toAbsolutePath());
        Manifest written =
                Dump.write(database.source(), file, backups, Clock.systemUTC().instant());
        out.printf(
                "Wrote %d rows of %d tables to %s. It holds personal data and is %s.%n",
                written.rows(),
                written.tables().size(),
                file,
                backups.isEncrypted() ? "encrypted with OpenPGP" : "not encrypted");
        return 0;
    }

    public static int restore(
            Environment settings,
            Path file,
            Function<List<String>, ConfigurableApplicationContext> application,
            PrintStream out)
            throws IOException, SQLException {
        if (!Files.isRegularFile(file)) {
            throw new CannotStart("There is no file " + file + ".", "Name a backup.");
        }
        if (!Encryption.isEncrypted(file)) {
            return restore(settings, file, Load.check(file, file), application, out);
        }
        // A temporary file is readable by its owner alone.
        Path plain = Files.createTempFile("pifos-", ".zip");
        plain.toFile().deleteOnExit();
        try {
            Encryption.decrypt(file, plain, backups(settings));
            return restore(settings, plain, Load.check(plain, file), application, out);
        } finally {
            Files.delete(plain);
        }
    }

    private static int restore(
            Environment settings,
            Path file,
            Manifest manifest,
            Function<List<String>, ConfigurableApplicationContext> application,
            PrintStream out)
            throws IOException, SQLException {
        try (CommandDatabase database = new CommandDatabase(settings, true)) {
            if (database.isInstalled()) {
                throw new CannotStart(
                        "This database is in use, and a restore overwrites nothing.",
                        "Set PIFOS_DATA_DIR to a new folder, or SPRING_DATASOURCE_URL to an empty database.");
            }
            Load.run(database.source(), file, manifest);
            out.printf(
                    "Restored %d rows of %d tables, as they were at %s.%n",
                    manifest.rows(), manifest.tables().size(), manifest.takenAt());
            Audit.recordCommand(
                    database.source(),
                    Action.BACKUP_RESTORED,
                    manifest.takenAt().toString());
            out.println("No user or token works until an administrator has reviewed it.");
            out.println("Run recover-admin [NAME] with the same settings, sign in, and open Users.");
            return verifySeals(database, application, out);
        }
    }

    private static BackupSettings backups(Environment settings) {
        return Binder.get(settings).bindOrCreate("pifos.backup", BackupSettings.class);
    }

    /** The application is started with no web server and no jobs. That also brings the schema up to date. */
    public static int verifySeals(
            CommandDatabase database,
            Function<List<String>, ConfigurableApplicationContext> application,
            PrintStream out) {
        List<String> arguments = new ArrayList<>(database.arguments());
        arguments.addAll(List.of(
                "--pifos.demo="
                        + JdbcClient.create(database.source())
                                .sql("select demo from installation")
                                .query(Boolean.class)
                                .single(),
                "--spring.main.web-application-type=none",
                "--db-scheduler.enabled=false"));
        try (ConfigurableApplicationContext context = application.apply(arguments)) {
            Map<String, Boolean> seals = context.getBean(SealCheck.class).run();
            List<String> broken = seals.entrySet().stream()
                    .filter(seal -> !seal.getValue())
                    .map(Map.Entry::getKey)
                    .toList();
            broken.forEach(what -> out.println("DIFFERS: the books do not give the seal of " + what));
            out.printf("%d of %d seals are intact.%n", seals.size() - broken.size(), seals.size());
            return broken.isEmpty() ? 0 : 1;
        }
    }
}
