package ru.pifos.access;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@code pifos.sign-in.*} settings.
 *
 * @param longestSession how long a session lasts, however busy it is
 * @param requireSecondFactor whether everyone with a password must set one up
 * @param issuer the OpenID Connect provider's address; with none, that way in is off
 */
@ConfigurationProperties("pifos.sign-in")
public record SignInSettings(
        Duration longestSession, boolean requireSecondFactor, String issuer, String clientId, String clientSecret) {
    public boolean hasProvider() {
        return !issuer.isBlank();
    }
}
