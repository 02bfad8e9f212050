package ru.pifos.market;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.common.CheckDigits;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.parties.PartyKind;
import ru.pifos.platform.Fields;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Iss;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;

/** Reads instruments from the exchange's card of one security, or from its search for securities. */
@Component
class Descriptions {
    private static final Map<String, InstrumentKind> KINDS = Map.of(
            ".*_share",
            InstrumentKind.SHARE,
            ".*_bond",
            InstrumentKind.BOND,
            ".*_ppif",
            InstrumentKind.FUND_UNIT,
            "depositary_receipt",
            InstrumentKind.DEPOSITARY_RECEIPT,
            "stock_mortgage",
            InstrumentKind.MORTGAGE_CERTIFICATE);

    /** A search gives no currency, so it serves only for the main boards, whose currencies are known. */
    private static final Map<String, String> CURRENCIES = Map.of(
            "TQ(BR|PI|IF|TF|OB|CB|IR|RD)",
            "RUB",
            "TQ(BD|TD|FD|OD|UD)",
            "USD",
            "TQ(TE|FE|OE)",
            "EUR",
            "TQ(TY|OY)",
            "CNY");

    private static final Map<String, PartyKind> ISSUERS = Map.of(
            "ofz_bond",
            PartyKind.FEDERAL_GOVERNMENT,
            "subfederal_bond",
            PartyKind.REGION,
            "municipal_bond",
            PartyKind.MUNICIPALITY);

    private final Parties parties;
    private final Instruments instruments;

    Descriptions(Parties parties, Instruments instruments) {
        this.parties = parties;
        this.instruments = instruments;
    }

    static boolean recognises(SourceFile file) {
        return Iss.mentions(file, "description|emitent_id");
    }

    /** An instrument that is known already is left as staff have described it. */
    List<Parsed<InstrumentDraft>> read(ImportJob job) {
        Iss reply = Iss.read(job.file()).require("description", "securities");
        if (!reply.has("description") && !reply.has("securities", "EMITENT_ID")) {
            throw SourceFile.unreadable(
                    Reason.of("description.noIssuers").in("emitent_id").at(1));
        }
        List<Row> rows = reply.has("description") ? List.of(card(job, reply)) : reply.rows(job, "securities");
        Set<String> known = instruments
                .byCodes(rows.stream().map(row -> text(row, "SECID")).toList())
                .keySet();
        List<Row> wanted = new ArrayList<>();
        for (Row row : rows) {
            Parsed<Row> place = new Parsed<>(row.line(), row);
            if (known.contains(text(row, "SECID"))) {
                job.alreadyLoaded(place, text(row, "SECID"));
            } else if (among(KINDS, text(row, "TYPE")).isEmpty()) {
                job.skipped(place, text(row, "SECID"), Text.of("description.otherKind", text(row, "TYPE")));
            } else if (currency(row).isEmpty()) {
                job.skipped(place, text(row, "SECID"), Text.of("description.otherBoard", text(row, "PRIMARY_BOARDID")));
            } else {
                wanted.add(row);
            }
        }
        return job.parse(
                wanted,
                row -> new InstrumentDraft(
                        new Instrument(
                                row.code("SECID"),
                                among(KINDS, text(row, "TYPE")).orElseThrow(),
                                row.text("NAME"),
                                issuer(job, row),
                                row.code("PRIMARY_BOARDID").toUpperCase(Locale.ROOT),
                                currency(row).orElseThrow(),
                                null,
                                null,
                                null,
                                List.of()),
                        null));
    }

    /** The card's lines and its primary board, as one row of a search. */
    private static Row card(ImportJob job, Iss reply) {
        Map<String, String> cells = new HashMap<>();
        reply.rows(job, "description")
                .forEach(
                        line -> cells.put(text(line, "NAME").replace("EMITTER_ID", "EMITENT_ID"), text(line, "VALUE")));
        Row board = reply.rows(job, "boards").stream()
                .filter(each -> text(each, "IS_PRIMARY").equals("1"))
                .findFirst()
                .orElseThrow(() -> SourceFile.unreadable(
                        Reason.of("description.noBoard").in("is_primary").at(1)));
        cells.putAll(Map.of("PRIMARY_BOARDID", text(board, "BOARDID"), "CURRENCYID", text(board, "CURRENCYID")));
        return job.row(1, cells);
    }

    /** The party under the exchange's id, or else the only one with its INN. A search names the issuer, so an unknown one is added. */
    private String issuer(ImportJob job, Fields row) {
        String code = "MOEX-" + row.code("EMITENT_ID");
        String inn = Optional.of(text(row, "EMITENT_INN"))
                .filter(each -> each.length() == 10 && CheckDigits.isInn(each))
                .orElse(null);
        if (!parties.byCodes(List.of(code)).isEmpty()) {
            return code;
        }
        List<Party> same = parties.byInns(Stream.ofNullable(inn).toList());
        if (same.size() == 1) {
            return same.get(0).code();
        }
        row.check(same.isEmpty() && row.has("EMITENT_TITLE"), "EMITENT_ID", "description.unknownIssuer", code);
        if (row.faults().isEmpty()) {
            job.wrote(
                    null,
                    parties.create(PartyDraft.named(
                            code,
                            ISSUERS.getOrDefault(text(row, "TYPE"), PartyKind.COMPANY),
                            row.text("EMITENT_TITLE"),
                            inn)));
            job.warn(Text.of("description.newIssuer", row.text("EMITENT_TITLE"), code));
        }
        return code;
    }

    private static Optional<String> currency(Fields row) {
        return row.has("CURRENCYID")
                ? Optional.of(row.currency("CURRENCYID"))
                : among(CURRENCIES, text(row, "PRIMARY_BOARDID"));
    }

    private static <T> Optional<T> among(Map<String, T> byPattern, String word) {
        return byPattern.entrySet().stream()
                .filter(each -> word.matches(each.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static String text(Fields row, String name) {
        return Objects.requireNonNullElse(row.optionalText(name), "");
    }
}
