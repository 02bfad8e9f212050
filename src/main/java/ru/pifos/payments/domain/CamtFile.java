package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.payments.BankDocument;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.XmlElement;

/**
 * An ISO 20022 statement, camt.053, in any version. Only booked entries count, and they must lead from its opening balance to its closing
 * one, if it gives that.
 */
final class CamtFile {
    private static final List<String> ENTRIES = List.of("BkToCstmrStmt", "Stmt", "Ntry");

    private final ImportJob job;
    private final Map<String, String> currencies = new LinkedHashMap<>();
    private final List<Parsed<StatementFile.Period>> periods = new ArrayList<>();
    private final List<Parsed<BankDocument>> documents = new ArrayList<>();

    private CamtFile(ImportJob job) {
        this.job = job;
    }

    private record Balance(LocalDate date, Money amount, String currency) {}

    private record Statement(
            XmlElement heading,
            String account,
            Balance opening,
            Optional<Balance> closing,
            List<Parsed<BankDocument>> booked) {}

    static boolean isOne(SourceFile file) {
        return file.isXml() && file.beginning().contains("BkToCstmrStmt");
    }

    /** None, for a file that cannot be read. Its import says why. */
    static Set<String> accountsIn(SourceFile file) {
        try {
            return withoutEntries(file).all("BkToCstmrStmt", "Stmt").stream()
                    .flatMap(statement -> CamtEntries.account(statement, "Acct").stream())
                    .collect(Collectors.toSet());
        } catch (Refusal unreadable) {
            return Set.of();
        }
    }

    /** Reads the statements' headings and balances first, and then their entries one at a time. */
    static StatementFile read(ImportJob job) {
        CamtFile file = new CamtFile(job);
        XmlElement document = withoutEntries(job.file());
        boolean morePages = hasMorePages(document.textAt("BkToCstmrStmt", "GrpHdr", "MsgPgntn", "LastPgInd"));
        List<Statement> statements = document.all("BkToCstmrStmt", "Stmt").stream()
                .map(each -> file.begin(each, morePages || hasMorePages(each.textAt("StmtPgntn", "LastPgInd"))))
                .toList();
        if (statements.isEmpty()) {
            throw SourceFile.unreadable(Reason.of("bank.lacks", "Stmt").at(1));
        }
        int[] counts = new int[statements.size()];
        XmlElement.parse(job.file(), ENTRIES, (entry, index) -> {
            Statement statement = statements.get(index);
            counts[index]++;
            String status =
                    entry.textAt("Sts", "Cd").or(() -> entry.textAt("Sts")).orElse("");
            if (!status.matches("PDNG|INFO|FUTR")) {
                statement
                        .booked()
                        .addAll(CamtEntries.read(
                                job, statement.account(), statement.opening().currency(), entry));
            }
        });
        job.stopOnFaults();
        IntStream.range(0, counts.length).forEach(i -> file.finish(statements.get(i), counts[i]));
        return new StatementFile(file.currencies.keySet(), file.currencies, file.periods, file.documents);
    }

    private static XmlElement withoutEntries(SourceFile file) {
        return XmlElement.parse(file, ENTRIES, (entry, statement) -> {});
    }

    private static boolean hasMorePages(Optional<String> lastPage) {
        return lastPage.filter(said -> !said.matches(CamtEntries.YES)).isPresent();
    }

    private Statement begin(XmlElement statement, boolean morePages) {
        String account = CamtEntries.account(statement, "Acct").orElseThrow(() -> lacks(statement, "Acct"));
        Balance opening = balance(statement, "OPBD")
                // The balance of the day before is dated on that day.
                .or(() -> balance(statement, "PRCD")
                        .map(before -> new Balance(before.date().plusDays(1), before.amount(), before.currency())))
                .orElseThrow(() -> lacks(statement, "Bal OPBD"));
        Optional<Balance> stated = balance(statement, "CLBD");
        if (stated.isEmpty() && morePages) {
            throw lacks(statement, "Bal CLBD");
        }
        String currency = currencies.computeIfAbsent(account, number -> opening.currency());
        for (String other : List.of(opening.currency(), stated.orElse(opening).currency())) {
            if (!other.equals(currency)) {
                throw SourceFile.unreadable(Reason.of("bank.otherCurrency", account, currency, other)
                        .in("Ccy")
                        .at(statement.line()));
            }
        }
        return new Statement(statement, account, opening, stated, new ArrayList<>());
    }

