package ru.pifos.dealing;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Labelled;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.TakeBack;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.PurchaseRules;

/** Securities on the transit depo account, which are not the fund's until units are issued for them. */
@Service
@Transactional
public class Deliveries {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Deadlines deadlines;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Clock clock;

    Deliveries(
            JdbcClient jdbc, Funds funds, Deadlines deadlines, ProductionCalendar calendar, Audit audit, Clock clock) {
        this.clock = clock;
        this.jdbc = jdbc;
        this.funds = funds;
        this.deadlines = deadlines;
        this.calendar = calendar;
        this.audit = audit;
    }

    public enum Status implements Labelled {
        WAITING,
        ISSUED,
        TO_RETURN,
        RETURNED
    }

    /**
     * A stored delivery.
     *
     * @param working its valuation, or why it waits or goes back
     * @param cost its worth without accrued coupon
     */
    public record Item(
            long id,
            @JsonUnwrapped Delivery delivery,
            Status status,
            @Nullable Working working,
            @Nullable LocalDate valuedOn,
            @Nullable LocalDate includedOn,
            @Nullable Money amount,
            @Nullable Money cost,
            @Nullable Long deadlineId,
            @Nullable LocalDate returnedOn) {

        /** Whether it is to go back by staff's decision, and not by the rules. */
        @JsonIgnore
        public boolean isSentBackByStaff() {
            return status == Status.TO_RETURN
                    && Objects.requireNonNull(working).steps().stream()
                            .anyMatch(step -> step.value().value().equals("receipt.byStaff"));
        }
    }

    /** Staff send back what waits, as when the depository refuses its consent; and then record the day that it left. */
    public record Resolution(Status outcome, LocalDate date, String note) {
        public static Resolution read(Fields fields) {
            return new Resolution(
                    fields.choice("outcome", new Status[] {Status.TO_RETURN, Status.RETURNED}),
                    fields.date("date"),
                    fields.text("note"));
        }
    }

    @PreAuthorize(Permit.OPERATOR)
    public Item resolve(String code, long id, Resolution resolution) {
        Status outcome = resolution.outcome();
        Fund fund = funds.lock(code);
        Item item = get(fund, id);
        if (item.status() != (outcome == Status.RETURNED ? Status.TO_RETURN : Status.WAITING)) {
            throw Refusal.conflict("ALREADY_DEALT", Reason.of("delivery.closed", item.status()));
        }
        if (resolution.date().isAfter(LocalDate.now(clock))) {
            throw Refusal.invalid(Reason.of("field.future", resolution.date()).in("date"));
        }
        Refusal.ifAny(
                resolution.date().isBefore(item.delivery().date())
                        ? List.of(Reason.of("delivery.tooEarly", item.delivery().date())
                                .in("date"))
                        : calendar.days().check(resolution.date(), "date"));
        if (outcome == Status.RETURNED) {

            jdbc.sql("update delivery set status = 'RETURNED', returned_on = ? where id = ?")
                    .params(resolution.date(), id)
                    .update();
            deadlines.meet(Objects.requireNonNull(item.deadlineId()), resolution.date());
        } else {
            sendBack(
                    fund,
                    item.delivery(),
                    List.of(Reason.of("receipt.byStaff", Actor.current().username(), resolution.note())),
                    resolution.date());
            funds.noteFacts(fund, List.of(item.delivery().date()));
        }
        audit.record(
                Action.DELIVERY_RESOLVED,
                code,
                item.delivery().key(),
                Text.from(List.of(outcome, resolution.date(), resolution.note())));
        return get(fund, id);
    }

