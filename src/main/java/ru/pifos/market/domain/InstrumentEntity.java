package ru.pifos.market.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.market.DayCount;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;
import ru.pifos.platform.StoredJson;

@Entity
@jakarta.persistence.Table(name = "instrument")
public class InstrumentEntity {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Version
    private int version;

    private String code;

    @Enumerated(EnumType.STRING)
    private InstrumentKind kind;

    private String name;
    private String issuer;
    private String board;
    private String currency;
    private @Nullable BigDecimal multiplier;
    private @Nullable LocalDate expiresOn;

    @Enumerated(EnumType.STRING)
    private @Nullable DayCount dayCount;

    /** As JSON, since they are only ever read with the instrument. */
    private String formerBoards;

    protected InstrumentEntity() {}

    public InstrumentEntity(Instrument instrument) {
        this.code = instrument.code();
        take(instrument);
    }

    public Changes revise(Instrument instrument) {
        Changes changes = new Changes()
                .of("kind", kind, instrument.kind())
                .of("name", name, instrument.name())
                .of("issuer", issuer, instrument.issuer())
                .of("board", board, instrument.board())
                .of("currency", currency, instrument.currency())
                .of("multiplier", multiplier, instrument.multiplier())
                .of("expires_on", expiresOn, instrument.expiresOn())
                .of("day_count", dayCount, instrument.dayCount())
                .of("former_boards", worded(toInstrument()), worded(instrument));
        take(instrument);
        return changes;
    }

    public long id() {
        return id;
    }

    public Instrument toInstrument() {
        return new Instrument(
                code, kind, name, issuer, board, currency, multiplier, expiresOn, dayCount, formerBoards(formerBoards));
    }

    /** Reads the column {@code former_boards}. */
    public static List<Instrument.FormerBoard> formerBoards(String json) {
        return List.of(StoredJson.read(json, Instrument.FormerBoard[].class));
    }

    private static @Nullable Text worded(Instrument instrument) {
        return instrument.formerBoards().isEmpty()
                ? null
                : Text.from(instrument.formerBoards().stream()
                        .map(Instrument.FormerBoard::title)
                        .toList());
    }

    private void take(Instrument instrument) {
        kind = instrument.kind();
        name = instrument.name();
        issuer = instrument.issuer();
        board = instrument.board();
        currency = instrument.currency();
        multiplier = instrument.multiplier();
        expiresOn = instrument.expiresOn();
        dayCount = instrument.dayCount();
        formerBoards = StoredJson.write(instrument.formerBoards());
    }
}
