package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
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
    private final Deliveries deliveries;
    private final Exchanges exchanges;
    private final Deadlines deadlines;
    private final DecidedWindows windows;

    Timelines(
            Receipts receipts,
            Register register,
            Payments payments,
            ProductionCalendar calendar,
            Deliveries deliveries,
            Exchanges exchanges,
            Deadlines deadlines,
            DecidedWindows windows) {
        this.receipts = receipts;
        this.register = register;
        this.payments = payments;
        this.calendar = calendar;
        this.deliveries = deliveries;
        this.exchanges = exchanges;
        this.deadlines = deadlines;
        this.windows = windows;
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
        List<Deliveries.Item> securities = deliveries.on(fund, application.number());
        securities.forEach(each -> events.add(new Event(
                each.delivery().date(),
                Text.of(
                        "timeline.securities",
                        each.delivery().instrument(),
                        Text.trimmed(each.delivery().quantity()),
                        each.status()),
                true,
                null)));
        refusal(fund, application).ifPresent(events::add);
        if (application.status() == ApplicationStatus.EXCHANGED) {
            boolean credited = exchanges.isCredited(fund, application.number());
            events.add(new Event(
                    null,
                    Text.of(
                            credited ? "timeline.exchanged" : "timeline.willCredit",
                            Objects.requireNonNull(application.particulars().targetFund())),
                    credited,
                    null));
        }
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
            events.add(new Event(
                    null,
                    Text.of(application.kind() == ApplicationKind.PURCHASE ? "timeline.unfilled" : "timeline.lapsed"),
                    true,
                    ownWorking));
        } else if (application.status() == ApplicationStatus.ACCEPTED
                && application.kind() != ApplicationKind.PURCHASE) {
            events.add(dealing(fund, application, application.date(), "timeline.willRedeem"));
        } else if (application.status() == ApplicationStatus.ACCEPTED && money.isEmpty() && securities.isEmpty()) {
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
            events.add(dealing(
                    fund,
                    application,
                    Collections.max(List.of(receipt.date(), application.date())),
                    "timeline.willIssue"));
        }
    }

    private Optional<Event> refusal(Fund fund, ApplicationItem application) {
        if (application.refusalSentOn() != null) {
            return Optional.of(new Event(application.refusalSentOn(), Text.of("timeline.refusalSent"), true, null));
        }
        return Optional.ofNullable(application.refusalDeadline())
                .map(id -> new Event(
                        deadlines.get(fund.id(), id).due(),
                        Text.of("timeline.sendRefusal"),
                        false,
                        fund.page() + "/deadlines/" + id));
    }

    private Event dealing(Fund fund, ApplicationItem application, LocalDate ready, String key) {
        if (fund.isForming()) {
            return new Event(null, Text.of("timeline.atFormation"), false, null);
        }
        DecidedWindows.Dates dates =
                DealingDay.expected(fund, application.kind(), application.date(), ready, windows, calendar.days());
        return new Event(dates.dealtOn(), Text.of(key, dates.pricedOn()), false, null);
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
