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
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Fields;
import ru.pifos.platform.SpooledList;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Importer;
import ru.pifos.tables.Undo;

/** One row for each lot. Two identical rows are two lots, and loading them again adds neither. */
@Component
class OpeningRegisterImporter implements Importer {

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

    /** A new row, with the ids of the lots loaded before for its account and day. */
    private record InDoubt(int row, String account, List<Long> lots) {}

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
        Load load = new Load(job, fund);
        job.parse(job.table(headings()), fields -> read(fund, fields), load::take);
        load.faultCorrections();
        job.stopOnFaults();
        if (load.entries.getCount() == 0) {
            return;
        }
        job.wrote(null, new Entries(load.entries.getMin(), load.entries.getMax()));
        job.bearsOn(fund.openingDate());
        funds.noteFacts(fund, List.of(fund.openingDate()));
    }

    @Override
    public void undo(@Nullable String code, Undo undo) {
        Fund fund = funds.lock(Objects.requireNonNull(code));
        Undo.added(undo.changes(Entries.class))
                .forEach(entries -> opening.reverse(fund, entries.first(), entries.last()));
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

    /** One file, checked and written a slice at a time. */
    private final class Load {

        final LongSummaryStatistics entries = new LongSummaryStatistics();
        private final ImportJob job;
        private final Fund fund;
        /** The last entry that was there before this file. */
        private final OptionalLong earlier;
        /** The ids of the lots loaded before that a row has been found to repeat. */
        private final Fingerprints claimed = new Fingerprints();

        private final SpooledList<InDoubt> inDoubt = new SpooledList<>(InDoubt.class);

        Load(ImportJob job, Fund fund) {
            this.job = job;
            this.fund = fund;
            this.earlier = opening.lastEntry(fund);
        }

        void take(List<Parsed<LotRow>> rows) {
            Map<String, UnitAccount> stored = register.accounts(
                    fund, rows.stream().map(row -> row.value().account()).collect(Collectors.toSet()));
            Collection<UnitAccount.Opening> toOpen = accountsToOpen(rows, stored);
            List<Parsed<LotRow>> fresh = fresh(rows, stored);
            if (fresh.isEmpty() || !job.isSound()) {
                return;
            }
            register.open(fund, toOpen);
            Map<String, UnitAccount> accounts = register.accounts(
                    fund, fresh.stream().map(row -> row.value().account()).collect(Collectors.toSet()));
            register.record(
                            fund,
                            fresh.stream()
                                    .map(Parsed::value)
                                    .map(lot -> NewEntry.credit(
                                            Objects.requireNonNull(accounts.get(lot.account()))
                                                    .id(),
                                            fund.openingDate(),
                                            EntryKind.OPENING,
                                            List.of(new Portion(
                                                    lot.creditedOn(), lot.acquiredOn(), lot.units(), lot.cost())),
                                            null))
                                    .toList())
                    .forEach(entries::accept);
            fresh.forEach(row ->
                    job.added(row, row.value().account(), Text.from(row.value().units())));
        }

        /** The file lacks a loaded lot and has another of the same day: a correction, which adding would double. */
        void faultCorrections() {
            inDoubt.forEach(doubt -> {
                if (!doubt.lots().stream().allMatch(claimed::has)) {
                    job.fault(
                            new Parsed<>(doubt.row(), doubt),
                            Reason.of("register.looksCorrected", doubt.account())
                                    .in("units"));
                }
            });
        }

        private Collection<UnitAccount.Opening> accountsToOpen(
                List<Parsed<LotRow>> rows, Map<String, UnitAccount> stored) {
            Map<String, Long> holders = parties.idsByCodes(
                    rows.stream().map(row -> row.value().party()).collect(Collectors.toSet()));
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
                if (!accounts.computeIfAbsent(lot.account(), number -> described)
                                .equals(described)
                        || (known != null && settled && !described.equals(known.opening()))) {
                    job.fault(
                            row,
                            Reason.of("register.otherHolder", lot.account()).in("party"));
                }
            }
            stored.values().forEach(known -> accounts.remove(known.number(), known.opening()));
            return accounts.values();
        }

        private List<Parsed<LotRow>> fresh(List<Parsed<LotRow>> rows, Map<String, UnitAccount> stored) {
            Map<Long, List<Lot>> loaded = earlier.stream()
                    .boxed()
                    .flatMap(last -> opening.lots(fund, stored.values(), last).stream())
                    .collect(Collectors.groupingBy(Lot::account));
            List<Parsed<LotRow>> fresh = new ArrayList<>();
            for (Parsed<LotRow> row : rows) {
                List<Lot> sameDay = Stream.ofNullable(stored.get(row.value().account()))
                        .flatMap(account -> loaded.getOrDefault(account.id(), List.of()).stream())
                        .filter(lot -> lot.creditedOn().equals(row.value().creditedOn()) && !claimed.has(lot.id()))
                        .toList();
                Optional<Lot> same = sameDay.stream().filter(row.value()::is).findFirst();
                if (same.isPresent()) {
                    claimed.add(same.get().id());
                    job.alreadyLoaded(row, row.value().account());
                } else if (!fund.takesOpeningData()) {
                    job.fault(row, Funds.openingSealed(fund));
                } else {
                    fresh.add(row);
                    if (!sameDay.isEmpty()) {
                        inDoubt.add(new InDoubt(
                                row.row(),
                                row.value().account(),
                                sameDay.stream().map(Lot::id).toList()));
                    }
                }
            }
            return fresh;
        }
    }
}
