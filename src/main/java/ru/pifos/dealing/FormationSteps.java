package ru.pifos.dealing;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.funds.FirstApproval;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.Funds;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Doubts;
import ru.pifos.platform.Permit;

/** Takes a formation's steps. Issuing units and completing the formation wait for a second person, and so does taking a completion back. */
@Service
public class FormationSteps implements GuardedChange<Forming.Order, Forming.Progress> {
    /** In months. A step's date that much after the period is most likely in the wrong year. */
    private static final int LONG_AFTER = 3;

    private final HeldChanges held;
    private final Funds funds;
    private final Forming forming;
    private final FormationTakeBack takeBack;
    private final JdbcClient jdbc;
    private final Parties parties;
    private final FirstApproval firstApproval;

    FormationSteps(
            HeldChanges held,
            Funds funds,
            Forming forming,
            FormationTakeBack takeBack,
            JdbcClient jdbc,
            Parties parties,
            FirstApproval firstApproval) {
        this.firstApproval = firstApproval;
        this.held = held;
        this.funds = funds;
        this.forming = forming;
        this.takeBack = takeBack;
        this.jdbc = jdbc;
        this.parties = parties;
    }

    @PreAuthorize(Permit.OPERATOR)
    public Forming.Progress take(String code, Forming.Order order) {
        return held.make(this, code, order);
    }

    @Override
    public String kind() {
        return "FORMATION_STEP";
    }

    @Override
    public Class<Forming.Order> terms() {
        return Forming.Order.class;
    }

    @Override
    public String subject(Forming.Order order) {
        return "formation";
    }

    @Override
    public Forming.Progress make(String code, Forming.Order order, Review review) {
        Fund before = funds.lock(code);
        review.about(Text.of("import.field", before.name(), order.step()), before.page() + "/formation");
        if (order.step() == Forming.Step.TAKE_BACK) {
            return forming.progress(takeBack.reopen(before, review));
        }
        LocalDate date = Objects.requireNonNull(order.date());
        Fund after = forming.take(before, order.step(), date);
        question(before, date);
        Forming.Progress progress = forming.progress(after);
        if (order.step() == Forming.Step.ISSUE) {
            review.needsSecondPerson(Text.of("formation.why.issue"));
            showIssue(after, progress, review);
            firstApproval.unseen(after).forEach(review::shows);
        } else if (order.step() == Forming.Step.COMPLETE) {
            review.needsSecondPerson(Text.of("formation.why.completion"));
            review.shows(Text.of(
                    "import.field",
                    Text.of("formation.issuedOn"),
                    Objects.requireNonNull(progress.formation().issuedOn())));
            review.shows(Text.of("import.field", Text.of("formation.collected"), progress.collected()));
            review.shows(Text.of("import.field", Text.of("fund.formedOn"), after.formedOn()));
            review.shows(Text.of("import.field", Text.of("fund.openingDate"), after.openingDate()));
        }
        return progress;
    }

    /** A date that the steps have already reached is not questioned again. */
    private void question(Fund fund, LocalDate date) {
        LocalDate endsOn = Objects.requireNonNull(fund.formation()).endsOn();
        if (date.isAfter(Collections.max(List.of(endsOn, fund.openDay())).plusMonths(LONG_AFTER))) {
            Doubts.raise(List.of(Reason.of("formation.longAfter", date, endsOn).in("date")));
        }
    }

    private void showIssue(Fund fund, Forming.Progress progress, Review review) {
        FundAccount settlement = fund.settlementAccount();
        review.shows(Text.of("import.field", Text.of("formation.issuedOn"), fund.openDay()));
        review.shows(Text.of("formation.progress", progress.collected(), progress.threshold(), progress.share()));
        review.shows(Text.of(
                "formation.goesTo",
                settlement.number(),
                Objects.requireNonNullElse(settlement.bic(), "—"),
                parties.require(settlement.holder(), "holder").name()));
        jdbc.sql("""
                select e.application, p.name, p.code, a.number, e.amount, e.units,
                       (select string_agg(distinct payer_name, ', ' order by payer_name) from receipt where entry_id = e.id) as payers
                from register_entry e join unit_account a on a.id = e.account_id join party p on p.id = a.party_id
                where e.fund_id = ? and e.kind = 'ISSUE' order by e.application, e.amount""")
                .param(fund.id())
                .query((row, number) -> Text.of(
                        "formation.issueLine",
                        row.getString("application"),
                        row.getString("name"),
                        row.getString("code"),
                        row.getString("number"),
                        new Money(row.getBigDecimal("amount")),
                        new Units(row.getBigDecimal("units")),
                        Objects.requireNonNullElse(row.getString("payers"), "—")))
                .list()
                .forEach(review::shows);
    }
}
