package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.common.Fingerprints;
import ru.pifos.common.Money;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.payments.StatementLines.Given;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.DailySums;
import ru.pifos.payments.domain.StatementFile.Period;
import ru.pifos.payments.domain.Wording;
import ru.pifos.platform.Entities;
import ru.pifos.platform.SpooledList;
import ru.pifos.platform.Sql;
import ru.pifos.tables.ImportJob;
import ru.pifos.tables.Replacement;

/**
 * Holds a file against what is stored for the days that it covers. A statement with balances is the whole truth of its days, so
 * stored lines that it lacks can only be replaced. A list of lines with no balances may also be a further part.
 */
@Component
class Reissues {
    private final BankLineRepository lines;
    private final StatementPeriods periods;
    private final LineReversal reversal;
    private final Entities entities;

    Reissues(BankLineRepository lines, StatementPeriods periods, LineReversal reversal, Entities entities) {
        this.entities = entities;
        this.lines = lines;
        this.periods = periods;
        this.reversal = reversal;
    }

    /** A stored line that the file does not hold. */
    private record Lacking(long id, LocalDate date, Money amount, Text title) {}

    /** Stores the file's periods, and takes out the lines that it replaces. */
    void admit(ImportJob job, Fund fund, SpooledList<Given> documents, List<Period> stated) {
        if (job.isTyped()) {
            return;
        }
        Comparison comparison = new Comparison(job, fund);
        stated.forEach(period -> comparison.days.put(period.account(), new TreeSet<>()));
        documents.inSlices(comparison::note);
        comparison.days.forEach((account, days) -> {
            List<Period> covered = stated.stream()
                    .filter(period -> period.account().equals(account))
                    .sorted(Comparator.comparing(Period::from))
                    .toList();
            if (covered.isEmpty()) {
                comparison.offer(
                        comparison.lacking(account, days.first(), days.last(), day -> true)::forEach,
                        Replacement.Choice.REPLACE_OR_ADD);
            } else {
                comparison.byStatement(covered);
            }
        });
        documents.inSlices(slice -> job.slice(() -> comparison.offerCorrected(slice)));
        reversal.replace(job, fund, comparison.replaced.build().toArray());
    }

    /** One file against the stored lines. */
    private final class Comparison {
        private final ImportJob job;
        private final Fund fund;

        /** The days of the file's documents, by account. */
        private final Map<String, TreeSet<LocalDate>> days = new TreeMap<>();

        private final DailySums sums = new DailySums();

        /** The ids of the stored lines that the file holds. */
        private final Fingerprints held = new Fingerprints();

        private final LongStream.Builder replaced = LongStream.builder();

        Comparison(ImportJob job, Fund fund) {
            this.job = job;
            this.fund = fund;
        }

        void note(List<Given> slice) {
            for (Given given : slice) {
                BankDocument document = given.document();
                days.computeIfAbsent(document.account(), account -> new TreeSet<>())
                        .add(document.date());
                sums.add(document);
            }
            lines.held(
                            fund.id(),
                            Sql.array(slice.stream().map(Given::identity).toList()),
                            Sql.array(slice.stream()
                                    .map(each -> Objects.requireNonNullElse(
                                            each.document().other().inn(), ""))
                                    .toList()))
                    .forEach(held::add);
        }

        /** Staff may keep a line's stored wording, since no balance rests on it. A line with another INN already counts as lacking. */
        void offerCorrected(List<Given> slice) {
            Map<String, BankDocument> documents =
                    slice.stream().collect(Collectors.toMap(Given::identity, Given::document));
            List<Lacking> corrected = new ArrayList<>();
            for (BankLine line : lines.wordedOtherwise(
                    fund.id(),
                    Sql.array(documents.keySet()),
                    Sql.array(documents.values().stream()
                            .map(each -> String.join("|", wording(each)))
                            .toList()))) {
                BankDocument stored = line.document();
                BankDocument given = Objects.requireNonNull(documents.get(line.identity()));
                if (held.has(line.item().id()) && Wording.corrects(given, stored)) {
                    corrected.add(new Lacking(
                            line.item().id(),
                            stored.date(),
                            stored.signedAmount(),
                            Text.of("line.corrected", stored.title(), wording(stored), wording(given))));
                }
            }
            offer(corrected::forEach, Replacement.Choice.REPLACE_OR_ADD);
        }

