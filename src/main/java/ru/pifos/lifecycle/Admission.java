package ru.pifos.lifecycle;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Units;
import ru.pifos.dealing.ApplicationDraft;
import ru.pifos.dealing.ApplicationItem;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.DecidedWindows;
import ru.pifos.dealing.Qualification;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Party;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** Says which applications and payments a closed fund's rounds take. */
@Component
class Admission implements DecidedWindows {
    private final Rounds rounds;
    private final ProductionCalendar calendar;

    Admission(Rounds rounds, ProductionCalendar calendar) {
        this.rounds = rounds;
        this.calendar = calendar;
    }

    @Override
    public Known of(Fund fund) {
        return new OfFund(fund);
    }

    private final class OfFund implements Known {
        private final Fund fund;
        private final Supplier<List<Round>> approved;
        private final Map<Long, Set<String>> holders = new HashMap<>();

        OfFund(Fund fund) {
            this.fund = fund;
            this.approved = SingletonSupplier.of(() -> rounds.approved(fund))::obtain;
        }

        @Override
        public List<Reason> refusals(ApplicationDraft draft, Party investor) {
            Rulebook rules = fund.rulesFrom(draft.date());
            if (draft.kind() == ApplicationKind.PURCHASE && fund.isFormingOn(draft.date())) {
                // Formation issues units for all that is paid, so its minimum stands in for the sum applied for.
                Money least = rules.formation().minimum().value();
                Money sum = Optional.ofNullable(draft.particulars().statedAmount())
                        .map(stated -> stated.isLessThan(least) ? least : stated)
                        .orElse(null);
                return untested(rules, draft, investor, sum).stream().toList();
            }
            Round round = at(draft.kind(), draft.date())
                    .filter(found -> found.settledOn() == null)
                    .orElse(null);
            if (round == null) {
                return List.of(Reason.of("refusal.noWindow")
                        .under(draft.kind().filing(rules).window())
                        .in("date"));
            }
            if (draft.kind() == ApplicationKind.PURCHASE) {
                return isHolder(round, investor.code())
                        ? List.of()
                        : untested(rules, draft, investor, draft.particulars().statedAmount()).stream()
                                .toList();
            }
            Rule<Map<String, Units>> leavers = rounds.leavers(fund, round);
            return leavers.value().containsKey(investor.code())
                    ? List.of()
                    : List.of(Reason.of("round.mayNotRedeem", investor.name())
                            .under(leavers)
                            .in("party"));
        }

        @Override
        public Optional<Reason> missed(ApplicationItem application, LocalDate paidOn) {
            Rule<Boolean> rule = fund.rulesFrom(application.date()).purchase().laterPayments();
            LocalDate last = at(ApplicationKind.PURCHASE, application.date())
                    .map(round -> round.payBy(isHolder(round, application.investor())))
                    .orElse(null);
            return last != null && !paidOn.isAfter(last)
                    ? Optional.empty()
                    : Optional.of(Reason.of(
                                    "return.windowClosed",
                                    application.number(),
                                    Objects.requireNonNullElse(last, application.date()))
                            .under(rule));
        }

        @Override
        public Optional<Dates> dates(ApplicationKind kind, LocalDate filedOn) {
            return at(kind, filedOn)
                    .map(round -> new Dates(
                            round.schedule().pricedOn(),
                            calendar.days().next(round.schedule().paidBy())));
        }

        @Override
        public Optional<LocalDate> redemptionsClose(LocalDate filedOn) {
            return at(ApplicationKind.REDEMPTION, filedOn)
                    .map(round -> round.schedule().redeemThrough());
        }

        @Override
        public Optional<LocalDate> lastRedemptionsFrom(LocalDate day) {
            return approved.get().stream()
                    .flatMap(round -> Stream.ofNullable(round.schedule().redeemFrom()))
                    .filter(first -> !first.isAfter(day))
                    .max(Comparator.naturalOrder());
        }

        @Override
        public Units mayRedeem(String investor, LocalDate filedOn) {
            return at(ApplicationKind.REDEMPTION, filedOn)
                    .map(round -> rounds.leavers(fund, round).value().get(investor))
                    .orElse(Units.ZERO);
        }

        private Optional<Round> at(ApplicationKind kind, LocalDate day) {
            return approved.get().stream()
                    .filter(round -> round.schedule().takes(kind, day))
                    .findFirst();
        }

        private boolean isHolder(Round round, String party) {
            return holders.computeIfAbsent(
                            round.id(),
                            id -> rounds.holders(fund, round).holdings().keySet())
                    .contains(party);
        }
    }

    private static Optional<Reason> untested(
            Rulebook rules, ApplicationDraft draft, Party investor, @Nullable Money stated) {
        Qualification known = draft.particulars().qualification();

        return Optional.ofNullable(rules.rounds())
                .map(RoundRules::testing)
                .filter(rule -> investor.isPerson()
                        && !rule.value().quotationList()
                        && known != Qualification.QUALIFIED
                        && known != Qualification.PASSED)
                .filter(rule -> known != Qualification.RISK_ACCEPTED
                        || stated == null
                        || rule.value().afterFailure().isLessThan(stated))
                .map(rule -> Reason.of("round.untested", rule.value().afterFailure())
                        .under(rule)
                        .in("qualification"));
    }
}
