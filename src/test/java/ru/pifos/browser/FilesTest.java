package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.support.Books;
import ru.pifos.support.TestFund;

@Execution(ExecutionMode.CONCURRENT)
class FilesTest {
    @Test
    void anAgentsLayoutIsMappedOnceRecognisedNextTimeAndItsImportUndone() {
        TestFund fund = TestFund.running();
        try (Visit operator = new Visit("operator")) {
            operator.upload("агент.xls", report("7"));
            operator.page.navigate(operator.page.url() + "?kind=APPLICATIONS&fund=" + fund.code);
            operator.press("Настроить формат");
            operator.sees("#glimpse thead", "Поручение клиента");
            Map.of(
                            "Номер",
                            "Поручение клиента",
                            "Вид",
                            "Что сделать",
                            "Дата",
                            "Принято агентом",
                            "Заявитель",
                            "Клиент агента",
                            "Лицевой счёт",
                            "ЛС клиента",
                            "Количество паёв",
                            "Штук")
                    .forEach((field, title) ->
                            operator.page.selectOption("#columns select[aria-label='" + field + "']", title));
            operator.page.selectOption("[aria-label='Способ подачи: значение для всех строк']", "OFFICE");
            operator.type("Название формата", "Агент Примерный");
            operator.page.check("[name=ownFund]");
            operator.press("Сохранить");

            operator.page.selectOption("#words [aria-label='Выкуп']", "REDEMPTION");
            operator.press("Сохранить");
            operator.page.fill("#words [aria-label='Тестовая А.']", "ANNA");
            operator.press("Сохранить");
            operator.press("Загрузить");

            operator.upload("агент-2.xls", report("8"));
            operator.sees("#warnings", "Агент Примерный");
            operator.press("Загрузить");
            assertThat(fund.rows("applications", "number", "kind", "party", "units"))
                    .containsExactly("7 REDEMPTION ANNA 2.50000", "8 REDEMPTION ANNA 2.50000");

            operator.pressAndConfirm("Отменить загрузку");
            operator.sees("main .state", "Отменён");
            assertThat(fund.rows("applications", "number")).containsExactly("7");
        }
    }

    private static byte[] report(String number) {
        return Books.xls(
                "Заявки",
                List.of("Реестр заявок"),
                List.of("Поручение клиента", "Что сделать", "Принято агентом", "Клиент агента", "ЛС клиента", "Штук"),
                List.of(number, "Выкуп", LocalDate.of(2021, 5, 25), "Тестовая А.", "A-1", new BigDecimal("2.5")));
    }
}
