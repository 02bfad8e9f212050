package ru.pifos.fetching;

import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.common.Moscow;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.market.Issuers;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.ImportReport;
import ru.pifos.tables.Imports;
import ru.pifos.tables.SourceFile;

/** Fetches a period's market data. Each reply that brings something new is an import of its own, and one that fails stops no other. */
@Component
class FetchJob {
    static final TaskDescriptor<Void> TASK = TaskDescriptor.of("fetch-market-data");

    private static final Logger LOG = LoggerFactory.getLogger(FetchJob.class);
    private static final int NOTES_KEPT = 20;

    /** Metals and the key rate are asked for this far back at least, since a holiday's reply is empty and an empty reply is an error. */
    private static final int SURELY_WORKED = 21;

    private final Fetches fetches;
    private final PublicServices services;
    private final Imports imports;
    private final JdbcClient jdbc;
    private final Instruments instruments;
    private final Issuers issuers;
    private final FetchSettings settings;

    /** The scheduler needs its jobs in the start's first stage. The lazy services can wait for the second. */
    FetchJob(
            Fetches fetches,
            @Lazy PublicServices services,
            @Lazy Imports imports,
            JdbcClient jdbc,
            @Lazy Instruments instruments,
            @Lazy Issuers issuers,
            FetchSettings settings) {
        this.instruments = instruments;
        this.issuers = issuers;
        this.fetches = fetches;
        this.services = services;
        this.imports = imports;
        this.jdbc = jdbc;
        this.settings = settings;
    }

    private record Request(Object subject, Supplier<Optional<SourceFile>> reply) {}

    private record Board(String engine, String market, String code) {
        static Board of(Instrument instrument, LocalDate day) {
            return new Board(
                    instrument.kind().isDerivative() ? "futures" : "stock",
                    switch (instrument.kind()) {
                        case FUTURE -> "forts";
                        case OPTION, MARGINED_OPTION -> "options";
                        case BOND -> "bonds";
                        default -> "shares";
                    },
                    instrument.boardOn(day));
        }
    }

    @Bean
    OneTimeTask<Void> fetchTask() {
        return Tasks.oneTime(TASK)
                .execute((instance, context) -> Actor.operating("pifos")
                        .perform(fetches::last)
                        .filter(run -> run.status() == Fetches.Status.RUNNING)
                        .ifPresent(run -> Actor.operating(run.username()).perform(() -> run(run))));
    }

    @Bean
    RecurringTask<Void> dailyFetchTask() {
        return Tasks.recurring("daily-fetch", Schedules.daily(Moscow.ZONE, settings.at()))
                .execute((instance, context) -> startDaily());
    }

    void startDaily() {
        if (settings.daily()) {
            try {
                Actor.operating("pifos").perform(() -> fetches.start(fetches.usual()));
            } catch (Refusal running) {
                LOG.info("The daily fetch is left out, since another is running");
            }
        }
    }

    private Fetches.Status run(Fetches.Run run) {
        List<Fetches.Result> results = new ArrayList<>();
        for (Fetches.Part part : Fetches.Part.values()) {
            results.add(fetch(part, run));
            fetches.report(run.id(), Fetches.Status.RUNNING, results);
        }
        Fetches.Status status = results.stream().allMatch(result -> result.status() == Fetches.Status.DONE)
                ? Fetches.Status.DONE
                : Fetches.Status.FAILED;
        fetches.report(run.id(), status, results);
        return status;
    }

    private Fetches.Result fetch(Fetches.Part part, Fetches.Run run) {
        Imports.Target target = new Imports.Target(
                switch (part) {
                    case PRICES -> ImportKind.PRICES;
                    case SCHEDULES -> ImportKind.BOND_SCHEDULES;
                    case CURRENCIES, METALS -> ImportKind.RATES;
                    case KEY_RATE -> ImportKind.INTEREST_RATES;
                },
                null,
                null);
        List<ImportReport> reports = new ArrayList<>();
        List<Text> failures = new ArrayList<>();
        for (Request request : requests(part, run)) {
            try {
                request.reply().get().flatMap(file -> load(target, file)).ifPresent(reports::add);
            } catch (Refusal refusal) {
                failures.add(Text.of(
                        "import.field",
                        request.subject(),
                        refusal.reasons().get(0).sentence()));
            } catch (PublicServices.Unreachable away) {
                failures.add(Text.of(
                        "fetch.unreachable",
                        request.subject(),
                        settings.retries() + 1,
                        String.valueOf(away.getMessage())));
                break;
            } catch (RuntimeException e) {
                LOG.error("A reply could not be loaded", e);
                failures.add(Text.of("import.field", request.subject(), Text.of("fetch.crashed")));
            }
        }
        return new Fetches.Result(
                part,
                failures.isEmpty() ? Fetches.Status.DONE : Fetches.Status.FAILED,
                reports.stream().mapToInt(ImportReport::added).sum(),
                reports.stream().mapToInt(ImportReport::changed).sum(),
                Stream.concat(failures.stream(), reports.stream().flatMap(report -> report.warnings().stream()))
                        .limit(NOTES_KEPT)
                        .toList());
    }

    /** A reply that brings nothing new is not kept. One that is refused is, by the attempt to load it. */
    private Optional<ImportReport> load(Imports.Target target, SourceFile file) {
        try (file) {
            return isWorthLoading(target, file)
                    ? Optional.of(imports.load(target, file).report())
                    : Optional.empty();
        }
    }

    private boolean isWorthLoading(Imports.Target target, SourceFile file) {
        try {
            ImportReport preview = imports.preview(target, file);
            return preview.added() + preview.changed() > 0;
        } catch (Refusal refusal) {
            return true;
        }
    }

    private List<Request> requests(Fetches.Part part, Fetches.Run run) {
        List<LocalDate> days = run.from().datesUntil(run.to().plusDays(1)).toList();
        LocalDate early = Collections.min(List.of(run.from(), run.to().minusDays(SURELY_WORKED)));
        return switch (part) {
            case PRICES -> {
                Collection<Instrument> listed = listed();
                yield days.stream()
                        .flatMap(day -> listed.stream()
                                .map(instrument -> Board.of(instrument, day))
                                .distinct()
                                .sorted(Comparator.comparing(Board::code))
                                .map(board -> new Request(
                                        List.of(board.code(), day),
                                        () -> services.history(board.engine(), board.market(), board.code(), day))))
                        .toList();
            }
            case SCHEDULES ->
                issuers.bonds(listed(), List.of()).values().stream()
                        .filter(bond -> bond.maturity()
                                .filter(last -> last.date().isBefore(run.from()))
                                .isEmpty())
                        .map(bond -> bond.instrument().code())
                        .sorted()
                        .map(bond -> new Request(bond, () -> services.schedule(bond)))
                        .toList();
            case CURRENCIES ->
                days.stream()
                        .map(day -> new Request(day, () -> Optional.of(services.currencies(day))))
                        .toList();
            case METALS -> List.of(new Request(part, () -> Optional.of(services.metals(early, run.to()))));
            case KEY_RATE -> List.of(new Request(part, () -> Optional.of(services.keyRate(early, run.to()))));
        };
    }

    private Collection<Instrument> listed() {
        return instruments
                .byCodes(jdbc.sql(
                                "select code from instrument where kind not in ('DEPOSIT_CERTIFICATE', 'CLEARING_CERTIFICATE')")
                        .query((row, number) -> row.getString(1))
                        .list())
                .values();
    }
}
