package ru.pifos.termination;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Termination;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.nav.Days;
import ru.pifos.nav.Edition;
import ru.pifos.parties.Parties;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;
import ru.pifos.register.Register;
import ru.pifos.rulebook.TerminationRules;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Paper;

/** The report on a termination: what the fund had, what was claimed, who was paid, and what is left. It is a draft until the books are closed. */
@Service
@Transactional
public class TerminationReport {

    private final Days days;
    private final CreditorClaims claims;
    private final Liquidations liquidations;
    private final Readiness readiness;
    private final Parties parties;
    private final Ledger ledger;
    private final Register register;
    private final JdbcClient jdbc;

    TerminationReport(
            Days days,
            CreditorClaims claims,
            Liquidations liquidations,
            Readiness readiness,
            Parties parties,
            Ledger ledger,
            Register register,
            DataSource database) {
        this.days = days;
        this.claims = claims;
        this.liquidations = liquidations;
        this.readiness = readiness;
        this.parties = parties;
        this.ledger = ledger;
        this.register = register;
        this.jdbc = Sql.streaming(database);
    }

    /** Its steps so far, each with its day. */
    public Working course(Fund fund) {
        Termination course =
                Optional.ofNullable(fund.termination()).orElseThrow(() -> Refusal.notFound("termination.none"));
        TerminationRules rules = fund.rules().termination();
        Function<@Nullable LocalDate, Object> day = date -> Objects.requireNonNullElse(date, "—");
        return fund.rules()
                .working(Text.of("termination.course"), "termination.courseFormula")
                .rule(
                        "column.grounds",
                        course.grounds() == null ? course.ground() : List.of(course.ground(), course.grounds()),
                        rules.grounds())
                .step("fund.groundsOn", course.groundsOn())
                .step("termination.feesThrough", course.settledOn())
                .step("column.disclosed_on", day.apply(course.disclosedOn()))
                .rule(
                        "termination.claimsThrough",
                        day.apply(readiness.claimsClose(fund).map(Deadline::due).orElse(null)),
                        rules.claimsFor())
                .rule("termination.sharedOn", day.apply(course.distributedOn()), rules.order())
                .step("termination.closedOn", day.apply(course.closedOn()))
                .gives(Text.of(fund.isClosed() ? "termination.done" : "termination.underWay"));
    }

    public Paper paper(Fund fund) {
        Working course = course(fund);
        Paper paper = new Paper(
                        "termination-" + fund.code(),
                        Text.of(fund.isClosed() ? "termination.report" : "termination.draftReport"))
                .fact("column.fund", fund.name())
                .fact(
                        "column.manager",
                        parties.require(fund.manager(), "manager").name());
        course.steps().forEach(step -> paper.fact(step.label(), step.value()));
        paper.fact("column.status", course.result());
        days.pointFrom(fund, Objects.requireNonNull(fund.termination()).settledOn())
                .flatMap(point -> days.statement(fund, point.date(), Edition.CORRECTED))
                .ifPresent(statement -> {
                    paper.heading(Text.of(
                                    "termination.propertyOn",
                                    statement.figures().date()))
                            .table("subject", "assets", "liabilities");
                    statement.lines().stream()
                            .filter(line -> line.value().signum() != 0)
                            .forEach(line -> paper.row(
                                    line.name(),
                                    line.isAsset() ? line.value() : null,
                                    line.isAsset() ? null : line.value()));
                    paper.row(
                                    Text.of("grid.total"),
                                    statement.figures().assets(),
                                    statement.figures().liabilities())
                            .fact("column.nav", statement.figures().nav())
                            .fact("column.units", statement.figures().units());
                });
        paper.heading(Text.from(ImportKind.CREDITOR_CLAIMS)).table("number", "creditor", "date", "amount", "admitted");
        claims.all(fund)
                .forEach(claim -> paper.row(
                        claim.number(),
                        parties.require(claim.creditor(), "creditor").name(),
                        claim.date(),
                        claim.amount(),
                        claim.admitted()));
        liquidations.all(fund).stream()
                .filter(each -> each.bookedOn() != null)
                .forEach(each -> addSharing(paper, fund, each));
        Balances now = ledger.balances(fund);
        return paper.heading(Text.of("termination.remains"))
                .fact("column.assets", now.total(LedgerAccount.Side.ASSET))
                .fact(
                        "column.liabilities",
                        now.total(LedgerAccount.Side.LIABILITY).negate())
                .fact("column.units", register.total(fund))
                .signatures("termination.signedByLiquidator", "column.depository", "column.date");
    }

    private void addSharing(Paper paper, Fund fund, Liquidations.Liquidation sharing) {
        paper.heading(Text.of("termination.sharingOn", Objects.requireNonNull(sharing.bookedOn())))
                .working(sharing.waterfall().working())
                .table("queue", "ground", "payee", "owed", "to_pay");
        sharing.waterfall()
                .lines()
                .forEach(line -> paper.row(line.queue(), line.what(), line.payee(), line.owed(), line.paid()));
        paper.table("unit_account", "holder", "units", "amount", "withheld", "paid_on")
                .rows(table -> {
                    try (Stream<FinalShares.Item> shares = jdbc
                            .sql(FinalShares.ITEMS + " and l.id = :id order by a.number")
                            .param("fund", fund.id())
                            .param("id", sharing.id())
                            .query(Records.of(FinalShares.Item.class))
                            .stream()) {
                        shares.forEach(item -> table.accept(Arrays.<@Nullable Object>asList(
                                item.account(),
                                item.holder(),
                                item.share().units(),
                                item.share().amount(),
                                item.share().tax(),
                                item.paidOn())));
                    }
                });
    }
}
