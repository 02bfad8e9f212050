package ru.pifos.payments;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Mentions;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.payments.domain.Wording;
import ru.pifos.platform.Sql;

/** Returns of investors' money that a statement undoes: the payee's bank sent one back, or there was nothing to return. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class SentReturns {

    private static final int BACK_WITHIN_DAYS = 90;

    private final PaymentRepository repository;
    private final Payments payments;
    private final Recalls recalls;
    private final JdbcClient jdbc;

    SentReturns(PaymentRepository repository, Payments payments, Recalls recalls, JdbcClient jdbc) {
        this.repository = repository;
        this.payments = payments;
        this.recalls = recalls;
        this.jdbc = jdbc;
    }

    /** Finds the returns that these stored credits on a transit account could be. */
    public Search search(Fund fund, List<BankDocument> credits) {
        LocalDate first = credits.stream()
                .map(BankDocument::date)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<Long> ids = jdbc.sql("""
                select id from payment where fund_id = ? and kind = 'RETURN' and amount = any(?::numeric[])
                and status <> 'CANCELLED' and (paid_on < ?) is not true""")
                .param(fund.id())
                .param(Sql.array(credits.stream().map(BankDocument::amount).collect(Collectors.toSet())))
                .param(first.minusDays(BACK_WITHIN_DAYS))
                .query((row, number) -> row.getLong(1))
                .list();
        List<Payment> found = ids.isEmpty() ? List.of() : repository.withIds(fund.id(), Sql.array(ids));
        return new Search(
                found.stream().map(Payment::item).collect(Collectors.groupingBy(PaymentItem::amount)),
                jdbc.sql("select id from bank_line where id = any(?::bigint[]) and reversal")
                        .param(Sql.array(credits.stream()
                                .map(credit -> Objects.requireNonNull(credit.line()))
                                .toList()))
                        .query((row, number) -> row.getLong(1))
                        .set());
    }

    /** Recent returns by their amounts, and the ids of the lines that are a bank's reversals. */
    public record Search(Map<Money, List<PaymentItem>> returns, Set<Long> reversals) {

        /**
         * Whether a credit is too like a return that came back to buy units without a person's word.
         *
         * @param unnamed whether only its payer ties it to an application
         */
        public boolean isSuspect(BankDocument credit, boolean unnamed) {
            return reversals.contains(credit.line())
                    || (before(credit).findAny().isPresent() && Wording.hintsAtReturn(credit.purpose()))
                    || (unnamed && paid(credit).anyMatch(item -> item.payee().is(credit.other())));
        }

        /** The return whose order a credit quotes; or its payer's latest, if the bank says that the money is going back. */
        public Optional<PaymentItem> evident(BankDocument credit) {
            boolean declared = reversals.contains(credit.line()) || Wording.declaresReturn(credit.purpose());
            Predicate<PaymentItem> toPayer = item -> item.payee().is(credit.other());
            Predicate<PaymentItem> quoted = item -> Wording.quotes(credit.purpose(), item.purpose());
            return latest(credit, toPayer.and(quoted))
                    .or(() -> only(credit, quoted))
                    .or(() -> latest(credit, toPayer.and(item -> declared)));
        }

        /** The return that staff mean: the one that their note names, the evident one, the payer's, or the only one. */
        public Optional<PaymentItem> meant(BankDocument credit, String note) {
            return only(credit, item -> Mentions.find(note, item.reference()).isPresent())
                    .or(() -> evident(credit))
                    .or(() -> latest(credit, item -> item.payee().is(credit.other())))
                    .or(() -> only(credit, item -> true));
        }

        public Optional<PaymentItem> withId(BankDocument credit, long id) {
            return only(credit, item -> item.id() == id);
        }

        private Optional<PaymentItem> latest(BankDocument credit, Predicate<PaymentItem> test) {
            return paid(credit).filter(test).max(Comparator.comparingLong(PaymentItem::id));
        }

        private Optional<PaymentItem> only(BankDocument credit, Predicate<PaymentItem> test) {
            List<PaymentItem> found = paid(credit).filter(test).limit(2).toList();
            return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
        }

        private Stream<PaymentItem> paid(BankDocument credit) {
            return before(credit)
                    .filter(item -> item.paidOn() != null && !item.paidOn().isAfter(credit.date()));
        }

        private Stream<PaymentItem> before(BankDocument credit) {
            return returns.getOrDefault(credit.amount(), List.of()).stream()
                    .filter(item -> item.account().equals(credit.account())
                            && !Objects.requireNonNullElse(item.paidOn(), item.arisenOn())
                                    .isAfter(credit.date()));
        }
    }

    /** Gives a new return the payee of one that failed, and makes it wait for other details. */
    public void awaitDetails(Fund fund, long id, long failed, String why) {
        Payment payment = payments.find(fund, id);
        payment.hold(fund.openDay());
        payment.take(payments.payeeOf(fund, failed));
        payment.stop(why);
        payments.awaitDetails(fund, payment);
    }

    /** Cancels a return with its deadline, and says whether it could: only while it is in no batch and none of it is paid. */
    public boolean cancel(Fund fund, long id) {
        return payments.get(fund, id).kind() == PaymentKind.RETURN && recalls.cancel(fund, id);
    }
}
