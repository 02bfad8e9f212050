package ru.pifos.limits.domain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.calendar.Term;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.funds.Consent;
import ru.pifos.funds.Fund;
import ru.pifos.limits.Finding;
import ru.pifos.limits.FundRows;
import ru.pifos.limits.LimitStatus;
import ru.pifos.market.Instrument;
import ru.pifos.property.PropertyDeal;
import ru.pifos.reference.InstrumentProfile;
import ru.pifos.rulebook.DealRules;
import ru.pifos.rulebook.LimitRule;
import ru.pifos.rulebook.Measure;
import ru.pifos.tables.ImportKind;
import ru.pifos.trading.TradeDraft;
import ru.pifos.treasury.Contract;
import ru.pifos.treasury.Contracts;

/** Holds one deal against the bans of its own day, and keeps every finding but a pass. */
public final class DealCheck {
    private final Sources sources;
    private final Book book;
    private final Consents consents;
    private final DealRules rules;
    private final String subject;
    private final Text name;
    private final List<Finding> findings = new ArrayList<>();

    private DealCheck(Sources sources, Book book, Consents consents, String subject, Text name) {
        this.consents = consents;
        this.sources = sources;
        this.book = book;
        this.rules = sources.rules().deals();
        this.subject = subject;
        this.name = name;
    }

    /** The days of the depository's consents, by kind of deal and number. They are read once, if a deal needs one. */
    private record Consents(SingletonSupplier<Map<List<Object>, LocalDate>> days) {
        Consents(Sources sources) {
            this(SingletonSupplier.of(() -> sources.rows(ImportKind.CONSENTS, Consent.class).stream()
                    .collect(Collectors.toMap(
                            row -> List.<Object>of(row.deal(), row.number()), Consent::date, (one, other) -> one))));
        }

        Optional<LocalDate> to(Consent.Subject kind, String number) {
            return Optional.ofNullable(days.obtain().get(List.<Object>of(kind, number)));
        }
    }

    static List<Finding> all(Sources today, Book book, Deals deals) {
        Consents consents = new Consents(today);
        Map<String, BigDecimal> held = deals.trades().isEmpty() ? Map.of() : book.heldBefore(deals.trades());
        return Stream.concat(
                        deals.trades().stream()
                                .map(trade -> new DealCheck(
                                                today.on(trade.tradeDate()),
                                                book,
                                                consents,
                                                Finding.TRADE + trade.bookNumber(),
                                                trade.title())
                                        .run(check -> check.trade(
                                                trade,
                                                Objects.requireNonNull(held.get(trade.bookNumber())),
                                                deals.consented()))),
                        deals.contracts().stream()
                                .map(contract -> new DealCheck(
                                                today.on(contract.startsOn()),
                                                book,
                                                consents,
                                                Finding.CONTRACT + contract.number(),
                                                contract.title())
                                        .run(check -> check.contract(contract))))
                .flatMap(List::stream)
                .toList();
    }

    /** A purchase or sale of real estate, as of its signing. */
    public static List<Finding> of(Sources today, Book book, PropertyDeal deal) {
        return !deal.isTrade()
                ? List.of()
                : new DealCheck(
                                today.on(deal.signedOn()),
                                book,
                                new Consents(today),
                                Finding.PROPERTY_DEAL + deal.number(),
                                deal.title())
                        .run(check -> check.property(deal));
    }

    private void property(PropertyDeal deal) {
        require(
                DealBan.DEAL_PLEDGED,
                Verdict.of(
                        deal.kind() == PropertyDeal.Kind.SALE || !deal.mortgaged(),
                        "property.mortgaged",
                        deal.property()),
                rules.bans());
        require(
                DealBan.DEAL_COUNTERPARTY,
                new Relations(sources)
                        .noneOf(
                                Objects.requireNonNull(deal.counterparty()),
                                rules.counterparties().value()),
                rules.counterparties());
        require(DealBan.DEAL_CONSENT, consent(Consent.Subject.PROPERTY, deal.number()), rules.bans());
    }

