package ru.pifos.dayclose;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Approvals;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Text;
import ru.pifos.dealing.Corrections;
import ru.pifos.dealing.Deliveries;
import ru.pifos.dealing.Exchanges;
import ru.pifos.dealing.Receipts;
import ru.pifos.dealing.Suspensions;
import ru.pifos.dealing.WaitingRedemptions;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.listing.Listing;
import ru.pifos.register.Registrar;
import ru.pifos.register.Splits;
import ru.pifos.register.UnitTransfers;

/** What the approver should know of the dealing in units and of the register. Only a check that has findings is shown. */
@Component
class UnitChecks {

    private final Suspensions suspensions;
    private final Corrections corrections;
    private final WaitingRedemptions redemptions;
    private final Deliveries deliveries;
    private final Exchanges exchanges;
    private final UnitTransfers transfers;
    private final Splits splits;
    private final Registrar registrar;
    private final Listing listing;
    private final ProductionCalendar calendar;
    private final FirstApproval firstApproval;
    private final Receipts receipts;

    UnitChecks(
            Suspensions suspensions,
            Corrections corrections,
            WaitingRedemptions redemptions,
            Deliveries deliveries,
            Exchanges exchanges,
            UnitTransfers transfers,
            Splits splits,
            Registrar registrar,
            Listing listing,
            ProductionCalendar calendar,
            FirstApproval firstApproval,
            Receipts receipts) {
        this.receipts = receipts;
        this.firstApproval = firstApproval;
        this.suspensions = suspensions;
        this.corrections = corrections;
        this.redemptions = redemptions;
        this.deliveries = deliveries;
        this.exchanges = exchanges;
        this.transfers = transfers;
        this.splits = splits;
        this.registrar = registrar;
        this.listing = listing;
        this.calendar = calendar;
    }

    List<DayChecks.Check> of(Fund fund) {
        return Stream.of(
                        check(
                                fund,
                                "suspensions",
                                suspensions.offer(fund, calendar.days()).stream()
                                        .map(Suspensions.Offer::text)
                                        .toList()),
                        check(
                                fund,
                                "applications",
                                Stream.of(
                                                listed("check.corrections", corrections.waiting(fund)),
                                                listed(
                                                        "check.uncovered",
                                                        redemptions.uncovered(
                                                                fund,
                                                                calendar.days().next(fund.openDay()))))
                                        .flatMap(List::stream)
                                        .toList()),
                        check(fund, "deliveries", listed("check.deliveries", deliveries.heldUp(fund))),
                        check(fund, "register", listed("check.exchanges", exchanges.heldUp(fund))),
                        check(fund, "unit-transfers", listed("check.transfers", transfers.refused(fund))),
                        check(fund, "inheritances", listed("check.transfers", transfers.refusedInheritances(fund))),
                        check(
                                fund,
                                "splits",
                                splits.all(fund).stream()
                                        .filter(split -> (split.status() == Approvals.Status.APPROVED
                                                        || split.status() == Approvals.Status.PENDING)
                                                && !fund.isSealed(split.terms().date())
                                                && !split.terms().date().isAfter(fund.openDay()))
                                        .map(split -> Text.of(
                                                "import.field", split.terms().title(), split.status()))
                                        .toList()),
                        new DayChecks.Check(
                                Text.of("unseen.title"),
                                DayChecks.State.ATTENTION,
                                firstApproval.unseen(fund),
                                fund.page() + "/register"),
                        check(fund, "receipts", receipts.matchedWithoutInn(fund)),
                        check(fund, "registrar", registrar.notes(fund)),
                        check(fund, "market-making", listing.notes(fund)))
                .filter(check -> !check.findings().isEmpty())
                .toList();
    }

    private static DayChecks.Check check(Fund fund, String page, List<Text> findings) {
        return new DayChecks.Check(
                Text.of("fund.page." + page), DayChecks.State.ATTENTION, findings, fund.page() + "/" + page);
    }

    private static List<Text> listed(String key, List<String> numbers) {
        return numbers.isEmpty() ? List.of() : List.of(Text.of(key, numbers));
    }
}
