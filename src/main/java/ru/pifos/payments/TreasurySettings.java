package ru.pifos.payments;

import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@code pifos.treasury.*} settings: where the single tax payment goes.
 *
 * @param correspondent the treasury's own account at the Bank of Russia
 * @param budgetCode the payment's КБК
 */
@ConfigurationProperties("pifos.treasury")
public record TreasurySettings(
        String name, String inn, String kpp, String account, String bic, String correspondent, String budgetCode) {

    public BankDocument.Counterparty payee() {
        return new BankDocument.Counterparty(name, inn, account, bic);
    }
}
