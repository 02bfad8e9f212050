package ru.pifos.payments;

import java.util.ArrayList;
import java.util.List;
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
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.Permit;

/** Closes what is left of a claim that will not be paid. */
@Service
@Transactional
public class WriteOffs {

    private final Funds funds;
    private final Receivables receivables;
    private final Ledger ledger;
    private final Audit audit;

    WriteOffs(Funds funds, Receivables receivables, Ledger ledger, Audit audit) {
        this.funds = funds;
        this.receivables = receivables;
        this.ledger = ledger;
        this.audit = audit;
    }

    /** The loss is booked in the open day, whose approver is told of it. */
    @PreAuthorize(Permit.OPERATOR)
    public Receivable writeOff(String code, long id, String reason) {
        Fund fund = funds.lock(code);
        Receivable open = receivables.get(fund, id);
        if (open.outstanding().signum() <= 0) {
            throw Refusal.conflict("ALREADY_PAID", Reason.of("claim.nothingLeft"));
        }
        Claim claim = open.claim();
        Leg left = ledger.legs(fund)
                .of(
                        LedgerAccount.RECEIVABLES,
                        claim.reference(),
                        claim.currency(),
                        open.outstanding().amount(),
                        fund.openDay());
        Text what = Text.of(
                Receivables.WRITTEN_OFF,
                claim.working().subject(),
                open.outstanding().amount(),
                claim.currency(),
                reason);
        ledger.post(
                fund,
                List.of(Posting.on(
                        fund.openDay(), what, left.negate(), Leg.debit(LedgerAccount.OTHER_INCOME, left.amount()))));
        receivables.writeOff(open);
        funds.noteFacts(fund, List.of(fund.openDay()));
        audit.record(Action.CLAIM_WRITTEN_OFF, code, claim.reference(), what);
        return receivables.get(fund, id);
    }

    /** Those of the open day that stand. */
    public List<Text> notes(Fund fund) {
        List<Text> standing = new ArrayList<>(ledger.memos(fund, Receivables.WRITTEN_OFF));
        if (!standing.isEmpty()) {
            ledger.memos(fund, "ledger.reversalMemo")
                    .forEach(memo -> standing.remove(memo.parts().get(0)));
        }
        return standing;
    }
}
