package ru.pifos.funds;

import jakarta.persistence.Embeddable;
import java.time.LocalDate;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;

/**
 * Grounds for terminating a fund.
 *
 * @param settledOn the day through which fees accrue and on which the ceilings are settled: that of the grounds, or the
 *     open day if they were recorded late
 */
@Embeddable
public record Termination(LocalDate groundsOn, LocalDate settledOn, String grounds) {

    /** As it is typed. */
    public record Notice(LocalDate date, String grounds) {
        public static Notice read(Fields fields) {
            return new Notice(fields.date("date"), fields.text("grounds"));
        }
    }

    public Text text() {
        return Text.of("fund.terminating", groundsOn, grounds);
    }
}
