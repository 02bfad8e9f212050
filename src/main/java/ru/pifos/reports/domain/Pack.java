package ru.pifos.reports.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.ledger.Leg;
import ru.pifos.nav.Day;
import ru.pifos.nav.NavFigures;
import ru.pifos.nav.NavPoint;

/** The layout of an audit pack, which its writer and its verifier share. */
public final class Pack {
    public static final String FORMAT = "pifos-pack-2";

    /** The formats that can be verified. The first has no list of accounts. */
    static final List<String> KNOWN_FORMATS = List.of("pifos-pack-1", FORMAT);

    public static final String MANIFEST = "manifest.json";
    public static final String BASIS = "data/basis.json";
    public static final String ACCOUNTS = "data/accounts.jsonl";
    public static final String LOTS = "data/lots.jsonl";
    public static final String CHANNELS = "data/channels.jsonl";

    private Pack() {}

    /** The rows that a seal covers. Each is a file of JSON arrays, one to a line, under a line of these names. */
    public enum Book {
        REGISTER(
                "date account kind units application document valuedOn unitValue amount charge tax working lots lotsUsed"),
        LEDGER("posting date factDate memo account subject unit quantity amount"),
        LIMITS("rule subject status share threshold working");

        private final String columns;

        Book(String columns) {
            this.columns = columns;
        }

        public List<String> columns() {
            return List.of(columns.split(" ", -1));
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String file(LocalDate day) {
            return "data/" + day + "/" + word() + ".jsonl";
        }
    }

    /** The SHA-256 of every other file, by its name. */
    public record Manifest(String format, String fund, LocalDate from, LocalDate through, Map<String, String> files) {}

    /**
     * How the fund stood before the first day, and what else the days are worked out from.
     *
     * @param feesThrough the last day of fees, in a fund that is being terminated
     * @param earlier the published NAVs before the first day
     */
    public record Basis(
            String fund,
            LocalDate formedOn,
            @Nullable LocalDate feesThrough,
            List<LocalDate> days,
            @Nullable LocalDate previousDay,
            @Nullable String previousSeal,
            List<Leg> balances,
            Units units,
            List<Version> rulebooks,
            List<NavPoint> earlier,
            List<Restated> restated,
            List<Split> splits,
            List<LocalDate> workingDays) {}

    public record Version(int number, LocalDate effectiveFrom, LocalDate dueFrom) {
        public String file() {
            return "rulebooks/" + number + ".yaml";
        }
    }

    /** A corrected day, which the days after {@code endsOn} were worked out with. */
    public record Restated(LocalDate endsOn, LocalDate date, Money nav, BigDecimal unitValue) {}

    public record Split(LocalDate date, BigDecimal split) {}

    /**
     * An approved day. The statement and the notes are the very texts that were sealed.
     *
     * @param accounts the digest of the accounts that its seal covers; none under a seal of the first format
     */
    public record SealedDay(
            NavFigures figures,
            String calculatedBy,
            Day.Seal seal,
            String statement,
            String notes,
            @Nullable String accounts) {
        public static String file(LocalDate day) {
            return "data/" + day + "/day.json";
        }
    }
}
