package ru.pifos.tables;

import java.util.Locale;
import java.util.stream.Stream;
import ru.pifos.common.Labelled;
import ru.pifos.common.Refusal;

/** What a file can hold, in the order that a new company loads them. */
public enum ImportKind implements Labelled {
    CALENDAR(false),
    PARTIES(false),
    INSTRUMENTS(false),
    PRICES(false),
    RATES(false),
    NAV_HISTORY(true),
    OPENING_REGISTER(true),
    OPENING_POSITIONS(true),
    APPLICATIONS(true),
    BANK_STATEMENT(true),
    TRADES(true);

    private final boolean forFund;

    ImportKind(boolean forFund) {
        this.forFund = forFund;
    }

    public static ImportKind at(String path) {
        return Stream.of(values())
                .filter(kind -> kind.path().equals(path))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(
                        "import.unknownKind",
                        path,
                        Stream.of(values()).map(ImportKind::path).toList()));
    }

    public boolean isForFund() {
        return forFund;
    }

    /** Its name in an address: {@code nav-history}. */
    public String path() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
