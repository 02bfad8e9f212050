package ru.pifos.platform;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@code pifos.*} settings.
 *
 * @param dataDir the embedded database's folder
 * @param adminToken the administrator's first token, used only at the first start
 * @param demo whether this is the demo company
 */
@ConfigurationProperties("pifos")
public record Settings(String dataDir, @Nullable String adminToken, boolean demo) {}
