package ru.pifos.disclosure;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.amendments.Amendments;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.termination.Grounds;

/** Corrects the record of a notice's publication, or takes it back, with what its date had set going. */
@Component
public class PublicationChange implements GuardedChange<PublicationChange.Asked, Fund> {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Announcements announcements;
    private final Amendments amendments;
    private final Grounds grounds;
    private final Audit audit;

    PublicationChange(
            JdbcClient jdbc,
            Funds funds,
            Announcements announcements,
            Amendments amendments,
            Grounds grounds,
            Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.announcements = announcements;
        this.amendments = amendments;
        this.grounds = grounds;
        this.audit = audit;
    }

    /** With no publication, the notice is due again. */
    public record Asked(String key, Announcements.@Nullable Publication publication) {}

    @Override
    public String kind() {
        return "PUBLICATION";
    }

    @Override
    public Class<Asked> terms() {
        return Asked.class;
    }

    @Override
    public Fund make(String code, Asked asked, Review review) {
        Fund fund = funds.lockEvenIfClosed(code);
        Announcement notice = announcements.get(fund, asked.key());
        if (notice.place() == null) {
            throw Refusal.conflict("NOT_PUBLISHED_HERE", Reason.of("notice.noRecord"));
        }
        LocalDate was = Objects.requireNonNull(notice.publishedOn());
        Announcements.Publication now = asked.publication();
        Text change = now == null
                ? Text.of("notice.takenBack", notice.kind(), was, notice.place())
                : Text.of("notice.corrected", notice.kind(), was, notice.place(), now.date(), now.place());
        review.about(Text.of("notice.changeTitle", notice.kind()), fund.page() + "/notices/" + notice.key());
        review.shows(change);
        if (now == null || !now.date().equals(was)) {
            undate(fund, notice, review);
            if (now != null) {
                announcements.date(funds.lockEvenIfClosed(code), notice, now.date());
            }
        }
        jdbc.sql("delete from publication where fund_id = ? and key = ?")
                .params(fund.id(), notice.key())
                .update();
        if (now != null) {
            announcements.store(fund, notice, now);
        }
        audit.record(now == null ? Action.TAKEN_BACK : Action.NOTICE_PUBLISHED, code, notice.key(), change);
        Fund after = funds.lockEvenIfClosed(code);
        announcements.retrack(after);
        return after;
    }

    private void undate(Fund fund, Announcement notice, Review review) {
        if (notice.kind() == Announcement.Kind.AMENDMENT) {
            amendments.undisclose(fund, notice.amendment());
        } else if (notice.kind() == Announcement.Kind.TERMINATION) {
            grounds.undisclose(fund);
            if (fund.isWindingUp()) {
                review.needsSecondPerson(Text.of("notice.movesCreditorsTime"));
            }
        }
    }
}
