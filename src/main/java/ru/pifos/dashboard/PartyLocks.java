package ru.pifos.dashboard;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Funds;
import ru.pifos.platform.NoWait;
import ru.pifos.platform.PerTransaction;
import ru.pifos.platform.Turns;

/**
 * Takes the locks that a change of some parties needs: their own rows, their tax, and the funds that the change will write to.
 *
 * <p>Work that nobody else can see yet is met at the party's row. Whatever stores a row that names a party shares that row's lock through its
 * foreign key, so the change waits for exactly the work that has named the party, and later work waits for the change.
 *
 * <p>A fund's work takes the fund first and the party second, and a change would take them the other way round. So a change takes all its
 * locks or none, and waits for a busy one only while it holds no other. It can then neither deadlock nor pass one fund's delay on to another.
 */
@Component
class PartyLocks {

    /** How often a change may find one of its locks taken before it gives up. */
    private static final int TRIES = 50;

    /** The funds with an unsent payment to a party, with a merged duplicate's account, or that know it before their first approval. */
    private static final String CONCERNED = """
            select b.fund_id from asked p join payment b on b.party = p.code and b.status in ('DUE', 'NO_DETAILS', 'HELD', 'SUBMITTED', 'APPROVED')
            union select a.fund_id from asked p join party_merge m on m.party_id = p.id join unit_account a on a.party_id = p.id
            union select fund_id from (%s) known where fund_id not in (%s)""".formatted(StoredPartyTies.KNOWN_IN, FirstApproval.GIVEN);

    /** The funds come last, since holding the parties keeps more of them from becoming concerned. */
    private static final List<Rows> WANTED = List.of(
            new Rows("party", "id", "for update", "select id from asked"),
            new Rows(
                    "taxpayer",
                    "party_id",
                    "for no key update",
                    "select party_id from taxpayer join asked on id = party_id"),
            new Rows("fund", "id", "for no key update", CONCERNED));

    private final JdbcClient jdbc;
    private final EntityManager entities;
    private final Turns turns;
    private final PerTransaction<Class<?>, AtomicBoolean> holdsSome = new PerTransaction<>();

    PartyLocks(JdbcClient jdbc, EntityManager entities, Turns turns) {
        this.turns = turns;
        this.jdbc = jdbc;
        this.entities = entities;
    }

    /** Rows of one table to lock, whose keys the query gives from the parties {@code asked}. */
    private record Rows(String table, String key, String mode, String query) {}

    /** A row that another transaction holds. */
    private record Busy(Rows rows, long id) {}

    /**
     * Holds some parties and their merged duplicates until the transaction ends. A transaction that holds others already cannot let those
     * go, so it is refused where it would have to wait.
     *
     * @param parties a query of their ids, in which the parameter is {@code :given}
     */
    void hold(String parties, Object given) {
        boolean first =
                !holdsSome.get(PartyLocks.class, key -> new AtomicBoolean()).getAndSet(true);
        entities.flush();
        jdbc.sql("savepoint party_locks").update();
        for (int tries = 1; ; tries++) {
            Optional<Busy> busy = lockUntilBusy(parties, given);
            if (busy.isEmpty()) {
                jdbc.sql("release savepoint party_locks").update();
                return;
            }
            if (!first || NoWait.applies() || tries == TRIES) {
                throw Funds.busy();
            }
            jdbc.sql("rollback to savepoint party_locks").update();
            Rows rows = busy.get().rows();
            boolean waited = turns.standAside(
                    () -> jdbc.sql("select from %s where %s = ? %s".formatted(rows.table(), rows.key(), rows.mode()))
                            .param(busy.get().id())
                            .query()
                            .listOfRows());
            if (!waited) {
                throw Funds.busy();
            }
        }
    }

    private Optional<Busy> lockUntilBusy(String parties, Object given) {
        for (Rows rows : WANTED) {
            Optional<Busy> busy = jdbc.sql("""
                    with named (id) as (%1$s),
                         asked as (select id, code from party
                                   where id in (select id from named union select party_id from party_merge where kept_id in (select id from named))),
                         wanted (id) as (%2$s),
                         locked (id) as (select %3$s from %4$s where %3$s in (select id from wanted) %5$s skip locked)
                    select id from wanted except select id from locked limit 1""".formatted(parties, rows.query(), rows.key(), rows.table(), rows.mode()))
                    .param("given", given)
                    .query((row, number) -> new Busy(rows, row.getLong(1)))
                    .optional();
            if (busy.isPresent()) {
                return busy;
            }
        }
        return Optional.empty();
    }
}
