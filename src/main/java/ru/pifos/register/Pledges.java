package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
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

    /** The fault of a pledge, new or corrected, that leaves fewer units for the next dealing than its waiting applications would have had. */
    Optional<Reason> check(Fund fund, Encumbrance pledge) {
        LocalDate dealing = calendar.days().next(fund.openDay());
        String account = pledge.unitAccount();
        if (pledge.kind() != Encumbrance.Kind.PLEDGE
                || fund.isOpening()
                || pledge.startsOn().isAfter(dealing)
                || (pledge.endsOn() != null && pledge.endsOn().isBefore(dealing))) {
            return Optional.empty();
        }
        Units asked = promised.on(fund, account, fund.openDay());
        if (!asked.isPositive()) {
            return Optional.empty();
        }
        Units balance = register.account(fund, account).orElseThrow().units();
        Encumbrances.InForce before = encumbrances.on(fund, List.of(account), dealing);
        List<Encumbrance> after = new ArrayList<>(before.on(account));
        after.removeIf(other -> other.kind() == pledge.kind() && other.number().equals(pledge.number()));
        after.add(pledge);
        Units free = new Encumbrances.InForce(Map.of(account, after), before.splits()).free(account, balance);
        return Optional.of(Reason.of("encumbrance.promised", asked).in("units"))
                .filter(reason -> free.compareTo(asked.min(before.free(account, balance))) < 0);
    }
}
