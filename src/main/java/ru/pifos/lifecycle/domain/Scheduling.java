package ru.pifos.lifecycle.domain;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.lifecycle.Round;
import ru.pifos.lifecycle.RoundTerms;
import ru.pifos.meetings.Count;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** Works out a round's dates from its decision, and refuses those that the rules do not allow. */
public record Scheduling(Fund fund, RoundTerms terms, WorkingDays calendar) {
    /** The units are those that the ceiling still allows. */
    public Round.Schedule additional(Units available) {
        LocalDate decided = Objects.requireNonNull(terms.decidedOn());
        LocalDate disclosed = Objects.requireNonNull(terms.disclosedOn());
        LocalDate starts = Objects.requireNonNull(terms.startsOn());
        LocalDate holders = Objects.requireNonNull(terms.holdersPayBy());
        LocalDate others = Objects.requireNonNull(terms.othersPayBy());
        RoundRules rules = rules(starts);
        LocalDate ends = rules.additionalWindow().value().after(starts, calendar);
        Rule<RoundRules.InProperty> inProperty = terms.takesProperty() ? rules.inProperty() : null;
        LocalDate earliest =
                inProperty == null ? ends : inProperty.value().payAtLeast().after(ends, calendar);
        LocalDate announced = rules.announceBefore().value().before(starts, calendar);
        List<Reason> faults = new ArrayList<>(calendar.check(others, "othersPayBy"));
        require(
                faults,
                Objects.requireNonNull(terms.units()).compareTo(available) <= 0,
                Reason.of("round.overCeiling", available).under(rules.ceiling()).in("units"));
        require(
                faults,
                !decided.isBefore(fund.booksFrom()) && !decided.isAfter(fund.openDay()),
                Reason.of("meeting.outsideRegister", decided, fund.booksFrom(), fund.openDay())
                        .in("decidedOn"));
        require(
                faults,
                !disclosed.isBefore(decided) && !disclosed.isAfter(announced),
                Reason.of("round.disclosedBetween", decided, announced)
                        .under(rules.announceBefore())
                        .in("disclosedOn"));
        require(
                faults,
                !terms.takesProperty() || inProperty != null,
                Reason.of("return.moneyOnly").in("takesProperty"));
        require(
                faults,
                !holders.isBefore(earliest),
                Reason.of("round.notBefore", earliest)
                        .under(Objects.<Rule<?>>requireNonNullElse(inProperty, rules.additionalWindow()))
                        .in("holdersPayBy"));
        require(
                faults,
                !others.isBefore(holders),
                Reason.of("round.notBefore", holders).in("othersPayBy"));
        Refusal.ifAny(faults);
        Working.Builder working = working(starts)
                .rule("round.available", available, rules.ceiling())
                .step("column.units", Objects.requireNonNull(terms.units()))
                .step("column.list_on", decided)
                .rule("column.disclosed_on", disclosed, rules.announceBefore())
                .rule("round.buyWindow", Text.of("common.period", starts, ends), rules.additionalWindow())
                .step("column.holders_pay_by", holders)
                .step("column.others_pay_by", others)
                .step("column.takes_property", terms.takesProperty());
        return new Round.Schedule(decided, null, null, starts, ends, others, working.gives(ends));
    }

    public Round.Schedule dissent(LocalDate listOn, Count count) {
        LocalDate disclosed = Objects.requireNonNull(terms.disclosedOn());
        RoundRules rules = rules(disclosed);
        List<Reason> faults = new ArrayList<>();
        require(
                faults,
                !count.dissenters().isEmpty(),
                Reason.of("round.noDissenters").under(rules.dissenters()).in("meeting"));
        require(
                faults,
                !disclosed.isBefore(count.heldOn()),
                Reason.of("round.notBefore", count.heldOn()).in("disclosedOn"));
        Refusal.ifAny(faults);
        LocalDate through = rules.dissentWindow().value().after(disclosed, calendar);
        Working.Builder working = working(disclosed)
                .step("column.meeting", Objects.requireNonNull(terms.meeting()))
                .rule(
                        "round.dissentingUnits",
                        count.dissenters().values().stream().reduce(Units.ZERO, Units::plus),
                        rules.dissenters())
                .rule("round.redeemWindow", Text.of("common.period", disclosed, through), rules.dissentWindow());
        return replacement(rules, listOn, disclosed, through, working);
    }

    public Round.Schedule remedy() {
        LocalDate demanded = Objects.requireNonNull(terms.demandedOn());
        LocalDate starts = Objects.requireNonNull(terms.startsOn());
        RoundRules rules = rules(demanded);
        Rule<RoundRules.Testing> testing =
                Optional.ofNullable(rules.testing()).orElseThrow(() -> Refusal.invalid(Reason.of("round.noTesting")));
        LocalDate last = testing.value().remedyWithin().through(demanded, calendar);
        List<Reason> faults = new ArrayList<>();
        require(
                faults,
                starts.isAfter(demanded),
                Reason.of("round.notBefore", demanded.plusDays(1)).in("startsOn"));
        require(
                faults,
                rules.replacementWindow()
                        .value()
                        .after(starts.minusDays(1), calendar)
                        .isBefore(last),
                Reason.of("round.remedyTooLate", last).under(testing).in("startsOn"));
        require(
                faults,
                !Objects.requireNonNull(terms.paidOn()).isAfter(demanded),
                Reason.of("round.notBefore", terms.paidOn()).in("demandedOn"));
        Refusal.ifAny(faults);
        return replacement(
                rules,
                null,
                demanded,
                starts.minusDays(1),
                working(demanded)
                        .step("column.party", Objects.requireNonNull(terms.party()))
                        .step("column.units", Objects.requireNonNull(terms.units()))
                        .step("round.redeemWindow", Text.of("common.period", demanded, starts.minusDays(1)))
                        .rule("round.remedyBy", last, testing));
    }

    /** With no meeting behind it, the holders are those at the end of the window. */
    private Round.Schedule replacement(
            RoundRules rules, @Nullable LocalDate listOn, LocalDate from, LocalDate through, Working.Builder working) {
        LocalDate ends = rules.replacementWindow().value().after(through, calendar);
        LocalDate listed = Objects.requireNonNullElse(listOn, ends);
        working.rule("round.buyWindow", Text.of("common.period", through.plusDays(1), ends), rules.replacementWindow())
                .step("column.list_on", listed)
                .cite(rules.sameDay().clauses());
        return new Round.Schedule(listed, from, through, through.plusDays(1), ends, ends, working.gives(ends));
    }

    private RoundRules rules(LocalDate day) {
        return Rulebook.required(fund.rulesFrom(day).rounds(), "rounds");
    }

    private Working.Builder working(LocalDate day) {
        return fund.rulesFrom(day)
                .working(Text.of("column.priced_on"), terms.kind().key() + ".formula");
    }

    private static void require(List<Reason> faults, boolean holds, Reason reason) {
        if (!holds) {
            faults.add(reason);
        }
    }
}
