package ru.pifos.reports;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.springframework.context.MessageSource;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.platform.Sql;
import ru.pifos.platform.StoredJson;
import ru.pifos.platform.Wording;

/**
 * The ledger as a plain-text journal for hledger, in roubles. It opens with the balances brought forward, and ends by asserting the closing
 * balances, so that reading it proves them.
 */
@Component
class Journal {
    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final MessageSource messages;

    Journal(DataSource dataSource, Ledger ledger, MessageSource messages) {
        this.jdbc = Sql.streaming(dataSource);
        this.ledger = ledger;
        this.messages = messages;
    }

    void write(Scope scope, OutputStream stream) {
        Wording wording = Wording.current(messages);
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)));
        Fund fund = scope.fund();
        out.print("; " + line(wording.of(Report.of(ReportKind.LEDGER, scope).title())) + "\n; " + line(fund.name())
                + "\n\ncommodity 1000.00 RUB\n");
        Map<String, Money> closing = new TreeMap<>();
        jdbc.sql(
                        "select account, subject, sum(amount) as amount from ledger_leg l join ledger_posting p on p.id = l.posting_id where fund_id = ? and date <= ? group by 1, 2")
                .params(fund.id(), scope.through())
                .query((RowCallbackHandler) row -> closing.put(
                        account(LedgerAccount.valueOf(row.getString("account")), row.getString("subject")),
                        Sql.money(row, "amount")));
        closing.keySet().forEach(account -> out.print("account " + account + "\n"));
        out.print("\n" + scope.from() + " " + wording.message("report.broughtForward") + "\n");
        ledger.movements(fund, LocalDate.EPOCH, scope.from().minusDays(1))
                .all()
                .forEach(leg -> out.print(posting(leg)));
        AtomicLong last = new AtomicLong();
        jdbc.sql(
                        "select p.id, date, memo, l.* from ledger_posting p join ledger_leg l on l.posting_id = p.id where fund_id = ? and date between ? and ? order by date, p.id, l.id")
                .params(fund.id(), scope.from(), scope.through())
                .query((RowCallbackHandler) row -> {
                    long id = row.getLong("posting_id");
                    if (last.getAndSet(id) != id) {
                        out.print("\n" + Sql.date(row, "date") + " (" + id + ") "
                                + line(wording.of(StoredJson.read(row.getString("memo"), Text.class))) + "\n");
                    }
                    out.print(posting(Leg.read(row, 0)));
                });
        out.print("\n" + scope.through() + " " + wording.message("report.carriedForward") + "\n");
        closing.forEach((account, amount) -> out.print("    " + account + "  0 RUB = " + amount + " RUB\n"));
        if (out.checkError()) {
            throw new UncheckedIOException(new IOException("The journal could not be written"));
        }
    }

    private static String posting(Leg leg) {
        boolean counted = !leg.unit().equals(Money.ROUBLE) && leg.quantity().signum() != 0;
        return "    " + account(leg.account(), leg.subject()) + "  " + leg.amount() + " RUB"
                + (counted
                        ? "  ; quantity: " + leg.quantity().stripTrailingZeros().toPlainString() + " " + leg.unit()
                        : "")
                + "\n";
    }

    /** Whatever in a subject could mean something to a reader of journals is written as its code after a percent sign. */
    private static String account(LedgerAccount account, String subject) {
        String top = switch (account.side()) {
            case ASSET -> "assets";
            case LIABILITY -> "liabilities";
            case CAPITAL -> "equity";
            case OFF_BALANCE -> "off-balance";
        };
        String name = top + ":" + account.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return subject.isEmpty()
                ? name
                : name + ":"
                        + Pattern.compile("[^\\p{L}\\d./_-]")
                                .matcher(subject)
                                .replaceAll(
                                        odd -> "%%%02X".formatted(odd.group().codePointAt(0)));
    }

    private static String line(String words) {
        return words.replaceAll("[\\s\\p{Cntrl}\\p{Z}]+", " ").replace(';', ',');
    }
}
