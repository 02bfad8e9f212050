package ru.pifos.dealing;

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

/** The applications and receipts behind a batch's compensation and returns. */
@Component
class DealingGrounds implements PaymentGround.Source {

    private final JdbcClient jdbc;

    DealingGrounds(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public Map<Long, PaymentGround> of(Fund fund, long batch) {
        Map<Long, PaymentGround> grounds = new HashMap<>();
        jdbc.sql("""
                select p.id as payment, a.*, y.name from payment p join application a on a.payment_id = p.id join party y on y.code = a.party
                where p.batch_id = ?""").param(batch).query((RowCallbackHandler) row -> grounds.put(
                row.getLong("payment"),
                new PaymentGround(
                        Text.of(
                                "review.application",
                                ApplicationKind.valueOf(row.getString("kind")),
                                row.getString("number"),
                                Sql.date(row, "date"),
                                row.getString("name"),
                                Sql.units(row, "units"),
                                row.getString("account"),
                                row.getString("entered_by")),
                        List.of())));
        jdbc.sql("""
                select p.id as payment, r.*, p.payee_account is distinct from r.payer_account and (p.payee_inn = r.payer_inn) is not true as elsewhere
                from payment p join receipt r on r.payment_id = p.id where p.batch_id = ?""").param(batch).query((RowCallbackHandler) row -> grounds.put(
                row.getLong("payment"),
                new PaymentGround(
                        Text.of(
                                "review.receipt",
                                row.getString("reference"),
                                Sql.date(row, "date"),
                                row.getString("payer_name"),
                                row.getString("purpose")),
                        row.getBoolean("elsewhere")
                                ? List.of(PaymentGround.Warning.of(
                                        PaymentGround.Kind.NOT_THE_PAYER,
                                        "review.notThePayer",
                                        row.getString("payer_name")))
                                : List.of())));
        return grounds;
    }
}
