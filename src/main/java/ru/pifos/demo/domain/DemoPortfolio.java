package ru.pifos.demo.domain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ru.pifos.common.Money;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.SourceFile;

/** An invented fund's contracts, transfers, derivatives, claims and bills, so that each kind is in some fund's books. */
public final class DemoPortfolio {

    private final DemoFund fund;
    private final DemoMarket market;

    private final Map<ImportKind, Csv> tables = new EnumMap<>(ImportKind.class);
    private final List<DemoStatement.Document> documents = new ArrayList<>();

    public DemoPortfolio(DemoFund fund, DemoMarket market, LocalDate opening) {
        this.fund = fund;
        this.market = market;

        if (fund.isClosed()) {
            contract(
                    "ДП-1",
                    "DEPOSIT",
                    Cast.CURRENCY_BANK,
                    fund.settlement(),
                    opening.minusDays(3),
                    market.back(0).plusMonths(8),
                    fund.size().times(new BigDecimal("0.04")),
                    "14.2",
                    "MONTHLY");
            Stream.iterate(opening.plusDays(12), market.back(0)::isAfter, day -> day.plusMonths(1))
                    .forEach(day -> invoice(
                            "Э-" + YearMonth.from(day), Cast.SUPPLIER, day, "PROPERTY_UPKEEP", 550 * fund.millions()));
        } else if (fund.holdings().contains("XAU")) {
            metals();
        } else if (fund.holdings().contains("DM01")) {
            bonds();
        }
        invoice("СД-" + fund.number() + "01", Cast.DEPOSITORY, market.back(9), "PROVIDER_FEE", 6_000);
    }

    /** In the order of loading. */
    public Map<ImportKind, SourceFile> files() {
        Map<ImportKind, SourceFile> files = new EnumMap<>(ImportKind.class);
        tables.forEach((kind, table) -> files.put(kind, table.file()));
        return files;
    }

    /** What the settlement account's statement shows besides the fund's own payments and claims. */
    public List<DemoStatement.Document> documentsOn(LocalDate day) {
        return documents.stream()
                .filter(document -> document.date().equals(day))
                .toList();
    }

    private void metals() {
        contract(
                "ДП-1",
                "DEPOSIT",
                Cast.BANK,
                fund.settlement(),
                market.back(11),
                market.back(11).plusDays(31),
                Money.of("3000000"),
                "15.5",
                "AT_END;;;5");
        consent("CONTRACT", "ДП-1", 12);
        // This purchase takes one issuer past its limit.
        trade(
                "С-19001",
                3,
                2,
                "BUY",
                "DMAU",
                fund.size()
                        .times(new BigDecimal("0.06"))
                        .amount()
                        .divide(market.worth("DMAU", market.back(3)), 0, RoundingMode.UP)
                        .intValue(),
                fund.broker(),
                "");
        borrow("АВ-1", "ADVANCE", Cast.MANAGER, market.back(3), Money.of("500000"), "0");
        table(ImportKind.TRANSFERS, "number;date;from_account;to_account;amount;received")
                .row("ПВ-1", market.back(10), fund.settlement(), fund.broker(), 2_000_000, "")
                .row("ПВ-4", market.back(3), fund.asset("XAU"), fund.broker(), 800, price("XAU", 3, 800))
                .row("ПВ-2", market.back(8), fund.broker(), fund.asset("USD"), price("USD", 8, 10_020), 10_000)
                .row(
                        "ПВ-3",
                        market.back(5),
                        fund.asset("XAU"),
                        fund.broker(),
                        100,
                        price("XAU", 5, 100).minus(Money.of("2500")));
        trade("Ф-1", 10, 10, "BUY", "DMFU", 40, fund.broker(), "");
        trade("О-1", 6, 6, "BUY", "DMOP", 100, fund.broker(), "");
        table(ImportKind.RECEIVABLES, "number;debtor;date;due_on;amount;currency;ground")
                .row(
                        "ДЗ-1",
                        Cast.SUPPLIER.code(),
                        market.back(DemoPeriod.STORY_DAYS).minusDays(150),
                        market.back(DemoPeriod.STORY_DAYS).minusDays(120),
                        80_000,
                        Money.ROUBLE,
                        "Возврат аванса за хранение");
        table(ImportKind.PROVIDER_CONTRACTS, "number;provider;starts_on;percent;yearly")
                .row("СД-12", Cast.DEPOSITORY.code(), market.back(12), "0.35", 120_000);
        invoice("418", Cast.SUPPLIER, market.back(2), "CUSTODY", 54_000);
        invoice("419", Cast.SUPPLIER, market.back(2), "PENALTY", 6_000);
        documents.add(new DemoStatement.Document(
                "9001",
                market.back(0),
                Money.of("1900"),
                DemoStatement.fundAt(fund.settlement()),
                DemoStatement.party(Cast.BANK),
                "Комиссия за ведение счёта"));
    }

