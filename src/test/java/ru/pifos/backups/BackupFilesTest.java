package ru.pifos.backups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.api.OpenPGPKey;
import org.bouncycastle.openpgp.api.bc.BcOpenPGPApi;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ru.pifos.platform.CannotStart;
import ru.pifos.support.Pifos;

class BackupFilesTest {
    @TempDir
    static Path keys;

    @TempDir
    Path folder;

    @BeforeAll
    static void makeKeys() throws PGPException, IOException {
        for (String name : List.of("ours", "theirs")) {
            OpenPGPKey key = new BcOpenPGPApi().generateKey(4).classicKey(name).build();
            Files.writeString(keys.resolve(name + ".secret"), key.toAsciiArmoredString());
            Files.writeString(
                    keys.resolve(name + ".public"), key.toCertificate().toAsciiArmoredString());
        }
        Files.writeString(keys.resolve("empty"), "");
        Files.writeString(keys.resolve("words"), "not a key");
    }

    @Test
    void theDailyBackupIsEncryptedAndItsOwnersAlone() throws IOException {
        Path backups = Files.createDirectory(folder.resolve("backups"));
        Files.setPosixFilePermissions(backups, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.writeString(backups.resolve("pifos-20200101-020000-000.zip"), "the oldest");

        new BackupJob(Pifos.bean(DataSource.class), Pifos.jdbc(), settings("ours.public", ""), Clock.systemUTC())
                .dailyBackupTask()
                .executeRecurringly(null, null);

        Path file;
        try (Stream<Path> files = Files.list(backups)) {
            List<Path> kept = files.toList();
            assertThat(kept).singleElement().asString().endsWith(".zip.gpg");
            file = kept.get(0);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backups)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(Encryption.isEncrypted(file)).isTrue();
        Path plain = folder.resolve("plain.zip");
        Encryption.decrypt(file, plain, settings("", "ours.secret"));
        assertThat(Encryption.isEncrypted(plain)).isFalse();
        assertThat(Load.check(plain, file).tables())
                .anyMatch(each -> each.table().name().equals("user_account") && each.rows() >= 3);
    }

    @Test
    void onlyItsOwnKeyOpensABackupAndOnlyAWholeOne() throws IOException {
        Path file = folder.resolve("backup.gpg");
        try (OutputStream out = Files.newOutputStream(file);
                OutputStream message = Encryption.to(keys.resolve("ours.public"), out)) {
            message.write(new byte[100_000]);
        }
        byte[] damaged = Files.readAllBytes(file);
        Path cut = Files.write(folder.resolve("cut.gpg"), Arrays.copyOf(damaged, damaged.length - 30));
        damaged[damaged.length - 40] ^= 1;
        Path changed = Files.write(folder.resolve("changed.gpg"), damaged);
        Path plain = folder.resolve("plain");

        assertThatThrownBy(() -> Encryption.decrypt(file, plain, settings("", "")))
                .hasMessageContaining("is encrypted");
        assertThatThrownBy(() -> Encryption.decrypt(file, plain, settings("", "theirs.secret")))
                .hasMessageContaining("cannot be decrypted");
        for (Path broken : List.of(cut, changed)) {
            assertThatThrownBy(() -> Encryption.decrypt(broken, plain, settings("", "ours.secret")))
                    .hasMessageContaining("cannot be decrypted");
        }
    }

    @Test
    void aFileThatIsNoPublicKeyIsRefused() {
        for (String name : List.of("missing", "empty", "words", "ours.secret")) {
            assertThatThrownBy(() -> Encryption.recipients(keys.resolve(name)))
                    .isInstanceOf(CannotStart.class)
                    .hasMessageContaining(name);
        }
    }

    private BackupSettings settings(String publicKey, String secretKey) {
        return new BackupSettings(
                folder.resolve("backups").toString(), LocalTime.NOON, 1, pathOf(publicKey), pathOf(secretKey), "");
    }

    private static String pathOf(String key) {
        return key.isEmpty() ? "" : keys.resolve(key).toString();
    }
}
