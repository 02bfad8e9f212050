package ru.pifos.parties;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.parties.domain.PartyEntity;
import ru.pifos.parties.domain.PartyRepository;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;

/**
 * Merges a party that was entered twice into the record that is kept, and takes that back. The duplicate's record, and all that names it,
 * stay as they are: look-ups lead from it to the kept party. So no seal is touched, and the two can be parted again.
 */
@Service
@Transactional
public class PartyMerges implements GuardedChange<PartyMerges.Terms, Party> {

    private final JdbcClient jdbc;
    private final PartyRepository repository;
    private final Parties parties;
    private final PartyHistory history;
    private final BankChanges bankChanges;
    private final PartyTies ties;
    private final Audit audit;
    private final Clock clock;
    private final ApplicationEventPublisher events;

    PartyMerges(
            JdbcClient jdbc,
            PartyRepository repository,
            Parties parties,
            PartyHistory history,
            BankChanges bankChanges,
            PartyTies ties,
            Audit audit,
            Clock clock,
            ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.repository = repository;
        this.parties = parties;
        this.history = history;
        this.bankChanges = bankChanges;
        this.ties = ties;
        this.audit = audit;
        this.clock = clock;
        this.events = events;
    }

    /** The duplicate's code and the kept party's. With no kept party, the duplicate's merge is taken back. */
    public record Terms(String duplicate, @Nullable String kept) {

        public static Terms read(Fields fields) {
            return new Terms(fields.code("duplicate"), fields.code("kept"));
        }
    }

    /** Two parties have just become one. */
    public record Merged(Party duplicate, Party kept) {}

    /** They are two again. */
    public record Parted(Party duplicate, Party kept) {}

    /** A merge as it is stored, with the kept party as it was before, in JSON. */
    public record Stored(String keptCode, String keptBefore, long lastPayment) {}

