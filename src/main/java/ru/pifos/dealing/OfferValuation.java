package ru.pifos.dealing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import ru.pifos.common.Answer;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.platform.Sql;
import ru.pifos.rulebook.AssetClass;
import ru.pifos.rulebook.PurchaseRules;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.Valuation;

/** Decides whether securities are taken in payment, and values them by the fund's own policy. It writes nothing. */
@Component
class OfferValuation {

    private final JdbcClient jdbc;
    private final Valuation valuation;
    private final SecurityScreen screen;

    OfferValuation(JdbcClient jdbc, Valuation valuation, SecurityScreen screen) {
        this.jdbc = jdbc;
        this.valuation = valuation;
        this.screen = screen;
    }

    /** Its cost to the fund is its worth without accrued coupon. */
    record Line(Delivery delivery, LocalDate valuedOn, Money worth, Money cost, Working working) {}

    /** An offer with its securities' values. It cannot be included while anything holds it up. */
    record Appraised(Offer offer, List<Line> lines, List<Reason> holdUps) {
        Money amount() {
            return offer.cash().plus(Money.sum(lines, Line::worth));
        }

        Issue.Payment payment() {
            Stream<Working.Step> parts = Stream.concat(
                    offer.money().stream()
                            .map(Receipt::item)
                            .map(receipt -> new Working.Step(
                                    Text.of("receipt.subject", receipt.reference(), receipt.date()),
                                    Text.from(receipt.amount()),
                                    Text.of("source.statement"))),
                    lines.stream()
                            .map(line -> new Working.Step(
                                    Text.of(
                                            "delivery.part",
                                            line.working().subject(),
                                            Text.trimmed(line.delivery().quantity())),
                                    Text.from(line.worth()),
                                    Text.of("delivery.valuedOn", line.valuedOn()))));
            return new Issue.Payment(
                    amount(),
                    offer.application().item().channel(),
                    lines.isEmpty() && offer.money().size() == 1 ? List.of() : parts.toList());
        }
    }

    Appraiser of(Fund fund, List<Delivery> deliveries) {
        return new Appraiser(fund, deliveries);
    }

    Appraiser ofOffers(Fund fund, List<Offer> offers) {
        return of(
                fund,
                offers.stream().flatMap(offer -> offer.securities().stream()).toList());
    }

    /** Judges some deliveries, and reads what is known of their securities once for each day. */
    final class Appraiser {
        private final Fund fund;
        private final List<String> instruments;
        private final SingletonSupplier<Set<String>> consented;
        private final Map<LocalDate, BiFunction<AssetClass, String, SecurityScreen.Screening>> screens =
                new HashMap<>();
        private final Map<LocalDate, BiFunction<String, BigDecimal, Portfolio>> prices = new HashMap<>();

        private Appraiser(Fund fund, List<Delivery> deliveries) {
            this.fund = fund;
            this.instruments =
                    deliveries.stream().map(Delivery::instrument).distinct().toList();
            this.consented = SingletonSupplier.of(() -> jdbc.sql(
                            "select number from consents where fund_id = ? and deal = 'APPLICATION' and date <= ? and number = any(?::text[])")
                    .params(fund.id(), fund.openDay())
                    .param(Sql.array(
                            deliveries.stream().map(Delivery::application).toList()))
                    .query((row, number) -> row.getString(1))
                    .set());
        }

        /** Why a delivery must go back, if it must. */
        Optional<Reason> objection(ApplicationItem application, Delivery delivery) {
            PurchaseRules rules = Intake.rules(fund, application.draft()).purchase();
            Rule<AssetClass> inKind = rules.inKind();
            if (inKind == null) {
                return Optional.of(Reason.of("return.moneyOnly"));
            }
            if (application.particulars().standing() == Answer.YES) {
                return Optional.of(Reason.of("return.standingInKind").under(rules.laterPayments()));
            }
            return Optional.of(screened(inKind.value(), delivery))
                    .filter(found -> found.belongs() == Answer.NO)
                    .map(found ->
                            Reason.of("return.wrongSecurity", found.reasons()).under(inKind));
        }

        /** The function gives the day as of which a delivery is valued. */
        Appraised appraise(Offer offer, Function<Delivery, LocalDate> valuedOn) {
            if (offer.securities().isEmpty()) {
                return new Appraised(offer, List.of(), List.of());
            }
            ApplicationItem application = offer.application().item();
            Rule<AssetClass> rule = Objects.requireNonNull(
                    Intake.rules(fund, application.draft()).purchase().inKind());
            List<Line> lines = new ArrayList<>();
            List<Reason> holdUps = new ArrayList<>();
            if (!consented.obtain().contains(application.number())) {
                holdUps.add(
                        Reason.of("delivery.noConsent", application.number()).under(rule));
            }
            for (Delivery delivery : offer.securities()) {
                SecurityScreen.Screening found = screened(rule.value(), delivery);
                if (found.belongs() == null) {
                    holdUps.add(
                            Reason.of("delivery.unscreened", found.reasons()).under(rule));
                }
                LocalDate day = valuedOn.apply(delivery);
                Portfolio valued = prices.computeIfAbsent(day, key -> valuation.appraiser(fund, day, instruments))
                        .apply(delivery.instrument(), delivery.quantity());
                holdUps.addAll(valued.missing());
                valued.lines()
                        .forEach(line -> lines.add(new Line(
                                delivery,
                                day,
                                line.value(),
                                new Balances(List.of())
                                        .after(valued.revaluation())
                                        .amount(LedgerAccount.SECURITIES, delivery.instrument()),
                                line.working())));
            }
            return new Appraised(offer, lines, holdUps);
        }

        private SecurityScreen.Screening screened(AssetClass assets, Delivery delivery) {
            return screens.computeIfAbsent(delivery.date(), day -> screen.on(fund, day, instruments))
                    .apply(assets, delivery.instrument());
        }
    }
}
