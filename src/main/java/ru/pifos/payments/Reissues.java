package ru.pifos.payments;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.payments.domain.BankLine;
import ru.pifos.payments.domain.BankLineRepository;
import ru.pifos.payments.domain.StatementFile.Period;
import ru.pifos.payments.domain.Wording;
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

    Reissues(BankLineRepository lines, StatementPeriods periods, LineReversal reversal) {
        this.lines = lines;
        this.periods = periods;
        this.reversal = reversal;
    }

    /** Stores the file's periods, and takes out the lines that it replaces. The documents are by their lines' identities. */
    void admit(ImportJob job, Fund fund, Map<String, BankDocument> documents, List<Period> stated) {
        Map<String, Map<String, BankDocument>> byAccount = new TreeMap<>();
        stated.forEach(period -> byAccount.put(period.account(), new HashMap<>()));
        documents.forEach((identity, document) -> byAccount
                .computeIfAbsent(document.account(), account -> new HashMap<>())
                .put(identity, document));
        Set<BankLine> replaced = new LinkedHashSet<>();
        byAccount.forEach((account, own) -> {
            List<Period> covered = stated.stream()
                    .filter(period -> period.account().equals(account))
                    .sorted(Comparator.comparing(Period::from))
                    .toList();
            replaced.addAll(covered.isEmpty() ? byList(job, fund, account, own) : byStatement(job, fund, covered, own));
        });
        if (!job.isTyped()) {
            replaced.addAll(corrected(job, fund, documents));
        }
        if (!replaced.isEmpty()) {
            reversal.replace(job, fund, List.copyOf(replaced));
        }
    }

    /** Staff may keep a line's stored wording, since no balance rests on it. A line with another INN already counts as lacking. */
    private List<BankLine> corrected(ImportJob job, Fund fund, Map<String, BankDocument> documents) {
        List<BankLine> corrected = new ArrayList<>();
        List<Text> titles = new ArrayList<>();
        for (BankLine line : lines.wordedOtherwise(
                fund.id(),
                Sql.array(documents.keySet()),
                Sql.array(documents.values().stream()
                        .map(each -> String.join("|", wording(each)))
                        .toList()))) {
            BankDocument stored = line.document();
            BankDocument given = Objects.requireNonNull(documents.get(line.identity()));
            String inn = stored.other().inn();
            if (Wording.corrects(given, stored)
                    && (inn == null
                            || given.other().inn() == null
                            || inn.equals(given.other().inn()))) {
                corrected.add(line);
                titles.add(Text.of("line.corrected", stored.title(), wording(stored), wording(given)));
            }
        }
        return job.replaces(titles, Replacement.Choice.REPLACE_OR_ADD) ? corrected : List.of();
    }

    private static List<String> wording(BankDocument document) {
        BankDocument.Counterparty other = document.other();
        return Stream.of(other.name(), other.inn(), other.bic(), document.purpose())
                .filter(Objects::nonNull)
                .toList();
    }

    private List<BankLine> byList(ImportJob job, Fund fund, String account, Map<String, BankDocument> own) {
        List<LocalDate> dates = own.values().stream().map(BankDocument::date).toList();
        List<BankLine> lacking = job.isTyped()
                ? List.of()
                : otherThan(own, fund, account, Collections.min(dates), Collections.max(dates));
        return job.replaces(titles(lacking), Replacement.Choice.REPLACE_OR_ADD) ? lacking : List.of();
    }

    private List<BankLine> byStatement(ImportJob job, Fund fund, List<Period> stated, Map<String, BankDocument> own) {
        Period first = stated.get(0);
        List<BankLine> lacking = new ArrayList<>(otherThan(
                        own,
                        fund,
                        first.account(),
                        first.from(),
                        Collections.max(stated.stream().map(Period::through).toList()))
                .stream()
                .filter(line -> covers(stated, line.document().date()))
                .toList());
        List<Period> whole = new ArrayList<>(stated);
        List<BankLine> earlier = earlierThatDay(fund, first, lacking);
        if (!earlier.isEmpty()) {
            lacking.removeAll(earlier);
            whole.set(0, first.openingWith(first.opening().minus(net(earlier))));
        }
        List<StatementPeriods.Covered> contradicted = periods.startingWithin(fund, whole).stream()
                .filter(stored -> covers(whole, stored.dateFrom())
                        && !stored.opening().equals(balanceBefore(stored.dateFrom(), whole, own.values(), earlier)))
                .toList();
        // Lines that come to nothing leave the balance where it was, so the file may also be the day's next statement.
        boolean mayFollow = contradicted.isEmpty()
                && net(lacking).signum() == 0
                && lacking.stream().allMatch(line -> line.document().date().equals(first.from()));
        boolean replaces = job.replaces(
                Stream.concat(titles(lacking).stream(), contradicted.stream().map(StatementPeriods.Covered::title))
                        .toList(),
                mayFollow ? Replacement.Choice.REPLACE_OR_ADD : Replacement.Choice.REPLACE_ONLY);
        if (replaces || mayFollow) {
            periods.store(job, fund, whole, contradicted);
        }
        return replaces ? lacking : List.of();
    }

    private List<BankLine> otherThan(
            Map<String, BankDocument> own, Fund fund, String account, LocalDate from, LocalDate through) {
        return lines.otherThan(
                fund.id(),
                account,
                from,
                through,
                Sql.array(own.keySet()),
                Sql.array(own.values().stream()
                        .map(each -> Objects.requireNonNullElse(each.other().inn(), ""))
                        .toList()));
    }

    /** The stored lines that lead from the balance at the day's start to this statement's, if it is the day's second or later one. */
    private List<BankLine> earlierThatDay(Fund fund, Period period, List<BankLine> lacking) {
        List<BankLine> day = lacking.stream()
                .filter(line -> line.document().date().equals(period.from()))
                .toList();
        Money balance = day.isEmpty()
                ? null
                : periods.balanceBefore(fund, period.account(), period.from()).orElse(null);
        if (balance == null || balance.equals(period.opening())) {
            return List.of();
        }
        int count = 0;
        for (int i = 0; i < day.size(); i++) {
            balance = balance.plus(day.get(i).document().signedAmount());
            count = balance.equals(period.opening()) ? i + 1 : count;
        }
        return day.subList(0, count);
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

    private static Money balanceBefore(
            LocalDate day, List<Period> periods, Collection<BankDocument> documents, List<BankLine> earlier) {
        Period period = periods.stream()
                .filter(each -> !day.isAfter(each.through()))
                .findFirst()
                .orElseThrow();
        if (!day.isAfter(period.from())) {
            return period.opening();
        }
        return period.opening()
                .plus(Money.sum(
                        Stream.concat(documents.stream(), earlier.stream().map(BankLine::document))
                                .filter(each -> !each.date().isBefore(period.from())
                                        && each.date().isBefore(day))
                                .toList(),
                        BankDocument::signedAmount));
    }

    private static Money net(List<BankLine> some) {
        return Money.sum(some, line -> line.document().signedAmount());
    }

    private static List<Text> titles(List<BankLine> some) {
        return some.stream().map(line -> line.document().title()).toList();
    }
}
