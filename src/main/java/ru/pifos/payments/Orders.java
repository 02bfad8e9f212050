package ru.pifos.payments;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.funds.Fund;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;

/** The payments that belong to a fact which staff may still correct, such as an invoice. The caller holds the fund's lock. */
@Service
@Transactional(propagation = Propagation.MANDATORY)
public class Orders {

    private final Payments payments;
    private final PaymentRepository repository;

    Orders(Payments payments, PaymentRepository repository) {
        this.payments = payments;
        this.repository = repository;
    }

    /** Raises the fact's payment, unless it has one or there is nothing to pay, and returns its id. */
    public Optional<Long> raise(Fund fund, ImportKind kind, String key, NewPayment payment) {
        return raise(fund, kind, Map.of(key, payment)).values().stream().findFirst();
    }

    /** The same for many facts, by key. */
    public Map<String, Long> raise(Fund fund, ImportKind kind, Map<String, NewPayment> byKey) {
        if (byKey.isEmpty()) {
            return Map.of();
        }
        Set<String> raised = repository.origins(
                fund.id(),
                Sql.array(byKey.keySet().stream().map(key -> origin(kind, key)).toList()));
        List<Map.Entry<String, NewPayment>> fresh = byKey.entrySet().stream()
                .filter(each -> each.getValue().amount().signum() > 0 && !raised.contains(origin(kind, each.getKey())))
                .toList();
        Iterator<Long> ids = payments.raise(
                        fund,
                        fresh.stream()
                                .map(each -> each.getValue().of(origin(kind, each.getKey())))
                                .toList())
                .iterator();
        Map<String, Long> made = new LinkedHashMap<>();
        fresh.forEach(each -> made.put(each.getKey(), ids.next()));
        return made;
    }

    /** Cancels the fact's payment, and says whether it is now without one. One on its way to the bank stays. */
    public boolean withdraw(Fund fund, ImportKind kind, String key) {
        boolean free = find(fund, kind, key).map(Payment::cancel).orElse(true);
        repository.flush();
        return free;
    }

    private Optional<Payment> find(Fund fund, ImportKind kind, String key) {
        return repository.findByFundIdAndOriginAndStatusNot(fund.id(), origin(kind, key), PaymentStatus.CANCELLED);
    }

    static String origin(ImportKind kind, String key) {
        return kind.path() + " " + key;
    }
}
