package ru.pifos.register;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Records;

/**
 * Reverses the entries of a transfer or an inheritance. The receiver loses the lots that it was given, and the giver gets the units back in
 * the very lots that they left, so dates, cost and order are as they were. The caller holds the fund's lock.
 */
@Component
class TransferReversals {

    private final JdbcClient jdbc;
    private final Register register;
    private final LotStore lots;
    private final TransferEntries entries;
    private final AccountNames names;
    private final ApprovedHolderLists lists;
    private final Funds funds;
    private final Audit audit;
    private final Clock clock;

    TransferReversals(
            JdbcClient jdbc,
            Register register,
            LotStore lots,
            TransferEntries entries,
            AccountNames names,
            ApprovedHolderLists lists,
            Funds funds,
            Audit audit,
            Clock clock) {
        this.jdbc = jdbc;
        this.register = register;
        this.lots = lots;
        this.entries = entries;
        this.names = names;
        this.lists = lists;
        this.funds = funds;
        this.audit = audit;
        this.clock = clock;
    }

    /**
     * A row whose entries are made.
     *
     * @param madeAt none if it is older than that record
     * @param entries each debit, followed by its credit
     */
    record Made(
            TransferSource source,
            long id,
            String key,
            String number,
            @Nullable Instant madeAt,
            List<Register.Entry> entries) {

        LocalDate date() {
            return entries.get(0).date();
        }

        Text title() {
            return Text.of("reversal.title." + source, number);
        }
    }

    public record Keyed(String key, UnitTransfers.Status status) {}

    /** The row with this key, if its entries are made and stand. */
    Optional<Made> made(Fund fund, TransferSource source, String key) {
        return jdbc.sql("select id, number, made_at, entry_ids::text from " + source.table()
                        + " where fund_id = ? and key = ? and status = 'DONE'")
                .params(fund.id(), key)
                .query((row, number) -> new Made(
                        source,
                        row.getLong("id"),
                        key,
                        row.getString("number"),
                        Optional.ofNullable(row.getTimestamp("made_at"))
                                .map(Timestamp::toInstant)
                                .orElse(null),
                        register.where(fund, "e.id = any(?::bigint[]) order by e.id", row.getString("entry_ids"))))
                .optional();
    }

    /** The row with this id, whose entries must be made and stand. */
    Made require(Fund fund, TransferSource source, long id) {
        Keyed row = jdbc.sql("select key, status from " + source.table() + " where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Keyed.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
        return made(fund, source, row.key()).orElseThrow(() -> refused(Reason.of("reversal.notMade", row.status())));
    }

    /** Why the row with this key may not be reversed or removed alone. After the fund's first approval, a second person has seen every row. */
    Optional<Text> secondPerson(Fund fund, TransferSource source, String key) {
        Optional<Made> reliedOn = made(fund, source, key).filter(made -> isReliedOn(fund, made));
        if (reliedOn.isPresent()) {
            return reliedOn.map(made -> Text.of("reversal.reliedOn", made.date()));
        }
        return jdbc.sql("select id from " + source.table()
                        + " where fund_id = ? and key = ? and status <> 'TAKEN_BACK'")
                .params(fund.id(), key)
                .query(Long.class)
                .optional()
                .filter(id -> FirstApproval.isGiven(fund))
                .map(id -> Text.of("handover.wasApproved"));
    }

    /** Makes the reversing entries, or refuses with the cause. It returns a line for each receiver. */
    List<Text> reverse(Fund fund, Made made) {
        if (hasSplit(fund, made)) {
            throw refused(Reason.of("reversal.split"));
        }
        LocalDate day = day(fund, made);
        List<Text> lines = new ArrayList<>();
        for (int i = 0; i < made.entries().size(); i += 2) {
            lines.add(reverse(fund, made, made.entries().get(i), made.entries().get(i + 1), day));
        }
        jdbc.sql("update " + made.source().table() + " set status = 'TAKEN_BACK' where id = ?")
                .param(made.id())
                .update();
        funds.noteFacts(fund, List.of(day));
        audit.record(Action.TAKEN_BACK, fund.code(), made.number(), Text.of("import.field", made.title(), lines));
        return lines;
    }

    private Text reverse(Fund fund, Made made, Register.Entry debit, Register.Entry credit, LocalDate day) {
        UnitAccount giver = account(fund, debit);
        UnitAccount receiver = account(fund, credit);
        List<Lot> given = lots.madeBy(credit.id());
        if (!given.stream().allMatch(Lot::isWhole)) {
            throw refused(Reason.of("reversal.partedWith", receiver.number()));
        }
        entries.shortage(fund, receiver, credit.units(), day).ifPresent(reason -> {
            throw refused(Reason.of("reversal.held", receiver.number(), reason.sentence()));
        });
        Working working = fund.rules()
                .working(made.title(), "reversal.formula")
                .step("reversal.reversed", Text.of("reversal.entries", debit.date(), made.number()))
                .step("column.from_account", receiver.number())
                .step("column.to_account", giver.number())
                .gives(credit.units());
        NewEntry.Document basis = new NewEntry.Document(made.number(), working);
        register.record(
                fund,
                List.of(
                        NewEntry.debit(
                                receiver.id(),
                                day,
                                EntryKind.TRANSFER_IN_REVERSAL,
                                given.stream()
                                        .map(lot -> new Lot.Use(lot.id(), lot.units(), lot.units()))
                                        .toList(),
                                basis),
                        new NewEntry(
                                giver.id(),
                                day,
                                EntryKind.TRANSFER_OUT_REVERSAL,
                                debit.units(),
                                new NewEntry.GiveBack(lots.usedBy(debit.id())),
                                basis)));
        return Text.of("reversal.line", credit.units(), names.of(receiver), names.of(giver));
    }

    /** Lists of holders that nothing approved rests on are put right from the transfer's own day. The others stay as they were. */
    private LocalDate day(Fund fund, Made made) {
        LocalDate first = isReliedOn(fund, made)
                ? Collections.max(List.of(made.date(), fund.usualDate(LocalDate.now(clock))))
                : made.date();
        return Collections.max(made.entries().stream()
                .filter(entry -> entry.direction() > 0)
                .map(credit -> entries.entryDay(fund, account(fund, credit), first))
                .toList());
    }

    private boolean hasSplit(Fund fund, Made made) {
        Register.Entry credit = made.entries().get(1);
        return !register.where(
                        fund,
                        "e.account_id = ? and e.id > ? and e.kind = 'SPLIT_OUT'",
                        account(fund, credit).id(),
                        credit.id())
                .isEmpty();
    }

    private boolean isReliedOn(Fund fund, Made made) {
        return fund.isSealed(made.date()) || (made.madeAt() != null && lists.anySince(fund, made.madeAt()));
    }

    private UnitAccount account(Fund fund, Register.Entry entry) {
        return register.account(fund, entry.account()).orElseThrow();
    }

    private static Refusal refused(Reason reason) {
        return Refusal.conflict("CANNOT_TAKE_BACK", reason);
    }
}
