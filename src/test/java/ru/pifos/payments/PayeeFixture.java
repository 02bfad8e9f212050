package ru.pifos.payments;

import static ru.pifos.support.Pifos.OPERATOR;

import java.util.List;
import java.util.Map;
import ru.pifos.common.CheckDigits;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** A fund with an owner's, a nominee's and a trustee's account, and the steps that file and pay an application. */
abstract class PayeeFixture {
    static final String USUAL = TestFund.Accounts.of("40817810", 501);
    static final String NAMED = TestFund.Accounts.of("40817810", 502);
    static final String SOURCE = TestFund.Accounts.of("40817810", 503);
    static final String NEW = TestFund.Accounts.of("40817810", 504);
    static final String SPECIAL = TestFund.Accounts.of("40701810", 505);

    static final String CLEARING = TestFund.Accounts.of("30233810", 507);
    static final String BANK_INN = CheckDigits.completeInn("997159998");

    final Somebody person = Somebody.person("Вера Прежняя", USUAL);
    final Somebody nominee = Somebody.company("Номинал", SPECIAL);
    final TestFund fund = new TestFund(Rulebooks.withoutFees("raiffeisen-metals")).create();
    final Queue queue = new Queue(fund);

    PayeeFixture() {
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register(
                        "A-1," + person.code() + ",OWNER,2015-01-12,100,100000",
                        "N-1," + nominee.code() + ",NOMINEE,2015-01-12,800,800000",
                        "T-1," + nominee.code() + ",TRUSTEE,2015-01-12,100,100000")
                .ok();
        fund.closeDay();
    }

    /** Files application 1, and returns the address of its printed form. */
    String file(String kind, Somebody party, String account, String bankAccount, String client, String payClient) {
        tryFile(kind, party, account, bankAccount, client, payClient).ok();
        return fund.path + "/applications/" + fund.lastId("applications") + "/form.pdf";
    }

    Api.Reply tryFile(
            String kind, Somebody party, String account, String bankAccount, String client, String payClient) {
        return fund.table(
                "applications",
                "number,kind,date,party,account,channel,units,beneficiary,bank_account,bic,pay_client",
                String.join(
                        ",",
                        "1",
                        kind,
                        "2021-05-25",
                        party.code(),
                        account,
                        "OFFICE",
                        kind.equals("PURCHASE") ? "" : "10",
                        client,
                        bankAccount,
                        bankAccount.isEmpty() ? "" : TestFund.BIC,
                        payClient));
    }

    void match() {
        OPERATOR.post(
                        fund.path + "/receipts/" + fund.lastId("receipts") + "/resolution?confirm=true",
                        Map.of("outcome", "MATCH", "application", "1", "note", "За заявителя"))
                .ok();
    }

    void pay(String inn) {
        pay("Плательщик", inn, SOURCE);
    }

    void pay(String payer, String inn, String account) {
        OPERATOR.upload(
                        fund.path + "/imports/bank-statement",
                        Statement.transit()
                                .credit("1", "2021-05-25", "100", inn, account, "По заявке 1")
                                .text()
                                .replace("=Плательщик\r", "=" + payer + "\r")
                                .replace("ПлательщикИНН", "ПлательщикБИК=" + TestFund.BIC + "\r\nПлательщикИНН"))
                .ok();
    }

    String payment() {
        return fund.path + "/payments/" + fund.lastId("payments");
    }

    List<String> payees() {
        return fund.rows("payments", "status", "payee/name", "payee/inn", "payee/account");
    }
}
