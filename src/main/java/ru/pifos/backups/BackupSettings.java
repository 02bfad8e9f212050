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
 * @param publicKey a file of the OpenPGP keys that backups are encrypted for; with none, they are not encrypted
 * @param secretKey for a restore, a file of the key that opens the backup
 * @param passphrase that key's own, if it has one
 */
@ConfigurationProperties("pifos.backup")
public record BackupSettings(
        String dir, LocalTime at, int keep, String publicKey, String secretKey, String passphrase) {
    public BackupSettings {
        if (keep < 1) {
            throw new CannotStart("PIFOS_BACKUP_KEEP is " + keep + ".", "Keep at least one backup.");
        }
    }

    public boolean isEncrypted() {
        return !publicKey.isBlank();
    }

    @Override
    public String toString() {
        return "BackupSettings[" + dir + "]";
    }

    public boolean isOn() {
        return !dir.isBlank();
    }
}
