package ru.pifos.payments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ru.pifos.payments.Queue.Somebody;
import ru.pifos.support.Api;
import ru.pifos.support.TestFund;

/** An application's money stays off accounts that are not its payee's: another party's, or the payer's bank's. */
class OthersAccountsTest extends PayeeFixture {

    /** Clause 59. Only the bank's own account makes a later part of the name the payer, and a namesake's INN outweighs it. */
    @ParameterizedTest
    @CsvSource({
        "ПАО БАНК//ВЕРА  ПРЕЖНЯЯ//123456//, bank,  30233810, true",
        "Вера Прежняя//г. Тверь//,          bank,  47422810, true",
        "ПАО БАНК//Вера Прежняя//,          none,  40911810, true",
        "ПАО БАНК//Вера Прежняя//,          other, 30233810, false",
        "ПАО БАНК//Борис Другой//,          bank,  30233810, false",
        "ООО Фирма//Вера Прежняя//,         bank,  40702810, false"
    })
    void moneySentThroughABanksOwnAccountIsItsPayers(String payer, String inn, String prefix, boolean own) {
        String source = TestFund.Accounts.of(prefix, 507);
        String payerInn = Map.of("bank", BANK_INN, "none", "0", "other", TestFund.BORIS_INN)
                .get(inn);
        file("PURCHASE", person, "A-1", "", "", "");
        pay(payer, payerInn, source);
        match();
        fund.closeDay();

        assertThat(fund.rows("payments", "status", "payee/inn", "payee/account"))
                .containsExactly(own ? "DUE " + person.inn() + " " + USUAL : "DUE " + payerInn + " " + source);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withNoAccountAnywhereMoneySentThroughABankWaitsForDetails(boolean ownInn) {
        Somebody newcomer = Somebody.person("Без Счёта", "");
        file("PURCHASE", newcomer, "B-1", "", "", "");
        pay("ПАО БАНК//Без Счета//", ownInn ? newcomer.inn() : BANK_INN, CLEARING);
        if (!ownInn) {
            match();
        }
        fund.closeDay();
        assertThat(payees()).containsExactly("NO_DETAILS Без Счёта " + newcomer.inn() + " -");

        newcomer.load("Без Счёта", NEW, TestFund.BIC).ok();
        newcomer.approveDetails();

        assertThat(payees()).containsExactly("DUE Без Счёта " + newcomer.inn() + " " + NEW);
    }

    @Test
    void aBankThatBuysForItselfIsRepaidAtItsOwnAccount() {
        Somebody bank = Somebody.company("ПАО БАНК", "");
        file("PURCHASE", bank, "B-1", "", "", "");
        pay("ПАО БАНК", bank.inn(), CLEARING);
        fund.closeDay();

        assertThat(payees()).containsExactly("DUE ПАО БАНК " + bank.inn() + " " + CLEARING);
    }

    /** Clause 77. The client's record holds account 508 of its class, and the nominee's 40701 account 505. */
    @ParameterizedTest
    @CsvSource({
        "REDEMPTION, N-1, PERSON,  40701810, 505, yes, 'record of Номинал, but the payee is Клиент'",
        "REDEMPTION, N-1, COMPANY, 40701810, 505, yes, 'record of Номинал, but the payee is Клиент'",
        "REDEMPTION, N-1, COMPANY, 40702810, 508, no,  'record of Клиент, but the payee is Номинал'",
        "PURCHASE,   N-1, PERSON,  40817810, 508, no,  'record of Клиент, but the payee is Номинал'",
        "REDEMPTION, N-1, PERSON,  40702810, 509, yes, 'Клиент, is a person'",
        "REDEMPTION, N-1, PERSON,  40817810, 509, no,  'Номинал, is an organisation'",
        "REDEMPTION, N-1, COMPANY, 40817810, 509, '',  'Клиент, is an organisation'",
        "REDEMPTION, T-1, '',      40817810, 509, '',  'Номинал, is an organisation'",
        "REDEMPTION, A-1, '',      40702810, 509, '',  'Вера Прежняя, is a person'",
        "PURCHASE,   A-1, '',      30233810, 509, '',  'Вера Прежняя, is a person'"
    })
    void anApplicationCannotNameAnAccountThatIsNotItsPayees(
            String kind, String account, String clientKind, String prefix, int serial, String payClient, String why) {
        String client = switch (clientKind) {
            case "PERSON" ->
                Somebody.person("Клиент", TestFund.Accounts.of("40817810", 508)).code();
            case "COMPANY" ->
                Somebody.company("Клиент", TestFund.Accounts.of("40702810", 508))
                        .code();
            default -> "";
        };
        Somebody applicant = account.equals("A-1") ? person : nominee;

        assertThat(tryFile(kind, applicant, account, TestFund.Accounts.of(prefix, serial), client, payClient)
                        .faults())
                .singleElement()
                .asString()
                .contains("bank_account", why);
        assertThat(fund.rows("applications", "number")).isEmpty();
    }

    @Test
    void aCompanyWithNoKppIsPaidWithoutOne() {
        file("REDEMPTION", nominee, "N-1", "", "", "");
        fund.closeDay();

        assertThat(Queue.export(queue.approved()).get(0))
                .containsEntry("ПолучательИНН", nominee.inn())
                .containsEntry("ПолучательКПП", "");
    }

    @Test
    void aRepresentativeCannotNameItsOwnAccount() {
        Somebody agent = Somebody.person("Поверенный", NAMED);

        Api.Reply reply = fund.table(
                "applications",
                "number,kind,date,party,account,channel,units,representative,authority,bank_account,bic",
                "1,REDEMPTION,2021-05-25,%s,A-1,OFFICE,10,%s,Доверенность,%s,%s"
                        .formatted(person.code(), agent.code(), NAMED, TestFund.BIC));

        assertThat(reply.faults()).singleElement().asString().contains("record of Поверенный");
    }

    @Test
    void theAccountOnThePayeesOwnRecordPassesWhateverItsClass() {
        String account = TestFund.Accounts.of("40702810", 510);

        file("PURCHASE", Somebody.person("Со Своим Счётом", account), "B-1", account, "", "");

        assertThat(fund.rows("applications", "status")).containsExactly("ACCEPTED");
    }
}
