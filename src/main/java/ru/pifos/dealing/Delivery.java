package ru.pifos.dealing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;

/** Securities that have reached the transit depo account in payment of an application. */
public record Delivery(
        String application,
        String instrument,
        LocalDate date,
        BigDecimal quantity,
        @Nullable String document) {

    public String key() {
        return application + " " + instrument + " " + Objects.requireNonNullElse(document, date);
    }

    public Text title() {
        return Text.of("delivery.title", instrument, application);
    }
}
