package ru.pifos.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static ru.pifos.support.Pifos.OPERATOR;

import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ru.pifos.support.Api;
import ru.pifos.support.Statement;
import ru.pifos.support.TestFund;

/** A fund accountant's work, by screens alone. */
class AccountantTest {

    private final TestFund fund = TestFund.running();

    @Test
    void anInvoiceIsEnteredApprovedExportedAndABankChargeClassified() throws IOException {
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            operator.page.navigate(fund.path + "/invoices");
            operator.press("Новый счёт");
            operator.type("Номер", "418");
            operator.type("Поставщик", "FIRM");
            operator.page.selectOption("#item", "COURT");
            operator.type("Сумма", "1 200,00");
            operator.type("В том числе НДС", "2000");
            operator.pressAndConfirm("Сохранить");
            operator.sees("#vat-note", "НДС должен быть меньше");
            operator.type("В том числе НДС", "200");
            operator.pressAndConfirm("Сохранить");
            operator.sees("#invoices", "За счёт фонда");

            operator.page.navigate(fund.path + "/payments");
            operator.press("418");
            operator.type("Банковский счёт", TestFund.Accounts.of("40702810", 5));
            operator.type("БИК", TestFund.BIC);
            operator.press("Сохранить");
            controller.page.navigate(operator.page.url());
            controller.sees(".note.warn", "Платёж задержан");
            controller.pressAndConfirm("Утвердить");
            operator.page.reload();
            operator.press("Отправить на утверждение");
            controller.page.navigate("/");
            controller.page.click("a[href^='" + fund.path + "/payments/batches/']");
            controller.pressAndConfirm("Утвердить");
            fund.consent();
            operator.page.navigate(controller.page.url());
            assertThat(new String(operator.download("Выгрузить поручения для банка"), Charset.forName("windows-1251")))
                    .contains("Сумма=1200.00", "НазначениеПлатежа=Оплата по счёту № 418. В том числе НДС 200.00");

            fund.load(Statement.settlement()
                            .debit("1", "2021-05-25", "1200.00", TestFund.FIRM_INN, "1", "По счёту 418")
                            .debit("2", "2021-05-25", "35.00", "", "2", "Комиссия"))
                    .ok();
            operator.page.navigate(fund.path + "/bank");
            operator.press("Разобрать");
            operator.page.check("[value=EXPENSE]");
            operator.pressAndConfirm("Сохранить");
            operator.sees("#bank", "Разобрана");
        }
        assertThat(Api.row(fund.closeDay(), "assets", "liabilities")).isEqualTo("998765.00 0.00");
    }

    @Test
    void aManualPriceGetsItsDocumentAndItsApproval() {
        String share = TestFund.instrument("SHARE", "RUB");
        OPERATOR.post(
                        fund.path + "/trades",
                        Map.of(
                                "number",
                                "1",
                                "tradeDate",
                                "2021-05-25",
                                "settlementDate",
                                "2021-05-25",
                                "side",
                                "BUY",
                                "instrument",
                                share,
                                "quantity",
                                "10",
                                "amount",
                                "1000",
                                "commission",
                                "0",
                                "account",
                                TestFund.BROKER))
                .ok();
        try (Visit operator = new Visit("operator");
                Visit controller = new Visit("controller")) {
            operator.page.navigate(fund.path + "/manual-prices");
            operator.press("Новая оценка");
            operator.type("Инструмент", share);
            operator.type("Цена", "87,5");
            operator.type("Основание", "Отчёт № 14");
            operator.pressAndConfirm("Сохранить");
            operator.press("Открыть");
            operator.page.setInputFiles("#file", new FilePayload("отчёт.pdf", "application/pdf", new byte[] {1}));
            operator.press("Отправить на утверждение");
            controller.page.navigate(operator.page.url());
            controller.pressAndConfirm("Утвердить");
        }
        assertThat(fund.navOn("2021-05-25")).isEqualTo("999875.00");
    }
}
