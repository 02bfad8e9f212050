package ru.pifos.funds;

import java.sql.Timestamp;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.Undo;

/**
 * Decides which changes to a fund's facts need a second person, however they come: by a form, a file, a removal or an undo. In every table
 * those are a change of whose record it is, and a change to a record that an approved day rests on. A table may add grounds of its own.
 */
@Component
class FactGuard {
    private final JdbcClient jdbc;
    private final FactLines lines;
    private final Clock clock;
    private final FirstApproval firstApproval;

    FactGuard(JdbcClient jdbc, FactLines lines, Clock clock, FirstApproval firstApproval) {
        this.firstApproval = firstApproval;
        this.jdbc = jdbc;
        this.lines = lines;
        this.clock = clock;
    }

    /** Judges changes that come in slices. Each that needs a second person is reported with the reason and a line that describes it. */
    <T extends Record> Batch<T> batch(FactTable<T> table, @Nullable Fund fund, BiConsumer<Text, Text> needs) {
        return new Batch<>(this, table, fund, needs);
    }

    <T extends Record> void review(
            FactTable<T> table, @Nullable Fund fund, List<Undo.Change<T>> changes, Review review) {
        Batch<T> batch = batch(table, fund, shownIn(review));
        batch.review(changes);
        batch.finish();
    }

    static BiConsumer<Text, Text> shownIn(Review review) {
        return (why, line) -> {
            review.needsSecondPerson(why);
            review.shows(line);
        };
    }

    /** The changes of one form, file or undo. Market data, which have no fund, need no second person. */
    static final class Batch<T extends Record> {
        private final FactGuard guard;
        private final FactTable<T> table;
        private final @Nullable Fund fund;
        private final BiConsumer<Text, Text> needs;

        /** The first of the changes that would need a second person if the fund had had its first approval. */
        private final List<Undo.Change<T>> unseen = new ArrayList<>();

        private int unseenCount;

        private Batch(FactGuard guard, FactTable<T> table, @Nullable Fund fund, BiConsumer<Text, Text> needs) {
            this.guard = guard;
            this.table = table;
            this.fund = fund;
            this.needs = needs;
        }

        void review(List<Undo.Change<T>> changes) {
            if (fund == null) {
                return;
            }
            guard.report(table, fund, changes, needs);
            if (fund.isOpening()) {
                Fund approved = fund.reopened(fund.openDay(), fund.openDay());
                for (Undo.Change<T> change : changes) {
                    if (table.secondPerson(approved, change.before(), change.after())
                                    .isPresent()
                            && unseenCount++ < FirstApproval.LISTED) {
                        unseen.add(change);
                    }
                }
            }
        }

        /** Remembers the facts that come into an approved day from outside it, since that day does not rest on them. */
        void noteLate(List<Undo.Change<T>> changes) {
            if (fund != null) {
                guard.noteLate(table, fund, changes);
            }
        }

        /** Notes for the fund's first approval what was done alone. */
        void finish() {
            if (fund != null) {
                guard.firstApproval.note(
                        fund, Text.from(table.importKind()), guard.lines.of(table, fund, unseen), unseenCount);
            }
        }
    }

    private <T extends Record> void report(
            FactTable<T> table, Fund fund, List<Undo.Change<T>> changes, BiConsumer<Text, Text> needs) {
        Set<String> restedOn = restedOn(table, fund, Undo.former(changes));
        List<Undo.Change<T>> guarded = new ArrayList<>();
        List<Text> grounds = new ArrayList<>();
        for (Undo.Change<T> change : changes) {
            table.secondPerson(fund, change.before(), change.after())
                    .or(() -> ground(changesOwner(table, change), "fact.guard.owner"))
                    .or(() -> ground(
                            change.before() != null && restedOn.contains(table.key(change.before())),
                            "fact.guard.approved"))
                    .ifPresent(why -> {
                        guarded.add(change);
                        grounds.add(why);
                    });
        }
        List<Text> described = lines.of(table, fund, guarded);
        for (int i = 0; i < guarded.size(); i++) {
            needs.accept(grounds.get(i), described.get(i));
        }
    }

    private <T extends Record> void noteLate(FactTable<T> table, Fund fund, List<Undo.Change<T>> changes) {
        List<String> late = changes.stream()
                .filter(change ->
                        isOfApprovedDay(table, fund, change.after()) && !isOfApprovedDay(table, fund, change.before()))
                .map(change -> table.key(change.row()))
                .toList();
        if (!late.isEmpty()) {
            jdbc.sql("""
                    insert into late_fact select ?, ?, unnest(?::text[]), ?
                    on conflict (fund_id, kind, key) do update set entered_at = excluded.entered_at""")
                    .params(fund.id(), table.importKind().name())
                    .param(Sql.array(late))
                    .param(Timestamp.from(clock.instant()))
                    .update();
        }
    }

    /** The keys of those stored facts that are dated in an approved day, and were there when a day or a restatement was last approved. */
    private <T extends Record> Set<String> restedOn(FactTable<T> table, Fund fund, List<T> stored) {
        Set<String> keys = stored.stream()
                .filter(fact -> isOfApprovedDay(table, fund, fact))
                .map(table::key)
                .collect(Collectors.toCollection(HashSet::new));
        if (!keys.isEmpty()) {
            jdbc.sql("""
                    select key from late_fact where fund_id = ? and kind = ? and key = any(?::text[]) and entered_at >
                        (select max(decided_at) from approval where fund = ? and kind in ('DAY', 'RESTATEMENT') and status = 'APPROVED')""")
                    .params(fund.id(), table.importKind().name())
                    .param(Sql.array(keys))
                    .param(fund.code())
                    .query(String.class)
                    .list()
                    .forEach(keys::remove);
        }
        return keys;
    }

    private static <T extends Record> boolean isOfApprovedDay(FactTable<T> table, Fund fund, @Nullable T fact) {
        return fact != null && table.bearsOnDays() && fund.isSealed(table.date(fact));
    }

    /** Naming a party where there was none changes no owner. */
    private static <T extends Record> boolean changesOwner(FactTable<T> table, Undo.Change<T> change) {
        if (change.before() == null || change.after() == null) {
            return false;
        }
        Map<String, Object> before = Records.values(change.before());
        Map<String, Object> after = Records.values(change.after());
        return table.headings().stream()
                .filter(heading ->
                        heading.input() == Heading.Input.PARTY || heading.input() == Heading.Input.UNIT_ACCOUNT)
                .map(Heading::name)
                .anyMatch(name -> before.containsKey(name) && !Objects.equals(before.get(name), after.get(name)));
    }

    private static Optional<Text> ground(boolean holds, String key) {
        return holds ? Optional.of(Text.of(key)) : Optional.empty();
    }
}
