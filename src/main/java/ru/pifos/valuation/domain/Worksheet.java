package ru.pifos.valuation.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.market.Rate;
import ru.pifos.tables.ImportKind;
import ru.pifos.valuation.LineNote;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.ValuedLine;

/** One day's valuation as it is filled in: its lines, its legs, and what was missing or unusual. */
final class Worksheet {

    private final Fund fund;
    private final Quotes quotes;
    private final LocalDate freshRatesFrom;
    private final Map<List<Object>, LineNote> notes;
    private final Map<List<Object>, LocalDate> periods = new HashMap<>();
    private final List<ValuedLine> lines = new ArrayList<>();
    private final List<Leg> legs = new ArrayList<>();
    private final Set<Reason> missing = new LinkedHashSet<>();
    private final Set<Text> warnings = new LinkedHashSet<>();

    Worksheet(Fund fund, Quotes quotes, LocalDate freshRatesFrom, List<LineNote> notes) {
        this.fund = fund;
        this.quotes = quotes;
        this.freshRatesFrom = freshRatesFrom;
        this.notes =
                notes.stream().collect(Collectors.toMap(note -> List.of(note.account(), note.subject()), note -> note));
    }

    Fund fund() {
        return fund;
    }

    Quotes quotes() {
        return quotes;
    }

    Optional<LineNote> noteOn(Leg balance) {
        return Optional.ofNullable(notes.get(List.of(balance.account(), balance.subject())));
    }

    /** The earliest day, not before a bound, from which there are fewer than so many working days until the last. */
    LocalDate firstOfWorkingDays(int count, LocalDate last, LocalDate bound) {
        return periods.computeIfAbsent(List.of(count, last, bound), key -> {
            LocalDate first = last;
            int passed = 0;
            while (first.isAfter(bound)) {
                passed += quotes.calendar().isWorking(first.minusDays(1)) ? 1 : 0;
                if (passed >= count) {
                    break;
                }
                first = first.minusDays(1);
            }
            return first;
        });
    }

    void add(ValuedLine line) {
        lines.add(line);
    }

    void warn(String key, Object... arguments) {
        warn(Text.of(key, arguments));
    }

    void warn(Text warning) {
        warnings.add(warning);
    }

    /** Notes what could not be valued, under the import that mends it. */
    <T> Optional<T> lacks(ImportKind input, String key, Object... arguments) {
        missing.add(Reason.of(key, arguments).in(input.path()));
        return Optional.empty();
    }

    Optional<BigDecimal> inRoubles(BigDecimal amount, String currency, Working.Builder working) {
        return rate(currency, working).map(amount::multiply);
    }

    Optional<BigDecimal> rate(String code, Working.Builder working) {
        if (code.equals(Money.ROUBLE)) {
            return Optional.of(BigDecimal.ONE);
        }
        Rate rate = quotes.rates().get(code);
        if (rate == null) {
            return lacks(ImportKind.RATES, "rates.missing", code, fund.openDay());
        }
        if (rate.date().isBefore(freshRatesFrom)) {
            warn("valuation.staleRate", code, rate.date());
        }
        working.step(Text.of("valuation.rate", code), rate.rate(), Text.of("valuation.rateSource", rate.date()));
        return Optional.of(rate.rate());
    }

    /** On the opening day there is no earlier value, so the whole of it is capital and none is a result. */
    void revalue(Leg change, LedgerAccount result) {
        legs.add(change);
        legs.add(change.against(fund.isOpening() ? LedgerAccount.OPENING_CAPITAL : result));
    }

    Portfolio portfolio() {
        LocalDate day = fund.openDay();
        return new Portfolio(
                List.copyOf(lines),
                List.of(new Posting(
                        day,
                        day,
                        Text.of("valuation.memo"),
                        Balances.of(legs.stream()).all())),
                List.copyOf(missing),
                List.copyOf(warnings));
    }
}