    private List<Finding> run(Consumer<DealCheck> checks) {
        Fund fund = sources.fund();
        require(
                DealBan.DEAL_BEFORE_FORMATION,
                Verdict.of(!sources.day().isBefore(fund.formedOn()), "deal.beforeFormation", fund.formedOn()),
                rules.afterFormation());
        if (sources.day().isAfter(fund.openingDate())) {
            checks.accept(this);
        }
        return findings;
    }

    private void trade(TradeDraft trade, BigDecimal held, boolean consented) {
        Instrument instrument = sources.instrument(trade.instrument()).orElseThrow();
        boolean derivative = instrument.kind().isDerivative();
        // A derivative is acquired by whichever side opens a position in it.
        if (derivative
                ? held.add(trade.signed(trade.quantity())).abs().compareTo(held.abs()) > 0
                : trade.side() == TradeDraft.Side.BUY) {
            acquiring(Asset.of(instrument, trade.quantity(), Money.ZERO));
        }
        if (!derivative && trade.side() == TradeDraft.Side.BUY) {
            issuer(instrument);
            require(DealBan.DEAL_PLEDGED, Verdict.of(!trade.pledged(), "deal.pledged"), rules.bans());
        } else if (!derivative) {
            selling(trade, held);
        }
        if (trade.counterparty() != null) {
            require(
                    DealBan.DEAL_COUNTERPARTY,
                    new Relations(sources)
                            .noneOf(trade.counterparty(), rules.counterparties().value()),
                    rules.counterparties());
        }
        if (!trade.isOnExchange() && !consented) {
            require(DealBan.DEAL_CONSENT, consent(Consent.Subject.TRADE, trade.bookNumber()), rules.bans());
        }
    }

    /** A cleared exchange trade may sell what the fund lacks, so that one only warns. */
    private void selling(TradeDraft trade, BigDecimal held) {
        require(DealBan.DEAL_GIFT, Verdict.of(trade.amount().signum() > 0, "deal.gift"), rules.bans());
        if (trade.quantity().compareTo(held) > 0) {
            boolean kept = rules.repo().value().contains(DealRules.RepoCondition.SECURITIES_KEPT);
            require(
                    DealBan.DEAL_REPO,
                    Verdict.of(
                            book.contracts().stream()
                                    .filter(item ->
                                            item.carriedOn(sources.day()).signum() > 0)
                                    .map(Contracts.Item::contract)
                                    .noneMatch(repo -> repo.kind() == Contract.Kind.REVERSE_REPO
                                            && trade.instrument().equals(repo.instrument())
                                            && (kept || repo.locked() == Answer.YES)),
                            "deal.repoFails",
                            DealRules.RepoCondition.SECURITIES_KEPT),
                    rules.repo());
            note(
                    DealBan.DEAL_UNCOVERED,
                    trade.isOnExchange() ? LimitStatus.NEAR : LimitStatus.BREACHED,
                    Text.of(
                            trade.isOnExchange() ? "deal.shortOnExchange" : "deal.uncovered",
                            Text.trimmed(held.max(BigDecimal.ZERO))),
                    rules.bans());
        }
    }

    private void issuer(Instrument instrument) {
        Relations relations = new Relations(sources);
        Verdict own = relations.noneOf(instrument.issuer(), rules.ownIssuers().value());
        Verdict related = relations.noneOf(instrument.issuer(), rules.issuers().value());
        Verdict listed = sources.profile(instrument.code())
                .map(InstrumentProfile::quotationList)
                .map(answer -> Verdict.of(answer == Answer.YES, "deal.notListed"))
                .orElseGet(
                        () -> Verdict.unknown("missing.trait", Text.of("column.quotation_list"), instrument.title()));
        boolean byRight = rules.preEmptive() != null
                && new AssetTraits(sources)
                        .marked(Asset.of(instrument, BigDecimal.ONE, Money.ZERO), FundRows.Mark.PRE_EMPTIVE)
                        .isPresent();
        require(
                DealBan.DEAL_ISSUER,
                Verdict.all(Stream.of(own, byRight ? Verdict.YES : Verdict.any(Stream.of(related, listed)))),
                rules.issuers());
    }

