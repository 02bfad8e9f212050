package ru.pifos.market;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;
import ru.pifos.market.CorporateAction.Kind;
import ru.pifos.platform.Fields;

/**
 * A corporate action as a file or a form gives it.
 *
 * @param numbered whether it says which of its date's actions it is
 * @param formerDate the date under which it is stored, if it corrects that
 */
record ActionRow(
        CorporateAction action, boolean numbered, @Nullable LocalDate formerDate) {

    private static final int MOST_ON_A_DATE = 99;

    static ActionRow fromReply(Fields row) {
        return new ActionRow(
                new CorporateAction(
                        row.code("SECID"),
                        Kind.DIVIDEND,
                        row.date("REGISTRYCLOSEDATE"),
                        row.notNegative("VALUE", CorporateAction.DECIMALS),
                        row.currency("CURRENCYID"),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        1),
                false,
                null);
    }

    /** A row with an amount and no kind is a dividend. */
    static ActionRow fromTable(Fields row) {
        String instrument = row.code("instrument");
        Kind kind = !row.has("kind") && row.has("amount") ? Kind.DIVIDEND : row.choice("kind", Kind.values());
        LocalDate date = row.date("date");
        boolean numbered = (kind == Kind.DIVIDEND || kind == Kind.SPIN_OFF) && row.has("numberOnDate");
        int number = numbered ? row.whole("numberOnDate", 1, MOST_ON_A_DATE) : 1;
        CorporateAction action;
        if (kind == Kind.DEFAULT || !row.isSound("kind")) {
            action = new CorporateAction(
                    instrument, Kind.DEFAULT, date, null, null, null, null, null, null, null, null, number);
        } else if (kind == Kind.DIVIDEND) {
            action = new CorporateAction(
                    instrument,
                    kind,
                    date,
                    row.notNegative("amount", CorporateAction.DECIMALS),
                    row.currency("currency"),
                    row.has("tax") ? row.percent("tax") : null,
                    row.optionalDate("paidBy"),
                    null,
                    null,
                    null,
                    null,
                    number);
        } else {
            action = withRatio(row, instrument, kind, date, number);
        }
        return new ActionRow(action, numbered, row.optionalDate("formerDate"));
    }

    private static CorporateAction withRatio(Fields row, String instrument, Kind kind, LocalDate date, int number) {
        boolean spinOff = kind == Kind.SPIN_OFF;
        String target = kind == Kind.SPLIT ? null : row.code("target");
        row.check(!instrument.equals(target), "target", "action.sameTarget");
        return new CorporateAction(
                instrument,
                kind,
                date,
                null,
                null,
                null,
                null,
                row.positive("oldCount", CorporateAction.DECIMALS),
                spinOff
                        ? row.notNegative("newCount", CorporateAction.DECIMALS)
                        : row.positive("newCount", CorporateAction.DECIMALS),
                target,
                spinOff && row.has("costShare") ? row.percent("costShare") : null,
                number);
    }

    /** Whether an equal row in the same file could be either a repeat or a second dividend. */
    boolean mayHaveTwin() {
        return !numbered
                && action.kind() == Kind.DIVIDEND
                && Objects.requireNonNull(action.amount()).signum() > 0;
    }

    /** Two rows of one file with the same identity must agree. */
    List<Object> identity() {
        return numbered
                ? List.of(
                        action.instrument(), action.kind(), action.date(), Text.of("action.numbered", action.number()))
                : Stream.concat(action.key().stream(), mark(action).stream()).toList();
    }

    /** What tells an action from the others of its kind and date. A security is split, converted or defaulted on only once a day. */
    static List<Object> mark(CorporateAction action) {
        return switch (action.kind()) {
            case DIVIDEND ->
                List.of(Objects.requireNonNull(action.amount()), Objects.requireNonNull(action.currency()));
            case SPIN_OFF -> List.of(Objects.requireNonNull(action.target()));
            default -> List.of();
        };
    }
}
