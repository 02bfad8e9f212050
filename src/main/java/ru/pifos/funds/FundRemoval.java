package ru.pifos.funds;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.platform.Permit;

/**
 * Removes a fund that has no approved day, with all that it holds. The database does the deleting, and refuses it for any other fund. A
 * second person is needed if one has approved anything in it, such as an issue at formation or a batch of payments.
 */
@Service
public class FundRemoval implements GuardedChange<FundRemoval.Removed, FundRemoval.Removed> {
    private final HeldChanges held;
    private final Funds funds;
    private final JdbcClient jdbc;
    private final EntityManager entities;
    private final Audit audit;

    FundRemoval(HeldChanges held, Funds funds, JdbcClient jdbc, EntityManager entities, Audit audit) {
        this.held = held;
        this.funds = funds;
        this.jdbc = jdbc;
        this.entities = entities;
        this.audit = audit;
    }

    /** The id tells it from a later fund with the same code. */
    public record Removed(long id, String code) {}

    @PreAuthorize(Permit.OPERATOR)
    public Removed remove(String code) {
        return held.make(this, code, new Removed(funds.get(code).id(), code));
    }

    /** The database knows this kind, and keeps its requests when their fund goes. */
    @Override
    public String kind() {
        return "FUND_REMOVAL";
    }

    @Override
    public Class<Removed> terms() {
        return Removed.class;
    }

    @Override
    public Removed make(String code, Removed asked, Review review) {
        Fund fund = funds.lockEvenIfClosed(code);
        if (fund.id() != asked.id()) {
            throw Refusal.notFound("fund.unknown", code);
        }
        if (!fund.isOpening()) {
            throw Refusal.conflict("OPENING_SEALED", Reason.of("fund.notRemovable", fund.openingDate()));
        }
        refuseIfNamedElsewhere(fund);
        Text holdings = holdings(fund);
        review.about(Text.of("fund.change.removal", fund.name()), fund.page() + "/details");
        review.shows(holdings);
        if (hasApprovedWork(fund)) {
            review.needsSecondPerson(Text.of("fund.why.approvedWork"));
        }
        audit.record(Action.FUND_REMOVED, code, code, Text.of("import.field", fund.name(), holdings));
        entities.flush();
        entities.clear();
        jdbc.sql("delete from fund where id = ?").param(fund.id()).update();
        return asked;
    }

    private void refuseIfNamedElsewhere(Fund fund) {
        List<Reason> named = jdbc.sql("""
                select a.number, f.name from application a join fund f on f.id = a.fund_id
                where a.target_fund = ? and f.id <> ? order by a.id limit 1""")
                .params(fund.code(), fund.id())
                .query((row, number) -> Reason.of("fund.namedElsewhere", row.getString(1), row.getString(2)))
                .list();
        if (!named.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "FUND_IN_USE", named);
        }
    }

    private boolean hasApprovedWork(Fund fund) {
        return FirstApproval.isGiven(fund)
                || jdbc.sql("select exists (select from approval where fund = ? and status = 'APPROVED' and kind <> ?)")
                        .params(fund.code(), kind())
                        .query(Boolean.class)
                        .single();
    }

    private Text holdings(Fund fund) {
        return jdbc.sql("""
                select (select count(*) from unit_account where fund_id = :fund),
                       coalesce((select units from register_total where fund_id = :fund), 0),
                       (select count(*) from application where fund_id = :fund),
                       (select count(*) from bank_line where fund_id = :fund),
                       (select count(*) from payment where fund_id = :fund)""")
                .param("fund", fund.id())
                .query((row, number) -> Text.of(
                        "fund.holdings",
                        row.getLong(1),
                        new Units(row.getBigDecimal(2)),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5)))
                .single();
    }
}
