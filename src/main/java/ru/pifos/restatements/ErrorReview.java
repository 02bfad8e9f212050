package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.access.Actor;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavStatement;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/**
 * Keeps the list of errors in approved days up to date. It values again only the days that a changed input or a late fact bears on, so with
 * neither it costs nothing.
 */
@Service
public class ErrorReview {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Bookings bookings;
    private final Days days;
    private final Ledger ledger;
    private final Revaluation revaluation;
    private final ErrorStore store;
    private final TransactionTemplate transaction;

    ErrorReview(
            JdbcClient jdbc,
            Funds funds,
            Bookings bookings,
            Days days,
            Ledger ledger,
            Revaluation revaluation,
            ErrorStore store,
            TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.bookings = bookings;
        this.days = days;
        this.ledger = ledger;
        this.revaluation = revaluation;
        this.store = store;
        this.transaction = transaction;
    }

    /** What a review starts from. */
    private record Start(
            @Nullable LocalDate sealedThrough, long factsRevision, List<ChangedInput> inputs, List<LateLeg> counted) {}

    private record Outcome(Start start, List<LateLeg> late, Findings findings, Map<String, LocalDate> held) {}

    /** Reviews a fund whose facts are booked. The caller holds the fund's lock. */
    public void update(Fund fund) {
        if (!fund.isOpening()) {
            keep(fund, review(fund, start(fund)));
        }
    }

    /**
     * Notes what the open day's draft is valued with, so that a later change to it is noticed. Changes so far are in the draft, or its
     * approval will find them. The caller holds the fund's lock.
     */
    public void watch(Fund fund, NavStatement draft) {
        jdbc.sql("delete from changed_input where fund_id = ? and first_day > coalesce(cast(? as date), '-infinity')")
                .param(fund.id())
                .param(fund.sealedThrough())
                .update();
        Map<String, LocalDate> held = new HashMap<>();
        draft.lines()
                .forEach(line ->
                        hold(held, fund.openDay(), line.account(), line.subject(), Revaluation.currencies(line)));
        watch(fund, held);
    }

    /** Whether some input of approved days has changed and has not been reviewed. */
    public boolean isBehind(Fund fund) {
        return !fund.isClosed() && !inputs(fund).isEmpty();
    }

    /** Whether any of the fund's own facts has changed since the last review. */
    private boolean hasNewFacts(Fund fund) {
        return jdbc.sql("select not exists (select from error_review where fund_id = ? and facts_revision = ?)")
                .params(fund.id(), fund.factsRevision())
                .query(Boolean.class)
                .single();
    }

    /** Reviews before the list is shown, if anything may have changed it. */
    public void refresh(Fund fund) {
        if (isBehind(fund) || hasNewFacts(fund)) {
            rehearse(fund);
        }
    }

    /** Reviews only for changed inputs: the open day's calculation will find its late facts. */
    public void refreshInputs(Fund fund) {
        if (isBehind(fund)) {
            rehearse(fund);
        }
    }

    /**
     * Looking at the list must book nothing, so the waiting facts are booked in a transaction that is rolled back.
     * Inside a caller's transaction that cannot be done, and the next review finds what this one would have.
     */
    private void rehearse(Fund seen) {
        if (!Actor.current().isStaff()
                || seen.isOpening()
                || seen.isClosed()
                || TransactionSynchronizationManager.isActualTransactionActive()) {
            return;
        }
        try {
            Outcome outcome = transaction.execute(status -> {
                status.setRollbackOnly();
                Fund fund = funds.lock(seen.code());
                Start start = start(fund);
                bookings.catchUp(bookings.soFar(fund, LocalDate.MIN));
                return review(fund, start);
            });
            transaction.executeWithoutResult(status -> {
                Fund fund = funds.lock(seen.code());
                if (start(fund).equals(outcome.start())) {
                    keep(fund, outcome);
                }
            });
        } catch (Refusal unbookable) {
            // The day's calculation says what is missing. Until it is supplied, the list says that it is behind.
        }
    }

    private Start start(Fund fund) {
        return new Start(
                fund.sealedThrough(),
                fund.factsRevision(),
                inputs(fund),
                jdbc.sql("select late_legs from error_review where fund_id = ? and sealed_through = ?")
                        .param(fund.id())
                        .param(fund.sealedThrough())
                        .query((row, number) -> List.of(StoredJson.read(row.getString(1), LateLeg[].class)))
                        .optional()
                        .orElse(List.of()));
    }

