package ru.pifos.dashboard;

import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import ru.pifos.register.Lot;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.RedemptionRules;

/** A party's accounts in every fund, lot by lot. */
@Service
@Transactional
@PreAuthorize(Permit.STAFF)
public class Holdings {

    private final Funds funds;
    private final Register register;
    private final Days days;

    Holdings(Funds funds, Register register, Days days) {
        this.funds = funds;
        this.register = register;
        this.days = days;
    }

    /** From this day of the redemption entry, the discount is this. */
    public record Drop(LocalDate on, Percent to) {}

    /**
     * A lot, with its discount if redeemed in the fund's open day.
     *
     * @param cost of the units that are left
     */
    public record LotView(Lot lot, Money cost, Percent discount, List<Drop> drops) {}

    /** Worth is at the last approved unit value, before any discount. */
    public record Holding(
            Fund fund,
            UnitAccount account,
            @Nullable NavPoint valuedAt,
            @Nullable Money worth,
            List<LotView> lots) {}

    public List<Holding> of(Party party) {
        Map<Long, List<UnitAccount>> accounts = register.accountsOf(party);
        List<Fund> held = funds.visible().stream()
                .filter(fund -> accounts.containsKey(fund.id()))
                .toList();
        Map<Long, List<Lot>> lots = register.lots(accounts.values().stream()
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
                        lots.getOrDefault(account.id(), List.of()).stream()
                                .map(lot -> view(fund, lot))
                                .toList()));
            }
        }
        return holdings;
    }

    private static LotView view(Fund fund, Lot lot) {
        RedemptionRules rules = fund.rules().redemption();
        long age = ChronoUnit.DAYS.between(lot.creditedOn(), fund.openDay());
        List<Drop> drops = rules.discounts().value().stream()
                .filter(row -> row.throughDay() >= age)
                .map(row -> new Drop(
                        lot.creditedOn().plusDays(row.throughDay() + 1L), rules.discountAt(row.throughDay() + 1L)))
                .toList();
        return new LotView(
                lot,
                Money.rounded(lot.cost()
                        .amount()
                        .multiply(lot.remaining().count())
                        .divide(lot.units().count(), MathContext.DECIMAL128)),
                rules.discountAt(age),
                drops);
    }
}
