package ru.pifos.platform;

import java.util.Map;

/** Adds what every page's frame shows, such as the signed-in user or the fund switcher. */
public interface FramePart {

    void addTo(Map<String, Object> model);
}
