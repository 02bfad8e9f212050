package ru.pifos.treasury;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Spelling;
import ru.pifos.common.Text;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Numbering;
import ru.pifos.market.MarketData;
import ru.pifos.market.PriceBand;
import ru.pifos.market.Rate;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;

/** Reads transfers between a fund's accounts. One may be corrected until its money is on its way. */
@Component
class TransferTable implements FactTable<Transfer> {

    private final Transfers transfers;
    private final MarketData market;

    TransferTable(Transfers transfers, MarketData market) {
        this.market = market;
        this.transfers = transfers;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.TRANSFERS;
    }

    @Override
    public String table() {
        return "transfer";
    }

    @Override
    public Class<Transfer> type() {
        return Transfer.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "ПВ-1", "Номер").as(Heading.Input.SERIAL),
                Heading.required("date", "25.05.2021", "Дата"),
                Heading.required("fromAccount", "", "Со счёта").as(Heading.Input.ACCOUNT),
                Heading.required("toAccount", "", "На счёт").as(Heading.Input.ACCOUNT),
                Heading.required("amount", "735 000,00", "Списано", "Сумма"),
                Heading.optional("received", "10 000,00", "Зачислено"));
    }

    @Override
    public Transfer read(Lookup lookup, Fields fields) {
        FundAccount from = lookup.account(fields, "fromAccount");
        FundAccount to = lookup.account(fields, "toAccount");
        boolean known = fields.isSound("fromAccount") && fields.isSound("toAccount");
        boolean exchange = known && !from.currency().equals(to.currency());
        BigDecimal amount = quantity(fields, "amount", from);
        BigDecimal received = exchange || fields.has("received") ? quantity(fields, "received", to) : amount;
        LocalDate date = lookup.date(fields, "date");
        lookup.doubtYear(fields, "date");
        fields.check(
                date.isAfter(lookup.fund().openingDate()),
                "date",
                "transfer.inOpening",
                lookup.fund().openingDate());
        if (known) {
            fields.check(
                    received.signum() == amount.signum() || !fields.isSound("amount"), "received", "field.notPositive");
            fields.check(!from.equals(to), "toAccount", "transfer.sameAccount");
            fields.check(
                    exchange || received.compareTo(amount) == 0 || !fields.isSound("amount"),
                    "received",
                    "transfer.differs");
        }
        if (exchange && fields.faults().isEmpty()) {
            atOfficialRates(amount, from.currency(), to.currency(), date)
                    .ifPresent(due -> fields.doubt(
                            PriceBand.SAME_DAY.holds(received, due),
                            "received",
                            "transfer.farFromRate",
                            Text.trimmed(amount),
                            from.currency(),
                            Money.rounded(due).amount(),
                            to.currency(),
                            Text.trimmed(received)));
        }
        return new Transfer(fields.documentNumber("number"), date, from.number(), to.number(), amount, received);
    }

    /** What a sum of one currency or metal gives of another at the Bank of Russia's rates, if both are recent. */
    private Optional<BigDecimal> atOfficialRates(BigDecimal amount, String from, String to, LocalDate day) {
        Map<String, Rate> rates = market.rates(List.of(from, to), day);
        Function<String, Optional<BigDecimal>> rate = code -> code.equals(Money.ROUBLE)
                ? Optional.of(BigDecimal.ONE)
                : Optional.ofNullable(rates.get(code))
                        .filter(found -> !found.date().isBefore(day.minusDays(PriceBand.RECENT_DAYS)))
                        .map(Rate::rate);
        return rate.apply(from)
                .flatMap(one -> rate.apply(to).map(other -> amount.multiply(one).divide(other, MathContext.DECIMAL64)));
    }

    @Override
    public String key(Transfer transfer) {
        return transfer.number();
    }

    /** Each account's orders are numbered afresh every year. */
    @Bean
    static Numbering<Transfer> transferNumbers() {
        return new Numbering<>(
                ImportKind.TRANSFERS,
                Transfer.class,
                transfer -> transfer.date().format(Spelling.DOTTED_DATE),
                (one, other) -> one.fromAccount().equals(other.fromAccount())
                        && one.date().getYear() == other.date().getYear());
    }

    @Override
    public LocalDate date(Transfer transfer) {
        return transfer.date();
    }

    @Override
    public Optional<Changes> amend(Fund fund, Transfer stored, Transfer transfer) {
        return transfers.reopen(fund, stored) ? Optional.of(Changes.between(stored, transfer)) : Optional.empty();
    }

    @Override
    public void stored(Fund fund, List<Transfer> written) {
        transfers.order(fund, written);
        transfers.book(fund);
    }

    private static BigDecimal quantity(Fields fields, String name, FundAccount account) {
        return fields.notNegative(name, account.kind() == AccountKind.METAL ? 8 : 2);
    }
}
