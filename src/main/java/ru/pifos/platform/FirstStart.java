package ru.pifos.platform;

import java.util.List;

/** Fills a new database. Each runs once in the database's life, in order, before Pifos takes any request. */
public interface FirstStart {

    /** Returns the lines to print for whoever started Pifos. */
    List<String> prepare();
}
