package ru.pifos.platform;

import java.util.List;

/** Lines printed under the address at every start. */
public interface StartupNotice {

    List<String> lines();
}
