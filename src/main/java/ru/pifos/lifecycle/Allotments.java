package ru.pifos.lifecycle;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.dealing.DecidedDealing;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;
import ru.pifos.platform.StoredJson;
import ru.pifos.property.Contributions;

/** Settles a round, once a second person approves the very allotment that was shown. */
@Service
@Transactional
public class Allotments implements Decision {
    static final String APPROVAL = "ALLOTMENT";

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Bookings bookings;
    private final Rounds rounds;
    private final Allotting allotting;
    private final DecidedDealing dealing;
    private final Contributions contributions;
    private final Approvals approvals;
    private final ProductionCalendar calendar;
    private final Audit audit;

    Allotments(
            JdbcClient jdbc,
            Funds funds,
            Bookings bookings,
            Rounds rounds,
            Allotting allotting,
            DecidedDealing dealing,
            Contributions contributions,
            Approvals approvals,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.bookings = bookings;
        this.rounds = rounds;
        this.allotting = allotting;
        this.dealing = dealing;
        this.contributions = contributions;
        this.approvals = approvals;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** The id is its approval's. A preview has none. */
    public record Shown(
            @Nullable Long id,
            Approvals.@Nullable Status status,
            @JsonUnwrapped Allotment allotment) {}

    /** The one that is approved or waits to be; or else a preview, by default for the day after the last payments. There is none before the round has its price. */
    public Optional<Shown> of(Fund fund, Round round, Optional<LocalDate> date) {
        return stored(round)
                .or(() -> allotting
                        .price(fund, round)
                        .filter(price -> round.status() == Approvals.Status.APPROVED)
                        .map(price -> {
                            LocalDate due = calendar.days()
                                    .next(Collections.max(List.of(
                                            round.schedule().paidBy(), Objects.requireNonNull(fund.sealedThrough()))));
                            return new Shown(
                                    null,
                                    null,
                                    allotting
                                            .plan(
                                                    fund,
                                                    round,
                                                    date.orElse(Collections.min(List.of(due, fund.openDay()))))
                                            .allotment());
                        }));
    }

    @PreAuthorize(Permit.OPERATOR)
    public Shown propose(String code, long id, LocalDate date) {
        Fund fund = funds.lock(code);
        Round round = rounds.get(fund, id);
        Allotment allotment = ready(fund, round, date).allotment();
        Text title = Text.of("round.allotmentTitle", round.terms().title(), allotment.issued(), date);
        long approval = approvals.request(kind(), code, String.valueOf(id), title, fund.page() + "/rounds/" + id);
        jdbc.sql("insert into allotment (id, round_id, result) values (?, ?, ?)")
                .params(approval, id, StoredJson.write(allotment))
                .update();
        audit.record(Action.DECISION_PROPOSED, code, round.terms().number(), title);
        return new Shown(approval, Approvals.Status.PENDING, allotment);
    }

    @Override
    public String kind() {
        return APPROVAL;
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Round round = rounds.get(fund, Long.parseLong(request.subject()));
        Allotment shown = stored(round).orElseThrow().allotment();
        LocalDate day = shown.date();
        Allotting.Plan plan = ready(fund, round, day);
        if (!StoredJson.write(plan.allotment()).equals(StoredJson.write(shown))) {
            throw Refusal.conflict("DRAFT_STALE", Reason.of("approval.stale"));
        }
        Optional.ofNullable(plan.redemptions()).ifPresent(window -> dealing.redeem(fund, window));
        dealing.issue(
                fund,
                day,
                allotting.price(fund, round).orElseThrow(),
                shown.purchases().stream()
                        .map(line -> new DecidedDealing.Grant(
                                line.application(),
                                line.units(),
                                line.included().minus(line.property()),
                                line.property(),
                                line.working(),
                                line.rest()))
                        .toList());
        Set<String> taken = shown.purchases().stream()
                .filter(line -> line.property().signum() > 0)
                .map(Allotment.Line::application)
                .collect(Collectors.toSet());
        plan.fit().stream()
                .filter(each -> taken.contains(each.application()))
                .forEach(each -> contributions.include(fund, each, day));
        Stream.concat(plan.fit().stream().filter(each -> !taken.contains(each.application())), plan.unfit().stream())
                .forEach(each -> contributions.reject(fund, each, day));
        rounds.settled(round, day, shown.issued());
        funds.noteFacts(fund, List.of(day));
        audit.record(Action.DECISION_APPROVED, fund.code(), round.terms().number(), request.title());
    }

    private Allotting.Plan ready(Fund fund, Round round, LocalDate date) {
        if (round.status() != Approvals.Status.APPROVED || round.settledOn() != null) {
            throw Refusal.conflict(
                    round.settledOn() == null ? "NOT_APPROVED" : "ALREADY_DEALT", Reason.of("round.notRunning"));
        }
        bookings.openDay(fund);
        Allotting.Plan plan = allotting.plan(fund, round, date);
        if (!plan.allotment().holdUps().isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "NOT_READY_TO_ISSUE",
                    plan.allotment().holdUps().stream()
                            .map(text -> new Reason(text, List.of(), null, null))
                            .toList());
        }
        return plan;
    }

    private Optional<Shown> stored(Round round) {
        return jdbc.sql(
                        "select m.*, a.status from allotment m join approval a using (id) where m.round_id = ? and a.status in ('PENDING', 'APPROVED')")
                .param(round.id())
                .query((row, number) -> new Shown(
                        row.getLong("id"),
                        Approvals.Status.valueOf(row.getString("status")),
                        StoredJson.read(row.getString("result"), Allotment.class)))
                .optional();
    }
}
