package ru.pifos.trading;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.trading.domain.TradeRepository;

@Component
class TradesImporter implements Importer {

    private final TradeRepository repository;
    private final Trades trades;
    private final Funds funds;

    TradesImporter(TradeRepository repository, Trades trades, Funds funds) {
        this.repository = repository;
        this.trades = trades;
        this.funds = funds;
    }

    @Override
    public ImportKind kind() {
        return ImportKind.TRADES;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("number", "С-0001", "Номер", "Номер сделки"),
                Heading.required("tradeDate", "26.05.2021", "Дата сделки"),
                Heading.required("settlementDate", "28.05.2021", "Дата расчётов"),
                Heading.required("side", "Покупка", "Направление", "Операция"),
                Heading.required("instrument", "DEMO", "Инструмент", "Бумага", "Код бумаги"),
                Heading.required("quantity", "100", "Количество"),
                Heading.required("amount", "10 150,00", "Сумма"),
                Heading.required("commission", "4,06", "Комиссия"),
                Heading.required("account", "БР-001", "Счёт"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        List<Parsed<TradeDraft>> rows =
                job.distinct(job.parse(job.table(headings()), TradeDraft::read), "number", TradeDraft::number);
        Map<String, TradeDraft> stored =
                repository
                        .withNumbers(
                                fund.id(),
                                Sql.array(rows.stream()
                                        .map(row -> row.value().number())
                                        .toList()))
                        .stream()
                        .map(trade -> trade.item().trade())
                        .collect(Collectors.toMap(TradeDraft::number, draft -> draft));
        List<Parsed<TradeDraft>> fresh = job.unseen(rows, stored, TradeDraft::number, Trades::numberTaken);
        List<TradeDraft> drafts = fresh.stream().map(Parsed::value).toList();
        Function<TradeDraft, List<Reason>> checker = trades.checker(fund, drafts);
        for (Parsed<TradeDraft> row : fresh) {
            job.faults(row, checker.apply(row.value()));
            job.added(row, row.value().number(), note(fund, row.value()));
        }
        job.stopOnFaults();
        trades.store(fund, drafts);
    }

    private static Text note(Fund fund, TradeDraft trade) {
        if (!trade.tradeDate().isAfter(fund.openingDate())) {
            return Text.of("trade.inOpening");
        }
        return fund.isSealed(trade.tradeDate())
                ? Text.of("import.late")
                : Text.from(List.of(trade.side(), trade.instrument()));
    }
}
