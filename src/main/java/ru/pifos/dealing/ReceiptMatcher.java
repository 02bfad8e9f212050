package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Mentions;
import ru.pifos.common.Reason;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationPayee;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptMatching;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.payments.Payee;
import ru.pifos.payments.SentReturns;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** Matches the receipts that are not yet dealt to applications, and keeps each one's reason. */
@Component
class ReceiptMatcher {

    private static final Comparator<ApplicationItem> OLDEST_FIRST =
            Comparator.comparing(ApplicationItem::date).thenComparingLong(ApplicationItem::id);

    private final ReceiptRepository receipts;
    private final ApplicationRepository applications;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Entities entities;
    private final SentReturns sent;

    ReceiptMatcher(
            ReceiptRepository receipts,
            ApplicationRepository applications,
            Parties parties,
            ProductionCalendar calendar,
            Entities entities,
            SentReturns sent) {
        this.receipts = receipts;
        this.applications = applications;
        this.parties = parties;
        this.calendar = calendar;
        this.entities = entities;
        this.sent = sent;
    }

    /** Those loaded ahead too, so that staff see early what will not match. A match moves no money. */
    void matchAll(Fund fund) {
        entities.inSlices(
                "select id from receipt where fund_id = ? and status in ('UNMATCHED', 'MATCHED') order by date, id",
                List.of(fund.id()),
                ids -> matched(fund, receipts.withIds(ids)));
    }

    /** Stores new receipts, each already matched. */
    void admit(Fund fund, List<Receipt> fresh) {
        Slices.<Receipt>forEach(fresh::forEach, slice -> {
            match(fund, slice);
            entities.releaseAll(Application.class);
            entities.insert(slice);
        });
    }

    /** Matches the open receipts dated through this day, and returns them. */
    List<Receipt> match(Fund fund, LocalDate through) {
        return matched(fund, receipts.open(fund.id(), through));
    }

    /**
     * The same for a day's booking. An applicant's money on an application of the open day can neither be dealt that day nor
     * miss its window, so it is left to the next day's opening, unless a formation or a round has terms of its own for it.
     */
    List<Receipt> matchDue(Fund fund, LocalDate through) {
        return through.equals(fund.openDay())
                        && !fund.isForming()
                        && through.isAfter(fund.formedOn())
                        && !fund.rules().purchase().filing().isByDecision()
                ? matched(fund, receipts.openButPlain(fund.id(), through))
                : match(fund, through);
    }

    private List<Receipt> matched(Fund fund, List<Receipt> open) {
        match(fund, open.stream().filter(receipt -> !receipt.isMatchedByHand()).toList());
        return open;
    }

    private void match(Fund fund, List<Receipt> automatic) {
        find(fund, automatic, (receipt, match) -> apply(receipt, rules(fund, receipt.item()), match));
    }

    /** The application that the receipt is matched to by itself, and the one that it would be if staff left it alone. */
    List<ApplicationItem> ownMatches(Fund fund, Receipt receipt) {
        List<ApplicationItem> found = new ArrayList<>();
        Optional.ofNullable(receipt.item().application())
                .filter(number -> !receipt.isMatchedByHand())
                .flatMap(number -> applications.findByFundIdAndNumber(fund.id(), number))
                .ifPresent(application -> found.add(application.item()));
        find(
                fund,
                List.of(receipt),
                (same, match) -> Optional.ofNullable(match.application()).ifPresent(found::add));
        return found;
    }

    private static Rulebook rules(Fund fund, ReceiptItem receipt) {
        return fund.rulesOn(Collections.max(List.of(receipt.date(), fund.openingDate())));
    }

