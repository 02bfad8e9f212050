package ru.pifos.tax;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.Payments;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/**
 * Gives a nominee the tax that was kept back for its client, when the nominee is paid in the client's place. The manager is the tax agent only
 * for what it pays straight to a person (Tax Code, article 226.1, point 2), so money to the nominee's own account is gross.
 */
@Component
class NomineesPaidGross {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final IncomeTax incomeTax;
    private final Remittances remittances;
    private final TaxRefunds refunds;
    private final Payments payments;
    private final ProductionCalendar calendar;
    private final Audit audit;

    NomineesPaidGross(
            JdbcClient jdbc,
            Funds funds,
            IncomeTax incomeTax,
            Remittances remittances,
            TaxRefunds refunds,
            Payments payments,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.incomeTax = incomeTax;
        this.remittances = remittances;
        this.refunds = refunds;
        this.payments = payments;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** The tax that was kept back from a payment, with the reference under which its client's year has it. */
    public record Kept(
            long paymentId,
            String reference,
            Money tax,
            boolean remitted,
            @Nullable LocalDate withheldOn) {}

    /** A terminated fund's books are closed, so nothing more can be owed from them. */
    @EventListener
    void paidToNominees(NamedAccounts.PaidToNominees event) {
        Fund fund = event.fund();
        if (event.payments().isEmpty() || fund.isClosed()) {
            return;
        }
        List<Kept> kept = jdbc.sql("delete from withholding where payment_id = any(?::bigint[]) returning *")
                .param(Sql.array(event.payments()))
                .query(Records.of(Kept.class))
                .list();
        incomeTax.takeOut(fund, kept.stream().map(Kept::reference).toList());
        kept.stream().filter(each -> each.tax().signum() > 0).forEach(each -> giveBack(fund, each));
    }

    /** The payment itself grows while none of it has left. Otherwise the tax is a second payment. */
    private void giveBack(Fund fund, Kept kept) {
        PaymentItem item = payments.get(fund, kept.paymentId());
        if (kept.remitted()) {
            if (!remittances.recall(
                    fund, new Remittances.Remitted(kept.tax(), kept.withheldOn(), item.kind(), item.reference()))) {
                refunds.claimBack(fund, item.reference(), kept.tax());
            }
            funds.noteFacts(fund, List.of(fund.openDay()));
        }
        if (item.status().isUnsent() && item.paid().signum() == 0) {
            payments.reprice(fund, Map.of(item.id(), item.amount().plus(kept.tax())));
        } else {
            NewPayment rest = NewPayment.to(
                    payments.payeeOf(fund, item.id()),
                    item.account(),
                    item.kind(),
                    item.reference(),
                    kept.tax(),
                    item.arisenOn());
            payments.raise(
                    fund,
                    List.of(rest.by(Deadline.of(
                            Deadline.Kind.REDEMPTION_PAYMENT,
                            item.reference(),
                            item.arisenOn(),
                            fund.rules().redemption().payWithin(),
                            calendar.days(),
                            fund.rules().version()))));
        }
        audit.record(Action.TAX_REVISED, fund.code(), kept.reference(), Text.of("tax.revisedNominee", kept.tax()));
    }
}
