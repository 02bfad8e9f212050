package ru.pifos.access.domain;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import java.nio.charset.StandardCharsets;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;
import org.springframework.web.util.UriUtils;
import ru.pifos.common.Secrets;

/** A user's secret for time-based codes as RFC 6238 has them: HMAC-SHA-1, six digits, 30 seconds. */
public record OneTimeCodes(String secret) {
    private static final TimeBasedOneTimePasswordGenerator GENERATOR = new TimeBasedOneTimePasswordGenerator();

    public static OneTimeCodes generate() {
        return new OneTimeCodes(Base32.toBase32String(HexFormat.of().parseHex(Secrets.generate(20))));
    }

    /** What an authenticator reads from the picture. */
    public String link(String username) {
        return "otpauth://totp/Pifos:" + UriUtils.encode(username, StandardCharsets.UTF_8) + "?secret=" + secret
                + "&issuer=Pifos";
    }

    /** The step whose code this is. The two clocks may be one step apart. */
    public OptionalLong stepOf(String typed, Instant now) {
        long seconds = GENERATOR.getTimeStep().toSeconds();
        byte[] code = typed.replace(" ", "").getBytes(StandardCharsets.UTF_8);
        return LongStream.of(0, -1, 1)
                .map(drift -> now.getEpochSecond() / seconds + drift)
                .filter(step -> MessageDigest.isEqual(
                        code, at(Instant.ofEpochSecond(step * seconds)).getBytes(StandardCharsets.UTF_8)))
                .findFirst();
    }

    private String at(Instant time) {
        try {
            return GENERATOR.generateOneTimePasswordString(
                    new SecretKeySpec(Base32.decode(secret), GENERATOR.getAlgorithm()), time, Locale.ROOT);
        } catch (InvalidKeyException e) {
            throw new IllegalStateException("HMAC takes any key", e);
        }
    }
}
