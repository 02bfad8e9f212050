package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;

/** Keeps a holder from pledging units that an accepted application asks to redeem. A block or an arrest is not the holder's act, and prevails. */
@Component
class Pledges {

    private final Register register;
    private final Encumbrances encumbrances;
    private final PromisedUnits promised;
    private final ProductionCalendar calendar;

    Pledges(Register register, Encumbrances encumbrances, PromisedUnits promised, ProductionCalendar calendar) {
        this.register = register;
        this.encumbrances = encumbrances;
        this.promised = promised;
        this.calendar = calendar;
    }

    /**
     * The fault of a pledge, new or corrected, that leaves the waiting applications fewer units than they would have had. A suspension or a
     * window can put their dealing off, so every day of the pledge counts from the next dealing on.
     */
    Optional<Reason> check(Fund fund, Encumbrance pledge) {
        if (pledge.kind() != Encumbrance.Kind.PLEDGE || fund.isOpening()) {
            return Optional.empty();
        }
        LocalDate last = pledge.endsOn();
        Units asked = promised.on(fund, pledge.unitAccount(), last);
        if (!asked.isPositive()) {
            return Optional.empty();
        }
        LocalDate first =
                Collections.max(List.of(pledge.startsOn(), calendar.days().next(fund.openDay())));
        return encumbrances.startsFrom(fund, pledge.unitAccount(), first).stream()
                .filter(day -> (last == null || !day.isAfter(last)) && takesFrom(asked, fund, pledge, day))
                .findAny()
                .map(day -> Reason.of("encumbrance.promised", asked).in("units"));
    }

    private boolean takesFrom(Units asked, Fund fund, Encumbrance pledge, LocalDate day) {
        String account = pledge.unitAccount();
        Units balance = register.account(fund, account).orElseThrow().units();
        Encumbrances.InForce before = encumbrances.on(fund, List.of(account), day);
        List<Encumbrance> after = new ArrayList<>(before.on(account));
        after.removeIf(other -> other.kind() == pledge.kind() && other.number().equals(pledge.number()));
        after.add(pledge);
        Units free = new Encumbrances.InForce(Map.of(account, after), before.splits()).free(account, balance);
        return free.compareTo(asked.min(before.free(account, balance))) < 0;
    }
}
