package ru.pifos.payments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Resources;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLines;
import ru.pifos.payments.domain.ClientBankFile;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.SourceFile;

/** A bank statement. Two identical documents in one file are two payments; met again in another file, they are not. */
@Component
class BankStatementImporter implements Importer {

    private final BankLines lines;
    private final BankStatements statements;
    private final Settlement settlement;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final ApplicationEventPublisher events;

    BankStatementImporter(
            BankLines lines,
            BankStatements statements,
            Settlement settlement,
            Funds funds,
            ProductionCalendar calendar,
            ApplicationEventPublisher events) {
        this.lines = lines;
        this.statements = statements;
        this.settlement = settlement;
        this.funds = funds;
        this.calendar = calendar;
        this.events = events;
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
        return ClientBankFile.isOne(file) ? CERTAIN : 0;
    }

    @Override
    public Optional<String> fundOf(SourceFile file) {
        Set<String> accounts = ClientBankFile.accountsIn(file);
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
        ClientBankFile file = ClientBankFile.read(job);
        if (file.accounts().stream().allMatch(number -> fund.account(number).isEmpty())) {
            throw SourceFile.unreadable(Reason.of("bank.otherFund", file.accounts(), fund.name())
                    .in("РасчСчет")
                    .at(1));
        }
        Map<String, Parsed<BankDocument>> documents = identified(job, fund, file);
        job.stopOnFaults();
        Set<String> known = lines.known(fund.id(), Sql.array(documents.keySet()));
        List<BankDocument> fresh = new ArrayList<>();
        documents.forEach((identity, row) -> {
            BankDocument document = row.value();
            if (known.contains(identity)) {
                job.alreadyLoaded(row, describe(document));
            } else {
                lines.save(new BankLine(fund.id(), identity, document));
                fresh.add(document);
                job.added(
                        row,
                        describe(document),
                        fund.isSealed(document.date())
                                ? Text.of("import.late")
                                : Text.from(document.other().name()));
            }
        });
        statements.store(
                fund,
                file.periods().stream()
                        .map(Parsed::value)
                        .filter(period -> fund.account(period.account()).isPresent())
                        .toList());
        funds.noteFacts(fund, fresh.stream().map(BankDocument::date).toList());
        events.publishEvent(new TransitCredits(
                fund,
                fresh.stream()
                        .filter(document -> document.isCredit()
                                && fund.account(document.account())
                                        .orElseThrow()
                                        .isTransit())
                        .toList()));
        settlement.book(fund);
    }

    private Map<String, Parsed<BankDocument>> identified(ImportJob job, Fund fund, ClientBankFile file) {
        WorkingDays days = calendar.days();
        Map<String, Integer> occurrences = new HashMap<>();
        Map<String, Parsed<BankDocument>> documents = new LinkedHashMap<>();
        for (Parsed<BankDocument> row : file.documents()) {
            BankDocument document = row.value();
            if (fund.account(document.account()).isEmpty()) {
                job.skipped(row, describe(document), Text.of("bank.otherAccount", document.account()));
            } else {
                job.faults(row, days.check(document.date(), "Дата"));
                documents.put(document.identity() + "/" + occurrences.merge(document.identity(), 1, Integer::sum), row);
            }
        }
        return documents;
    }

    private static Text describe(BankDocument document) {
        return Text.of(
                "bank.document",
                document.direction(),
                document.number(),
                document.date(),
                document.amount().amount());
    }
}
