package ru.pifos.register;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.tables.ImportKind;

/** Takes inheritances from staff. One may be corrected or withdrawn until its entries are made. */
@Service
@Transactional
public class Inheritances {

    private final InheritanceStore store;
    private final UnitTransfers transfers;
    private final Funds funds;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Audit audit;

    Inheritances(
            InheritanceStore store,
            UnitTransfers transfers,
            Funds funds,
            Parties parties,
            ProductionCalendar calendar,
            Audit audit) {
        this.store = store;
        this.transfers = transfers;
        this.funds = funds;
        this.parties = parties;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** A stored inheritance. One that waits for its day has no working. */
    public record Item(
            long id,
            @JsonUnwrapped Inheritance inheritance,
            UnitTransfers.Status status,
            @Nullable Working working) {

        @JsonIgnore
        public boolean isDone() {
            return status == UnitTransfers.Status.DONE;
        }
    }

    /** Adds an inheritance, and makes its entries if its day has come. */
    @PreAuthorize(Permit.OPERATOR)
    public Item add(String code, Inheritance inheritance) {
        Fund fund = funds.lock(code);
        Refusal.ifAny(check(fund, inheritance));
        requireNew(fund, inheritance);
        audit.record(Action.ROW_ENTERED, code, inheritance.number(), describe(inheritance));
        save(fund, List.of(inheritance));
        return store.find(fund, inheritance.key()).orElseThrow();
    }

    @PreAuthorize(Permit.OPERATOR)
    public Item correct(String code, long id, Inheritance inheritance) {
        Fund fund = funds.lock(code);
        Item stored = open(fund, id);
        Refusal.ifAny(check(fund, inheritance));
        if (!stored.inheritance().key().equals(inheritance.key())) {
            requireNew(fund, inheritance);
            remove(fund, stored);
        }
        audit.record(
                Action.ROW_CHANGED,
                code,
                inheritance.number(),
                changes(stored.inheritance(), inheritance).text());
        save(fund, List.of(inheritance));
        return store.find(fund, inheritance.key()).orElseThrow();
    }

    @PreAuthorize(Permit.OPERATOR)
    public void withdraw(String code, long id) {
        Fund fund = funds.lock(code);
        Item stored = open(fund, id);
        remove(fund, stored);
        audit.record(Action.ROW_REMOVED, code, stored.inheritance().number(), describe(stored.inheritance()));
    }

    public Item get(Fund fund, long id) {
        return store.where(fund, "id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Item> after(Fund fund, long id) {
        return store.where(fund, "id > ? order by id limit ?", id, Page.FETCH.max());
    }

    List<Reason> check(Fund fund, Inheritance inheritance) {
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

    Optional<Item> find(Fund fund, String key) {
        return store.find(fund, key);
    }

    void save(Fund fund, List<Inheritance> inheritances) {
        inheritances.forEach(each -> store.save(fund, each));
        funds.noteFacts(fund, inheritances.stream().map(Inheritance::date).toList());
        transfers.book(fund);
    }

    void remove(Fund fund, Item stored) {
        store.remove(stored.id());
        funds.noteFacts(fund, List.of(stored.inheritance().date()));
    }

    static Changes changes(Inheritance before, Inheritance after) {
        return new Changes()
                .of("number", before.number(), after.number())
                .of("date", before.date(), after.date())
                .of("from_account", before.fromAccount(), after.fromAccount())
                .of("ground", before.ground(), after.ground())
                .of("heirs", heirs(before), heirs(after));
    }

    private Item open(Fund fund, long id) {
        Item stored = get(fund, id);
        if (stored.isDone()) {
            throw Refusal.conflict("ALREADY_DEALT", Reason.of("inheritance.done"));
        }
        return stored;
    }

    private void requireNew(Fund fund, Inheritance inheritance) {
        if (store.find(fund, inheritance.key()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS",
                    Reason.of("inheritance.exists", inheritance.number(), inheritance.fromAccount())
                            .in("number"));
        }
    }

    private static Text describe(Inheritance inheritance) {
        return Text.of(
                "import.field",
                ImportKind.INHERITANCES,
                List.of(inheritance.date(), inheritance.fromAccount(), inheritance.ground(), heirs(inheritance)));
    }

    private static Text heirs(Inheritance inheritance) {
        return Text.from(inheritance.heirs().stream()
                .map(heir -> Text.of(
                        "inheritance.heir",
                        heir.party(),
                        heir.share().toString(),
                        List.of(heir.toAccount(), heir.accountKind())))
                .toList());
    }
}
