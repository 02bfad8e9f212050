package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Fields;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Undo;

/** One row for each lot. Two identical rows are two lots, and loading them again adds neither. */
@Component
class OpeningRegisterImporter implements Importer {

    private static final int LOTS_AT_ONCE = 20_000;

    private final Register register;
    private final OpeningRegister opening;
    private final Funds funds;
    private final Parties parties;

    OpeningRegisterImporter(Register register, OpeningRegister opening, Funds funds, Parties parties) {
        this.register = register;
        this.opening = opening;
        this.funds = funds;
        this.parties = parties;
    }

    /** The fund's lock keeps its other entries out of this range of ids. */
    record Entries(long first, long last) {}

    private record LotRow(
            String account,
            String party,
            UnitAccount.Kind kind,
            LocalDate creditedOn,
            LocalDate acquiredOn,
            Units units,
            Money cost) {

        boolean is(Lot lot) {
            return lot.creditedOn().equals(creditedOn)
                    && lot.acquiredOn().equals(acquiredOn)
                    && lot.units().equals(units)
                    && lot.cost().equals(cost);
        }
    }

    @Override
    public ImportKind kind() {
        return ImportKind.OPENING_REGISTER;
    }

    @Override
    public List<Heading> headings() {
        return List.of(
                Heading.required("account", "ЛС-0001", "Лицевой счёт", "Счёт"),
                Heading.required("party", "И-001", "Лицо", "Код лица", "Владелец"),
                Heading.required("account_kind", "Владелец", "Вид счёта", "Тип счёта")
                        .among(UnitAccount.Kind.values()),
                Heading.required("credited_on", "15.03.2020", "Дата зачисления"),
                Heading.required("units", "10,12345", "Количество паёв", "Паи"),
                Heading.required("cost", "15 000,00", "Стоимость приобретения", "Стоимость"),
                Heading.optional("acquired_on", "", "Дата приобретения"));
    }

    @Override
    public void load(ImportJob job) {
        Fund fund = funds.lock(job.fund());
        List<Parsed<LotRow>> rows = job.parse(job.table(headings()), fields -> read(fund, fields));
        Set<String> numbers = rows.stream().map(row -> row.value().account()).collect(Collectors.toSet());
        Map<String, UnitAccount> stored = register.accounts(fund, numbers);
        Collection<UnitAccount.Opening> toOpen = accountsToOpen(job, fund, rows, stored);
        List<Parsed<LotRow>> fresh = fresh(job, fund, rows, stored);
        job.stopOnFaults();
        if (fresh.isEmpty()) {
            return;
        }
        register.open(fund, toOpen);
        LongSummaryStatistics entries = new LongSummaryStatistics();
        for (int from = 0; from < fresh.size(); from += LOTS_AT_ONCE) {
            record(fund, fresh.subList(from, Math.min(fresh.size(), from + LOTS_AT_ONCE)))
                    .forEach(entries::accept);
        }
        fresh.forEach(row ->
                job.added(row, row.value().account(), Text.from(row.value().units())));
        job.wrote(null, new Entries(entries.getMin(), entries.getMax()));
        job.bearsOn(fund.openingDate());
        funds.noteFacts(fund, List.of(fund.openingDate()));
    }

    @Override
    public void undo(@Nullable String code, Undo undo) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        Undo.added(undo.changes(Entries.class))
                .forEach(entries -> opening.reverse(fund, entries.first(), entries.last()));
    }

    private List<Long> record(Fund fund, List<Parsed<LotRow>> lots) {
        Map<String, UnitAccount> accounts = register.accounts(
                fund, lots.stream().map(row -> row.value().account()).collect(Collectors.toSet()));
        return register.record(
                fund,
                lots.stream()
                        .map(Parsed::value)
                        .map(lot -> NewEntry.credit(
                                Objects.requireNonNull(accounts.get(lot.account()))
                                        .id(),
                                fund.openingDate(),
                                EntryKind.OPENING,
                                List.of(new Portion(lot.creditedOn(), lot.acquiredOn(), lot.units(), lot.cost())),
                                null))
                        .toList());
    }

    private Collection<UnitAccount.Opening> accountsToOpen(
            ImportJob job, Fund fund, List<Parsed<LotRow>> rows, Map<String, UnitAccount> stored) {
        Map<String, Long> holders =
                parties.idsByCodes(rows.stream().map(row -> row.value().party()).collect(Collectors.toSet()));
        Map<String, UnitAccount.Opening> accounts = new LinkedHashMap<>();
        for (Parsed<LotRow> row : rows) {
            LotRow lot = row.value();
            Long holder = holders.get(lot.party());
            if (holder == null) {
                job.fault(row, Parties.unknown(lot.party(), "party"));
                continue;
            }
            UnitAccount.Opening described = new UnitAccount.Opening(lot.account(), holder, lot.kind());
            UnitAccount known = stored.get(lot.account());
            boolean settled = known != null && (known.units().isPositive() || !fund.takesOpeningData());
            if (!accounts.computeIfAbsent(lot.account(), number -> described).equals(described)
                    || (known != null && settled && !described.equals(known.opening()))) {
                job.fault(row, Reason.of("register.otherHolder", lot.account()).in("party"));
            }
        }
        return accounts.values();
    }

    private List<Parsed<LotRow>> fresh(
            ImportJob job, Fund fund, List<Parsed<LotRow>> rows, Map<String, UnitAccount> stored) {
        Map<Long, List<Lot>> unclaimed = opening.lots(fund).stream()
                .collect(Collectors.groupingBy(Lot::account, Collectors.toCollection(ArrayList::new)));
        Function<LotRow, List<Lot>> loadedFor = lot -> Optional.ofNullable(stored.get(lot.account()))
                .map(account -> unclaimed.get(account.id()))
                .orElseGet(ArrayList::new);
        List<Parsed<LotRow>> fresh = new ArrayList<>();
        for (Parsed<LotRow> row : rows) {
            List<Lot> loaded = loadedFor.apply(row.value());
            Optional<Lot> same = loaded.stream().filter(row.value()::is).findFirst();
            if (same.isPresent()) {
                loaded.remove(same.get());
                job.alreadyLoaded(row, row.value().account());
            } else {
                fresh.add(row);
            }
        }
        for (Parsed<LotRow> row : fresh) {
            if (!fund.takesOpeningData()) {
                job.fault(row, Funds.openingSealed(fund));
            } else if (loadedFor.apply(row.value()).stream()
                    .anyMatch(lot -> lot.creditedOn().equals(row.value().creditedOn()))) {
                // The file lacks a loaded lot and has another of the same day: a correction, which adding would double.
                job.fault(
                        row,
                        Reason.of("register.looksCorrected", row.value().account())
                                .in("units"));
            }
        }
        return fresh;
    }

    private static LotRow read(Fund fund, Fields fields) {
        LocalDate creditedOn = fields.date("credited_on");
        fields.check(
                !creditedOn.isAfter(fund.openingDate()),
                "credited_on",
                "register.afterOpening",
                creditedOn,
                fund.openingDate());
        LocalDate acquiredOn = Objects.requireNonNullElse(fields.optionalDate("acquired_on"), creditedOn);
        fields.check(
                !fields.isSound("credited_on") || !acquiredOn.isAfter(creditedOn),
                "acquired_on",
                "register.acquiredLater");
        return new LotRow(
                fields.code("account"),
                fields.code("party"),
                fields.choice("account_kind", UnitAccount.Kind.values()),
                creditedOn,
                acquiredOn,
                fields.units("units"),
                fields.money("cost"));
    }
}
