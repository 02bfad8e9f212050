package ru.pifos.rulebook;

import java.util.List;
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
        PurchaseRules purchase,
        RedemptionRules redemption,
        NavRules nav,
        FeeRules fees,
        ExpenseRules expenses,
        LimitRules limits,
        DealRules deals,
        List<Line> lines) {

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
}
