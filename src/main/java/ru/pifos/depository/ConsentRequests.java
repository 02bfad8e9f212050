package ru.pifos.depository;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Authors;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.Batches;
import ru.pifos.platform.CommitOrder;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** Requests for the depository's consent, and its answers. A deal's consent, once granted, is a row of the fund's table of consents. */
@Service
@Transactional
public class ConsentRequests {
    /** Parameter: {@code funds}. */
    public static final String ALL =
            "select r.*, f.code as fund, f.name as fund_name from consent_request r join fund f on f.id = r.fund_id where r.fund_id = any(cast(:funds as bigint[]))";

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Batches batches;
    private final Audit audit;
    private final Clock clock;
    private final ApplicationEventPublisher events;
    private final Authors authors;
    private final CommitOrder order;

    ConsentRequests(
            JdbcClient jdbc,
            Funds funds,
            Batches batches,
            Audit audit,
            Clock clock,
            ApplicationEventPublisher events,
            Authors authors,
            CommitOrder order) {
        this.order = order;
        this.jdbc = jdbc;
        this.funds = funds;
        this.batches = batches;
        this.audit = audit;
        this.clock = clock;
        this.events = events;
        this.authors = authors;
    }

    /** Something that needs consent, on the terms that it has now. */
    record Need(
            ConsentRequest.Deal deal,
            String number,
            @Nullable Money amount,
            Text terms,
            @Nullable Long batch) {}

    /** Staff are about to ask by hand. A listener may refuse that. */
    record Asking(Fund fund, ConsentRequest.Ahead ahead) {}

    /** Asks about a deal before it is made. */
    @PreAuthorize(Permit.OPERATOR)
    public ConsentRequest ask(String code, ConsentRequest.Ahead ahead) {
        Fund fund = funds.lock(code);
        events.publishEvent(new Asking(fund, ahead));
        latest(fund, ahead.deal(), ahead.number())
                .filter(last -> last.status() == ConsentRequest.Status.PENDING
                        || last.status() == ConsentRequest.Status.GRANTED)
                .ifPresent(last -> {
                    throw Refusal.conflict(
                            "ALREADY_EXISTS",
                            Reason.of("consent.asked", last.status()).in("number"));
                });
        return raise(
                fund, new Need(ahead.deal(), ahead.number(), ahead.amount(), Text.from(ahead.terms()), null), true);
    }

    /** Asks once more about what was refused. */
    @PreAuthorize(Permit.OPERATOR)
    public ConsentRequest askAgain(String code, long id) {
        Fund fund = funds.lock(code);
        ConsentRequest refused = get(fund, id);
        if (!canAskAgain(fund, refused)) {
            throw Refusal.conflict("NOT_PENDING", Reason.of("consent.notAgain"));
        }
        return raise(
                fund,
                new Need(refused.deal(), refused.number(), refused.amount(), refused.terms(), null),
                refused.byHand());
    }

    /** The payments of a batch that was refused go into a new one. */
    public boolean canAskAgain(Fund fund, ConsentRequest request) {
        return request.status() == ConsentRequest.Status.REFUSED
                && request.batchId() == null
                && latest(fund, request.deal(), request.number()).equals(Optional.of(request));
    }

    @PreAuthorize(Permit.DEPOSITORY)
    public ConsentRequest answer(String code, long id, ConsentRequest.Reply reply) {
        Fund fund = funds.lockForDepository(code);
        ConsentRequest request = get(fund, id);
        authors.refuseOwn("consent_request", "requested_by", id);
        if (reply.date() != null && reply.date().isBefore(request.requestedOn())) {
            throw Refusal.invalid(
                    Reason.of("consent.beforeRequest", request.requestedOn()).in("date"));
        }
        return settle(fund, request, reply, null);
    }

