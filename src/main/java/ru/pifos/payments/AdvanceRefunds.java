package ru.pifos.payments;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** Lets staff send an advance back to its payer, and change their mind until the payment is submitted. */
@Service
@Transactional
@PreAuthorize(Permit.OPERATOR)
public class AdvanceRefunds {
    private final Funds funds;
    private final Advances advances;
    private final Bookings bookings;
    private final Audit audit;
    private final Clock clock;

    AdvanceRefunds(Funds funds, Advances advances, Bookings bookings, Audit audit, Clock clock) {
        this.funds = funds;
        this.advances = advances;
        this.bookings = bookings;
        this.audit = audit;
        this.clock = clock;
    }

    public Advance refund(String code, long id) {
        Fund fund = today(code);
        Advance advance = advances.get(fund, id);
        if (advance.outstanding().signum() == 0) {
            throw Refusal.conflict("ALREADY_PAID", Reason.of("advance.nothingLeft"));
        }
        if (!advance.currency().equals(Money.ROUBLE)) {
            throw Refusal.invalid(Reason.of("advance.notRoubles"));
        }
        advances.refund(fund, List.of(advance), advance.reference(), fund.openDay(), AdvanceRows.Purpose.REFUND);
        return recorded(fund, advance, Text.of("advance.refundAudit", advance.party(), advance.outstanding()));
    }

    /** The money is the party's advance again, and settles whatever it has come to owe. A former tenant's stays until staff refund it. */
    public Advance cancel(String code, long id) {
        Fund fund = today(code);
        Advance advance = advances.get(fund, id);
        advances.keepIfLeft(fund, advance);
        if (!advances.cancelRefund(fund, advance, fund.openDay())) {
            throw Refusal.conflict("NO_REFUND", Reason.of("advance.noRefund"));
        }
        advances.apply(fund);
        return recorded(fund, advance, Text.of("advance.putBackMemo", advance.ground()));
    }

    private Fund today(String code) {
        return bookings.soFar(funds.lock(code), LocalDate.now(clock));
    }

    private Advance recorded(Fund fund, Advance advance, Text what) {
        funds.noteFacts(fund, List.of(fund.openDay()));
        audit.record(Action.PAYMENT_CHANGED, fund.code(), advance.reference(), what);
        return advances.get(fund, advance.id());
    }
}
