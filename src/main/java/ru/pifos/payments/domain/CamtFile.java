package ru.pifos.payments.domain;

import java.math.BigDecimal;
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
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Spelling;
import ru.pifos.payments.BankDocument;
import ru.pifos.platform.Fields;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.XmlElement;

/**
 * An ISO 20022 statement, camt.053, in any version. Only booked entries count, and they must lead from its opening balance to its closing
 * one, if it gives that.
 */
final class CamtFile {
    private static final Pattern ACCOUNT =
            Pattern.compile("<(?:\\w+:)?Acct>\\s*<(?:\\w+:)?Id>(?:\\s*<[\\w:]+>){1,2}\\s*([^<\\s]+)");
    private static final String SIDE = "CdtDbtInd";
    private static final String YES = "true|1";

    private final ImportJob job;
    private final Map<String, String> currencies = new LinkedHashMap<>();
    private final List<Parsed<StatementFile.Period>> periods = new ArrayList<>();
    private final List<Parsed<BankDocument>> documents = new ArrayList<>();

    private CamtFile(ImportJob job) {
        this.job = job;
    }

    private record Balance(LocalDate date, Money amount, String currency) {}

    static boolean isOne(SourceFile file) {
        return file.isXml() && file.beginning().contains("BkToCstmrStmt");
    }

    static Set<String> accountsIn(SourceFile file) {
        return ACCOUNT.matcher(file.text())
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }

    static StatementFile read(ImportJob job) {
        CamtFile file = new CamtFile(job);
        XmlElement document = XmlElement.parse(job.file());
        List<XmlElement> statements = document.all("BkToCstmrStmt", "Stmt");
        if (statements.isEmpty()) {
            throw SourceFile.unreadable(Reason.of("bank.lacks", "Stmt").at(1));
        }
        boolean morePages = hasMorePages(document.textAt("BkToCstmrStmt", "GrpHdr", "MsgPgntn", "LastPgInd"));
        statements.forEach(
                each -> file.statement(each, morePages || hasMorePages(each.textAt("StmtPgntn", "LastPgInd"))));
        job.stopOnFaults();
        return new StatementFile(file.currencies.keySet(), file.currencies, file.periods, file.documents);
    }

    private static boolean hasMorePages(Optional<String> lastPage) {
        return lastPage.filter(said -> !said.matches(YES)).isPresent();
    }

