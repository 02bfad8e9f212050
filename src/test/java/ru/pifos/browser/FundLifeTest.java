package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import ru.pifos.support.Api;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.Rulebooks;
import ru.pifos.support.TestFund;
import ru.pifos.support.Winding;

@Execution(ExecutionMode.CONCURRENT)
class FundLifeTest {

    @Test
    void aFeeIsCutAndAnotherRaisedOnTheForms() {
        TestFund fund =
                new TestFund(Rulebooks.yaml("raiffeisen-metals")).create().withMillion();
        fund.closeDay();
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            operator.page.navigate(fund.path + "/rules");
            operator.press("Внести изменения");
            operator.type("Номер изменений", "12");
            operator.page.fill("#fees_manager_0_percent", "1,2");
            operator.page.fill("#fees_others_0_percent", "2");
            operator.page.click("main summary");
            operator.page.fill(
                    "#yaml",
                    operator.page
                            .inputValue("#yaml")
                            .replace("afterMove: {value: {percent: 10", "afterMove: {value: {percent: 12"));
            operator.press("Сохранить и сравнить");
            assertThat(operator.page.locator("#changes tbody tr").count()).isEqualTo(3);
            operator.type("Дата регистрации", "26.05.2021");
            operator.page.fill("#disclosedOn", "28.05.2021");
            operator.press("Отправить на утверждение");

            controller.page.navigate(operator.page.url());
            assertThat(controller.page.innerText("#changes tbody"))
                    .containsSubsequence("28.05.2021", "1,2", "26.05.2021", "29.06.2021");
            controller.pressAndConfirm("Утвердить");
        }
        assertThat(fund.rows("rules", "effectiveFrom"))
                .containsExactly("2021-05-24", "2021-05-26", "2021-05-28", "2021-06-29");
    }

    @Test
    void aSmallErrorGoesIntoTheOpenDayAndALargeOneIsApproved() {
        String share = TestFund.instrument("SHARE", "RUB");
        TestFund.quote(share, "2021-05-24,100", "2021-05-25,110");
        TestFund fund = TestFund.holding(share + ",10000,");
        fund.applications("1,REDEMPTION,2021-05-25,ANNA,A-1,OFFICE,10,").ok();
        fund.closeThrough("2021-05-26");
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            for (String price : List.of("109.90", "100")) {
                TestFund.quote(share, "2021-05-25," + price);
                operator.page.navigate(fund.path + "/nav");
                operator.press("Пересчёты");
                assertThat(operator.page.inputValue("#startsOn")).isEqualTo("25.05.2021");
                operator.type("Причина", "Биржа исправила цену");
                operator.press("Пересчитать");
                operator.sees("main h2", price.equals("100") ? "Ждёт утверждения" : "Учтено в открытом дне");
            }
            controller.page.navigate(operator.page.url());
            controller.sees("#damages tfoot", "1 000,00");
            controller.pressAndConfirm("Утвердить");
            controller.page.navigate(fund.path + "/days/2021-05-25?as=corrected");
            controller.sees("main", "2 000 000,00");
        }
        assertThat(fund.rows("nav", "nav").get(1)).isEqualTo("2100000.00");
    }

    @Test
    void aFundIsTerminatedFromItsGroundsToItsReport() throws IOException {
        TestFund fund = new TestFund(Winding.quick(Rulebooks.withoutFees("raiffeisen-metals"))).create();
        fund.positions(TestFund.SETTLEMENT + ",1000000").ok();
        fund.register("A-1,FIRM,OWNER,2021-01-11,600,1", "B-1,DEALER,OWNER,2021-01-11,400,1")
                .ok();
        fund.closeDay();
        String here = fund.path + "/termination";
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            operator.page.navigate(here);
            operator.page.fill("#date", "25.05.2021");
            operator.page.selectOption("#ground", "DECISION");
            operator.page.fill("#grounds", "Решение № 4");
            operator.press("Записать основание");
            operator.press("Сообщение о прекращении");
            operator.page.fill("#date", "25.05.2021");
            operator.page.fill("#place", "Сайт");
            operator.press("Записать публикацию");
            fund.closeThrough("2021-05-27");

            operator.page.navigate(fund.path + "/enter/creditor-claims");
            ClosedFunds.fields("number=Т-1;creditor=BANK;amount=120 000;admitted=100 000;ground=Решение суда")
                    .forEach((name, value) -> operator.page.fill("#" + name, value));
            operator.page.click("main button.btn-primary");
            operator.page.waitForURL(Pattern.compile(fund.code + "/creditor-claims"));
            operator.page.navigate(here);
            operator.press("Рассчитать и отправить на утверждение");
            controller.page.navigate(here);
            assertThat(controller.page.innerText("#waterfall tbody").replace('\u00a0', ' '))
                    .containsSubsequence("100 000,00", "27 000,00", "873 000,00");
            controller.pressAndConfirm("Утвердить");

            Winding.payOut(fund);
            operator.page.navigate(here);
            operator.pressAndConfirm("Завершить прекращение");
            controller.page.navigate(here);
            controller.pressAndConfirm("Утвердить");
            controller.page.navigate(here);
            assertThat(Api.wordsOf(controller.download("Отчёт о прекращении, PDF")))
                    .contains("Фонд прекращён", "523 800,00", "349 200,00");
            for (String page : List.of(
                    "",
                    "/days",
                    "/nav",
                    "/register",
                    "/limits",
                    "/payments",
                    "/portfolio",
                    "/ceilings",
                    "/ledger/balances",
                    "/deadlines")) {
                assertThat(controller.page.request().get(fund.path + page).status())
                        .as(page)
                        .isEqualTo(200);
            }
        }
    }

    @Test
    void aParallelRunShowsItsDifferencesWhenItEnds() {
        TestFund fund = TestFund.running();
        fund.table("parallel-navs", "date,nav,unit_value", "2021-05-25,1000000,1000", "2021-05-26,999000,999")
                .ok();
        try (Visit operator = new Visit("operator")) {
            operator.page.navigate(fund.path + "/parallel-runs");
            operator.page.fill("#endsOn", "26.05.2021");
            operator.page.selectOption("#mode", "REHEARSAL");
            operator.press("Запустить");
            operator.sees("main h2", "Завершён");
            operator.sees("#differences tfoot", "1 000,00");
        }
    }
}
