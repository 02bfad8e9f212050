package ru.pifos.tax;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.Rulebook;

/** Works out the tax to keep back from payments to persons. A payment belongs to the year in which it is accrued. */
@Service
@Transactional
public class IncomeTax {

    /** Locks a row that is there, and does not write it again. */
    private static final String LOCK = "on conflict (party_id) do update set party_id = excluded.party_id where false";

    private final JdbcClient jdbc;
    private final TaxRegister register;

    IncomeTax(JdbcClient jdbc, TaxRegister register) {
        this.jdbc = jdbc;
        this.register = register;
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

    /** A payment as it is recorded. */
    public record Event(
            long partyId, LocalDate date, String reference, Text memo, Gain gain, Money withheld, Working working) {}

    /** Records the payments, and returns each one's tax in order. The caller holds the fund's lock. */
    public List<Money> withhold(Fund fund, List<Taxable> payments) {
        // A person's year spans the funds, so two funds that pay the same person take turns.
        BulkInsert.into(
                        "taxpayer",
                        payments.stream()
                                .map(payment -> payment.person().id())
                                .collect(Collectors.toCollection(TreeSet::new)))
                .column("party_id", "bigint", id -> id)
                .run(jdbc, LOCK);
        List<Money> taxes = new ArrayList<>();
        Slices.<Taxable>forEach(payments::forEach, slice -> {
            List<Event> events = calculate(fund, slice);
            Records.insert("tax_event", Event.class, events)
                    .column("fund_id", "bigint", event -> fund.id())
                    .run(jdbc);
            events.forEach(event -> taxes.add(event.withheld()));
        });
        return taxes;
    }

    /** Before all of a fund's holders are paid a slice at a time: takes their locks in the one order that cannot deadlock. */
    public void holdAll(Fund fund) {
        jdbc.sql(
                        "insert into taxpayer select distinct p.id from unit_account a join party p on p.id = a.party_id where a.fund_id = ? and a.units > 0 and p.kind = 'PERSON' order by 1 "
                                + LOCK)
                .param(fund.id())
                .update();
    }

    /** What would be withheld. It writes nothing. */
    public Event estimate(Fund fund, Taxable payment) {
        return calculate(fund, List.of(payment)).get(0);
    }

    /** Takes back income that was recorded and then corrected. */
    public void reverse(Fund fund, String reference, Text memo) {
        jdbc.sql("""
                insert into tax_event (party_id, fund_id, date, reference, memo, pool, proceeds, result, long_result, long_proceeds, weighted_proceeds, withheld)
                select party_id, fund_id, date, reference, ?, pool, -sum(proceeds), -sum(result), 0, 0, 0, -sum(withheld) from tax_event
                where fund_id = ? and reference = ? group by party_id, fund_id, date, reference, pool having sum(proceeds) <> 0""")
                .params(StoredJson.write(Text.of("ledger.reversalMemo", memo)), fund.id(), reference)
                .update();
    }

    private List<Event> calculate(Fund fund, List<Taxable> payments) {
        Map<Integer, Map<Long, TaxYear>> years = new HashMap<>();
        List<Event> events = new ArrayList<>();
        for (Taxable payment : payments) {
            Map<Long, TaxYear> persons = years.computeIfAbsent(
                    payment.date().getYear(),
                    year -> register.years(
                            payments.stream().map(Taxable::person).toList(), year));
            TaxYear before = Objects.requireNonNull(persons.get(payment.person().id()));
            Event event = calculate(fund.rulesFrom(payment.date()), payment, before);
            persons.put(payment.person().id(), before.plus(event.gain(), event.withheld()));
            events.add(event);
        }
        return events;
    }

    private static Event calculate(Rulebook rules, Taxable payment, TaxYear before) {
        Pool pool = Pool.of(rules);
        Working.Builder working = rules.working(Text.of("tax.subject", payment.memo()), "tax.formula");
        payment.lots()
                .forEach(lot -> working.step(
                        Text.of("tax.lot", lot.acquiredOn(), lot.units()),
                        lot.proceeds().minus(lot.cost()),
                        Text.of(
                                "tax.lotFigures",
                                lot.proceeds(),
                                lot.cost(),
                                ChronoUnit.YEARS.between(lot.acquiredOn(), payment.date()))));
        Gain gain = payment.lots().stream()
                .map(lot -> Gain.of(pool, lot, payment.date()))
                .reduce(Gain::plus)
                .orElseGet(() -> Gain.income(before.rates().incomeNets() ? pool : Pool.INCOME, payment.amount()));
        TaxYear after = before.plus(gain, Money.ZERO);
        after.addTo(working.step("tax.result", gain.result())).step("tax.withheldBefore", before.withheld());
        // Something is always left to pay, since it is the payment that shows the tax to be withheld.
        Money most = new Money(payment.amount()
                .amount()
                .setScale(0, RoundingMode.CEILING)
                .subtract(BigDecimal.ONE)
                .max(BigDecimal.ZERO));
        Money tax = Objects.requireNonNullElse(payment.fixed(), Collections.min(List.of(after.unpaid(), most)));
        if (payment.fixed() != null) {
            working.step("tax.withheld", tax, Text.of("tax.byStaff"));
        }
        if (after.refundDue().signum() > 0) {
            working.step("column.refund_due", after.refundDue());
        }
        return new Event(
                payment.person().id(),
                payment.date(),
                payment.reference(),
                payment.memo(),
                gain,
                tax,
                working.gives(tax));
    }
}
