package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.support.Api;
import ru.pifos.support.Outsiders;
import ru.pifos.support.TestFund;

/** The depository's and the auditor's work, by screens alone. */
@Execution(ExecutionMode.CONCURRENT)
class OversightTest {
    private final TestFund fund = TestFund.running();

    @Test
    void theDepositoryRefusesARequestAndFindsADifference() {
        String name = TestFund.unique("depository");
        Outsiders.withPassword(name, Map.of("roles", List.of("DEPOSITORY"), "funds", List.of(fund.code)));
        try (Visit operator = new Visit("operator");
                Visit depository = new Visit(name, Outsiders.PASSWORD)) {
            operator.page.navigate(fund.path + "/consents");
            operator.type("Номер", "В-7");
            operator.type("Сумма", "100 000");
            operator.type("Условия", "Продажа акций");
            operator.press("Отправить запрос");

            depository.page.reload();
            depository.press("Внебиржевая сделка № В-7");
            depository.page.selectOption("#outcome", "REFUSED");
            depository.type("Причина, обязательна при отказе", "Цена ниже рыночной");
            depository.press("Ответить");
            operator.page.reload();
            operator.sees(".working", "Цена ниже рыночной");

            operator.pressAndConfirm("Запросить повторно");
            operator.page.navigate(fund.path + "/consents/" + fund.lastId("consents"));
            operator.page.setInputFiles("#file", file("письмо.pdf", "Согласны"));
            operator.press("Записать ответ");
            operator.sees("#grounds", "Сверьте запись с его документом");
            operator.page.click("main .heading a.btn");
            operator.sees("#documents", "письмо.pdf");

            depository.page.navigate(fund.path + "/confirmations");
            depository.press("24.05.2021");
            depository.page.fill("#nav", "999 999,99");
            depository.page.fill("#unitValue", "1000");
            depository.page.setInputFiles(
                    "#file", file("позиции.csv", "Актив;Стоимость\n" + TestFund.SETTLEMENT + ";999 999,99"));
            depository.press("Сверить");
            operator.page.navigate(depository.page.url());
            operator.sees("#differences tbody", "0,01 ₽");
        }
    }

    @Test
    void anAuditorIsEngagedAndTakesAReportAndThePack() throws IOException {
        String name = TestFund.unique("auditor");
        try (Visit admin = new Visit("admin")) {
            admin.page.navigate("/users/new");
            admin.type("Имя пользователя", name);
            admin.type("Пароль", Outsiders.PASSWORD);
            admin.page.check("[value=AUDITOR]");
            admin.page.selectOption("[name='engagements[0].fund']", fund.code);
            Map.of("from", "01.01.2021", "through", "31.12.2021")
                    .forEach((field, value) -> admin.page.fill("[name='engagements[0]." + field + "']", value));
            admin.press("Сохранить");
        }
        try (Visit auditor = new Visit(name, Outsiders.PASSWORD)) {
            auditor.sees(".note.warn", "Замените его своим");
            auditor.type("Текущий пароль", Outsiders.PASSWORD);
            auditor.type("Новый пароль", "пароль аудитора");
            auditor.type("Новый пароль ещё раз", "пароль аудитора");
            auditor.press("Сохранить");
            auditor.page.click("main a[href^='" + fund.path + "/reports']");
            assertThat(auditor.download("Скачать ZIP")).startsWith('P', 'K');
            auditor.press("Справка о стоимости чистых активов");
            auditor.sees("#formNav", "1 000 000,00");
            assertThat(Api.wordsOf(auditor.download("PDF"))).contains("на 24.05.2021", name);
        }
    }

    private static FilePayload file(String name, String text) {
        return new FilePayload(name, "application/octet-stream", text.getBytes(StandardCharsets.UTF_8));
    }
}
