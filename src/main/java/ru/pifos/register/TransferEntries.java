package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.rulebook.FundRole;

/**
 * Checks a transfer or an inheritance, and makes its entries.
 *
 * <p>It is held against every waiting application and every encumbrance to come, whatever their dates and whichever was entered first.
 * Staff can correct a refused transfer, but not a redemption that was paid short.
 */
@Component
class TransferEntries {

    private final Register register;
    private final TransferAccounts accounts;
    private final Parties parties;
    private final Audit audit;

    TransferEntries(Register register, TransferAccounts accounts, Parties parties, Audit audit) {
        this.register = register;
        this.accounts = accounts;
        this.parties = parties;
        this.audit = audit;
    }

    /** The entries are the ids of each debit and its credit. */
    record Outcome(UnitTransfers.Status status, Working working, List<Long> entries) {}

    /** A transfer or an inheritance: the account that gives, each account that receives with its party's code, and how it is planned. */
    record Handover(String from, List<Map.Entry<String, String>> to, Function<Batch, Plan> planning) {
        static Handover of(UnitTransfer transfer) {
            return new Handover(
                    transfer.fromAccount(),
                    List.of(Map.entry(transfer.toAccount(), transfer.party())),
                    batch -> batch.plan(transfer));
        }

        static Handover of(Inheritance inheritance) {
            return new Handover(
                    inheritance.fromAccount(),
                    inheritance.heirs().stream()
                            .map(heir -> Map.entry(heir.toAccount(), heir.party()))
                            .toList(),
                    batch -> batch.plan(inheritance));
        }
    }

    record Plan(UnitTransfers.Status status, Working working, List<Move> moves) {
        static Plan refused(Working.Builder working, List<Reason> reasons) {
            return new Plan(
                    UnitTransfers.Status.REFUSED,
                    working.reasons(reasons).gives(UnitTransfers.Status.REFUSED),
                    List.of());
        }
    }

    /** Lots that go from one account to another. */
    record Move(
            UnitAccount from,
            String to,
            AccountLots.Taken taken,
            List<Portion> lots,
            NewEntry.Document basis,
            LocalDate day) {}

    /** Makes them in order, many at a time. One that passes on units which it has just received waits until those are stored. */
    List<Outcome> make(Fund fund, List<Handover> handovers) {
        List<Outcome> outcomes = new ArrayList<>();
        List<Handover> together = new ArrayList<>();
        Set<String> receiving = new HashSet<>();
        for (Handover each : handovers) {
            if (receiving.contains(each.from()) || together.size() == Slices.SIZE) {
                outcomes.addAll(new Batch(fund, together).make());
                together = new ArrayList<>();
                receiving.clear();
            }
            together.add(each);
            each.to().forEach(to -> receiving.add(to.getKey()));
        }
        if (!together.isEmpty()) {
            outcomes.addAll(new Batch(fund, together).make());
        }
        return outcomes;
    }

    LocalDate entryDay(Fund fund, UnitAccount from, LocalDate date) {
        return accounts.read(fund, List.of(from)).entryDay(from, date);
    }

    /** Why so many units cannot leave the account, if they cannot. */
    Optional<Reason> shortage(Fund fund, UnitAccount from, Units units, LocalDate day) {
        return accounts.read(fund, List.of(from)).shortage(from, units, day);
    }

    /** Handovers whose accounts are read together, and whose entries are written together. */
    final class Batch {
        private final Fund fund;
        private final List<Handover> handovers;
        private final Map<String, UnitAccount> stored;
        private final TransferAccounts.Givers givers;
        private final Function<String, Party> receivers;
        private final Map<String, UnitAccount.Opening> credited = new LinkedHashMap<>();
        private final List<Audit.Change> changes = new ArrayList<>();

        private Batch(Fund fund, List<Handover> handovers) {
            this.fund = fund;
            this.handovers = handovers;
            List<String> from =
                    handovers.stream().map(Handover::from).distinct().toList();
            List<Map.Entry<String, String>> to =
                    handovers.stream().flatMap(each -> each.to().stream()).toList();
            this.stored = register.accounts(
                    fund,
                    Stream.concat(from.stream(), to.stream().map(Map.Entry::getKey))
                            .toList());
            this.givers = accounts.read(
                    fund,
                    from.stream()
                            .flatMap(number -> Stream.ofNullable(stored.get(number)))
                            .toList());
            this.receivers = parties.lookUp(to.stream().map(Map.Entry::getValue).toList(), "party");
        }

