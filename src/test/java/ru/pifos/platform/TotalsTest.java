package ru.pifos.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;
import static ru.pifos.support.TestFund.DEALER_INN;
import static ru.pifos.support.TestFund.SETTLEMENT;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Outsiders;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;
import ru.pifos.support.WebSession;

/** A list never adds one currency to another. */
class TotalsTest {
    private static final String DAY = "2021-05-25";
    private static final String FOREIGN = TestFund.Accounts.of("40701840", 3);

    private final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals"));
    private WebSession user;

    @BeforeEach
    void open() {
        OPERATOR.upload("/imports/rates", "date,code,rate\n2021-05-22,QTT,70\n").ok();
        fund.account(FOREIGN, "SETTLEMENT", "QTT").brokerAccount("BROKER-2", "QTT");
        fund.create().opened(FOREIGN + ",0,", "BROKER-2,0,");
        user = Outsiders.reader(List.of(fund));
    }

    @Test
    void tradesAreTotalledInOneCurrencyOnly() {
        String foreign = TestFund.instrument("SHARE", "QTT");
        fund.trades(
                        "1,2021-05-25,2021-05-27,BUY,%s,1,1000,1,BROKER-1"
                                .formatted(TestFund.instrument("SHARE", "RUB")),
                        "2,2021-05-25,2021-05-27,BUY,%s,1,20,0.10,BROKER-2".formatted(foreign),
                        "3,2021-05-25,2021-05-27,BUY,%s,1,30,0.25,BROKER-2".formatted(foreign))
                .ok();

        assertThat(totals("/trades?")).isEqualTo("Total mixed currencies mixed currencies");
        assertThat(totals("/trades?trades.q=QTT")).isEqualTo("Total 50.00 0.35");
        assertThat(user.get(fund.path + "/trades?lang=en&trades.export=csv").body())
                .contains(",RUB,", ",QTT,")
                .doesNotContain("1050");
    }

    @Test
    void statementLinesAreTotalledInOneCurrencyOnly() {
        fund.load(new Statement(SETTLEMENT, DAY, DAY, "1000000").credit("1", DAY, "700", DEALER_INN, "Раз"))
                .ok();
        fund.load(new Statement(FOREIGN, DAY, DAY, "0")
                        .credit("2", DAY, "10", DEALER_INN, "Два")
                        .credit("3", DAY, "5.50", DEALER_INN, "Три"))
                .ok();

        assertThat(totals("/bank?")).isEqualTo("Total mixed currencies mixed currencies");
        assertThat(totals("/bank?bank.q=QTT")).isEqualTo("Total 15.50");
        assertThat(user.get(fund.path + "/bank?lang=en&bank.export=csv").body())
                .contains(",Currency,", ",RUB,", ",QTT,");
    }

    private String totals(String list) {
        String page = user.get(fund.path + list + "&lang=en").body();
        return page.substring(page.indexOf("<tfoot"), page.indexOf("</tfoot>"))
                .replaceAll("(<[^>]+>|\\s)+", " ")
                .strip();
    }
}
