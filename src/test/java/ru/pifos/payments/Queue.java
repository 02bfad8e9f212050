package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.CONTROLLER;
import static ru.pifos.support.Pifos.OPERATOR;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;
import tools.jackson.databind.node.ObjectNode;

/** Takes a fund's payments through a batch, and makes payees for them. */
record Queue(TestFund fund) {

    private static final AtomicInteger TAXPAYERS = new AtomicInteger();

    /** A party of a test's own. */
    record Somebody(String code, String kind, String inn) {
        static Somebody person(String name, String account) {
            return add("PERSON", "99715%05d", name, account);
        }

        static Somebody company(String name, String account) {
            return add("COMPANY", "99715%04d", name, account);
        }

        private static Somebody add(String kind, String inn, String name, String account) {
            Somebody party = new Somebody(
                    TestFund.unique("PAYEE"),
                    kind,
                    CheckDigits.completeInn(inn.formatted(TAXPAYERS.incrementAndGet())));
            party.load(name, account, TestFund.BIC).ok();
            return party;
        }

        Api.Reply load(String name, String account, String bic) {
            return OPERATOR.upload(
                    "/imports/parties",
                    "code,kind,name,inn,bank_account,bic\n"
                            + String.join(",", code, kind, name, inn, account, account.isEmpty() ? "" : bic) + "\n");
        }

        /** Replaces one field of what the API gives. */
        void change(String field, String value) {
            ObjectNode party = (ObjectNode) OPERATOR.get("/parties/" + code).ok();
            OPERATOR.send("PUT", "/parties/" + code, party.put(field, value)).ok();
        }

        /** The same for its name or its INN, with a second person's approval. */
        void rename(String field, String value) {
            change(field, value);
            CONTROLLER
                    .post("/approvals/"
                            + Api.row(OPERATOR.get("/parties/" + code).ok(), "nameChange/approvalId"))
                    .ok();
        }

        void approveDetails() {
            CONTROLLER
                    .post("/approvals/"
                            + Api.row(OPERATOR.get("/parties/" + code).ok(), "bankChange/approvalId"))
                    .ok();
        }
    }

    /** Enters a bill of 25 May, and returns its payment's address. */
    String bill(String number, Somebody supplier, String item, String amount, String vat) {
        fund.table(
                        "invoices",
                        "number,supplier,date,item,amount,vat",
                        String.join(",", number, supplier.code(), "2021-05-25", item, amount, vat))
                .ok();
        return fund.path + "/payments/" + fund.lastId("payments");
    }

    /** Submits all that is due, has it approved and consented to, and returns the batch's address. */
    String approved() {
        String id = Api.row(OPERATOR.post(fund.path + "/payment-batches").ok(), "id");
        CONTROLLER.post("/approvals/" + id).ok();
        fund.consent();
        return fund.path + "/payment-batches/" + id;
    }

    /** The batch's orders, each by its fields. */
    static List<Map<String, String>> export(String batch) {
        Api.Reply reply = OPERATOR.post(batch + "/orders");
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        return Stream.of(new String(reply.bytes(), Charset.forName("windows-1251")).split("СекцияДокумент"))
                .skip(1)
                .map(order -> order.lines()
                        .filter(line -> line.contains("="))
                        .map(line -> line.split("=", 2))
                        .collect(Collectors.toMap(field -> field[0], field -> field[1])))
                .toList();
    }

    /** The first account of a class that the bank with this BIC could have. */
    static String accountAt(String prefix, String bic) {
        return IntStream.range(0, 10)
                .mapToObj(key -> prefix + key + "00000000001")
                .filter(account -> CheckDigits.isAccount(account, bic))
                .findFirst()
                .orElseThrow();
    }
}
