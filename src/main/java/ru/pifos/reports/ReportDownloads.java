package ru.pifos.reports;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.nav.Edition;
import ru.pifos.platform.Downloads;
import ru.pifos.platform.Fields;

/** Streams a report or an audit pack from one snapshot of the books, and records who took it. */
@Service
public class ReportDownloads {
    public static final String PACK = "audit-pack";

    private final Reports reports;
    private final ReportWriter writer;
    private final AuditPacks packs;
    private final Audit audit;
    private final TransactionTemplate writing;
    private final TransactionTemplate snapshot;

    ReportDownloads(
            Reports reports,
            ReportWriter writer,
            AuditPacks packs,
            Audit audit,
            PlatformTransactionManager transactions) {
        this.reports = reports;
        this.writer = writer;
        this.packs = packs;
        this.audit = audit;
        this.writing = new TransactionTemplate(transactions);
        this.snapshot = new TransactionTemplate(transactions);
        snapshot.setReadOnly(true);
        snapshot.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
    }

    public enum Format {
        PDF("application/pdf"),
        XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        CSV("text/csv;charset=UTF-8"),
        JOURNAL("text/plain;charset=UTF-8"),
        ZIP("application/zip");

        private final String type;

        Format(String type) {
            this.type = type;
        }

        public static List<Format> of(ReportKind kind) {
            return kind == ReportKind.LEDGER ? List.of(PDF, XLSX, CSV, JOURNAL) : List.of(PDF, XLSX, CSV);
        }

        public String extension() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** With no format, the first that it has. */
    public void send(String code, String name, Fields parameters, HttpServletResponse response) {
        Scope asked = reports.scope(code, parameters.require(Scope.Asked::read));
        boolean pack = name.equals(PACK);
        Format format =
                format(pack ? List.of(Format.ZIP) : Format.of(ReportKind.at(name)), parameters.optionalText("format"));
        Text what = Text.from(List.of(Report.between(asked.from(), asked.through()), format.name()));
        // It is recorded first, since a download that breaks off has still shown its beginning.
        record(code, name, what);
        Optional<String> manifest = Objects.requireNonNull(snapshot.execute(status -> {
            Scope scope = reports.scope(
                    code,
                    new Scope.Asked(
                            asked.compared() ? asked.from() : null,
                            asked.through(),
                            pack ? Edition.PUBLISHED : asked.edition()));
            try {
                if (pack) {
                    packs.check(scope);
                    return Optional.of(packs.write(
                            scope,
                            open(
                                    response,
                                    String.join("-", code, PACK, scope.from() + "-" + scope.through()),
                                    format)));
                }
                Report report = reports.of(ReportKind.at(name), scope);
                writer.write(report, format, open(response, report.fileName(), format));
                return Optional.<String>empty();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        manifest.ifPresent(hash -> record(code, name, Text.of("report.manifest", hash)));
    }

    private void record(String code, String name, Text what) {
        writing.executeWithoutResult(status -> audit.record(Action.REPORT_EXPORTED, code, name, what));
    }

    private static Format format(List<Format> among, @Nullable String typed) {
        return among.stream()
                .filter(each -> typed == null || each.name().equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(Reason.of(
                                "field.notChoice",
                                String.valueOf(typed),
                                among.stream().map(Format::extension).toList())
                        .in("format")));
    }

    private static OutputStream open(HttpServletResponse response, String name, Format format) throws IOException {
        response.setContentType(format.type);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, Downloads.disposition(name + "." + format.extension()));
        return response.getOutputStream();
    }
}
