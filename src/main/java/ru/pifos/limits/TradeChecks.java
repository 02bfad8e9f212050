package ru.pifos.limits;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.calendar.WorkingDays;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Reviews;
import ru.pifos.limits.domain.Asset;
import ru.pifos.limits.domain.Book;
import ru.pifos.limits.domain.Deals;
import ru.pifos.limits.domain.Sources;
import ru.pifos.limits.domain.WhatIf;
import ru.pifos.market.CorporateAction;
import ru.pifos.market.Instrument;
import ru.pifos.market.Instruments;
import ru.pifos.nav.Days;
import ru.pifos.nav.NavStatement;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Permit;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;

/** Checks a trade before it is made, against the last approved day and the deals since. It books nothing. */
@Service
@Transactional(readOnly = true)
@PreAuthorize(Permit.STAFF)
public class TradeChecks {
    /** No trade's number is empty. */
    private static final String UNNUMBERED = "";

    private final StoredSources sources;
    private final Books books;
    private final Days days;
    private final Reviews reviews;
    private final Instruments instruments;
    private final Parties parties;
    private final ProductionCalendar calendar;

    TradeChecks(
            StoredSources sources,
            Books books,
            Days days,
            Reviews reviews,
            Instruments instruments,
            Parties parties,
            ProductionCalendar calendar) {
        this.sources = sources;
        this.books = books;
        this.days = days;
        this.reviews = reviews;
        this.instruments = instruments;
        this.parties = parties;
        this.calendar = calendar;
    }

    /**
     * The answer.
     *
     * @param verdict {@code OK}, {@code BREACHED}, or {@code UNCHECKED} if nothing is breached but data is missing
     * @param dealsSince how many deals were added to the approved day
     * @param shortfall what the trade's account would lack, which no rule forbids
     */
    public record Outcome(
            LimitStatus verdict,
            LocalDate approvedDay,
            int dealsSince,
            BigDecimal largestQuantity,
            List<Item> findings,
            @Nullable Money shortfall) {}

    /** A finding, with the most that would avoid it if it stops the trade. */
    public record Item(Finding finding, @Nullable BigDecimal largestQuantity) {}

    public Outcome check(Fund fund, Proposal proposal) {
        NavStatement last = days.lastApproved(fund)
                .orElseThrow(() -> Refusal.conflict("NOT_CALCULATED", Reason.of("whatIf.noApprovedDay")))
                .statement();
        TradeDraft trade = draft(fund, proposal, last.figures().date());
        Deals since = new Deals(
                        reviews.unseen(fund, Limits.TRADES, trade.tradeDate()),
                        reviews.unseen(fund, Limits.CONTRACTS, trade.tradeDate()),
                        false)
                .after(fund.openingDate());
        Sources known = sources.of(
                fund,
                trade.tradeDate(),
                Stream.concat(
                                Books.instruments(last).stream(),
                                Stream.concat(since.trades().stream(), Stream.of(trade))
                                        .map(TradeDraft::instrument))
                        .toList(),
                concerned(fund, trade));
        Book book = present(known, last, since, trade);
        WhatIf whatIf = new WhatIf(known, book, trade, proposal.consented());
        List<Finding> findings = whatIf.findings();
        return new Outcome(
                findings.stream()
                        .map(Finding::status)
                        .filter(LimitStatus::blocks)
                        .findFirst()
                        .orElse(LimitStatus.OK),
                last.figures().date(),
                since.trades().size() + since.contracts().size(),
                whatIf.largest(null),
                findings.stream()
                        .map(finding -> new Item(finding, finding.status().blocks() ? whatIf.largest(finding) : null))
                        .toList(),
                whatIf.shortfall().orElse(null));
    }

    /** The trade's instrument and parties, and those who hold the fund's money. */
    private Set<String> concerned(Fund fund, TradeDraft trade) {
        return Stream.of(
                        Stream.of(trade.instrument(), fund.manager()),
                        instruments.byCodes(List.of(trade.instrument())).values().stream()
                                .map(Instrument::issuer),
                        Stream.ofNullable(trade.counterparty()),
                        fund.accounts().stream().map(FundAccount::holder))
                .flatMap(codes -> codes)
                .collect(Collectors.toSet());
    }

    /** The approved day's book, brought to the trade's day and with all that settles before the trade does. */
    private Book present(Sources known, NavStatement last, Deals since, TradeDraft trade) {
        LocalDate approved = last.figures().date();
        Book book = books.corrected(known, books.of(known, last, since, approved), approved, since)
                .settled(approved, trade.settlementDate(), known);
        for (LocalDate day = approved; !day.isAfter(trade.tradeDate()); day = day.plusDays(1)) {
            LocalDate today = day;
            for (CorporateAction split : book.assets().all().stream()
                    .filter(asset -> asset.instrument() != null)
                    .map(Asset::key)
                    .distinct()
                    .filter(key -> today.isAfter(approved))
                    .flatMap(code -> known.actions(code).stream()
                            .filter(action -> action.splits(code, today.minusDays(1), today)))
                    .toList()) {
                book = book.split(split);
            }
            for (TradeDraft made : since.trades().stream()
                    .filter(made ->
                            Collections.max(List.of(made.tradeDate(), approved)).equals(today))
                    .toList()) {
                book = book.after(made, known);
            }
        }
        for (Contract made : since.contracts()) {
            book = book.after(made, known);
        }
        return book;
    }

    private TradeDraft draft(Fund fund, Proposal proposal, LocalDate approved) {
        WorkingDays working = calendar.days();
        LocalDate traded = Objects.requireNonNullElseGet(proposal.tradeDate(), () -> working.next(approved));
        List<Reason> faults = new ArrayList<>(working.check(traded, "tradeDate"));
        Refusal.ifAny(faults);
        LocalDate settled = Objects.requireNonNullElseGet(proposal.settlementDate(), () -> working.next(traded));
        faults.addAll(working.check(settled, "settlementDate"));
        if (!traded.isAfter(approved)) {
            faults.add(Reason.of("whatIf.approvedDay", approved).in("tradeDate"));
        }
        if (settled.isBefore(traded)) {
            faults.add(Reason.of("trade.settlesEarly", settled, traded).in("settlementDate"));
        }
        Instrument instrument =
                instruments.byCodes(List.of(proposal.instrument())).get(proposal.instrument());
        if (instrument == null) {
            faults.add(Reason.of("instrument.unknown", proposal.instrument()).in("instrument"));
        } else {
            fund.account(proposal.account())
                    .filter(account -> !instrument.kind().isMargined()
                            && !account.currency().equals(instrument.currencyOn(traded)))
                    .ifPresent(account -> faults.add(
                            Reason.of("trade.otherCurrency", instrument.currencyOn(traded), account.currency())
                                    .in("account")));
        }
        if (fund.account(proposal.account()).filter(FundAccount::settlesTrades).isEmpty()) {
            faults.add(Reason.of("trade.badAccount", proposal.account()).in("account"));
        }
        if (proposal.counterparty() != null
                && parties.byCodes(List.of(proposal.counterparty())).isEmpty()) {
            faults.add(Parties.unknown(proposal.counterparty(), "counterparty"));
        }
        Refusal.ifAny(faults);
        return new TradeDraft(
                UNNUMBERED,
                traded,
                settled,
                proposal.side(),
                proposal.instrument(),
                proposal.quantity(),
                proposal.amount(),
                Money.ZERO,
                proposal.account(),
                null,
                proposal.counterparty(),
                proposal.addressed(),
                proposal.pledged(),
                TradeDraft.isForward(fund, traded, settled, working),
                UNNUMBERED);
    }
}
