package ru.pifos.platform;

import java.util.List;
import java.util.Map;

/** What an address asks of a grid, for a long list whose query depends on that. */
public record GridAsk(String grid, Map<String, String> url) {

    /** A page's rows, with the one before them and the one that shows there is another page. */
    public static final int ROWS = Grids.PAGE + 2;

    public String value(String option) {
        return url.getOrDefault(grid + "." + option, "");
    }

    /** The id of the last row of the page before, or zero. */
    public long after() {
        return value("after").matches("\\d{1,18}") ? Long.parseLong(value("after")) : 0;
    }

    /** Whether it asks for one page in the usual order, with no filter but these. */
    public boolean isPage(String... filters) {
        return url.keySet().stream()
                .filter(name -> name.startsWith(grid + "."))
                .map(name -> name.substring(grid.length() + 1))
                .allMatch(option -> value(option).isEmpty()
                        || option.equals("after")
                        || List.of(filters).contains(option));
    }
}
