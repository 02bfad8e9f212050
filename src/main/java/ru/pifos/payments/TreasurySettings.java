package ru.pifos.payments;

import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The {@code pifos.treasury.*} settings: where the single tax payment goes.
 *
 * @param budgetCode the payment's КБК
 */
@ConfigurationProperties("pifos.treasury")
public record TreasurySettings(String name, String inn, String kpp, String account, String bic, String budgetCode) {

    public Payee payee() {
        return Payee.of(new BankDocument.Counterparty(name, inn, account, bic));
    }
}
