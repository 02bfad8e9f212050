package ru.pifos.platform;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@code pifos.*} settings.
 *
 * @param dataDir the embedded database's folder
 * @param adminToken the administrator's first token, used only at the first start
 * @param demo whether this is the demo company
 * @param demoDays how many working days a new demo has behind it
 */
@ConfigurationProperties("pifos")
public record Settings(String dataDir, @Nullable String adminToken, boolean demo, int demoDays) {
    public Settings {
        if (demoDays < 14 || demoDays > 250) {
            throw new CannotStart("PIFOS_DEMO_DAYS is " + demoDays + ".", "Give from 14 to 250 working days.");
        }
    }
}
