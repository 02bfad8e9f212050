package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.approvals.Review;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;

/** The dealing that grounds for termination stopped, when they prove mistaken. Each decision's working tells whether they were its cause. */
@Component
public class OvertakenDealing {

    private static final int MOST_NAMED = 20;

    private final JdbcClient jdbc;

    OvertakenDealing(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Accepts again the redemptions that lapsed, since they are irrevocable. A refusal or a return has reached its investor, so it stays,
     * and the approver is told. The caller holds the fund's lock.
     */
    public void resume(Fund fund, LocalDate groundsOn, Review review) {
        show(review, "termination.revived", jdbc.sql("""
                with revived as (update application set status = 'ACCEPTED', working = null
                                 where fund_id = ? and status = 'LAPSED' and strpos(working, 'termination.lapsedFormula') > 0 returning id, number)
                select number from revived order by id""").param(fund.id()));
        show(review, "termination.stayRefused", jdbc.sql("""
                select number from application where fund_id = ? and date >= ? and status = 'REFUSED' and strpos(working, 'refusal.termination') > 0
                order by id""").params(fund.id(), groundsOn));
        show(review, "termination.stayReturned", jdbc.sql("""
                select reference from receipt where fund_id = ? and payment_id is not null and strpos(working, 'refusal.termination') > 0
                order by id""").param(fund.id()));
    }

    private static void show(Review review, String key, JdbcClient.StatementSpec query) {
        List<String> numbers = query.query((row, number) -> row.getString(1)).list();
        if (!numbers.isEmpty()) {
            review.shows(Text.of(
                    key, numbers.size(), numbers.stream().limit(MOST_NAMED).toList()));
        }
    }
}
