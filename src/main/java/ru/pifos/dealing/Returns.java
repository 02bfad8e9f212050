package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.deadlines.Deadline;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** Marks receipts for return: each becomes a payment back to its payer, at the account that its application names or else the one it came from, with the rules' deadline. */
@Component
class Returns {

    private final Payments payments;
    private final ProductionCalendar calendar;
    private final ApplicationRepository applications;

    Returns(Payments payments, ProductionCalendar calendar, ApplicationRepository applications) {
        this.payments = payments;
        this.calendar = calendar;
        this.applications = applications;
    }

    /**
     * A receipt that cannot be included in the fund.
     *
     * @param knownOn when the manager knew that, or should have
     */
    record Return(Receipt receipt, List<Reason> reasons, LocalDate knownOn) {}

    void order(Fund fund, List<Return> returns) {
        if (returns.isEmpty()) {
            return;
        }
        Rulebook rules = fund.rules();
        WorkingDays days = calendar.days();
        Map<String, Particulars> forms = applications
                .withNumbers(
                        fund.id(),
                        Sql.array(returns.stream()
                                .flatMap(item ->
                                        Stream.ofNullable(item.receipt().item().application()))
                                .toList()))
                .stream()
                .map(Application::item)
                .collect(Collectors.toMap(ApplicationItem::number, ApplicationItem::particulars));
        Iterator<Long> ids = payments.raise(
                        fund,
                        returns.stream()
                                .map(item -> {
                                    ReceiptItem receipt = item.receipt().item();
                                    Deadline deadline = Deadline.of(
                                            Deadline.Kind.RETURN_PAYMENT,
                                            receipt.reference(),
                                            item.knownOn(),
                                            rules.purchase().returnWithin(),
                                            days,
                                            rules.version());
                                    return NewPayment.to(
                                                    Optional.ofNullable(receipt.application())
                                                            .map(forms::get)
                                                            .flatMap(form -> form.redirect(item.receipt()
                                                                    .payer()))
                                                            .orElse(item.receipt()
                                                                    .payer()),
                                                    item.receipt().account(),
                                                    PaymentKind.RETURN,
                                                    receipt.reference(),
                                                    receipt.amount(),
                                                    item.knownOn())
                                            .by(deadline);
                                })
                                .toList())
                .iterator();
        for (Return item : returns) {
            List<Reason> reasons = item.reasons().stream()
                    .map(reason -> reason.under(rules.purchase().returns()))
                    .toList();
            item.receipt()
                    .toReturn(
                            ReceiptMatcher.working(rules, item.receipt().item(), "return.formula")
                                    .reasons(reasons)
                                    .gives(ReceiptStatus.TO_RETURN),
                            ids.next());
        }
    }
}