    public ConsentRequest get(Fund fund, long id) {
        return where(List.of(fund.id()), "r.id = :id", Map.of("id", id)).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** One page of these funds' requests, in the order of their commits. */
    public List<ConsentRequest> after(Collection<Long> among, ConsentRequest.@Nullable Status status, long id) {
        return order.afterRow(
                "consent_request",
                id,
                page -> jdbc.sql("""
                select r.* from (%s) r join consent_request_place place on place.row_id = r.id
                where :status in ('', r.status) and %s""".formatted(ALL, page))
                        .param("funds", Sql.array(among))
                        .param("status", status == null ? "" : status.name())
                        .query(Records.of(ConsentRequest.class))
                        .list());
    }

    /** The oldest of these funds' requests that await an answer, a page at most. */
    public List<ConsentRequest> pending(Collection<Long> among) {
        return where(among, "r.status = 'PENDING' order by r.id limit " + Page.FETCH.max(), Map.of());
    }

    public Optional<ConsentRequest> latest(Fund fund, ConsentRequest.Deal deal, String number) {
        return where(
                        List.of(fund.id()),
                        "deal = :deal and number = :number order by r.id desc limit 1",
                        Map.of("deal", deal.name(), "number", number))
                .stream()
                .findFirst();
    }

    /** The depository's last refusal of the same deal. */
    Optional<ConsentRequest> lastRefusal(Fund fund, ConsentRequest request) {
        return where(
                        List.of(fund.id()),
                        "deal = :deal and number = :number and r.status = 'REFUSED' and r.id < :id order by r.id desc limit 1",
                        Map.of("deal", request.deal().name(), "number", request.number(), "id", request.id()))
                .stream()
                .findFirst();
    }

    /** The last request about each of a fund's deals of a kind, by number. */
    Map<String, ConsentRequest> latest(Fund fund, ConsentRequest.Deal deal) {
        return where(List.of(fund.id()), "deal = :deal order by r.id", Map.of("deal", deal.name())).stream()
                .collect(Collectors.toMap(
                        ConsentRequest::number, each -> each, (earlier, later) -> later, TreeMap::new));
    }

    /** The numbers of those that have consent. */
    Set<String> held(Fund fund, ConsentRequest.Deal deal) {
        return Set.copyOf(jdbc.sql("select number from consents where fund_id = ? and deal = ?")
                .params(fund.id(), deal.name())
                .query((row, number) -> row.getString(1))
                .list());
    }

    ConsentRequest raise(Fund fund, Need need, boolean byHand) {
        long id = jdbc.sql(
                        "insert into consent_request (fund_id, deal, number, amount, terms, by_hand, batch_id, requested_by, requested_on, token_issuer) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) returning id")
                .params(fund.id(), need.deal().name(), need.number())
                .param(need.amount() == null ? null : need.amount().amount())
                .params(StoredJson.write(need.terms()), byHand)
                .param(need.batch())
                .params(Actor.current().username(), Collections.min(List.of(LocalDate.now(clock), fund.openDay())))
                .param(Actor.current().issuer())
                .query(Long.class)
                .single();
        ConsentRequest made = get(fund, id);
        audit.record(
                Action.CONSENT_REQUESTED, fund.code(), need.number(), Text.from(List.of(need.deal(), need.terms())));
        return made;
    }

    void lapse(Fund fund, ConsentRequest request) {
        jdbc.sql("update consent_request set status = 'LAPSED' where id = ?")
                .param(request.id())
                .update();
        jdbc.sql("delete from consents where fund_id = ? and deal = ? and number = ?")
                .params(fund.id(), request.deal().name(), request.number())
                .update();
    }

    /** Ties a request by hand to its deal's terms, and says whether these are the ones that it is tied to. */
    boolean cover(ConsentRequest request, Text terms) {
        return jdbc.sql(
                                "update consent_request set covered = :terms where id = :id and coalesce(covered, :terms) = :terms")
                        .param("terms", StoredJson.write(terms))
                        .param("id", request.id())
                        .update()
                > 0;
    }

    /** Staff have entered the consent in the fund's table. */
    void entered(ConsentRequest request) {
        jdbc.sql("""
        update consent_request r set status = 'GRANTED', recorded_by_staff = true, answered_by = ?, answered_on = c.date, reason = c.document
        from consents c where r.id = ? and (c.fund_id, c.deal, c.number) = (r.fund_id, r.deal, r.number)""").params(Actor.current().username(), request.id()).update();
    }

    /** With a paper, staff have recorded the answer. */
    ConsentRequest settle(
            Fund fund, ConsentRequest request, ConsentRequest.Reply reply, Attachments.@Nullable Attached paper) {
        if (request.status() != ConsentRequest.Status.PENDING) {
            throw Refusal.conflict("NOT_PENDING", Reason.of("consent.asked", request.status()));
        }
        LocalDate today = LocalDate.now(clock);
        LocalDate date = Objects.requireNonNullElse(reply.date(), today);
        if (date.isAfter(today) || date.isBefore(fund.firstDay())) {
            throw Refusal.invalid(
                    Reason.of("notice.badDate", fund.firstDay(), today).in("date"));
        }
        jdbc.sql(
                        "update consent_request set status = ?, answered_by = ?, answered_on = ?, reason = ?, document_id = ?, recorded_by_staff = ? where id = ?")
                .params(reply.outcome().name(), Actor.current().username(), date)
                .param(reply.reason())
                .param(paper == null ? null : paper.id())
                .param(paper != null)
                .param(request.id())
                .update();
        if (request.batchId() != null && reply.outcome() == ConsentRequest.Status.REFUSED) {
            batches.recall(request.batchId());
        } else if (request.batchId() == null && reply.outcome() == ConsentRequest.Status.GRANTED) {
            jdbc.sql("insert into consents (fund_id, key, deal, number, date, document) values (?, ?, ?, ?, ?, ?)")
                    .params(
                            fund.id(),
                            request.deal() + " " + request.number(),
                            request.deal().name(),
                            request.number(),
                            date,
                            paper == null ? "№ " + request.id() : paper.name())
                    .update();
            funds.noteFacts(fund, List.of(date));
        }
        audit.record(
                Action.CONSENT_ANSWERED,
                fund.code(),
                request.number(),
                Text.from(Stream.concat(
                                Stream.of(request.deal(), reply.outcome(), date), Stream.ofNullable(reply.reason()))
                        .toList()));
        return get(fund, request.id());
    }

    private List<ConsentRequest> where(Collection<Long> among, String condition, Map<String, Object> parameters) {
        return jdbc.sql(ALL + " and " + condition)
                .param("funds", Sql.array(among))
                .params(parameters)
                .query(Records.of(ConsentRequest.class))
                .list();
    }
}
