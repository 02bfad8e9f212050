package ru.pifos.register;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Labelled;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** The registrar keeps the legal register. This holds its balances against the books. */
@Service
@Transactional
public class Registrar {

    private final JdbcClient jdbc;

    Registrar(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** An account at the end of a day, as the registrar reports it. */
    public record Balance(LocalDate date, String unitAccount, Units units) {}

    /** An account that its file lacks is reported as empty. */
    public record Difference(LocalDate date, String unitAccount, Units books, Units reported) {}

    /** The latest day, not after this one or the open day, for which its balances are loaded. */
    public Optional<LocalDate> reportedBy(Fund fund, LocalDate day) {
        return jdbc.sql(
                        "select date from registrar_balances where fund_id = ? and date between ? and least(?, ?) order by date desc limit 1")
                .params(fund.id(), fund.booksFrom(), day, fund.openDay())
                .query((row, number) -> Sql.date(row, "date"))
                .optional();
    }

    public List<Difference> differences(Fund fund, LocalDate day) {
        return jdbc.sql(
                        "select cast(:day as date) as date, * from registrar_comparison(:fund, :day) where books <> reported order by unit_account")
                .param("fund", fund.id())
                .param("day", day)
                .query(Records.of(Difference.class))
                .list();
    }

    /** What the approver of the open day should know: a file of that day or the last approved one that disagrees. */
    public List<Text> notes(Fund fund) {
        return reportedBy(fund, fund.openDay()).filter(day -> !fund.isSealed(day.plusDays(1))).stream()
                .flatMap(day -> {
                    List<Difference> found = differences(fund, day);
                    return found.isEmpty() ? Stream.empty() : Stream.of(Text.of("registrar.break", day, found.size()));
                })
                .toList();
    }

    public enum Outcome implements Labelled {
        BREAK,
        RECONCILED
    }
}