    private void find(Fund fund, List<Receipt> automatic, BiConsumer<Receipt, ReceiptMatching> found) {
        if (automatic.isEmpty()) {
            return;
        }
        WorkingDays days = calendar.days();
        List<Party> payers = parties.byInns(automatic.stream()
                .map(receipt -> receipt.payer().inn())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet()));
        Map<String, Set<String>> codesByInn = payers.stream()
                .collect(Collectors.groupingBy(
                        party -> Objects.requireNonNull(party.inn()),
                        Collectors.mapping(Party::code, Collectors.toSet())));
        List<Set<String>> keys = automatic.stream()
                .map(receipt -> Mentions.keysIn(receipt.item().purpose()))
                .toList();
        Map<String, List<ApplicationItem>> byKey = applications
                .purchasesWithKeys(
                        fund.id(), Sql.array(keys.stream().flatMap(Set::stream).collect(Collectors.toSet())))
                .stream()
                .map(Application::item)
                .collect(Collectors.groupingBy(item -> Mentions.key(item.number())));
        // Most receipts name their application, and then nobody's others are needed.
        Supplier<Map<String, List<ApplicationItem>>> byParty =
                SingletonSupplier.of(() -> purchasesOf(fund, payers))::obtain;
        SentReturns.Search returns =
                sent.search(fund, automatic.stream().map(Receipt::credit).toList());
        Iterator<Set<String>> named = keys.iterator();
        for (Receipt receipt : automatic) {
            ReceiptItem item = receipt.item();
            Set<String> codes = onBehalf(
                    fund, item, codesByInn.getOrDefault(Objects.requireNonNullElse(item.payerInn(), ""), Set.of()));
            ReceiptMatching match = ReceiptMatching.of(
                    item,
                    codes,
                    among(byKey, named.next()),
                    () -> among(byParty.get(), codes),
                    days.onOrAfter(item.date()),
                    application -> Windows.missed(fund, application, item.date(), false, days)
                            .isEmpty(),
                    rules(fund, item).purchase().filing());
            boolean unnamed = match.reason().text().value().equals("match.byInn");
            found.accept(
                    receipt,
                    returns.isSuspect(receipt.credit(), unnamed)
                            ? ReceiptMatching.unmatched("match.mayBeReturn")
                            : unlessBeforeOpening(fund, item, match, days));
        }
    }

    static Working.Builder working(Rulebook rules, ReceiptItem receipt, String formula) {
        return rules.working(Text.of("receipt.subject", receipt.reference(), receipt.date()), formula)
                .step("column.amount", receipt.amount(), Text.of("source.statement"))
                .step("column.payer", payer(receipt))
                .step("column.purpose", receipt.purpose());
    }

    /** Says so if the payer is neither the applicant nor its client.  */
    Optional<Reason> otherPayer(Fund fund, Receipt money, ApplicationItem application) {
        ReceiptItem receipt = money.item();
        Set<String> payers = payers(fund, receipt);
        Party applicant = parties.require(application.party(), "application");
        boolean own = Stream.of(applicant, parties.require(application.investor(), "application"))
                .anyMatch(party -> payers.contains(party.code())
                        || ApplicationPayee.isSame(Payee.of(party).details(), money.payer()));
        return own
                ? Optional.empty()
                : Optional.of(Reason.of(
                        "receipt.otherPayer",
                        payer(receipt),
                        application.number(),
                        named(applicant.name(), applicant.inn())));
    }

    /** Whether the payer's INN is known, and is neither the applicant's nor its client's. A name proves nothing, since staff enter it. */
    boolean hasOtherInn(Fund fund, ReceiptItem receipt, ApplicationItem application) {
        Set<String> payers = payers(fund, receipt);
        return receipt.payerInn() != null
                && Stream.of(application.party(), application.investor())
                        .noneMatch(code -> payers.contains(code)
                                || payers.contains(
                                        parties.require(code, "application").code()));
    }

    private Set<String> payers(Fund fund, ReceiptItem receipt) {
        return onBehalf(
                fund,
                receipt,
                parties.byInns(Stream.ofNullable(receipt.payerInn()).toList()).stream()
                        .map(Party::code)
                        .collect(Collectors.toSet()));
    }

    static Text payer(ReceiptItem receipt) {
        return named(receipt.payer(), receipt.payerInn());
    }

    static Text named(String name, @Nullable String inn) {
        return inn == null ? Text.from(name) : Text.of("receipt.payer", name, inn);
    }

    /** Compensation that another fund sends comes from the manager's own account, and stands for the holder's payment. */
    Set<String> onBehalf(Fund fund, ReceiptItem receipt, Set<String> payers) {
        if (!payers.contains(fund.manager())) {
            return payers;
        }
        return Stream.concat(
                        payers.stream(),
                        applications.payingInto(fund.code()).stream()
                                .map(Application::item)
                                .filter(redemption -> Stream.of(
                                                redemption.number(),
                                                Objects.requireNonNull(
                                                        redemption.particulars().targetApplication()))
                                        .allMatch(number -> Mentions.find(receipt.purpose(), number)
                                                .isPresent()))
                                .map(ApplicationItem::investor))
                .collect(Collectors.toSet());
    }

    /** Money that was ready before the opening day has most likely had its units already, in the old system. */
    private static ReceiptMatching unlessBeforeOpening(
            Fund fund, ReceiptItem receipt, ReceiptMatching match, WorkingDays days) {
        ApplicationItem application = match.application();
        LocalDate ready =
                application == null ? receipt.date() : Collections.max(List.of(receipt.date(), application.date()));
        return fund.isBroughtIn()
                        && days.onOrAfter(Windows.ready(fund.rules().purchase().filing(), ready, days))
                                .isBefore(fund.openingDate())
                ? ReceiptMatching.unmatched("match.beforeOpening", fund.openingDate())
                : match;
    }

    private static void apply(Receipt receipt, Rulebook rules, ReceiptMatching match) {
        ApplicationItem application = match.application();
        Working why = working(rules, receipt.item(), "match.formula")
                .reasons(List.of(match.reason()))
                .gives(application == null ? ReceiptStatus.UNMATCHED : ReceiptStatus.MATCHED);
        receipt.match(application == null ? null : application.number(), why, false);
    }

    private static List<ApplicationItem> among(Map<String, List<ApplicationItem>> index, Set<String> keys) {
        return keys.stream()
                .flatMap(key -> index.getOrDefault(key, List.of()).stream())
                .collect(Collectors.collectingAndThen(
                        Collectors.toCollection(() -> new TreeSet<>(OLDEST_FIRST)), List::copyOf));
    }

    private Map<String, List<ApplicationItem>> purchasesOf(Fund fund, List<Party> payers) {
        Map<String, List<ApplicationItem>> byParty = new HashMap<>();
        for (Application application : applications.acceptedPurchasesOf(
                fund.id(), Sql.array(payers.stream().map(Party::code).toList()))) {
            ApplicationItem item = application.item();
            Stream.of(item.party(), item.investor())
                    .distinct()
                    .forEach(code -> byParty.computeIfAbsent(code, key -> new ArrayList<>())
                            .add(item));
        }
        return byParty;
    }
}
