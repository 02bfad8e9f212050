package ru.pifos.dealing;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Formation;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Fields;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.FormationRules;
import ru.pifos.rulebook.Rulebook;

/** Takes a new fund from registration to its opening day. It has no NAV yet, so staff move its open day forward by steps. */
@Service
@Transactional
public class Forming {

    private final Funds funds;
    private final Bookings bookings;
    private final Offers offers;
    private final OfferValuation offerValuation;
    private final Inclusion inclusion;
    private final Returns returns;
    private final ReceiptRepository receipts;
    private final Suspensions suspensions;
    private final Register register;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;
    private final Parties parties;

    Forming(
            Funds funds,
            Bookings bookings,
            Offers offers,
            OfferValuation offerValuation,
            Inclusion inclusion,
            Returns returns,
            ReceiptRepository receipts,
            Suspensions suspensions,
            Register register,
            ProductionCalendar calendar,
            Audit audit,
            Clock clock,
            Parties parties) {
        this.funds = funds;
        this.bookings = bookings;
        this.offers = offers;
        this.offerValuation = offerValuation;
        this.inclusion = inclusion;
        this.returns = returns;
        this.receipts = receipts;
        this.suspensions = suspensions;
        this.register = register;
        this.calendar = calendar;
        this.audit = audit;
        this.clock = clock;
        this.parties = parties;
    }

    public enum Step implements Labelled {
        /** Only takes in the facts through the date, as every step first does. */
        ADVANCE,
        ISSUE,
        COMPLETE,
        FAIL,
        /** Takes back a failure or a completion, and has no date. */
        TAKE_BACK
    }

    public record Order(Step step, @Nullable LocalDate date) {
        public static Order read(Fields fields) {
            Step step = fields.choice("step", Step.values());
            return new Order(step, step == Step.TAKE_BACK ? fields.optionalDate("date") : fields.date("date"));
        }
    }

    /**
     * A formation as of the open day.
     *
     * @param share of the threshold
     * @param holdUps what must be mended before the issue
     */
    public record Progress(
            @JsonUnwrapped Formation formation,
            LocalDate asOf,
            Money collected,
            Money threshold,
            Percent share,
            List<Text> holdUps,
            Working working) {}

    public Progress progress(Fund fund) {
        Formation formation = of(fund);
        Rulebook rulebook = fund.rulesOn(formation.startsOn());
        FormationRules rules = rulebook.formation();
        Working.Builder working = rulebook.working(Text.of("formation.collected"), "formation.formula")
                .rule("rule.formation.period", rules.period().value().text(), rules.period())
                .rule("rule.formation.threshold", rules.threshold().value(), rules.threshold())
                .rule("issue.minimum", rules.minimum().value(), rules.minimum())
                .rule("rule.formation.unitPrice", rules.unitPrice().value(), rules.unitPrice())
                .rule("rule.formation.completion", rules.completion().value(), rules.completion());
        Money collected;
        List<Text> holdUps = List.of();
        if (formation.issuedOn() == null) {
            Subscription paid = subscription(fund);
            formation = formation.reached(paid.reachedOn());
            collected = paid.collected();
            holdUps = paid.holdUps().stream().map(Reason::sentence).toList();
            working.step("formation.applications", paid.counted().size())
                    .step("formation.under", Money.sum(paid.under(), OfferValuation.Appraised::amount));
        } else {
            List<Register.Entry> entries = register.issuedOn(fund, formation.issuedOn());
            collected = Money.sum(entries, entry -> Objects.requireNonNull(entry.amount()));
            working.step("formation.applications", entries.size());
        }
        return new Progress(
                formation,
                fund.openDay(),
                collected,
                rules.threshold().value(),
                Percent.share(collected.amount(), rules.threshold().value().amount()),
                holdUps,
                working.gives(collected));
    }

