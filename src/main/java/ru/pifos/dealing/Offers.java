package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.dealing.domain.Windows;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.Rulebook;

/** Sorts the money and securities that have come by the open day into what may be included in the fund and what goes back. */
@Component
class Offers {

    private final ApplicationRepository applications;
    private final ReceiptRepository receipts;
    private final Deliveries deliveries;
    private final OfferValuation offerValuation;
    private final Returns returns;
    private final ProductionCalendar calendar;
    private final DecidedWindows windows;

    Offers(
            ApplicationRepository applications,
            ReceiptRepository receipts,
            Deliveries deliveries,
            OfferValuation offerValuation,
            Returns returns,
            ProductionCalendar calendar,
            DecidedWindows windows) {
        this.applications = applications;
        this.receipts = receipts;
        this.deliveries = deliveries;
        this.offerValuation = offerValuation;
        this.returns = returns;
        this.calendar = calendar;
        this.windows = windows;
    }

    /** The day is that on which the manager knew, or should have. */
    record Rejected(Offer offer, List<Reason> reasons, LocalDate knownOn) {}

    /** Each offer is one receipt or one delivery. */
    record Sorted(List<Offer> kept, List<Rejected> rejected) {}

    /** It writes nothing. */
    Sorted sort(Fund fund) {
        receipts.flush();
        return sort(fund, receipts.open(fund.id(), fund.openDay()));
    }

    /** Of the money, only these open receipts. */
    Sorted sort(Fund fund, List<Receipt> open) {
        List<Receipt> money = open.stream()
                .filter(receipt -> receipt.item().application() != null)
                .toList();
        List<Delivery> securities = deliveries.waiting(fund);
        Sorted sorted = new Sorted(new ArrayList<>(), new ArrayList<>());
        if (money.isEmpty() && securities.isEmpty()) {
            return sorted;
        }
        Map<String, Application> byNumber = applications
                .withNumbers(
                        fund.id(),
                        Sql.array(Stream.concat(
                                        money.stream()
                                                .map(receipt -> Objects.requireNonNull(
                                                        receipt.item().application())),
                                        securities.stream().map(Delivery::application))
                                .toList()))
                .stream()
                .collect(Collectors.toMap(application -> application.item().number(), application -> application));
        WorkingDays days = calendar.days();
        DecidedWindows.Known known = windows.of(fund);
        OfferValuation.Appraiser appraiser = offerValuation.of(fund, securities);
        money.forEach(receipt -> place(
                fund,
                new Offer(
                        Objects.requireNonNull(byNumber.get(receipt.item().application())),
                        List.of(receipt),
                        List.of(),
                        receipt.item().date()),
                days,
                known,
                appraiser,
                sorted));
        securities.forEach(each -> place(
                fund,
                new Offer(
                        Objects.requireNonNull(byNumber.get(each.application())),
                        List.of(),
                        List.of(each),
                        each.date()),
                days,
                known,
                appraiser,
                sorted));
        return sorted;
    }

    void sendBack(Fund fund, List<Rejected> rejected) {
        returns.order(
                fund,
                rejected.stream()
                        .flatMap(each -> each.offer().money().stream()
                                .map(receipt -> new Returns.Return(receipt, each.reasons(), each.knownOn())))
                        .toList());
        rejected.forEach(each -> each.offer()
                .securities()
                .forEach(delivery -> deliveries.sendBack(fund, delivery, each.reasons(), each.knownOn())));
    }

    /** The offer comes with the day that it was paid. */
    private void place(
            Fund fund,
            Offer paid,
            WorkingDays days,
            DecidedWindows.Known known,
            OfferValuation.Appraiser appraiser,
            Sorted sorted) {
        ApplicationItem application = paid.application().item();
        LocalDate arrived = Collections.max(List.of(paid.ready(), application.date()));
        if (arrived.isAfter(fund.openDay())) {
            return;
        }
        Rulebook rules = Intake.rules(fund, application.draft());
        Optional<Reason> ground = application.status() == ApplicationStatus.REFUSED
                ? Optional.of(Reason.of("return.refused", application.number())
                        .under(rules.purchase().filing().refusal()))
                : Windows.missed(
                                fund,
                                application,
                                paid.ready(),
                                !paid.securities().isEmpty(),
                                days)
                        .or(() -> afterFormation(fund, arrived)
                                .map(reason -> reason.under(rules.formation().returns())))
                        .or(() -> rules.purchase().filing().isByDecision() && !fund.isFormingOn(arrived)
                                ? known.missed(application, paid.ready())
                                : Optional.empty())
                        .or(() -> paid.securities().stream()
                                .flatMap(delivery -> appraiser.objection(application, delivery).stream())
                                .findFirst());
        if (ground.isPresent()) {
            sorted.rejected().add(new Rejected(paid, List.of(ground.get()), days.onOrAfter(arrived)));
        } else {
            sorted.kept()
                    .add(new Offer(
                            paid.application(),
                            paid.money(),
                            paid.securities(),
                            fund.isFormingOn(arrived)
                                    ? arrived
                                    : Windows.ready(rules.purchase().filing(), arrived, days)));
        }
    }

    /** What came after a formation's one issue and before its completion, or after it failed, has no units to get. */
    private static Optional<Reason> afterFormation(Fund fund, LocalDate arrived) {
        Formation formation = fund.formation();
        if (formation != null && formation.phase() == Formation.Phase.FAILED) {
            return Optional.of(Reason.of("return.failed"));
        }
        return Optional.ofNullable(formation)
                .map(Formation::issuedOn)
                .filter(day -> arrived.isBefore(fund.formedOn()))
                .map(day -> Reason.of("return.afterIssue", day));
    }
}
