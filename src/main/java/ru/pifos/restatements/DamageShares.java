package ru.pifos.restatements;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.platform.Records;

/**
 * Whose a damage is, once a receipt of its issue has been reassigned. The sealed line stays as it is, and is shown as a share for each
 * account, in proportion to the money that was paid for it. The caller holds the fund's lock.
 */
@Component
public class DamageShares {
    private final JdbcClient jdbc;

    DamageShares(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The part of an issue that belongs to one account. */
    public record Stake(long damageId, long accountId, Units units, Money amount) {}

    public record Share(long damageId, long accountId, Units units, Money difference, Money owed, Working working) {}

    /** Shares a restatement's damages out by where their receipts are today. */
    void follow(long restatement) {
        jdbc.sql("delete from damage_share where damage_id in (select id from damage where restatement_id = ?)")
                .param(restatement)
                .update();
        Map<Long, List<Stake>> stakes = stakes(restatement).stream().collect(Collectors.groupingBy(Stake::damageId));
        if (stakes.isEmpty()) {
            return;
        }
        List<Share> shares = new ArrayList<>();
        jdbc.sql("select * from damage where id in (:ids) order by id")
                .param("ids", stakes.keySet())
                .query((row, number) -> shares(
                        Objects.requireNonNull(Records.of(Damage.class).mapRow(row, number)),
                        Objects.requireNonNull(stakes.get(row.getLong("id")))))
                .list()
                .forEach(shares::addAll);
        Records.insert("damage_share", Share.class, shares).run(jdbc);
    }

    /** The reassigned receipts by their accounts, and whatever is left of each issue on its own account. */
    private List<Stake> stakes(long restatement) {
        return jdbc.sql("""
                with moved as (select d.id as damage_id, d.entry_id, credit.account_id, credit.units, r.amount from damage d
                               join receipt r on r.entry_id = d.entry_id join register_entry credit on credit.id = r.reassignment_id
                               where d.restatement_id = ?)
                select damage_id, account_id, sum(units) as units, sum(amount) as amount from (
                    select damage_id, account_id, units, amount from moved
                    union all
                    select damage_id, e.account_id, e.units - sum(m.units), e.amount - sum(m.amount)
                    from moved m join register_entry e on e.id = m.entry_id group by damage_id, e.id) stake
                where amount > 0 group by 1, 2 order by 1, 2""").param(restatement).query(Records.of(Stake.class)).list();
    }

    private static List<Share> shares(Damage damage, List<Stake> stakes) {
        List<BigDecimal> weights =
                stakes.stream().map(stake -> stake.amount().amount()).toList();
        List<Money> differences = damage.difference().sharedBy(weights);
        List<Money> owed = damage.owed().sharedBy(weights);
        return IntStream.range(0, stakes.size())
                .mapToObj(index -> {
                    Stake stake = stakes.get(index);
                    return new Share(
                            stake.damageId(),
                            stake.accountId(),
                            stake.units(),
                            differences.get(index),
                            owed.get(index),
                            damage.working()
                                    .continued()
                                    .step("restatement.accountsPart", stake.amount())
                                    .gives(owed.get(index)));
                })
                .toList();
    }
}
