package ru.pifos.register;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Page;
import ru.pifos.tables.ImportKind;

/** Keeps a fund's inheritances. One may be corrected or withdrawn until its entries are made, and again once they are taken back. */
@Service
@Transactional
public class Inheritances {

    private final InheritanceStore store;
    private final UnitTransfers transfers;
    private final Funds funds;
    private final AccountNames names;
    private final FirstApproval firstApproval;

    Inheritances(
            InheritanceStore store,
            UnitTransfers transfers,
            Funds funds,
            AccountNames names,
            FirstApproval firstApproval) {
        this.firstApproval = firstApproval;
        this.store = store;
        this.transfers = transfers;
        this.funds = funds;
        this.names = names;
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

    public Item get(Fund fund, long id) {
        return store.where(fund, "id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Item> after(Fund fund, long id) {
        return store.where(fund, "id > ? order by id limit ?", id, Page.FETCH.max());
    }

    Optional<Item> find(Fund fund, String key) {
        return store.find(fund, key);
    }

    void save(Fund fund, List<Inheritance> inheritances) {
        if (fund.isOpening()) {
            firstApproval.note(
                    fund,
                    Text.from(ImportKind.INHERITANCES),
                    inheritances.stream()
                            .map(each -> line(
                                    fund,
                                    find(fund, each.key())
                                            .map(Item::inheritance)
                                            .orElse(null),
                                    each))
                            .toList());
        }
        inheritances.forEach(each -> store.save(fund, each));
        funds.noteFacts(fund, inheritances.stream().map(Inheritance::date).toList());
        transfers.book(fund);
    }

    void remove(Fund fund, Item stored) {
        firstApproval.note(fund, Text.from(ImportKind.INHERITANCES), List.of(removalLine(fund, stored.inheritance())));
        store.remove(stored.id());
        funds.noteFacts(fund, List.of(stored.inheritance().date()));
    }

    /** A new or corrected inheritance as its approver sees it, with a name beside each code. */
    Text line(Fund fund, @Nullable Inheritance before, Inheritance after) {
        return before == null
                ? Text.of("fact.line.added", after.number(), named(fund, after))
                : Text.of(
                        "fact.line.changed",
                        after.number(),
                        changes(before, after).text(),
                        named(fund, after));
    }

    Text removalLine(Fund fund, Inheritance removed) {
        return Text.of("fact.line.removed", removed.number(), named(fund, removed));
    }

    private Text named(Fund fund, Inheritance inheritance) {
        return Text.of(
                "inheritance.named",
                inheritance.date(),
                names.of(fund, inheritance.fromAccount()),
                inheritance.ground(),
                inheritance.heirs().stream()
                        .map(heir -> Text.of(
                                "inheritance.heir",
                                names.ofParty(heir.party()),
                                heir.share().toString(),
                                List.of(heir.toAccount(), heir.accountKind())))
                        .toList());
    }

    static Changes changes(Inheritance before, Inheritance after) {
        return new Changes()
                .of("number", before.number(), after.number())
                .of("date", before.date(), after.date())
                .of("from_account", before.fromAccount(), after.fromAccount())
                .of("ground", before.ground(), after.ground())
                .of("heirs", heirs(before), heirs(after));
    }

    /** The one with this id, whose entries must not stand. */
    Item unmade(Fund fund, long id) {
        Item stored = get(fund, id);
        if (stored.isDone()) {
            throw Refusal.conflict("ALREADY_DEALT", Reason.of("inheritance.done"));
        }
        return stored;
    }

    static Text describe(Inheritance inheritance) {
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