    /** Takes a step forward, and returns the fund after it. {@link FormationSteps} holds the lock, and finds the second person. */
    Fund take(Fund before, Step step, LocalDate date) {
        Fund fund = advance(before, date);
        Fund after = switch (step) {
            case ISSUE -> issue(fund);
            case COMPLETE -> complete(fund, date);
            case FAIL -> fail(fund);
            default -> fund;
        };
        audit.record(Action.FORMATION_STEP, fund.code(), date, Text.from(step));
        return after;
    }

    private Fund advance(Fund before, LocalDate date) {
        require(before, Formation.Phase.COLLECTING, Formation.Phase.ISSUED, Formation.Phase.FAILED);
        Refusal.ifAny(calendar.days().check(date, "date"));
        LocalDate day = calendar.days().onOrAfter(date);
        // A mistyped date can be taken back, as far as the last thing that was booked.
        LocalDate earliest = bookings.lastBooked(before).orElse(before.booksFrom());
        if (day.isBefore(earliest) || date.isAfter(LocalDate.now(clock))) {
            throw Refusal.invalid(Reason.of("formation.badDate", earliest).in("date"));
        }
        Fund fund = funds.form(before, of(before), day, day);
        if (of(fund).phase() == Formation.Phase.COLLECTING) {
            // The day of the threshold comes first, since it decides which applications were too late.
            fund = funds.form(fund, of(fund).reached(subscription(fund).reachedOn()), day, day);
        }
        bookings.openDay(fund);
        if (of(fund).phase() == Formation.Phase.COLLECTING) {
            Subscription paid = subscription(fund);
            fund = funds.form(fund, of(fund).reached(paid.reachedOn()), day, day);
            if (paid.reachedOn() != null && paid.holdUps().isEmpty()) {
                // What came today may yet be paid for after a completion today.
                sendBack(
                        fund,
                        paid.late().stream().filter(offer -> offer.ready().isBefore(day)),
                        Reason.of("return.afterThreshold", paid.reachedOn()),
                        Offer::ready);
            }
        }
        return fund;
    }

