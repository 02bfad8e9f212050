package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Working;

/** Seals cover these bytes, and every later release must read them. */
class StoredJsonTest {

    private static final Working WORKING = Working.of(Text.of("a.subject", "П-1"), Text.of("a.formula"), "fund v1")
            .step("a.amount", Money.of("12.5"))
            .step(
                    "a.payer",
                    Text.of("a.named", "«Ёж» \"1\"", Text.of("a.since", LocalDate.of(2021, 5, 24))),
                    Text.of("a.source"))
            .step(Text.bilingual("Срок", "Term"), List.of("", Text.of("a.none")), null)
            .cite(List.of("55"))
            .gives(Money.ZERO);

    private static final String STORED = """
            {"subject":{"kind":"MESSAGE","value":"a.subject","parts":[{"kind":"PLAIN","value":"П-1"}]},\
            "result":{"kind":"MONEY","value":"0.00"},"formula":{"kind":"MESSAGE","value":"a.formula"},"steps":[\
            ["a.amount",{"MONEY":"12.50"}],\
            ["a.payer",["a.named",{"PLAIN":"«Ёж» \\"1\\""},["a.since",{"DATE":"2021-05-24"}]],"a.source"],\
            [{"BILINGUAL":[{"PLAIN":"Срок"},{"PLAIN":"Term"}]},{"LIST":[{"PLAIN":""},"a.none"]}]],\
            "clauses":["55"],"rulebook":"fund v1"}""";

    @Test
    void aWorkingIsStoredWithShortSteps() {
        assertThat(StoredJson.write(WORKING)).isEqualTo(STORED);
        assertThat(StoredJson.read(STORED, Working.class)).isEqualTo(WORKING);
    }
}
