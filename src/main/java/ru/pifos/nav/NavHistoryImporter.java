package ru.pifos.nav;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Undo;

/** A fund's NAVs from before its opening day. They can be corrected until that day is approved. */
@Component
class NavHistoryImporter implements Importer {

    private final JdbcClient jdbc;

    private final Funds funds;

    NavHistoryImporter(JdbcClient jdbc, Funds funds) {
        this.jdbc = jdbc;

        this.funds = funds;
    }

    /** A day, with the income accrued to holders since the one before, and what a split on it made of one unit. */
    public record Earlier(
            NavPoint point,
            @Nullable Money income,
            @Nullable BigDecimal split) {
        LocalDate date() {
            return point.date();
        }
    }

    @Override
    public ImportKind kind() {
        return ImportKind.NAV_HISTORY;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("date", "30.12.2020", "Дата"),
                Heading.required("nav", "162 259 200,00", "СЧА", "Стоимость чистых активов"),
                Heading.required("unit_value", "1 328,81", "Стоимость пая", "Расчётная стоимость пая"),
                Heading.optional("income", "", "Начисленный доход"),
                Heading.optional("split", "", "Коэффициент дробления"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        var rows = job.distinct(job.parse(job.table(headings()), fields -> read(fund, fields)), "date", Earlier::date);
        Map<LocalDate, Earlier> stored = stored(fund);
        List<Earlier> changed = new ArrayList<>();
        for (var row : rows) {
            NavPoint point = row.value().point();
            Earlier before = stored.get(point.date());
            Changes changes = before == null
                    ? null
                    : new Changes()
                            .of("nav", before.point().nav(), point.nav())
                            .of("unit_value", before.point().unitValue(), point.unitValue())
                            .of("income", before.income(), row.value().income())
                            .of("split", before.split(), row.value().split());
            if (!point.date().isBefore(fund.openingDate())) {
                job.skipped(row, point.date(), Text.of("history.notBeforeOpening", fund.openingDate()));
            } else if (changes != null && changes.isEmpty()) {
                job.alreadyLoaded(row, point.date());
            } else if (!fund.isOpening()) {
                job.fault(row, Funds.openingSealed(fund));
            } else {
                changed.add(row.value());
                job.wrote(before, row.value());
                job.bearsOn(point.date());
                Optional.ofNullable(changes)
                        .ifPresentOrElse(
                                found -> job.met(row, point.date(), found),
                                () -> job.added(row, point.date(), Text.from(point.nav())));
            }
        }
        job.stopOnFaults();
        write(fund, changed);
    }

    @Override
    public void undo(@Nullable String code, Undo undo) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        List<Undo.Change<Earlier>> changes = undo.changes(Earlier.class);
        Undo.requireUnchanged(changes, Earlier::date, stored(fund));
        List<LocalDate> added = Undo.added(changes).stream().map(Earlier::date).toList();
        jdbc.sql("delete from nav_history where fund_id = ? and date = any(?::date[])")
                .param(fund.id())
                .param(Sql.array(added))
                .update();
        funds.noteFacts(fund, added);
        write(fund, Undo.former(changes));
    }

    private Map<LocalDate, Earlier> stored(Fund fund) {
        return jdbc
                .sql("select * from nav_history where fund_id = ?")
                .param(fund.id())
                .query(Records.of(Earlier.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Earlier::date, day -> day));
    }

    private void write(Fund fund, List<Earlier> changed) {
        BulkInsert.into("nav_history", changed)
                .column("fund_id", "bigint", point -> fund.id())
                .column("date", "date", Earlier::date)
                .column("nav", "numeric", day -> day.point().nav())
                .column("unit_value", "numeric", day -> day.point().unitValue())
                .column("income", "numeric", Earlier::income)
                .column("split", "numeric", Earlier::split)
                .run(
                        jdbc,
                        "on conflict (fund_id, date) do update set nav = excluded.nav, unit_value = excluded.unit_value, income = excluded.income, split = excluded.split");
        funds.noteFacts(fund, changed.stream().map(Earlier::date).toList());
    }

    private static Earlier read(Fund fund, Fields fields) {
        LocalDate date = fields.date("date");
        fields.check(!date.isBefore(fund.formedOn()), "date", "fund.beforeFormation", date, fund.formedOn());
        BigDecimal unitValue = fields.positive("unit_value", 8).stripTrailingZeros();
        return new Earlier(
                new NavPoint(
                        date,
                        fields.positiveMoney("nav"),
                        unitValue.setScale(Math.max(2, unitValue.scale()), RoundingMode.UNNECESSARY)),
                fields.has("income") ? fields.money("income") : null,
                fields.has("split") ? fields.positive("split", 0).stripTrailingZeros() : null);
    }
}
