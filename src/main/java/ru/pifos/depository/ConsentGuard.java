package ru.pifos.depository;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.Delivery;
import ru.pifos.depository.ConsentRequest.Deal;
import ru.pifos.depository.ConsentRequest.Status;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.payments.Batches;
import ru.pifos.payments.PaymentItem;
import ru.pifos.payments.PaymentStatus;
import ru.pifos.platform.Records;
import ru.pifos.property.PropertyDeal;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;

/** Asks for consent as soon as something needs it, asks again when its terms change, and keeps payment orders back until it is given. */
@Component
class ConsentGuard {
    private static final Map<ImportKind, Deal> DEALS = Map.of(
            ImportKind.TRADES,
            Deal.TRADE,
            ImportKind.CONTRACTS,
            Deal.CONTRACT,
            ImportKind.PROPERTY_DEALS,
            Deal.PROPERTY);

    private final JdbcClient jdbc;
    private final ConsentRequests consents;
    private final PaperAnswers papers;
    private final Batches batches;

    ConsentGuard(JdbcClient jdbc, ConsentRequests consents, PaperAnswers papers, Batches batches) {
        this.jdbc = jdbc;
        this.consents = consents;
        this.papers = papers;
        this.batches = batches;
    }

    @EventListener
    void changed(FactsChanged change) {
        Fund fund = change.fund();
        Optional.ofNullable(DEALS.get(change.kind())).ifPresent(deal -> follow(fund, deal));
        if (change.kind() == ImportKind.DELIVERIES || change.kind() == ImportKind.PROPERTY_DEALS) {
            follow(fund, Deal.APPLICATION);
        }
        if (change.kind() == ImportKind.CONSENTS) {
            EnumSet.range(Deal.TRADE, Deal.APPLICATION).forEach(deal -> followTable(fund, deal));
        }
    }

