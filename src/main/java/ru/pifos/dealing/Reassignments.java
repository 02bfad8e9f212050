package ru.pifos.dealing;

import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.access.Actor;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;
import ru.pifos.register.Encumbrances;
import ru.pifos.register.EntryKind;
import ru.pifos.register.Lot;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Portion;
import ru.pifos.register.PromisedUnits;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;

/**
 * Gives the units that were issued on a wrong match by hand to the right application's account, with their dates and cost. The issue
 * itself stands, so no NAV changes. It always needs a second person.
 */
@Service
public class Reassignments implements GuardedChange<Reassignments.Terms, ReceiptItem> {
    private final HeldChanges held;
    private final Funds funds;
    private final Receipts receipts;
    private final ReceiptMatcher matcher;
    private final ApplicationRepository applications;
    private final Deliveries deliveries;
    private final Register register;
    private final Encumbrances encumbrances;
    private final PromisedUnits promised;
    private final Parties parties;
    private final ProductionCalendar calendar;
    private final JdbcClient jdbc;
    private final Audit audit;
    private final ApplicationEventPublisher events;

    Reassignments(
            HeldChanges held,
            Funds funds,
            Receipts receipts,
            ReceiptMatcher matcher,
            ApplicationRepository applications,
            Deliveries deliveries,
            Register register,
            Encumbrances encumbrances,
            PromisedUnits promised,
            Parties parties,
            ProductionCalendar calendar,
            JdbcClient jdbc,
            Audit audit,
            ApplicationEventPublisher events) {
        this.held = held;
        this.funds = funds;
        this.receipts = receipts;
        this.matcher = matcher;
        this.applications = applications;
        this.deliveries = deliveries;
        this.register = register;
        this.encumbrances = encumbrances;
        this.promised = promised;
        this.parties = parties;
        this.calendar = calendar;
        this.jdbc = jdbc;
        this.audit = audit;
        this.events = events;
    }

    /** The application is the number of the one that the money was really for. */
    public record Target(String application, String reason) {
        public static Target read(Fields fields) {
            return new Target(fields.code("application"), fields.text("reason"));
        }
    }

    public record Terms(long receipt, Target target) {}

    /** A receipt has gone to another application. The issue is the id of the entry that first credited its units. */
    public record Reassigned(Fund fund, long issue, Review review) {}

    @PreAuthorize(Permit.OPERATOR)
    public ReceiptItem reassign(String code, long receipt, Target target) {
        return held.make(this, code, new Terms(receipt, target));
    }

    @Override
    public String kind() {
        return "RECEIPT_REASSIGNED";
    }

    @Override
    public Class<Terms> terms() {
        return Terms.class;
    }

    @Override
    public String subject(Terms terms) {
        return String.valueOf(terms.receipt());
    }