        private List<Outcome> make() {
            List<Plan> plans = new ArrayList<>();
            handovers.forEach(each -> plans.add(each.planning().apply(this)));
            Iterator<Long> ids = record(plans.stream()
                            .flatMap(plan -> plan.moves().stream())
                            .toList())
                    .iterator();
            audit.recordAll(Action.UNITS_TRANSFERRED, fund.code(), changes);
            List<Outcome> outcomes = new ArrayList<>();
            for (Plan plan : plans) {
                List<Long> entries = new ArrayList<>();
                plan.moves().forEach(move -> entries.addAll(List.of(ids.next(), ids.next())));
                outcomes.add(new Outcome(plan.status(), plan.working(), entries));
            }
            return outcomes;
        }

        private List<Long> record(List<Move> moves) {
            if (moves.isEmpty()) {
                return List.of();
            }
            register.open(fund, credited.values());
            Map<String, UnitAccount> receiving = register.accounts(fund, credited.keySet());
            return register.record(
                    fund,
                    moves.stream()
                            .flatMap(move -> Stream.of(
                                    NewEntry.debit(
                                            move.from().id(),
                                            move.day(),
                                            EntryKind.TRANSFER_OUT,
                                            move.taken().uses(),
                                            move.basis()),
                                    NewEntry.credit(
                                            Objects.requireNonNull(receiving.get(move.to()))
                                                    .id(),
                                            move.day(),
                                            EntryKind.TRANSFER_IN,
                                            move.lots(),
                                            move.basis())))
                            .toList());
        }

        private Plan plan(UnitTransfer transfer) {
            Working.Builder working = fund.rules()
                    .working(transfer.title(), transfer.kind().key() + ".formula")
                    .step("column.ground", transfer.ground())
                    .step("column.from_account", transfer.fromAccount())
                    .step("column.to_account", transfer.toAccount());
            Party receiver = receivers.apply(transfer.party());
            UnitAccount.Opening target =
                    new UnitAccount.Opening(transfer.toAccount(), receiver.id(), transfer.accountKind());
            Optional<UnitAccount> source = Optional.ofNullable(stored.get(transfer.fromAccount()));
            List<Reason> reasons = targetFaults(receiver, target);
            if (source.isEmpty()) {
                reasons.add(0, Reason.of("register.noAccount", transfer.fromAccount()));
                return Plan.refused(working, reasons);
            }
            UnitAccount from = source.get();
            LocalDate day = givers.entryDay(from, transfer.date());
            Units units = givers.splits().today(transfer.units(), transfer.date());
            givers.shortage(from, units, day).ifPresent(reasons::add);
            if (from.kind().isPooled() && !target.kind().isPooled() && transfer.cost() == null) {
                reasons.add(Reason.of("handover.noCost"));
            }
            if (transfer.kind() == UnitTransfer.Kind.TRANSFER
                    && from.kind() == UnitAccount.Kind.OWNER
                    && target.kind() == UnitAccount.Kind.OWNER
                    && from.party() != target.party()) {
                reasons.add(Reason.of("handover.otherOwner"));
            }
            if (!reasons.isEmpty()) {
                return Plan.refused(working, reasons);
            }
            AccountLots held = givers.lots(from);
            AccountLots.Taken taken =
                    transfer.kind() == UnitTransfer.Kind.INHERITANCE ? held.takeEvenly(units) : held.take(units);
            List<Portion> lots = transfer.lots(taken.portions(), units, day);
            NewEntry.Document basis = new NewEntry.Document(
                    transfer.number(), listed(working, lots).gives(units));
            Move move = move(from, target, units, taken, lots, basis, day);
            changes.add(new Audit.Change(transfer.number(), Text.from(List.of(transfer.kind(), units))));
            return new Plan(UnitTransfers.Status.DONE, basis.working(), List.of(move));
        }

