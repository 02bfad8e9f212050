package ru.pifos.payments;

import java.time.LocalDate;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.Permit;

/** Takes back a claim's write-off as of the day that bore the loss. Once that day is approved, it needs a second person. */
@Service
public class WriteOffTakeBacks implements GuardedChange<TakeBack, Receivable> {
    private final HeldChanges held;
    private final Funds funds;
    private final Receivables receivables;
    private final Advances advances;
    private final Ledger ledger;
    private final ProductionCalendar calendar;
    private final JdbcClient jdbc;
    private final Audit audit;

    WriteOffTakeBacks(
            HeldChanges held,
            Funds funds,
            Receivables receivables,
            Advances advances,
            Ledger ledger,
            ProductionCalendar calendar,
            JdbcClient jdbc,
            Audit audit) {
        this.held = held;
        this.funds = funds;
        this.receivables = receivables;
        this.advances = advances;
        this.ledger = ledger;
        this.calendar = calendar;
        this.jdbc = jdbc;
        this.audit = audit;
    }

    @PreAuthorize(Permit.OPERATOR)
    public Receivable takeBack(String code, TakeBack asked) {
        return held.make(this, code, asked);
    }

    @Override
    public String kind() {
        return "WRITE_OFF_TAKEN_BACK";
    }

    @Override
    public Class<TakeBack> terms() {
        return TakeBack.class;
    }

    @Override
    public String subject(TakeBack asked) {
        return String.valueOf(asked.id());
    }

    @Override
    public Receivable make(String code, TakeBack asked, Review review) {
        Fund fund = funds.lock(code);
        Receivable closed = receivables.get(fund, asked.id());
        Claim claim = closed.claim();
        if (closed.writtenOff().signum() <= 0) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("claim.notWrittenOff"));
        }
        Posting loss = lastWriteOff(fund, claim);
        Text title = Text.of(
                "claim.takeBackTitle",
                claim.working().subject(),
                closed.writtenOff().amount(),
                claim.currency());
        review.about(title, fund.page() + "/receivables");
        review.shows(Text.from(List.of(loss.date(), loss.memo())));
        review.shows(asked.why());
        // A claim may have been written off in several goes, of which only the last is in the open day.
        boolean inOne = loss.legs().stream()
                .anyMatch(leg -> leg.account() == LedgerAccount.RECEIVABLES
                        && owed(fund, closed, loss.date()).equals(leg.amount().negate()));
        if (fund.isSealed(loss.date()) || (!inOne && fund.isSealed(claim.arisenOn()))) {
            review.needsSecondPerson(Text.of("claim.underApprovedDay"));
        }
        ledger.post(
                fund,
                List.of(Posting.of(
                        fund,
                        calendar.days(),
                        loss.date(),
                        loss.reversal().memo(),
                        receivables
                                .reinstate(closed, ledger.legs(fund), loss.date())
                                .toArray(Leg[]::new))));
        advances.apply(fund);
        funds.noteFacts(fund, List.of(loss.date()));
        audit.record(Action.TAKEN_BACK, code, claim.reference(), Text.from(List.of(title, asked.why())));
        return receivables.get(fund, asked.id());
    }

    private Money owed(Fund fund, Receivable closed, LocalDate day) {
        return ledger.legs(fund)
                .roubles(closed.writtenOff().amount(), closed.claim().currency(), day);
    }

    private Posting lastWriteOff(Fund fund, Claim claim) {
        return ledger.get(jdbc.sql("""
                select max(p.id) from ledger_posting p join ledger_leg l on l.posting_id = p.id
                where p.fund_id = :fund and strpos(p.memo, :key) > 0 and json_part(p.memo, 'value') = :key
                  and l.account = 'RECEIVABLES' and l.subject = :claim""")
                .param("fund", fund.id())
                .param("key", Receivables.WRITTEN_OFF)
                .param("claim", claim.reference())
                .query(Long.class)
                .single());
    }
}
