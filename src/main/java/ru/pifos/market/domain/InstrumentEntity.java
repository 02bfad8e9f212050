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
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.market.Instrument;
import ru.pifos.market.InstrumentKind;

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
                .of("expires_on", expiresOn, instrument.expiresOn());
        take(instrument);
        return changes;
    }

    public long id() {
        return id;
    }

    public Instrument toInstrument() {
        return new Instrument(code, kind, name, issuer, board, currency, multiplier, expiresOn);
    }

    private void take(Instrument instrument) {
        kind = instrument.kind();
        name = instrument.name();
        issuer = instrument.issuer();
        board = instrument.board();
        currency = instrument.currency();
        multiplier = instrument.multiplier();
        expiresOn = instrument.expiresOn();
    }
}
