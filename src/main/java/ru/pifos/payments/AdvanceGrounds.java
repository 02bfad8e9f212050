package ru.pifos.payments;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Sql;

/** The advances and overpayments that a batch pays back. */
@Component
class AdvanceGrounds implements PaymentGround.Source {

    private final JdbcClient jdbc;

    AdvanceGrounds(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public Map<Long, PaymentGround> of(Fund fund, long batch) {
        Map<Long, PaymentGround> grounds = new HashMap<>();
        jdbc.sql("""
                select p.id, string_agg(a.reference, ', ' order by a.id) as advances, min(a.date) as date,
                       min(l.other_name) filter (where l.other_account is distinct from p.payee_account and (l.other_inn = p.payee_inn) is not true) as stranger
                from payment p join advance_use u on u.payment_id = p.id join advance a on a.id = u.advance_id left join bank_line l on l.id = a.line_id
                where p.batch_id = ? and p.kind = 'OVERPAYMENT' group by p.id""").param(batch).query((RowCallbackHandler) row -> grounds.put(
                row.getLong("id"),
                new PaymentGround(
                        Text.of("review.advance", row.getString("advances"), Sql.date(row, "date")),
                        Stream.ofNullable(row.getString("stranger"))
                                .map(payer -> PaymentGround.Warning.of(
                                        PaymentGround.Kind.NOT_THE_PAYER, "review.notThePayer", payer))
                                .toList())));
        return grounds;
    }
}
