package ru.pifos.payments;

import java.time.LocalDate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import ru.pifos.common.CheckDigits;
import ru.pifos.funds.PlainTable;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Row;

/** Declares the list of banks, which is typed in, loaded as a table, or loaded from the Bank of Russia's directory. */
@Configuration(proxyBeanMethods = false)
class BankTable {

    /** No day's figures rest on a bank's name, so its row bears on none and can always be undone. */
    private static final LocalDate NEVER = LocalDate.of(9999, 12, 31);

    @Bean
    PlainTable<Bank> bankRows() {
        return PlainTable.of(
                        ImportKind.BANKS,
                        Bank.class,
                        1,
                        (lookup, fields) -> read(fields),
                        bank -> NEVER,
                        Heading.required("bic", "049999777", "БИК", "БИК банка"),
                        Heading.required(
                                "name",
                                "АО «Примерный банк»",
                                "Наименование",
                                "Банк",
                                "Название",
                                "Наименование банка"),
                        Heading.required("city", "г. Москва", "Город", "Населённый пункт"),
                        Heading.required(
                                "correspondentAccount",
                                "30101810700000000777",
                                "Корреспондентский счёт",
                                "Корсчёт",
                                "Корр. счёт",
                                "К/с"))
                .alsoFrom(new BicDirectory());
    }

    /** What staff give must be enough for an order. The directory's own entry is taken as it is published. */
    private static Bank read(Fields fields) {
        String bic = fields.code("bic").replace(" ", "");
        fields.check(CheckDigits.isBic(bic), "bic", "party.badBic", bic);
        if (fields instanceof Row && fields.has(BicDirectory.PUBLISHED)) {
            return new Bank(
                    bic, fields.text("name"), fields.optionalText("city"), fields.optionalCode("correspondentAccount"));
        }
        String account = null;
        if (fields.has("correspondentAccount") || !CheckDigits.isCentralBank(bic)) {
            account = fields.code("correspondentAccount").replace(" ", "");
            fields.check(
                    !CheckDigits.isBic(bic) || CheckDigits.isCorrespondentAccount(account, bic),
                    "correspondentAccount",
                    "banks.badCorrespondent",
                    account,
                    bic);
        }
        return new Bank(bic, fields.text("name"), fields.text("city"), account);
    }
}
