package ru.pifos.treasury;

import java.time.LocalDate;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;
import ru.pifos.platform.Records;
import ru.pifos.valuation.Hindsight;

/** Brings each contract to what its terms, as they are known now, gave on a past day. */
@Component
class PastInterest implements Hindsight {

    private final JdbcClient jdbc;
    private final Ledger ledger;

    PastInterest(JdbcClient jdbc, Ledger ledger) {
        this.jdbc = jdbc;
        this.ledger = ledger;
    }

    @Override
    public List<Posting> missed(Fund fund, Balances balances) {
        LocalDate day = fund.openDay();
        Legs legs = ledger.legs(fund);
        return jdbc
                .sql("select * from contract_with_end where fund_id = ? order by id")
                .param(fund.id())
                .query(Records.of(Contracts.Item.class))
                .list()
                .stream()
                .map(item -> {
                    Contract contract = item.contract();
                    LedgerAccount own = contract.kind().account();
                    Leg more = legs.of(
                            own,
                            contract.number(),
                            fund.account(contract.account()).orElseThrow().currency(),
                            contract.toFund(item.carriedOn(day))
                                    .amount()
                                    .subtract(balances.quantity(own, contract.number())),
                            day);
                    return Posting.on(
                            day, contract.title(), more, Leg.credit(LedgerAccount.INTEREST_INCOME, more.amount()));
                })
                .toList();
    }
}
