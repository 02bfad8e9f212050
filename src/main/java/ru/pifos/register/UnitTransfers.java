package ru.pifos.register;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Labelled;
import ru.pifos.common.Refusal;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * Carries out the transfers and inheritances whose day has come, in the order of their dates. One that cannot be made is refused with
 * its reasons, and is tried again until its day is approved.
 */
@Service
@Order(11)
@Transactional
public class UnitTransfers implements BookingStep {

    /** Its parameters are the open day and the fund. */
    private static final String DUE = """
            status <> 'DONE' and date <= ?
            and (status = 'WAITING' or status = 'REFUSED' and tried_on > (select coalesce(sealed_through, '-infinity') from fund where id = ?)) order by id""";

    private final JdbcClient jdbc;
    private final TransferEntries entries;
    private final InheritanceStore inheritances;
    private final Clock clock;

    UnitTransfers(JdbcClient jdbc, TransferEntries entries, InheritanceStore inheritances, Clock clock) {
        this.clock = clock;
        this.jdbc = jdbc;
        this.entries = entries;
        this.inheritances = inheritances;
    }

    public enum Status implements Labelled {
        WAITING,
        DONE,
        REFUSED,
        /** Its entries were made and then reversed. */
        TAKEN_BACK
    }

    /** One that waits for its day has no working. */
    public record Item(
            long id,
            @JsonUnwrapped UnitTransfer transfer,
            Status status,
            @Nullable Working working) {}

    /** A transfer that is not yet made. */
    public record Pending(long id, UnitTransfer transfer) {}

    private record Due(TransferSource source, long id, LocalDate date, TransferEntries.Handover handover) {}

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        if (fund.isForming()) {
            return;
        }
        List<Due> due = new ArrayList<>();
        jdbc.sql("select * from unit_transfer where fund_id = ? and " + DUE)
                .params(fund.id(), fund.openDay(), fund.id())
                .query(Records.of(Pending.class))
                .list()
                .forEach(each -> due.add(new Due(
                        TransferSource.TRANSFER,
                        each.id(),
                        each.transfer().date(),
                        TransferEntries.Handover.of(each.transfer()))));
        inheritances
                .where(fund, DUE, fund.openDay(), fund.id())
                .forEach(each -> due.add(new Due(
                        TransferSource.INHERITANCE,
                        each.id(),
                        each.inheritance().date(),
                        TransferEntries.Handover.of(each.inheritance()))));
        due.sort(Comparator.comparing(Due::date));
        List<TransferEntries.Outcome> outcomes =
                entries.make(fund, due.stream().map(Due::handover).toList());
        Instant now = clock.instant();
        IntStream.range(0, due.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> due.get(i).source()))
                .forEach((source, indexes) -> BulkInsert.into(source.table(), indexes)
                        .column("id", "bigint", i -> due.get(i).id())
                        .column("status", "text", i -> outcomes.get(i).status())
                        .column("working", "text", i -> outcomes.get(i).working())
                        .column("tried_on", "date", i -> fund.openDay())
                        .column("made_at", "timestamptz", i -> now)
                        .column(
                                "entry_ids",
                                "bigint[]",
                                i -> outcomes.get(i).entries().stream()
                                        .map(String::valueOf)
                                        .collect(Collectors.joining(",", "{", "}")))
                        .update(jdbc));
    }

    public List<Item> after(Fund fund, long id) {
        return jdbc.sql("select * from unit_transfer where fund_id = ? and id > ? order by id limit ?")
                .params(fund.id(), id, Page.FETCH.max())
                .query(Records.of(Item.class))
                .list();
    }

    public Item get(Fund fund, long id) {
        return jdbc.sql("select * from unit_transfer where fund_id = ? and id = ?")
                .params(fund.id(), id)
                .query(Records.of(Item.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The numbers of the transfers refused in the open day. */
    public List<String> refused(Fund fund) {
        return refused(fund, TransferSource.TRANSFER);
    }

    public List<String> refusedInheritances(Fund fund) {
        return refused(fund, TransferSource.INHERITANCE);
    }

    Set<String> takenBack(Fund fund) {
        return jdbc.sql("select key from unit_transfer where fund_id = ? and status = 'TAKEN_BACK'")
                .param(fund.id())
                .query((row, number) -> row.getString(1))
                .set();
    }

    Status status(Fund fund, String number) {
        return Status.valueOf(jdbc.sql("select status from unit_transfer where fund_id = ? and key = ?")
                .params(fund.id(), number)
                .query(String.class)
                .single());
    }

    /** Has transfers that staff entered or corrected wait for their day, and makes those whose day has come. */
    void entered(Fund fund, List<String> numbers) {
        jdbc.sql(
                        "update unit_transfer set status = 'WAITING', working = null where fund_id = ? and key = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(numbers))
                .update();
        book(fund);
    }

    private List<String> refused(Fund fund, TransferSource source) {
        return jdbc.sql("select number from " + source.table()
                        + " where fund_id = ? and status = 'REFUSED' and tried_on = ? order by id")
                .params(fund.id(), fund.openDay())
                .query((row, number) -> row.getString(1))
                .list();
    }
}
