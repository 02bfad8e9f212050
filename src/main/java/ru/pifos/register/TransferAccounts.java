package ru.pifos.register;

import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.platform.Sql;

/** Reads, for many accounts at once, all that decides whether units may leave them and on which day. */
@Component
class TransferAccounts {
    private final JdbcClient jdbc;
    private final Register register;
    private final Encumbrances encumbrances;
    private final PromisedUnits promised;
    private final ProductionCalendar calendar;

    TransferAccounts(
            JdbcClient jdbc,
            Register register,
            Encumbrances encumbrances,
            PromisedUnits promised,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.register = register;
        this.encumbrances = encumbrances;
        this.promised = promised;
        this.calendar = calendar;
    }

    Givers read(Fund fund, Collection<UnitAccount> accounts) {
        return new Givers(fund, accounts);
    }

    /** Accounts that give units, as the debits that are planned so far leave them. */
    final class Givers {
        private final Fund fund;
        private final Map<Long, Units> balances = new HashMap<>();
        private final Map<Long, LocalDate> lastEntries = new HashMap<>();
        private final Map<Long, AccountLots> lots;
        private final Encumbrances.InForce held;
        private final Map<String, Units> asked;

        private Givers(Fund fund, Collection<UnitAccount> accounts) {
            this.fund = fund;
            List<String> numbers = accounts.stream().map(UnitAccount::number).toList();
            accounts.forEach(account -> balances.put(account.id(), account.units()));
            jdbc.sql(
                            "select account_id, max(date) as date from register_entry where account_id = any(?::bigint[]) group by account_id")
                    .param(Sql.array(balances.keySet()))
                    .query(row -> {
                        lastEntries.put(row.getLong("account_id"), Sql.date(row, "date"));
                    });
            this.lots = new HashMap<>(register.lots(balances.keySet()));
            this.held = encumbrances.ever(fund, numbers);
            this.asked = promised.on(fund, numbers);
        }

        Splits.Done splits() {
            return held.splits();
        }

        Units balance(UnitAccount account) {
            return balances.getOrDefault(account.id(), Units.ZERO);
        }

        AccountLots lots(UnitAccount account) {
            return lots.getOrDefault(account.id(), AccountLots.NONE);
        }

        /**
         * The day of the entries. It is never before one already made on the account, which may have brought the very units that go, nor
         * before the list of holders among whom a terminated fund was shared.
         */
        LocalDate entryDay(UnitAccount from, LocalDate date) {
            return Collections.max(Stream.of(
                            Optional.of(fund.bookingDay(date, calendar.days())),
                            Optional.ofNullable(lastEntries.get(from.id())),
                            Optional.ofNullable(fund.termination()).map(Termination::distributedOn))
                    .flatMap(Optional::stream)
                    .toList());
        }

        /** Why so many units cannot leave the account, if they cannot. */
        Optional<Reason> shortage(UnitAccount from, Units units, LocalDate day) {
            Units free = held.leastFree(from.number(), balance(from), day);
            if (free.compareTo(units) < 0) {
                return Optional.of(Reason.of("handover.tooFew", balance(from), free));
            }
            Units waiting = asked.getOrDefault(from.number(), Units.ZERO);
            return Optional.of(Reason.of("handover.promised", waiting))
                    .filter(reason -> free.minus(units).compareTo(waiting) < 0);
        }

        void debit(UnitAccount from, Units units, AccountLots.Taken taken, LocalDate day) {
            balances.put(from.id(), balance(from).minus(units));
            lots.put(from.id(), taken.left());
            lastEntries.put(from.id(), day);
        }
    }
}
