package ru.pifos.market.domain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ru.pifos.common.Reason;
import ru.pifos.market.Rate;
import ru.pifos.platform.Fields;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.XmlElement;

/** The Bank of Russia's daily, dynamic and metal replies, as rows with a date, a code, a value and its nominal. */
public final class CentralBankXml {

    /** A dynamic reply names its currency only by the Bank's own id. */
    private static final Map<String, String> CURRENCIES = Stream.of(
                    "R01010=AUD",
                    "R01035=GBP",
                    "R01060=AMD",
                    "R01090B=BYN",
                    "R01200=HKD",
                    "R01230=AED",
                    "R01235=USD",
                    "R01239=EUR",
                    "R01270=INR",
                    "R01335=KZT",
                    "R01350=CAD",
                    "R01375=CNY",
                    "R01625=SGD",
                    "R01700J=TRY",
                    "R01775=CHF",
                    "R01820=JPY")
            .collect(Collectors.toMap(
                    pair -> pair.substring(0, pair.indexOf('=')), pair -> pair.substring(pair.indexOf('=') + 1)));

    private static final Map<String, String> METALS = Map.of("1", "XAU", "2", "XAG", "3", "XPT", "4", "XPD");

    private CentralBankXml() {}

    public static List<ImportJob.Parsed<Rate>> read(ImportJob job) {
        XmlElement root = XmlElement.parse(job.file());
        if (!root.name().equals("ValCurs") && !root.name().equals("Metall")) {
            throw SourceFile.unreadable(Reason.of("rates.notRates", root.name()).at(root.line()));
        }
        if (root.children().isEmpty()) {
            throw SourceFile.unreadable(
                    (root.text().isEmpty() ? Reason.of("rates.emptyReply") : Reason.of("rates.errorReply", root.text()))
                            .at(root.line()));
        }
        List<Row> rows = root.children().stream()
                .map(element -> {
                    Map<String, String> cells = new HashMap<>(root.attributes());
                    cells.putAll(element.values());
                    return job.row(element.line(), cells);
                })
                .toList();
        return job.parse(rows, root.name().equals("Metall") ? CentralBankXml::metal : CentralBankXml::currency);
    }

    private static Rate currency(Fields fields) {
        String code = fields.has("Id") ? lookUp(fields, "Id", CURRENCIES) : fields.currency("CharCode");
        return Rate.per(fields.positive("Nominal", 0), code, fields.date("Date"), fields.positive("Value", 12));
    }

    /** Since July 2008 the buying and selling prices are the same accounting price. */
    private static Rate metal(Fields fields) {
        return new Rate(
                lookUp(fields, "Code", METALS),
                fields.date("Date"),
                fields.positive("Buy", 12).stripTrailingZeros());
    }

    private static String lookUp(Fields fields, String name, Map<String, String> codes) {
        String id = fields.text(name);
        fields.check(codes.containsKey(id), name, "rates.unknownId", id);
        return codes.getOrDefault(id, id);
    }
}
