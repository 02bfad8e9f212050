package ru.pifos.payments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Text;
import ru.pifos.payments.domain.PaymentOrders;
import ru.pifos.payments.domain.PaymentPurpose;

/**
 * A payment with all else that its order to the bank must say, as far as that is known.
 *
 * @param budget those of a payment to a treasury account
 */
public record PaymentOrder(
        PaymentItem payment,
        Side payer,
        Side payee,
        @Nullable BudgetFields budget) {

    /** The payer or the payee, with its bank if that is listed. */
    public record Side(
            BankDocument.Counterparty details,
            @Nullable String kpp,
            @Nullable Bank bank) {

        /** Its name as the order spells it. */
        public String name() {
            return PaymentOrders.name(details.name());
        }

        private Optional<Text> bankFault() {
            return Optional.ofNullable(details.bic())
                    .filter(bic -> bank == null || !bank.isComplete())
                    .map(bic -> Text.of(bank == null ? "order.noBank" : "order.incompleteBank", bic));
        }
    }

    public boolean isToTreasury() {
        return isToTreasury(payment);
    }

    static boolean isToTreasury(PaymentItem payment) {
        String bic = payment.payee().bic();
        return bic != null && CheckDigits.isTreasury(bic);
    }

    public boolean isCurrencyOperation() {
        return PaymentPurpose.isCurrencyOperation(payment);
    }

    public @Nullable String operationCode() {
        return PaymentPurpose.operationCode(payment).orElse(null);
    }

    /** Everything that the order lacks, and cannot be exported without. Nothing, once it has been exported. */
    public List<Text> waitsFor() {
        List<Text> lacking = new ArrayList<>();
        if (!payment.status().isUnsent()) {
            return lacking;
        }
        if (payer.details().inn() == null || payer.kpp() == null) {
            lacking.add(Text.of("order.noManagerCodes"));
        }
        if (payer.details().bic() == null) {
            lacking.add(Text.of("order.noPayerBic", payment.account()));
        }
        Stream.of(payer, payee).flatMap(side -> side.bankFault().stream()).forEach(lacking::add);
        if (isToTreasury() && budget == null) {
            lacking.add(Text.of("order.noBudgetFields"));
        }
        if (isToTreasury() && (payee.details().inn() == null || payee.kpp() == null)) {
            lacking.add(Text.of("order.noPayeeCodes", payee.details().name()));
        }
        if (isCurrencyOperation() && operationCode() == null) {
            lacking.add(Text.of("order.noOperationCode"));
        }
        return lacking.stream().distinct().toList();
    }
}
