package ru.pifos.dealing;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.SuspensionRules;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads suspensions. The same number with a last day is the resumption. What approved days lived under never changes. */
@Component
class SuspensionTable implements FactTable<Suspension> {

    private final Suspensions suspensions;
    private final ProductionCalendar calendar;
    private final JdbcClient jdbc;

    SuspensionTable(Suspensions suspensions, ProductionCalendar calendar, JdbcClient jdbc) {
        this.suspensions = suspensions;
        this.calendar = calendar;
        this.jdbc = jdbc;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.SUSPENSIONS;
    }

    @Override
    public String table() {
        return "suspension";
    }

    @Override
    public Class<Suspension> type() {
        return Suspension.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                required("number", "17-ОД", "Номер", "Решение").as(Heading.Input.SERIAL),
                required("ground", "Решение управляющей компании", "Основание").among(SuspensionRules.Ground.values()),
                required("scope", "Выдача", "Что приостановлено").among(Suspension.Scope.values()),
                required("startsOn", "26.05.2021", "Дата начала"),
                optional("endsOn", "", "Дата окончания"),
                optional("learnedOn", "", "Когда стало известно"));
    }

    @Override
    public Suspension read(Lookup lookup, Fields fields) {
        Suspension suspension = new Suspension(
                fields.documentNumber("number"),
                fields.choice("ground", SuspensionRules.Ground.values()),
                fields.choice("scope", Suspension.Scope.values()),
                lookup.date(fields, "startsOn"),
                fields.optionalDate("endsOn"),
                fields.optionalDate("learnedOn"));
        lookup.doubtYear(fields, suspension.endsOn() == null ? "startsOn" : "endsOn");
        if (suspension.learnedOn() != null) {
            fields.pastDate("learnedOn", lookup.today());
        }
        if (fields.faults().isEmpty()) {
            fields.check(
                    suspension.endsOn() == null
                            || !suspension
                                    .endsOn()
                                    .isBefore(suspension.startsOn().minusDays(1)),
                    "endsOn",
                    "field.endsEarly");
            if (suspension.ground() != SuspensionRules.Ground.BAN) {
                check(lookup, fields, suspension);
            }
        }
        return suspension;
    }

    @Override
    public String key(Suspension suspension) {
        return suspension.number();
    }

    @Override
    public LocalDate date(Suspension suspension) {
        return suspension.startsOn();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Suspension stored, Suspension suspension) {
        // Days that were skipped under it are as past as approved ones.
        LocalDate sealed = Stream.ofNullable(fund.sealedThrough())
                .flatMap(last -> Stream.iterate(
                        last,
                        day -> day.isBefore(fund.openDay()),
                        day -> fund.rules().navDateAfter(day, calendar.days())))
                .max(Comparator.naturalOrder())
                .orElse(null);
        boolean keepsPast = sealed == null || past(stored, sealed).equals(past(suspension, sealed));
        return keepsPast ? Optional.of(Changes.between(stored, suspension)) : Optional.empty();
    }

    @Override
    public @Nullable Text note(Fund fund, Suspension suspension) {
        return suspension.isLate()
                ? Text.of(
                        "suspension.late",
                        Objects.requireNonNull(suspension.learnedOn()).plusDays(1))
                : FactTable.super.note(fund, suspension);
    }

    private void check(Lookup lookup, Fields fields, Suspension suspension) {
        SuspensionRules rules = lookup.fund().rulesFrom(suspension.startsOn()).suspension();
        Optional<Rule<?>> rule = rules.allowing(suspension.ground());
        fields.check(rule.isPresent(), "ground", "suspension.noGround", suspension.ground());
        Suspension.Scope scope =
                suspension.ground() == SuspensionRules.Ground.DECISION ? Suspension.Scope.ISSUE : Suspension.Scope.BOTH;
        rule.filter(found -> suspension.scope() != scope)
                .ifPresent(found -> fields.fault(
                        Reason.of("suspension.wrongScope", scope).under(found).in("scope")));
        fields.check(
                suspension.learnedOn() != null || !rules.compulsory().value().contains(suspension.ground()),
                "learnedOn",
                "suspension.needsLearned");
        Rule<SuspensionRules.Move> move = rules.afterMove();
        if (suspension.ground() == SuspensionRules.Ground.LARGE_MOVE && move != null) {
            LocalDate last = suspension.startsOn().plusDays(move.value().days() - 1L);
            if (suspension.endsOn() == null || suspension.endsOn().isAfter(last)) {
                fields.fault(Reason.of("suspension.tooLong", last).under(move).in("endsOn"));
            } else if (!suspension.endsOn().isBefore(suspension.startsOn())
                    && !suspensions.followsMove(lookup.fund(), suspension.startsOn(), lookup.calendar())) {
                fields.fault(Reason.of("suspension.noMove", move.value().percent())
                        .under(move)
                        .in("startsOn"));
            }
        }
    }

    /** The part of it that lies in approved days. */
    private static List<Object> past(Suspension suspension, LocalDate sealed) {
        return suspension.startsOn().isAfter(sealed)
                ? List.of()
                : List.of(
                        suspension.ground(),
                        suspension.scope(),
                        suspension.startsOn(),
                        Collections.min(List.of(sealed, Objects.requireNonNullElse(suspension.endsOn(), sealed))));
    }

    /** One stays if days have been skipped under it, or applications of its days refused. */
    @Override
    public boolean withdraw(Fund fund, Suspension suspension) {
        boolean refused = jdbc.sql(
                        "select exists (select from application where fund_id = ? and status = 'REFUSED' and date between ? and ?)")
                .params(
                        fund.id(),
                        suspension.startsOn(),
                        Objects.requireNonNullElse(suspension.endsOn(), LocalDate.MAX))
                .query(Boolean.class)
                .single();
        return !refused && !(suspension.ground().stopsNav() && skippedDays(fund).anyMatch(suspension::covers));
    }

    private Stream<LocalDate> skippedDays(Fund fund) {
        return jdbc
                .sql("select subject from audit_event where fund = ? and action = 'DAY_SKIPPED'")
                .param(fund.code())
                .query((row, number) -> LocalDate.parse(row.getString(1)))
                .list()
                .stream();
    }
}
