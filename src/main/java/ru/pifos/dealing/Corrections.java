package ru.pifos.dealing;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.audit.Changes;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;

/** Corrects a clerk's typing error in an application, once a second person approves, and only until anything is done on it. */
@Service
@Transactional
public class Corrections implements Decision {

    private final JdbcClient jdbc;
    private final ApplicationRepository repository;
    private final Intake intake;
    private final Approvals approvals;
    private final Deadlines deadlines;
    private final Funds funds;
    private final Audit audit;

    Corrections(
            JdbcClient jdbc,
            ApplicationRepository repository,
            Intake intake,
            Approvals approvals,
            Deadlines deadlines,
            Funds funds,
            Audit audit) {
        this.jdbc = jdbc;
        this.repository = repository;
        this.intake = intake;
        this.approvals = approvals;
        this.deadlines = deadlines;
        this.funds = funds;
        this.audit = audit;
    }

    /** The id is its approval's. */
    public record Correction(
            long id,
            Text changes,
            String note,
            Approvals.Status status,
            String requestedBy,
            @Nullable String decidedBy) {}

    /** The whole application as it should have been typed, under its own number and kind, and what the error was. */
    public record Proposal(@JsonUnwrapped ApplicationDraft draft, String note) {
        public static Proposal read(ApplicationItem item, Fields fields) {
            return new Proposal(ApplicationDraft.read(item.number(), item.kind(), fields), fields.text("note"));
        }
    }

    @PreAuthorize(Permit.OPERATOR)
    public Correction propose(String code, long id, Proposal proposal) {

        String note = proposal.note();
        Fund fund = funds.lock(code);
        ApplicationItem item = repository.require(fund.id(), id).item();
        Intake.Verdict verdict = judge(fund, item, proposal.draft());
        ApplicationDraft draft = verdict.draft();
        boolean accepted = verdict.refusals().isEmpty();
        Map<String, Object> before = item.draft().values();
        Map<String, Object> after = draft.values();
        Changes changes = new Changes();
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .forEach(name -> changes.of(Records.column(name), before.get(name), after.get(name)));
        if (changes.isEmpty() && accepted && item.status() == ApplicationStatus.REFUSED) {
            // The error was elsewhere, such as in a suspension's dates.
            changes.of("status", item.status(), ApplicationStatus.ACCEPTED);
        } else if (changes.isEmpty()) {
            throw Refusal.invalid(Reason.of("correction.same"));
        }
        intake.unapprovedAccounts(fund, List.of(verdict))
                .forEach(named -> changes.of(
                        named.nominee() == null ? "account_off_record" : "undisclosed_account",
                        null,
                        named.bankAccount() + " / " + named.bic()));
        long approval = approvals.request(
                kind(),
                code,
                item.number(),
                Text.of("correction.title", item.number()),
                fund.page() + "/applications/" + id);
        jdbc.sql("insert into correction (id, application_id, draft, changes, note) values (?, ?, ?, ?, ?)")
                .params(approval, id, StoredJson.write(draft), StoredJson.write(changes.text()), note)
                .update();
        audit.record(Action.CORRECTION_PROPOSED, code, item.number(), Text.from(List.of(changes.text(), note)));
        return of(item).get(0);
    }

    /** The latest first. */
    public List<Correction> of(ApplicationItem application) {
        return jdbc.sql("select * from correction join approval using (id) where application_id = ? order by id desc")
                .param(application.id())
                .query(Records.of(Correction.class))
                .list();
    }

    /** The numbers of the applications, dated through the open day, whose correction waits. */
    public List<String> waiting(Fund fund) {
        return jdbc.sql("""
                select a.number from approval p join correction c using (id) join application a on a.id = c.application_id
                where p.status = 'PENDING' and a.fund_id = ? and a.date <= ? order by p.id""")
                .params(fund.id(), fund.openDay())
                .query((row, number) -> row.getString(1))
                .list();
    }

    public boolean isPossible(Fund fund, ApplicationItem item) {
        repository.flush();
        return Set.of(ApplicationStatus.ACCEPTED, ApplicationStatus.REFUSED, ApplicationStatus.LAPSED)
                        .contains(item.status())
                && item.refusalSentOn() == null
                && !jdbc.sql("""
                select exists (select from receipt where fund_id = :fund and application = :number and status <> 'MATCHED')
                    or exists (select from delivery where fund_id = :fund and application = :number and status <> 'WAITING')""")
                        .param("fund", fund.id())
                        .param("number", item.number())
                        .query(Boolean.class)
                        .single();
    }

    @Override
    public String kind() {
        return "CORRECTION";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Application application =
                repository.findByFundIdAndNumber(fund.id(), request.subject()).orElseThrow();
        ApplicationItem before = application.item();
        ApplicationDraft draft = StoredJson.read(
                jdbc.sql("select draft from correction where id = ?")
                        .param(request.id())
                        .query(String.class)
                        .single(),
                ApplicationDraft.class);
        Intake.Verdict verdict = judge(fund, before, draft);
        Optional.ofNullable(before.refusalDeadline()).ifPresent(deadline -> deadlines.meet(deadline, before.date()));
        application.correct(verdict.draft());
        funds.noteFacts(fund, List.of(before.date()));
        intake.rejudge(fund, verdict, application, request.id());
        audit.record(
                Action.APPLICATION_CORRECTED,
                fund.code(),
                before.number(),
                Text.from(
                        List.of(of(before).get(0).changes(), application.item().status())));
    }

    /** An account that only this application has touched may itself have been opened by the mistake. */
    private Intake.Verdict judge(Fund fund, ApplicationItem item, ApplicationDraft draft) {
        if (!isPossible(fund, item)) {
            throw Refusal.conflict("ALREADY_DEALT", Reason.of("correction.tooLate", item.number()));
        }
        boolean used = jdbc.sql("""
                select exists (select from application where fund_id = :fund and party = :party and account = :account and id <> :id and status <> 'REFUSED')
                    or exists (select from register_entry e join unit_account a on a.id = e.account_id where a.fund_id = :fund and a.number = :account)""")
                .param("fund", fund.id())
                .param("party", item.party())
                .param("account", item.account())
                .param("id", item.id())
                .query(Boolean.class)
                .single();
        Intake.Verdict verdict = intake.judge(
                        fund,
                        List.of(draft),
                        used || item.status() == ApplicationStatus.REFUSED ? Set.of() : Set.of(item.account()))
                .get(0);
        Refusal.ifAny(verdict.faultsWhenTyped());
        return verdict;
    }
}
