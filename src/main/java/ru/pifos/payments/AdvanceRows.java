package ru.pifos.payments;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** Stores advances and what they were spent on, and posts each change. The caller holds the fund's lock. */
@Component
class AdvanceRows {
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    AdvanceRows(JdbcClient jdbc, Ledger ledger, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    public enum Purpose {
        CLAIM,
        /** Rent that had been written off. */
        RECOVERY,
        REFUND,
        /** A refund that Pifos queued by itself when the tenant left. */
        FINAL_REFUND
    }

    /** A part of an advance that went to a claim, to a refund in the queue, or back by a statement's line. */
    public record Use(
            long id,
            long advanceId,
            LocalDate date,
            Money amount,
            Purpose purpose,
            @Nullable Long receivableId,
            @Nullable Long paymentId,
            @Nullable Long lineId) {}

    List<Advance> where(String condition, Object... parameters) {
        return jdbc.sql("select * from advance where " + condition)
                .params(parameters)
                .query(Records.of(Advance.class))
                .list();
    }

    Advance get(long id) {
        return where("id = ?", id).get(0);
    }

    /** The latest first. */
    List<Use> uses(String column, long id) {
        return jdbc.sql("select * from advance_use where " + column + " = ? order by id desc")
                .param(id)
                .query(Records.of(Use.class))
                .list();
    }

    /** Stores a new advance, whose own id is not read, as having come from a line or from a claim. */
    Advance add(Fund fund, Advance fresh, @Nullable Long line, @Nullable Long receivable) {
        return get(jdbc.sql("""
                insert into advance (fund_id, party, kind, reference, ground, date, currency, amount, vat_share, line_id, receivable_id)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) returning id""")
                .params(
                        fund.id(),
                        fresh.party(),
                        fresh.kind().name(),
                        fresh.reference(),
                        StoredJson.write(fresh.ground()),
                        fresh.date(),
                        fresh.currency(),
                        fresh.amount().amount(),
                        fresh.vatShare())
                .param(line)
                .param(receivable)
                .query(Long.class)
                .single());
    }

    void spend(List<Use> uses) {
        BulkInsert.into("advance_use", uses)
                .column("advance_id", "bigint", Use::advanceId)
                .column("date", "date", Use::date)
                .column("amount", "numeric", Use::amount)
                .column("purpose", "text", Use::purpose)
                .column("receivable_id", "bigint", Use::receivableId)
                .column("payment_id", "bigint", Use::paymentId)
                .column("line_id", "bigint", Use::lineId)
                .run(jdbc);
        changeSpent(uses.stream().collect(Collectors.toMap(Use::advanceId, Use::amount, Money::plus)));
    }

    void unspend(Use use) {
        jdbc.sql("delete from advance_use where id = ?").param(use.id()).update();
        changeSpent(Map.of(use.advanceId(), use.amount().negate()));
    }

    /** Marks the advances of a refund as not to be refunded unless staff ask. */
    void keep(long payment) {
        jdbc.sql("update advance set kept = true where id in (select advance_id from advance_use where payment_id = ?)")
                .param(payment)
                .update();
    }

    /** Leaves one that never was with no amount. Its row stays for the income of the quarters that counted it. */
    void empty(Advance advance) {
        jdbc.sql("update advance set amount = 0, line_id = null where id = ?")
                .param(advance.id())
                .update();
    }

    /** Counts an advance of rent, or with a negative amount its return, as cash of the day for the holders' income. */
    void countRent(Fund fund, Advance advance, Money amount, LocalDate day, @Nullable Long line) {
        if (advance.kind() == Claim.Kind.RENT) {
            jdbc.sql("insert into settled_part (fund_id, date, advance_id, amount, line_id) values (?, ?, ?, ?, ?)")
                    .params(fund.id(), bookingDay(fund, day), advance.id(), amount.amount())
                    .param(line)
                    .update();
        }
    }

    /**
     * Posts the spending of a part against a claim's or a payment's account, or against income. It is never a late fact of an approved
     * day: only a recovery changes the NAV, and that is a gain of the open day, as the write-off was a loss of it.
     */
    void post(Fund fund, Advance advance, Money part, LocalDate day, Text memo, LedgerAccount account, String subject) {
        ledger.post(fund, List.of(posting(fund, advance, part, day, memo, account, subject)));
    }

    Posting posting(
            Fund fund, Advance advance, Money part, LocalDate day, Text memo, LedgerAccount account, String subject) {
        Legs legs = ledger.legs(fund);
        return Posting.on(
                bookingDay(fund, day),
                memo,
                Stream.concat(
                                advance.spending(part, legs, day),
                                Stream.of(legs.of(
                                        account,
                                        subject,
                                        advance.currency(),
                                        part.negate().amount(),
                                        day)))
                        .toArray(Leg[]::new));
    }

    private LocalDate bookingDay(Fund fund, LocalDate day) {
        return fund.bookingDay(day, calendar.days());
    }

    private void changeSpent(Map<Long, Money> more) {
        if (!more.isEmpty()) {
            jdbc.sql(
                            "update advance a set spent = spent + more.amount from unnest(?::bigint[], ?::numeric[]) as more (id, amount) where a.id = more.id")
                    .param(Sql.array(more.keySet()))
                    .param(Sql.array(more.values().stream().map(Money::amount).toList()))
                    .update();
        }
    }
}
