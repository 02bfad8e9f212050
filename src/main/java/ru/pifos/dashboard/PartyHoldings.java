package ru.pifos.dashboard;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavPoint;
import ru.pifos.parties.Party;
import ru.pifos.platform.Permit;
import ru.pifos.register.AccountLots;
import ru.pifos.register.Encumbrance;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.Portion;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.Tier;

/** A party's accounts in every fund, lot by lot. */
@Service
@Transactional
@PreAuthorize(Permit.STAFF)
public class PartyHoldings {

    private final Funds funds;
    private final Register register;
    private final Days days;
    private final Encumbrances encumbrances;

    PartyHoldings(Funds funds, Register register, Days days, Encumbrances encumbrances) {
        this.encumbrances = encumbrances;
        this.funds = funds;
        this.register = register;
        this.days = days;
    }

    /** From this day of the redemption entry, the discount is this. */
    public record Drop(LocalDate on, Percent to) {}

    /** A lot, with its discount if a small redemption is filed at the office in the fund's open day. */
    public record LotView(Portion lot, Percent discount, List<Drop> drops) {}

    /** Worth is at the last approved unit value, before any discount. */
    public record Holding(
            Fund fund,
            UnitAccount account,
            @Nullable NavPoint valuedAt,
            @Nullable Money worth,
            List<LotView> lots,
            List<Encumbrance> encumbrances) {}

    public List<Holding> of(Party party) {
        Map<Long, List<UnitAccount>> accounts = register.accountsOf(party);
        List<Fund> held = funds.visible(accounts.keySet());
        Map<Long, AccountLots> lots = register.lots(accounts.values().stream()
                .flatMap(List::stream)
                .map(UnitAccount::id)
                .toList());
        Map<Long, List<NavPoint>> points = days.latest(held, 1);
        List<Holding> holdings = new ArrayList<>();
        for (Fund fund : held) {
            NavPoint point = new Trend(points.getOrDefault(fund.id(), List.of())).last();
            for (UnitAccount account : accounts.getOrDefault(fund.id(), List.of())) {
                holdings.add(new Holding(
                        fund,
                        account,
                        point,
                        point == null ? null : Money.rounded(account.units().at(point.unitValue())),
                        lots.getOrDefault(account.id(), AccountLots.NONE).take(account.units()).portions().stream()
                                .map(lot -> view(fund, lot))
                                .toList(),
                        encumbrances
                                .on(fund, List.of(account.number()), fund.openDay())
                                .on(account.number())));
            }
        }
        return holdings;
    }

    private static LotView view(Fund fund, Portion lot) {
        List<Tier> tiers = fund.rules().redemption().discounts().value();
        LongFunction<Percent> at = age -> Tier.among(tiers, Channel.OFFICE, Money.ZERO, age);
        long age = ChronoUnit.DAYS.between(lot.creditedOn(), fund.openDay());
        return new LotView(
                lot,
                at.apply(age),
                tiers.stream()
                        .flatMap(row -> Stream.ofNullable(row.throughDay()))
                        .distinct()
                        .sorted()
                        .filter(last -> last >= age && !at.apply(last).equals(at.apply(last + 1L)))
                        .map(last -> new Drop(lot.creditedOn().plusDays(last + 1L), at.apply(last + 1L)))
                        .toList());
    }
}
