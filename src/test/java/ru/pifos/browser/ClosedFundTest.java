package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.ClosedFunds.RVM;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import ru.pifos.support.ClosedFunds;
import ru.pifos.support.TestFund;

class ClosedFundTest {
    @Test
    void anIssueIsDecidedFiledPreviewedAndApprovedOnScreens() {
        TestFund fund = ClosedFunds.running(RVM);
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            operator.page.navigate(fund.path);
            operator.press("Доход и собрания");
            operator.press("Выдача и погашение по решениям");
            operator.press("Дополнительная выдача");
            ClosedFunds.fields(
                            "number=1;decidedOn=25.05.2021;disclosedOn=28.05.2021;units=100;startsOn=01.06.2021;holdersPayBy=15.06.2021;othersPayBy=15.06.2021")
                    .forEach((name, value) -> operator.page.fill("#" + name, value));
            operator.page.click("main button.btn-primary");
            assertThat(operator.page.innerText("#disclosedOn-note")).contains("не позже 27.05.2021");
            operator.page.fill("#disclosedOn", "27.05.2021");
            operator.page.click("main button.btn-primary");
            operator.page.waitForURL(Pattern.compile("/rounds/\\d+"));
            String round = operator.page.url();
            controller.page.navigate(round);
            controller.pressAndConfirm("Утвердить");

            operator.page.navigate(fund.path + "/applications/new?date=01.06.2021&party=ANNA&account=A-1");
            operator.page.fill("#units", "70");
            operator.page.click("#application button.btn-primary");
            operator.page.click("#confirm-yes");
            operator.page.waitForURL(Pattern.compile("/applications/\\d+"));
            ClosedFunds.pay(fund, "П-000001,2021-06-02,800000," + TestFund.ANNA_INN);
            fund.closeThrough("2021-06-15");

            operator.page.navigate(round);
            assertThat(operator.page.innerText("#allotment tbody")).containsSubsequence("50,00000", "20,00000");
            operator.page.click("#propose");
            operator.page.waitForSelector(".note.actions");
            controller.page.navigate(round);
            controller.pressAndConfirm("Утвердить");
        }
        assertThat(fund.dealt()).containsExactly("2021-06-16 ISSUE П-000001 70.00000 700000.00 0.00");
    }
}
