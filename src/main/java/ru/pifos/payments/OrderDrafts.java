package ru.pifos.payments;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.domain.Payment;
import ru.pifos.payments.domain.PaymentRepository;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;

/** Gathers what payments' orders must say: both sides' banks and tax codes, and the codes of the payment itself. */
@Service
@Transactional
public class OrderDrafts {

    /** A person's INN is longer, and a person has no KPP. */
    private static final int COMPANY_INN = 10;

    private final PaymentRepository repository;
    private final Payments payments;
    private final Parties parties;
    private final Banks banks;
    private final Funds funds;
    private final TreasurySettings treasury;

    OrderDrafts(
            PaymentRepository repository,
            Payments payments,
            Parties parties,
            Banks banks,
            Funds funds,
            TreasurySettings treasury) {
        this.repository = repository;
        this.payments = payments;
        this.parties = parties;
        this.banks = banks;
        this.funds = funds;
        this.treasury = treasury;
    }

    /** A payment as the API gives it, with the codes that its order carries and what that still lacks. */
    public record Shown(
            @JsonUnwrapped PaymentItem payment,
            @Nullable BudgetFields budget,
            @Nullable String operationCode,
            List<Text> waitsFor) {}

    public List<Shown> shown(Fund fund, List<PaymentItem> items) {
        return of(fund, items).stream()
                .map(order -> new Shown(order.payment(), order.budget(), order.operationCode(), order.waitsFor()))
                .toList();
    }

    /** The orders of these payments, in the same order. */
    public List<PaymentOrder> of(Fund fund, List<PaymentItem> items) {
        Party manager = parties.require(fund.manager(), "manager");
        Map<String, Bank> listed = banks.byBics(Stream.concat(
                        fund.accounts().stream().map(FundAccount::bic),
                        items.stream().map(item -> item.payee().bic()))
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
        listed.replaceAll((bic, bank) -> treasury.named(bank));
        Function<PaymentItem, Optional<String>> kpp = kppsOf(items);
        return items.stream()
                .map(item -> {
                    BankDocument.Counterparty payer = Payee.trustee(
                                    manager, fund, fund.account(item.account()).orElseThrow())
                            .details();
                    PaymentOrder.Side payee = new PaymentOrder.Side(
                            item.payee(),
                            kpp.apply(item).orElse(null),
                            listed.get(item.payee().bic()));
                    BudgetFields budget = budget(item);
                    boolean singleTax = budget != null && budget.kbk().equals(treasury.budgetCode());
                    return new PaymentOrder(
                            item,
                            // The tax service asks a Russian company to leave its KPP out of the single tax payment.
                            new PaymentOrder.Side(
                                    payer, singleTax ? BudgetFields.NONE : manager.kpp(), listed.get(payer.bic())),
                            singleTax ? taxService(payee) : payee,
                            budget);
                })
                .toList();
    }

    /** What the fund's unsent orders lack, each with the id of the first payment that waits for it. */
    public Map<Text, Long> lacking(Fund fund) {
        Map<Text, Long> first = new LinkedHashMap<>();
        of(fund, repository.oneOfEachSort(fund.id()).stream().map(Payment::item).toList())
                .forEach(order -> order.waitsFor()
                        .forEach(what -> first.putIfAbsent(what, order.payment().id())));
        return first;
    }

    /** Gives one payment's order its codes, in place of any that it had. */
    @PreAuthorize(Permit.OPERATOR)
    public PaymentItem code(String code, long id, OrderCodes codes) {
        Fund fund = funds.lock(code);
        Payment payment = payments.find(fund, id);
        boolean toTreasury = PaymentOrder.isToTreasury(payment.item());
        if (codes.budget() != null && !toTreasury) {
            throw Refusal.invalid(Reason.of("order.notToTreasury").in("kbk"));
        }
        if (codes.operationCode() != null && toTreasury) {
            throw Refusal.invalid(Reason.of("order.noCurrencyOperation").in("operationCode"));
        }
        payments.change(fund, List.of(payment), each -> each.code(codes));
        Changes given = new Changes().of("operation_code", null, codes.operationCode());
        Optional.ofNullable(codes.budget())
                .ifPresent(budget ->
                        Records.values(budget).forEach((name, value) -> given.of(Records.column(name), null, value)));
        return payments.recorded(
                fund,
                payment,
                given.isEmpty() ? Text.of("order.codesCleared") : Text.of("order.codesGiven", given.text()));
    }

    /** The fields that staff gave, or else for a tax that goes to the tax service's account those of the single tax payment. */
    private @Nullable BudgetFields budget(PaymentItem item) {
        if (!PaymentOrder.isToTreasury(item)) {
            return null;
        }
        boolean singleTax = item.kind() == PaymentKind.TAX
                ? treasury.account().equals(item.payee().account())
                : item.kind() == PaymentKind.WITHHELD_TAX || item.kind() == PaymentKind.VAT;
        return item.codes().budget() == null && singleTax
                ? BudgetFields.singleTax(treasury.budgetCode())
                : item.codes().budget();
    }

    /** The single tax payment has one payee in the whole country, so its INN and KPP need not be on a party's record. */
    private PaymentOrder.Side taxService(PaymentOrder.Side payee) {
        BankDocument.Counterparty given = payee.details();
        return given.inn() != null && !given.inn().equals(treasury.inn())
                ? payee
                : new PaymentOrder.Side(
                        new BankDocument.Counterparty(given.name(), treasury.inn(), given.account(), given.bic()),
                        Objects.requireNonNullElse(payee.kpp(), treasury.kpp()),
                        payee.bank());
    }

    /** A payee's KPP is its party's. One known only from a statement takes that of the only party with its INN. */
    private Function<PaymentItem, Optional<String>> kppsOf(List<PaymentItem> items) {
        List<PaymentItem> companies = items.stream()
                .filter(item -> item.payee().inn() == null || item.payee().inn().length() == COMPANY_INN)
                .toList();
        Map<String, Party> byCode = parties.byCodes(companies.stream()
                .flatMap(item -> Stream.ofNullable(item.party()))
                .collect(Collectors.toSet()));
        Map<String, List<Party>> byInn = parties
                .byInns(companies.stream()
                        .filter(item -> item.party() == null)
                        .flatMap(item -> Stream.ofNullable(item.payee().inn()))
                        .collect(Collectors.toSet()))
                .stream()
                .collect(Collectors.groupingBy(party -> Objects.requireNonNull(party.inn())));
        return item -> (item.party() != null
                        ? Optional.ofNullable(byCode.get(item.party()))
                        : Optional.ofNullable(byInn.get(item.payee().inn()))
                                .filter(same -> same.size() == 1)
                                .map(same -> same.get(0)))
                .map(Party::kpp);
    }
}
