package ru.pifos.listing.domain;

import java.math.BigDecimal;
import java.util.Optional;
import ru.pifos.common.Percent;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.listing.Compliance;
import ru.pifos.listing.QuotingDay;
import ru.pifos.rulebook.ListingRules;

/** The market maker meets a day's duty by quoting inside the spread for long enough, or else by its turnover. */
public final class Quoting {

    private Quoting() {}

    public static Compliance check(ListingRules rules, QuotingDay day, Working.Builder working) {
        ListingRules.Presence presence = rules.presence().value();
        Percent share = presence.share();
        Optional<BigDecimal> needed = share == null
                ? Optional.of(BigDecimal.valueOf(presence.minutes()))
                : Optional.ofNullable(day.sessionMinutes())
                        .map(session -> share.fraction().multiply(BigDecimal.valueOf(session)));
        working.step("column.spread", day.spread())
                .rule("rule.listing.spread", rules.spread().value(), rules.spread())
                .step("column.minutes", day.minutes())
                .rule("rule.listing.presence", needed.map(Text::trimmed).orElse(presence.text()), rules.presence())
                .step("column.volume", day.volume())
                .rule("rule.listing.volume", rules.volume().value(), rules.volume());
        if (!day.volume().isLessThan(rules.volume().value())) {
            return Compliance.OK;
        }
        if (day.spread().exceeds(rules.spread().value())) {
            return Compliance.BREACHED;
        }
        return needed.map(least ->
                        BigDecimal.valueOf(day.minutes()).compareTo(least) >= 0 ? Compliance.OK : Compliance.BREACHED)
                .orElse(Compliance.UNCHECKED);
    }
}
