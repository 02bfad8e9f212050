package ru.pifos.restatements;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.market.MarketData;
import ru.pifos.nav.Days;

/** Finds what has become known about approved days since the last one was approved. */
@Service
@Transactional
public class LateKnowledge {

    private final Days days;
    private final Ledger ledger;
    private final MarketData market;

    LateKnowledge(Days days, Ledger ledger, MarketData market) {
        this.days = days;
        this.ledger = ledger;
        this.market = market;
    }

    /** A fact, and the first day that it bears on. */
    public record Fact(LocalDate date, Text text) {}

    /** The facts that are booked late, and the prices and rates of the fund's holdings that were corrected. */
    public List<Fact> of(Fund fund) {
        return days.lastApproved(fund)
                .map(last -> {
                    List<String> held = last.statement().lines().stream()
                            .flatMap(line -> Stream.of(line.subject(), line.unit()))
                            .toList();
                    LocalDate from = fund.openingDate()
                            .minusDays(fund.rules().nav().priceMaxAgeDays().value());
                    return Stream.concat(
                                    ledger.lateFacts(fund).stream()
                                            .map(late -> new Fact(
                                                    late.factDate(),
                                                    Text.of("ledger.lateFact", late.memo(), late.factDate()))),
                                    market
                                            .corrections(
                                                    held,
                                                    Objects.requireNonNull(last.seal())
                                                            .approvedAt(),
                                                    from,
                                                    last.date())
                                            .stream()
                                            .map(correction -> new Fact(
                                                    correction.date(),
                                                    Text.of(
                                                            "valuation.corrected",
                                                            correction.code(),
                                                            correction.date()))))
                            .toList();
                })
                .orElse(List.of());
    }
}
