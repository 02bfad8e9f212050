package ru.pifos.distributions;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.distributions.domain.Shares;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.register.Owners;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.tax.IncomeTax;

/**
 * Finds the persons whose income a payout is, for tax: the holder, for the units on an owner's account, and each client whom a nominee
 * has disclosed for the payout's date. Income on a trustee's account, and on a nominee's other units, is paid gross.
 */
@Component
class TaxedPersons {

    private static final Units ONE = Units.of("1");

    private final Owners owners;
    private final Register register;
    private final Parties parties;

    TaxedPersons(Owners owners, Register register, Parties parties) {
        this.owners = owners;
        this.register = register;
        this.parties = parties;
    }

    /**
     * The units on which a payout is made.
     *
     * @param shares what so many of them get
     * @param owned those on an owner's account
     */
    record Stake(Shares shares, Units owned) {}

    /** By key, the stakes of payouts that staff gave: the holder's units on the payout's date, or with none, the kinds of its accounts. */
    Map<String, Stake> stakes(Fund fund, List<Payout> payouts, Map<String, Party> holders) {
        Map<Long, List<UnitAccount>> accounts =
                register
                        .accountsOf(
                                fund, holders.values().stream().map(Party::id).toList())
                        .stream()
                        .collect(Collectors.groupingBy(UnitAccount::party));
        Map<String, Stake> stakes = new HashMap<>();
        byDate(payouts).forEach((date, due) -> {
            Map<String, List<Owners.Owner>> listed = owners.of(fund, date, codes(due, holders)).stream()
                    .collect(Collectors.groupingBy(Owners.Owner::party));
            for (Payout payout : due) {
                List<Owners.Owner> held = listed.getOrDefault(holder(payout, holders), List.of()).stream()
                        .filter(each -> payout.isOn(each.account()))
                        .toList();
                List<Owners.Owner> owned = held.stream()
                        .filter(each -> each.kind() == UnitAccount.Kind.OWNER)
                        .toList();
                boolean owner =
                        accounts
                                .getOrDefault(
                                        Objects.requireNonNull(holders.get(payout.party()))
                                                .id(),
                                        List.of())
                                .stream()
                                .anyMatch(each -> payout.isOn(each.number()) && each.kind() == UnitAccount.Kind.OWNER);
                stakes.put(
                        payout.key(),
                        held.isEmpty()
                                ? new Stake(new Shares(payout.amount(), ONE), owner ? ONE : Units.ZERO)
                                : new Stake(new Shares(payout.amount(), Owners.total(held)), Owners.total(owned)));
            }
        });
        return stakes;
    }

    /** By key, each payout's taxable parts. Tax that staff gave is shared among them. */
    Map<String, List<IncomeTax.Taxable>> of(
            Fund fund,
            List<Payout> payouts,
            Map<String, Party> holders,
            Map<String, Stake> stakes,
            Function<Payout, LocalDate> payFrom) {
        Map<String, List<IncomeTax.Taxable>> taxable = new HashMap<>();
        byDate(payouts).forEach((date, due) -> {
            List<Owners.Disclosed> disclosed = owners.clientsOf(fund, date, codes(due, holders));
            Map<String, Party> clients = parties.byCodes(
                    disclosed.stream().map(Owners.Disclosed::party).toList());
            Map<String, List<Owners.Disclosed>> byNominee =
                    disclosed.stream().collect(Collectors.groupingBy(Owners.Disclosed::nominee));
            for (Payout payout : due) {
                Stake stake = Objects.requireNonNull(stakes.get(payout.key()));
                Map<Party, Units> units = new LinkedHashMap<>();
                units.put(Objects.requireNonNull(holders.get(payout.party())), stake.owned());
                byNominee.getOrDefault(holder(payout, holders), List.of()).stream()
                        .filter(client -> payout.isOn(client.unitAccount()))
                        .forEach(client -> units.merge(
                                Objects.requireNonNull(clients.get(client.party())), client.units(), Units::plus));
                units.entrySet()
                        .removeIf(each -> !each.getKey().isPerson()
                                || stake.shares().of(each.getValue()).signum() == 0);
                taxable.put(payout.key(), parts(payout, units, stake.shares(), payout.taxedOn(payFrom.apply(payout))));
            }
        });
        return taxable;
    }

    private static List<IncomeTax.Taxable> parts(Payout payout, Map<Party, Units> units, Shares shares, LocalDate day) {
        List<Party> persons = List.copyOf(units.keySet());
        List<Money> amounts = units.values().stream().map(shares::of).toList();
        List<Money> given = payout.withheld() == null || persons.isEmpty()
                ? null
                : payout.withheld().sharedBy(amounts.stream().map(Money::amount).toList());
        return IntStream.range(0, persons.size())
                .mapToObj(i -> new IncomeTax.Taxable(
                        persons.get(i),
                        day,
                        payout.taxReference(),
                        payout.title(),
                        amounts.get(i),
                        List.of(),
                        given == null ? null : given.get(i)))
                .toList();
    }

    private static Map<LocalDate, List<Payout>> byDate(List<Payout> payouts) {
        return payouts.stream().collect(Collectors.groupingBy(Payout::date));
    }

    private static List<String> codes(List<Payout> payouts, Map<String, Party> holders) {
        return payouts.stream().map(payout -> holder(payout, holders)).toList();
    }

    /** The code under which the register lists its holder, which is another if the payout names a merged duplicate. */
    private static String holder(Payout payout, Map<String, Party> holders) {
        return Objects.requireNonNull(holders.get(payout.party())).code();
    }
}
