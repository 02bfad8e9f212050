package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Page;

/** The one list of outgoing payments. */
@Service
@Transactional
public class Payments {

    private final PaymentRepository repository;
    private final Deadlines deadlines;
    private final Parties parties;

    Payments(PaymentRepository repository, Deadlines deadlines, Parties parties) {
        this.repository = repository;
        this.deadlines = deadlines;
        this.parties = parties;
    }

    public enum Status implements Labelled {
        DUE,
        PAID
    }

    public record Item(
            long id,
            PaymentKind kind,
            String reference,
            BankDocument.Counterparty payee,
            Money amount,
            LocalDate arisenOn,
            @Nullable LocalDate due,
            @Nullable Long deadline,
            Status status,
            @Nullable LocalDate paidOn) {}

    /** Stores the payments with their deadlines, and returns their ids in order. The caller holds the fund's lock. */
    public List<Long> raise(Fund fund, List<NewPayment> payments) {
        Iterator<Long> deadlineIds = deadlines
                .open(
                        fund.id(),
                        payments.stream()
                                .map(NewPayment::deadline)
                                .filter(Objects::nonNull)
                                .toList())
                .iterator();
        List<Long> ids = new ArrayList<>();
        for (NewPayment payment : payments) {
            ids.add(repository
                    .save(new Payment(fund.id(), payment, payment.deadline() == null ? null : deadlineIds.next()))
                    .item()
                    .id());
        }
        return ids;
    }

    public BankDocument.Counterparty manager(Fund fund) {
        return NewPayment.payee(parties.require(fund.manager(), "manager"));
    }

    public List<Item> after(Fund fund, long id) {
        return repository.findByFundIdAndIdGreaterThanOrderById(fund.id(), id, Page.FETCH).stream()
                .map(Payment::item)
                .toList();
    }

    public Item get(long id) {
        return repository.findById(id).orElseThrow().item();
    }
}
