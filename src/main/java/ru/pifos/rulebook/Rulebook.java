package ru.pifos.rulebook;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.rulebook.domain.RulebookReader;

/**
 * One version of a fund's rules, as data.
 *
 * @param version names this version in every working
 * @param lines every value in the file's order, for people to read and compare
 */
public record Rulebook(
        String code,
        String name,
        String version,
        Rule<FundType> type,
        UnitRules units,
        FormationRules formation,
        PurchaseRules purchase,
        RedemptionRules redemption,
        @Nullable ExchangeRules exchange,
        SuspensionRules suspension,
        @Nullable ListingRules listing,
        NavRules nav,
        FeeRules fees,
        ExpenseRules expenses,
        LimitRules limits,
        DealRules deals,
        @Nullable PropertyRules property,
        @Nullable IncomeRules income,
        @Nullable MeetingRules meeting,
        @Nullable RoundRules rounds,
        @Nullable PartialRules partialRedemption,
        AmendmentRules amendments,
        TerminationRules termination,
        DisclosureRules disclosure,
        List<Line> lines) {
    /** A section that only some rulebooks have, for work that cannot be done without it. */
    public static <T> T required(@Nullable T section, String key) {
        return Optional.ofNullable(section)
                .orElseThrow(() -> Refusal.invalid(Reason.of("rules.noSection", Text.of("rules.section." + key))));
    }

    /** A value under its key, such as {@code purchase.minimums}. A table's rows are separate texts. */
    public record Line(String key, Text title, Rule<List<Text>> rule) {

        public String section() {
            return key.contains(".") ? key.substring(0, key.indexOf('.')) : "fund";
        }
    }

    /** Reads and checks a whole rulebook. It is refused with the line of each fault. */
    public static Rulebook parse(String yaml, int version) {
        return RulebookReader.read(yaml, version);
    }

    /** Starts a working that cites this version. */
    public Working.Builder working(Text subject, String formula) {
        return Working.of(subject, Text.of(formula), version);
    }

    /** The first NAV date after a day: a regular one, or the last day of a window. */
    public LocalDate navDateAfter(LocalDate day, WorkingDays calendar) {
        LocalDate regular = nav.dateAfter(day, calendar);
        return Stream.of(purchase.filing(), redemption.filing())
                .flatMap(filing -> filing.windowEnds(regular.getYear(), calendar))
                .filter(end -> end.isAfter(day) && end.isBefore(regular))
                .min(Comparator.naturalOrder())
                .orElse(regular);
    }
}
