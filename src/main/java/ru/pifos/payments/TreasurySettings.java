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

    /** A listed bank as orders name it. The treasury's has the account of these settings. */
    Bank named(Bank listed) {
        return listed.bic().equals(bic) ? new Bank(bic, listed.name(), listed.city(), correspondent) : listed;
    }

    public Payee payee() {
        return Payee.of(new BankDocument.Counterparty(name, inn, account, bic));
    }
}
