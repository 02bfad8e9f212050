package ru.pifos.treasury.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.ContractEnd;

class TermsTest {

    @Test
    void eachDayIsAPartOfItsOwnYear() {
        // 100 000 / 365 + 2 × 100 000 / 366
        assertThat(flows(contract("2023-12-30", "2024-01-02", "1000000", Contract.Interest.AT_END), null))
                .containsExactly("2023-12-30 -1000000.00", "2024-01-02 1000820.42");
    }

    @Test
    void monthlyInterestKeepsItsDayOfTheMonth() {
        assertThat(flows(monthly(), null))
                .containsExactly(
                        "2021-01-31 -365000.00", "2021-02-28 2800.00", "2021-03-31 3100.00", "2021-04-30 368000.00");
        assertThat(new Terms(monthly(), null).carriedOn(LocalDate.of(2021, 3, 2)))
                .isEqualTo(Money.of("365200"));
    }

    @Test
    void anEarlyEndAtALowerRateKeepsBackWhatWasPaidOver() {
        // 69 days at 10 a day, less the 5900 paid.
        assertThat(flows(monthly(), new ContractEnd("1", LocalDate.of(2021, 4, 10), Percent.of("1"))))
                .endsWith("2021-03-31 3100.00", "2021-04-10 359790.00");
        assertThat(flows(monthly(), new ContractEnd("1", LocalDate.of(2021, 4, 10), null)))
                .endsWith("2021-04-10 366000.00");
    }

    private static Contract monthly() {
        return contract("2021-01-31", "2021-04-30", "365000", Contract.Interest.MONTHLY);
    }

    private static Contract contract(String from, String to, String amount, Contract.Interest interest) {
        return new Contract(
                "1",
                Contract.Kind.DEPOSIT,
                "BANK",
                "1",
                LocalDate.parse(from),
                LocalDate.parse(to),
                Money.of(amount),
                Percent.of("10"),
                interest,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    private static List<String> flows(Contract contract, ContractEnd end) {
        return new Terms(contract, end)
                .flows().stream().map(flow -> flow.date() + " " + flow.total()).toList();
    }
}