    @Override
    public String kind() {
        return "PARTY_MERGE";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Party make(String fund, Terms terms, Review review) {
        String kept = terms.kept();
        ties.hold(List.of(
                terms.duplicate(),
                kept != null ? kept : parties.keptCodes().getOrDefault(terms.duplicate(), terms.duplicate())));
        Party duplicate = own(terms.duplicate(), "duplicate").toParty();
        return kept == null ? part(duplicate, review) : merge(duplicate, own(kept, "kept"), review);
    }

    /** The kept party takes the details that only the duplicate has. */
    private Party merge(Party duplicate, PartyEntity entity, Review review) {
        Party before = entity.toParty();
        Refusal.ifAny(faults(duplicate, before));
        boolean inUse = ties.isInUse(duplicate) || ties.isInUse(before);
        Changes taken = rewrite(entity, PartyDraft.of(before).over(duplicate));
        Party kept = entity.toParty();
        jdbc.sql(
                        "insert into party_merge (party_id, code, kept_id, kept_code, kept_before, merged_on, last_payment) values (?, ?, ?, ?, ?, ?, ?)")
                .params(
                        duplicate.id(),
                        duplicate.code(),
                        kept.id(),
                        kept.code(),
                        StoredJson.write(before),
                        LocalDate.now(clock),
                        ties.lastPayment())
                .update();
        Text title = Text.of("merge.title", duplicate.name(), duplicate.code(), kept.name(), kept.code());
        review.about(title, "/parties/" + kept.id());
        review.shows(card("merge.duplicate", duplicate));
        review.shows(card("merge.kept", before));
        if (!taken.isEmpty()) {
            review.shows(Text.of("merge.takes", taken.text()));
        }
        if (!isSurelyOne(duplicate, before)) {
            review.shows(Text.of("merge.nothingShared"));
        }
        boolean redirects = !isSameBank(duplicate, before);
        if (redirects) {
            review.shows(Text.of("merge.redirects", bank(kept)));
        }
        if (inUse || redirects) {
            review.needsSecondPerson(Text.of(inUse ? "merge.whyInUse" : "merge.whyAccount"));
        }
        audit.record(Action.PARTIES_MERGED, null, duplicate.code(), title);
        events.publishEvent(new Merged(duplicate, kept));
        return kept;
    }

    /** The kept party gives back the details that it took and has not changed since. */
    private Party part(Party duplicate, Review review) {
        Stored merge = jdbc.sql("delete from party_merge where party_id = ? returning *")
                .param(duplicate.id())
                .query(Records.of(Stored.class))
                .optional()
                .orElseThrow(() -> Refusal.conflict("NOT_MERGED", Reason.of("merge.none", duplicate.code())));
        PartyEntity entity = own(merge.keptCode(), "kept");
        Party now = entity.toParty();
        Party was = StoredJson.read(merge.keptBefore(), Party.class);
        boolean bankTaken = was.bankAccount() == null && isSameBank(now, duplicate);
        Changes returned = rewrite(
                entity,
                new PartyDraft(
                        now.code(),
                        now.kind(),
                        now.name(),
                        untaken(Party::inn, was, now, duplicate),
                        untaken(Party::kpp, was, now, duplicate),
                        untaken(Party::ogrn, was, now, duplicate),
                        now.insurer(),
                        bankTaken ? null : now.bankAccount(),
                        bankTaken ? null : now.bic(),
                        untaken(Party::address, was, now, duplicate),
                        untaken(Party::identity, was, now, duplicate),
                        now.nonResident(),
                        null));
        Party kept = entity.toParty();
        Text title = Text.of("merge.partTitle", duplicate.name(), duplicate.code(), kept.name(), kept.code());
        review.about(title, "/parties/" + kept.id());
        review.shows(card("merge.duplicate", duplicate));
        review.shows(card("merge.kept", kept));
        if (!returned.isEmpty()) {
            review.shows(Text.of("merge.givesBack", returned.text()));
        }
        ties.paymentsAfter(kept, merge.lastPayment()).forEach(payment -> review.shows(Text.of("merge.stays", payment)));
        boolean inUse = ties.isInUse(duplicate) || ties.isInUse(kept);
        if (inUse || !isSameBank(duplicate, kept)) {
            review.needsSecondPerson(Text.of(inUse ? "merge.whyInUse" : "merge.whyAccount"));
        }
        audit.record(Action.TAKEN_BACK, null, duplicate.code(), title);
        events.publishEvent(new Parted(duplicate, kept));
        if (bankTaken && now.bankAccount() != null) {
            events.publishEvent(new BankChanges.Settled(List.of(kept), true));
        }
        return duplicate;
    }

    private List<Reason> faults(Party duplicate, Party kept) {
        if (duplicate.id() == kept.id()) {
            return List.of(Reason.of("merge.same").in("duplicate"));
        }
        List<Reason> faults = new ArrayList<>();
        Map<String, String> merged = parties.keptCodes();
        Map.of("duplicate", duplicate, "kept", kept).forEach((field, party) -> {
            String into = merged.get(party.code());
            BankChanges.Shown shown = bankChanges.with(party);
            if (into != null) {
                faults.add(Reason.of("merge.already", party.code(), into).in(field));
            } else if (shown.bankChange() != null || shown.nameChange() != null) {
                faults.add(Reason.of("merge.changeWaits", party.name()).in(field));
            }
        });
        Changes differences = new Changes()
                .of("kind", duplicate.kind(), kept.kind())
                .of("non_resident", duplicate.nonResident(), kept.nonResident())
                .of("inn", PartyDraft.or(duplicate.inn(), kept.inn()), PartyDraft.or(kept.inn(), duplicate.inn()));
        if (!differences.isEmpty()) {
            faults.add(Reason.of("merge.differ", differences.text()).in("duplicate"));
        } else if (merged.containsValue(duplicate.code())) {
            faults.add(Reason.of("merge.keepsOthers", duplicate.name()).in("duplicate"));
        } else if (ties.isCounterparty(duplicate)) {
            faults.add(Reason.of("merge.counterparty", duplicate.name()).in("duplicate"));
        }
        return faults;
    }

    private Changes rewrite(PartyEntity entity, PartyDraft draft) {
        Party before = entity.toParty();
        entity.revise(draft);
        entity.rebank(draft.bankAccount(), draft.bic());
        Party after = entity.toParty();
        Changes changes = new Changes()
                .of("inn", before.inn(), after.inn())
                .of("kpp", before.kpp(), after.kpp())
                .of("ogrn", before.ogrn(), after.ogrn())
                .of("address", before.address(), after.address())
                .of("identity", document(before), document(after))
                .of("bank_account", bank(before), bank(after));
        if (!changes.isEmpty()) {
            history.note(before, changes, null);
            parties.announce(List.of(new Parties.Revision(before, after, null)));
        }
        return changes;
    }

    private static <T> @Nullable T untaken(Function<Party, @Nullable T> detail, Party was, Party now, Party duplicate) {
        return detail.apply(was) == null && Objects.equals(detail.apply(now), detail.apply(duplicate))
                ? null
                : detail.apply(now);
    }

    /** A party's own record, whether or not it is merged. */
    private PartyEntity own(String code, String field) {
        return repository.findByCode(code).orElseThrow(() -> Refusal.invalid(Parties.unknown(code, field)));
    }

    private Text card(String key, Party party) {
        List<Text> accounts = ties.accounts(party);
        return Text.of(
                key,
                Text.of(
                        "merge.card",
                        party.name(),
                        party.code(),
                        Objects.requireNonNullElse(party.inn(), "—"),
                        document(party),
                        bank(party),
                        accounts.isEmpty() ? "—" : accounts));
    }

    private static boolean isSurelyOne(Party one, Party other) {
        IdentityDocument first = one.identity();
        IdentityDocument second = other.identity();
        return (one.inn() != null && one.inn().equals(other.inn()))
                || (first != null
                        && second != null
                        && Spelling.fold(first.idNumber()).equals(Spelling.fold(second.idNumber())));
    }

    private static boolean isSameBank(Party one, Party other) {
        return bank(one).equals(bank(other));
    }

    private static String bank(Party party) {
        return party.bankAccount() == null ? "—" : party.bankAccount() + " / " + party.bic();
    }

    private static Text document(Party party) {
        IdentityDocument identity = party.identity();
        return identity == null ? Text.from("—") : identity.text();
    }
}