    private Fund issue(Fund fund) {
        require(fund, Formation.Phase.COLLECTING);
        Rulebook rules = fund.rules();
        Subscription paid = subscription(fund);
        List<Reason> obstacles = new ArrayList<>(paid.holdUps());
        if (paid.reachedOn() == null) {
            obstacles.add(Reason.of(
                            "formation.notReached",
                            paid.collected(),
                            rules.formation().threshold().value())
                    .under(rules.formation().threshold()));
        }
        suspensions.on(fund, fund.openDay()).stream()
                .filter(each -> each.stops(ApplicationKind.PURCHASE))
                .forEach(each -> obstacles.add(each.reason(fund)));
        fund.terminationBy(fund.openDay())
                .ifPresent(grounds -> obstacles.add(Reason.of("refusal.termination", grounds.groundsOn())));
        if (!obstacles.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "NOT_READY_TO_ISSUE", obstacles);
        }
        sendBack(
                fund,
                paid.under().stream().map(OfferValuation.Appraised::offer),
                Reason.of("return.underFormation", rules.formation().minimum().value())
                        .under(rules.formation().minimum()),
                offer -> Objects.requireNonNull(paid.reachedOn()));
        Map<String, UnitAccount> accounts = register.accounts(
                fund,
                paid.counted().stream()
                        .map(each -> each.offer().application().item().account())
                        .toList());
        inclusion.book(
                fund,
                fund.openDay(),
                paid.counted().stream()
                        .map(each -> {
                            ApplicationItem application =
                                    each.offer().application().item();
                            return new Inclusion.Issued(
                                    each,
                                    Money.ZERO,
                                    Objects.requireNonNull(accounts.get(application.account()))
                                            .id(),
                                    null,
                                    rules.formation().unitPrice().value().amount(),
                                    Issue.atFormation(
                                            rules, Text.of("issue.subject", application.number()), each.payment()),
                                    fund.openDay());
                        })
                        .toList());
        return funds.form(fund, of(fund).issued(fund.openDay()), fund.openDay(), fund.openDay());
    }

    private Fund complete(Fund fund, LocalDate date) {
        require(fund, Formation.Phase.ISSUED);
        Formation formation = of(fund);
        if (date.isBefore(Objects.requireNonNull(formation.issuedOn()))) {
            throw Refusal.invalid(
                    Reason.of("formation.badDate", formation.issuedOn()).in("date"));
        }
        boolean byThreshold =
                fund.rules().formation().completion().value() == FormationRules.Completion.THRESHOLD_REACHED;
        return funds.form(
                fund,
                formation.ended(Formation.Phase.COMPLETED),
                byThreshold ? Objects.requireNonNull(formation.reachedOn()) : date,
                fund.openDay());
    }

    /** Everything goes back, matched or not. The term runs from the period's last day. */
    private Fund fail(Fund fund) {
        require(fund, Formation.Phase.COLLECTING);
        Formation formation = of(fund);
        Subscription paid = subscription(fund);
        if (paid.reachedOn() != null || !fund.openDay().isAfter(formation.endsOn())) {
            throw Refusal.conflict(
                    "NOT_FAILED",
                    Reason.of("formation.notFailed", formation.endsOn())
                            .under(fund.rules().formation().period()));
        }
        if (!paid.holdUps().isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "NOT_FAILED", paid.holdUps());
        }
        Reason failed =
                Reason.of("return.failed").under(fund.rules().formation().threshold());
        sendBack(
                fund,
                offers.sort(fund).kept().stream(),
                failed,
                offer -> Collections.max(List.of(offer.ready(), formation.endsOn())));
        receipts.flush();
        returns.order(
                fund,
                receipts.open(fund.id(), fund.openDay()).stream()
                        // What came later from nobody known may be the bank's interest, which staff share out.
                        .filter(receipt ->
                                !receipt.item().date().isAfter(formation.endsOn()) || isFromInvestor(fund, receipt))
                        .map(receipt -> new Returns.Return(
                                receipt,
                                List.of(failed),
                                Collections.max(List.of(receipt.item().date(), formation.endsOn()))))
                        .toList());
        return funds.form(fund, formation.ended(Formation.Phase.FAILED), fund.openDay(), fund.openDay());
    }

    private void sendBack(Fund fund, Stream<Offer> returned, Reason reason, Function<Offer, LocalDate> knownOn) {
        offers.sendBack(
                fund,
                returned.map(offer -> new Offers.Rejected(
                                offer,
                                List.of(reason.under(fund.rules().formation().returns())),
                                knownOn.apply(offer)))
                        .toList());
    }

    /** Securities are valued as of the working day on which they came. */
    private Subscription subscription(Fund fund) {
        WorkingDays days = calendar.days();
        List<Offer> kept = offers.sort(fund).kept();
        OfferValuation.Appraiser appraiser = offerValuation.ofOffers(fund, kept);
        return Subscription.of(
                fund.rules().formation(),
                of(fund).endsOn(),
                kept,
                offer -> appraiser.appraise(offer, delivery -> days.onOrAfter(delivery.date())));
    }

    private boolean isFromInvestor(Fund fund, Receipt receipt) {
        String bank = fund.account(receipt.account()).orElseThrow().holder();
        String inn = receipt.payer().inn();
        return inn != null && !inn.equals(parties.require(bank, "holder").inn());
    }

    static Formation of(Fund fund) {
        return Optional.ofNullable(fund.formation()).orElseThrow(() -> Refusal.notFound("formation.none"));
    }

    private static void require(Fund fund, Formation.Phase... phases) {
        if (!List.of(phases).contains(of(fund).phase())) {
            throw Refusal.conflict("WRONG_FORMATION_PHASE", Reason.of("formation.wrongPhase", of(fund).phase()));
        }
    }
}
