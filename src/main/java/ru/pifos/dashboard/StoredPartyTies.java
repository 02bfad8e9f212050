package ru.pifos.dashboard;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Text;
import ru.pifos.funds.FirstApproval;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyTies;
import ru.pifos.payments.PaymentKind;
import ru.pifos.platform.Sql;

/** Reads what all the funds' tables hold of a party. */
@Component
class StoredPartyTies implements PartyTies {

    /** The funds in which each of the parties {@code asked} holds units, has applied for them or is to receive them, as {@code fund_id} and {@code id}. */
    static final String KNOWN_IN = """
            select fund_id, p.id from asked p join unit_account a on a.party_id = p.id
            union select fund_id, p.id from asked p join application a on a.party = p.code
            union select fund_id, p.id from asked p join application a on a.beneficiary = p.code
            union select fund_id, p.id from asked p join nominee_clients c on c.party = p.code
            union select fund_id, p.id from asked p join unit_transfer t on t.party = p.code where t.status <> 'DONE'
            union select fund_id, p.id from asked p join heir h on h.party = p.code join inheritance i on i.id = h.inheritance_id""";

    private static final String APPROVED = "fund_id in (" + FirstApproval.GIVEN + ")";

    private final JdbcClient jdbc;
    private final PartyLocks locks;

    StoredPartyTies(JdbcClient jdbc, PartyLocks locks) {
        this.locks = locks;
        this.jdbc = jdbc;
    }

    @Override
    public void hold(Collection<String> codes) {
        if (!codes.isEmpty()) {
            locks.hold("select id from party where code = any(cast(:given as text[]))", Sql.array(codes));
        }
    }

    @Override
    public void holdAsked(long request) {
        locks.hold(
                "select party_id from bank_change where approval_id = :given union select party_id from name_change where approval_id = :given",
                request);
    }

    @Override
    public Set<Long> holders(Collection<Long> parties) {
        return parties.isEmpty()
                ? Set.of()
                : jdbc.sql("""
                with asked as (select id, code from party where id in (select unnest(with_duplicates(:parties::bigint[]))))
                select coalesce(m.kept_id, held.id) from (
                    select p.id from asked p join unit_account a on a.party_id = p.id
                    where %1$s and exists (select from register_entry where account_id = a.id)
                    union select p.id from asked p join nominee_clients c on c.party = p.code where %1$s
                    union select p.id from asked p join application a on a.beneficiary = p.code where %1$s
                    union select p.id from asked p join application a on a.party = p.code where %1$s and a.status <> 'REFUSED'
                    union select p.id from asked p join unit_transfer t on t.party = p.code where %1$s and t.status in ('WAITING', 'REFUSED')
                    union select p.id from asked p join heir h on h.party = p.code join inheritance i on i.id = h.inheritance_id
                    where %1$s and i.status in ('WAITING', 'REFUSED')
                    union select p.id from asked p join payment b on b.party = p.code where b.status in ('SUBMITTED', 'APPROVED')) held
                left join party_merge m on m.party_id = held.id""".formatted(APPROVED))
                        .param("parties", Sql.array(parties))
                        .query((row, number) -> row.getLong(1))
                        .set();
    }

    @Override
    public boolean isInUse(Party party) {
        return !holders(List.of(party.id())).isEmpty() || holds(party, """
                select exists (select from unit_account where party_id = :id and %1$s) or exists (select from application where party = :code and %1$s)
                    or exists (select from payment where party = :code and %1$s) or exists (select from tax_fact where party_id = :id and %1$s)""".formatted(APPROVED));
    }

    @Override
    public boolean isCounterparty(Party party) {
        return holds(party, """
                select :code in (select party from fund_role union all select holder from fund_account union all select issuer from instrument
                    union all select counterparty from contract union all select counterparty from trade where counterparty is not null
                    union all select party from party_profiles union all select debtor from receivable union all select party from advance)""");
    }

    @Override
    public List<Text> accounts(Party party) {
        return jdbc.sql(
                        "select a.number, f.name from unit_account a join fund f on f.id = a.fund_id where a.party_id = ? order by f.name, a.number")
                .param(party.id())
                .query((row, number) -> Text.of("merge.account", row.getString(1), row.getString(2)))
                .list();
    }

    @Override
    public List<Text> paymentsAfter(Party party, long payment) {
        return jdbc.sql(
                        "select p.kind, p.reference, f.name from payment p join fund f on f.id = p.fund_id where p.id > ? and p.party = ? and p.kind <> 'REDEMPTION' and p.status <> 'CANCELLED' order by p.id")
                .params(payment, party.code())
                .query((row, number) -> Text.of(
                        "merge.payment", PaymentKind.valueOf(row.getString(1)), row.getString(2), row.getString(3)))
                .list();
    }

    @Override
    public long lastPayment() {
        return jdbc.sql("select coalesce(max(id), 0) from payment")
                .query(Long.class)
                .single();
    }

    private boolean holds(Party party, String query) {
        return jdbc.sql(query)
                .param("id", party.id())
                .param("code", party.code())
                .query(Boolean.class)
                .single();
    }
}
