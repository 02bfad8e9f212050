package ru.pifos.market;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.market.Instrument.FormerBoard;
import ru.pifos.platform.Sql;

/** Dates a change of an instrument's board, so that earlier days keep the board that they had. */
@Component
public class BoardMoves {

    private final JdbcClient jdbc;
    private final ApprovedDays approved;

    BoardMoves(JdbcClient jdbc, ApprovedDays approved) {
        this.jdbc = jdbc;
        this.approved = approved;
    }

    /** Knows which approved days may have been valued with an instrument. */
    public interface ApprovedDays {
        /** The latest approved day of any fund that has held it. */
        Optional<LocalDate> last(String instrument);
    }

    /** The first and the last day on which a board has a price. */
    private record Quoted(LocalDate first, LocalDate last) {}

    /** The instrument as described, with the boards that it had before. A board that is given no day of its own is dropped. */
    Instrument after(Instrument stored, InstrumentDraft draft) {
        Instrument next = draft.instrument();
        List<FormerBoard> former = new ArrayList<>(stored.formerBoards());
        Optional.ofNullable(draft.boardFrom())
                .or(() -> stored.board().equals(next.board()) ? Optional.empty() : movedOn(stored, next.board()))
                .ifPresent(from -> {
                    // The same board with a date corrects the day of the last move.
                    if (former.isEmpty() || !lists(next, stored.board(), stored.currency())) {
                        former.add(new FormerBoard(stored.board(), stored.currency(), LocalDate.MAX));
                    }
                    endBefore(former, from);
                });
        if (!former.isEmpty()) {
            FormerBoard last = former.get(former.size() - 1);
            if (lists(next, last.board(), last.currency())) {
                former.remove(last);
            }
        }
        return next.with(next.dayCount(), former);
    }

    /**
     * The day of a move that staff did not date: the day after the old board's last price, or sooner if the new board has prices for days
     * that nobody has approved. There is none where the old board has valued nothing and no price shows a move: it was then a slip.
     */
    private Optional<LocalDate> movedOn(Instrument stored, String board) {
        LocalDate after = stored.formerBoards().stream()
                .map(FormerBoard::through)
                .max(Comparator.naturalOrder())
                .orElse(LocalDate.EPOCH);
        Optional<Quoted> old = quoted(stored.code(), stored.board(), after);
        if (old.isEmpty()) {
            return Optional.empty();
        }
        Optional<LocalDate> arrived = quoted(stored.code(), board, after).map(Quoted::first);
        Optional<LocalDate> open = approved.last(stored.code()).map(day -> day.plusDays(1));
        LocalDate ended = old.get().last().plusDays(1);
        if (arrived.isEmpty()) {
            return open.map(day -> ended);
        }
        LocalDate from = Collections.min(List.of(ended, Collections.max(List.of(arrived.get(), open.orElse(after)))));
        return Optional.of(from).filter(old.get().first()::isBefore);
    }

    private Optional<Quoted> quoted(String code, String board, LocalDate after) {
        return jdbc.sql("""
                        select min(date) as first, max(date) as last from price
                        where instrument = ? and board = ? and date > ? and %s having count(*) > 0""".formatted(MarketData.PRICED))
                .params(code, board, after)
                .query((row, number) -> new Quoted(Sql.date(row, "first"), Sql.date(row, "last")))
                .optional();
    }

    /** The board in force on the eve of the day ends there, and those after it go. */
    private static void endBefore(List<FormerBoard> former, LocalDate day) {
        LocalDate eve = day.minusDays(1);
        FormerBoard ending = former.stream()
                .filter(each -> !each.through().isBefore(eve))
                .findFirst()
                .orElse(former.get(former.size() - 1));
        former.subList(former.indexOf(ending), former.size()).clear();
        former.add(new FormerBoard(ending.board(), ending.currency(), eve));
    }

    private static boolean lists(Instrument instrument, String board, String currency) {
        return instrument.board().equals(board) && instrument.currency().equals(currency);
    }
}
