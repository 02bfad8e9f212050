package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.Payments;
import ru.pifos.register.EntryKind;
import ru.pifos.register.Register;

/** An application's life as dated events, from its acceptance to its last payment. */
@Service
@Transactional
public class Timelines {

    private final Receipts receipts;
    private final Register register;
    private final Payments payments;
    private final ProductionCalendar calendar;

    Timelines(Receipts receipts, Register register, Payments payments, ProductionCalendar calendar) {
        this.receipts = receipts;
        this.register = register;
        this.payments = payments;
        this.calendar = calendar;
    }

    /**
     * A step that is done or still to come.
     *
     * @param why the address of its working
     */
    public record Event(
            @Nullable LocalDate date,
            Text text,
            boolean done,
            @Nullable String why) {}

    public List<Event> of(Fund fund, ApplicationItem application) {
        List<Event> events = new ArrayList<>();
        String ownWorking = fund.page() + "/applications/" + application.id() + "/why";
        boolean refused = application.status() == ApplicationStatus.REFUSED;
        events.add(new Event(
                application.date(),
                Text.of(refused ? "timeline.refused" : "timeline.accepted", application.channel()),
                true,
                refused ? ownWorking : null));
        List<ReceiptItem> money = receipts.on(fund, application);
        money.forEach(receipt -> addReceipt(fund, application, receipt, events));
        for (Register.Entry entry : register.entriesFor(fund, application.number())) {
            Text text = Text.of(
                    entry.kind() == EntryKind.ISSUE ? "timeline.issued" : "timeline.redeemed",
                    entry.units(),
                    Objects.requireNonNull(entry.unitValue()));
            events.add(new Event(entry.date(), text, true, fund.page() + "/register/entries/" + entry.id()));
        }
        if (application.payment() != null) {
            events.add(payment(fund, application.payment()));
        } else if (application.status() == ApplicationStatus.LAPSED) {
            events.add(new Event(null, Text.of("timeline.lapsed"), true, ownWorking));
        } else if (application.status() == ApplicationStatus.ACCEPTED
                && application.kind() == ApplicationKind.REDEMPTION) {
            events.add(dealing(fund, application.date(), "timeline.willRedeem"));
        } else if (application.status() == ApplicationStatus.ACCEPTED && money.isEmpty()) {
            events.add(new Event(null, Text.of("timeline.awaitsMoney"), false, null));
        }
        events.sort(Comparator.comparing(Event::date, Comparator.nullsLast(Comparator.naturalOrder())));
        return events;
    }

    private void addReceipt(Fund fund, ApplicationItem application, ReceiptItem receipt, List<Event> events) {
        events.add(new Event(
                receipt.date(),
                Text.of("timeline.money", receipt.amount(), receipt.reference(), receipt.status()),
                true,
                fund.page() + "/receipts/" + receipt.id() + "/why"));
        if (receipt.payment() != null) {
            events.add(payment(fund, receipt.payment()));
        } else if (receipt.status() == ReceiptStatus.MATCHED && application.status() != ApplicationStatus.REFUSED) {
            events.add(
                    dealing(fund, Collections.max(List.of(receipt.date(), application.date())), "timeline.willIssue"));
        }
    }

    private Event dealing(Fund fund, LocalDate ready, String key) {
        WorkingDays days = calendar.days();
        LocalDate pricingDay = DealingDay.expectedPricingDay(fund, ready, days);
        return new Event(days.next(pricingDay), Text.of(key, pricingDay), false, null);
    }

    private Event payment(Fund fund, long id) {
        PaymentItem payment = payments.get(fund, id);
        boolean paid = payment.paidOn() != null;
        return new Event(
                paid ? payment.paidOn() : payment.due(),
                Text.of(paid ? "timeline.paid" : "timeline.toPay", payment.kind(), payment.amount()),
                paid,
                fund.page() + "/deadlines/" + payment.deadline());
    }
}
