package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;

/** Holds the encumbrances of a file or a form against each other, the stored ones and their accounts. */
@Component
class EncumbranceChecks {

    private final JdbcClient jdbc;
    private final Register register;
    private final Splits splits;
    private final AccountNames names;

    EncumbranceChecks(JdbcClient jdbc, Register register, Splits splits, AccountNames names) {
        this.jdbc = jdbc;
        this.register = register;
        this.splits = splits;
        this.names = names;
    }

    public record Stored(long id, Encumbrance encumbrance) {}

    void check(Fund fund, ImportJob job, List<Parsed<Encumbrance>> rows) {
        List<Stored> stored = related(fund, rows);
        Map<String, Encumbrance> before = new HashMap<>();
        Map<String, Encumbrance> after = new HashMap<>();
        for (Stored each : stored) {
            before.put(each.encumbrance().key(), each.encumbrance());
            if (!job.correctedRow().equals(Optional.of(each.id()))) {
                after.put(each.encumbrance().key(), each.encumbrance());
            }
        }
        Map<String, List<Encumbrance>> byNumber =
                after.values().stream().collect(Collectors.groupingBy(Encumbrance::number));
        rows.forEach(row -> after.put(row.value().key(), row.value()));
        Map<String, UnitAccount> accounts = register.accounts(
                fund, after.values().stream().map(Encumbrance::unitAccount).collect(Collectors.toSet()));
        Pledged was = new Pledged(before, splits.done(fund));
        Pledged now = new Pledged(after, was.splits());
        for (Parsed<Encumbrance> row : rows) {
            Encumbrance given = row.value();
            UnitAccount account = Objects.requireNonNull(accounts.get(given.unitAccount()));
            Encumbrance former = before.get(given.key());
            if (former == null) {
                byNumber.getOrDefault(given.number(), List.of()).stream()
                        .flatMap(other -> Stream.ofNullable(accounts.get(other.unitAccount())))
                        .filter(other -> other.party() != account.party())
                        .findFirst()
                        .ifPresent(other -> sayNumberIsInUse(job, row, other));
            }
            if (given.kind() == Encumbrance.Kind.PLEDGE) {
                byNumber.computeIfAbsent(given.number(), first -> new ArrayList<>())
                        .add(given);
                if (!given.equals(former)) {
                    overPledged(fund, given, account, was, now).ifPresent(fault -> job.fault(row, fault));
                }
            } else if ((former == null || !Objects.equals(former.units(), given.units()))
                    && given.held(account.units(), now.splits()).compareTo(account.units()) > 0) {
                job.doubt(
                        row,
                        Reason.of("encumbrance.aboveBalance", account.number(), account.units())
                                .in("units"));
            }
        }
    }

    /** One court order may hold the accounts of several holders, so only a pledge stops a program. */
    private void sayNumberIsInUse(ImportJob job, Parsed<Encumbrance> row, UnitAccount other) {
        Reason inUse = Reason.of("register.numberOfAnother", row.value().number(), names.of(other));
        if (row.value().kind() == Encumbrance.Kind.PLEDGE) {
            job.doubt(row, inUse.in("number"));
        } else {
            job.warn(inUse.text());
        }
    }

    /** Only a change that adds to the excess is at fault, so that pledges which exceed their account already can still be lifted. */
    private static Optional<Reason> overPledged(
            Fund fund, Encumbrance pledge, UnitAccount account, Pledged was, Pledged now) {
        LocalDate first = fund.firstOpenOn(Collections.max(List.of(pledge.startsOn(), fund.booksFrom())));
        return Stream.concat(Stream.of(first), now.of(account).map(Encumbrance::startsOn))
                .filter(day -> !day.isBefore(first) && pledge.holdsOn(day))
                .sorted()
                .filter(day -> now.on(account, day).compareTo(account.units()) > 0
                        && now.on(account, day).compareTo(was.on(account, day)) > 0)
                .findFirst()
                .map(day -> Reason.of(
                                "encumbrance.overPledged", account.number(), account.units(), now.on(account, day), day)
                        .in("units"));
    }

    /** The stored encumbrances that share an account or a number with any of these rows. */
    private List<Stored> related(Fund fund, List<Parsed<Encumbrance>> rows) {
        return jdbc.sql(
                        "select * from encumbrances where fund_id = ? and (unit_account = any(?::text[]) or number = any(?::text[]))")
                .param(fund.id())
                .param(Sql.array(
                        rows.stream().map(row -> row.value().unitAccount()).toList()))
                .param(Sql.array(rows.stream().map(row -> row.value().number()).toList()))
                .query(Records.of(Stored.class))
                .list();
    }

    /** The pledges among some encumbrances, by account. */
    private static final class Pledged {
        private final Map<String, List<Encumbrance>> byAccount;
        private final Splits.Done splits;

        Pledged(Map<String, Encumbrance> all, Splits.Done splits) {
            this.byAccount = all.values().stream()
                    .filter(each -> each.kind() == Encumbrance.Kind.PLEDGE)
                    .collect(Collectors.groupingBy(Encumbrance::unitAccount));
            this.splits = splits;
        }

        Splits.Done splits() {
            return splits;
        }

        Stream<Encumbrance> of(UnitAccount account) {
            return byAccount.getOrDefault(account.number(), List.of()).stream();
        }

        Units on(UnitAccount account, LocalDate day) {
            return of(account)
                    .filter(pledge -> pledge.holdsOn(day))
                    .map(pledge -> pledge.held(account.units(), splits))
                    .reduce(Units.ZERO, Units::plus);
        }
    }
}
