package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Sql;
import ru.pifos.register.Register;
import ru.pifos.register.Splits;
import ru.pifos.register.UnitAccount;

/** Deals the applications of a decided window, all on one day and at one price. Who gets what is the caller's to say, and it holds the fund's lock to write. */
@Service
@Transactional
public class DecidedDealing {
    private final ApplicationRepository applications;
    private final ReceiptRepository receipts;
    private final Offers offers;
    private final Returns returns;
    private final Inclusion inclusion;
    private final Redeeming redeeming;
    private final Register register;
    private final Days days;
    private final Splits splits;
    private final ProductionCalendar calendar;
    private final Entities entities;

    DecidedDealing(
            ApplicationRepository applications,
            ReceiptRepository receipts,
            Offers offers,
            Returns returns,
            Inclusion inclusion,
            Redeeming redeeming,
            Register register,
            Days days,
            Splits splits,
            ProductionCalendar calendar,
            Entities entities) {
        this.entities = entities;
        this.applications = applications;
        this.receipts = receipts;
        this.offers = offers;
        this.returns = returns;
        this.inclusion = inclusion;
        this.redeeming = redeeming;
        this.register = register;
        this.days = days;
        this.splits = splits;
        this.calendar = calendar;
    }

    /**
     * The redemptions that were filed in a window.
     *
     * @param through also the day from which their payment's term runs
     * @param caps the most that each investor may redeem, over all their applications
     */
    public record Redemptions(
            LocalDate from, LocalDate through, NavPoint price, LocalDate dealtOn, Rule<Map<String, Units>> caps) {}

    public record Redeemed(String application, String party, Units units, Money amount, Working working) {}

    /**
     * What a purchase gets. Whatever else was paid on it goes back.
     *
     * @param cash the money that is included
     * @param property the worth of the real estate that is, which the caller books
     */
    public record Grant(String application, Units units, Money cash, Money property, Working working, Reason rest) {}

    public List<ApplicationItem> accepted(Fund fund, ApplicationKind kind, LocalDate from, LocalDate through) {
        return applications.accepted(fund.id(), kind.name(), from, through).stream()
                .map(Application::item)
                .toList();
    }

    /** By application, the money that has come in time and by this day. */
    public Map<String, Money> paid(Fund fund, LocalDate day) {
        return timely(fund, day).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        entry -> Money.sum(
                                entry.getValue(), receipt -> receipt.item().amount())));
    }

    /** It writes nothing. */
    public List<Redeemed> preview(Fund fund, Redemptions window) {
        return plan(fund, window).stream()
                .map(each -> {
                    ApplicationItem item = each.application().item();
                    Optional<Redemption> found =
                            Optional.ofNullable(each.redeemed()).map(Compensations.Redeemed::redemption);
                    return new Redeemed(
                            item.number(),
                            item.investor(),
                            found.map(Redemption::units).orElse(Units.ZERO),
                            found.map(Redemption::compensation).orElse(Money.ZERO),
                            each.working());
                })
                .toList();
    }

    public void redeem(Fund fund, Redemptions window) {
        redeeming.carryOut(day(fund, window), plan(fund, window), window.through());
    }

    public void issue(Fund fund, LocalDate day, NavPoint price, List<Grant> grants) {
        Map<String, List<Receipt>> money = timely(fund, day);
        List<Inclusion.Issued> issued = new ArrayList<>();
        List<Returns.Return> back = new ArrayList<>();
        Map<String, Application> filed =
                applications
                        .withNumbers(
                                fund.id(),
                                Sql.array(
                                        grants.stream().map(Grant::application).toList()))
                        .stream()
                        .collect(Collectors.toMap(each -> each.item().number(), each -> each));
        Map<String, UnitAccount> accounts = register.accounts(
                fund, filed.values().stream().map(each -> each.item().account()).toList());
        List<Receipt> rests = new ArrayList<>();
        for (Grant grant : grants) {
            Application application = Objects.requireNonNull(filed.get(grant.application()));
            List<Receipt> kept = new ArrayList<>();
            Money left = grant.cash();
            for (Receipt receipt : money.getOrDefault(grant.application(), List.of())) {
                if (left.signum() == 0) {
                    back.add(new Returns.Return(receipt, List.of(grant.rest()), day));
                    continue;
                }
                if (left.isLessThan(receipt.item().amount())) {
                    Receipt rest = receipt.splitAt(left);
                    rests.add(rest);
                    back.add(new Returns.Return(rest, List.of(grant.rest()), day));
                }
                kept.add(receipt);
                left = left.minus(receipt.item().amount());
            }
            if (grant.units().isPositive()) {
                issued.add(new Inclusion.Issued(
                        new OfferValuation.Appraised(
                                new Offer(application, kept, List.of(), day), List.of(), List.of()),
                        grant.property(),
                        Objects.requireNonNull(accounts.get(application.item().account()))
                                .id(),
                        price.date(),
                        price.unitValue(),
                        new Issue(grant.units(), Money.ZERO, grant.working().continued()),
                        day));
            } else {
                application.lapse(grant.working());
            }
        }
        returns.order(fund, withStored(back, rests));
        inclusion.book(fund, day, issued);
        applications.flush();
    }

    /** Stores the receipts that were split off, and gives the returns with each one as JPA has it. */
    private List<Returns.Return> withStored(List<Returns.Return> back, List<Receipt> rests) {
        entities.insert(rests);
        Map<Long, Receipt> stored = receipts
                .findAllById(rests.stream().map(rest -> rest.item().id()).toList())
                .stream()
                .collect(Collectors.toMap(rest -> rest.item().id(), rest -> rest));
        return back.stream()
                .map(each -> new Returns.Return(
                        stored.getOrDefault(each.receipt().item().id(), each.receipt()),
                        each.reasons(),
                        each.knownOn()))
                .toList();
    }

    private Map<String, List<Receipt>> timely(Fund fund, LocalDate day) {
        return offers.sort(fund).kept().stream()
                .flatMap(offer -> offer.money().stream())
                .filter(receipt -> !receipt.item().date().isAfter(day))
                .collect(Collectors.groupingBy(
                        receipt -> Objects.requireNonNull(receipt.item().application())));
    }

    private List<Redeeming.Planned> plan(Fund fund, Redemptions window) {
        List<Application> waiting =
                applications
                        .accepted(fund.id(), ApplicationKind.REDEMPTION.name(), window.from(), window.through())
                        .stream()
                        .sorted(Comparator.comparing(
                                        (Application each) -> each.item().date())
                                .thenComparing(each -> each.item().number()))
                        .toList();
        return redeeming.plan(day(fund, window), waiting, item -> window.price().date(), window.caps());
    }

    private DealingDay day(Fund fund, Redemptions window) {
        return new DealingDay(
                fund, window.price(), window.dealtOn(), calendar.days(), days, splits.done(fund), List.of());
    }
}
