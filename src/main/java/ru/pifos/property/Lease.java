package ru.pifos.property;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;

/**
 * A lease of the fund's property.
 *
 * @param rent for a month, without VAT
 * @param payDay the day of the month by which that month's rent is due
 * @param inAdvance whether it is that day of the month before
 * @param indexation added on each anniversary of its start
 * @param guarantee the sum that a bank has guaranteed
 * @param firm whether the tenant cannot leave early without paying for the rest
 * @param unpaidFrom the first month still unpaid when the fund came to Pifos
 */
public record Lease(
        String number,
        String property,
        String tenant,
        LocalDate signedOn,
        LocalDate startsOn,
        LocalDate endsOn,
        BigDecimal area,
        Money rent,
        Answer withVat,
        int payDay,
        boolean inAdvance,
        @Nullable Percent indexation,
        Money securityDeposit,
        Money guarantee,
        boolean firm,
        @Nullable LocalDate unpaidFrom) {
    static Lease read(Lookup lookup, Fields fields) {

        Function<String, Money> sum = name -> fields.has(name) ? fields.money(name) : Money.ZERO;
        Lease lease = new Lease(
                fields.documentNumber("number"),
                fields.code("property"),
                lookup.party(fields, "tenant"),
                fields.pastDate("signedOn", lookup.today()),
                fields.date("startsOn"),
                fields.date("endsOn"),
                fields.positive("area", 2).stripTrailingZeros(),
                fields.money("rent"),
                fields.choice("withVat", Answer.values()),
                fields.whole("payDay", 1, 31),
                fields.flag("inAdvance"),
                fields.has("indexation") ? fields.percent("indexation") : null,
                sum.apply("securityDeposit"),
                sum.apply("guarantee"),
                fields.flag("firm"),
                fields.optionalDate("unpaidFrom"));
        fields.check(!lease.endsOn.isBefore(lease.startsOn), "endsOn", "field.endsEarly");
        fields.check(
                lease.endsOn.isBefore(lease.startsOn.plusYears(100)) || !fields.isSound("startsOn"),
                "endsOn",
                "lease.tooLong");
        fields.check(
                !fields.isSound("signedOn") || !lease.endsOn.isBefore(lease.signedOn),
                "endsOn",
                "property.beforeSigning");
        return lease;
    }

    public Text title() {
        return Text.of("lease.title", number);
    }

    public boolean runsOn(LocalDate day) {
        return !day.isBefore(startsOn) && !day.isAfter(endsOn);
    }
}
