package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import ru.pifos.limits.Finding;
import ru.pifos.limits.LimitStatus;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.trading.TradeDraft;

/**
 * Finds the deals that have a part in a day's breaches: those without which, or without whose settlement, a breach would be less. Each deal is
 * tried on its own {@linkplain Excerpts excerpt} of the book, so that it costs the same however many others there are.
 */
final class Blame {
    private final Sources sources;
    private final Book book;
    private final Set<List<String>> breaches;
    private final Set<String> rules;
    private final Declaration declaration;
    private final Excerpts excerpts;
    private final Set<Part> found = new HashSet<>();

    /** A deal, as a finding's subject, with the key of a breach that it has a part in. */
    record Part(String deal, List<String> breach) {}

    Blame(Sources sources, Book book, List<Finding> breaches) {
        this.sources = sources;
        this.book = book;
        this.breaches = breaches.stream().map(Finding::key).collect(Collectors.toSet());
        this.rules = breaches.stream().map(Finding::rule).collect(Collectors.toSet());
        Set<String> subjects = breaches.stream().map(Finding::subject).collect(Collectors.toSet());
        this.declaration = new Declaration(sources, asset -> true, subjects::contains);
        this.excerpts = new Excerpts(
                sources,
                book,
                sources.rules().limits().rules().stream()
                        .filter(this::isBreached)
                        .toList(),
                subjects);
    }

    /** Tries the deals under review, and the earlier trades that have settled since the last approved day. */
    Set<Part> among(Deals deals) {
        deals.trades().forEach(trade -> test(trade, true, breaches));
        deals.contracts()
                .forEach(contract -> test(
                        Finding.CONTRACT + contract.number(),
                        excerpts.around(contract),
                        with -> with.without(contract, sources),
                        breaches));

        Book.Before before = book.standing().before();
        Set<TradeDraft> tried = new HashSet<>(deals.trades());
        List<TradeDraft> settled = book.trades().stream()
                .filter(trade -> before != null
                        && trade.settlementDate().isAfter(before.date())
                        && !trade.settlementDate().isAfter(sources.day())
                        && !tried.contains(trade))
                .toList();
        // Paying for a purchase shrinks total assets, which can take what was bought past its limit.
        Set<List<String>> byPaying = new HashSet<>(breaches);
        measured(book.unpaid(settled, sources)).stream()
                .filter(finding -> finding.status() == LimitStatus.BREACHED)
                .forEach(finding -> byPaying.remove(finding.key()));
        for (TradeDraft trade : settled) {
            test(trade, false, breaches);
            test(trade, true, byPaying);
        }
        return found;
    }

    private void test(TradeDraft trade, boolean made, Set<List<String>> suspected) {
        if (!suspected.isEmpty()) {
            test(
                    Finding.TRADE + trade.bookNumber(),
                    excerpts.around(trade),
                    with -> with.without(trade, made, sources),
                    suspected);
        }
    }

    private void test(String deal, Book excerpt, UnaryOperator<Book> undoing, Set<List<String>> suspected) {
        Map<List<String>, BigDecimal> without = Declaration.risks(measured(undoing.apply(excerpt)));
        measured(excerpt).stream()
                .filter(finding -> suspected.contains(finding.key()) && Declaration.isWorse(finding, without))
                .forEach(finding -> found.add(new Part(deal, finding.key())));
    }

    private List<Finding> measured(Book other) {
        return declaration.of(other, Deals.NONE, this::isBreached);
    }

    private boolean isBreached(LimitRule rule) {
        return rules.contains(rule.code());
    }
}
