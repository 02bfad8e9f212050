package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.access.Actor;
import ru.pifos.approvals.Approvals;
import ru.pifos.approvals.Decision;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Hashes;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavStatement;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;

/** Restates approved days. What was published stays as it is; a material correction is a new version beside it, approved by a second person. */
@Service
@Transactional
public class Restatements implements Decision {
    /** Parameter: {@code fund}. */
    public static final String ALL = """
            select r.*, coalesce(a.status, 'IMMATERIAL') as status,
                (select coalesce(sum(owed), 0) from damage where restatement_id = r.id and loser = 'HOLDER') as to_holders,
                (select coalesce(sum(owed), 0) from damage where restatement_id = r.id and loser = 'FUND') as to_fund
            from restatement r left join approval a on a.id = r.approval_id where r.fund_id = :fund""";

    /** Parameters: {@code fund} and {@code restatement}. */
    public static final String LINES = """
            select coalesce(s.id, d.id) as id, d.entry_id, d.date, d.correct_value, d.loser, coalesce(s.difference, d.difference) as difference,
                coalesce(s.owed, d.owed) as owed, coalesce(s.working, d.working) as working, a.number as account, p.name as holder,
                e.kind as operation, coalesce(s.units, e.units) as units, e.unit_value
            from damage d left join damage_share s on s.damage_id = d.id
            join restatement r on r.id = d.restatement_id left join register_entry e on e.id = d.entry_id
            left join unit_account a on a.id = coalesce(s.account_id, e.account_id) left join party p on p.id = a.party_id
            where r.fund_id = :fund and r.id = :restatement""";

    private final JdbcClient jdbc;
    private final Funds funds;
    private final Bookings bookings;
    private final Recomputation recomputation;
    private final Days days;
    private final Receivables receivables;
    private final Approvals approvals;
    private final Audit audit;
    private final ProductionCalendar calendar;
    private final FeeCorrections feeCorrections;
    private final ErrorReview review;
    private final ErrorStore errors;
    private final DamageShares shares;

    Restatements(
            JdbcClient jdbc,
            Funds funds,
            Bookings bookings,
            Recomputation recomputation,
            Days days,
            Receivables receivables,
            Approvals approvals,
            Audit audit,
            ProductionCalendar calendar,
            FeeCorrections feeCorrections,
            ErrorReview review,
            ErrorStore errors,
            DamageShares shares) {
        this.shares = shares;
        this.feeCorrections = feeCorrections;
        this.review = review;
        this.errors = errors;
        this.calendar = calendar;
        this.jdbc = jdbc;
        this.funds = funds;
        this.bookings = bookings;
        this.recomputation = recomputation;
        this.days = days;
        this.receivables = receivables;
        this.approvals = approvals;
        this.audit = audit;
    }

    /** The price or the fact itself is corrected first, in the usual way. */
    public record Cause(LocalDate startsOn, String reason) {

        public static Cause read(Fields fields) {
            return new Cause(fields.date("startsOn"), fields.text("reason"));
        }
    }

    /** Recomputes from a day through the last approved one. A material result is sent for approval. */
    @PreAuthorize(Permit.OPERATOR)
    public Restatement make(String code, Cause cause) {
        Fund fund = funds.lock(code);
        if (!fund.isSealed(cause.startsOn())) {
            throw Refusal.invalid(Reason.of("restatement.notApproved").in("startsOn"));
        }
        // It takes the place of one that waits, so it covers that one's days too.
        Recomputation.Result result = recompute(
                fund,
                all(fund).stream()
                        .filter(each -> each.status() == Restatement.Status.PENDING)
                        .map(Restatement::startsOn)
                        .filter(cause.startsOn()::isAfter)
                        .findFirst()
                        .orElse(cause.startsOn()));
        if (result.days().stream().noneMatch(Deviation::isChanged)) {
            throw Refusal.conflict("NO_DIFFERENCE", Reason.of("restatement.noDifference"));
        }
        long id = jdbc.sql(
                        "insert into restatement (fund_id, date, starts_on, ends_on, reason, material, fingerprint, working) values (?, ?, ?, ?, ?, ?, ?, ?) returning id")
                .params(
                        fund.id(),
                        fund.openDay(),
                        result.days().get(0).old().date(),
                        Objects.requireNonNull(fund.sealedThrough()),
                        cause.reason(),
                        result.isMaterial(),
                        fingerprint(result),
                        StoredJson.write(summary(fund, result)))
                .query(Long.class)
                .single();
        store(fund, id, result);
        Restatement made = get(fund, id);
        approvals.withdraw(kind(), code, code);
        if (result.isMaterial()) {
            jdbc.sql("update restatement set approval_id = ? where id = ?")
                    .params(
                            approvals.request(kind(), code, code, made.title(), fund.page() + "/restatements/" + id),
                            id)
                    .update();
        } else {
            errors.takenInOpenDay(fund, made);
        }
        audit.record(
                Action.RESTATEMENT_MADE,
                code,
                made.startsOn(),
                Text.from(List.of(cause.reason(), made.working().result())));
        return get(fund, id);
    }