        /** The periods are one account's, in order. */
        void byStatement(List<Period> stated) {
            Period first = stated.get(0);
            SpooledList<Lacking> all = lacking(
                    first.account(),
                    first.from(),
                    Collections.max(stated.stream().map(Period::through).toList()),
                    day -> covers(stated, day));
            Money stored = all.isEmpty()
                    ? first.opening()
                    : periods.balanceBefore(fund, first.account(), first.from()).orElse(first.opening());
            Split split = new Split(first, stored);
            all.forEach(split::add);
            List<Period> whole = new ArrayList<>(stated);
            whole.set(0, first.openingWith(first.opening().minus(split.earlier())));
            List<StatementPeriods.Covered> contradicted = periods.startingWithin(fund, whole).stream()
                    .filter(period -> covers(whole, period.dateFrom())
                            && !period.opening().equals(balanceBefore(period.dateFrom(), whole, split.earlier())))
                    .toList();
            // Lines that come to nothing leave the balance where it was, so the file may also be the day's next
            // statement.
            boolean mayFollow = contradicted.isEmpty() && split.restComesToNothing();
            Replacement.Choice choice = mayFollow ? Replacement.Choice.REPLACE_OR_ADD : Replacement.Choice.REPLACE_ONLY;
            offer(reader -> split.forEachOfRest(all, reader), choice);
            job.replaces(
                    contradicted.stream().map(StatementPeriods.Covered::title).toList(), choice);
            if (mayFollow || job.isReplacing()) {
                periods.store(job, fund, whole, contradicted);
            }
        }

        void offer(Consumer<Consumer<Lacking>> lacking, Replacement.Choice choice) {
            Slices.forEach(lacking, slice -> {
                if (job.replaces(slice.stream().map(Lacking::title).toList(), choice)) {
                    slice.forEach(line -> replaced.add(line.id()));
                }
            });
        }

        /** An account's lines that the file does not hold, by date, on those days of a period that it covers. */
        SpooledList<Lacking> lacking(String account, LocalDate from, LocalDate through, Predicate<LocalDate> covered) {
            SpooledList<Lacking> lacking = new SpooledList<>(Lacking.class);
            entities.inSlices(
                    "select id from bank_line where fund_id = ? and account = ? and date between ? and ? order by date, id",
                    List.of(fund.id(), account, from, through),
                    ids -> {
                        String[] others =
                                Stream.of(ids).filter(id -> !held.has(id)).toArray(String[]::new);
                        for (BankLine line : lines.inOrder(others)) {
                            BankDocument document = line.document();
                            if (covered.test(document.date())) {
                                lacking.add(new Lacking(
                                        line.item().id(), document.date(), document.signedAmount(), document.title()));
                            }
                        }
                    });
            return lacking;
        }

        /** The sum is that of the stored lines that came earlier on the first period's first day. */
        private Money balanceBefore(LocalDate day, List<Period> stated, Money earlier) {
            Period period = stated.stream()
                    .filter(each -> !day.isAfter(each.through()))
                    .findFirst()
                    .orElseThrow();
            if (!day.isAfter(period.from())) {
                return period.opening();
            }
            return period.opening()
                    .plus(sums.net(period.account(), period.from(), day.minusDays(1)))
                    .plus(period.from().equals(stated.get(0).from()) ? earlier : Money.ZERO);
        }
    }

    /**
     * Splits the lines that a statement lacks. If it is its first day's second or later one, the earlier lines lead from the balance at
     * the day's start to its own, and are no concern of it. The rest are.
     */
    private static final class Split {
        private final Period period;

        /** The statement's opening balance less that at the day's start. */
        private final Money gap;

        private Money net = Money.ZERO;
        private int count;
        private int earlierCount;
        private boolean oneDay = true;

        Split(Period period, Money dayOpening) {
            this.period = period;
            this.gap = period.opening().minus(dayOpening);
        }

        /** The lines come by date. */
        void add(Lacking line) {
            count++;
            net = net.plus(line.amount());
            oneDay &= line.date().equals(period.from());
            if (oneDay && gap.signum() != 0 && net.equals(gap)) {
                earlierCount = count;
            }
        }

        /** What the earlier lines come to. */
        Money earlier() {
            return earlierCount == 0 ? Money.ZERO : gap;
        }

        /** Whether the rest are all of the first day, and their credits and debits cancel out. */
        boolean restComesToNothing() {
            return oneDay && net.equals(earlier());
        }

        void forEachOfRest(SpooledList<Lacking> lines, Consumer<Lacking> reader) {
            AtomicInteger seen = new AtomicInteger();
            lines.forEach(line -> {
                if (seen.incrementAndGet() > earlierCount) {
                    reader.accept(line);
                }
            });
        }
    }

    private static List<String> wording(BankDocument document) {
        BankDocument.Counterparty other = document.other();
        return Stream.of(other.name(), other.inn(), other.bic(), document.purpose())
                .filter(Objects::nonNull)
                .toList();
    }

    /** Between two periods whose balances agree, the bank has left out days on which nothing moved. */
    private static boolean covers(List<Period> periods, LocalDate day) {
        Period last = null;
        for (Period period : periods) {
            if (!day.isAfter(period.through())) {
                return !day.isBefore(period.from())
                        || (last != null && last.closing().equals(period.opening()));
            }
            last = period;
        }
        return false;
    }
}
