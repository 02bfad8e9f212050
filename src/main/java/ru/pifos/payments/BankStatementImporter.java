package ru.pifos.payments;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Resources;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.domain.StatementFile;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.Undo;

/** A bank statement in the 1CClientBankExchange format or in camt.053. */
@Component
class BankStatementImporter implements Importer {

    private final StatementLines lines;
    private final StatementPeriods periods;
    private final Funds funds;

    BankStatementImporter(StatementLines lines, StatementPeriods periods, Funds funds) {
        this.lines = lines;
        this.periods = periods;
        this.funds = funds;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.BANK_STATEMENT;
    }

    @Override
    public List<Heading> headings() {
        return List.of();
    }

    @Override
    public int fit(SourceFile file) {
        return StatementFile.isOne(file) ? CERTAIN : 0;
    }

    @Override
    public Optional<String> fundOf(SourceFile file) {
        Set<String> accounts = StatementFile.accountsIn(file);
        List<Fund> owners = funds.visible().stream()
                .filter(fund -> accounts.stream()
                        .anyMatch(number -> fund.account(number).isPresent()))
                .toList();
        return owners.size() == 1 ? Optional.of(owners.get(0).code()) : Optional.empty();
    }

    @Override
    public SourceFile template() {
        return SourceFile.of("bank-statement.txt", Resources.text("import-templates/bank-statement.txt"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        StatementFile file = StatementFile.read(job);
        if (file.accounts().stream().allMatch(number -> fund.account(number).isEmpty())) {
            throw SourceFile.unreadable(Reason.of("bank.otherFund", file.accounts(), fund.name())
                    .in("РасчСчет")
                    .at(1));
        }
        file.currencies()
                .forEach((number, currency) -> fund.account(number)
                        .filter(account -> !account.currency().equals(currency))
                        .ifPresent(account -> {
                            throw SourceFile.unreadable(
                                    Reason.of("bank.otherCurrency", number, account.currency(), currency)
                                            .in("Ccy")
                                            .at(1));
                        }));
        lines.load(
                job,
                fund,
                file.documents(),
                file.periods().stream()
                        .map(Parsed::value)
                        .filter(period -> fund.account(period.account()).isPresent())
                        .toList(),
                "Дата");
    }

    @Override
    public void undo(@Nullable String code, Undo undo) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        periods.undo(fund, undo);
        lines.undo(fund, undo);
    }
}
