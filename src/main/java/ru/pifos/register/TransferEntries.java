package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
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
    private final Encumbrances encumbrances;
    private final PromisedUnits promised;
    private final Splits splits;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Audit audit;

    TransferEntries(
            Register register,
            Encumbrances encumbrances,
            PromisedUnits promised,
            Splits splits,
            Parties parties,
            ProductionCalendar calendar,
            Audit audit) {
        this.register = register;
        this.encumbrances = encumbrances;
        this.promised = promised;
        this.splits = splits;
        this.parties = parties;
        this.calendar = calendar;
        this.audit = audit;
    }

    /** The entries are the ids of each debit and its credit. */
    record Outcome(UnitTransfers.Status status, Working working, List<Long> entries) {

        static Outcome refused(Working.Builder working, List<Reason> reasons) {
            return new Outcome(
                    UnitTransfers.Status.REFUSED,
                    working.reasons(reasons).gives(UnitTransfers.Status.REFUSED),
                    List.of());
        }
    }

    Outcome make(Fund fund, UnitTransfer transfer) {
        Working.Builder working = fund.rules()
                .working(transfer.title(), transfer.kind().key() + ".formula")
                .step("column.ground", transfer.ground())
                .step("column.from_account", transfer.fromAccount())
                .step("column.to_account", transfer.toAccount());
        Party receiver = parties.require(transfer.party(), "party");
        UnitAccount.Opening target =
                new UnitAccount.Opening(transfer.toAccount(), receiver.id(), transfer.accountKind());
        Optional<UnitAccount> source = register.account(fund, transfer.fromAccount());
        List<Reason> reasons = targetFaults(fund, receiver, target);
        if (source.isEmpty()) {
            reasons.add(0, Reason.of("register.noAccount", transfer.fromAccount()));
            return Outcome.refused(working, reasons);
        }
        UnitAccount from = source.get();
        LocalDate day = entryDay(fund, from, transfer.date());
        Units units = splits.done(fund).today(transfer.units(), transfer.date());
        shortage(fund, from, units, day).ifPresent(reasons::add);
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
            return Outcome.refused(working, reasons);
        }
        AccountLots held = register.lotsOf(from);
        AccountLots.Taken taken =
                transfer.kind() == UnitTransfer.Kind.INHERITANCE ? held.takeEvenly(units) : held.take(units);
        List<Portion> lots = transfer.lots(taken.portions(), units, day);
        NewEntry.Document basis =
                new NewEntry.Document(transfer.number(), listed(working, lots).gives(units));
        List<Long> made = move(fund, from, target, taken, lots, basis, day);
        audit.record(
                Action.UNITS_TRANSFERRED, fund.code(), transfer.number(), Text.from(List.of(transfer.kind(), units)));
        return new Outcome(UnitTransfers.Status.DONE, basis.working(), made);
    }

    Outcome make(Fund fund, Inheritance inheritance) {
        Working.Builder whole = heading(fund, inheritance);
        Optional<UnitAccount> source = register.account(fund, inheritance.fromAccount());
        if (source.isEmpty()) {
            return Outcome.refused(whole, List.of(Reason.of("register.noAccount", inheritance.fromAccount())));
        }
        UnitAccount from = source.get();
        LocalDate day = entryDay(fund, from, inheritance.date());
        List<Reason> reasons = new ArrayList<>();
        if (from.kind().isPooled() || !from.units().isPositive()) {
            reasons.add(Reason.of(from.kind().isPooled() ? "inheritance.pooled" : "inheritance.empty", from.number()));
        }
        shortage(fund, from, from.units(), day).ifPresent(reasons::add);
        List<UnitAccount.Opening> targets = new ArrayList<>();
        for (Inheritance.Heir heir : inheritance.heirs()) {
            Party receiver = parties.require(heir.party(), "party");
            UnitAccount.Opening target = new UnitAccount.Opening(heir.toAccount(), receiver.id(), heir.accountKind());
            targets.add(target);
            reasons.addAll(targetFaults(fund, receiver, target));
        }
        if (!reasons.isEmpty()) {
            return Outcome.refused(whole, reasons);
        }
        List<Units> parts =
                inheritance.divide(from.units(), fund.rules().units().decimals().value());
        List<Long> made = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Inheritance.Heir heir = inheritance.heirs().get(i);
            Text share =
                    Text.of("inheritance.share", heir.toAccount(), heir.share().toString());
            whole.step(share, parts.get(i), null);
            if (parts.get(i).isPositive()) {
                AccountLots.Taken taken = register.lotsOf(from).takeEvenly(parts.get(i));
                List<Portion> lots = taken.portions().stream()
                        .map(lot -> Portion.bought(day, lot.units(), lot.cost()))
                        .toList();
                listed(whole, lots);
                Working own = listed(heading(fund, inheritance).step(share, parts.get(i), null), lots)
                        .gives(parts.get(i));
                made.addAll(move(
                        fund,
                        from,
                        targets.get(i),
                        taken,
                        lots,
                        new NewEntry.Document(inheritance.number(), own),
                        day));
            }
        }
        audit.record(
                Action.UNITS_TRANSFERRED,
                fund.code(),
                inheritance.number(),
                Text.from(List.of(UnitTransfer.Kind.INHERITANCE, from.units())));
        return new Outcome(UnitTransfers.Status.DONE, whole.gives(from.units()), made);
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

    /**
     * The day of the entries. It is never before one already made on the account, which may have brought the very units that go, nor
     * before the list of holders among whom a terminated fund was shared.
     */
    LocalDate entryDay(Fund fund, UnitAccount from, LocalDate date) {
        return Stream.concat(
                        register.entriesOn(fund, from).stream().map(Register.Entry::date),
                        Optional.ofNullable(fund.termination()).map(Termination::distributedOn).stream())
                .reduce(fund.bookingDay(date, calendar.days()), BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    /** Why so many units cannot leave the account, if they cannot. */
    Optional<Reason> shortage(Fund fund, UnitAccount from, Units units, LocalDate day) {
        Units free = encumbrances.leastFree(fund, from, day);
        if (free.compareTo(units) < 0) {
            return Optional.of(Reason.of("handover.tooFew", from.units(), free));
        }
        Units asked = promised.on(fund, from.number(), null);
        return Optional.of(Reason.of("handover.promised", asked))
                .filter(reason -> free.minus(units).compareTo(asked) < 0);
    }

    private List<Reason> targetFaults(Fund fund, Party receiver, UnitAccount.Opening target) {
        List<Reason> reasons = new ArrayList<>();
        if (register.account(fund, target.number())
                .filter(open -> !open.opening().equals(target) && !register.wasOpenedByMistake(fund, open))
                .isPresent()) {
            reasons.add(Reason.of("register.otherHolder", target.number()));
        }
        Rule<List<FundRole>> rule = fund.rules().units().barredOwners();
        List<FundRole> barred = rule.value().stream()
                .filter(role -> fund.appoints(receiver.code(), role))
                .toList();
        if (target.kind() == UnitAccount.Kind.OWNER && !barred.isEmpty()) {
            reasons.add(
                    Reason.of("refusal.barredOwner", receiver.name(), barred).under(rule));
        }
        return reasons;
    }

    private List<Long> move(
            Fund fund,
            UnitAccount from,
            UnitAccount.Opening to,
            AccountLots.Taken taken,
            List<Portion> lots,
            NewEntry.Document basis,
            LocalDate day) {
        register.open(fund, List.of(to));
        long receiving = register.account(fund, to.number()).orElseThrow().id();
        return register.record(
                fund,
                List.of(
                        NewEntry.debit(from.id(), day, EntryKind.TRANSFER_OUT, taken.uses(), basis),
                        NewEntry.credit(receiving, day, EntryKind.TRANSFER_IN, lots, basis)));
    }
}
