package ru.pifos.access;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.crypto.encrypt.AesGcmBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.access.domain.OneTimeCodes;
import ru.pifos.access.domain.UserAccount;
import ru.pifos.common.Hashes;
import ru.pifos.common.Secrets;
import ru.pifos.platform.Settings;

/**
 * The secrets of second factors, encrypted under a key that neither the database nor a backup holds. The key is a setting. Without it, the embedded
 * database gets one in its folder; the nodes of a server have no folder in common, and store the secrets as they are.
 */
@Component
public class CodeSecrets {
    private static final String ENCRYPTED = "aes:";
    private static final HexFormat HEX = HexFormat.of();

    private final JdbcClient jdbc;
    private final SingletonSupplier<Optional<BytesEncryptor>> cipher;

    CodeSecrets(JdbcClient jdbc, SignInSettings signIn, Settings settings, Environment environment) {
        this.jdbc = jdbc;
        boolean embedded = environment.getProperty("spring.datasource.url", "").isBlank();
        this.cipher = SingletonSupplier.of(() -> Optional.of(signIn.key())
                .filter(key -> !key.isBlank())
                .or(() -> embedded ? Optional.of(keptIn(Path.of(settings.dataDir()))) : Optional.empty())
                .map(key -> AesGcmBytesEncryptor.withSecretKey(new SecretKeySpec(HEX.parseHex(Hashes.of(key)), "AES"))
                        .build()));
    }

    /** Takes up the secrets that were stored before there was a key. */
    @Bean
    RecurringTask<Void> encryptCodeSecretsTask() {
        return Tasks.recurring("encrypt-code-secrets", Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) -> jdbc.sql(
                                "select code_secret from user_account where not starts_with(code_secret, ?)")
                        .param(ENCRYPTED)
                        .query((row, number) -> row.getString(1))
                        .list()
                        .forEach(plain -> jdbc.sql("update user_account set code_secret = ? where code_secret = ?")
                                .params(stored(new OneTimeCodes(plain)), plain)
                                .update()));
    }

    public boolean areEncrypted() {
        return cipher.obtain().isPresent();
    }

    String stored(OneTimeCodes codes) {
        return cipher.obtain()
                .map(key -> ENCRYPTED + HEX.formatHex(key.encrypt(codes.secret().getBytes(StandardCharsets.UTF_8))))
                .orElse(codes.secret());
    }

    /** Nothing, if the user has no secret or it is under another key. No code is right then. */
    Optional<OneTimeCodes> open(UserAccount account) {
        String stored = account.codeSecret();
        if (stored == null || !stored.startsWith(ENCRYPTED)) {
            return Optional.ofNullable(stored).map(OneTimeCodes::new);
        }
        try {
            return cipher.obtain()
                    .map(key -> key.decrypt(HEX.parseHex(stored.substring(ENCRYPTED.length()))))
                    .map(plain -> new OneTimeCodes(new String(plain, StandardCharsets.UTF_8)));
        } catch (IllegalStateException otherKey) {
            return Optional.empty();
        }
    }

    private static String keptIn(Path folder) {
        Path file = folder.resolve("second-factor.key");
        try {
            if (!Files.exists(file)) {
                // A temporary file is readable by its owner alone.
                Path partial = Files.createTempFile(folder, "second-factor", ".partial");
                Files.writeString(partial, Secrets.generate(32), StandardOpenOption.SYNC);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
