package ru.pifos.reports;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.StreamUtils;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Hashes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.dayclose.SealedAccounts;
import ru.pifos.depository.Attachments;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.ledger.Ledger;
import ru.pifos.limits.Limits;
import ru.pifos.nav.Day;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.platform.BookRows;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.register.Register;
import ru.pifos.reports.domain.Pack;
import ru.pifos.tables.SourceFile;

/** Writes the audit pack of a fund's approved days: every report, and all that {@link PackVerifier} needs to work those days out again. */
@Component
class AuditPacks {
    private final JdbcClient jdbc;
    private final Reports reports;
    private final ReportWriter writer;
    private final ReportDays dates;
    private final Days days;
    private final Ledger ledger;
    private final Register register;
    private final Limits limits;
    private final BookRows rows;
    private final Attachments attachments;
    private final ProductionCalendar calendar;
    private final SealedAccounts sealedAccounts;
    private final AccountsInPack accounts;

    AuditPacks(
            JdbcClient jdbc,
            Reports reports,
            ReportWriter writer,
            ReportDays dates,
            Days days,
            Ledger ledger,
            Register register,
            Limits limits,
            BookRows rows,
            Attachments attachments,
            ProductionCalendar calendar,
            SealedAccounts sealedAccounts,
            AccountsInPack accounts) {
        this.jdbc = jdbc;
        this.reports = reports;
        this.writer = writer;
        this.dates = dates;
        this.days = days;
        this.ledger = ledger;
        this.register = register;
        this.limits = limits;
        this.rows = rows;
        this.attachments = attachments;
        this.calendar = calendar;
        this.sealedAccounts = sealedAccounts;
        this.accounts = accounts;
    }

    private interface Content {
        void write(OutputStream out) throws IOException;
    }

    /** A ZIP that keeps its files' hashes. */
    private record Archive(ZipOutputStream zip, Map<String, String> hashes) {
        void add(String name, Content content) throws IOException {
            zip.putNextEntry(new ZipEntry(name));
            DigestOutputStream out = new DigestOutputStream(StreamUtils.nonClosing(zip), Hashes.digest());
            BufferedOutputStream buffered = new BufferedOutputStream(out);
            content.write(buffered);
            buffered.flush();
            hashes.put(name, HexFormat.of().formatHex(out.getMessageDigest().digest()));
        }

