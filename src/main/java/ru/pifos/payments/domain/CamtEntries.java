package ru.pifos.payments.domain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Spelling;
import ru.pifos.payments.BankDocument;
import ru.pifos.platform.Fields;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Row;
import ru.pifos.tables.XmlElement;

/** Reads the entries of a camt.053 statement as bank documents, and the parts that a balance shares with an entry. */
final class CamtEntries {
    static final String YES = "true|1";
    private static final String SIDE = "CdtDbtInd";

    private CamtEntries() {}

    /** An entry for several payments is read as those, if they come to its amount. */
    static List<Parsed<BankDocument>> read(ImportJob job, String account, String currency, XmlElement entry) {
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
                                .parse(List.of(row(job, entry, split ? details : entry, "BookgDt")), fields -> {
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

    static Row row(ImportJob job, XmlElement element, XmlElement priced, String date) {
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

    static boolean isCredit(Fields fields) {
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

    static Optional<String> account(XmlElement parent, String name) {
        return parent.textAt(name, "Id", "IBAN").or(() -> parent.textAt(name, "Id", "Othr", "Id"));
    }

    static String day(String time) {
        return time.replaceFirst("(?<=^.{10}).*", "");
    }
}
