package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.common.CheckDigits;
import ru.pifos.demo.domain.Cast;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Node;

/** A new installation, in a process and a folder of its own. Nothing is used but its screens and the templates that they offer. */
@Execution(ExecutionMode.CONCURRENT)
class FromNothingTest {
    private static final String FIRST_PASSWORD = "given-by-the-administrator";
    private static final String OWN_PASSWORD = "chosen-by-its-owner";

    @Test
    void aCompanySetsUpItsOwnFundAndApprovesItsFirstNav(@TempDir Path folder) throws IOException {
        Chromium.get();
        try (Node node = new Node(
                        "new",
                        folder,
                        Map.of("PIFOS_DATA_DIR", folder.resolve("data").toString(), "PIFOS_ADMIN_TOKEN", ""))
                .start()) {
            try (Visit admin =
                    firstVisit(node, "admin", node.log().replaceFirst("(?s).*First sign-in: admin / (\\S+).*", "$1"))) {
                addUser(admin, "clerk", "OPERATOR");
                addUser(admin, "chief", "CONTROLLER");
            }
            try (Visit clerk = firstVisit(node, "clerk", FIRST_PASSWORD)) {
                addParties(clerk);
                addFund(clerk);
                loadOpening(clerk);
                clerk.press("Рассчитать");
            }
            try (Visit chief = firstVisit(node, "chief", FIRST_PASSWORD)) {
                chief.press("Проверить");
                // 57 of 2025's 247 working days come before it. A = (57 000 000 + 1 010 000) / 247.025, and the fees
                // are 2% and 0.5% of A.
                assertThat(chief.pressAndConfirm("Утвердить")).contains("31.03.2025", "1 004 129,14 ₽", "1 004,13");
                chief.page.navigate("/");
                chief.sees("#funds", "ОПИФ «Первый учебный»");
                chief.sees("#funds", "1 004,13 ₽");
                chief.sees("#funds", "01.04.2025");
            }
            node.stop();
        }
    }

    private static Visit firstVisit(Node node, String username, String password) {
        Visit visit = new Visit(node.url(), username, password);
        visit.type("Текущий пароль", password);
        visit.type("Новый пароль", OWN_PASSWORD);
        visit.type("Новый пароль ещё раз", OWN_PASSWORD);
        visit.press("Сохранить");
        return visit;
    }

    private static void addUser(Visit admin, String name, String role) {
        followStep(admin, "Добавьте пользователей.");
        admin.press("Добавить");
        admin.type("Имя пользователя", name);
        admin.type("Пароль", FIRST_PASSWORD);
        admin.page.check("[value=" + role + "]");
        admin.press("Сохранить");
    }

    private static void addParties(Visit clerk) throws IOException {
        followStep(clerk, "Заведите свою компанию.");
        clerk.type("Код", "УК");
        clerk.type("Наименование или ФИО", "ООО «Учебная управляющая компания»");
        clerk.type("ИНН", CheckDigits.completeInn("990077701"));
        clerk.press("Сохранить");
        followStep(clerk, "Загрузите остальных лиц.");
        load(
                clerk,
                "Код=СД;Вид=Юридическое лицо;Наименование=АО «Учебный депозитарий»",
                "Код=БАНК;Вид=Юридическое лицо;Наименование=АО «Учебный банк»",
                "Код=Э;Вид=Юридическое лицо;Наименование=ПАО «Учебный эмитент»",
                "Код=П;Вид=Физическое лицо;Наименование=Примеров Пётр");
        followStep(clerk, "Загрузите бумаги.");
        load(clerk, "Код=UCHB;Вид=Акция;Наименование=Учебная акция;Эмитент=Э;Режим торгов=TQBR;Валюта=RUB");
    }

    private static void addFund(Visit clerk) throws IOException {
        followStep(clerk, "Добавьте фонд.");
        String rules = new String(clerk.download("Открытый фонд"), StandardCharsets.UTF_8)
                .replace("template-open", "first")
                .replace("Шаблон: открытый фонд", "ОПИФ «Первый учебный»")
                .replace(
                        "manager: {value: [{percent: 1.5}], basis: PRACTICE}",
                        "manager: {value: [{percent: 2}], clause: 80}")
                .replace("total: {value: [{percent: 2}]", "total: {value: [{percent: 2.5}]");
        clerk.page.click("main summary");
        clerk.page.setInputFiles(
                "[data-fills]", new FilePayload("first.yaml", "text/yaml", rules.getBytes(StandardCharsets.UTF_8)));
        PlaywrightAssertions.assertThat(clerk.page.locator("#rulebookText")).hasValue(rules);
        clerk.type("Код", "first");
        clerk.type("Формирование завершено", "03.06.2024");
        clerk.type("День начала учёта", "31.03.2025");
        clerk.pick("Лицо", "управляющая");
        clerk.page.fill("[name='roles[1].party']", "СД");
        clerk.type("Номер", Cast.account("40701810", 1));
        clerk.type("БИК", Cast.BIC);
        clerk.pick("Банк или брокер", "учебный банк");
        clerk.press("Добавить фонд");
    }

    /** Each link of the checklist leads to the template of what is missing. */
    private static void loadOpening(Visit clerk) throws IOException {
        mend(
                clerk,
                "Входящий реестр",
                "Лицевой счёт=ЛС-1;Лицо=П;Вид счёта=Владелец;Дата зачисления=03.06.2024;Количество паёв=1 000;Стоимость приобретения=1 000 000");
        mend(
                clerk,
                "Входящие остатки",
                "Актив=" + Cast.account("40701810", 1) + ";Количество=500 000,00",
                "Актив=UCHB;Количество=1 000");
        mend(
                clerk,
                "История СЧА",
                "Дата=28.12.2024;СЧА=1 000 000;Стоимость пая=1 000",
                "Дата=09.01.2025;СЧА=1 000 000;Стоимость пая=1 000");
        mend(clerk, "UCHB", "Дата торгов=31.03.2025;Код бумаги=UCHB;Режим торгов=TQBR;Цена закрытия=510");
    }

    private static void followStep(Visit visit, String step) {
        visit.page.click(".brand");
        visit.press(step);
    }

    private static void mend(Visit clerk, String check, String... rows) throws IOException {
        clerk.page
                .locator(".checklist li", new Page.LocatorOptions().setHasText(check))
                .first()
                .locator("a")
                .click();
        load(clerk, rows);
        clerk.press("К закрытию дня");
    }

    /** Fills in the template that the page points to. A row is written as "title=value;title=value". */
    private static void load(Visit clerk, String... rows) throws IOException {
        String template = Files.readString(
                clerk.page.waitForDownload(() -> clerk.page.click(".wanted a")).path());
        List<String> titles = List.of(template.substring(1).strip().split(";"));
        StringBuilder file = new StringBuilder(template);
        for (String row : rows) {
            Map<String, String> cells = ClosedFunds.fields(row);
            assertThat(titles).containsAll(cells.keySet());
            file.append(titles.stream()
                    .map(title -> cells.getOrDefault(title, ""))
                    .collect(Collectors.joining(";", "", "\r\n")));
        }
        clerk.page.setInputFiles(
                "#file",
                new FilePayload("filled.csv", "text/csv", file.toString().getBytes(StandardCharsets.UTF_8)));
        clerk.sees("#summary", "Новых: " + rows.length);
        clerk.press("Загрузить");
    }
}
