package ru.pifos.depository;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.tables.Documents;
import ru.pifos.tables.SourceFile;

/** Primary documents: files that are kept with their hash beside an operation, and never changed. {@link DocumentTakeBacks} withdraws a mistaken one. */
@Service
@Transactional
public class Attachments {
    private final JdbcClient jdbc;
    private final Funds funds;
    private final Documents files;
    private final Audit audit;

    Attachments(JdbcClient jdbc, Funds funds, Documents files, Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.files = files;
        this.audit = audit;
    }

    /** The number and the date are its operation's. */
    public record Attached(
            long id,
            Operation operation,
            long operationId,
            String number,
            LocalDate date,
            String name,
            String sha256,
            int size,
            String uploadedBy) {}

    /** An operation by its id, or else by its number. A date tells apart those that share a number. */
    public record Target(
            Operation operation,
            @Nullable Long id,
            @Nullable String number,
            @Nullable LocalDate date) {
        public static Target read(Fields fields) {
            boolean byId = fields.has("id");
            return new Target(
                    fields.choice("operation", Operation.values()),
                    byId ? Long.valueOf(fields.positive("id", 0).longValue()) : null,
                    byId ? null : fields.documentNumber("number"),
                    fields.optionalDate("date"));
        }
    }

    public record Found(long id, String number, LocalDate date) {}

    @PreAuthorize(Permit.STAFF)
    public Attached attach(String code, Target target, SourceFile file) {
        Fund fund = funds.lockEvenIfClosed(code);
        Found found = find(fund, target);
        if (isBlank(file)) {
            throw SourceFile.unreadable(
                    Reason.of("attachment.blank", file.name()).in("file"));
        }
        Optional<Attached> same = where(
                        fund,
                        "operation = ? and operation_id = ? and sha256 = ?",
                        target.operation().name(),
                        found.id(),
                        file.sha256())
                .stream()
                .findFirst();
        if (same.isPresent()) {
            return same.get();
        }
        long id = files.keep(file);
        jdbc.sql("insert into attachment values (?, ?, ?, ?, ?, ?)")
                .params(id, fund.id(), target.operation().name(), found.id(), found.number(), found.date())
                .update();
        Attached made = get(fund, id);
        audit.record(
                Action.DOCUMENT_ATTACHED,
                code,
                found.number(),
                Text.from(List.of(target.operation(), made.name(), made.sha256())));
        return made;
    }

    public Found find(Fund fund, Target target) {
        List<Found> found = jdbc.sql("select * from (" + target.operation().rows() + ") o where "
                        + (target.id() == null ? "fold(number) = fold(:key)" : "id = :key")
                        + " and date = coalesce(cast(:date as date), date) order by date limit 10")
                .param("fund", fund.id())
                .param("key", target.id() == null ? target.number() : target.id())
                .param("date", target.date())
                .query(Records.of(Found.class))
                .list();
        if (found.size() != 1) {
            throw Refusal.invalid((found.isEmpty()
                            ? Reason.of("attachment.noOperation", target.operation())
                            : Reason.of(
                                    "attachment.several",
                                    found.stream().map(Found::date).toList()))
                    .in(target.id() == null ? "number" : "id"));
        }
        return found.get(0);
    }

    public Attached get(Fund fund, long id) {
        return where(fund, "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Attached> after(Fund fund, long id) {
        return where(fund, "id > ? order by id limit ?", id, Page.FETCH.max());
    }

    /** Those of a period's operations. */
    public List<Attached> between(Fund fund, LocalDate from, LocalDate through) {
        return where(fund, "date between ? and ? order by id", from, through);
    }

    public List<Attached> of(Fund fund, Operation operation, long id) {
        return where(fund, "operation = ? and operation_id = ? order by id", operation.name(), id);
    }

    /** A document's bytes, for whoever may see its operation's day. The caller closes the file. */
    public SourceFile file(String code, long id) {
        Attached found = get(funds.assigned(code), id);
        funds.within(code, found.date(), found.date());
        SourceFile file = files.get(id);
        if (!file.sha256().equals(found.sha256())) {
            file.close();
            throw Refusal.conflict("SEAL_BROKEN", Reason.of("attachment.altered", found.name()));
        }
        return file;
    }

    /** A file of one byte, or of nothing but spaces and zeros, says nothing. */
    private static boolean isBlank(SourceFile file) {
        try (InputStream in = file.read()) {
            int signs = 0;
            for (int next = in.read(); next >= 0 && signs < 2; next = in.read()) {
                signs += next > ' ' ? 1 : 0;
            }
            return signs < 2;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Attached> where(Fund fund, String condition, Object... parameters) {
        return jdbc.sql("select * from primary_document where fund_id = ? and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(Records.of(Attached.class))
                .list();
    }
}
