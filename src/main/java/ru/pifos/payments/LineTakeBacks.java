package ru.pifos.payments;

import java.util.List;
import java.util.Objects;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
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
import ru.pifos.payments.domain.BankLine;
import ru.pifos.platform.Permit;

/** Takes back a statement line's classification, or a line that was typed by mistake. Under an approved day, that needs a second person. */
@Service
public class LineTakeBacks implements GuardedChange<LineTakeBacks.Terms, BankStatements.Line> {
    private final HeldChanges held;
    private final Funds funds;
    private final BankStatements statements;
    private final LineReversal reversal;
    private final Settlement settlement;
    private final Audit audit;

    LineTakeBacks(
            HeldChanges held,
            Funds funds,
            BankStatements statements,
            LineReversal reversal,
            Settlement settlement,
            Audit audit) {
        this.held = held;
        this.funds = funds;
        this.statements = statements;
        this.reversal = reversal;
        this.settlement = settlement;
        this.audit = audit;
    }

    /** With {@code whole}, the line itself goes. */
    public record Terms(TakeBack asked, boolean whole) {}

    /** The line waits again, unless a fact that has come since explains it. */
    @PreAuthorize(Permit.OPERATOR)
    public BankStatements.Line declassify(String code, TakeBack asked) {
        return held.make(this, code, new Terms(asked, false));
    }

    /** Returns the line as it was. */
    @PreAuthorize(Permit.OPERATOR)
    public BankStatements.Line remove(String code, TakeBack asked) {
        return held.make(this, code, new Terms(asked, true));
    }

    @Override
    public String kind() {
        return "LINE_TAKEN_BACK";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public String subject(Terms terms) {
        return String.valueOf(terms.asked().id());
    }

    @Override
    public BankStatements.Line make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        BankLine line = statements.find(fund, terms.asked().id());
        BankStatements.Line before = line.item();
        BankDocument document = before.document();
        if (terms.whole() && !line.isTyped()) {
            throw Refusal.conflict("NOT_TYPED", Reason.of("line.notTyped"));
        }
        if (!terms.whole() && before.status() != BankStatements.LineStatus.CLASSIFIED) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("line.notClassified", before.status()));
        }
        Text title = Text.of(terms.whole() ? "line.removeTitle" : "line.takeBackTitle", document.title());
        Text bookedAs = Text.of("line.bookedAs", Objects.<Object>requireNonNullElse(before.note(), before.status()));
        review.about(title, fund.page() + (terms.whole() ? "/bank" : "/bank/" + before.id()));
        review.shows(Text.of("line.whose", document.account(), document.other().name(), document.purpose()));
        review.shows(bookedAs);
        review.shows(terms.asked().why());
        if (line.isUnderApprovedDay(fund)) {
            review.needsSecondPerson(Text.of("line.underApprovedDay"));
        }
        if (terms.whole()) {
            reversal.takeOut(fund, List.of(line));
        } else {
            reversal.declassify(fund, line, review);
        }
        funds.noteFacts(fund, List.of(document.date()));
        audit.record(
                Action.TAKEN_BACK,
                code,
                document.number(),
                Text.from(List.of(title, bookedAs, terms.asked().why())));
        settlement.book(fund);
        return terms.whole() ? before : statements.line(fund, before.id());
    }
}