    @Override
    public ReceiptItem make(String code, Terms terms, Review review) {
        Fund fund = funds.lock(code);
        Receipt receipt = receipts.find(fund, terms.receipt());
        ReceiptItem item = receipt.item();
        if (item.status() != ReceiptStatus.ISSUED || !receipt.isMatchedByHand()) {
            throw Refusal.conflict("NOTHING_TO_TAKE_BACK", Reason.of("receipt.notIssuedByHand"));
        }
        ApplicationItem wrong = receipts.purchase(fund, item.application());
        ApplicationItem right = receipts.purchase(fund, terms.target().application());
        if (right.id() == wrong.id()
                || right.status() == ApplicationStatus.LAPSED
                || right.date().isAfter(fund.openDay())) {
            throw Refusal.invalid(
                    Reason.of("receipt.notThatApplication", right.number()).in("application"));
        }
        List<Reason> stranger =
                matcher.otherPayer(fund, receipt, right).stream().toList();
        Text title = Text.of("receipt.reassignTitle", item.reference(), item.date(), item.amount());
        Reason byStaff = Reason.of(
                "receipt.reassigned",
                Actor.current().username(),
                wrong.number(),
                right.number(),
                terms.target().reason());
        Working.Builder why = ReceiptMatcher.working(fund.rules(), item, "receipt.staffFormula")
                .reasons(List.of(byStaff))
                .reasons(stranger);
        review.about(title, fund.page() + "/receipts/" + item.id());
        review.needsSecondPerson(Text.of("receipt.unitsMove"));
        review.shows(Text.from(List.of(ReceiptMatcher.payer(item), item.purpose())));
        review.shows(holder("receipt.unitsFrom", wrong));
        review.shows(holder("receipt.unitsTo", right));
        stranger.forEach(reason -> review.shows(reason.text()));
        review.shows(Text.of("takeBack.reason", terms.target().reason()));
        Working working = why.gives(ReceiptStatus.ISSUED);
        long entry = move(fund, receipt, wrong, right, working);
        review.shows(Text.of("receipt.unitsMoved", register.entry(fund, entry).units()));
        Doubts.raise(stranger);
        receipt.reassign(right.number(), entry, working);
        applications.require(fund.id(), right.id()).issued();
        if (receipts.on(fund, wrong).stream().noneMatch(other -> other.status() == ReceiptStatus.ISSUED)
                && deliveries.on(fund, wrong.number()).stream()
                        .noneMatch(other -> other.status() == Deliveries.Status.ISSUED)) {
            applications.require(fund.id(), wrong.id()).unissued();
        }
        applications.flush();
        events.publishEvent(new Reassigned(fund, Objects.requireNonNull(item.entry()), review));
        funds.noteFacts(fund, List.of(item.date()));
        audit.record(Action.TAKEN_BACK, code, item.reference(), Text.from(List.of(title, byStaff.text())));
        return receipt.item();
    }

    private Text holder(String key, ApplicationItem application) {
        return Text.of(
                key,
                application.account(),
                parties.require(application.party(), "application").name(),
                application.number());
    }

    /** Moves the receipt's share of its entry's lot, and returns the id of the credit. */
    private long move(Fund fund, Receipt receipt, ApplicationItem wrong, ApplicationItem right, Working working) {
        ReceiptItem item = receipt.item();
        UnitAccount from = register.account(fund, wrong.account()).orElseThrow();
        UnitAccount to = register.account(fund, right.account())
                .filter(account -> account.party()
                        == parties.require(right.party(), "application").id())
                .orElseThrow(() -> Refusal.invalid(
                        Reason.of("refusal.otherAccount", right.account()).in("application")));
        long lotId = jdbc.sql("select id from lot where entry_id = ?")
                .param(receipt.lotEntry())
                .query(Long.class)
                .single();
        Refusal gone = Refusal.conflict("UNITS_NOT_FREE", Reason.of("receipt.unitsGone", from.number()));
        Lot lot = register.lotsOf(from).all().stream()
                .filter(each -> each.id() == lotId)
                .findFirst()
                .orElseThrow(() -> gone);
        Money paid = Objects.requireNonNullElse(
                register.entry(fund, receipt.lotEntry()).amount(), item.amount());
        Units units = new Units(lot.units()
                .at(item.amount().amount())
                .divide(paid.amount(), fund.rules().units().decimals().value(), RoundingMode.DOWN));
        LocalDate day = Stream.of(from, to)
                .flatMap(account -> register.entriesOn(fund, account).stream())
                .map(entry -> fund.bookingDay(entry.date(), calendar.days()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Units free = encumbrances
                .on(fund, List.of(from.number()), day)
                .free(from.number(), from.units())
                .minus(promised.on(fund, from.number(), null));
        if (!units.isPositive()
                || free.min(lot.remaining()).min(lot.taxRemaining()).compareTo(units) < 0
                || (fund.termination() != null && fund.termination().distributedOn() != null)) {
            throw gone;
        }
        NewEntry.Document basis =
                new NewEntry.Document(item.reference(), working.continued().gives(units));
        Portion moved = new Portion(lot.creditedOn(), lot.acquiredOn(), units, item.amount());
        return register.record(
                        fund,
                        List.of(
                                NewEntry.debit(
                                        from.id(),
                                        day,
                                        EntryKind.TRANSFER_OUT,
                                        List.of(new Lot.Use(lotId, units, units)),
                                        basis),
                                NewEntry.credit(to.id(), day, EntryKind.TRANSFER_IN, List.of(moved), basis)))
                .get(1);
    }
}
