package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.boot.diagnostics.FailureAnalysis;
import ru.pifos.fetching.FetchSettings;
import ru.pifos.support.Node;

class StartChecksTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PIFOS_DATA_DIRR      | Did you mean PIFOS_DATA_DIR?
            PIFOS_BACKUP_FOLDER  | Did you mean PIFOS_BACKUP_AT, PIFOS_BACKUP_DIR, PIFOS_BACKUP_KEEP, PIFOS_BACKUP_PASSPHRASE, PIFOS_BACKUP_PUBLIC_KEY, PIFOS_BACKUP_SECRET_KEY?
            PIFOS_BAKUP_DIR      | Did you mean PIFOS_BACKUP_DIR?
            SPRING_DATASOURCE_URI | Did you mean SPRING_DATASOURCE_URL?
            --server.prot        | Did you mean --server.port?
            --pifos.datafolder   | Did you mean --pifos.data-dir?
            --pifos.colour       | Run it with --help for the usual ones.
            --port               | Run it with --help for the usual ones.
            """)
    void aMisspeltSettingIsNamed(String name, String remedy) {
        assertThat(refusal(
                        () -> StartChecks.checkNames(name.startsWith("--") ? List.of(name) : List.of(), Set.of(name))))
                .isEqualTo("There is no setting " + name + ".\n" + remedy);
    }

    @Test
    void eachSpellingOfASettingPassesAndSoDoOthersVariables() {
        assertThatNoException()
                .isThrownBy(() -> StartChecks.checkNames(
                        List.of(
                                "--pifos.data-dir",
                                "--pifos.signIn.issuer",
                                "--server.port",
                                "--server.ssl.enabled",
                                "--debug"),
                        Set.of(
                                "PIFOS_DATA_DIR",
                                "PIFOS_ADMIN_TOKEN",
                                "PIFOS_SIGNIN_LONGESTSESSION",
                                "PIFOS_DEMO_DAYS",
                                "PIFOS_DB_PASSWORD",
                                "PIFOS_SERVICE_HOST",
                                "SERVER_HOST",
                                "SPRING_MAIL_PORT",
                                "SPRING_MAIL_PROTOCOL",
                                "HOME")));
    }

    @Test
    void aTakenPortStopsTheStartBeforeAnyDataIsMade(@TempDir Path folder) throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(Node.run(
                            1,
                            folder,
                            Map.of("PIFOS_DATA_DIR", folder.resolve("data").toString()),
                            "--server.port=" + taken.getLocalPort()))
                    .contains(
                            "Pifos cannot start. Port " + taken.getLocalPort() + " of 127.0.0.1 is taken",
                            "set SERVER_PORT")
                    .doesNotContain("Exception");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            days-back | five | PIFOS_FETCH_DAYS_BACK is "five". Give a whole number.
            timeout   | soon | PIFOS_FETCH_TIMEOUT is "soon". Give a length of time such as 30s, 15m or 12h.
            daily     | да   | PIFOS_FETCH_DAILY is "да". Give true or false.
            """)
    void aValueOfTheWrongKindIsNamedWithWhatFits(String setting, String value, String expected) {
        Binder binder = new Binder(new MapConfigurationPropertySource(Map.of("pifos.fetch." + setting, value)));

        FailureAnalysis told = new CannotStart.BadValue()
                .analyze(catchThrowableOfType(
                        BindException.class, () -> binder.bind("pifos.fetch", FetchSettings.class)));

        assertThat(told.getDescription() + " " + told.getAction()).isEqualTo(expected);
    }

    @Test
    void aPortMustBeANumber() {
        assertThat(refusal(() -> StartChecks.checkPort("127.0.0.1", "80800"))).startsWith("SERVER_PORT is \"80800\".");
    }

    @Test
    void theJarTellsItsVersionAndItsUse(@TempDir Path folder) {
        assertThat(Node.run(0, folder, Map.of(), "--version")).startsWith("Pifos ");
        assertThat(Node.run(0, folder, Map.of(), "--help")).contains("backup FILE.zip", "SERVER_PORT");
        assertThat(Node.run(2, folder, Map.of(), "bakup", "a.zip")).startsWith("Pifos cannot run \"bakup a.zip\".");
    }

    private static String refusal(Runnable check) {
        return catchThrowableOfType(CannotStart.class, check::run).explained();
    }
}
