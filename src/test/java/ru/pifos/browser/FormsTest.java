package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeFormatter;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.support.Api;
import ru.pifos.support.Pifos;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

@Execution(ExecutionMode.CONCURRENT)
class FormsTest {

    @Test
    void aWrongPasswordIsRefused() {
        try (Visit stranger = new Visit("operator", "not-the-password")) {
            stranger.sees(".note.bad", "Неверное имя, пароль или код");
            stranger.page.navigate("/parties");
            assertThat(stranger.page.url()).endsWith("/login");
        }
    }

    @Test
    void anAdministratorAddsAUserWhoThenChangesThePassword() {
        try (Visit admin = new Visit("admin")) {
            admin.sees("#administration", "Резервные копии");
            assertThat(admin.page.innerText("main")).doesNotContain("С чего начать");
            admin.page.navigate("/users/new");
            admin.type("Имя пользователя", "новичок");
            admin.type("Пароль", "first-password");
            admin.page.check("[value=AUDITOR]");
            admin.page.check("[name=funds][value=demo-index]");
            admin.page.check("[name=funds][value=demo-bonds]");
            admin.press("Сохранить");
            admin.press("новичок");
            admin.press("Выдать токен");
            assertThat(Api.rows(new Api(admin.page.innerText("#token")).items("/funds"), "code"))
                    .containsExactlyInAnyOrder("demo-index", "demo-bonds");
        }
        try (Visit user = new Visit("новичок", "first-password")) {

            user.type("Текущий пароль", "first-password");
            user.type("Новый пароль", "second-password");
            user.type("Новый пароль ещё раз", "second-password");
            user.press("Сохранить");
        }
        try (Visit user = new Visit("новичок", "second-password")) {
            user.sees("#funds", "Индекс акций");
            assertThat(user.page.navigate("/funds/demo-metals").status()).isEqualTo(403);
        }
    }

    @Test
    void anErrorSitsByItsFieldAndKeepsWhatWasTyped() {
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate("/parties/new");
            operator.type("Код", "TYPO");
            operator.type("Наименование или ФИО", "<b>Опечаткин</b>");
            operator.type("ИНН", "500100732258");
            operator.press("Сохранить");

            operator.sees("#inn-note", "не сходится контрольное число");
            assertThat(operator.page.inputValue("#name")).isEqualTo("<b>Опечаткин</b>");
            operator.type("ИНН", "500100732259");
            operator.press("Сохранить");
            operator.sees("h1", "<b>Опечаткин</b>");
        }
    }

    @Test
    void aFormOffersADateAsPeopleWriteIt() {
        TestFund daily = TestFund.running();
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate(daily.path + "/applications/new");
            assertThat(operator.page.inputValue("#date")).isEqualTo("25.05.2021");
            operator.page.navigate(daily.path + "/register?date=2021-05-24");
            assertThat(operator.page.inputValue("#date")).isEqualTo("24.05.2021");
            // A closed fund's open day is the month's last, which is still to come.
            operator.page.navigate("/funds/demo-offices/applications/new");
            assertThat(operator.page.inputValue("#date"))
                    .isEqualTo(Pifos.TODAY.format(DateTimeFormatter.ofPattern("dd.MM.yyyy")));
        }
    }

    @Test
    void aBadFileShowsItsRowColumnAndCause() {
        try (Visit operator = new Visit("operator")) {
            operator.upload(
                    "курсы.csv",
                    "Дата;Валюта;Курс\n24.05.2021;USD;семьдесят\n".getBytes(Charset.forName("windows-1251")));

            assertThat(operator.page.inputValue("#kind")).isEqualTo("RATES");
            assertThat(operator.page.locator("main tbody td").allInnerTexts())
                    .containsExactly("2", "rate", "«семьдесят» не число.");
        }
    }

    @Test
    void unmatchedMoneyIsMatchedByHand() {
        TestFund fund = TestFund.running();
        fund.applications("П-55,PURCHASE,2021-05-25,BORIS,B-1,OFFICE,,").ok();
        fund.load(Statement.transit().credit("1", "2021-05-25", "20000", "", "перевод без номера заявки"))
                .ok();

        try (Visit operator = new Visit("operator")) {
            operator.page.navigate("/unmatched");
            operator.type("Найти в таблице", "без номера заявки");
            operator.press("Показать");
            operator.press("Разобрать");
            operator.pick("Заявка", "борис");
            operator.type("Основание решения", "Плательщик подтвердил письмом");
            operator.press("Сопоставить с заявкой");
            operator.sees(".questions", "Борис Тестовый");
            assertThat(fund.rows("receipts", "status")).containsExactly("UNMATCHED");

            operator.page.check(".questions input");
            operator.press("Сопоставить с заявкой");
            operator.sees(".working", "Решение сотрудника operator: Плательщик подтвердил письмом");
        }
        assertThat(fund.rows("receipts", "status", "application")).containsExactly("MATCHED П-55");
    }

    @Test
    void aTableSortsPagesTotalsAndExportsAsFiltered() throws IOException {
        TestFund fund = new TestFund(Rulebooks.yaml("raiffeisen-metals")).create();
        fund.register(IntStream.rangeClosed(1, 120)
                        .mapToObj(i -> (i % 2 == 0 ? "=Чёт" : "Другой") + i + ",ANNA,OWNER,2021-01-11," + i + ",1")
                        .toArray(String[]::new))
                .ok();

        try (Visit controller = new Visit("controller")) {
            controller.page.navigate(fund.path + "/register");
            controller.type("Найти в таблице", "чет");
            controller.page.keyboard().press("Enter");
            controller.sees("#holders tfoot", "3 660,00000");
            controller.press("Количество паёв");
            controller.press("Дальше");
            assertThat(controller.page.locator("#holders tbody tr").count()).isEqualTo(10);
            controller.sees("#holders tbody tr", "102,00000");

            assertThat(new String(controller.download("CSV"), StandardCharsets.UTF_8).lines())
                    .hasSize(61)
                    .contains("'=Чёт2;Анна Тестовая;Владелец;2,00000");
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(controller.download("XLSX")))) {
                var rows = workbook.getFirstSheet().read();
                assertThat(rows).hasSize(61);
                assertThat(rows.get(60).getCell(3).asNumber()).isEqualByComparingTo("120");
                assertThat(rows.get(60).getCell(0).getFormula()).isNull();
            }
        }
    }
}
