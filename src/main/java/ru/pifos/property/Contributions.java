package ru.pifos.property;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.property.domain.Inspection;
import ru.pifos.rulebook.RoundRules;
import ru.pifos.rulebook.Rulebook;

/** Real estate that has been handed over in payment for units, and is not the fund's until they are issued. */
@Service
@Transactional
public class Contributions {
    private final JdbcClient jdbc;
    private final Estates estates;
    private final Ledger ledger;
    private final ProductionCalendar calendar;

    Contributions(JdbcClient jdbc, Estates estates, Ledger ledger, ProductionCalendar calendar) {
        this.jdbc = jdbc;
        this.estates = estates;
        this.ledger = ledger;
        this.calendar = calendar;
    }

    /**
     * One that waits.
     *
     * @param objections why it must go back
     * @param holdUps what it still lacks; its worth means nothing while there are any
     */
    public record Offered(
            PropertyDeal deal,
            String application,
            LocalDate date,
            Money worth,
            List<Reason> objections,
            List<Reason> holdUps) {}

    static Rule<RoundRules.InProperty> rule(Fund fund, PropertyDeal deal) {
        return Optional.ofNullable(
                        Rulebook.required(fund.rulesFrom(deal.signedOn()).rounds(), "rounds")
                                .inProperty())
                .orElseThrow(() -> Refusal.invalid(Reason.of("return.moneyOnly")));
    }

    /** Those handed over by a day, as they stand on it. */
    public List<Offered> waiting(Fund fund, LocalDate day) {
        return estates.ifAny(fund).stream()
                .flatMap(estate -> estate.deals().stream()
                        .filter(each -> each.deal().kind() == PropertyDeal.Kind.CONTRIBUTION
                                && each.stands()
                                && each.includedOn() == null
                                && !Objects.requireNonNull(each.deal().date()).isAfter(day))
                        .map(each -> offered(estate, each.deal(), day)))
                .toList();
    }

    public void include(Fund fund, Offered offered, LocalDate day) {
        PropertyDeal deal = offered.deal();
        jdbc.sql("update property_deal set included_on = ?, worth = ? where fund_id = ? and key = ?")
                .params(day, offered.worth().amount(), fund.id(), deal.number())
                .update();
        ledger.post(
                fund,
                List.of(Posting.on(
                        day,
                        deal.title(),
                        new Leg(LedgerAccount.PROPERTY, deal.property(), Leg.PIECES, BigDecimal.ONE, offered.worth()),
                        Leg.credit(LedgerAccount.UNITS_ISSUED, offered.worth()))));
        estates.book(fund);
    }

    public void reject(Fund fund, Offered offered, LocalDate day) {
        jdbc.sql("update property_deal set rejected_on = ? where fund_id = ? and key = ?")
                .params(day, fund.id(), offered.deal().number())
                .update();
        estates.book(fund);
    }

    private Offered offered(Estate estate, PropertyDeal deal, LocalDate day) {
        Fund fund = estate.fund();
        Rule<RoundRules.InProperty> rule = rule(fund, deal);
        LocalDate date = Objects.requireNonNull(deal.date());
        String application = Objects.requireNonNull(deal.application());
        List<Reason> objections = new ArrayList<>(Inspection.objections(
                estate.rules(), estate.property(deal.property()).orElseThrow()));
        if (deal.mortgaged() && rule.value().unpledged()) {
            objections.add(Reason.of("property.mortgaged", deal.property()).under(rule));
        }
        List<Reason> holdUps = new ArrayList<>();
        Optional<PropertyRows.Appraisal> appraisal = estate.appraisalOn(deal.property(), day)
                .filter(found -> !rule.value()
                        .appraisalAge()
                        .through(found.date(), calendar.days())
                        .isBefore(date));
        if (appraisal.isEmpty()) {
            holdUps.add(Reason.of(
                            "property.noFreshAppraisal",
                            deal.property(),
                            rule.value().appraisalAge().text(),
                            date)
                    .under(rule));
        }
        if (!jdbc.sql(
                        "select exists (select from consents where fund_id = ? and deal = 'APPLICATION' and number = ? and date <= ?)")
                .params(fund.id(), application, day)
                .query(Boolean.class)
                .single()) {
            holdUps.add(Reason.of("property.noConsent", deal.property(), application)
                    .under(rule));
        }
        return new Offered(
                deal,
                application,
                date,
                appraisal.map(PropertyRows.Appraisal::appraisedValue).orElse(Money.ZERO),
                objections,
                holdUps);
    }
}
