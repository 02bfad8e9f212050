package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Units;
import ru.pifos.funds.FactsChanged;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportKind;

/** Lists who held a fund's units at the end of a day. */
@Service
@Transactional
public class Owners {
    private final JdbcClient jdbc;

    Owners(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** A client of a nominee, as the nominee disclosed it for a day. */
    public record Client(LocalDate date, String unitAccount, String party, Units units) {}

    /** Units on one account. On a pooled account, they are those whose owner is not known. */
    public record Owner(
            long accountId, String account, UnitAccount.Kind kind, String party, String name, Units units) {}

    public static Units total(List<Owner> owners) {
        return owners.stream().map(Owner::units).reduce(Units.ZERO, Units::plus);
    }

    /** As the register has them, by account. */
    public List<Owner> registered(Fund fund, LocalDate day) {
        return jdbc.sql("""
                select a.id as account_id, a.number as account, a.kind, p.code as party, p.name, sum(e.direction * e.units) as units
                from register_entry e join unit_account a on a.id = e.account_id join party p on p.id = a.party_id
                where e.fund_id = ? and e.date <= ? group by a.id, p.id having sum(e.direction * e.units) > 0 order by a.number""")
                .params(fund.id(), day)
                .query(Records.of(Owner.class))
                .list();
    }

    /** With each nominee's clients in place of the nominee, as far as it has disclosed them for this very day. */
    public List<Owner> disclosed(Fund fund, LocalDate day) {
        Map<String, List<Owner>> clients =
                jdbc.sql("""
                select a.id as account_id, a.number as account, 'OWNER' as kind, c.party, p.name, c.units
                from nominee_clients c join unit_account a on a.fund_id = c.fund_id and a.number = c.unit_account join party p on p.code = c.party
                where c.fund_id = ? and c.date = ? order by c.party""").params(fund.id(), day).query(Records.of(Owner.class)).list().stream()
                        .collect(Collectors.groupingBy(Owner::account));
        List<Owner> owners = new ArrayList<>();
        for (Owner held : registered(fund, day)) {
            List<Owner> named = clients.getOrDefault(held.account(), List.of());
            Units rest = held.units().minus(total(named));
            if (rest.count().signum() < 0) {
                throw Refusal.invalid(
                        Reason.of("register.overDisclosed", held.account(), day, total(named), held.units()));
            }
            owners.addAll(named);
            if (rest.isPositive()) {
                owners.add(new Owner(held.accountId(), held.account(), held.kind(), held.party(), held.name(), rest));
            }
        }
        return owners;
    }

    @EventListener
    void changed(FactsChanged change) {
        Fund fund = change.fund();
        if (change.kind() == ImportKind.NOMINEE_CLIENTS) {
            jdbc.sql("select distinct date from nominee_clients where fund_id = ? and date <= ?")
                    .params(fund.id(), fund.openDay())
                    .query((row, number) -> Sql.date(row, "date"))
                    .list()
                    .forEach(day -> disclosed(fund, day));
        }
    }
}
