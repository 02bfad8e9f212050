package ru.pifos.market;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.market.domain.InstrumentEntity;
import ru.pifos.market.domain.InstrumentRepository;
import ru.pifos.parties.Parties;
import ru.pifos.platform.KeptRows;
import ru.pifos.platform.Page;
import ru.pifos.platform.PerTransaction;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** The company's one list of instruments. */
@Service
@Transactional
public class Instruments {

    private final InstrumentRepository repository;
    private final Parties parties;
    private final Audit audit;
    private final MarketData market;
    private final JdbcClient jdbc;
    private final BoardMoves moves;
    private final PerTransaction<String, Instrument> read = new PerTransaction<>();

    /** What was kept when the transaction first looked, so that a file's rows do not each ask for the stamps. */
    private final PerTransaction<KeptRows<String, Instrument>, Map<String, Instrument>> checked =
            new PerTransaction<>();

    private final KeptRows<String, Instrument> kept;

    Instruments(
            InstrumentRepository repository,
            Parties parties,
            Audit audit,
            MarketData market,
            JdbcClient jdbc,
            BoardMoves moves) {
        this.moves = moves;
        this.repository = repository;
        this.parties = parties;
        this.audit = audit;
        this.market = market;
        this.jdbc = jdbc;
        this.kept = new KeptRows<>(jdbc);
    }

    /** An import that added these is being undone. Whatever holds one with no foreign key refuses. */
    public record Removing(List<String> codes) {}

    @PreAuthorize(Permit.OPERATOR)
    public Instrument create(Instrument instrument) {
        if (repository.findByCode(instrument.code()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS",
                    Reason.of("instrument.exists", instrument.code()).in("code"));
        }
        parties.require(instrument.issuer(), "issuer");
        audit.record(Action.INSTRUMENT_SAVED, null, instrument.code(), Text.from(instrument.name()));
        return repository.save(new InstrumentEntity(instrument)).toInstrument();
    }

    @PreAuthorize(Permit.OPERATOR)
    public Instrument change(InstrumentDraft draft) {
        String code = draft.instrument().code();
        InstrumentEntity stored =
                repository.findByCode(code).orElseThrow(() -> Refusal.notFound("instrument.unknown", code));
        Instrument instrument = moves.after(stored.toInstrument(), draft);
        parties.require(instrument.issuer(), "issuer");
        Changes changes = stored.revise(instrument);
        changed();
        if (!changes.isEmpty()) {
            audit.record(Action.INSTRUMENT_SAVED, null, instrument.code(), changes.text());
        }
        return instrument;
    }

    @PreAuthorize(Permit.READER)
    public Instrument get(long id) {
        return repository
                .findById(id)
                .orElseThrow(() -> Refusal.notFound("instrument.unknown", id))
                .toInstrument();
    }

    @PreAuthorize(Permit.READER)
    public Instrument get(String code) {
        return repository
                .findByCode(code)
                .orElseThrow(() -> Refusal.notFound("instrument.unknown", code))
                .toInstrument();
    }

    @PreAuthorize(Permit.READER)
    public List<Instrument> after(String code) {
        return repository.findByCodeGreaterThanOrderByCode(code, Page.FETCH).stream()
                .map(InstrumentEntity::toInstrument)
                .toList();
    }

    @PreAuthorize(Permit.READER)
    public List<Instrument> matching(String words) {
        return repository.matching(Sql.containing(words)).stream()
                .map(InstrumentEntity::toInstrument)
                .toList();
    }

    public Map<String, Instrument> byCodes(Collection<String> codes) {
        return read.getAll(codes, wanted -> {
            repository.flush();
            Map<String, Instrument> known = checked.get(kept, KeptRows::known);
            return known.keySet().containsAll(wanted)
                    ? wanted.stream().collect(Collectors.toMap(code -> code, known::get))
                    : kept.getAll(wanted, lacking -> stored(jdbc, lacking));
        });
    }

    /** Whether any is settled by variation margin. Most companies have none. */
    public boolean anyMargined() {
        return jdbc.sql("select exists (select from instrument where kind = any(?::text[]))")
                .param(Sql.array(Stream.of(InstrumentKind.values())
                        .filter(InstrumentKind::isMargined)
                        .toList()))
                .query(Boolean.class)
                .single();
    }

    static Map<String, Instrument> stored(JdbcClient jdbc, Set<String> codes) {
        return jdbc
                .sql("select * from instrument where code = any(?::text[])")
                .param(Sql.array(codes))
                .query((row, number) -> new Instrument(
                        row.getString("code"),
                        InstrumentKind.valueOf(row.getString("kind")),
                        row.getString("name"),
                        row.getString("issuer"),
                        row.getString("board"),
                        row.getString("currency"),
                        Records.trimmed(row.getBigDecimal("multiplier")),
                        row.getObject("expires_on", LocalDate.class),
                        Optional.ofNullable(row.getString("day_count"))
                                .map(DayCount::valueOf)
                                .orElse(null),
                        InstrumentEntity.formerBoards(row.getString("former_boards"))))
                .list()
                .stream()
                .collect(Collectors.toMap(Instrument::code, instrument -> instrument));
    }

    /** This transaction has changed or removed one. */
    void changed() {
        read.forget();
        checked.forget();
        market.boardsChanged();
    }
}
