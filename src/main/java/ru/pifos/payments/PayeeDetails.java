package ru.pifos.payments;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.BankChanges;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.parties.PartyMerges;
import ru.pifos.parties.PartyTies;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Undo;

/**
 * Keeps unsent payments up with their payees. A new name or INN reaches them at once. New bank details hold them until a second person
 * decides, whether those were given on the party or on one payment.
 */
@Service
@Transactional
public class PayeeDetails implements Decision {
    private final PaymentRepository repository;
    private final Payments payments;
    private final Funds funds;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final Parties parties;
    private final PartyTies ties;

    PayeeDetails(
            PaymentRepository repository,
            Payments payments,
            Funds funds,
            Approvals approvals,
            ProductionCalendar calendar,
            Parties parties,
            PartyTies ties) {
        this.ties = ties;
        this.parties = parties;
        this.repository = repository;
        this.payments = payments;
        this.funds = funds;
        this.approvals = approvals;
        this.calendar = calendar;
    }

    /**
     * Bank details that a payee has sent.
     *
     * @param name the account's holder, with its INN, where the payee is no known party; left out, both stay
     * @param date when they arrived
     */
    public record Details(@Nullable String name, @Nullable String inn, String bankAccount, String bic, LocalDate date) {
        public static Details read(Fields fields) {
            PartyDraft.checkAccount(fields, "bankAccount", "bic");
            String inn = fields.has("inn") ? fields.code("inn").replace(" ", "") : null;
            fields.check(inn == null || CheckDigits.isInn(inn), "inn", "party.badInn", String.valueOf(inn));
            return new Details(
                    inn == null ? fields.optionalText("name") : fields.text("name"),
                    inn,
                    fields.code("bankAccount").replace(" ", ""),
                    fields.code("bic").replace(" ", ""),
                    fields.date("date"));
        }
    }

    /** Details that only confirm the payment's own need no second person. */
    @PreAuthorize(Permit.OPERATOR)
    public PaymentItem supply(String code, long id, Details details) {
        Fund fund = funds.lock(code);
        Payment payment = payments.find(fund, id);
        PaymentItem item = payment.item();
        Refusal.ifAny(calendar.days().check(details.date(), "date"));
        String name = Objects.requireNonNullElse(details.name(), item.payee().name());
        String inn = details.name() == null ? item.payee().inn() : details.inn();
        Changes changed = new Changes()
                .of("name", item.payee().name(), name)
                .of("inn", item.payee().inn(), inn);
        if (item.party() != null && !changed.isEmpty()) {
            throw Refusal.invalid(Reason.of("payment.nameOfParty", item.party()).in("name"));
        }
        changed.of("bank_account", item.payee().account(), details.bankAccount())
                .of("bic", item.payee().bic(), details.bic());
        if (changed.isEmpty()) {
            payment.confirmDetails();
            if (item.status() == PaymentStatus.NO_DETAILS) {
                payments.restartTerm(fund, payment, details.date());
            }
            return payments.recorded(fund, payment, Text.of("payment.detailsConfirmed"));
        }
        long approval = approvals.request(
                kind(),
                code,
                String.valueOf(id),
                Text.of("payment.newDetails", item.title()),
                fund.page() + "/payments/" + id);
        payment.propose(
                new PaymentItem.NewDetails(approval, name, inn, details.bankAccount(), details.bic()), details.date());
        return payments.recorded(fund, payment, Text.of("payment.detailsProposed", changed.text()));
    }

    @Override
    public String kind() {
        return "PAYEE_DETAILS";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Payment payment = payments.find(fund, Long.parseLong(request.subject()));
        payment.accept(request.id()).ifPresent(arrived -> payments.restartTerm(fund, payment, arrived));
        payments.release(payment);
        payments.recorded(fund, payment, Text.of("payment.detailsApproved"));
    }

    @Override
    public void declined(Approvals.Request request) {
        Fund fund = funds.lockEvenIfClosed(request.fund());
        Payment payment = payments.find(fund, Long.parseLong(request.subject()));
        payment.decline(request.id());
        payments.release(payment);
    }

    @EventListener
    void rename(Parties.Revised event) {
        Map<String, Party> renamed = byCode(event.revisions().stream()
                .filter(Parties.Revision::renames)
                .map(Parties.Revision::party)
                .toList());
        forUnsent(
                renamed.keySet(),
                (fund, payment) -> payment.rename(
                        Objects.requireNonNull(renamed.get(payment.payee().party()))));
    }

