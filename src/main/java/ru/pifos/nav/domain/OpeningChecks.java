package ru.pifos.nav.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.rulebook.NavRules;

/** What a fund must have brought with it before its opening day can be calculated. Each reason names an import. */
public final class OpeningChecks {

    private OpeningChecks() {}

    public static List<Reason> missing(
            Fund fund, Units units, Balances balances, NavigableMap<LocalDate, Money> navs, WorkingDays calendar) {
        List<Reason> missing = new ArrayList<>();
        if (!units.isPositive()) {
            missing.add(Reason.of("opening.noRegister").in("opening-register"));
        }
        if (balances.on(LedgerAccount.CASH).isEmpty()
                && balances.on(LedgerAccount.SECURITIES).isEmpty()) {
            missing.add(Reason.of("opening.noPositions").in("opening-positions"));
        }
        history(fund, navs, calendar).forEach(reason -> missing.add(reason.in("nav-history")));
        return missing;
    }

    /** The days of this year before the opening on which the rules want a NAV. */
    public static List<LocalDate> navDatesBefore(Fund fund, WorkingDays calendar) {
        boolean daily = fund.rules().nav().dates().value() == NavRules.Dates.EVERY_WORKING_DAY;
        return calendar
                .inYear(fund.openingDate().getYear())
                .subSet(fund.formedOn(), true, fund.openingDate(), false)
                .stream()
                .filter(day -> daily || calendar.isLastOfMonth(day))
                .toList();
    }

    private static List<Reason> history(Fund fund, NavigableMap<LocalDate, Money> navs, WorkingDays calendar) {
        int year = fund.openingDate().getYear();
        LocalDate newYear = LocalDate.of(year, 1, 1);
        List<Reason> missing = new ArrayList<>();
        if (fund.formedOn().isBefore(newYear)) {
            LocalDate last = navs.lowerKey(newYear);
            LocalDate wanted = calendar.knows(year - 1) ? calendar.previous(newYear) : newYear.minusDays(4);
            if (last == null || last.isBefore(wanted)) {
                missing.add(Reason.of("opening.noLastYear", year - 1));
            }
        } else {
            LocalDate first = calendar.onOrAfter(fund.formedOn());
            if (first.isBefore(fund.openingDate()) && navs.floorKey(first) == null) {
                missing.add(Reason.of("opening.noFormationNav", first));
            }
        }
        if (!navDatesBefore(fund, calendar).isEmpty() && navs.ceilingKey(newYear) == null) {
            missing.add(Reason.of("opening.noThisYear", year, fund.openingDate()));
        }
        return missing;
    }
}
