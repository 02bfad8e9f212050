package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.List;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import ru.pifos.payments.PaymentKind;

public interface PaymentRepository extends JpaRepository<Payment, Long> {

    List<Payment> findByFundIdAndIdGreaterThanOrderById(long fundId, long after, Limit limit);

    List<Payment> findByFundIdAndDebitSeenFalseAndKindNotOrderById(long fundId, PaymentKind kind);

    List<Payment> findByFundIdAndKindAndArisenOnGreaterThanEqualOrderById(
            long fundId, PaymentKind kind, LocalDate from);
}
