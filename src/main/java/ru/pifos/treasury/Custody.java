package ru.pifos.treasury;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.funds.FactTable;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.Snapshot;
import ru.pifos.payments.BankStatements;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.Positions;

/** Compares the books with the custodians' and brokers' tables, which together must hold each security once. */
@Service
@Transactional
public class Custody implements FactTable<CustodyPosition> {

    private final JdbcClient jdbc;
    private final Positions positions;
    private final RunningContracts contracts;

    Custody(JdbcClient jdbc, Positions positions, RunningContracts contracts) {
        this.jdbc = jdbc;
        this.positions = positions;
        this.contracts = contracts;
    }

    /**
     * One instrument on the tables' day.
     *
     * @param books settled, with securities received in repo and without those given
     */
    public record Comparison(
            LocalDate date,
            String instrument,
            BigDecimal books,
            BigDecimal reported,
            BigDecimal difference,
            BankStatements.Agreement status) {}

    /** For the latest day with a table, from the opening through the open day, breaks first. With no table there is nothing. */
    public List<Comparison> reconcile(Fund fund) {
        List<CustodyPosition> rows = jdbc.sql("""
            select * from custody_position where fund_id = :fund
            and date = (select max(date) from custody_position where fund_id = :fund and date between :from and :through)""")
                .param("fund", fund.id())
                .param("from", fund.openingDate())
                .param("through", fund.openDay())
                .query(Records.of(CustodyPosition.class))
                .list();
        if (rows.isEmpty()) {
            return List.of();
        }
        LocalDate date = rows.get(0).date();
        Map<String, BigDecimal> reported = rows.stream()
                .collect(Collectors.toMap(CustodyPosition::instrument, CustodyPosition::quantity, BigDecimal::add));
        Map<String, BigDecimal> books = new TreeMap<>(positions.settledOn(fund, date));
        contracts.inRepoOn(fund, date).forEach((code, quantity) -> books.merge(code, quantity, BigDecimal::add));
        reported.keySet().forEach(code -> books.putIfAbsent(code, BigDecimal.ZERO));
        return books.entrySet().stream()
                .filter(held -> held.getValue().signum() != 0 || reported.containsKey(held.getKey()))
                .map(held -> {
                    BigDecimal theirs = reported.getOrDefault(held.getKey(), BigDecimal.ZERO)
                            .stripTrailingZeros();
                    BigDecimal difference = theirs.subtract(held.getValue()).stripTrailingZeros();
                    return new Comparison(
                            date,
                            held.getKey(),
                            held.getValue().stripTrailingZeros(),
                            theirs,
                            difference,
                            difference.signum() == 0
                                    ? BankStatements.Agreement.RECONCILED
                                    : BankStatements.Agreement.BREAK);
                })
                .sorted(Comparator.comparing(line -> line.difference().signum() == 0))
                .toList();
    }

    @Override
    public ImportKind importKind() {
        return ImportKind.CUSTODY_POSITIONS;
    }

    @Override
    public String table() {
        return "custody_position";
    }

    @Override
    public Class<CustodyPosition> type() {
        return CustodyPosition.class;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("instrument", "", "Инструмент", "Бумага", "Код бумаги")
                        .as(Heading.Input.INSTRUMENT),
                Heading.required("date", "31.05.2021", "Дата"),
                Heading.required("custodian", "", "Место хранения", "Депозитарий")
                        .as(Heading.Input.PARTY),
                Heading.required("quantity", "1 000", "Количество", "Остаток"),
                Heading.optional("depoAccount", "", "Счёт депо", "Раздел"));
    }

    /** An instrument that Pifos does not know is kept: it is a break, and no fault of the file. */
    @Override
    public CustodyPosition read(Lookup lookup, Fields fields) {
        lookup.doubtYear(fields, "date");
        return new CustodyPosition(
                lookup.pastDate(fields, "date"),
                lookup.party(fields, "custodian"),
                fields.code("instrument"),
                fields.decimal("quantity", 8).stripTrailingZeros(),
                fields.optionalCode("depoAccount"));
    }

    @Override
    public String key(CustodyPosition row) {
        return row.date() + " " + row.custodian() + " " + row.instrument()
                + (row.depoAccount() == null ? "" : " " + row.depoAccount());
    }

    @Override
    public Text title(@Nullable Fund fund, CustodyPosition row) {
        return Text.of(
                "import.field",
                Stream.of(row.date(), row.custodian(), row.depoAccount(), row.instrument())
                        .filter(Objects::nonNull)
                        .toList(),
                row.quantity());
    }

    @Bean
    static Snapshot custodiansDay() {
        return Snapshot.of(ImportKind.CUSTODY_POSITIONS, "date", "custodian");
    }

    /** It changes nothing in the books, so no draft goes stale. */
    @Override
    public LocalDate date(CustodyPosition row) {
        return LocalDate.MAX;
    }

    @Override
    public boolean bearsOnDays() {
        return false;
    }

    @Override
    public Optional<Changes> amend(Fund fund, CustodyPosition stored, CustodyPosition row) {
        return Optional.of(new Changes().of("quantity", stored.quantity(), row.quantity()));
    }
}