    private void bonds() {
        // Whatever the date, this one is still due at the end, for the batch that waits for approval.
        invoice("512", Cast.BANK, market.back(0), "BANKING", 4_500);
        contract(
                "РП-1",
                "REVERSE_REPO",
                Cast.BROKER,
                fund.broker(),
                market.back(4),
                market.back(0).plusDays(5),
                Money.of("5000000"),
                "16",
                "AT_END;DM03;5500;;YES;YES;YES");
        contract(
                "РП-2",
                "REPO",
                Cast.BROKER,
                fund.broker(),
                market.back(2),
                market.back(0).plusDays(7),
                Money.of("8000000"),
                "16.5",
                "AT_END;DM01;9000;;YES;YES");
        // The fund has the cash for its redemptions, so its rules forbid this loan.
        borrow("КР-1", "LOAN", Cast.BANK, market.back(3), Money.of("4000000"), "19");
        trade("ВБ-1", 11, 9, "BUY", DemoMarket.UNQUOTED, 6_000, fund.settlement(), Cast.AUTHORISED.code());
        trade("ВБ-2", 2, -1, "SELL", "DM03", 3_000, fund.settlement(), Cast.AUTHORISED.code());
        consent("TRADE", "ВБ-1", 12);
        consent("TRADE", "ВБ-2", 3);
        table(ImportKind.MANUAL_PRICES, "instrument;date;price;origin;ground")
                .row(
                        DemoMarket.UNQUOTED,
                        market.back(12),
                        market.quote(DemoMarket.UNQUOTED, market.back(12)),
                        "APPRAISER",
                        "Учебный отчёт об оценке № 14");
    }

    private void borrow(String number, String kind, Cast.Member lender, LocalDate day, Money amount, String rate) {
        contract(number, kind, lender, fund.settlement(), day, day.plusDays(30), amount, rate, "AT_END");
        documents.add(new DemoStatement.Document(
                "9" + fund.number() + "00",
                day,
                amount,
                DemoStatement.party(lender),
                DemoStatement.fundAt(fund.settlement()),
                "По договору № " + number));
    }

    /** The last argument holds the columns from the interest's timing on. */
    private void contract(
            String number,
            String kind,
            Cast.Member party,
            String account,
            LocalDate from,
            LocalDate to,
            Money amount,
            String rate,
            String rest) {
        table(
                        ImportKind.CONTRACTS,
                        "number;kind;counterparty;account;starts_on;ends_on;amount;annual_rate;interest_paid;instrument;quantity;recall_days;on_exchange;margined;locked")
                .row(number, kind, party.code(), account, from, to, amount, rate, rest);
    }

    /** Days are counted back from the last; a settlement after it is ten days on. */
    private void trade(
            String number,
            int traded,
            int settled,
            String side,
            String code,
            int quantity,
            String account,
            String counterparty) {
        table(
                        ImportKind.TRADES,
                        "number;trade_date;settlement_date;side;instrument;quantity;amount;commission;account;counterparty")
                .row(
                        number,
                        market.back(traded),
                        settled < 0 ? market.ahead(10) : market.back(settled),
                        side,
                        code,
                        quantity,
                        price(code, traded, quantity),
                        counterparty.isEmpty() ? quantity : 0,
                        account,
                        counterparty);
    }

    private void consent(String deal, String number, int daysBack) {
        table(ImportKind.CONSENTS, "deal;number;date;document")
                .row(deal, number, market.back(daysBack), "Согласие СД-" + fund.number() + daysBack);
    }

    private void invoice(String number, Cast.Member supplier, LocalDate day, String item, int roubles) {
        table(ImportKind.INVOICES, "number;supplier;date;item;amount;vat;due_on")
                .row(number, supplier.code(), day, item, roubles, 0, day.plusDays(14));
    }

    private Money price(String code, int daysBack, int quantity) {
        return Money.rounded(market.worth(code, market.back(daysBack)).multiply(BigDecimal.valueOf(quantity)));
    }

    private Csv table(ImportKind kind, String header) {
        return tables.computeIfAbsent(kind, key -> new Csv(fund.code() + "-" + kind.path(), header));
    }
}
