package ru.pifos;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.ComponentScan;
import ru.pifos.access.SignInSettings;
import ru.pifos.backups.BackupSettings;
import ru.pifos.fetching.FetchSettings;
import ru.pifos.payments.TreasurySettings;
import ru.pifos.platform.OutOfMemory;
import ru.pifos.platform.Settings;
import ru.pifos.reminders.DigestSettings;

// Nested classes, which are most of them, are never beans. Neither they nor the settings are looked for, as that slows
// the start.
@SpringBootApplication
@ComponentScan(resourcePattern = "**/{name:[^$]+}.class")
@EnableConfigurationProperties({
    Settings.class,
    SignInSettings.class,
    FetchSettings.class,
    TreasurySettings.class,
    DigestSettings.class,
    BackupSettings.class
})
public class PifosApplication {

    public static void main(String[] args) {
        OutOfMemory.watchThreads();
        Commands commands = new Commands(List.of(args), System.out);
        if (commands.isAsked()) {
            System.exit(commands.run());
        }
        SpringApplication.run(PifosApplication.class, args);
    }
}