    private void finish(Statement read, int count) {
        XmlElement statement = read.heading();
        Balance opening = read.opening();
        List<Parsed<BankDocument>> entries = read.closing()
                .map(closing -> leadingTo(closing.amount().minus(opening.amount()), read.booked()))
                .orElse(read.booked());
        Money credits = Money.sum(
                entries.stream().filter(each -> each.value().isCredit()).toList(),
                each -> each.value().amount());
        Money debits = Money.sum(entries, each -> each.value().amount()).minus(credits);
        Money expected = opening.amount().plus(credits).minus(debits);
        Balance closing = read.closing().orElseGet(() -> unstated(statement, count, opening, entries, expected));
        if (!expected.equals(closing.amount())) {
            throw SourceFile.unreadable(
                    Reason.of("bank.badClosing", closing.amount().amount(), expected.amount())
                            .in("CLBD")
                            .at(statement.line()));
        }
        documents.addAll(entries);
        add(
                statement,
                new StatementFile.Period(
                        read.account(),
                        Collections.min(List.of(opening.date(), closing.date())),
                        closing.date(),
                        opening.amount(),
                        credits,
                        debits,
                        closing.amount()));
    }

    /** The closing balance of a statement that gives none. Its count of entries, if it has one, then shows that it is whole. */
    private static Balance unstated(
            XmlElement statement, int count, Balance opening, List<Parsed<BankDocument>> entries, Money amount) {
        statement
                .textAt("TxsSummry", "TtlNtries", "NbOfNtries")
                .filter(said -> !said.equals(String.valueOf(count)))
                .ifPresent(said -> {
                    throw SourceFile.unreadable(Reason.of("bank.badCount", said, String.valueOf(count))
                            .in("NbOfNtries")
                            .at(statement.line()));
                });
        LocalDate last = Stream.concat(
                        statement
                                .textAt("FrToDt", "ToDtTm")
                                .flatMap(time -> Spelling.isoDate(CamtEntries.day(time)))
                                .stream(),
                        entries.stream().map(each -> each.value().date()))
                .reduce(opening.date(), BinaryOperator.maxBy(Comparator.naturalOrder()));
        return new Balance(last, amount, opening.currency());
    }

    /**
     * The standard gives a reversal the side on which its money moves. Some banks give it the side of the entry that it reverses,
     * which shows in balances that add up only that way.
     */
    private static List<Parsed<BankDocument>> leadingTo(Money change, List<Parsed<BankDocument>> entries) {
        List<Parsed<BankDocument>> turned = entries.stream()
                .map(each -> each.value().reversal() ? new Parsed<>(each.row(), turned(each.value())) : each)
                .toList();
        return Stream.of(entries, turned)
                .filter(some ->
                        Money.sum(some, each -> each.value().signedAmount()).equals(change))
                .findFirst()
                .orElse(entries);
    }

    private static BankDocument turned(BankDocument entry) {
        return new BankDocument(
                entry.account(),
                entry.date(),
                entry.isCredit() ? BankDocument.Direction.DEBIT : BankDocument.Direction.CREDIT,
                entry.amount(),
                entry.number(),
                entry.other(),
                entry.purpose(),
                null,
                true);
    }

    /** Several statements of one day follow each other, and make one period. */
    private void add(XmlElement statement, StatementFile.Period period) {
        StatementFile.Period before = periods.stream()
                .map(Parsed::value)
                .filter(each -> each.account().equals(period.account())
                        && !each.through().isBefore(period.from())
                        && !each.from().isAfter(period.through()))
                .findFirst()
                .orElse(null);
        if (before != null
                && (!before.closing().equals(period.opening())
                        || before.through().isAfter(period.through()))) {
            throw SourceFile.unreadable(Reason.of("bank.overlap", period.account(), period.from())
                    .in("OPBD")
                    .at(statement.line()));
        }
        periods.removeIf(each -> each.value().equals(before));
        periods.add(new Parsed<>(
                statement.line(),
                before == null
                        ? period
                        : new StatementFile.Period(
                                period.account(),
                                before.from(),
                                period.through(),
                                before.opening(),
                                before.credits().plus(period.credits()),
                                before.debits().plus(period.debits()),
                                period.closing())));
    }

    private Optional<Balance> balance(XmlElement statement, String code) {
        return statement.all("Bal").stream()
                .filter(each -> each.textAt("Tp", "CdOrPrtry", "Cd")
                        .filter(code::equals)
                        .isPresent())
                .findFirst()
                .map(found -> {
                    List<Parsed<Balance>> read = job.parse(
                            List.of(CamtEntries.row(job, found, found, "Dt")),
                            fields -> new Balance(
                                    fields.date("Dt"),
                                    CamtEntries.isCredit(fields)
                                            ? fields.money("Amt")
                                            : fields.money("Amt").negate(),
                                    fields.currency("Ccy")));
                    job.stopOnFaults();
                    return read.get(0).value();
                });
    }

    private static Refusal lacks(XmlElement statement, String element) {
        return SourceFile.unreadable(Reason.of("bank.lacks", element).at(statement.line()));
    }
}