    private void store(Fund fund, long id, Recomputation.Result result) {
        Map<LocalDate, String> statements = result.days().stream()
                .collect(Collectors.toMap(each -> each.old().date(), each -> StoredJson.write(each.correct())));
        Records.insert(
                        "restated_day",
                        Restatement.RestatedDay.class,
                        result.days().stream()
                                .map(each -> new Restatement.RestatedDay(
                                        each.old().date(),
                                        each.old().nav(),
                                        each.old().unitValue(),
                                        each.correct().figures().nav(),
                                        each.correct().figures().unitValue(),
                                        each.isChanged(),
                                        each.material(),
                                        each.working()))
                                .toList())
                .column("restatement_id", "bigint", day -> id)
                .column("fund_id", "bigint", day -> fund.id())
                .column("statement", "text", day -> statements.get(day.date()))
                .run(jdbc);
        Records.insert("damage", Damage.class, result.damages())
                .column("restatement_id", "bigint", damage -> id)
                .run(jdbc);
        shares.follow(id);
    }

    public List<Restatement> all(Fund fund) {
        return jdbc.sql(ALL + " order by r.id")
                .param("fund", fund.id())
                .query(Records.of(Restatement.class))
                .list();
    }

    public Restatement get(Fund fund, long id) {
        return jdbc.sql(ALL + " and r.id = :id")
                .param("fund", fund.id())
                .param("id", id)
                .query(Records.of(Restatement.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    public List<Restatement.RestatedDay> daysOf(Fund fund, long id) {
        return jdbc.sql("select * from restated_day where fund_id = ? and restatement_id = ? order by date")
                .params(fund.id(), id)
                .query((row, number) -> new Restatement.RestatedDay(
                        Sql.date(row, "date"),
                        Sql.money(row, "old_nav"),
                        row.getBigDecimal("old_unit_value"),
                        Sql.money(row, "nav"),
                        row.getBigDecimal("unit_value"),
                        row.getBoolean("changed"),
                        row.getBoolean("material"),
                        StoredJson.read(row.getString("working"), Working.class)))
                .list();
    }

    public List<Restatement.Line> lines(Fund fund, long id, long after) {
        return jdbc.sql("select * from (" + LINES + ") line where id > :after order by id limit " + Page.FETCH.max())
                .param("fund", fund.id())
                .param("restatement", id)
                .param("after", after)
                .query(Records.of(Restatement.Line.class))
                .list();
    }

    /** Whether its stored days and damages still give its seal. */
    public boolean isIntact(Fund fund, Restatement approved) {
        Approvals.Request request = approvals.get(Objects.requireNonNull(approved.approvalId()));
        return seal(fund, approved, Objects.requireNonNull(request.decidedBy())).equals(approved.seal());
    }

    /** What the approver of the open day should know. */
    public List<Text> notes(Fund fund) {
        return all(fund).stream()
                .filter(each -> each.status() == Restatement.Status.PENDING
                        || (!fund.isSealed(each.date())
                                && (each.status() == Restatement.Status.IMMATERIAL
                                        || each.status() == Restatement.Status.APPROVED)))
                .map(each -> Text.of("import.field", each.title(), each.status()))
                .toList();
    }

    @Override
    public String kind() {
        return "RESTATEMENT";
    }

    @Override
    public void carryOut(Approvals.Request request) {
        Fund fund = funds.lock(request.fund());
        Restatement found = all(fund).stream()
                .filter(each -> Objects.equals(each.approvalId(), request.id()))
                .findFirst()
                .orElseThrow();
        Recomputation.Result result = recompute(fund, found.startsOn());
        if (!fingerprint(result)
                .equals(jdbc.sql("select fingerprint from restatement where id = ?")
                        .param(found.id())
                        .query(String.class)
                        .single())) {
            throw Refusal.conflict("DRAFT_STALE", Reason.of("approval.stale"));
        }
        Fund now = bookings.soFar(fund, LocalDate.MIN);
        Working working = fund.rules()
                .working(Text.of("restatement.claim", found.title()), "restatement.claimFormula")
                .rule("column.to_fund", found.toFund(), fund.rules().nav().liability())
                .gives(found.toFund());
        receivables.state(
                now,
                List.of(new Receivables.Stated(
                        new Claim(
                                found.reference(),
                                Claim.Kind.MANAGER,
                                fund.manager(),
                                Money.ROUBLE,
                                found.toFund(),
                                now.openDay(),
                                Damages.due(fund, found, calendar.days()).due(),
                                working),
                        LedgerAccount.OTHER_INCOME,
                        "")));
        feeCorrections.book(now, found, result.fees());
        result.effects()
                .forEach((day, effects) -> Records.insert("restated_effect", NavStatement.Change.class, effects)
                        .column("restatement_id", "bigint", effect -> found.id())
                        .column("date", "date", effect -> day)
                        .run(jdbc));
        errors.restated(fund, found);
        jdbc.sql("update restatement set seal = ? where id = ?")
                .params(seal(fund, found, Actor.current().username()), found.id())
                .update();
        funds.noteFacts(fund, List.of(found.startsOn()));
        audit.record(Action.RESTATEMENT_APPROVED, fund.code(), found.startsOn(), request.title());
    }

    private Recomputation.Result recompute(Fund fund, LocalDate from) {
        // The facts that came late are booked first, so that the ledger knows their days.
        bookings.catchUp(bookings.soFar(fund, LocalDate.MIN));
        review.update(fund);
        return recomputation.from(fund, from);
    }

    private String seal(Fund fund, Restatement found, String approver) {
        List<String> parts = new ArrayList<>(List.of(
                Objects.requireNonNull(days.get(fund, found.endsOn()).seal()).hash(), found.reason(), approver));
        parts.addAll(jdbc.sql(
                        "select concat_ws(' ', date, nav, unit_value, statement) from restated_day where restatement_id = ? order by date")
                .param(found.id())
                .query((row, number) -> row.getString(1))
                .list());
        parts.addAll(jdbc.sql(
                        "select concat_ws(' ', entry_id, date, difference, loser, owed) from damage where restatement_id = ? order by id")
                .param(found.id())
                .query((row, number) -> row.getString(1))
                .list());
        feeCorrections
                .of(found)
                .forEach(each -> parts.add(each.date() + " " + each.part().name() + " " + each.amount()));
        return Hashes.of(String.join("\n", parts));
    }

    private static String fingerprint(Recomputation.Result result) {
        return Hashes.of(StoredJson.write(
                List.of(result.days().stream().map(Deviation::working).toList(), result.damages())));
    }

    private static Working summary(Fund fund, Recomputation.Result result) {
        Rule<Percent> rule = fund.rules().nav().materiality();
        Working.Builder working = fund.rules()
                .working(
                        Text.of("restatement.verdict"),
                        result.isMaterial() ? "restatement.materialFormula" : "restatement.immaterialFormula")
                .rule("rule.nav.materiality", rule.value(), rule)
                .step(
                        "restatement.daysChanged",
                        result.days().stream().filter(Deviation::isChanged).count())
                .step(
                        "restatement.daysMaterial",
                        result.days().stream().filter(Deviation::material).count());
        result.fees().forEach(each -> working.step(each.title(), each.amount(), null));
        return working.gives(Text.of(result.isMaterial() ? "restatement.material" : "restatement.immaterial"));
    }
}
