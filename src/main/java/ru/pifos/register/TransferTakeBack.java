package ru.pifos.register;

import java.util.Optional;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** Takes back a transfer or an inheritance whose entries are made. Its row stays, and is made again only if it is corrected. */
@Service
public class TransferTakeBack implements GuardedChange<TransferTakeBack.Terms, Text> {

    private final TransferReversals reversals;
    private final UnitTransfers transfers;
    private final Funds funds;
    private final HeldChanges held;

    TransferTakeBack(TransferReversals reversals, UnitTransfers transfers, Funds funds, HeldChanges held) {
        this.reversals = reversals;
        this.transfers = transfers;
        this.funds = funds;
        this.held = held;
    }

    public record Terms(TransferSource source, long id) {}

    @PreAuthorize(Permit.OPERATOR)
    public void takeBack(String fund, TransferSource source, long id) {
        held.make(this, fund, new Terms(source, id));
    }

    @Override
    public String kind() {
        return "TRANSFER_REVERSAL";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public Text make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        TransferReversals.Made made = reversals.require(fund, terms.source(), terms.id());
        Optional<Text> ground = reversals.secondPerson(fund, made.source(), made.key());
        review.about(made.title(), terms.source().page(fund, terms.id()));
        ground.ifPresent(review::needsSecondPerson);
        reversals.reverse(fund, made).forEach(review::shows);
        transfers.book(fund);
        return made.title();
    }
}
