package ru.pifos.access;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import ru.pifos.platform.CannotStart;

/**
 * The {@code pifos.sign-in.*} settings.
 *
 * @param longestSession how long a session lasts, however busy it is
 * @param requireSecondFactor whether everyone with a password must set one up
 * @param key encrypts the secrets of second factors
 * @param issuer the OpenID Connect provider's address; with none, that way in is off
 */
@ConfigurationProperties("pifos.sign-in")
public record SignInSettings(
        Duration longestSession,
        boolean requireSecondFactor,
        String key,
        String issuer,
        String clientId,
        String clientSecret) {
    public SignInSettings {
        if (!key.isBlank() && key.length() < 32) {
            throw new CannotStart("PIFOS_SIGNIN_KEY is too short.", "Give 32 random characters or more.");
        }
    }

    public boolean hasProvider() {
        return !issuer.isBlank();
    }
}
