package ru.pifos.common;

import java.time.ZoneId;

/** Every date and time in Pifos is Moscow's. */
public final class Moscow {

    public static final ZoneId ZONE = ZoneId.of("Europe/Moscow");

    private Moscow() {}
}