    private void acquiring(Asset asset) {
        require(
                DealBan.DEAL_ASSET,
                allowed(asset),
                Stream.concat(Stream.of(rules.bans()), declarations().map(LimitRule::thresholds))
                        .toArray(Rule<?>[]::new));
    }

    private Verdict allowed(Asset asset) {
        Membership membership = new Membership(sources, book, true);
        return Verdict.all(declarations()
                .map(rule -> membership.in(((Measure.Allowed) rule.measure()).assets(), asset)));
    }

    private Stream<LimitRule> declarations() {
        return sources.rules().limits().rules().stream().filter(rule -> rule.measure() instanceof Measure.Allowed);
    }

    private void contract(Contract contract) {
        if (contract.kind() == Contract.Kind.DEPOSIT) {
            acquiring(Asset.of(contract, contract.amount()));
            require(DealBan.DEAL_CONSENT, consent(Consent.Subject.CONTRACT, contract.number()), rules.bans());
        } else if (contract.kind() == Contract.Kind.LOAN) {
            require(
                    DealBan.DEAL_LOAN,
                    Verdict.all(Stream.of(within(contract, rules.loanTerm()), forRedemptions())),
                    rules.loanTerm());
        } else if (contract.kind().isRepo()) {
            RepoTerms terms = new RepoTerms(sources, contract, this::allowed);
            require(
                    DealBan.DEAL_REPO,
                    Verdict.all(Stream.concat(
                            rules.repo().value().stream().map(terms::meets),
                            Stream.ofNullable(rules.repoTerm()).map(term -> within(contract, term)))),
                    rules.repo());
            if (!sources.isCentralCounterparty(contract.counterparty())) {
                require(
                        DealBan.DEAL_COUNTERPARTY,
                        new Relations(sources)
                                .noneOf(
                                        contract.counterparty(),
                                        rules.counterparties().value()),
                        rules.counterparties());
                require(
                        DealBan.DEAL_CONSENT,
                        Verdict.any(Stream.of(
                                consent(Consent.Subject.CONTRACT, contract.number()),
                                terms.meets(DealRules.RepoCondition.ON_EXCHANGE))),
                        rules.bans());
            }
        }
    }

    private Verdict within(Contract contract, Rule<Term> term) {
        return Verdict.of(
                !contract.endsOn().isAfter(term.value().through(contract.startsOn(), sources.calendar())),
                "deal.tooLong",
                contract.endsOn(),
                term.value().text());
    }

    private Verdict forRedemptions() {
        return Optional.ofNullable(book.standing().before())
                .map(before -> Verdict.of(
                        before.cash().isLessThan(before.redemptions()),
                        "deal.loanNotNeeded",
                        before.redemptions(),
                        before.cash()))
                .orElse(Verdict.YES);
    }

    private Verdict consent(Consent.Subject kind, String number) {
        return consents.to(kind, number)
                .map(day -> Verdict.of(!day.isAfter(sources.day()), "deal.consentLate", day))
                .orElseGet(() -> Verdict.no("deal.noConsent"));
    }

    private void require(DealBan ban, Verdict verdict, Rule<?>... under) {
        if (!verdict.isYes()) {
            note(ban, verdict.status(), Gauge.listed(verdict.reasons()), under);
        }
    }

    private void note(DealBan ban, LimitStatus status, Text why, Rule<?>... under) {
        Working.Builder working = sources.rules()
                .working(Text.of("import.field", ban, name), "limit.formula.deal")
                .step("column.date", sources.day())
                .rule(status == LimitStatus.UNCHECKED ? "limit.missing" : "working.reason", why, under[0]);
        Stream.of(under).forEach(rule -> working.cite(rule.clauses()));
        findings.add(new Finding(
                ban.name(),
                subject,
                Text.from(ban),
                name,
                status,
                Finding.Reading.NONE,
                why,
                null,
                working.gives(status)));
    }
}