    @EventListener
    void asking(ConsentRequests.Asking event) {
        if (needs(event.fund(), event.ahead().deal()).stream()
                .anyMatch(need -> need.number().equals(event.ahead().number()))) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS", Reason.of("consent.entered").in("number"));
        }
    }

    @EventListener
    void approved(Batches.Approved event) {
        consents.raise(event.fund(), need(event.batch()), false);
    }

    @EventListener
    void reduced(Batches.Reduced event) {
        followBatch(event.fund(), event.batch());
    }

    /** A request that waits is made again for what is left of its batch. A consent stands for the rest, and lapses with the last payment. */
    void followBatch(Fund fund, long id) {
        Batches.Batch batch = batches.get(fund, id);
        ConsentRequests.Need need = need(batch);
        consents.latest(fund, Deal.PAYMENTS, need.number()).ifPresent(last -> {
            if (batch.payments().stream().noneMatch(item -> item.status() == PaymentStatus.APPROVED)) {
                consents.lapse(fund, last);
            } else if (last.status() == Status.PENDING && !batch.total().equals(last.amount())) {
                consents.lapse(fund, last);
                consents.raise(fund, need, false);
            }
        });
    }

    @EventListener
    void leaving(Batches.Leaving event) {
        Fund fund = event.fund();
        List<Reason> lacking = new ArrayList<>();
        ConsentRequest own = consents.latest(
                        fund, Deal.PAYMENTS, event.batch().request().subject())
                .orElseThrow();
        if (own.status() != Status.GRANTED) {
            lacking.add(Reason.of("consent.lacking", own.deal(), own.number()));
        }
        DEALS.forEach((kind, deal) -> {
            Set<String> paid =
                    Set.copyOf(jdbc.sql("select reference from payment where batch_id = ? and starts_with(origin, ?)")
                            .params(event.batch().id(), kind.path() + " ")
                            .query((row, number) -> row.getString(1))
                            .list());
            if (!paid.isEmpty()) {
                Set<String> held = consents.held(fund, deal);
                needs(fund, deal).stream()
                        .filter(need -> paid.contains(need.number()) && !held.contains(need.number()))
                        .forEach(need -> lacking.add(Reason.of("consent.lacking", deal, need.number())));
            }
        });
        if (!lacking.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "NO_CONSENT",
                    lacking.stream()
                            .map(reason -> reason.under(fund.rules().deals().bans()))
                            .toList());
        }
    }

    void follow(Fund fund, Deal deal) {
        Map<String, ConsentRequest> latest = consents.latest(fund, deal);
        Set<String> held = consents.held(fund, deal);
        for (ConsentRequests.Need need : needs(fund, deal)) {
            ConsentRequest last = latest.remove(need.number());
            boolean asked = last != null && last.status() != Status.LAPSED;
            if (last != null && asked && !covers(last, need)) {
                if (last.status() != Status.REFUSED) {
                    consents.lapse(fund, last);
                }
                consents.raise(fund, need, false);
            } else if (!asked) {
                ConsentRequest made = consents.raise(fund, need, false);
                if (held.contains(need.number())) {
                    consents.entered(made);
                }
            }
        }
        latest.values().stream()
                .filter(last -> last.status() == Status.PENDING && !last.byHand())
                .forEach(last -> consents.lapse(fund, last));
    }

    /** A request by hand covers the first terms that its deal comes with, if their amount is within it. */
    private boolean covers(ConsentRequest request, ConsentRequests.Need need) {
        return request.byHand()
                ? !Objects.requireNonNull(request.amount()).isLessThan(Objects.requireNonNull(need.amount()))
                        && consents.cover(request, need.terms())
                : request.terms().equals(need.terms());
    }

    /** A row that staff enter answers a request that waits, and cannot overrule a refusal. */
    private void followTable(Fund fund, Deal deal) {
        Set<String> held = consents.held(fund, deal);
        for (ConsentRequest last : consents.latest(fund, deal).values()) {
            if (!held.contains(last.number())) {
                if (last.status() == Status.GRANTED) {
                    consents.lapse(fund, last);
                }
            } else if (last.status() == Status.REFUSED) {
                throw Refusal.invalid(
                        Reason.of("consent.refused", deal, last.number(), Objects.requireNonNull(last.reason())));
            } else if (last.status() == Status.PENDING) {
                papers.show(fund, last);
                consents.entered(last);
            }
        }
        follow(fund, deal);
    }

    /** What was agreed before the fund came to Pifos needs none. */
    private List<ConsentRequests.Need> needs(Fund fund, Deal deal) {
        return switch (deal) {
            case TRADE ->
                rows(
                                fund,
                                TradeDraft.class,
                                "trade where counterparty is not null and not addressed and quantity > 0 and trade_date > :opened")
                        .map(trade -> need(
                                deal,
                                trade.bookNumber(),
                                trade.amount(),
                                trade.title(),
                                Text.of("consent.pieces", trade.quantity()),
                                Objects.requireNonNull(trade.counterparty()),
                                Text.of("common.period", trade.tradeDate(), trade.settlementDate())))
                        .toList();
            case CONTRACT ->
                rows(fund, Contract.class, """
        contract where amount > 0 and starts_on > :opened and (kind = 'DEPOSIT' or (kind like '%REPO' and on_exchange is distinct from 'YES'
            and not exists (select from party_profiles where party = counterparty and central_counterparty)))""")
                        .map(contract -> need(
                                deal,
                                contract.number(),
                                contract.amount(),
                                contract.title(),
                                contract.counterparty(),
                                contract.annualRate(),
                                Text.of("common.period", contract.startsOn(), contract.endsOn())))
                        .toList();
            case PROPERTY ->
                rows(
                                fund,
                                PropertyDeal.class,
                                "property_deal where kind in ('PURCHASE', 'SALE') and amount > 0 and signed_on > :opened")
                        .map(sale -> need(
                                deal,
                                sale.number(),
                                sale.amount(),
                                sale.title(),
                                Objects.requireNonNull(sale.counterparty()),
                                sale.signedOn()))
                        .toList();
            default -> inKind(fund);
        };
    }

    private List<ConsentRequests.Need> inKind(Fund fund) {
        return Stream.concat(
                        rows(fund, Delivery.class, "delivery where status = 'WAITING' and quantity > 0")
                                .map(each -> Map.entry(
                                        each.application(),
                                        Text.of(
                                                "import.field",
                                                each.instrument(),
                                                Text.of("consent.pieces", each.quantity())))),
                        rows(
                                        fund,
                                        PropertyDeal.class,
                                        "property_deal where kind = 'CONTRIBUTION' and included_on is null and rejected_on is null")
                                .map(each -> Map.entry(Objects.requireNonNull(each.application()), each.title())))
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, TreeMap::new, Collectors.mapping(Map.Entry::getValue, Collectors.toList())))
                .entrySet()
                .stream()
                .map(each -> new ConsentRequests.Need(
                        Deal.APPLICATION, each.getKey(), null, Text.from(each.getValue()), null))
                .toList();
    }

    private static ConsentRequests.Need need(Batches.Batch batch) {
        return new ConsentRequests.Need(
                Deal.PAYMENTS,
                batch.request().subject(),
                batch.total(),
                Text.of(
                        "consent.payments",
                        batch.payments().size(),
                        batch.payments().stream()
                                .map(PaymentItem::kind)
                                .distinct()
                                .toList(),
                        batch.payments().stream()
                                .map(PaymentItem::account)
                                .distinct()
                                .toList()),
                batch.id());
    }

    private static ConsentRequests.Need need(Deal deal, String number, Money amount, Object... terms) {
        return new ConsentRequests.Need(
                deal,
                number,
                amount,
                Text.from(Stream.concat(Stream.of(terms), Stream.of(amount.amount()))
                        .toList()),
                null);
    }

    private <T> Stream<T> rows(Fund fund, Class<T> type, String source) {
        return jdbc
                .sql("select * from " + source + " and fund_id = :fund order by id")
                .param("fund", fund.id())
                .param("opened", fund.isBroughtIn() ? fund.openingDate() : LocalDate.EPOCH)
                .query(Records.of(type))
                .list()
                .stream();
    }
}
