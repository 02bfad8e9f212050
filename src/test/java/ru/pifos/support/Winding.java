package ru.pifos.support;

import static ru.pifos.support.ClosedFunds.fields;
import static ru.pifos.support.Pifos.OPERATOR;

import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The steps of a termination, for the tests that take a fund through one. */
public final class Winding {
    private Winding() {}

    /** Creditors get two working days in place of two months, so that few days need closing. */
    public static String quick(String rules) {
        return rules.replace("claimsFor: {value: 2 months", "claimsFor: {value: 2 working days");
    }

    /** Records grounds on 25 May 2021, and approves that day. */
    public static void begin(TestFund fund, String ground) {
        OPERATOR.send(
                        "PUT",
                        fund.path + "/termination",
                        fields("date=2021-05-25;grounds=Документ № 1;ground=" + ground))
                .ok();
        fund.closeThrough("2021-05-25");
    }

    public static void disclose(TestFund fund, String date) {
        OPERATOR.post(fund.path + "/notices/termination/publication", fields("place=Сайт;date=" + date))
                .ok();
    }

    /** Each is "number,creditor,date,amount,admitted". */
    public static Api.Reply claims(TestFund fund, String... rows) {
        return fund.table(
                "creditor-claims",
                "ground,number,creditor,date,amount,admitted",
                Stream.of(rows).map("Решение суда,"::concat).toArray(String[]::new));
    }

    /** The bank pays everything on the open day, which is then approved. */
    public static void payOut(TestFund fund) {
        ClosedFunds.payAll(fund, fund.openDay());
        fund.closeDay();
    }

    public static JsonNode state(TestFund fund) {
        return OPERATOR.get(fund.path + "/termination").ok();
    }
}
