package ru.pifos.property;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.Claim;
import ru.pifos.payments.NewPayment;
import ru.pifos.payments.Orders;
import ru.pifos.payments.PaymentKind;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;

/**
 * Books purchases and sales of real estate in two steps, which may come in either order. The price of a purchase is owed from its
 * signing, and that of a sale is claimed from its due day or the title's, whichever is first. The property moves with its title.
 */
@Service
@Order(25)
@Transactional
class PropertyDeals implements BookingStep {
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Orders orders;
    private final Receivables receivables;
    private final Parties parties;
    private final ProductionCalendar calendar;

    PropertyDeals(
            JdbcClient jdbc,
            Ledger ledger,
            Orders orders,
            Receivables receivables,
            Parties parties,
            ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.orders = orders;
        this.receivables = receivables;
        this.parties = parties;
        this.calendar = calendar;
    }

    @Override
    public boolean goesBeforeStatement() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        List<Estate.Deal> unfinished = unfinished(fund);
        owe(
                fund,
                unfinished.stream()
                        .filter(each -> !each.owed())
                        .map(Estate.Deal::deal)
                        .filter(deal -> deal.isTrade() && !owedOn(deal).isAfter(fund.openDay()))
                        .toList());
        List<PropertyDeal> moving = unfinished.stream()
                .filter(each -> !each.moved())
                .map(Estate.Deal::deal)
                .filter(deal -> deal.date() != null && !deal.date().isAfter(fund.openDay()))
                .toList();
        ledger.post(
                fund,
                moving.stream()
                        .map(deal -> title(fund, deal, Objects.requireNonNull(deal.date())))
                        .toList());
        mark(fund, moving, "moved = true");
    }

    /** Puts the price of each purchase that has been signed in the payment queue, without waiting for the day's calculation. */
    void order(Fund fund) {
        owe(
                fund,
                unfinished(fund).stream()
                        .filter(each -> !each.owed()
                                && each.deal().kind() == PropertyDeal.Kind.PURCHASE
                                && !fund.isForming()
                                && !each.deal().signedOn().isAfter(fund.openDay()))
                        .map(Estate.Deal::deal)
                        .toList());
    }

    /** Takes out of the books whatever a correction changes, and says whether it could. */
    boolean reopen(Fund fund, PropertyDeal old, @Nullable PropertyDeal deal) {
        Estate.Deal stored = jdbc.sql("select * from property_deal where fund_id = ? and key = ?")
                .params(fund.id(), old.number())
                .query(Records.of(Estate.Deal.class))
                .single();
        if (old.kind() == PropertyDeal.Kind.CONTRIBUTION) {
            return stored.includedOn() == null;
        }
        if (old.kind() == PropertyDeal.Kind.OPENING && !fund.takesOpeningData()) {
            return false;
        }
        Function<PropertyDeal, List<Object>> price =
                each -> Arrays.asList(each.counterparty(), each.signedOn(), each.amount(), each.vat(), each.dueOn());
        if (stored.owed() && (deal == null || !price.apply(old).equals(price.apply(deal)))) {
            if (!orders.withdraw(fund, ImportKind.PROPERTY_DEALS, old.number())
                    || receivables.named(fund, List.of(old.claimReference())).stream()
                            .anyMatch(claim -> claim.settled().signum() != 0)) {
                return false;
            }
            ledger.post(fund, List.of(price(fund, old).reversal()));
            receivables.record(
                    fund, claim(fund, old).map(Claim::withdrawn).stream().toList());
            mark(fund, List.of(old), "owed = false");
        }
        if (stored.moved()) {
            ledger.post(
                    fund,
                    List.of(title(fund, old, Objects.requireNonNull(old.date())).reversal()));
            mark(fund, List.of(old), "moved = false");
        }
        return true;
    }

    private void owe(Fund fund, List<PropertyDeal> deals) {
        ledger.post(fund, deals.stream().map(deal -> price(fund, deal)).toList());
        receivables.record(
                fund, deals.stream().flatMap(deal -> claim(fund, deal).stream()).toList());
        Function<String, Party> sellers = parties.lookUp(
                deals.stream()
                        .flatMap(deal -> Stream.ofNullable(deal.counterparty()))
                        .toList(),
                "counterparty");
        Map<String, NewPayment> byNumber = new LinkedHashMap<>();
        deals.stream()
                .filter(deal -> deal.kind() == PropertyDeal.Kind.PURCHASE && !isPaidEarlier(fund, deal))
                .forEach(deal -> byNumber.put(
                        deal.number(),
                        NewPayment.to(
                                        sellers.apply(Objects.requireNonNull(deal.counterparty())),
                                        fund,
                                        PaymentKind.PROPERTY,
                                        deal.number(),
                                        deal.amount(),
                                        deal.signedOn())
                                .including(deal.vat())
                                .by(deal.dueOn())));
        orders.raise(fund, ImportKind.PROPERTY_DEALS, byNumber);
        mark(fund, deals, "owed = true");
    }

    private Posting price(Fund fund, PropertyDeal deal) {
        boolean earlier = isPaidEarlier(fund, deal);
        if (deal.kind() == PropertyDeal.Kind.PURCHASE) {
            return Posting.of(
                    fund,
                    calendar.days(),
                    owedOn(deal),
                    deal.title(),
                    Leg.debit(LedgerAccount.PROPERTY_BOUGHT, deal.number(), deal.net()),
                    Leg.debit(LedgerAccount.VAT_RECOVERABLE, deal.vat()),
                    Leg.credit(earlier ? LedgerAccount.OPENING_CAPITAL : LedgerAccount.DEBTS_DUE, deal.amount()));
        }
        return Posting.of(
                fund,
                calendar.days(),
                owedOn(deal),
                deal.title(),
                Leg.credit(LedgerAccount.PROPERTY_SOLD, deal.number(), deal.net()),
                Leg.credit(LedgerAccount.VAT_PAYABLE, deal.vat()),
                earlier
                        ? Leg.debit(LedgerAccount.OPENING_CAPITAL, deal.amount())
                        : Leg.debit(LedgerAccount.RECEIVABLES, deal.claimReference(), deal.amount()));
    }

    /** It comes in at its cost and leaves at its price. The day's valuation books the rest. */
    private Posting title(Fund fund, PropertyDeal deal, LocalDate date) {
        Leg in = new Leg(LedgerAccount.PROPERTY, deal.property(), Leg.PIECES, BigDecimal.ONE, deal.net());
        Text memo = Text.of("property.titleMemo", deal.title());
        return switch (deal.kind()) {
            case SALE ->
                Posting.of(
                        fund,
                        calendar.days(),
                        date,
                        memo,
                        in.negate(),
                        Leg.debit(LedgerAccount.PROPERTY_SOLD, deal.number(), deal.net()));
            case PURCHASE ->
                Posting.of(
                        fund,
                        calendar.days(),
                        date,
                        memo,
                        in,
                        Leg.credit(LedgerAccount.PROPERTY_BOUGHT, deal.number(), deal.net()));
            default -> Posting.on(fund.openDay(), memo, in, Leg.credit(LedgerAccount.OPENING_CAPITAL, deal.net()));
        };
    }

    private static Optional<Claim> claim(Fund fund, PropertyDeal deal) {
        return Optional.of(deal)
                .filter(sale -> sale.kind() == PropertyDeal.Kind.SALE && !isPaidEarlier(fund, sale))
                .map(sale -> new Claim(
                        sale.claimReference(),
                        Claim.Kind.PROPERTY_SALE,
                        Objects.requireNonNull(sale.counterparty()),
                        Money.ROUBLE,
                        sale.amount(),
                        owedOn(sale),
                        Objects.requireNonNull(sale.dueOn()),
                        fund.rules()
                                .working(sale.title(), "claim.entered")
                                .step("column.vat", sale.vat())
                                .gives(sale.amount())));
    }

    private static LocalDate owedOn(PropertyDeal deal) {
        return deal.kind() == PropertyDeal.Kind.PURCHASE
                ? deal.signedOn()
                : Stream.of(deal.dueOn(), deal.date())
                        .flatMap(Stream::ofNullable)
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
    }

    private static boolean isPaidEarlier(Fund fund, PropertyDeal deal) {
        return fund.isBroughtIn() && !Objects.requireNonNull(deal.dueOn()).isAfter(fund.openingDate());
    }

    private List<Estate.Deal> unfinished(Fund fund) {
        return jdbc.sql(
                        "select * from property_deal where fund_id = ? and kind <> 'CONTRIBUTION' and amount > 0 and not (moved and (owed or kind = 'OPENING')) order by date, id")
                .param(fund.id())
                .query(Records.of(Estate.Deal.class))
                .list();
    }

    private void mark(Fund fund, List<PropertyDeal> deals, String assignment) {
        if (!deals.isEmpty()) {
            jdbc.sql("update property_deal set " + assignment + " where fund_id = ? and key = any(?::text[])")
                    .param(fund.id())
                    .param(Sql.array(deals.stream().map(PropertyDeal::number).toList()))
                    .update();
        }
    }
}
