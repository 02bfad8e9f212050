package ru.pifos.dealing;

import java.sql.ResultSet;
import java.sql.SQLException;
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
                select p.id as payment, a.*, y.name, c.name as client, listed.approved, listed.date as listed_on
                from payment p join application a on a.payment_id = p.id join party y on y.code = a.party
                left join party c on c.code = a.beneficiary and a.kind = 'REDEMPTION'
                    and kept_party(y.id) is distinct from (select kept_party(id) from party where code = p.party and p.account_source <> 'FUND')
                left join lateral (select * from disclosures(a.fund_id, a.party, c.code) order by approved desc, date desc limit 1) listed on true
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
                        row.getString("client") == null ? List.of() : List.of(notTheHolder(row)))));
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

    /** Says that a nominee's money goes to its client, and whether the nominee has ever disclosed that client. */
    private static PaymentGround.Warning notTheHolder(ResultSet row) throws SQLException {
        Text disclosure = row.getString("listed_on") == null
                ? Text.of("review.neverDisclosed")
                : Text.of(
                        row.getBoolean("approved") ? "review.disclosed" : "review.disclosedUnapproved",
                        Sql.date(row, "listed_on"));
        return PaymentGround.Warning.of(
                PaymentGround.Kind.NOT_THE_HOLDER,
                "review.notTheHolder",
                row.getString("name"),
                row.getString("client"),
                disclosure);
    }
}
