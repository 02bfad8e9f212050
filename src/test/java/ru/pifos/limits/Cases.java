package ru.pifos.limits;

import static ru.pifos.support.Pifos.OPERATOR;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import tools.jackson.databind.JsonNode;

/** Builds funds whose assets are exactly a million roubles, of securities that are worth one rouble each. */
final class Cases {
    static final String OPENING = "2021-05-24";
    static final String CONTRACTS =
            "number,kind,counterparty,account,starts_on,ends_on,amount,annual_rate,instrument,quantity,recall_days,on_exchange,margined,locked";
    static final String OFF_EXCHANGE =
            "number,trade_date,settlement_date,side,instrument,quantity,amount,commission,account,counterparty,addressed,pledged";

    static {
        TestFund.unique("");
        table("affiliates", "party,manager,starts_on,tie", "INSURER,MANAGER,2020-01-01,PARTICIPANT");
        table("party-profiles", "party,date,country", "BANK,2020-01-01,RU");
    }

    private Cases() {}

    static void table(String kind, String header, String... rows) {
        TestFund.shared(kind, "*", header, rows).ok();
    }

    static String party(String kind) {
        String code = TestFund.unique("LP");
        table("parties", "code,kind,name", code + "," + kind + "," + code);
        return code;
    }

    static String share() {
        return security("SHARE", party("COMPANY"));
    }

    static String security(String kind, String issuer) {
        String code = TestFund.unique("LS");
        boolean derivative = kind.equals("FUTURE") || kind.equals("OPTION");
        table(
                "instruments",
                "code,kind,name,issuer,board,currency,multiplier,expires_on",
                String.join(",", code, kind, code, issuer, "MAIN,RUB", derivative ? "1,2022-12-15" : ","));
        table(
                "prices",
                "SECID,BOARDID,NUMTRADES,VALUE,FACEVALUE,ACCINT,TRADEDATE,LEGALCLOSEPRICE,SETTLEPRICE",
                LocalDate.parse(OPENING)
                        .datesUntil(LocalDate.of(2021, 7, 1))
                        .map(day -> code + ",MAIN,50,900000,100,0," + day + ",1,1")
                        .toArray(String[]::new));
        return code;
    }

    /** Gives an instrument these columns of a profile, as "name=value". */
    static String profiled(String instrument, String... columns) {
        Map<String, String> row = new HashMap<>(Map.of("instrument", instrument, "date", "2020-01-01"));
        Stream.of(columns).forEach(column -> row.put(column.split("=")[0], column.split("=")[1]));
        OPERATOR.post("/records/instrument-profiles", row).ok();
        return instrument;
    }

    /** Formed on 11 January 2021, so that no grace period runs. Whatever the positions leave of a million is on the settlement account. */
    static TestFund fund(String rulebook, String... positions) {
        return filled(
                new TestFund(rulebook.contains("\n") ? rulebook : Rulebooks.withoutFees(rulebook)),
                "2021-01-11",
                positions);
    }

    /** Each position is "asset,quantity"; one that starts with a minus sign adds nothing to the million. */
    static TestFund filled(TestFund fund, String formedOn, String... positions) {
        Stream.of("REGISTRAR", "AUDITOR", "APPRAISER").forEach(role -> fund.role(role, "DEPOSITORY"));
        fund.with("formedOn", formedOn).create().withMillion();
        fund.history(Stream.of("2020-12-31", "2021-01-11", formedOn)
                        .distinct()
                        .filter(day -> day.compareTo(formedOn) >= 0 && day.compareTo("2020-12-31") >= 0)
                        .map(day -> day + ",1000000,1000")
                        .toArray(String[]::new))
                .ok();
        BigDecimal rest = Stream.of(positions)
                .filter(position -> !position.startsWith("-"))
                .map(position -> new BigDecimal(position.split(",")[1]))
                .reduce(new BigDecimal("1000000"), BigDecimal::subtract);
        fund.positions(Stream.concat(
                                Stream.of(TestFund.SETTLEMENT + "," + rest),
                                Stream.of(positions).map(position -> position.replaceFirst("^-", "")))
                        .toArray(String[]::new))
                .ok();
        return fund;
    }

    /** Calculates the open day, and gives these fields of one finding; nothing if there is none. */
    static String finding(TestFund fund, String rule, String subject, String... fields) {
        fund.calculate().ok();
        return String.join(
                "|",
                Api.rows(
                        OPERATOR.items(fund.path + "/limits").stream()
                                .filter(item -> Api.row(item, "rule", "subject").equals((rule + " " + subject).strip()))
                                .toList(),
                        fields));
    }

    static String status(TestFund fund, String rule, String subject) {
        return finding(fund, rule, subject, "status");
    }

    static JsonNode check(TestFund fund, String side, String instrument, String quantity, Object... more) {
        Map<String, Object> body = new HashMap<>(Map.of(
                "side",
                side,
                "instrument",
                instrument,
                "quantity",
                quantity,
                "amount",
                quantity,
                "account",
                TestFund.SETTLEMENT));
        for (int i = 0; i < more.length; i += 2) {
            body.put(more[i].toString(), more[i + 1]);
        }
        return OPERATOR.post(fund.path + "/trade-checks", body).ok();
    }

    static List<String> findings(JsonNode reply, String... fields) {
        return Api.rows(reply.get("findings").valueStream().toList(), fields);
    }

    /** Each row of a table again a kopeck under, at, and a kopeck over its threshold, with whether that breaches a ceiling. */
    static Stream<Arguments> around(String... rows) {
        return Stream.of(rows)
                .map(row -> row.split(" "))
                .flatMap(row -> Stream.of("-0.01", "0", "0.01")
                        .map(step -> Arguments.of(
                                row[0],
                                row[1],
                                new BigDecimal(row[2]).add(new BigDecimal(step)).toPlainString(),
                                step.equals("0.01") ? "BREACHED" : "NEAR")));
    }
}
