package ru.pifos.reference;

import java.util.List;
import java.util.Map;
import ru.pifos.common.Reason;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.OwnFormat;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.XmlElement;

/** The Bank of Russia's SOAP reply with the key rate of each working day. */
final class KeyRateXml implements OwnFormat {
    @Override
    public boolean isOf(SourceFile file) {
        return file.isXml();
    }

    @Override
    public boolean recognises(SourceFile file) {
        return file.isXml() && file.beginning().contains("<KeyRate");
    }

    @Override
    public List<Row> rows(ImportJob job, List<Heading> headings) {
        XmlElement root = XmlElement.parse(job.file());
        for (XmlElement fault : root.all("Body", "Fault")) {
            throw SourceFile.unreadable(Reason.of(
                            "rates.errorReply",
                            fault.textAt("faultstring")
                                    .or(() -> fault.textAt("Reason", "Text"))
                                    .orElse(""))
                    .at(fault.line()));
        }
        List<XmlElement> days = root.name().equals("KeyRate")
                ? root.all("KR")
                : root.all("Body", "KeyRateXMLResponse", "KeyRateXMLResult", "KeyRate", "KR");
        if (days.isEmpty()) {
            throw SourceFile.unreadable(Reason.of("rates.emptyReply").at(root.line()));
        }
        return days.stream()
                .map(day -> job.row(
                        day.line(),
                        Map.of(
                                "benchmark",
                                Rows.Benchmark.KEY_RATE.name(),
                                "date",
                                day.textAt("DT").orElse("").replaceFirst("T.*", ""),
                                "annualRate",
                                day.textAt("Rate").orElse(""))))
                .toList();
    }
}
