package ru.pifos.property.domain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.property.Estate;
import ru.pifos.property.Lease;
import ru.pifos.property.Property;
import ru.pifos.property.PropertyRows;

/** What must hold between the tables about real estate, whichever of them was changed. */
public record Consistency(Estate estate) {
    /** A lease on which something has been claimed, and from whom. */
    public record Billed(String lease, String tenant) {}

    public List<Reason> faults(List<Billed> billed) {
        estate.rules();
        List<Reason> faults = new ArrayList<>();
        Stream.of(
                        estate.deals().stream().map(each -> each.deal().property()),
                        estate.appraisals().stream().map(PropertyRows.Appraisal::property),
                        estate.leases().stream().map(Lease::property),
                        estate.policies().stream().map(PropertyRows.Policy::property),
                        estate.occupancy().stream().map(PropertyRows.Occupancy::property))
                .flatMap(codes -> codes)
                .distinct()
                .filter(code -> estate.property(code).isEmpty())
                .forEach(code -> faults.add(Reason.of("property.unknown", code).in("property")));
        Map<String, String> tenants = estate.leases().stream().collect(Collectors.toMap(Lease::number, Lease::tenant));
        estate.changes().stream()
                .filter(each -> !tenants.containsKey(each.lease()))
                .forEach(each ->
                        faults.add(Reason.of("lease.unknown", each.lease()).in("lease")));
        billed.stream()
                .filter(each -> !each.tenant().equals(tenants.get(each.lease())))
                .forEach(each -> faults.add(Reason.of("lease.billed", each.lease())));
        estate.items().forEach(item -> {
            title(item.property(), faults);
            area(item.property(), faults);
        });
        return faults;
    }

    private void title(Property property, List<Reason> faults) {
        String code = property.code();
        Stream.of(property.site(), property.adjoins())
                .flatMap(Stream::ofNullable)
                .filter(plot -> plot.equals(code)
                        || estate.property(plot)
                                .filter(found -> found.kind().isLand())
                                .isEmpty())
                .forEach(plot -> faults.add(Reason.of("property.noPlot", plot, code)));
        if (estate.dealsOf(code, false).size() > 1 || estate.dealsOf(code, true).size() > 1) {
            faults.add(Reason.of("property.dealtTwice", code).in("property"));
        }
        estate.dealsOf(code, true).stream()
                .filter(sale -> estate.heldFrom(code)
                        .filter(from -> !from.isAfter(sale.deal().signedOn()))
                        .isEmpty())
                .forEach(sale -> faults.add(
                        Reason.of("property.notHeld", code, sale.deal().signedOn())
                                .under(estate.fund().rules().deals().bans())
                                .in("property")));
    }

    private void area(Property property, List<Reason> faults) {
        BigDecimal most = Objects.requireNonNullElse(property.usefulArea(), property.area());
        estate.leasesOf(property.code()).stream()
                .map(Lease::startsOn)
                .filter(day -> estate.letOn(property.code(), day).compareTo(most) > 0)
                .findFirst()
                .ifPresent(day -> faults.add(
                        Reason.of("lease.overLet", property.code(), day, estate.letOn(property.code(), day), most)
                                .in("area")));
    }
}
