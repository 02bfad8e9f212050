package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import ru.pifos.support.TestFund;

/** Checking a trade, mending missing data and tending a breach, by screens alone. */
class ComplianceTest {

    @Test
    void aProfileIsEnteredCorrectedAndRemoved() {
        String share = TestFund.instrument("SHARE", "RUB");
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate("/reference");
            operator.press("Добавить");
            operator.type("Инструмент", share);
            operator.type("Дата", "11.06.2025");
            operator.type("Биржа", "xlon");
            operator.press("Сохранить");
            operator.page.navigate("/reference?rows.q=" + share);
            operator.press(share);
            assertThat(operator.page.inputValue("#exchange")).isEqualTo("XLON");
            operator.page.selectOption("#qualifiedOnly", "YES");
            operator.press("Сохранить");
            operator.sees(".note.good", "Для квал. инвесторов");
            operator.page.navigate("/reference?rows.q=" + share);
            operator.press(share);
            operator.pressAndConfirm("Удалить строку");
            operator.sees(".note.good", "Строка удалена");
        }
    }

    @Test
    void aTradeIsCheckedAndABreachIsNotedAndReported() {
        TestFund fund = TestFund.running();
        try (Visit controller = new Visit("controller")) {
            controller.page.navigate("/funds/demo-metals/what-if");
            controller.type("Инструмент", "DMAU");
            controller.type("Количество", "1");
            controller.type("Сумма", "15 000");
            controller.press("Проверить");
            controller.sees("#outcome", "Сделка нарушит правила фонда. По этой цене пройдёт не более 0 шт.");

            // All of this fund's money is in one bank.
            controller.page.navigate(fund.path + "/limits");
            controller.page.click("#open-breaches a");
            controller.type("Заметка", "Открываем второй счёт");
            controller.press("Добавить заметку");
            controller.type("Документ", "Письмо № 1");
            controller.press("Записать уведомление");
            controller.sees("#story", "Спецдепозитарий уведомлён 25.05.2021: Письмо № 1");
            controller.sees("#story", "Открываем второй счёт");
            controller.press("Уведомление для печати");
            controller.sees("main", "Депозитарий для тестов");
        }
    }
}
