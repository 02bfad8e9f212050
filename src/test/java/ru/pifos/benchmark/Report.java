package ru.pifos.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures against their targets, as the table that the manual holds. */
record Report(Figures figures) {

    String table() {
        List<String> rows =
                new ArrayList<>(List.of("| Work | Pifos | Against | Ratio | Target | |", "|---|---|---|---|---|---|"));
        Map<String, String> bulk = new LinkedHashMap<>();
        bulk.put("register", "Load the opening register");
        bulk.put("rush", "Import, match and deal a tenth as many applications as accounts");
        bulk.put("distribution", "Distribute income to all holders");
        bulk.put("partial", "Redeem all holders in part");
        bulk.put("holders", "List the holders on a past date, as CSV");
        bulk.forEach((name, work) -> atMost(rows, work, "large " + name, "`COPY`", "large " + name + " baseline", "2"));
        atMost(rows, "An ordinary day", "large day last", "small", "small day last", "1.2");
        atMost(rows, "The last day, large", "large day last", "day 10", "large day 10", "1.2");
        atMost(rows, "The last day, small", "small day last", "day 10", "small day 10", "1.2");
        atMost(rows, "Valued balances on a past date", "large balances", "hledger", "large balances hledger", "0.05");
        atMost(rows, "The same", "large balances", "ledger", "large balances ledger", "1");
        List<String> pages = List.of("Today", "Search", "A holder", "Lists", "Pre-trade check");
        for (int i = 0; i < pages.size(); i++) {
            atMost(
                    rows,
                    pages.get(i) + ", p95",
                    "large " + PageLoad.KINDS.get(i),
                    "small",
                    "small " + PageLoad.KINDS.get(i),
                    "1.5");
        }
        figures.after("large alone /").stream()
                .max(Comparator.comparing(list -> figures.get("large alone /" + list)
                                .orElseThrow()
                        * 100
                        / Math.max(1, figures.get("small alone /" + list).orElse(1L))))
                .ifPresent(list -> atMost(
                        rows,
                        "The list that grows most, `/" + list + "`, for one user",
                        "large alone /" + list,
                        "small",
                        "small alone /" + list,
                        "1.5"));
        PageLoad.RARE.forEach(
                page -> atMost(rows, page + ", for one user", "large " + page, "small", "small " + page, "1.5"));
        atMost(rows, "Start to the sign-in page", "large start", "bare", "large start bare", "1.5");
        rows.add("");
        figures.get("large start whole")
                .ifPresent(
                        time -> rows.add("Pifos has built all its services %s after its start.".formatted(time(time))));
        figures.get("large holders heap")
                .ifPresent(large -> rows.add(
                        "While the list of holders streams, the live heap grows by %d KB in the large case and %s KB in the small."
                                .formatted(large, shown("small holders heap"))));
        figures.get("large all funds")
                .ifPresent(time -> rows.add(
                        "An ordinary day of all funds takes %s with the cores %s%% busy. A transaction waited for another's lock in %s of %s looks; in %s of those, only for a person's tax."
                                .formatted(
                                        time(time),
                                        shown("large all funds busy"),
                                        shown("large all funds waits"),
                                        shown("large all funds looks"),
                                        shown("large all funds tax waits"))));
        return String.join("\n", rows) + "\n";
    }

    private void atMost(List<String> rows, String work, String own, String against, String baseline, String target) {
        rows.add(figures.get(own)
                .flatMap(time -> figures.get(baseline).map(other -> {
                    BigDecimal ratio = BigDecimal.valueOf(time)
                            .divide(BigDecimal.valueOf(Math.max(1, other)), time * 10 < other ? 3 : 2, RoundingMode.UP);
                    return "| %s | %s | %s %s | %s | %s | %s |"
                            .formatted(
                                    work,
                                    time(time),
                                    against,
                                    time(other),
                                    ratio,
                                    target,
                                    ratio.compareTo(new BigDecimal(target)) <= 0 ? "met" : "**missed**");
                }))
                .orElse("| %s | | %s | | %s | not measured |".formatted(work, against, target)));
    }

    private String shown(String name) {
        return figures.get(name).map(String::valueOf).orElse("?");
    }

    private static String time(long millis) {
        return millis < 2000
                ? millis + " ms"
                : BigDecimal.valueOf(millis, 3).setScale(millis < 100_000 ? 1 : 0, RoundingMode.HALF_UP) + " s";
    }
}
