package ru.pifos.platform;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Hashes;

/** The first reply to each idempotency key. It may hold a new token, so it is encrypted under the caller's own, which the database lacks. */
@Component
public class KeptReplies {
    private static final int NONCE_BYTES = 12;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final JdbcClient jdbc;

    KeptReplies(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The secret is the request's {@code Authorization} header. */
    public record Key(String username, String name, String secret) {}

    /** The fingerprint is that of the request which it answered. */
    public record Reply(String fingerprint, int status, Map<String, String> headers, ByteBuffer body) {}

    @Bean
    RecurringTask<Void> forgetRepliesTask() {
        return Tasks.recurring("forget-replies", Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) -> jdbc.sql("delete from kept_reply where at < now() - interval '7 days'")
                        .update());
    }

    /** Says whether the key is new. It waits while another transaction holds the same one. */
    public boolean claim(Key key) {
        return jdbc.sql("insert into kept_reply (username, key) values (?, ?) on conflict do nothing")
                        .params(key.username(), key.name())
                        .update()
                == 1;
    }

    public void keep(Key key, Reply reply) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        jdbc.sql("update kept_reply set nonce = ?, reply = ? where username = ? and key = ?")
                .params(
                        nonce,
                        crypt(
                                        Cipher.ENCRYPT_MODE,
                                        key,
                                        nonce,
                                        StoredJson.write(reply).getBytes(StandardCharsets.UTF_8))
                                .orElseThrow(),
                        key.username(),
                        key.name())
                .update();
    }

    /** Nothing, if it was kept for another token. */
    public Optional<Reply> find(Key key) {
        return jdbc.sql("select nonce, reply from kept_reply where username = ? and key = ?")
                .params(key.username(), key.name())
                .query((row, number) -> crypt(Cipher.DECRYPT_MODE, key, row.getBytes(1), row.getBytes(2)))
                .single()
                .map(json -> StoredJson.read(new String(json, StandardCharsets.UTF_8), Reply.class));
    }

    private static Optional<byte[]> crypt(int mode, Key key, byte[] nonce, byte[] bytes) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode,
                    new SecretKeySpec(HexFormat.of().parseHex(Hashes.of("reply to " + key.secret())), "AES"),
                    new GCMParameterSpec(128, nonce));
            return Optional.of(cipher.doFinal(bytes));
        } catch (AEADBadTagException otherToken) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has AES", e);
        }
    }
}
