package ru.pifos.register;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.funds.BookingStep;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;
import ru.pifos.rulebook.FundRole;

/** Makes the entries of each transfer whose day has come. One that cannot be made is refused with its reasons, and is tried again until its day is approved. */
@Service
@Order(11)
@Transactional
public class UnitTransfers implements BookingStep {

    private final JdbcClient jdbc;
    private final Register register;
    private final Encumbrances encumbrances;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final Audit audit;

    UnitTransfers(
            JdbcClient jdbc,
            Register register,
            Encumbrances encumbrances,
            Parties parties,
            ProductionCalendar calendar,
            Audit audit) {
        this.jdbc = jdbc;
        this.register = register;
        this.encumbrances = encumbrances;
        this.parties = parties;
        this.calendar = calendar;
        this.audit = audit;
    }

    public enum Status implements Labelled {
        WAITING,
        DONE,
        REFUSED
    }

    @Override
    public boolean runsAtOpening() {
        return true;
    }

    @Override
    public void book(Fund fund) {
        if (fund.isForming()) {
            return;
        }
        for (UnitTransfer transfer : jdbc.sql("""
                select * from unit_transfer where fund_id = :fund and status <> 'DONE' and date <= :day
                and (status = 'WAITING' or tried_on > (select coalesce(sealed_through, '-infinity') from fund where id = :fund)) order by date, id""")
                .param("fund", fund.id())
                .param("day", fund.openDay())
                .query(Records.of(UnitTransfer.class))
                .list()) {
            // It never goes before an entry that is already made, which may have brought the very units that it takes.
            carryOut(
                    fund,
                    transfer,
                    register.account(fund, transfer.fromAccount()).stream()
                            .flatMap(account -> register.entriesOn(fund, account).stream())
                            .map(Register.Entry::date)
                            .reduce(
                                    fund.bookingDay(transfer.date(), calendar.days()),
                                    BinaryOperator.maxBy(Comparator.naturalOrder())));
        }
    }

    /** One that waits for its day has no working. */
    public record Item(
            long id,
            @JsonUnwrapped UnitTransfer transfer,
            Status status,
            @Nullable Working working) {}

    public List<Item> after(Fund fund, long id) {
        return jdbc.sql("select * from unit_transfer where fund_id = ? and id > ? order by id limit ?")
                .params(fund.id(), id, Page.FETCH.max())
                .query(Records.of(Item.class))
                .list();
    }

    public List<Working> why(Fund fund, long id) {
        return jdbc.sql("select working from unit_transfer where fund_id = ? and id = ? and working is not null")
                .params(fund.id(), id)
                .query((row, number) -> StoredJson.read(row.getString(1), Working.class))
                .list();
    }

    /** The numbers of those refused in the open day. */
    public List<String> refused(Fund fund) {
        return jdbc.sql(
                        "select number from unit_transfer where fund_id = ? and status = 'REFUSED' and tried_on = ? order by id")
                .params(fund.id(), fund.openDay())
                .query((row, number) -> row.getString(1))
                .list();
    }

    boolean reopen(Fund fund, String number) {
        return jdbc.sql(
                                "update unit_transfer set status = 'WAITING', working = null where fund_id = ? and key = ? and status <> 'DONE'")
                        .params(fund.id(), number)
                        .update()
                > 0;
    }

