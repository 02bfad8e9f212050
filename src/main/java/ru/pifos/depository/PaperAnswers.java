package ru.pifos.depository;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;
import ru.pifos.funds.Consent;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;
import ru.pifos.tables.SourceFile;

/**
 * The depository's answers that came on paper, as staff record them with a scan. A consent lets money leave, so once the fund has an
 * approved day a second person holds the record against the scan. A refusal releases nothing.
 */
@Service
public class PaperAnswers implements GuardedChange<PaperAnswers.Recorded, ConsentRequest> {
    /** In bytes. No scan of a page is smaller, though a letter in plain text can be. */
    private static final int SMALLEST_SCAN = 1024;

    private final HeldChanges held;
    private final Funds funds;
    private final ConsentRequests consents;
    private final Attachments attachments;
    private final Clock clock;

    PaperAnswers(HeldChanges held, Funds funds, ConsentRequests consents, Attachments attachments, Clock clock) {
        this.held = held;
        this.funds = funds;
        this.consents = consents;
        this.attachments = attachments;
        this.clock = clock;
    }

    /** An answer to a request, with the id of its scan among the request's documents. */
    public record Recorded(long request, ConsentRequest.Reply reply, long document) {}

    /** If the answer must wait, its scan is attached at once, so that the approver can open it. */
    @PreAuthorize(Permit.OPERATOR)
    public ConsentRequest record(String code, long id, ConsentRequest.Reply reply, SourceFile scan) {
        ConsentRequest.Reply dated = new ConsentRequest.Reply(
                reply.outcome(), Objects.requireNonNullElse(reply.date(), LocalDate.now(clock)), reply.reason());
        Supplier<Recorded> withScan = () -> {
            consents.get(funds.get(code), id);
            return new Recorded(
                    id,
                    dated,
                    attachments
                            .attach(code, new Attachments.Target(Operation.CONSENT, id, null, null), scan)
                            .id());
        };
        return held.make(this, code, review -> make(code, withScan.get(), review), review -> withScan.get());
    }

    /** Shows the approver of a table of consents the terms of the deal that one of its rows answers. */
    void show(Fund fund, ConsentRequest request) {
        held.reviewUnderWay().ifPresent(review -> describe(fund, request, review));
    }

    @Override
    public String kind() {
        return "PAPER_CONSENT";
    }

    @Override
    public Class<Recorded> terms() {
        return Recorded.class;
    }

    @Override
    public String subject(Recorded recorded) {
        return String.valueOf(recorded.request());
    }

    @Override
    public ConsentRequest make(String code, Recorded recorded, Review review) {
        Fund fund = funds.lock(code);
        ConsentRequest request = consents.get(fund, recorded.request());
        Attachments.Attached scan = attachments.get(fund, recorded.document());
        ConsentRequest.Reply reply = recorded.reply();
        ConsentRequest answered = consents.settle(fund, request, reply, scan);
        review.about(
                Text.of("consent.paperTitle", request.title()),
                fund.page() + "/documents/" + Operation.CONSENT + "/" + request.id());
        describe(fund, request, review);
        review.shows(Text.of(
                "import.field",
                Text.of("consent.outcome"),
                Stream.of(reply.outcome(), reply.date(), reply.reason())
                        .filter(Objects::nonNull)
                        .toList()));
        review.shows(Text.of("consent.scan", scan.name(), scan.size(), scan.sha256()));
        if (scan.size() < SMALLEST_SCAN) {
            review.shows(Text.of("consent.smallScan"));
        }
        if (reply.outcome() == ConsentRequest.Status.GRANTED) {
            Consent.secondPerson(fund).ifPresent(review::needsSecondPerson);
        }
        return answered;
    }

    private void describe(Fund fund, ConsentRequest request, Review review) {
        review.shows(request.described());
        consents.lastRefusal(fund, request)
                .ifPresent(refusal -> review.shows(Text.of(
                        "consent.refusedBefore",
                        Objects.requireNonNull(refusal.answeredOn()),
                        Objects.requireNonNull(refusal.reason()))));
    }
}
