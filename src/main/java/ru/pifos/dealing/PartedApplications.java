package ru.pifos.dealing;

import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.dealing.domain.Redemption;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyMerges;
import ru.pifos.payments.PayeeDetails;
import ru.pifos.platform.Records;
import ru.pifos.tax.Reassessments;

/** Gives back to a party whose merge is taken back the applications on its own accounts, with the compensation and the tax that came of them. */
@Component
class PartedApplications {

    private final JdbcClient jdbc;
    private final Funds funds;
    private final PayeeDetails payees;
    private final Reassessments reassessments;

    PartedApplications(JdbcClient jdbc, Funds funds, PayeeDetails payees, Reassessments reassessments) {
        this.jdbc = jdbc;
        this.funds = funds;
        this.payees = payees;
        this.reassessments = reassessments;
    }

    /** An application, with its payment if that is addressed to the kept party. */
    public record Filed(
            String fund, String number, @Nullable Long paymentId) {}

    @EventListener
    void parted(PartyMerges.Parted event) {
        Party duplicate = event.duplicate();
        for (Filed filed : jdbc.sql("""
                select f.code as fund, a.number, p.id as payment_id from unit_account u join fund f on f.id = u.fund_id
                join application a on a.fund_id = u.fund_id and a.account = u.number and a.party in (:duplicate, :kept) and a.status <> 'REFUSED'
                left join payment p on p.id = a.payment_id and p.party = :kept and p.account_source <> 'FUND'
                where u.party_id = :id order by f.code, a.id""")
                .param("id", duplicate.id())
                .param("duplicate", duplicate.code())
                .param("kept", event.kept().code())
                .query(Records.of(Filed.class))
                .list()) {
            Fund fund = funds.lockEvenIfClosed(filed.fund());
            jdbc.sql("update application set party = ? where fund_id = ? and number = ?")
                    .params(duplicate.code(), fund.id(), filed.number())
                    .update();
            if (filed.paymentId() != null) {
                reassessments.reassign(fund, filed.paymentId(), Redemption.taxReference(filed.number()), duplicate);
                payees.readdress(fund, filed.paymentId(), duplicate);
            }
        }
    }
}
