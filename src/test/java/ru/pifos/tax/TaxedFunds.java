package ru.pifos.tax;

import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.stream.Stream;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;

/** Open funds with no fees and no discount, whose unit is worth 1000, and what their tests read of tax. */
final class TaxedFunds {

    static final String NO_DISCOUNT =
            Rulebooks.withoutFees("raiffeisen-metals").replaceAll("(throughDay: \\d+, percent:) \\d", "$1 0");

    private TaxedFunds() {}

    /** With its opening day still open. Each lot is a row of the opening register, and the firm, as a nominee, has 1000 units besides. */
    static TestFund opening(String date, String... lots) {
        TestFund fund = new TestFund(NO_DISCOUNT.replace("MOST_PRESENTED, ", ""))
                .opening(date)
                .create();
        long units = Stream.of(lots)
                .mapToLong(lot -> Long.parseLong(lot.split(",")[4]))
                .sum();
        fund.positions(TestFund.SETTLEMENT + "," + (units + 1000) * 1000).ok();
        fund.register(Stream.concat(Stream.of("N-1,FIRM,NOMINEE,2019-01-10,1000,1"), Stream.of(lots))
                        .toArray(String[]::new))
                .ok();
        return fund;
    }

    /** A fund in which a person has redeemed 100 units that cost so much, on the working day after its opening. */
    static TestFund redeemed(String opening, String person, String cost) {
        TestFund fund = opening(opening, "P-1," + person + ",OWNER,2023-06-01,100," + cost);
        fund.applications("Г-1,REDEMPTION," + opening + "," + person + ",P-1,OFFICE,100,")
                .ok();
        fund.closeDay();
        return fund;
    }

    static String year(int year, String person, String... fields) {
        return Api.row(
                OPERATOR.items("/tax/" + year).stream()
                        .filter(line -> Api.row(line, "party").equals(person))
                        .findFirst()
                        .orElseThrow(),
                fields);
    }

    /** The payments that are not cancelled, each as its kind and amount. */
    static List<String> queue(TestFund fund) {
        return Api.rows(
                OPERATOR.items(fund.path + "/payments").stream()
                        .filter(payment -> !Api.row(payment, "status").equals("CANCELLED"))
                        .toList(),
                "kind",
                "amount");
    }
}