        private Plan plan(Inheritance inheritance) {
            Working.Builder whole = heading(fund, inheritance);
            Optional<UnitAccount> source = Optional.ofNullable(stored.get(inheritance.fromAccount()));
            if (source.isEmpty()) {
                return Plan.refused(whole, List.of(Reason.of("register.noAccount", inheritance.fromAccount())));
            }
            UnitAccount from = source.get();
            Units balance = givers.balance(from);
            LocalDate day = givers.entryDay(from, inheritance.date());
            List<Reason> reasons = new ArrayList<>();
            if (from.kind().isPooled() || !balance.isPositive()) {
                reasons.add(
                        Reason.of(from.kind().isPooled() ? "inheritance.pooled" : "inheritance.empty", from.number()));
            }
            givers.shortage(from, balance, day).ifPresent(reasons::add);
            List<UnitAccount.Opening> targets = new ArrayList<>();
            for (Inheritance.Heir heir : inheritance.heirs()) {
                Party receiver = receivers.apply(heir.party());
                UnitAccount.Opening target =
                        new UnitAccount.Opening(heir.toAccount(), receiver.id(), heir.accountKind());
                targets.add(target);
                reasons.addAll(targetFaults(receiver, target));
            }
            if (!reasons.isEmpty()) {
                return Plan.refused(whole, reasons);
            }
            List<Units> parts =
                    inheritance.divide(balance, fund.rules().units().decimals().value());
            List<Move> made = new ArrayList<>();
            for (int i = 0; i < parts.size(); i++) {
                Inheritance.Heir heir = inheritance.heirs().get(i);
                Text share = Text.of(
                        "inheritance.share", heir.toAccount(), heir.share().toString());
                whole.step(share, parts.get(i), null);
                if (parts.get(i).isPositive()) {
                    AccountLots.Taken taken = givers.lots(from).takeEvenly(parts.get(i));
                    List<Portion> lots = taken.portions().stream()
                            .map(lot -> Portion.bought(day, lot.units(), lot.cost()))
                            .toList();
                    listed(whole, lots);
                    Working own = listed(heading(fund, inheritance).step(share, parts.get(i), null), lots)
                            .gives(parts.get(i));
                    made.add(move(
                            from,
                            targets.get(i),
                            parts.get(i),
                            taken,
                            lots,
                            new NewEntry.Document(inheritance.number(), own),
                            day));
                }
            }
            changes.add(
                    new Audit.Change(inheritance.number(), Text.from(List.of(UnitTransfer.Kind.INHERITANCE, balance))));
            return new Plan(UnitTransfers.Status.DONE, whole.gives(balance), made);
        }

        private List<Reason> targetFaults(Party receiver, UnitAccount.Opening target) {
            List<Reason> reasons = new ArrayList<>();
            UnitAccount open = stored.get(target.number());
            if (credited.containsKey(target.number())
                    ? !target.equals(credited.get(target.number()))
                    : open != null && !open.opening().equals(target) && !register.wasOpenedByMistake(fund, open)) {
                reasons.add(Reason.of("register.otherHolder", target.number()));
            }
            Rule<List<FundRole>> rule = fund.rules().units().barredOwners();
            List<FundRole> barred = rule.value().stream()
                    .filter(role -> fund.appoints(receiver.code(), role))
                    .toList();
            if (target.kind() == UnitAccount.Kind.OWNER && !barred.isEmpty()) {
                reasons.add(Reason.of("refusal.barredOwner", receiver.name(), barred)
                        .under(rule));
            }
            return reasons;
        }

        private Move move(
                UnitAccount from,
                UnitAccount.Opening to,
                Units units,
                AccountLots.Taken taken,
                List<Portion> lots,
                NewEntry.Document basis,
                LocalDate day) {
            givers.debit(from, units, taken, day);
            credited.put(to.number(), to);
            return new Move(from, to.number(), taken, lots, basis, day);
        }
    }

    private static Working.Builder heading(Fund fund, Inheritance inheritance) {
        return fund.rules()
                .working(inheritance.title(), "inheritance.formula")
                .step("column.ground", inheritance.ground())
                .step("column.from_account", inheritance.fromAccount());
    }

    private static Working.Builder listed(Working.Builder working, List<Portion> lots) {
        lots.forEach(lot -> working.step(Text.of("handover.lot", lot.acquiredOn(), lot.units()), lot.cost(), null));
        return working;
    }
}
