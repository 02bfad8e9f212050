package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ru.pifos.common.Money;
import ru.pifos.payments.BankDocument;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.SourceFile;

/**
 * A bank's statement, whatever its format.
 *
 * @param accounts those that it is about
 * @param currencies of the accounts for which the file gives one
 * @param documents hands out one for each side of a document that is on one of those accounts
 */
public record StatementFile(
        Set<String> accounts,
        Map<String, String> currencies,
        List<Parsed<Period>> periods,
        Consumer<Consumer<Parsed<BankDocument>>> documents) {

    /** For a format whose documents are all in memory. */
    StatementFile(
            Set<String> accounts,
            Map<String, String> currencies,
            List<Parsed<Period>> periods,
            List<Parsed<BankDocument>> documents) {
        this(accounts, currencies, periods, documents::forEach);
    }

    /** One account's balances and turnover. */
    public record Period(
            String account,
            LocalDate from,
            LocalDate through,
            Money opening,
            Money credits,
            Money debits,
            Money closing) {
        /** The same days, taken from an earlier moment of the first. */
        public Period openingWith(Money balance) {
            return new Period(account, from, through, balance, credits, debits, closing);
        }
    }

    public static boolean isOne(SourceFile file) {
        return ClientBankFile.isOne(file) || CamtFile.isOne(file);
    }

    /** As far as can be told without reading it. */
    public static Set<String> accountsIn(SourceFile file) {
        return CamtFile.isOne(file) ? CamtFile.accountsIn(file) : ClientBankFile.accountsIn(file);
    }

    public static StatementFile read(ImportJob job) {
        return CamtFile.isOne(job.file()) ? CamtFile.read(job) : ClientBankFile.read(job);
    }
}