    private void statement(XmlElement statement, boolean morePages) {
        String account = account(statement, "Acct").orElseThrow(() -> lacks(statement, "Acct"));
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
        List<Parsed<BankDocument>> own = statement.all("Ntry").stream()
                .filter(entry -> !entry.textAt("Sts", "Cd")
                        .or(() -> entry.textAt("Sts"))
                        .orElse("")
                        .matches("PDNG|INFO|FUTR"))
                .flatMap(entry -> entry(account, currency, entry).stream())
                .toList();
        job.stopOnFaults();
        List<Parsed<BankDocument>> entries = stated.map(
                        closing -> leadingTo(closing.amount().minus(opening.amount()), own))
                .orElse(own);
        Money credits = Money.sum(
                entries.stream().filter(each -> each.value().isCredit()).toList(),
                each -> each.value().amount());
        Money debits = Money.sum(entries, each -> each.value().amount()).minus(credits);
        Money expected = opening.amount().plus(credits).minus(debits);
        Balance closing = stated.orElseGet(() -> unstated(statement, opening, entries, expected));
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
                        account,
                        Collections.min(List.of(opening.date(), closing.date())),
                        closing.date(),
                        opening.amount(),
                        credits,
                        debits,
                        closing.amount()));
    }

    /** The closing balance of a statement that gives none. Its count of entries, if it has one, then shows that it is whole. */
    private static Balance unstated(
            XmlElement statement, Balance opening, List<Parsed<BankDocument>> entries, Money amount) {
        String count = String.valueOf(statement.all("Ntry").size());
        statement
                .textAt("TxsSummry", "TtlNtries", "NbOfNtries")
                .filter(said -> !said.equals(count))
                .ifPresent(said -> {
                    throw SourceFile.unreadable(Reason.of("bank.badCount", said, count)
                            .in("NbOfNtries")
                            .at(statement.line()));
                });
        LocalDate last = Stream.concat(
                        statement.textAt("FrToDt", "ToDtTm").flatMap(time -> Spelling.isoDate(day(time))).stream(),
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

    private static String day(String time) {
        return time.replaceFirst("(?<=^.{10}).*", "");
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
                            List.of(row(found, found, "Dt")),
                            fields -> new Balance(
                                    fields.date("Dt"),
                                    isCredit(fields)
                                            ? fields.money("Amt")
                                            : fields.money("Amt").negate(),
                                    fields.currency("Ccy")));
                    job.stopOnFaults();
                    return read.get(0).value();
                });
    }

    /** An entry for several payments is read as those, if they come to its amount. */
    private List<Parsed<BankDocument>> entry(String account, String currency, XmlElement entry) {
        List<XmlElement> parts = entry.all("NtryDtls", "TxDtls");
        Function<XmlElement, Optional<BigDecimal>> amount =
                element -> amount(element).flatMap(found -> Spelling.number(found.text()));
        boolean reversal = entry.textAt("RvslInd").orElse("").matches(YES);
        boolean split = parts.size() > 1
                && parts.stream().allMatch(part -> amount.apply(part).isPresent())
                && amount.apply(entry)
                        .filter(whole -> whole.compareTo(parts.stream()
                                        .flatMap(part -> amount.apply(part).stream())
                                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                                == 0)
                        .isPresent();
        return (split ? parts : List.of(parts.size() == 1 ? parts.get(0) : entry))
                .stream()
                        .flatMap(details -> job
                                .parse(List.of(row(entry, split ? details : entry, "BookgDt")), fields -> {
                                    boolean credit = isCredit(fields);
                                    fields.check(
                                            fields.currency("Ccy").equals(currency),
                                            "Ccy",
                                            "bank.otherCurrency",
                                            account,
                                            currency,
                                            fields.text("Ccy"));
                                    return new BankDocument(
                                            account,
                                            fields.date("BookgDt"),
                                            credit ? BankDocument.Direction.CREDIT : BankDocument.Direction.DEBIT,
                                            fields.money("Amt"),
                                            number(entry, details),
                                            reversal
                                                    ? reversedParty(details, account, credit)
                                                    : party(details, credit ? "Dbtr" : "Cdtr"),
                                            purpose(entry, details),
                                            null,
                                            reversal);
                                })
                                .stream())
                        .toList();
    }

    private Row row(XmlElement element, XmlElement priced, String date) {
        Optional<XmlElement> amount = amount(priced);
        return job.row(
                priced.line(),
                Map.of(
                        "Amt",
                        amount.map(XmlElement::text).orElse(""),
                        "Ccy",
                        amount.map(found -> found.attributes().getOrDefault("Ccy", ""))
                                .orElse(""),
                        SIDE,
                        element.textAt(SIDE).orElse(""),
                        date,
                        day(element.textAt(date, "Dt")
                                .or(() -> element.textAt(date, "DtTm"))
                                .orElse(""))));
    }

    private static Optional<XmlElement> amount(XmlElement element) {
        return Stream.concat(element.all("Amt").stream(), element.all("AmtDtls", "TxAmt", "Amt").stream())
                .findFirst();
    }

    private static boolean isCredit(Fields fields) {
        String side = fields.text(SIDE);
        fields.check(side.matches("CRDT|DBIT"), SIDE, "field.notChoice", side, List.of("CRDT", "DBIT"));
        return side.equals("CRDT");
    }

    private static String number(XmlElement entry, XmlElement details) {
        return Stream.of(
                        details.textAt("Refs", "EndToEndId"),
                        details.textAt("Refs", "InstrId"),
                        details.textAt("Refs", "Prtry", "Ref"),
                        entry.textAt("AcctSvcrRef"),
                        entry.textAt("NtryRef"))
                .flatMap(Optional::stream)
                .filter(number -> !number.equals("NOTPROVIDED"))
                .findFirst()
                .orElse("—");
    }

    /** A reversal keeps the parties of the entry that it reverses, though some banks exchange them. The one wanted is not the account's owner. */
    private static BankDocument.Counterparty reversedParty(XmlElement details, String account, boolean credit) {
        BankDocument.Counterparty original = party(details, credit ? "Cdtr" : "Dbtr");
        return account.equals(original.account())
                        || original.equals(new BankDocument.Counterparty("—", null, null, null))
                ? party(details, credit ? "Dbtr" : "Cdtr")
                : original;
    }

    /** From version 7 on, a party is wrapped in {@code Pty}. */
    private static BankDocument.Counterparty party(XmlElement details, String role) {
        Optional<XmlElement> party = Stream.concat(
                        details.all("RltdPties", role, "Pty").stream(), details.all("RltdPties", role).stream())
                .findFirst();
        return new BankDocument.Counterparty(
                party.flatMap(found -> found.textAt("Nm")).orElse("—"),
                party.stream()
                        .flatMap(found ->
                                Stream.of("OrgId", "PrvtId").flatMap(kind -> found.all("Id", kind, "Othr").stream()))
                        .filter(id -> id.textAt("SchmeNm", "Cd").orElse("TXID").equals("TXID"))
                        .flatMap(id -> id.textAt("Id").stream())
                        .filter(CheckDigits::isInn)
                        .findFirst()
                        .orElse(null),
                details.all("RltdPties").stream()
                        .findFirst()
                        .flatMap(parties -> account(parties, role + "Acct"))
                        .orElse(null),
                details.textAt("RltdAgts", role + "Agt", "FinInstnId", "ClrSysMmbId", "MmbId")
                        .filter(CheckDigits::isBic)
                        .orElse(null));
    }

    private static String purpose(XmlElement entry, XmlElement details) {
        return Stream.of(
                        details.all("RmtInf", "Ustrd"),
                        details.all("RmtInf", "Strd", "CdtrRefInf", "Ref"),
                        entry.all("AddtlNtryInf"))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of())
                .stream()
                .map(part -> Spelling.tidy(part.text()))
                .collect(Collectors.joining(" "));
    }

    private static Optional<String> account(XmlElement parent, String name) {
        return parent.textAt(name, "Id", "IBAN").or(() -> parent.textAt(name, "Id", "Othr", "Id"));
    }

    private static Refusal lacks(XmlElement statement, String element) {
        return SourceFile.unreadable(Reason.of("bank.lacks", element).at(statement.line()));
    }
}
