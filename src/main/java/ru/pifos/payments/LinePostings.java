package ru.pifos.payments;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.BulkInsert;

/** Posts the cash of statement lines, and keeps what each line made and paid for. */
@Component
class LinePostings {
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final BookedMovements movements;
    private final ProductionCalendar calendar;

    LinePostings(JdbcClient jdbc, Ledger ledger, BookedMovements movements, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.movements = movements;
        this.calendar = calendar;
    }

    /** The roubles of a line that went to one payment or one claim, and what came off that claim in its own currency. */
    record Settled(
            BankDocument line,
            @Nullable Long payment,
            @Nullable Long receivable,
            Money amount,
            @Nullable Money cleared) {}

    /** Keeps which payment or claim the roubles were for, and the day on which they were booked. */
    void note(Fund fund, List<Settled> parts) {
        WorkingDays days = calendar.days();
        BulkInsert.into("settled_part", parts)
                .column("fund_id", "bigint", part -> fund.id())
                .column("date", "date", part -> fund.bookingDay(part.line().date(), days))
                .column("payment_id", "bigint", Settled::payment)
                .column("receivable_id", "bigint", Settled::receivable)
                .column("amount", "numeric", Settled::amount)
                .column("line_id", "bigint", part -> part.line().line())
                .column("cleared", "numeric", Settled::cleared)
                .run(jdbc);
    }

    void post(Fund fund, BankDocument line, Money cash, Text memo, Leg... others) {
        movements.mark(
                ledger.post(fund, List.of(posting(fund, calendar.days(), line, cash, memo, others))), line, true);
    }

    /** Posts what lines have made. */
    void post(Fund fund, List<Map.Entry<BankDocument, Posting>> postings) {
        Iterator<Long> ids = ledger.post(
                        fund, postings.stream().map(Map.Entry::getValue).toList())
                .iterator();
        movements.mark(
                postings.stream()
                        .map(each -> Map.entry(ids.next(), each.getKey()))
                        .toList(),
                true);
    }

    Posting posting(Fund fund, WorkingDays days, BankDocument line, Money cash, Text memo, Leg... others) {
        return Posting.of(
                fund,
                days,
                line.date(),
                memo,
                Stream.concat(
                                Stream.of(ledger.legs(fund)
                                        .cash(fund.account(line.account()).orElseThrow(), cash.amount(), line.date())),
                                Stream.of(others))
                        .toArray(Leg[]::new));
    }
}
