package ru.pifos.support;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Clock;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** A phone's one-time codes, worked out from RFC 6238 with none of the application's code. */
public final class Authenticator {
    private Authenticator() {}

    /** So many steps from now by the application's clock. */
    public static String code(String base32, int steps) throws GeneralSecurityException {
        BigInteger secret = BigInteger.ONE;
        for (char letter : base32.toCharArray()) {
            secret = secret.shiftLeft(5).add(BigInteger.valueOf("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter)));
        }
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(secret.toByteArray(), 1, 20, "HmacSHA1"));
        byte[] hash = mac.doFinal(ByteBuffer.allocate(8)
                .putLong(Pifos.bean(Clock.class).instant().getEpochSecond() / 30 + steps)
                .array());
        return "%06d".formatted((ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE) % 1_000_000);
    }
}
