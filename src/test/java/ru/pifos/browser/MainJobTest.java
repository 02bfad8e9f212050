package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.common.CheckDigits;
import ru.pifos.support.Pifos;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

class MainJobTest {

    @Test
    void anApplicationBecomesUnitsOnTheHoldersPage() {
        TestFund fund = TestFund.running();
        String transit = TestFund.Accounts.of("40701810", 777);
        Pifos.OPERATOR
                .post(
                        fund.path + "/accounts",
                        Map.of(
                                "number",
                                transit,
                                "bic",
                                TestFund.BIC,
                                "kind",
                                "TRANSIT",
                                "currency",
                                "RUB",
                                "holder",
                                "BANK"))
                .ok();
        String inn = CheckDigits.completeInn("9980000777");
        Pifos.OPERATOR
                .post("/parties", Map.of("code", "ZOYA", "kind", "PERSON", "name", "Зоя Берёзкина", "inn", inn))
                .ok();

        enterPayAndCalculate(fund, transit, inn);
        approveAndFindTheUnits(fund);
    }

    private static void enterPayAndCalculate(TestFund fund, String transit, String inn) {
        try (Visit senior = new Visit("senior")) {
            senior.page.navigate(fund.path + "/applications");
            senior.press("Заявка на приобретение");
            senior.type("Дата приёма", "25.5.21");
            senior.pick("Заявитель", "БЕРЕЗК");
            senior.type("Лицевой счёт", "З-1");
            senior.type("Ожидаемая сумма, ₽", "25 500,5");
            senior.sees("#preview", "15 000,00 ₽");
            senior.sees("#preview .result", "25,50050");
            senior.pressAndConfirm("Зарегистрировать");
            senior.sees(".note.good", "Заявка № П-000001 принята.");

            senior.upload(
                    "kl_to_1c.txt",
                    new Statement(transit, "2021-05-25", "2021-05-25", "0")
                            .credit("41", "2021-05-25", "25500.50", inn, "Оплата паёв по заявке п-000001")
                            .bytes());
            senior.sees("#summary", "Новых: 1");
            assertThat(fund.rows("receipts", "status")).isEmpty();
            senior.press("Загрузить");
            senior.press("К закрытию дня");

            senior.press("Рассчитать");
            senior.sees("#figures", "1 000 000,00 ₽");
            assertThat(senior.pressAndConfirm("Утвердить"))
                    .contains("25.05.2021", "1 000 000,00 ₽", "больше не изменится");
            senior.sees(".note.bad", "Свою работу утвердить нельзя");
            assertThat(fund.openDay()).isEqualTo("2021-05-25");
        }
    }

    private static void approveAndFindTheUnits(TestFund fund) {
        try (Visit controller = new Visit("controller")) {
            controller
                    .page
                    .locator("#funds tr:has(a[href='" + fund.path + "']) .btn")
                    .click();
            controller.pressAndConfirm("Утвердить");
            controller.sees(".note.good", "Утверждено");

            controller.page.keyboard().press("/");
            controller.page.keyboard().type("березкина");
            controller.page.keyboard().press("Enter");
            controller.press("Зоя Берёзкина");
            controller.sees(".holding .units", "Паёв: 25,50050");
            // The lot of 26 May 2021 is 731 days old on 27 May 2023, and 1096 on 26 May 2024.
            controller.sees(".holding tbody", "1 % с 27.05.2023");
            controller.sees(".holding tbody", "0 % с 26.05.2024");

            controller.press("Почему?");
            controller.sees("dialog[open]", "Количество паёв = сумма платежа / стоимость пая.");
            controller.sees("dialog[open]", "утверждена за 25.05.2021; п. 63 правил");
        }
    }

    /** The walk that the README describes, on the demo's own fund. */
    @Test
    void aNewcomerGetsAStatementFromTheDemo() throws IOException {
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate("/funds/demo-metals/applications/new");
            operator.pick("Заявитель", "Учебная Софья");
            operator.type("Лицевой счёт", "ЛС-777");
            operator.pressAndConfirm("Зарегистрировать");
            String application = operator.page.url();

            operator.upload("statement.txt", operator.download("Демо: скачать выписку с оплатой"));
            operator.press("Загрузить");

            operator.page.navigate(application);
            operator.sees(".story", "Поступило 100 000,00 ₽");
            operator.sees(".story", "после утверждения СЧА за 11.06.2025");
        }
    }
}
