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
    private static final Map<String, String> CURRENCIES = Stream.of("""
            R01010=AUD R01020A=AZN R01030=DZD R01035=GBP R01060=AMD R01080=BHD R01090B=BYN R01105=BOB
            R01115=BRL R01135=HUF R01150=VND R01200=HKD R01210=GEL R01215=DKK R01230=AED R01235=USD
            R01239=EUR R01240=EGP R01270=INR R01280=IDR R01300=IRR R01335=KZT R01350=CAD R01355=QAR
            R01370=KGS R01375=CNY R01395=CUP R01500=MDL R01503=MNT R01520=NGN R01530=NZD R01535=NOK
            R01540=OMR R01565=PLN R01580=SAR R01585F=RON R01589=XDR R01625=SGD R01670=TJS R01675=THB
            R01685=BDT R01700J=TRY R01710A=TMT R01717=UZS R01720=UAH R01760=CZK R01770=SEK R01775=CHF
            R01800=ETB R01805F=RSD R01810=ZAR R01815=KRW R01820=JPY R02005=MMK""".split("\\s", -1))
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
