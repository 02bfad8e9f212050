package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** The one list of money owed to a fund. A claim is stated by its whole amount, and only the difference is booked. */
@Service
@Transactional
public class Receivables {

    static final String WRITTEN_OFF = "claim.writtenOff";
    private static final String MOVED = "claim.moved";

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final ProductionCalendar calendar;
    private final ApplicationEventPublisher events;

    Receivables(JdbcClient jdbc, Ledger ledger, ProductionCalendar calendar, ApplicationEventPublisher events) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.calendar = calendar;
        this.events = events;
    }

    /**
     * A claim with the other side of its posting.
     *
     * @param source a capital account; or an asset that the claim takes the place of, in the same currency
     */
    public record Stated(Claim claim, LedgerAccount source, String sourceSubject) {}

    /** Published once a claim is lowered below what was paid on it. */
    record Overpaid(Fund fund) {}

    /** Brings the books to these claims. The caller holds the fund's lock. */
    public void state(Fund fund, List<Stated> claims) {
        if (claims.isEmpty()) {
            return;
        }
        Map<String, Receivable> stored =
                named(
                                fund,
                                claims.stream()
                                        .map(stated -> stated.claim().reference())
                                        .toList())
                        .stream()
                        .collect(Collectors.toMap(item -> item.claim().reference(), item -> item));
        Legs legs = ledger.legs(fund);
        WorkingDays days = calendar.days();
        List<Posting> postings = new ArrayList<>();
        List<Claim> changed = new ArrayList<>();
        for (Stated stated : claims) {
            Claim claim = stated.claim();
            Optional<Receivable> known = Optional.ofNullable(stored.get(claim.reference()));
            Claim before = known.map(Receivable::claim).orElse(null);
            if (before == null ? claim.amount().signum() != 0 : !isSame(before, claim)) {
                changed.add(claim);
                if (before != null && !before.arisenOn().equals(claim.arisenOn())) {
                    postings.addAll(move(fund, stated, before, legs, days));
                }
                List<Leg> moves = new ArrayList<>(legsOf(stated, claim, legs));
                Stream.ofNullable(before)
                        .flatMap(old -> legsOf(stated, old, legs).stream())
                        .map(Leg::negate)
                        .forEach(moves::add);
                if (known.filter(item ->
                                item.writtenOff().signum() > 0 && !item.paid().isLessThan(claim.amount()))
                        .isPresent()) {
                    moves.addAll(reinstate(
                            known.orElseThrow(),
                            legs,
                            known.orElseThrow().claim().arisenOn()));
                } else if (known.filter(Receivable::closed).isPresent()) {
                    // Its money is all in, so a new amount only moves the gain or loss that closing it left.
                    moves.replaceAll(leg -> leg.account() == LedgerAccount.RECEIVABLES
                            ? Leg.debit(LedgerAccount.OTHER_INCOME, leg.amount())
                            : leg);
                }
                postings.add(Posting.of(
                        fund,
                        days,
                        claim.arisenOn(),
                        before == null
                                ? claim.working().subject()
                                : Text.of("claim.corrected", claim.working().subject()),
                        Balances.of(moves.stream()).all().toArray(Leg[]::new)));
            }
        }
        ledger.post(fund, postings);
        record(fund, changed);
        if (changed.stream()
                .anyMatch(claim -> Optional.ofNullable(stored.get(claim.reference()))
                        .filter(old -> claim.amount().isLessThan(old.paid()))
                        .isPresent())) {
            events.publishEvent(new Overpaid(fund));
        }
    }

    private static boolean isSame(Claim before, Claim claim) {
        return before.amount().equals(claim.amount())
                && before.debtor().equals(claim.debtor())
                && before.currency().equals(claim.currency())
                && before.arisenOn().equals(claim.arisenOn())
                && before.dueOn().equals(claim.dueOn());
    }

    /** Whether a posting is one of the two that carry a claim to its corrected date. */
    public static boolean isMove(Text memo) {
        return memo.value().equals(MOVED);
    }

    /**
     * Takes a claim off its old date and puts it on the new one. The two postings cancel out in today's balances, and correct the days
     * between in hindsight.
     */
    private static List<Posting> move(Fund fund, Stated stated, Claim before, Legs legs, WorkingDays days) {
        Claim claim = stated.claim();
        Text memo = Text.of(MOVED, claim.working().subject(), before.arisenOn());
        List<Leg> booked = legsOf(stated, before, legs);
        return List.of(
                Posting.of(
                        fund,
                        days,
                        before.arisenOn(),
                        memo,
                        booked.stream().map(Leg::negate).toArray(Leg[]::new)),
                Posting.of(fund, days, claim.arisenOn(), memo, booked.toArray(Leg[]::new)));
    }

    /** Takes back a claim's write-off, and returns the legs to post for that, at the rate of this day. */
    List<Leg> reinstate(Receivable receivable, Legs legs, LocalDate day) {
        jdbc.sql("update receivable set settled = settled - written_off, written_off = 0, closed = false where id = ?")
                .param(receivable.id())
                .update();
        Claim claim = receivable.claim();
        Leg owed = legs.of(
                LedgerAccount.RECEIVABLES,
                claim.reference(),
                claim.currency(),
                receivable.writtenOff().amount(),
                day);
        return List.of(owed, Leg.credit(LedgerAccount.OTHER_INCOME, owed.amount()));
    }

    /** Stores claims whose postings are made elsewhere. */
    public void record(Fund fund, List<Claim> claims) {
        Records.insert("receivable", Claim.class, claims)
                .column("fund_id", "bigint", claim -> fund.id())
                .run(
                        jdbc,
                        Records.replacing("fund_id, reference", Claim.class)
                                + ", settled = case when receivable.closed then excluded.amount else receivable.settled end"
                                + ", written_off = greatest(0, receivable.written_off + case when receivable.closed and receivable.written_off > 0 then excluded.amount - receivable.amount else 0 end)");
    }

    /** Those not yet settled, the earliest due first. */
    public List<Receivable> open(Fund fund) {
        return where("fund_id = ? and settled <> amount order by due_on, id", fund.id());
    }

    public List<Receivable> named(Fund fund, Collection<String> references) {
        return where("fund_id = ? and reference = any(?::text[])", fund.id(), Sql.array(references));
    }

    /** The claims whose references start with any of these words. */
    public List<Receivable> startingWith(Fund fund, Collection<String> prefixes) {
        return where("fund_id = ? and reference ^@ any(?::text[])", fund.id(), Sql.array(prefixes));
    }

    public List<Receivable> after(Fund fund, long id) {
        return where("fund_id = ? and id > ? order by id limit " + Page.FETCH.max(), fund.id(), id);
    }

    public Receivable get(Fund fund, long id) {
        return where("fund_id = ? and id = ?", fund.id(), id).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("claim.unknown", id));
    }

    /** Settles a part with something other than money. The caller makes the posting. */
    public void setOff(Receivable receivable, Money part) {
        settle(receivable, part, false);
    }

    /** Settles parts of many claims, by their ids. The caller makes the postings. */
    public void setOff(Map<Long, Money> parts) {
        settle(parts, Set.of());
    }

    /** The closed ones are those on which nothing more will come. */
    void settle(Map<Long, Money> parts, Set<Long> closed) {
        if (!parts.isEmpty()) {
            jdbc.sql("""
                    update receivable r set settled = settled + part.amount, closed = r.id = any(?::bigint[])
                    from unnest(?::bigint[], ?::numeric[]) as part (id, amount) where r.id = part.id""")
                    .param(Sql.array(closed))
                    .param(Sql.array(parts.keySet()))
                    .param(Sql.array(parts.values().stream().map(Money::amount).toList()))
                    .update();
        }
    }

    void settle(Receivable receivable, Money part, boolean closes) {
        settle(Map.of(receivable.id(), part), closes ? Set.of(receivable.id()) : Set.of());
    }

    void writeOff(Receivable receivable) {
        jdbc.sql(
                        "update receivable set written_off = written_off + amount - settled, settled = amount, closed = true where id = ?")
                .param(receivable.id())
                .update();
    }

    private List<Receivable> where(String condition, Object... parameters) {
        return jdbc.sql("select * from receivable where " + condition)
                .params(parameters)
                .query(Records.of(Receivable.class))
                .list();
    }

    private static List<Leg> legsOf(Stated stated, Claim claim, Legs legs) {
        Leg owed = legs.of(
                LedgerAccount.RECEIVABLES,
                claim.reference(),
                claim.currency(),
                claim.amount().amount(),
                claim.arisenOn());
        return List.of(
                owed,
                stated.source().isInNav()
                        ? new Leg(stated.source(), stated.sourceSubject(), owed.unit(), owed.quantity(), owed.amount())
                                .negate()
                        : Leg.credit(stated.source(), stated.sourceSubject(), owed.amount()));
    }
}
