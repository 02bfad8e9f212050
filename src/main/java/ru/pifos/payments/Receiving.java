package ru.pifos.payments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Money;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Posting;

/** Statement lines that settle claims. The list of open claims knows of each at once, and the books take them all together. */
final class Receiving {
    private final Fund fund;
    private final Receivables receivables;
    private final LinePostings books;
    private final Map<Long, Money> settled = new HashMap<>();
    private final Set<Long> closed = new HashSet<>();
    private final List<LinePostings.Settled> parts = new ArrayList<>();
    private final List<Map.Entry<BankDocument, Posting>> postings = new ArrayList<>();
    private @Nullable List<Receivable> stored;

    Receiving(Fund fund, Receivables receivables, LinePostings books) {
        this.fund = fund;
        this.receivables = receivables;
        this.books = books;
    }

    Fund fund() {
        return fund;
    }

    /** The claims that were open when the last lines were booked, as the lines since have left them. */
    List<Receivable> open() {
        if (stored == null) {
            stored = receivables.open(fund);
        }
        return stored.stream()
                .map(item -> new Receivable(
                        item.id(),
                        item.claim(),
                        item.settled().plus(settled.getOrDefault(item.id(), Money.ZERO)),
                        item.closed(),
                        item.writtenOff()))
                .toList();
    }

    /** Takes a line, or a part of one, that is worth so many roubles and clears so much of a claim. */
    void add(BankDocument line, Receivable claim, Money roubles, Money cleared, boolean closes, Posting posting) {
        settled.merge(claim.id(), cleared, Money::plus);
        if (closes) {
            closed.add(claim.id());
        }
        parts.add(new LinePostings.Settled(line, null, claim.id(), roubles, cleared));
        postings.add(Map.entry(line, posting));
    }

    /** It may be called again, for the lines that have come since. */
    void book() {
        receivables.settle(settled, closed);
        books.note(fund, parts);
        books.post(fund, postings);
        settled.clear();
        closed.clear();
        parts.clear();
        postings.clear();
        stored = null;
    }
}
