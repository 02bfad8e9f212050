package ru.pifos.backups;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.api.OpenPGPApi;
import org.bouncycastle.openpgp.api.OpenPGPCertificate;
import org.bouncycastle.openpgp.api.OpenPGPKey;
import org.bouncycastle.openpgp.api.OpenPGPMessageGenerator;
import org.bouncycastle.openpgp.api.OpenPGPMessageProcessor;
import org.bouncycastle.openpgp.api.bc.BcOpenPGPApi;
import ru.pifos.platform.CannotStart;

/** A backup as an OpenPGP message. It is written for public keys, so the server holds nothing that opens it. */
final class Encryption {
    private static final OpenPGPApi PGP = new BcOpenPGPApi();

    private Encryption() {}

    /** Any one of the keys in the file opens what is written. Closing the stream ends the message. */
    static OutputStream to(Path publicKeys, OutputStream out) throws IOException {
        OpenPGPMessageGenerator message = PGP.signAndOrEncryptMessage().setArmored(false);
        try {
            for (OpenPGPCertificate recipient : recipients(publicKeys)) {
                message.addEncryptionCertificate(recipient);
            }
            return message.open(out);
        } catch (PGPException e) {
            throw new IOException(e);
        }
    }

    /** With no recipient the library would write the message in clear, so a file without a usable key is refused here. */
    static List<OpenPGPCertificate> recipients(Path publicKeys) {
        List<OpenPGPCertificate> found;
        try {
            found = PGP.readKeyOrCertificate().parseKeysOrCertificates(Files.readAllBytes(publicKeys));
        } catch (IOException | RuntimeException e) {
            throw unusable(publicKeys, "cannot be read as OpenPGP keys");
        }
        if (found.isEmpty()) {
            throw unusable(publicKeys, "holds no OpenPGP key");
        } else if (found.stream().anyMatch(OpenPGPCertificate::isSecretKey)) {
            throw unusable(publicKeys, "holds a secret key, which does not belong on the server");
        } else if (found.stream().anyMatch(key -> key.getEncryptionKeys().isEmpty())) {
            throw unusable(publicKeys, "holds a key that has expired, is revoked or cannot encrypt");
        }
        return found;
    }

    /** An OpenPGP message begins with a byte whose highest bit is set, and a ZIP with a letter. */
    static boolean isEncrypted(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() >= 0x80;
        }
    }

    static void decrypt(Path file, Path into, BackupSettings settings) throws IOException {
        if (settings.secretKey().isBlank()) {
            throw new CannotStart(
                    file + " is encrypted.",
                    "Name the secret key's file in PIFOS_BACKUP_SECRETKEY, or decrypt the backup with gpg first.");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                OutputStream out = Files.newOutputStream(into)) {
            OpenPGPMessageProcessor reader = PGP.decryptAndOrVerifyMessage();
            for (OpenPGPKey key :
                    PGP.readKeyOrCertificate().parseKeys(Files.readAllBytes(Path.of(settings.secretKey())))) {
                reader.addDecryptionKey(key, settings.passphrase().toCharArray());
            }
            // Closing it checks that the message is whole.
            try (InputStream plain = reader.process(in)) {
                plain.transferTo(out);
            }
        } catch (IOException | PGPException | RuntimeException e) {
            throw new CannotStart(
                    file + " cannot be decrypted: " + e.getMessage(),
                    "Nothing was restored. Check PIFOS_BACKUP_SECRETKEY and PIFOS_BACKUP_PASSPHRASE, or take another copy of the backup.");
        }
    }

    private static CannotStart unusable(Path file, String fault) {
        return new CannotStart(
                "PIFOS_BACKUP_PUBLICKEY names " + file + ", which " + fault + ".",
                "Name a file that gpg --export wrote.");
    }
}
