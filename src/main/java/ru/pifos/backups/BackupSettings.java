package ru.pifos.backups;

import java.time.LocalTime;
import org.springframework.boot.context.properties.ConfigurationProperties;
import ru.pifos.platform.CannotStart;

/**
 * The {@code pifos.backup.*} settings.
 *
 * @param dir the folder of the daily backups; with none, there are none
 * @param at Moscow time
 * @param keep how many of the latest stay
 */
@ConfigurationProperties("pifos.backup")
public record BackupSettings(String dir, LocalTime at, int keep) {
    public BackupSettings {
        if (keep < 1) {
            throw new CannotStart("PIFOS_BACKUP_KEEP is " + keep + ".", "Keep at least one backup.");
        }
    }

    public boolean isOn() {
        return !dir.isBlank();
    }
}
