package ru.pifos.market;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Text;

/**
 * A listed security.
 *
 * @param code the exchange's SECID
 * @param issuer a party's code
 * @param board the board whose prices value it, from the day after its last former one
 * @param currency the currency in which that board settles, or in which a derivative is quoted
 * @param multiplier what one point of a derivative's price is worth for one contract
 * @param expiresOn a derivative's last day
 * @param dayCount a bond's, where staff have stated it
 * @param formerBoards oldest first
 */
public record Instrument(
        String code,
        InstrumentKind kind,
        String name,
        String issuer,
        String board,
        String currency,
        @Nullable BigDecimal multiplier,
        @Nullable LocalDate expiresOn,
        @Nullable DayCount dayCount,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<FormerBoard> formerBoards) {

    /** A board on which an instrument was valued through a day, and the currency in which it settled. */
    public record FormerBoard(String board, String currency, LocalDate through) {
        public Text title() {
            return Text.of("instrument.formerBoard", board, currency, through);
        }
    }

    public Instrument {
        // Stored JSON leaves an empty list out.
        formerBoards = formerBoards == null ? List.of() : List.copyOf(formerBoards);
    }

    public String boardOn(LocalDate day) {
        return formerOn(day).map(FormerBoard::board).orElse(board);
    }

    public String currencyOn(LocalDate day) {
        return formerOn(day).map(FormerBoard::currency).orElse(currency);
    }

    /** The currencies of all its boards. */
    public Stream<String> currencies() {
        return Stream.concat(Stream.of(currency), formerBoards.stream().map(FormerBoard::currency));
    }

    public Text title() {
        return Text.of("instrument.title", name, code);
    }

    Instrument with(@Nullable DayCount count, List<FormerBoard> former) {
        return new Instrument(code, kind, name, issuer, board, currency, multiplier, expiresOn, count, former);
    }

    private Optional<FormerBoard> formerOn(LocalDate day) {
        return formerBoards.isEmpty()
                ? Optional.empty()
                : formerBoards.stream()
                        .filter(former -> !former.through().isBefore(day))
                        .findFirst();
    }
}
