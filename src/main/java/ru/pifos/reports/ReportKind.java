package ru.pifos.reports;

import java.util.Locale;
import java.util.stream.Stream;
import ru.pifos.common.Labelled;
import ru.pifos.common.Refusal;

/** The reports. Their names in an address are stable. */
public enum ReportKind implements Labelled {
    NAV_STATEMENT(true),
    VALUE_CHANGE(false),
    AVERAGE_NAV(false),
    PORTFOLIO(true),
    PRICES(false),
    FEES(false),
    TRADES(false),
    APPLICATIONS(false),
    REGISTER_JOURNAL(false),
    HOLDERS(true),
    INCOME(false),
    TAX(false),
    BREACHES(false),
    TRIAL_BALANCE(false),
    LEDGER(false),
    DOCUMENTS(false),
    SEALS(false),
    AUDIT_TRAIL(false);

    private final boolean ofOneDay;

    ReportKind(boolean ofOneDay) {
        this.ofOneDay = ofOneDay;
    }

    public static ReportKind at(String path) {
        return Stream.of(values())
                .filter(kind -> kind.path().equals(path))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound(
                        "report.unknown",
                        path,
                        Stream.of(values()).map(ReportKind::path).toList()));
    }

    public String path() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it tells how things stood on a day, and not what happened in a period. */
    public boolean isOfOneDay() {
        return ofOneDay;
    }

    /** Whether a restatement changes it. The books themselves are never restated. */
    public boolean hasEditions() {
        return compareTo(FEES) <= 0;
    }
}
