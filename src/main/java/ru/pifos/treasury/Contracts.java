package ru.pifos.treasury;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Money;
import ru.pifos.common.Percent;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.payments.CashFlow;
import ru.pifos.platform.Records;
import ru.pifos.treasury.domain.Terms;
import ru.pifos.valuation.LineNote;

/** A fund's deposits, repos and loans: their terms, their workings, and the money that they will move. */
@Service
@Order(24)
@Transactional
public class Contracts implements LineNote.Source, CashFlow.Source {

    private final JdbcClient jdbc;

    Contracts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public record Item(
            long id,
            @JsonUnwrapped Contract contract,
            @Nullable LocalDate endedOn,
            @Nullable Percent earlyRate,
            int flowsBooked) {
        /** Principal and interest that are not yet due at the end of a day. */
        public Money carriedOn(LocalDate day) {
            return terms().carriedOn(day);
        }

        public Terms terms() {
            return new Terms(contract, endedOn == null ? null : new ContractEnd(contract.number(), endedOn, earlyRate));
        }
    }

    /** Its terms, and all its money over its life. */
    public Working why(Fund fund, long id) {
        Item item =
                where(fund, "id = ?", id).stream().findFirst().orElseThrow(() -> Refusal.notFound("error.notFound"));
        Working.Builder working =
                item.terms().working(fund.rules(), item.contract().title());
        List<Terms.Flow> flows = item.terms().flows();
        flows.stream()
                .skip(1)
                .forEach(flow -> working.step(
                        Text.of("contract.interestOn", flow.date()),
                        flow.interest().amount(),
                        null));
        return working.gives(Text.of(
                "contract.allInterest",
                Money.sum(flows, Terms.Flow::interest).amount(),
                account(fund, item).currency()));
    }

    @Override
    public List<LineNote> notes(Fund fund) {
        return where(fund, "not closed and starts_on <= ?", fund.openDay()).stream()
                .map(item -> {
                    Money accrued = item.terms().accruedOn(fund.openDay());
                    Working working = item.terms()
                            .working(fund.rules(), item.contract().title())
                            .step(
                                    Text.of(
                                            "contract.accruedSince",
                                            item.terms().periodStart(fund.openDay())),
                                    accrued.amount(),
                                    Text.of("contract.formula"))
                            .gives(accrued);
                    return new LineNote(
                            item.contract().kind().account(),
                            item.contract().number(),
                            item.contract().title(),
                            working.steps(),
                            null,
                            null);
                })
                .toList();
    }

    @Override
    public List<CashFlow> expected(Fund fund, LocalDate through) {
        return where(fund, "not closed and starts_on <= ?", through).stream()
                .flatMap(item -> item.terms().flows().stream()
                        .skip(item.flowsBooked())
                        .map(flow -> new CashFlow(
                                flow.date(),
                                account(fund, item).currency(),
                                item.contract().toFund(flow.total()),
                                item.contract().title(),
                                true)))
                .toList();
    }

    Optional<Item> numbered(Fund fund, String number) {
        return where(fund, "key = ?", number).stream().findFirst();
    }

    static FundAccount account(Fund fund, Item item) {
        return fund.account(item.contract().account()).orElseThrow();
    }

    List<Item> where(Fund fund, String condition, Object parameter) {
        return jdbc.sql("select * from contract_with_end where fund_id = ? and " + condition)
                .params(fund.id(), parameter)
                .query(Records.of(Item.class))
                .list();
    }
}