    /** Details given on a party count as arriving on each fund's open day. */
    @EventListener
    void hold(BankChanges.Proposed event) {
        Set<String> codes = new HashSet<>(event.codes());
        parties.keptCodes().forEach((duplicate, kept) -> {
            if (event.codes().contains(kept)) {
                codes.add(duplicate);
            }
        });
        forUnsent(codes, (fund, payment) -> payment.followedParty().ifPresent(code -> payment.hold(fund.openDay())));
    }

    @EventListener
    void release(BankChanges.Settled event) {
        Map<String, Party> settled = byCode(event.parties());
        forUnsent(settled.keySet(), (fund, payment) -> {
            payment.followedParty()
                    .filter(code -> event.approved())
                    .map(settled::get)
                    .ifPresent(party -> {
                        payment.hold(fund.openDay());
                        payment.take(Payee.of(party))
                                .ifPresent(arrived -> payments.restartTerm(fund, payment, arrived));
                    });
            payment.release();
        });
    }

    /** Takes back the part of a payment that a statement's line confirmed, or refuses the undo if the payment has moved on. */
    void unconfirm(Fund fund, Payment payment, BankDocument line, Money part) {
        payments.change(fund, List.of(payment), each -> {
            if (!each.unconfirm(line, part)) {
                throw Undo.refused("undo.paymentMovedOn", each.item().reference());
            }
        });
    }

    /** Takes in a payment that counted as made and is owed again. An order that is at the bank stays as it was written. */
    void requeue(Fund fund, Payment payment) {
        if (payment.item().status() != PaymentStatus.EXPORTED) {
            payments.catchUp(fund, payment);
        }
    }

    /** A merged duplicate's unsent payments keep their accounts. One that has none takes the kept party's, as does one of that party's own. */
    @EventListener
    void merged(PartyMerges.Merged event) {
        forUnsent(Set.of(event.duplicate().code(), event.kept().code()), (fund, payment) -> {
            payment.rename(event.kept());
            if (payment.followedParty().isPresent()
                    && payment.payee().details().account() == null
                    && event.kept().bankAccount() != null) {
                payment.hold(fund.openDay());
                payment.take(Payee.of(event.kept())).ifPresent(arrived -> payments.restartTerm(fund, payment, arrived));
                payment.release();
            }
        });
    }

    @EventListener
    void parted(PartyMerges.Parted event) {
        forUnsent(Set.of(event.duplicate().code()), (fund, payment) -> payment.rename(event.duplicate()));
    }

    /** Gives a payment that has not gone to the bank to another party, at the account on its record. The caller holds the fund's lock. */
    public void readdress(Fund fund, long id, Party party) {
        Payment payment = payments.find(fund, id);
        if (payment.item().status().isUnsent()) {
            payments.change(fund, List.of(payment), each -> each.hold(fund.openDay()));
            Optional.ofNullable(payment.item().proposal())
                    .ifPresent(proposal -> payment.decline(proposal.approvalId()));
            payment.take(Payee.of(party));
            payments.catchUp(fund, payment);
            payments.recorded(fund, payment, Text.of("payment.readdressedAudit", party.name()));
        }
    }

    /** By their own codes, and by those of their merged duplicates. */
    private Map<String, Party> byCode(List<Party> changed) {
        Map<String, Party> byCode = new HashMap<>();
        changed.forEach(party -> byCode.put(party.code(), party));
        parties.keptCodes()
                .forEach((duplicate, kept) ->
                        Optional.ofNullable(byCode.get(kept)).ifPresent(party -> byCode.put(duplicate, party)));
        return byCode;
    }

    /** A payment that is raised later is brought up to date by {@link CurrentPayees}. */
    private void forUnsent(Set<String> codes, BiConsumer<Fund, Payment> step) {
        if (codes.isEmpty()) {
            return;
        }
        ties.hold(codes);
        for (String code : repository.fundsOwing(Sql.array(codes))) {
            Fund fund = funds.lockEvenIfClosed(code);
            payments.change(
                    fund, repository.unsentTo(fund.id(), Sql.array(codes)), payment -> step.accept(fund, payment));
        }
    }
}