    private void carryOut(Fund fund, UnitTransfer transfer, LocalDate day) {
        Party receiver = parties.require(transfer.party(), "party");
        UnitAccount.Opening target =
                new UnitAccount.Opening(transfer.toAccount(), receiver.id(), transfer.accountKind());
        Encumbrances.InForce held = encumbrances.on(fund, List.of(transfer.fromAccount()), day);
        Units units = held.splits().today(transfer.units(), transfer.date());
        Optional<UnitAccount> source = register.account(fund, transfer.fromAccount());
        List<Reason> reasons = new ArrayList<>(source.map(from -> sourceFaults(transfer, from, target, held, units))
                .orElse(List.of(Reason.of("register.noAccount", transfer.fromAccount()))));
        reasons.addAll(targetFaults(fund, receiver, target));
        source.filter(from -> reasons.isEmpty())
                .flatMap(from -> promised(
                        fund, transfer, held.free(from.number(), from.units()).minus(units)))
                .ifPresent(reasons::add);
        Working.Builder working = fund.rules()
                .working(transfer.title(), transfer.kind().key() + ".formula")
                .step("column.ground", transfer.ground())
                .step("column.from_account", transfer.fromAccount())
                .step("column.to_account", transfer.toAccount());
        if (!reasons.isEmpty()) {
            conclude(fund, transfer, Status.REFUSED, working.reasons(reasons).gives(Status.REFUSED));
            return;
        }
        register.open(fund, List.of(target));
        AccountLots.Taken taken = register.lotsOf(source.orElseThrow()).take(units);
        List<Portion> lots = transfer.lots(taken.portions(), units, day);
        lots.forEach(lot -> working.step(Text.of("handover.lot", lot.acquiredOn(), lot.units()), lot.cost(), null));
        NewEntry.Document basis = new NewEntry.Document(transfer.number(), working.gives(units));
        register.record(
                fund,
                List.of(
                        NewEntry.debit(source.orElseThrow().id(), day, EntryKind.TRANSFER_OUT, taken.uses(), basis),
                        NewEntry.credit(
                                register.account(fund, transfer.toAccount())
                                        .orElseThrow()
                                        .id(),
                                day,
                                EntryKind.TRANSFER_IN,
                                lots,
                                basis)));
        conclude(fund, transfer, Status.DONE, basis.working());
        audit.record(
                Action.UNITS_TRANSFERRED, fund.code(), transfer.number(), Text.from(List.of(transfer.kind(), units)));
    }

    private static List<Reason> sourceFaults(
            UnitTransfer transfer, UnitAccount from, UnitAccount.Opening to, Encumbrances.InForce held, Units units) {
        List<Reason> reasons = new ArrayList<>();
        Units free = held.free(from.number(), from.units());
        if (free.compareTo(units) < 0) {
            reasons.add(Reason.of("handover.tooFew", from.units(), free));
        }
        if (from.kind().isPooled() && !to.kind().isPooled() && transfer.cost() == null) {
            reasons.add(Reason.of("handover.noCost"));
        }
        if (transfer.kind() == UnitTransfer.Kind.TRANSFER
                && from.kind() == UnitAccount.Kind.OWNER
                && to.kind() == UnitAccount.Kind.OWNER
                && from.party() != to.party()) {
            reasons.add(Reason.of("handover.otherOwner"));
        }
        return reasons;
    }

    /** An application cannot be withdrawn, so the units that it asks to redeem must stay for it. */
    private Optional<Reason> promised(Fund fund, UnitTransfer transfer, Units left) {
        Units asked = new Units(jdbc.sql(
                        "select coalesce(sum(units), 0) from application where fund_id = ? and account = ? and kind <> 'PURCHASE' and payment_id is null and status = 'ACCEPTED' and date <= ?")
                .params(fund.id(), transfer.fromAccount(), transfer.date())
                .query(BigDecimal.class)
                .single());
        return Optional.of(Reason.of("handover.promised", asked)).filter(reason -> left.compareTo(asked) < 0);
    }

    private List<Reason> targetFaults(Fund fund, Party receiver, UnitAccount.Opening target) {
        List<Reason> reasons = new ArrayList<>();
        if (register.account(fund, target.number())
                .filter(open -> !open.opening().equals(target))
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

    private void conclude(Fund fund, UnitTransfer transfer, Status status, Working working) {
        jdbc.sql("update unit_transfer set status = ?, working = ?, tried_on = ? where fund_id = ? and key = ?")
                .params(status.name(), StoredJson.write(working), fund.openDay(), fund.id(), transfer.number())
                .update();
    }
}
