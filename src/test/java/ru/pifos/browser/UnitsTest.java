package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.TestFund.FIRM_INN;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** Formation and the rarer work on units, by screens alone. */
class UnitsTest {

    @Test
    void aNewFundIsRegisteredFormedAndTakesARedemption() throws IOException {
        String code = TestFund.unique("formed");
        String transit = TestFund.Accounts.of("40701810", 888);
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate("/funds/new");
            assertThat(new String(
                            operator.page
                                    .waitForDownload(() -> operator.page.click("a[href$='template-interval.yaml']"))
                                    .createReadStream()
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .startsWith("# A template for an interval fund.");
            operator.type("Код", code);
            operator.page.selectOption("#rulebook", "raiffeisen-metals");
            operator.type("Правила зарегистрированы", "11.05.2021");
            operator.type("Лицо", "MANAGER");
            List<String> numbers = List.of(TestFund.SETTLEMENT, transit);
            for (int i = 0; i < numbers.size(); i++) {
                String row = "[name='accounts[" + i + "].";
                Map.of("number']", numbers.get(i), "bic']", TestFund.BIC, "holder']", "BANK")
                        .forEach((field, value) -> operator.page.fill(row + field, value));
            }
            operator.press("Добавить фонд");
            operator.sees("main .facts", "26.08.2021");

            operator.page.navigate("/funds/" + code + "/applications/new");
            operator.type("Заявитель", "FIRM");
            operator.type("Лицевой счёт", "Ф-1");
            operator.sees("#preview", "500 000,00 ₽");
            operator.pressAndConfirm("Зарегистрировать");
            operator.upload(
                    "bank.txt",
                    new Statement(transit, "2021-05-27", "2021-05-27", "0")
                            .credit("1", "2021-05-27", "15000000", FIRM_INN, "П-000001")
                            .bytes());
            operator.press("Загрузить");
            operator.press("К закрытию дня");
            operator.type("Дата", "28.05.2021");
            operator.press("Учесть поступления по эту дату");
            operator.sees("#progress", "100,00 %");
            operator.pressAndConfirm("Включить в фонд и выдать паи");
            approveStep(operator, code);
            operator.pressAndConfirm("Завершить формирование");
            approveStep(operator, code);
            operator.press("Закрытие дня");
            operator.press("Рассчитать");
            operator.sees("#figures", "9 998,60");

            operator.page.navigate("/funds/" + code + "/applications/new?kind=REDEMPTION");
            operator.type("Заявитель", "FIRM");
            operator.type("Лицевой счёт", "Ф-1");
            operator.type("Количество паёв", "10");
            operator.pressAndConfirm("Зарегистрировать");
            operator.sees(".story", "Погашение паёв после утверждения СЧА за 28.05.2021");
            assertThat(Api.wordsOf(operator.download("Заявка, PDF"))).contains("Заявка на погашение паёв № Г-000001");
        }
    }

    @Test
    void aRefusedApplicationIsCorrectedAndItsUnitsAreSplit() {
        TestFund fund = TestFund.running();
        fund.applications("Г-1,REDEMPTION,2021-05-25,ANNA,A-1,FAX,2,").ok();
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            operator.page.navigate(fund.path + "/applications");
            operator.press("Г-1");
            operator.press("Исправить опечатку");
            operator.type("В чём ошибка", "Подана в офисе");
            operator.page.selectOption("#channel", "OFFICE");
            operator.sees("#tax-estimate", "НДФЛ");
            operator.press("Отправить на утверждение");
            controller.page.navigate(operator.page.url());
            controller.pressAndConfirm("Утвердить");
            controller.sees(".story", "Заявка принята");

            operator.page.navigate(fund.path + "/splits");
            operator.type("Коэффициент дробления", "100");
            operator.type("Решение", "№ 3");
            operator.press("Отправить на утверждение");
            controller.page.navigate(operator.page.url());
            controller.pressAndConfirm("Утвердить");
        }
        fund.closeDay();

        assertThat(fund.dealt()).endsWith("2021-05-26 REDEMPTION Г-1 200.00000 1940.00 60.00");
    }

    @Test
    void theOfferedSuspensionIsTakenUp() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,50");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.calculate().ok();
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate(fund.path + "/days");
            operator.page.click(".checklist a[href$='/suspensions']");
            operator.press("Приостановить на эти дни");
            operator.type("Номер", "5");
            operator.pressAndConfirm("Сохранить");
            operator.sees("#suspensions", "28.05.2021");
            fund.closeDay();
            operator.page.reload();
            operator.sees("header.fund", "Выдача и погашение паёв приостановлены с 26.05.2021");
        }
    }

    /** The operator has been led to the request, and goes back to the formation once a controller has approved it. */
    private static void approveStep(Visit operator, String fund) {
        operator.page.waitForSelector("#grounds");
        Pifos.CONTROLLER.post(URI.create(operator.page.url()).getPath()).ok();
        operator.page.navigate("/funds/" + fund + "/formation");
    }
}
