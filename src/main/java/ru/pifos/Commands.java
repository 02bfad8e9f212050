package ru.pifos;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import ru.pifos.access.AdminRecovery;
import ru.pifos.backups.BackupCommands;
import ru.pifos.platform.CannotStart;
import ru.pifos.platform.CommandDatabase;
import ru.pifos.platform.DatabaseFaults;
import ru.pifos.reports.PackVerifier;

/** What the jar does besides serving. A command that cannot run says why, and ends with the status 2. */
final class Commands {
    private static final String USAGE = """
            Usage: java -jar pifos.jar [COMMAND] [--setting=value ...]

            With no command, Pifos starts. The commands are:
              backup FILE.zip        Write one snapshot of the database, whether Pifos runs or not
              restore FILE.zip       Put a backup into an empty database, and verify its seals. Then run recover-admin
              verify-seals           Work every seal in the database out again
              recover-admin [NAME]   Give an administrator a new first password
              verify PACK.zip        Check an audit pack, with no database
              --help, --version

            The usual settings, as options or as variables:
              --server.port=8080                 SERVER_PORT
              --server.address=127.0.0.1         SERVER_ADDRESS
              --pifos.data-dir=FOLDER            PIFOS_DATA_DIR           The embedded database; ~/.pifos/data
              --spring.datasource.url=JDBC-URL   SPRING_DATASOURCE_URL    A PostgreSQL server in its place
              --spring.profiles.active=demo      SPRING_PROFILES_ACTIVE   The demo company, in ./demo-data

            The manual's page on operations has the rest.""";

    private final List<String> words;
    private final List<String> options;
    private final PrintStream out;

    Commands(List<String> arguments, PrintStream out) {
        this.words = arguments.stream()
                .filter(argument -> !argument.startsWith("--"))
                .toList();
        this.options =
                arguments.stream().filter(argument -> argument.startsWith("--")).toList();
        this.out = out;
    }

    /** Reads the settings and starts nothing. */
    static final class SettingsOnly {}

    boolean isAsked() {
        return !words.isEmpty() || options.contains("--help") || options.contains("--version");
    }

    int run() {
        if (options.contains("--version")) {
            out.println("Pifos "
                    + Objects.requireNonNullElse(
                            Commands.class.getPackage().getImplementationVersion(), "(not packaged)"));
            return 0;
        }
        try {
            return options.contains("--help") ? usage(0) : run(words.get(0), words.subList(1, words.size()));
        } catch (CannotStart refusal) {
            out.println(refusal.explained());
        } catch (IOException | SQLException | RuntimeException e) {
            out.println(
                    DatabaseFaults.isDiskFull(e)
                            ? "The command failed, because a disk is full. Free some space, and run it again."
                            : "The command failed: " + NestedExceptionUtils.getMostSpecificCause(e));
        }
        return 2;
    }

    private int run(String command, List<String> arguments) throws IOException, SQLException {
        if (command.equals("verify")) {
            return PackVerifier.run(arguments, out);
        } else if (command.equals("restore") && arguments.size() == 1) {
            return BackupCommands.restore(settings(), Path.of(arguments.get(0)), Commands::application, out);
        } else if (command.equals("verify-seals") && arguments.isEmpty()) {
            try (CommandDatabase database = installed()) {
                return BackupCommands.verifySeals(database, Commands::application, out);
            }
        } else if (command.equals("backup") && arguments.size() == 1) {
            try (CommandDatabase database = installed()) {
                return BackupCommands.backup(database, settings(), Path.of(arguments.get(0)), out);
            }
        } else if (command.equals("recover-admin") && arguments.size() <= 1) {
            try (CommandDatabase database = installed()) {
                String name = arguments.isEmpty() ? "admin" : arguments.get(0);
                out.println("Sign in as " + name + " / " + AdminRecovery.run(database.source(), name));
                out.println(
                        "This password is shown only once. The user's tokens, sessions and second factor are void.");
                out.println(
                        "If someone else had the account, look in the audit trail for the users and tokens that they made.");
                return 0;
            }
        }
        out.println("Pifos cannot run \"" + String.join(" ", words) + "\".\n");
        return usage(2);
    }

    private CommandDatabase installed() throws IOException {
        CommandDatabase database = new CommandDatabase(settings(), false);
        if (!database.isInstalled()) {
            database.close();
            throw new CannotStart(
                    "Pifos has never run on this database.",
                    "Set PIFOS_DATA_DIR or SPRING_DATASOURCE_URL as you do to start it.");
        }
        return database;
    }

    private static ConfigurableApplicationContext application(List<String> arguments) {
        return SpringApplication.run(PifosApplication.class, arguments.toArray(String[]::new));
    }

    private Environment settings() {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(SettingsOnly.class)
                .web(WebApplicationType.NONE)
                .run(options.toArray(String[]::new))) {
            return context.getEnvironment();
        }
    }

    private int usage(int status) {
        out.println(USAGE);
        return status;
    }
}
