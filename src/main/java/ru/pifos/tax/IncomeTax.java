package ru.pifos.tax;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Works out the tax to keep back from payments to persons. A payment is first counted in the year of its date, and {@link Reassessments} moves it if it is paid in another. */
@Service
@Transactional
public class IncomeTax {

    /** Locks a row that is there, and does not write it again. */
    private static final String LOCK = "on conflict (party_id) do update set party_id = excluded.party_id where false";

    private final JdbcClient jdbc;
    private final TaxYears years;

    IncomeTax(JdbcClient jdbc, TaxYears years) {
        this.jdbc = jdbc;
        this.years = years;
    }

    /**
     * A payment to a person.
     *
     * @param reference tells it from the fund's other payments
     * @param lots what was redeemed; none for income
     * @param fixed the tax as staff gave it, in place of the calculation
     */
    public record Taxable(
            Party person,
            LocalDate date,
            String reference,
            Text memo,
            Money amount,
            List<Gain.Sold> lots,
            @Nullable Money fixed) {}

    /** A payment as it is recorded. A reversal has no working. */
    public record Event(
            long partyId,
            LocalDate date,
            String reference,
            Text memo,
            Gain gain,
            Money withheld,
            @Nullable Working working) {}

    /** Records the payments, and returns each one's tax in order. The caller holds the fund's lock. */
    public List<Money> withhold(Fund fund, List<Taxable> payments) {
        hold(payments.stream().map(payment -> payment.person().id()).toList());
        List<Money> taxes = new ArrayList<>();
        Slices.<Taxable>forEach(
                payments::forEach,
                slice -> taxes.addAll(recordHeld(
                        fund, slice.stream().map(each -> assess(fund, each)).toList())));
        return taxes;
    }

    /** The same for payments whose results are known. */
    List<Money> record(Fund fund, List<Assessment> payments) {
        hold(payments.stream().map(payment -> payment.person().id()).toList());
        List<Money> taxes = new ArrayList<>();
        Slices.<Assessment>forEach(payments::forEach, slice -> taxes.addAll(recordHeld(fund, slice)));
        return taxes;
    }

    /** A person's year spans the funds, so two funds that pay the same person take turns. */
    void hold(Collection<Long> persons) {
        BulkInsert.into("taxpayer", new TreeSet<>(persons))
                .column("party_id", "bigint", id -> id)
                .run(jdbc, LOCK);
    }

    /** Takes the locks of all the persons in these payments at once. */
    void holdThosePaid(Fund fund, List<String> references) {
        jdbc.sql(
                        "insert into taxpayer select distinct party_id from tax_event where fund_id = ? and reference = any(?::text[]) order by 1 "
                                + LOCK)
                .param(fund.id())
                .param(Sql.array(references))
                .update();
    }

    /** Before all of a fund's holders are paid a slice at a time: takes their locks in the one order that cannot deadlock. */
    public void holdAll(Fund fund) {
        jdbc.sql(
                        "insert into taxpayer select distinct p.id from unit_account a join party p on p.id = a.party_id where a.fund_id = ? and a.units > 0 and p.kind = 'PERSON' order by 1 "
                                + LOCK)
                .param(fund.id())
                .update();
    }

    /** The working of what would be withheld. It writes nothing. */
    public Working estimate(Fund fund, Taxable payment) {
        return Objects.requireNonNull(
                calculate(fund, List.of(assess(fund, payment))).get(0).working());
    }

    /** Takes corrected payments out of their persons' years. One that was made and came back stays while a refund may rest on it. */
    public void reverse(Fund fund, List<String> references) {
        holdThosePaid(fund, references);
        Refusal.ifAny(jdbc.sql("""
                select distinct r.number, r.party, r.year
                from tax_event t join tax_refund r on r.year = extract(year from t.date)
                join party p on p.code = r.party and kept_party(p.id) = kept_party(t.party_id)
                where t.fund_id = ? and t.reference = any(?::text[]) and r.amount > 0 and\s""" + TaxYears.MADE + " order by r.number")
                .param(fund.id())
                .param(Sql.array(references))
                .query((row, number) -> Reason.of(
                        "taxRefund.restsOn", row.getString("number"), row.getString("party"), row.getInt("year")))
                .list());
        takeOut(fund, references);
    }

    /** Writes the opposite of what stands under these references. */
    void takeOut(Fund fund, List<String> references) {
        holdThosePaid(fund, references);
        write(
                fund,
                standing(fund, references).stream()
                        .map(event -> new Event(
                                event.partyId(),
                                event.date(),
                                event.reference(),
                                Text.of("ledger.reversalMemo", event.memo()),
                                event.gain().negate(),
                                event.withheld().negate(),
                                null))
                        .toList());
    }

    /** What stands of these payments after any reversals, for each person. */
    List<Event> standing(Fund fund, List<String> references) {
        return jdbc.sql("""
                select party_id, date, reference, (array_agg(memo order by id desc))[1] as memo, null as working, pool, sum(proceeds) as proceeds,
                       sum(result) as result, sum(long_result) as long_result, sum(long_proceeds) as long_proceeds,
                       sum(weighted_proceeds) as weighted_proceeds, sum(withheld) as withheld
                from tax_event where fund_id = ? and reference = any(?::text[]) group by party_id, date, reference, pool
                having sum(proceeds) <> 0 or sum(withheld) <> 0 order by max(id)""")
                .param(fund.id())
                .param(Sql.array(references))
                .query(Records.of(Event.class))
                .list();
    }

    void write(Fund fund, List<Event> events) {
        Records.insert("tax_event", Event.class, events)
                .column("fund_id", "bigint", event -> fund.id())
                .run(jdbc);
    }

    private List<Money> recordHeld(Fund fund, List<Assessment> slice) {
        List<Event> events = calculate(fund, slice);
        write(fund, events);
        return events.stream().map(Event::withheld).toList();
    }

    private static Assessment assess(Fund fund, Taxable payment) {
        return Assessment.of(fund.rulesFrom(payment.date()), payment);
    }

    private List<Event> calculate(Fund fund, List<Assessment> payments) {
        Map<Integer, Map<Long, TaxYear>> byYear = new HashMap<>();
        List<Event> events = new ArrayList<>();
        for (Assessment payment : payments) {
            Map<Long, TaxYear> persons = byYear.computeIfAbsent(
                    payment.date().getYear(),
                    year -> years.of(payments.stream().map(Assessment::person).toList(), year));
            TaxYear before = Objects.requireNonNull(persons.get(payment.person().id()));
            Event event = payment.after(before, fund.rulesFrom(payment.date()));
            persons.put(payment.person().id(), before.plus(event.gain(), event.withheld()));
            events.add(event);
        }
        return events;
    }
}