        void text(String name, String text) throws IOException {
            add(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        }

        void rows(String name, List<String> columns, Consumer<BookRows.Reader> source) throws IOException {
            add(name, out -> {
                List<@Nullable String> row = new ArrayList<>();
                BookRows.Reader reader = value -> {
                    row.add(value);
                    if (row.size() == columns.size()) {
                        try {
                            out.write((StoredJson.write(row) + "\n").getBytes(StandardCharsets.UTF_8));
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                        row.clear();
                    }
                };
                columns.forEach(reader::take);
                source.accept(reader);
            });
        }
    }

    void check(Scope scope) {
        if (scope.isDraft() || dates.approved(scope).isEmpty()) {
            throw Refusal.conflict("NOT_APPROVED", Reason.of("report.packNeedsApproval"));
        }
    }

    /** Returns the manifest's hash. */
    String write(Scope scope, OutputStream out) throws IOException {
        Archive archive = new Archive(new ZipOutputStream(out), new TreeMap<>());
        Fund fund = scope.fund();
        for (ReportKind kind : ReportKind.values()) {
            Report report = reports.of(kind, scope);
            for (ReportDownloads.Format format : ReportDownloads.Format.of(kind)) {
                archive.add(
                        "reports/" + kind.path() + "." + format.extension(),
                        file -> writer.write(report, format, file));
            }
        }
        for (Attachments.Attached document : attachments.between(fund, scope.from(), scope.through())) {
            archive.add(
                    "documents/" + document.id() + "-" + document.name().replaceAll("[^\\p{L}\\d._-]", "_"), file -> {
                        try (SourceFile original = attachments.file(fund.code(), document.id())) {
                            original.read().transferTo(file);
                        }
                    });
        }
        addDays(archive, scope);
        archive.text(
                Pack.MANIFEST,
                StoredJson.write(
                        new Pack.Manifest(Pack.FORMAT, fund.code(), scope.from(), scope.through(), archive.hashes())));
        archive.zip().finish();
        return Objects.requireNonNull(archive.hashes().get(Pack.MANIFEST));
    }

    private void addDays(Archive archive, Scope scope) throws IOException {
        Fund fund = scope.fund();
        Pack.Basis basis = basis(scope);
        archive.text(Pack.BASIS, StoredJson.write(basis));
        for (Pack.Version version : basis.rulebooks()) {
            archive.text(
                    version.file(), fund.versions().get(version.number() - 1).yaml());
        }
        LocalDate start = days.periodStart(fund, basis.days().get(0));
        LocalDate end = basis.days().get(basis.days().size() - 1);
        archive.rows(Pack.ACCOUNTS, AccountsInPack.COLUMNS, reader -> accounts.read(fund, start, end, reader));
        archive.rows(Pack.LOTS, List.of("lot", "creditedOn"), reader -> rows.read("""
        select distinct l.id::text, l.credited_on::text from register_entry e join lot_use u on u.entry_id = e.id join lot l on l.id = u.lot_id
        where e.fund_id = ? and e.date between ? and ? and e.kind = 'REDEMPTION'""", fund.id(), start, end, reader));
        archive.rows(
                Pack.CHANNELS,
                List.of("application", "channel"),
                reader -> rows.read("""
        select distinct a.number, a.channel from register_entry e join application a on a.fund_id = e.fund_id and a.number = e.application
        where e.fund_id = ? and e.date between ? and ?""", fund.id(), start, end, reader));
        for (LocalDate date : basis.days()) {
            Day day = days.get(fund, date);
            LocalDate from = days.periodStart(fund, date);
            List<String> texts = new ArrayList<>();
            days.read(fund, date, text -> texts.add(Objects.requireNonNull(text)));
            archive.text(
                    Pack.SealedDay.file(date),
                    StoredJson.write(new Pack.SealedDay(
                            day.figures(),
                            day.calculatedBy(),
                            Objects.requireNonNull(day.seal()),
                            texts.get(0),
                            texts.get(1),
                            sealedAccounts.stored(fund, date).orElse(null))));
            archive.rows(
                    Pack.Book.REGISTER.file(date),
                    Pack.Book.REGISTER.columns(),
                    reader -> register.read(fund, from, date, reader));
            archive.rows(
                    Pack.Book.LEDGER.file(date),
                    Pack.Book.LEDGER.columns(),
                    reader -> ledger.read(fund, from, date, reader));
            archive.rows(
                    Pack.Book.LIMITS.file(date),
                    Pack.Book.LIMITS.columns(),
                    reader -> limits.read(fund, from, date, reader));
        }
    }

    private Pack.Basis basis(Scope scope) {
        Fund fund = scope.fund();
        List<LocalDate> approved = dates.approved(scope);
        LocalDate first = approved.get(0);
        LocalDate last = approved.get(approved.size() - 1);
        LocalDate eve = days.periodStart(fund, first).minusDays(1);
        Optional<Day> before = days.before(fund, first);
        LocalDate earliest = jdbc.sql(
                        "select least(min(valued_on), ?) as date from register_entry where fund_id = ? and date > ? and date <= ?")
                .params(first, fund.id(), eve, last)
                .query((row, number) -> Sql.date(row, "date"))
                .single();
        return new Pack.Basis(
                fund.code(),
                fund.formedOn(),
                fund.terminationBy(last).map(Termination::settledOn).orElse(null),
                approved,
                before.map(Day::date).orElse(null),
                before.map(Day::seal).map(Day.Seal::hash).orElse(null),
                ledger.movements(fund, LocalDate.EPOCH, eve).all(),
                register.totalOn(fund, eve),
                fund.versions().stream()
                        .filter(version -> !version.effectiveFrom().isAfter(last))
                        .map(version -> new Pack.Version(version.number(), version.effectiveFrom(), version.dueFrom()))
                        .toList(),
                List.copyOf(dates.points(
                                new Scope(fund, earliest, first, Edition.PUBLISHED, true), earliest, first.minusDays(1))
                        .values()),
                jdbc.sql(
                                "select r.ends_on, d.* from restated_day d join restatement r on r.id = d.restatement_id where d.fund_id = ? and r.seal is not null and d.changed and r.ends_on < ? order by d.id")
                        .params(fund.id(), last)
                        .query(Records.of(Pack.Restated.class))
                        .list(),
                jdbc.sql("select * from fund_split where fund_id = ? and date <= ?")
                        .params(fund.id(), last)
                        .query(Records.of(Pack.Split.class))
                        .list(),
                IntStream.rangeClosed(first.getYear(), last.getYear())
                        .mapToObj(calendar.days()::inYear)
                        .flatMap(Collection::stream)
                        .toList());
    }
}
