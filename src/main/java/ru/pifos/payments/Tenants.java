package ru.pifos.payments;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;

/** What the handling of advances needs to know of a fund's leases. */
public interface Tenants {

    /** The lease of a tenant's that the fund has a part in for longest, and the last day of that part. */
    record End(String lease, LocalDate lastDay) {
        boolean isPast(Fund fund) {
            return lastDay.isBefore(fund.openDay());
        }
    }

    /** By tenant. */
    Map<String, End> ends(Fund fund);

    /**
     * The most that a party's payment on a day can be meant to pay beyond its claims. Nothing if it has no lease, or if rent that
     * arose by that day is yet to be claimed.
     */
    Optional<Money> mostAhead(Fund fund, String party, LocalDate day);

    /** The fraction that is VAT in a tenant's advance, by the bills that it will settle after these earlier advances. */
    BigDecimal vatShareAhead(Fund fund, String tenant, Money earlier, Money advance);

    /** The fraction that is VAT in what was paid on a claim for rent. */
    BigDecimal vatShareOf(Fund fund, Claim rent);
}
