package ru.pifos.payments;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.funds.Bookings;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.StatementFile;
import ru.pifos.platform.Entities;
import ru.pifos.platform.SpooledList;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.ImportJob.Parsed;
import ru.pifos.tables.Undo;

/** Stores a statement's lines. Two identical documents in one file are two payments; met again in another, they are not. */
@Component
class StatementLines {

    private final BankLineRepository lines;
    private final Settlement settlement;
    private final Funds funds;
    private final ProductionCalendar calendar;
    private final ApplicationEventPublisher events;
    private final Bookings bookings;
    private final LineReversal reversal;
    private final Reissues reissues;
    private final Entities entities;
    private final Clock clock;

    StatementLines(
            BankLineRepository lines,
            Settlement settlement,
            Funds funds,
            ProductionCalendar calendar,
            ApplicationEventPublisher events,
            Bookings bookings,
            LineReversal reversal,
            Reissues reissues,
            Entities entities,
            Clock clock) {
        this.clock = clock;
        this.lines = lines;
        this.settlement = settlement;
        this.funds = funds;
        this.calendar = calendar;
        this.events = events;
        this.bookings = bookings;
        this.reversal = reversal;
        this.reissues = reissues;
        this.entities = entities;
    }

    record Stored(long id) {}

    /** A file's document, with its row and the identity of its line. */
    record Given(int row, String identity, BankDocument document) {}

    /** The periods are those for which the file gives balances. */
    void load(
            ImportJob job,
            Fund fund,
            Consumer<Consumer<Parsed<BankDocument>>> rows,
            List<StatementFile.Period> periods,
            String dateField) {
        SpooledList<Given> documents = identified(job, fund, rows, dateField);
        job.stopOnFaults();
        reissues.admit(job, fund, documents, periods);
        TreeSet<LocalDate> dates = new TreeSet<>();
        SpooledList<BankDocument> receipts = new SpooledList<>(BankDocument.class);
        documents.inSlices(slice -> job.slice(() -> {
            for (BankLine line : store(job, fund, slice)) {
                dates.add(line.document().date());
                if (line.item().status() == BankStatements.LineStatus.RECEIPT) {
                    receipts.add(line.document());
                }
            }
        }));
        funds.noteFacts(fund, dates);
        if (!dates.isEmpty()) {
            bookings.beforeStatement(fund, dates.last());
        }
        receipts.inSlicesByDate(BankDocument::date, slice -> settlement.postReceipts(fund, slice));
        settlement.book(fund);
        bookings.afterStatement(fund);
    }

    /** Stores those of the documents that are new, and returns their lines. */
    private List<BankLine> store(ImportJob job, Fund fund, List<Given> documents) {
        Set<String> known = lines.known(
                fund.id(), Sql.array(documents.stream().map(Given::identity).toList()));
        List<BankLine> saved = new ArrayList<>();
        for (Given given : documents) {
            BankDocument document = given.document();
            Parsed<BankDocument> row = new Parsed<>(given.row(), document);
            if (known.contains(given.identity())) {
                job.alreadyLoaded(row, document.title());
            } else {
                saved.add(Settlement.admit(
                        fund,
                        new BankLine(fund.id(), given.identity(), document).entered(fund.openDay(), job.isTyped())));
                job.bearsOn(document.date());
                job.added(
                        row,
                        document.title(),
                        fund.isSealed(document.date())
                                ? Text.of("import.late")
                                : Text.from(document.other().name()));
            }
        }
        entities.insert(saved);
        saved.forEach(line -> job.wrote(null, new Stored(line.item().id())));
        announce(fund, saved.stream().map(BankLine::document).toList());
        return saved;
    }

    /** The last lines go first, and those that they replaced come back. Other lines may then match what these had settled. */
    void undo(Fund fund, Undo undo) {
        reversal.remove(
                fund,
                undo.parts().stream()
                        .flatMap(part -> Undo.added(part.changes(Stored.class)).stream())
                        .mapToLong(Stored::id)
                        .toArray());
        undo.parts().forEach(part -> entities.releaseAfter(() -> announce(fund, reversal.restore(part))));
        funds.noteFacts(fund, Stream.ofNullable(undo.from()).toList());
        settlement.book(fund);
    }

    private void announce(Fund fund, List<BankDocument> fresh) {
        events.publishEvent(new TransitCredits(
                fund,
                fresh.stream()
                        .filter(document -> document.isCredit()
                                && fund.account(document.account())
                                        .orElseThrow()
                                        .isTransit())
                        .toList()));
    }

    private SpooledList<Given> identified(
            ImportJob job, Fund fund, Consumer<Consumer<Parsed<BankDocument>>> rows, String dateField) {
        WorkingDays days = calendar.days();
        LocalDate today = LocalDate.now(clock);
        Fingerprints occurrences = new Fingerprints();
        SpooledList<Given> documents = new SpooledList<>(Given.class);
        rows.accept(row -> {
            BankDocument document = row.value();
            if (fund.account(document.account()).isEmpty()) {
                job.skipped(row, document.title(), Text.of("bank.otherAccount", document.account()));
            } else if (document.amount().signum() == 0) {
                job.skipped(row, document.title(), Text.of("bank.zeroDocument"));
            } else {
                job.faults(
                        row,
                        document.date().isAfter(today)
                                ? List.of(Reason.of("field.future", document.date())
                                        .in(dateField))
                                : days.check(document.date(), dateField));
                String identity = document.identity();
                long occurrence = occurrences.get(identity) + 1;
                occurrences.put(identity, occurrence);
                documents.add(new Given(row.row(), identity + "/" + occurrence, document));
            }
        });
        return documents;
    }
}
