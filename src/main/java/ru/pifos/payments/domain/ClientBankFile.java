package ru.pifos.payments.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.payments.BankDocument;
import ru.pifos.payments.domain.StatementFile.Period;
import ru.pifos.platform.Fields;
import ru.pifos.platform.SpooledList;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.RowSource;
import ru.pifos.tables.SourceFile;

/** A 1CClientBankExchange statement: {@code Key=Value} lines in balance sections and documents. */
final class ClientBankFile {

    private static final String SIGNATURE = "1CClientBankExchange";
    private static final String ACCOUNT = "РасчСчет";
    private static final String CLOSING = "КонечныйОстаток";

    private static final int MOST_ACCOUNTS = 1000;
    private static final int MOST_KEYS = 1000;

    private ClientBankFile() {}

    private record Side(int row, BankDocument document) {}

    private record Section(boolean document, int line, Map<String, String> values) {}

    /** A balance section, of which the format requires only the opening balance. */
    private record Stated(
            String account,
            LocalDate from,
            LocalDate through,
            Money opening,
            @Nullable Money credits,
            @Nullable Money debits,
            @Nullable Money closing) {}

    static boolean isOne(SourceFile file) {
        return file.beginning().startsWith(SIGNATURE);
    }

    /** The accounts named in the heading and the balance sections. */
    static Set<String> accountsIn(SourceFile file) {
        return file.lines()
                .map(String::strip)
                .filter(line -> line.startsWith(ACCOUNT + "="))
                .map(line -> line.substring(ACCOUNT.length() + 1).strip())
                .filter(account -> !account.isEmpty())
                .distinct()
                .limit(MOST_ACCOUNTS + 1)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    static StatementFile read(ImportJob job) {
        if (!isOne(job.file())) {
            throw SourceFile.unreadable(Reason.of("bank.notStatement").at(1));
        }
        Set<String> accounts = accountsIn(job.file());
        if (accounts.isEmpty()) {
            throw SourceFile.unreadable(Reason.of("bank.noAccount").in(ACCOUNT).at(1));
        }
        if (accounts.size() > MOST_ACCOUNTS) {
            throw SourceFile.unreadable(
                    Reason.of("bank.tooManyAccounts", MOST_ACCOUNTS).in(ACCOUNT).at(1));
        }
        Function<Boolean, RowSource> rows = documents -> reader ->
                sections(job.file(), documents, section -> reader.accept(job.row(section.line(), section.values())));
        List<Parsed<Stated>> stated = job.distinct(
                job.parse(rows.apply(false), ClientBankFile::stated),
                "ДатаНачала",
                period -> List.of(period.account(), period.from(), period.through()));
        SpooledList<Side> documents = new SpooledList<>(Side.class);
        DailySums sums = new DailySums();
        job.parse(
                rows.apply(true),
                fields -> sides(fields, accounts, !stated.isEmpty()),
                slice -> slice.forEach(row -> row.value().forEach(side -> {
                    documents.add(new Side(row.row(), side));
                    sums.add(side);
                })));
        job.stopOnFaults();
        List<Parsed<Period>> periods =
                stated.stream().map(section -> period(job, section, sums)).toList();
        job.stopOnFaults();
        checkTotals(job, periods, sums);
        job.stopOnFaults();
        return new StatementFile(
                accounts,
                Map.of(),
                periods,
                reader -> documents.forEach(side -> reader.accept(new Parsed<>(side.row(), side.document()))));
    }

    /** Hands out the documents or else the balance sections, one at a time, and checks the markers of both. */
    private static void sections(SourceFile file, boolean documents, Consumer<Section> reader) {
        Section open = null;
        String last = "";
        int number = 0;
        for (Iterator<String> lines = file.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().strip();
            number++;
            last = line.isEmpty() ? last : line;
            String key = key(line);
            boolean starts = key.equals("СекцияДокумент") || key.equals("СекцияРасчСчет");
            if (open != null && (starts || key.equals("КонецФайла"))) {
                throw unclosed(open);
            } else if (starts) {
                open = new Section(key.equals("СекцияДокумент"), number, new HashMap<>());
            } else if (open != null && key.equals(closer(open))) {
                if (open.document() == documents) {
                    reader.accept(open);
                }
                open = null;
            } else if (open != null && open.document() == documents && line.contains("=")) {
                put(open, key, line.substring(line.indexOf('=') + 1));
            }
        }
        if (open != null) {
            throw unclosed(open);
        }
        if (!last.equals("КонецФайла")) {
            throw SourceFile.unreadable(Reason.of("bank.noMarker", "КонецФайла").at(number));
        }
    }

    private static void put(Section section, String key, String value) {
        section.values().put(key, value);
        if (section.values().size() > MOST_KEYS) {
            throw SourceFile.unreadable(
                    Reason.of("file.tooManyColumns", MOST_KEYS).at(section.line()));
        }
    }

    private static String key(String line) {
        int sign = line.indexOf('=');
        return sign < 0 ? line : line.substring(0, sign).strip();
    }

    private static String closer(Section section) {
        return section.document() ? "КонецДокумента" : "КонецРасчСчет";
    }

    private static Refusal unclosed(Section section) {
        return SourceFile.unreadable(Reason.of("bank.noMarker", closer(section)).at(section.line()));
    }

    private static Stated stated(Fields fields) {
        LocalDate from = fields.date("ДатаНачала");
        return new Stated(
                fields.code(ACCOUNT),
                from,
                Objects.requireNonNullElse(fields.endDate("ДатаКонца", "ДатаНачала"), from),
                new Money(fields.decimal("НачальныйОстаток", 2)),
                fields.has("ВсегоПоступило") ? fields.money("ВсегоПоступило") : null,
                fields.has("ВсегоСписано") ? fields.money("ВсегоСписано") : null,
                fields.has(CLOSING) ? new Money(fields.decimal(CLOSING, 2)) : null);
    }

    /** Turnover that is left out is that of the period's documents, and a closing balance that is left out follows from the turnover. */
    private static Parsed<Period> period(ImportJob job, Parsed<Stated> section, DailySums sums) {
        Stated stated = section.value();
        Function<BankDocument.Direction, Money> listed =
                direction -> sums.of(stated.account(), direction, stated.from(), stated.through());
        Money credits =
                Objects.requireNonNullElseGet(stated.credits(), () -> listed.apply(BankDocument.Direction.CREDIT));
        Money debits = Objects.requireNonNullElseGet(stated.debits(), () -> listed.apply(BankDocument.Direction.DEBIT));
        Money closing = stated.opening().plus(credits).minus(debits);
        if (stated.closing() != null && !stated.closing().equals(closing)) {
            job.fault(
                    section,
                    Reason.of("bank.badClosing", stated.closing().amount(), closing.amount())
                            .in(CLOSING));
        }
        return new Parsed<>(
                section.row(),
                new Period(
                        stated.account(), stated.from(), stated.through(), stated.opening(), credits, debits, closing));
    }

    /** With no balances, only a booking date shows that a document is a bank's fact and not an order yet to be sent. */
    private static List<BankDocument> sides(Fields fields, Set<String> accounts, boolean hasBalances) {
        BankDocument.Counterparty payer = party(fields, "Плательщик");
        BankDocument.Counterparty payee = party(fields, "Получатель");
        boolean debited = fields.has("ДатаСписано");
        boolean credited = fields.has("ДатаПоступило");
        fields.check(hasBalances || debited || credited, "ДатаСписано", "bank.notBooked");
        List<BankDocument> sides = namedSides(fields, accounts, payer, payee);
        // Some banks put an account of their own on a fee or an order. The one booking date then tells the side.
        if (sides.isEmpty() && hasBalances && accounts.size() == 1 && debited != credited) {
            String account = accounts.iterator().next();
            return List.of(
                    debited
                            ? side(fields, account, BankDocument.Direction.DEBIT, "ДатаСписано", payee)
                            : side(fields, account, BankDocument.Direction.CREDIT, "ДатаПоступило", payer));
        }
        // A document for nothing, such as a revaluation, may be on the bank's own accounts, and moves no money on any.
        fields.check(!sides.isEmpty() || fields.money("Сумма").signum() == 0, "ПолучательСчет", "bank.strayDocument");
        return sides;
    }

    /** A transfer between two accounts of one statement may be listed once for each, with only that side's date. */
    private static List<BankDocument> namedSides(
            Fields fields, Set<String> accounts, BankDocument.Counterparty payer, BankDocument.Counterparty payee) {
        List<BankDocument> sides = new ArrayList<>();
        boolean debited = fields.has("ДатаСписано");
        boolean credited = fields.has("ДатаПоступило");
        boolean oneSide =
                accounts.contains(payer.account()) && accounts.contains(payee.account()) && debited != credited;
        if (payer.account() != null && accounts.contains(payer.account()) && !(oneSide && credited)) {
            sides.add(side(
                    fields, payer.account(), BankDocument.Direction.DEBIT, debited ? "ДатаСписано" : "Дата", payee));
        }
        if (payee.account() != null && accounts.contains(payee.account()) && !(oneSide && debited)) {
            sides.add(side(
                    fields,
                    payee.account(),
                    BankDocument.Direction.CREDIT,
                    credited ? "ДатаПоступило" : "Дата",
                    payer));
        }
        return sides;
    }

    private static BankDocument side(
            Fields fields,
            String account,
            BankDocument.Direction direction,
            String dateField,
            BankDocument.Counterparty other) {
        String purpose = Objects.requireNonNullElseGet(
                fields.optionalText("НазначениеПлатежа"),
                () -> IntStream.rangeClosed(1, 6)
                        .mapToObj(part -> fields.optionalText("НазначениеПлатежа" + part))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(" ")));
        return new BankDocument(
                account,
                fields.date(dateField),
                direction,
                fields.money("Сумма"),
                fields.code("Номер"),
                other,
                purpose);
    }

