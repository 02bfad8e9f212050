package ru.pifos.platform;

import java.util.List;
import java.util.Map;
import ru.pifos.common.Spelling;

/** What an address asks of a grid. A long list's query may depend on that. */
public record GridAsk(String grid, Map<String, String> url) {

    /** A page's rows, with the one before them and the one that shows there is another page. */
    public static final int ROWS = Grids.PAGE + 2;

    public String value(String option) {
        return Spelling.tidy(url.getOrDefault(grid + "." + option, ""));
    }

    /** Even with nothing after it. */
    boolean gives(String option) {
        return url.containsKey(grid + "." + option);
    }

    boolean isLaterPage() {
        return value("after").matches("\\d{1,18}");
    }

    /** The id of the last row of the page before, or zero. */
    public long after() {
        return isLaterPage() ? Long.parseLong(value("after")) : 0;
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
