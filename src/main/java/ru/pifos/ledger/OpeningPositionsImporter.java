package ru.pifos.ledger;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.audit.Changes;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.AccountKind;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Sql;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Replacement;
import ru.pifos.tables.Undo;

/**
 * What the fund held at the end of its opening day. Roubles are booked at par and the rest by quantity, for the opening
 * day's calculation to value. Until that day is approved, a changed row books the difference, and a file may replace the rows that it lacks.
 */
@Component
class OpeningPositionsImporter implements Importer {

    /** How many of the positions that stay a warning names. */
    private static final int NAMED = 10;

    private final JdbcClient jdbc;
    private final Ledger ledger;
    private final Funds funds;
    private final Instruments instruments;

    OpeningPositionsImporter(JdbcClient jdbc, Ledger ledger, Funds funds, Instruments instruments) {
        this.jdbc = jdbc;
        this.ledger = ledger;
        this.funds = funds;
        this.instruments = instruments;
    }

    record Position(
            String asset, BigDecimal quantity, @Nullable Money cost) {}

    @Override
    public ImportKind kind() {
        return ImportKind.OPENING_POSITIONS;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("asset", "DEMO", "Актив"),
                Heading.required("quantity", "1 000", "Количество", "Остаток"),
                Heading.optional("cost", "", "Стоимость приобретения", "Стоимость"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        var rows =
                job.distinct(job.parse(job.table(headings()), fields -> read(fund, fields)), "asset", Position::asset);
        Map<String, Instrument> securities = instruments.byCodes(
                rows.stream().map(row -> row.value().asset()).toList());
        Map<String, Position> stored = stored(fund);
        List<Position> changed = new ArrayList<>();
        for (Parsed<Position> row : rows) {
            Position position = row.value();
            Optional<FundAccount> account = fund.account(position.asset());
            Instrument security = securities.get(position.asset());
            if (position.quantity().signum() < 0
                    && (security == null || !security.kind().isDerivative())) {
                job.fault(row, Reason.of("field.negative").in("quantity"));
            } else if (account.isEmpty() && security == null) {
                job.fault(
                        row, Reason.of("opening.unknownAsset", position.asset()).in("asset"));
            } else if (account.filter(FundAccount::isTransit).isPresent()) {
                job.skipped(row, position.asset(), Text.of("opening.transit"));
            } else if (isNew(job, fund, row, stored.get(position.asset()))) {
                changed.add(position);
                job.wrote(stored.get(position.asset()), position);
                job.bearsOn(fund.openingDate());
            }
        }
        job.stopOnFaults();
        write(fund, changed, stored);
        if (fund.takesOpeningData() && !rows.isEmpty()) {
            rows.forEach(row -> stored.remove(row.value().asset()));
            replace(
                    job,
                    fund,
                    stored.values().stream()
                            .sorted(Comparator.comparing(Position::asset))
                            .toList());
        }
    }

    private void replace(ImportJob job, Fund fund, List<Position> lacking) {
        List<ImportJob.Named> names = lacking.stream()
                .map(position -> new ImportJob.Named(
                        position.asset(), Text.of("import.field", position.asset(), position.quantity())))
                .toList();
        if (job.replaces(names, Replacement.Choice.OPTIONAL)) {
            lacking.forEach(position -> job.wrote(position, null));
            job.bearsOn(fund.openingDate());
            remove(fund, lacking);
        } else if (!names.isEmpty() && !job.isTyped()) {
            job.warn(Text.of(
                    "opening.staying",
                    names.size(),
                    names.stream().limit(NAMED).map(ImportJob.Named::shown).toList()));
        }
    }

    private void remove(Fund fund, List<Position> positions) {
        write(
                fund,
                positions.stream()
                        .map(position -> new Position(position.asset(), BigDecimal.ZERO, null))
                        .toList(),
                positions.stream().collect(Collectors.toMap(Position::asset, position -> position)));
        jdbc.sql("delete from opening_position where fund_id = ? and asset = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(positions.stream().map(Position::asset).toList()))
                .update();
    }

    @Override
    public void undo(@Nullable String code, Undo undo) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        List<Undo.Change<Position>> changes = undo.changes(Position.class);
        Map<String, Position> stored = stored(fund);
        Undo.requireUnchanged(changes, Position::asset, stored);
        write(fund, Undo.former(changes), stored);
        remove(fund, Undo.added(changes));
    }

    @EventListener
    void removing(Instruments.Removing event) {
        if (jdbc.sql("select exists (select from opening_position where asset = any(?::text[]))")
                .param(Sql.array(event.codes()))
                .query(Boolean.class)
                .single()) {
            throw Undo.refused("undo.inUse");
        }
    }

    private void write(Fund fund, List<Position> changed, Map<String, Position> stored) {
        ledger.post(
                fund,
                changed.stream()
                        .map(position -> posting(fund, position, stored.get(position.asset())))
                        .toList());
        BulkInsert.into("opening_position", changed)
                .column("fund_id", "bigint", position -> fund.id())
                .column("asset", "text", Position::asset)
                .column("quantity", "numeric", Position::quantity)
                .column("cost", "numeric", Position::cost)
                .run(
                        jdbc,
                        "on conflict (fund_id, asset) do update set quantity = excluded.quantity, cost = excluded.cost");
        funds.noteFacts(
                fund, changed.stream().map(position -> fund.openingDate()).toList());
    }

    private static boolean isNew(ImportJob job, Fund fund, Parsed<Position> row, @Nullable Position before) {
        Position position = row.value();
        boolean differs = !position.equals(before);
        if (differs && !fund.takesOpeningData()) {
            job.fault(row, Funds.openingSealed(fund));
        } else if (before == null) {
            job.added(row, position.asset(), Text.from(position.quantity()));
        } else {
            job.met(
                    row,
                    position.asset(),
                    new Changes()
                            .of("quantity", before.quantity(), position.quantity())
                            .of("cost", before.cost(), position.cost()));
        }
        return differs;
    }

    private static Posting posting(Fund fund, Position position, @Nullable Position before) {
        BigDecimal quantity =
                before == null ? position.quantity() : position.quantity().subtract(before.quantity());
        String unit = fund.account(position.asset()).map(FundAccount::currency).orElse(Leg.PIECES);
        Money amount = unit.equals(Money.ROUBLE) ? new Money(quantity) : Money.ZERO;
        return Posting.on(
                fund.openingDate(),
                Text.of("opening.memo", position.asset()),
                new Leg(
                        unit.equals(Leg.PIECES) ? LedgerAccount.SECURITIES : LedgerAccount.CASH,
                        position.asset(),
                        unit,
                        quantity,
                        amount),
                Leg.credit(LedgerAccount.OPENING_CAPITAL, amount));
    }

    private Map<String, Position> stored(Fund fund) {
        return jdbc
                .sql("select * from opening_position where fund_id = ?")
                .param(fund.id())
                .query((row, number) -> new Position(
                        row.getString("asset"),
                        row.getBigDecimal("quantity").stripTrailingZeros(),
                        Sql.optionalMoney(row, "cost")))
                .list()
                .stream()
                .collect(Collectors.toMap(Position::asset, position -> position));
    }

    private static Position read(Fund fund, Fields fields) {
        String asset = fields.code("asset");
        boolean money = fund.account(asset)
                .filter(account -> account.kind() != AccountKind.METAL)
                .isPresent();
        BigDecimal quantity = fields.decimal("quantity", money ? 2 : 8);

        return new Position(asset, quantity.stripTrailingZeros(), fields.has("cost") ? fields.money("cost") : null);
    }
}
