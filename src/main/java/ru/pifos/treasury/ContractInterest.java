package ru.pifos.treasury;

import java.math.BigDecimal;
import java.util.List;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Legs;
import ru.pifos.ledger.Posting;

/** Works out the postings that accrue a contract's interest up to the open day. */
final class ContractInterest {

    private ContractInterest() {}

    static LedgerAccount account(Contract contract) {
        return contract.kind().lends() ? LedgerAccount.INTEREST_INCOME : LedgerAccount.INTEREST_EXPENSE;
    }

    /** What stood at the opening is capital. Whatever else brings the contract to its carried amount is interest. */
    static List<Posting> accrual(Fund fund, Contracts.Item item, Balances balances, Legs legs) {
        Contract contract = item.contract();
        LedgerAccount own = contract.kind().account();
        String currency = Contracts.account(fund, item).currency();
        BigDecimal opening = item.flowsBooked() == 0
                ? item.contract()
                        .toFund(item.terms().carriedOn(fund.openingDate()))
                        .amount()
                : BigDecimal.ZERO;
        Leg brought = legs.of(own, contract.number(), currency, opening, fund.openingDate());
        Leg interest = legs.of(
                own,
                contract.number(),
                currency,
                item.contract()
                        .toFund(item.terms().carriedOn(fund.openDay()))
                        .amount()
                        .subtract(opening)
                        .subtract(balances.quantity(own, contract.number())),
                fund.openDay());

        return List.of(
                Posting.on(
                        fund.openDay(),
                        Text.of("opening.memo", contract.title()),
                        brought,
                        Leg.credit(LedgerAccount.OPENING_CAPITAL, brought.amount())),
                Posting.on(
                        fund.openDay(),
                        Text.of("contract.interestMemo", contract.title()),
                        interest,
                        Leg.credit(
                                fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : account(contract),
                                interest.amount())));
    }
}