    /** Takes back the last step: the record that securities have left, or else the order to return them. Neither is in the books. */
    @PreAuthorize(Permit.OPERATOR)
    public Item takeBack(String code, TakeBack asked) {
        Fund fund = funds.lock(code);
        Item item = get(fund, asked.id());
        if (item.status() == Status.RETURNED) {
            set(fund, item.delivery(), "status = 'TO_RETURN', returned_on = null");
            deadlines.meet(Objects.requireNonNull(item.deadlineId()), null);
        } else if (item.isSentBackByStaff()) {
            set(fund, item.delivery(), "status = 'WAITING', working = null, deadline_id = null");
            deadlines.remove(List.of(Objects.requireNonNull(item.deadlineId())));
            funds.noteFacts(fund, List.of(item.delivery().date()));
        } else {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("receipt.noDecision", item.status()));
        }
        audit.record(
                Action.TAKEN_BACK,
                code,
                item.delivery().key(),
                Text.from(List.of(item.delivery().title(), item.status(), asked.why())));
        return get(fund, asked.id());
    }

    public Item get(Fund fund, long id) {
        return where(fund, "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Item> after(Fund fund, long id) {
        return where(fund, "id > ? order by id limit ?", id, Page.FETCH.max());
    }

    public List<Item> on(Fund fund, String application) {
        return where(fund, "application = ? order by id", application);
    }

    /** Those that have become the fund's. */
    public List<Item> included(Fund fund) {
        return where(fund, "status = 'ISSUED' order by valued_on, id");
    }

    /** The applications whose securities have come by the open day and lack consent, or could not be included when due. */
    public List<String> heldUp(Fund fund) {
        return where(fund, """
status = 'WAITING' and date <= ? and (working is not null or not exists (
    select from consents c where c.fund_id = delivery.fund_id and deal = 'APPLICATION' and number = application)) order by id""", fund.openDay()).stream()
                .map(item -> item.delivery().application())
                .distinct()
                .toList();
    }

    List<Delivery> waiting(Fund fund) {
        return where(fund, "status = 'WAITING' and date <= ? order by date, id", fund.openDay()).stream()
                .map(Item::delivery)
                .toList();
    }

    /** Keeps why each of these deliveries waits. */
    void holdUp(Fund fund, Map<Delivery, List<Reason>> reasons) {
        update(fund, reasons.keySet(), delivery -> delivery)
                .column(
                        "working",
                        "text",
                        delivery -> working(fund, delivery, "delivery.waitFormula")
                                .reasons(Objects.requireNonNull(reasons.get(delivery)))
                                .gives(Status.WAITING))
                .update(jdbc);
    }

    void include(Fund fund, List<OfferValuation.Line> lines, LocalDate day) {
        update(fund, lines, OfferValuation.Line::delivery)
                .column("status", "text", line -> Status.ISSUED)
                .column("working", "text", OfferValuation.Line::working)
                .column("valued_on", "date", OfferValuation.Line::valuedOn)
                .column("included_on", "date", line -> day)
                .column("amount", "numeric", OfferValuation.Line::worth)
                .column("cost", "numeric", OfferValuation.Line::cost)
                .update(jdbc);
    }

    /** Begins an update of waiting deliveries. */
    private <T> BulkInsert<T> update(Fund fund, Collection<T> rows, Function<T, Delivery> delivery) {
        Map<String, Long> ids = rows.isEmpty()
                ? Map.of()
                : where(fund, "status = 'WAITING'").stream()
                        .collect(Collectors.toMap(item -> item.delivery().key(), Item::id));
        return BulkInsert.into("delivery", rows)
                .column(
                        "id",
                        "bigint",
                        row -> Objects.requireNonNull(
                                ids.get(delivery.apply(row).key())));
    }

    void sendBack(Fund fund, Delivery delivery, List<Reason> reasons, LocalDate knownOn) {
        PurchaseRules rules = fund.rules().purchase();
        long deadline = deadlines
                .open(
                        fund.id(),
                        List.of(Deadline.of(
                                Deadline.Kind.SECURITIES_RETURN,
                                delivery.key(),
                                knownOn,
                                rules.returnWithin(),
                                calendar.days(),
                                fund.rules().version())))
                .get(0);
        set(
                fund,
                delivery,
                "status = 'TO_RETURN', working = ?, deadline_id = ?",
                StoredJson.write(working(fund, delivery, "delivery.returnFormula")
                        .reasons(reasons.stream()
                                .map(reason -> reason.under(rules.returns()))
                                .toList())
                        .gives(Status.TO_RETURN)),
                deadline);
    }

    private static Working.Builder working(Fund fund, Delivery delivery, String formula) {
        return fund.rules()
                .working(delivery.title(), formula)
                .step("column.quantity", Text.trimmed(delivery.quantity()))
                .step("column.date", delivery.date());
    }

    private void set(Fund fund, Delivery delivery, String assignments, Object... values) {
        jdbc.sql("update delivery set " + assignments + " where fund_id = ? and key = ?")
                .params(values)
                .param(fund.id())
                .param(delivery.key())
                .update();
    }

    private List<Item> where(Fund fund, String condition, Object... parameters) {
        return jdbc.sql("select * from delivery where fund_id = ? and quantity > 0 and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(Records.of(Item.class))
                .list();
    }
}
