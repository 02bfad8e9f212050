package ru.pifos.fetching;

import java.net.URI;
import java.time.Duration;
import java.time.LocalTime;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.format.annotation.DateTimeFormat;

/**
 * The {@code pifos.fetch.*} settings.
 *
 * @param daily whether the job runs by itself
 * @param at Moscow time
 * @param daysBack how many calendar days before today a run starts
 * @param timeout for connecting, and for each whole reply
 * @param pause before the first retry; each later one waits twice as long
 */
@ConfigurationProperties("pifos.fetch")
public record FetchSettings(
        boolean daily,
        @DateTimeFormat(pattern = "HH:mm") LocalTime at,
        int daysBack,
        URI exchangeUrl,
        URI bankUrl,
        Duration timeout,
        int retries,
        Duration pause) {}
