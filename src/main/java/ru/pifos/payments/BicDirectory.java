package ru.pifos.payments;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import ru.pifos.common.Reason;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.OwnFormat;
import ru.pifos.tables.Row;
import ru.pifos.tables.SourceFile;
import ru.pifos.tables.XmlElement;

/** Reads ED807, the Bank of Russia's directory of BICs, as XML or in the ZIP in which it is published. */
final class BicDirectory implements OwnFormat {

    /** The cell that marks a row as the directory's own. */
    static final String PUBLISHED = "ED807";

    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?ED807\\b");
    private static final int BEGINNING = 4000;

    /** The whole directory unpacks to less than one. */
    private static final int LARGEST_MEGABYTES = 20;

    /** A bank's correspondent account, and the single treasury account that stands for one. */
    private static final Set<String> CORRESPONDENT = Set.of("CRSA", "UTRA");

    @Override
    public boolean isOf(SourceFile file) {
        return file.isXml() || recognises(file);
    }

    @Override
    public boolean recognises(SourceFile file) {
        try {
            return isPacked(file)
                    || (file.isXml() && ROOT.matcher(file.beginning()).find());
        } catch (IOException | IllegalArgumentException unreadable) {
            return false;
        }
    }

    @Override
    public List<Row> rows(ImportJob job, List<Heading> headings) {
        XmlElement root = parse(job.file());
        List<XmlElement> entries = root.all("BICDirectoryEntry");
        if (!root.name().equals("ED807") || entries.isEmpty()) {
            throw SourceFile.unreadable(Reason.of("banks.notDirectory").at(root.line()));
        }
        Map<String, String> names = entries.stream()
                .collect(Collectors.toMap(
                        entry -> attribute(entry, "BIC"), entry -> info(entry, "NameP"), (one, other) -> one));
        return entries.stream()
                .map(entry -> job.row(entry.line(), cells(entry, names)))
                .toList();
    }

    private static Map<String, String> cells(XmlElement entry, Map<String, String> names) {
        Optional<XmlElement> account = entry.all("Accounts").stream()
                .filter(each -> isOperating(entry)
                        && CORRESPONDENT.contains(attribute(each, "RegulationAccountType"))
                        && !attribute(each, "AccountStatus").equals("ACDL"))
                .min(Comparator.comparing(each -> each.attributes().containsKey("DateOut")));
        String name = info(entry, "NameP");
        // An order names a body of the Treasury after the Bank of Russia's office that keeps its account.
        String office = account.filter(
                        each -> attribute(each, "RegulationAccountType").equals("UTRA") && !name.contains("//"))
                .map(each -> names.get(attribute(each, "AccountCBRBIC")))
                .map(found -> found + "//")
                .orElse("");
        String place = info(entry, "Nnp");
        return Map.of(
                PUBLISHED,
                PUBLISHED,
                "bic",
                attribute(entry, "BIC"),
                "name",
                office + name,
                "city",
                place.isBlank() ? "" : info(entry, "Tnp") + " " + place,
                "correspondentAccount",
                account.map(each -> attribute(each, "Account")).orElse(""));
    }

    /** Whether it takes payments: it is not struck off, and has not lost its licence. */
    private static boolean isOperating(XmlElement entry) {
        return !attribute(entry, "ChangeType").equals("DLTD")
                && !info(entry, "ParticipantStatus").equals("PSDL")
                && entry.all("ParticipantInfo", "RstrList").stream()
                        .noneMatch(each -> attribute(each, "Rstr").equals("LWRS"));
    }

    private static String info(XmlElement entry, String name) {
        return entry.all("ParticipantInfo").stream()
                .findFirst()
                .map(info -> attribute(info, name))
                .orElse("");
    }

    private static String attribute(XmlElement element, String name) {
        return element.attributes().getOrDefault(name, "");
    }

    private static XmlElement parse(SourceFile file) {
        try {
            if (!isPacked(file)) {
                return XmlElement.parse(file);
            }
            try (ZipInputStream zip = firstFile(file);
                    SourceFile xml = SourceFile.read(file.name(), zip, LARGEST_MEGABYTES)) {
                return XmlElement.parse(xml);
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw SourceFile.unreadable(Reason.of("banks.badArchive"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether the file is a ZIP whose first file is the directory. A workbook's first file is not. */
    private static boolean isPacked(SourceFile file) throws IOException {
        try (ZipInputStream zip = firstFile(file)) {
            return ROOT.matcher(new String(zip.readNBytes(BEGINNING), StandardCharsets.ISO_8859_1))
                    .find();
        }
    }

    private static ZipInputStream firstFile(SourceFile file) throws IOException {
        ZipInputStream zip = new ZipInputStream(file.read(), StandardCharsets.ISO_8859_1);
        ZipEntry entry = zip.getNextEntry();
        while (entry != null && entry.isDirectory()) {
            entry = zip.getNextEntry();
        }
        return zip;
    }
}
