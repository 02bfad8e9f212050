package ru.pifos.depository;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.access.Actor;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** Withdraws a document that was attached by mistake. One of an approved day is in that day's package, and needs a second person. */
@Service
public class DocumentTakeBacks implements GuardedChange<DocumentTakeBacks.TakeBack, Attachments.Attached> {
    private final HeldChanges held;
    private final Funds funds;
    private final Attachments attachments;
    private final JdbcClient jdbc;
    private final Audit audit;

    DocumentTakeBacks(HeldChanges held, Funds funds, Attachments attachments, JdbcClient jdbc, Audit audit) {
        this.held = held;
        this.funds = funds;
        this.attachments = attachments;
        this.jdbc = jdbc;
        this.audit = audit;
    }

    public record TakeBack(long document, String reason) {}

    @PreAuthorize(Permit.STAFF)
    public Attachments.Attached takeBack(String code, TakeBack asked) {
        return held.make(this, code, asked);
    }

    @Override
    public String kind() {
        return "DOCUMENT_TAKEN_BACK";
    }

    @Override
    public Class<TakeBack> terms() {
        return TakeBack.class;
    }

    @Override
    public String subject(TakeBack asked) {
        return String.valueOf(asked.document());
    }

    @Override
    public Attachments.Attached make(String code, TakeBack asked, Review review) {
        Fund fund = funds.lockEvenIfClosed(code);
        Attachments.Attached document = attachments.get(fund, asked.document());
        // A manual price's own report is among the documents without being an attachment.
        int withdrawn = jdbc.sql("""
                insert into withdrawn_attachment select id, fund_id from attachment a
                where id = ? and not exists (select from consent_request where fund_id = a.fund_id and document_id = a.id)""").param(document.id()).update();
        if (withdrawn == 0) {
            throw Refusal.conflict("DOCUMENT_IN_USE", Reason.of("attachment.inUse", document.name()));
        }
        Text what = Text.from(List.of(document.operation(), document.number(), document.date(), document.sha256()));
        Text title = Text.of("attachment.takeBackTitle", document.name());
        review.about(title, fund.page() + "/documents/" + document.operation() + "/" + document.operationId());
        review.shows(what);
        review.shows(Text.of("import.field", Text.of("column.reason"), asked.reason()));
        if (fund.isSealed(document.date())) {
            review.needsSecondPerson(Text.of("attachment.why.approvedDay", document.date()));
        } else if (!Actor.current().username().equals(document.uploadedBy())) {
            review.needsSecondPerson(Text.of("attachment.why.others", document.uploadedBy()));
        }
        audit.record(Action.TAKEN_BACK, code, document.number(), Text.from(List.of(title, what, asked.reason())));
        return document;
    }
}
