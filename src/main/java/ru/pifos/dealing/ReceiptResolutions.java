package ru.pifos.dealing;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Permit;

/** Takes staff's decision on a receipt. A match that gives one party's money to another needs a second person. */
@Service
public class ReceiptResolutions implements GuardedChange<ReceiptResolutions.Terms, ReceiptItem> {

    private final HeldChanges held;
    private final Funds funds;
    private final Receipts receipts;
    private final ReceiptMatcher matcher;
    private final Parties parties;

    ReceiptResolutions(HeldChanges held, Funds funds, Receipts receipts, ReceiptMatcher matcher, Parties parties) {
        this.held = held;
        this.funds = funds;
        this.receipts = receipts;
        this.matcher = matcher;
        this.parties = parties;
    }

    public record Terms(long receipt, Receipts.Resolution resolution) {}

    @PreAuthorize(Permit.OPERATOR)
    public ReceiptItem resolve(String code, long receipt, Receipts.Resolution resolution) {
        return held.make(this, code, new Terms(receipt, resolution));
    }

    @Override
    public String kind() {
        return "RECEIPT_MATCH";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public String subject(Terms terms) {
        return String.valueOf(terms.receipt());
    }

    @Override
    public ReceiptItem make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        Receipt receipt = receipts.find(fund, terms.receipt());
        if (terms.resolution().outcome() == Receipts.Outcome.MATCH) {
            reviewMatch(fund, receipt, terms.resolution(), review);
        }
        return receipts.resolve(fund, receipt, terms.resolution());
    }

    private void reviewMatch(Fund fund, Receipt receipt, Receipts.Resolution resolution, Review review) {
        ReceiptItem item = receipt.item();
        ApplicationItem chosen = receipts.purchase(fund, resolution.application());
        review.about(
                Text.of("receipt.matchTitle", item.reference(), item.date(), item.amount()),
                fund.page() + "/receipts/" + item.id());
        review.shows(Text.of("import.field", Text.of("column.payer"), ReceiptMatcher.payer(item)));
        review.shows(Text.of("import.field", Text.of("column.purpose"), item.purpose()));
        review.shows(line("receipt.unitsTo", chosen));
        review.shows(Text.of("receipt.matchNote", resolution.note()));
        if (matcher.hasOtherInn(fund, item, chosen)) {
            review.needsSecondPerson(Text.of("receipt.why.otherInn"));
        }
        matcher.ownMatches(fund, receipt).stream()
                .filter(own -> !applicants(own).equals(applicants(chosen)))
                .findFirst()
                .ifPresent(own -> {
                    review.shows(line("receipt.ownMatch", own));
                    review.needsSecondPerson(Text.of("receipt.why.otherMatch"));
                });
    }

    private Text line(String key, ApplicationItem application) {
        List<Text> named = applicants(application).stream()
                .map(party -> Text.of("fact.named", party.code(), ReceiptMatcher.named(party.name(), party.inn())))
                .toList();
        return Text.of(key, application.account(), named, application.number());
    }

    /** The applicant, and its client if it has one. */
    private List<Party> applicants(ApplicationItem application) {
        return Stream.of(application.party(), application.investor())
                .map(code -> parties.require(code, "application"))
                .distinct()
                .toList();
    }
}
