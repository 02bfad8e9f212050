package ru.pifos.reports;

import static ru.pifos.support.Pifos.OPERATOR;

import java.util.Map;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/**
 * A fund with a million roubles and a thousand shares, at 100 on 24 May, 110 on the 25th and 105 on the 26th. Those days are approved. On the
 * 26th, 55 500 are paid in for units and ten units are redeemed; without fees both go at 1110.00.
 */
record ThreeDays(TestFund fund, String share) {
    static final String FORMULA = "=HYPERLINK(1)";

    private static final String INN = CheckDigits.completeInn("9980000081");

    static {
        OPERATOR.post("/parties", Map.of("code", "FORMULA", "kind", "PERSON", "name", FORMULA, "inn", INN))
                .ok();
    }

    static ThreeDays under(String rulebook) {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,110", "2021-05-26,105", "2021-05-27,106");

        TestFund fund = new TestFund(rulebook).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000", share + ",1000").ok();
        fund.register("F-1,FIRM,OWNER,2021-01-11,1000,1000000").ok();
        fund.closeDay();
        fund.applications("P1,PURCHASE,2021-05-25,FORMULA,B-1,OFFICE,,", "R1,REDEMPTION,2021-05-25,FIRM,F-1,OFFICE,10,")
                .ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "55500", INN, "По заявке P1"))
                .ok();
        fund.closeThrough("2021-05-26");
        return new ThreeDays(fund, share);
    }

    static ThreeDays withoutFees() {
        return under(Rulebooks.withoutFees("raiffeisen-metals"));
    }
}
