package ru.pifos.distributions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.payments.PaymentGround;
import ru.pifos.platform.Sql;

/** The accruals behind a batch's payments of income. */
@Component
class PayoutGrounds implements PaymentGround.Source {

    private final JdbcClient jdbc;

    PayoutGrounds(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public Map<Long, PaymentGround> of(Fund fund, long batch) {
        Map<Long, PaymentGround> grounds = new HashMap<>();
        jdbc.sql("""
                select p.id as payment, o.* from payment p join payout o on o.fund_id = p.fund_id and o.key = substr(p.origin, length('payouts ') + 1)
                where p.batch_id = ? and p.origin ^@ 'payouts '""").param(batch).query((RowCallbackHandler) row -> grounds.put(
                row.getLong("payment"),
                new PaymentGround(
                        Text.of(
                                "review.payout",
                                row.getString("number"),
                                Sql.date(row, "date"),
                                Sql.money(row, "amount"),
                                Sql.money(row, "tax")),
                        row.getObject("units") == null
                                ? List.of(PaymentGround.Warning.of(PaymentGround.Kind.ENTERED_BY_HAND, "review.byHand"))
                                : List.of())));
        return grounds;
    }
}