    private static BankDocument.Counterparty party(Fields fields, String role) {
        String name = fields.optionalText(fields.has(role + "1") ? role + "1" : role);
        String inn = fields.optionalText(role + "ИНН");
        return new BankDocument.Counterparty(
                Objects.requireNonNullElse(name, "—"),
                inn == null || inn.matches("0+") ? null : inn,
                fields.optionalText(fields.has(role + "Счет") ? role + "Счет" : role + ACCOUNT),
                fields.optionalText(role + "БИК"));
    }

    /** An account's documents must add up to its sections' turnover, or some were lost on the way. */
    private static void checkTotals(ImportJob job, List<Parsed<Period>> periods, DailySums sums) {
        periods.stream()
                .collect(Collectors.groupingBy(period -> period.value().account()))
                .forEach((account, sections) -> {
                    for (BankDocument.Direction direction : BankDocument.Direction.values()) {
                        boolean credit = direction == BankDocument.Direction.CREDIT;
                        Money stated = Money.sum(
                                sections,
                                section -> credit
                                        ? section.value().credits()
                                        : section.value().debits());
                        Money listed = sums.of(account, direction, LocalDate.MIN, LocalDate.MAX);
                        if (!stated.equals(listed)) {
                            job.fault(
                                    sections.get(0),
                                    Reason.of("bank.badTurnover", account, stated.amount(), listed.amount())
                                            .in(credit ? "ВсегоПоступило" : "ВсегоСписано"));
                        }
                    }
                });
    }
}
