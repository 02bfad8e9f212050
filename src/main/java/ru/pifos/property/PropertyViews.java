package ru.pifos.property;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.payments.Receivable;
import ru.pifos.payments.Receivables;
import ru.pifos.property.domain.AppraisalLife;
import ru.pifos.property.domain.Inspection;
import ru.pifos.property.domain.RentSchedule;
import ru.pifos.register.Owners;

/** A fund's real estate as it stands on the open day. */
@Service
@Transactional
public class PropertyViews {
    private final Estates estates;
    private final Receivables receivables;
    private final Owners owners;
    private final ProductionCalendar calendar;

    PropertyViews(Estates estates, Receivables receivables, Owners owners, ProductionCalendar calendar) {
        this.estates = estates;
        this.receivables = receivables;
        this.owners = owners;
        this.calendar = calendar;
    }

    /** The status is the worst of its checks. One that is not held has none. */
    public record View(
            long id,
            @JsonUnwrapped Property property,
            @Nullable LocalDate heldFrom,
            @Nullable LocalDate soldOn,
            @Nullable Money appraisedValue,
            @Nullable LocalDate servesThrough,
            BigDecimal areaLet,
            PropertyCheck.@Nullable Outcome status,
            List<PropertyCheck> checks) {}

    /** Arrears are what is past its due day. */
    public record Tenancy(@JsonUnwrapped Lease lease, Money monthlyRent, Money outstanding, Money arrears) {}

    /** A month of a lease's schedule. What is not yet claimed has nothing outstanding. */
    public record Month(
            @JsonUnwrapped RentSchedule.Bill bill, @Nullable Money outstanding) {}

    public List<PropertyCheck> checks(Fund fund) {
        return estates.ifAny(fund).map(this::checks).orElse(List.of());
    }

    public List<View> all(Fund fund) {
        return estates.ifAny(fund)
                .map(estate -> {
                    List<PropertyCheck> checks = checks(estate);
                    return estate.items().stream()
                            .map(item -> view(
                                    estate,
                                    item,
                                    checks.stream()
                                            .filter(check -> check.property()
                                                    .equals(item.property().code()))
                                            .toList()))
                            .toList();
                })
                .orElse(List.of());
    }

    public View get(Fund fund, long id) {
        return all(fund).stream()
                .filter(view -> view.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Tenancy> leases(Fund fund) {
        Estate estate = estates.of(fund);
        Map<String, Receivable> open = receivables.open(fund).stream()
                .collect(Collectors.toMap(item -> item.claim().reference(), item -> item));
        LocalDate day = Objects.requireNonNullElse(fund.sealedThrough(), fund.openDay());
        return estate.leases().stream()
                .map(lease -> {
                    RentSchedule schedule = new RentSchedule(estate, lease);
                    List<Receivable> owed = Stream.concat(
                                    schedule.bills(fund.openDay()).stream().map(RentSchedule.Bill::reference),
                                    Stream.of(TenantDeposits.reference(lease)))
                            .flatMap(reference -> Stream.ofNullable(open.get(reference)))
                            .toList();
                    return new Tenancy(
                            lease,
                            schedule.rateOn(fund.openDay()),
                            Money.sum(owed, Receivable::outstanding),
                            Money.sum(
                                    owed.stream()
                                            .filter(item -> item.claim().dueOn().isBefore(day))
                                            .toList(),
                                    Receivable::outstanding));
                })
                .toList();
    }

    public List<Month> schedule(Fund fund, Lease lease) {
        List<RentSchedule.Bill> bills = new RentSchedule(estates.of(fund), lease).bills(LocalDate.MAX);
        Map<String, Money> left =
                receivables
                        .named(
                                fund,
                                bills.stream().map(RentSchedule.Bill::reference).toList())
                        .stream()
                        .collect(Collectors.toMap(item -> item.claim().reference(), Receivable::outstanding));
        return bills.stream()
                .map(bill -> new Month(bill, left.get(bill.reference())))
                .toList();
    }

    private List<PropertyCheck> checks(Estate estate) {
        Set<String> holders = estate.rules().noHolderTenants() == null
                ? Set.of()
                : owners.registered(estate.fund(), estate.fund().openDay()).stream()
                        .filter(owner -> !owner.kind().isPooled())
                        .map(Owners.Owner::party)
                        .collect(Collectors.toSet());
        return new Inspection(estate, calendar.days(), holders::contains).all();
    }

    private View view(Estate estate, Estate.Item item, List<PropertyCheck> checks) {
        String code = item.property().code();
        LocalDate day = estate.fund().openDay();
        Optional<PropertyRows.Appraisal> last = estate.appraisalOn(code, day).filter(found -> estate.holds(code, day));
        return new View(
                item.id(),
                item.property(),
                estate.heldFrom(code).orElse(null),
                estate.soldOn(code).orElse(null),
                last.map(PropertyRows.Appraisal::appraisedValue).orElse(null),
                last.map(new AppraisalLife(estate, calendar.days())::lastDay).orElse(null),
                estate.letOn(code, day),
                checks.stream()
                        .map(PropertyCheck::status)
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                checks);
    }
}
