package ru.pifos.payments;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.platform.Page;
import ru.pifos.platform.Sql;

/** What the banks say, and whether the books agree. */
@Service
@Transactional
public class BankStatements {

    private final BankLineRepository lines;
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Audit audit;

    BankStatements(BankLineRepository lines, JdbcClient jdbc, Ledger ledger, Audit audit) {
        this.lines = lines;
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.audit = audit;
    }

    public enum LineStatus implements Labelled {
        /** Its day has not come. */
        WAITING,
        /** Investors' money on the transit account. */
        RECEIPT,
        MATCHED,
        /** Staff said what it is. */
        CLASSIFIED,
        /** Nothing explains it, and it is not in the books. */
        UNMATCHED,
        /** Already part of the opening balance. */
        BEFORE_OPENING
    }

    public record Line(
            long id,
            BankDocument document,
            LineStatus status,
            @Nullable Text note) {}

    public enum Agreement implements Labelled {
        RECONCILED,
        BREAK,
        NO_STATEMENT
    }

    /** An account at the end of the open day, in its own currency. */
    public record Reconciliation(
            String account,
            AccountKind kind,
            String currency,
            BigDecimal books,
            @Nullable BigDecimal bank,
            Agreement status) {}

    public List<Line> lines(Fund fund, long after) {
        return lines.findByFundIdAndIdGreaterThanOrderById(fund.id(), after, Page.FETCH).stream()
                .map(BankLine::item)
                .toList();
    }

    public List<BankDocument> documentsOn(Fund fund, String account, LocalDate day) {
        return lines.findByFundIdAndAccountAndDateOrderById(fund.id(), account, day).stream()
                .map(BankLine::document)
                .toList();
    }

    public Line line(Fund fund, long id) {
        return find(fund, id).item();
    }

    /** Lets staff's decision book a line that nothing explains, once. The caller holds the fund's lock. */
    public Line classify(Fund fund, long id, Function<BankDocument, Text> booking) {
        BankLine line = find(fund, id);
        if (line.item().status() != LineStatus.UNMATCHED) {
            throw Refusal.conflict(
                    "NOT_UNMATCHED", Reason.of("line.notUnmatched", line.item().status()));
        }
        Text what = booking.apply(line.document());
        line.classify(what, fund.openDay());
        audit.record(Action.LINE_CLASSIFIED, fund.code(), line.document().number(), what);
        return line.item();
    }

    /** Whether staff entered it by a form or the API, so that it is part of no file. */
    public boolean isTyped(Fund fund, long id) {
        return find(fund, id).isTyped();
    }

    BankLine find(Fund fund, long id) {
        return lines.findByFundIdAndId(fund.id(), id).orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    /** The date of the latest line that nothing explains, or else a day before any. */
    public LocalDate lastUnmatched(Fund fund) {
        return jdbc.sql(
                        "select coalesce(max(date), ?) as date from bank_line where fund_id = ? and status = 'UNMATCHED'")
                .params(fund.firstDay(), fund.id())
                .query((row, number) -> Sql.date(row, "date"))
                .single();
    }

    public long countUnmatched(Fund fund) {
        return jdbc.sql("select count(*) from bank_line where fund_id = ? and status = 'UNMATCHED'")
                .param(fund.id())
                .query(Long.class)
                .single();
    }

    public List<Reconciliation> reconcile(Fund fund) {
        Map<String, BigDecimal> banks = jdbc
                .sql("""
                        select distinct on (account) account, opening + coalesce((
                            select sum(case direction when 'CREDIT' then amount else -amount end) from bank_line l
                            where l.fund_id = s.fund_id and l.account = s.account and l.date between s.date_from and :day), 0) as balance
                        from bank_statement s where fund_id = :fund and :day between date_from and date_through
                        order by account, date_from desc""")
                .param("fund", fund.id())
                .param("day", fund.openDay())
                .query((row, number) -> Map.entry(row.getString("account"), row.getBigDecimal("balance")))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        Balances balances = ledger.balances(fund, LedgerAccount.CASH, LedgerAccount.TRANSIT_CASH);
        return fund.openAccounts().stream()
                .map(account -> {
                    BigDecimal held = balances.quantity(
                            account.isTransit() ? LedgerAccount.TRANSIT_CASH : LedgerAccount.CASH, account.number());
                    BigDecimal books =
                            held.setScale(Math.max(2, held.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
                    BigDecimal bank = banks.get(account.number());
                    Agreement status = bank == null
                            ? Agreement.NO_STATEMENT
                            : bank.compareTo(books) == 0 ? Agreement.RECONCILED : Agreement.BREAK;
                    return new Reconciliation(
                            account.number(), account.kind(), account.currency(), books, bank, status);
                })
                .toList();
    }
}
