package ru.pifos.trading;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Reviews;
import ru.pifos.market.Instrument;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;

/** Reads trades. A broker's final report may correct one that its preliminary report gave, but for its date, side and instrument. */
@Component
class TradeTable implements FactTable<TradeDraft> {

    /** A broker's minimum fee may exceed a very small trade. */
    private static final Money LEAST_ODD_COMMISSION = new Money(BigDecimal.valueOf(1000));

    /** An ordinary trade settles within so many days, so one that settles a year and these days later has a mistyped year. */
    private static final int A_WEEK = 7;

    private final Trades trades;
    private final Reviews reviews;
    private final MadeTrades made;
    private final BookNumbers numbers;
    private final ShortPositions shorts;
    private final TradePrices prices;

    TradeTable(
            Trades trades,
            Reviews reviews,
            MadeTrades made,
            BookNumbers numbers,
            ShortPositions shorts,
            TradePrices prices) {
        this.prices = prices;
        this.numbers = numbers;
        this.shorts = shorts;
        this.trades = trades;
        this.reviews = reviews;
        this.made = made;
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.TRADES;
    }

    @Override
    public String table() {
        return "trade";
    }

    @Override
    public Class<TradeDraft> type() {
        return TradeDraft.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "С-0001", "Номер", "Номер сделки"),
                Heading.required("tradeDate", "26.05.2021", "Дата сделки"),
                Heading.required("settlementDate", "28.05.2021", "Дата расчётов"),
                Heading.required("side", "Покупка", "Направление", "Операция").among(TradeDraft.Side.values()),
                Heading.required("instrument", "DEMO", "Инструмент", "Бумага", "Код бумаги")
                        .as(Heading.Input.INSTRUMENT),
                Heading.required("quantity", "100", "Количество"),
                Heading.required("amount", "10 150,00", "Сумма"),
                Heading.required("commission", "4,06", "Комиссия"),
                Heading.required("account", "БР-001", "Счёт").as(Heading.Input.ACCOUNT),
                Heading.optional("accruedCoupon", "", "НКД"),
                Heading.optional("counterparty", "", "Контрагент").as(Heading.Input.PARTY),
                Heading.optional("addressed", "", "Адресная биржевая сделка", "Адресная")
                        .as(Heading.Input.FLAG),
                Heading.optional("pledged", "", "В залоге").as(Heading.Input.FLAG),
                Heading.optional("bookNumber", "", "Учётный номер").labelled("trade.correctedOne"));
    }

    @Override
    public TradeDraft read(Lookup lookup, Fields fields) {
        Fund fund = lookup.fund();
        // A trade made before formation is forbidden, but it is a fact: it is taken, and flagged.
        LocalDate traded = fields.pastDate("tradeDate", lookup.today());
        lookup.doubtYear(fields, "tradeDate");
        lookup.calendar().check(traded, "tradeDate").forEach(fields::fault);
        LocalDate settled = fields.date("settlementDate");
        fields.check(!settled.isBefore(traded), "settlementDate", "trade.settlesEarly", settled, traded);
        lookup.calendar().check(settled, "settlementDate").forEach(fields::fault);
        fields.doubt(
                !fields.isSound("tradeDate")
                        || !settled.isAfter(traded.plusYears(1))
                        || settled.isAfter(traded.plusYears(1).plusDays(A_WEEK)),
                "settlementDate",
                "trade.settlesNextYear",
                settled,
                traded);
        Optional<Instrument> instrument = lookup.instrument(fields, "instrument");
        boolean option = instrument.filter(found -> found.kind().isDerivative()).isPresent();
        boolean forward = fields.faults().isEmpty() && TradeDraft.isForward(fund, traded, settled, lookup.calendar());
        BigDecimal quantity = fields.notNegative("quantity", 8);
        TradeDraft trade = new TradeDraft(
                fields.documentNumber("number"),
                traded,
                settled,
                fields.choice("side", TradeDraft.Side.values()),
                fields.code("instrument"),
                quantity,
                option || quantity.signum() == 0 || fields.has("counterparty")
                        ? fields.money("amount")
                        : fields.positiveMoney("amount"),
                fields.money("commission"),
                fields.code("account").replace(" ", ""),
                fields.has("accruedCoupon") ? fields.money("accruedCoupon") : null,
                fields.has("counterparty") ? lookup.party(fields, "counterparty") : null,
                fields.flag("addressed"),
                fields.flag("pledged"),
                forward,
                Objects.requireNonNullElse(fields.optionalText("bookNumber"), ""));
        fields.check(!trade.addressed() || trade.counterparty() != null, "counterparty", "field.required");
        fields.doubt(
                option
                        || !trade.amount().isLessThan(trade.commission())
                        || trade.commission().isLessThan(LEAST_ODD_COMMISSION),
                "commission",
                "field.commissionOverAmount",
                trade.commission(),
                trade.amount());
        Optional<FundAccount> account = fund.account(trade.account()).filter(FundAccount::settlesTrades);
        fields.check(account.isPresent(), "account", "trade.badAccount", trade.account());
        account.ifPresent(through -> instrument.ifPresent(found -> check(fund, fields, trade, found, through)));
        return trade;
    }

    private static void check(Fund fund, Fields fields, TradeDraft trade, Instrument instrument, FundAccount account) {
        if (instrument.kind().isMargined()) {
            fields.check(Margins.accountOf(fund).filter(account::equals).isPresent(), "account", "trade.marginAccount");
        } else {
            fields.check(
                    instrument.currencyOn(trade.tradeDate()).equals(account.currency()),
                    "account",
                    "trade.otherCurrency",
                    instrument.currencyOn(trade.tradeDate()),
                    account.currency());
        }
        fields.check(
                trade.quantity().signum() != 0
                        || trade.amount().plus(trade.commission()).signum() == 0,
                "quantity",
                "trade.cancelledMoney");
        if (instrument.expiresOn() != null) {
            fields.check(
                    !trade.tradeDate().isAfter(instrument.expiresOn()),
                    "tradeDate",
                    "trade.expired",
                    instrument.expiresOn());
        }
        if (trade.accruedCoupon() != null && fields.isSound("amount")) {
            fields.check(
                    trade.accruedCoupon().isLessThan(trade.amount())
                            || trade.accruedCoupon().signum() == 0,
                    "accruedCoupon",
                    "trade.couponOverAmount");
        }
    }

    @Override
    public Identifying<TradeDraft> identifying(Fund fund, ImportJob job, Consumer<Consumer<TradeDraft>> wholeFile) {
        Predicate<TradeDraft> listed = BookNumbers.listedIn(wholeFile);
        ShortPositions.Corrections corrections = shorts.corrections(fund, job);
        return new Identifying<>() {
            @Override
            public List<ImportJob.Parsed<TradeDraft>> identify(List<ImportJob.Parsed<TradeDraft>> rows) {
                Map<String, TradeDraft> stored = numbers.related(
                        fund, rows.stream().map(ImportJob.Parsed::value).toList());
                List<ImportJob.Parsed<TradeDraft>> keyed = BookNumbers.give(job, rows, stored, listed);
                corrections.note(keyed, stored);
                Map<TradeDraft, Reason> farOff = prices.farOff(keyed.stream()
                        .map(ImportJob.Parsed::value)
                        .filter(trade -> !trade.equals(stored.get(trade.bookNumber())))
                        .toList());
                keyed.forEach(row ->
                        Optional.ofNullable(farOff.get(row.value())).ifPresent(question -> job.doubt(row, question)));
                return keyed;
            }

            @Override
            public void finish() {
                corrections.check();
            }
        };
    }

    @Override
    public String key(TradeDraft trade) {
        return trade.bookNumber();
    }

    @Override
    public LocalDate date(TradeDraft trade) {
        return trade.tradeDate();
    }

    @Override
    public Text note(Fund fund, TradeDraft trade) {
        if (!trade.tradeDate().isAfter(fund.openingDate())) {
            return Text.of("trade.inOpening");
        }
        if (fund.isSealed(trade.tradeDate())) {
            return Text.of("import.late");
        }
        return trade.bookNumber().equals(trade.number())
                ? Text.from(List.of(trade.side(), trade.instrument()))
                : Text.of("trade.numberInUse", trade.number());
    }

    @Override
    public Optional<Changes> amend(Fund fund, TradeDraft stored, TradeDraft trade) {
        if (!BookNumbers.isCorrectable(stored, trade) || !trades.unbook(fund, stored)) {
            return Optional.empty();
        }
        return Optional.of(Changes.between(stored, trade));
    }

    @Override
    public Set<String> unbooked(Fund fund, List<TradeDraft> stored) {
        return numbers.unbooked(fund, stored);
    }

    @Override
    public void stored(Fund fund, List<TradeDraft> changed) {
        made.changed();
        reviews.reopen(fund, this, changed);
    }
}