    private Outcome review(Fund fund, Start start) {
        List<LateLeg> late = lateLegs(fund);
        Map<Text, List<LateLeg>> fresh = LateLeg.newSince(start.counted(), late);
        Outcome outcome = new Outcome(start, late, new Findings(fresh), new HashMap<>());
        LocalDate lateFrom = fresh.values().stream()
                .flatMap(List::stream)
                .map(LateLeg::factDate)
                .min(Comparator.naturalOrder())
                .orElse(fund.openDay());
        LocalDate first = start.inputs().stream()
                .map(ChangedInput::firstDay)
                .reduce(lateFrom, BinaryOperator.minBy(Comparator.naturalOrder()));
        Balances balances = null;
        LocalDate counted = first;
        for (LocalDate day : days.approvedFrom(fund, first)) {
            int maxAge = fund.rulesOn(day).nav().priceMaxAgeDays().value();
            List<ChangedInput> inputs = start.inputs().stream()
                    .filter(input -> input.bearsOn(day, maxAge))
                    .toList();
            if (inputs.isEmpty() && day.isBefore(lateFrom)) {
                continue;
            }
            // Counted back from today's balances, so that the length of history does not matter.
            balances = balances == null
                    ? ledger.balances(fund)
                            .plus(ledger.inHindsight(fund, day, fund.openDay()).negate())
                    : balances.plus(ledger.inHindsight(fund, counted, day));
            counted = day;
            Collection<Findings.Item> items = revaluation.of(
                    fund,
                    day,
                    balances,
                    inputs.stream().anyMatch(input -> input.kind() == ChangedInput.Kind.PROVIDER_CONTRACT));
            items.forEach(item -> hold(outcome.held(), day, item.account(), item.subject(), item.currencies()));
            outcome.findings().add(day, items, inputs, store.gapsOn(fund, day));
        }
        return outcome;
    }

    private void keep(Fund fund, Outcome outcome) {
        store.add(fund, outcome.findings());
        watch(fund, outcome.held());
        jdbc.sql("delete from changed_input where id = any(?::bigint[])")
                .param(Sql.array(
                        outcome.start().inputs().stream().map(ChangedInput::id).toList()))
                .update();
        jdbc.sql("""
                insert into error_review values (?, ?, ?, ?) on conflict (fund_id) do update
                set (sealed_through, facts_revision, late_legs) = (excluded.sealed_through, excluded.facts_revision, excluded.late_legs)""")
                .param(fund.id())
                .param(fund.sealedThrough())
                .params(fund.factsRevision(), StoredJson.write(outcome.late()))
                .update();
    }

    private List<ChangedInput> inputs(Fund fund) {
        return jdbc.sql("select * from changed_input where fund_id = ? and first_day <= cast(? as date) order by id")
                .param(fund.id())
                .param(fund.sealedThrough())
                .query(Records.of(ChangedInput.class))
                .list();
    }

    /** Dealing in units that came late is done at a later value, and is no error of the days before it. */
    private List<LateLeg> lateLegs(Fund fund) {
        return jdbc
                .sql("""
                select memo as fact, fact_date, account, subject, sum(amount) as amount from ledger_posting p join ledger_leg l on l.posting_id = p.id
                where fund_id = :fund and date > :sealed and fact_date <= :sealed
                  and not exists (select from ledger_leg where posting_id = p.id and account in ('UNITS_ISSUED', 'UNITS_REDEEMED'))
                group by memo, fact_date, account, subject order by min(l.id)""")
                .param("fund", fund.id())
                .param("sealed", fund.sealedThrough())
                .query(Records.of(LateLeg.class))
                .list()
                .stream()
                .filter(leg -> leg.account().isInNav())
                .map(LateLeg::unreversed)
                .toList();
    }

    private static void hold(
            Map<String, LocalDate> held, LocalDate day, LedgerAccount account, String subject, Set<String> currencies) {
        currencies.forEach(currency -> held.putIfAbsent(currency, day));
        if (account == LedgerAccount.SECURITIES) {
            held.putIfAbsent(subject, day);
        }
    }

    private void watch(Fund fund, Map<String, LocalDate> held) {
        BulkInsert.into("watched_asset", held.entrySet())
                .column("code", "text", Map.Entry::getKey)
                .column("fund_id", "bigint", each -> fund.id())
                .column("since", "date", Map.Entry::getValue)
                .run(
                        jdbc,
                        "on conflict (code, fund_id) do update set since = excluded.since where excluded.since < watched_asset.since");
    }
}
