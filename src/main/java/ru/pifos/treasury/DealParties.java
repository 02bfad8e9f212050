package ru.pifos.treasury;

import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.payments.Counterparties;

/** Names the other side of a contract, or of a trade off the exchange, whose cash a statement line is to confirm. */
@Component
class DealParties implements Counterparties.Source {
    private final JdbcClient jdbc;
    private final Contracts contracts;

    DealParties(JdbcClient jdbc, Contracts contracts) {
        this.jdbc = jdbc;
        this.contracts = contracts;
    }

    @Override
    public Optional<String> partyOf(Fund fund, Leg leg) {
        if (Stream.of(Contract.Kind.values()).anyMatch(kind -> kind.account() == leg.account())) {
            return contracts
                    .numbered(fund, leg.subject())
                    .map(item -> item.contract().counterparty());
        }
        if (leg.account() != LedgerAccount.TRADE_PAYABLE && leg.account() != LedgerAccount.TRADE_RECEIVABLE) {
            return Optional.empty();
        }
        return jdbc.sql(
                        "select counterparty from trade where fund_id = ? and key = ? and counterparty is not null and not addressed")
                .params(fund.id(), leg.subject())
                .query(String.class)
                .optional();
    }
}
