package ru.pifos.reminders;

import java.time.LocalTime;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.format.annotation.DateTimeFormat;

/**
 * The {@code pifos.digest.*} settings.
 *
 * @param at Moscow time
 * @param daysAhead how many calendar days of coming deadlines a mail lists
 * @param requireTls whether a server that does not offer STARTTLS gets nothing; {@code application.yaml} hands it to the mail library
 */
@ConfigurationProperties("pifos.digest")
public record DigestSettings(
        String from, @DateTimeFormat(pattern = "HH:mm") LocalTime at, int daysAhead, boolean requireTls) {}
