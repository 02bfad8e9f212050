package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** A clerk meets a file or a price that comes after another, and mends what was mistyped. */
class SecondThoughtsTest {

    @Test
    void aReissuedStatementIsOfferedInPlaceOfTheFirst() {
        TestFund fund = TestFund.running();
        fund.load(interest("1", "710")).ok();
        try (Visit operator = new Visit("operator")) {
            operator.upload("выписка.txt", interest("2", "170").bytes());
            operator.page.navigate(operator.page.url() + "?kind=BANK_STATEMENT&fund=" + fund.code);

            operator.sees("#replacement", "710,00");
            operator.press("Заменить прежние");
        }
        assertThat(fund.rows("bank-lines", "document/amount")).containsExactly("170.00");
    }

    /** 10 000 shares were approved at 100 and are worth 100.05: 500 roubles of two million, which one person may let stand. */
    @Test
    void aSmallErrorIsDismissedAndReopened() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.closeDay();
        TestFund.quote(share, "2021-05-25,100.05");
        String error = fund.path + "/restatements/errors/" + fund.lastId("restatements/errors");
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate(error);
            operator.sees("main", "500,00");
            operator.type("Причина", "Меньше порога существенности");
            operator.page.click("#restatement-dismiss button");
            operator.sees("main", "Оставлено без пересчёта");
            assertThat(fund.rows("restatements/errors", "status")).containsExactly("DISMISSED");

            operator.page.navigate(error);
            operator.pressAndConfirm("Вернуть в список");
        }
        assertThat(fund.rows("restatements/errors", "status")).containsExactly("OPEN");
    }

    @Test
    void heirsSharesMustMakeTheWhole() {
        TestFund fund = TestFund.running();
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate(fund.path + "/inheritances/new");
            operator.type("Номер", "Н-1");
            operator.type("Дата", "25.05.2021");
            operator.type("Счёт наследодателя", "A-1");
            operator.type("Основание", "Свидетельство о праве на наследство");
            heir(operator, 0, "1/4");
            heir(operator, 1, "1/4");
            operator.pressAndConfirm("Сохранить");
            operator.sees("main", "должны дать единицу");

            operator.page.fill("[name='heirs[1].share']", "75%");
            operator.pressAndConfirm("Сохранить");
            operator.sees("main", "A-1 (Анна Тестовая)");
            Pifos.CONTROLLER.post(URI.create(operator.page.url()).getPath()).ok();
        }
        assertThat(fund.rows("register/balances?date=2021-05-25", "account", "units"))
                .containsExactly("H-0 25.00000", "H-1 75.00000", "N-1 900.00000");
    }

    @Test
    void aFormKeepsItsLanguageWhenAnotherTabChangesIt() {
        TestFund fund = TestFund.running();
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate(fund.path + "/enter/indicative-prices?lang=en");
            operator.page.context().newPage().navigate("/funds?lang=ru");
            operator.type("Price", "1,500");
            operator.press("Save");

            operator.sees("main", "и тысячи, и дробную часть");
        }
        assertThat(fund.rows("records/indicative-prices", "price")).isEmpty();
    }

    private static void heir(Visit operator, int row, String share) {
        String name = "[name='heirs[" + row + "].%s']";
        operator.page.fill(name.formatted("party"), TestFund.person());
        operator.page.fill(name.formatted("toAccount"), "H-" + row);
        operator.page.fill(name.formatted("share"), share);
    }

    private static Statement interest(String number, String amount) {
        return Statement.settlement().credit(number, "2021-05-25", amount, TestFund.BANK_INN, "Проценты на остаток");
    }
}
