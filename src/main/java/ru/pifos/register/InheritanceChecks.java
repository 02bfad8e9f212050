package ru.pifos.register;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;

/** Finds what is wrong with an inheritance as it was entered, and what is likely to be. */
@Component
class InheritanceChecks {

    private final InheritanceStore store;
    private final Register register;
    private final AccountNames names;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Clock clock;

    InheritanceChecks(
            InheritanceStore store,
            Register register,
            AccountNames names,
            Parties parties,
            ProductionCalendar calendar,
            Clock clock) {
        this.store = store;
        this.register = register;
        this.names = names;
        this.parties = parties;
        this.calendar = calendar;
        this.clock = clock;
    }

    List<Reason> faults(Fund fund, Inheritance inheritance) {
        List<Reason> faults = new ArrayList<>(fund.checkDate(inheritance.date(), "date", calendar.days()));
        if (fund.isBroughtIn() && !inheritance.date().isAfter(fund.openingDate())) {
            faults.add(Reason.of("handover.inOpening", fund.openingDate()).in("date"));
        }
        List<String> named =
                inheritance.heirs().stream().map(Inheritance.Heir::party).toList();
        Set<String> known = parties.idsByCodes(named).keySet();
        named.stream()
                .filter(party -> !known.contains(party))
                .forEach(party -> faults.add(Reason.of("party.unknown", party)));
        faults.addAll(inheritance.faults());
        return faults;
    }

    /** One certificate may cover several accounts, but hardly those of two holders. */
    List<Reason> questions(Fund fund, Inheritance inheritance) {
        List<Reason> questions = new ArrayList<>();
        LocalDate date = inheritance.date();
        if (fund.isLongPast(date)) {
            questions.add(Reason.of("field.longAgo", date, fund.openDay()).in("date"));
        }
        if (UnitTransfer.isFarAhead(date, LocalDate.now(clock))) {
            questions.add(Reason.of("register.farAhead", date).in("date"));
        }
        Optional<Long> holder = holder(fund, inheritance);
        store.where(fund, "number = ? and key <> ? order by id", inheritance.number(), inheritance.key()).stream()
                .map(Inheritances.Item::inheritance)
                .filter(other -> !holder(fund, other).equals(holder))
                .findFirst()
                .ifPresent(other -> questions.add(
                        Reason.of("register.numberOfAnother", other.number(), names.of(fund, other.fromAccount()))
                                .in("number")));
        return questions;
    }

    private Optional<Long> holder(Fund fund, Inheritance inheritance) {
        return register.account(fund, inheritance.fromAccount()).map(UnitAccount::party);
    }
}
