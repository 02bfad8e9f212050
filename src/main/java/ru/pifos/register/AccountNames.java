package ru.pifos.register;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Text;
import ru.pifos.funds.AccountHolders;
import ru.pifos.funds.Fund;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Choice;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Tells whose a unit account is, so that neither a clerk nor an approver goes by its number alone. */
@Service
@Transactional
public class AccountNames implements AccountHolders {

    private final JdbcClient jdbc;
    private final Register register;
    private final Parties parties;

    AccountNames(JdbcClient jdbc, Register register, Parties parties) {
        this.jdbc = jdbc;
        this.register = register;
        this.parties = parties;
    }

    @Override
    public Map<String, String> names(Fund fund, Set<String> numbers) {
        Map<String, UnitAccount> accounts = register.accounts(fund, numbers);
        Map<Long, Party> holders =
                parties.byIds(accounts.values().stream().map(UnitAccount::party).collect(Collectors.toSet()));
        return accounts.values().stream()
                .collect(Collectors.toMap(
                        UnitAccount::number,
                        account -> Objects.requireNonNull(holders.get(account.party()))
                                .name()));
    }

    /** A few of the accounts whose number or holder has these words. The one with that very number goes first. */
    public List<Choice> matching(Fund fund, String words) {
        return jdbc.sql("""
                select a.number as value, p.name as label from (
                    select * from unit_account where fund_id = :fund and number = :words
                    union (select * from unit_account where fund_id = :fund and searchable(number) like fold(:pattern) limit 20)
                    union (select * from unit_account where fund_id = :fund and party_id in (select id from parties_like(:words, :pattern)) limit 20)) a
                left join party_merge m on m.party_id = a.party_id join party p on p.id = coalesce(m.kept_id, a.party_id)
                order by a.number <> :words, a.number limit 20""")
                .param("fund", fund.id())
                .param("words", words.strip())
                .param("pattern", Sql.searching(words.strip()))
                .query(Records.of(Choice.class))
                .list();
    }

    /** An account's number with its holder's name. */
    public Text of(Fund fund, String number) {
        return register.account(fund, number).map(this::of).orElseGet(() -> Text.of("register.accountUnknown", number));
    }

    /** A party's code with its name. */
    public Text ofParty(String code) {
        return Text.of("fact.named", code, parties.require(code, "party").name());
    }

    Text of(UnitAccount account) {
        Party holder =
                Objects.requireNonNull(parties.byIds(List.of(account.party())).get(account.party()));
        return Text.of("fact.named", account.number(), holder.name());
    }
}
