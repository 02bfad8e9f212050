package ru.pifos.distributions;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.calendar.ProductionCalendar;
import ru.pifos.common.Money;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Rule;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.deadlines.Deadline;
import ru.pifos.distributions.domain.Shares;
import ru.pifos.funds.Fund;
import ru.pifos.funds.FundAccount;
import ru.pifos.funds.PlainTable;
import ru.pifos.funds.Snapshot;
import ru.pifos.ledger.Balances;
import ru.pifos.ledger.Ledger;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.Leg;
import ru.pifos.ledger.Posting;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Page;
import ru.pifos.platform.Records;
import ru.pifos.register.Owners;
import ru.pifos.register.Register;
import ru.pifos.rulebook.IncomeRules;
import ru.pifos.rulebook.Rulebook;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Replacement;
import ru.pifos.valuation.Portfolio;
import ru.pifos.valuation.Valued;
import ru.pifos.valuation.ValuedLine;

/**
 * Works out each quarter's income by the fund's formula. It is a liability in the draft of the quarter's last working day, and becomes
 * each holder's payment when that day is approved.
 */
@Service
@Transactional
public class Distributions implements Valued {
    private static final List<String> QUARTERS = List.of("I", "II", "III", "IV");
    private final JdbcClient jdbc;
    private final CashResults results;
    private final Payouts payouts;
    private final Owners owners;
    private final Parties parties;
    private final Ledger ledger;
    private final ProductionCalendar calendar;
    private final Audit audit;
    private final Register register;

    Distributions(
            JdbcClient jdbc,
            CashResults results,
            Payouts payouts,
            Owners owners,
            Parties parties,
            Ledger ledger,
            ProductionCalendar calendar,
            Audit audit,
            Register register) {
        this.jdbc = jdbc;
        this.results = results;
        this.payouts = payouts;
        this.owners = owners;
        this.parties = parties;
        this.ledger = ledger;
        this.calendar = calendar;
        this.audit = audit;
        this.register = register;
    }

    @Bean
    static PlainTable<IncomeItem.Earlier> earlierIncome() {
        return PlainTable.of(
                ImportKind.EARLIER_INCOME,
                IncomeItem.Earlier.class,
                2,
                (lookup, fields) -> {
                    LocalDate date = fields.date("date");
                    fields.check(
                            !date.isAfter(lookup.fund().openingDate()),
                            "date",
                            "property.afterOpening",
                            lookup.fund().openingDate());
                    LocalDate from = CashResults.quarterOf(lookup.fund().openingDate());
                    fields.check(
                            !date.isBefore(from),
                            "date",
                            "distribution.beforeQuarter",
                            from,
                            lookup.fund().openingDate());
                    return new IncomeItem.Earlier(
                            date, fields.choice("item", IncomeItem.values()), new Money(fields.decimal("amount", 2)));
                },
                IncomeItem.Earlier::date,
                Heading.required("date", "24.05.2021", "Дата"),
                Heading.required("item", "Арендная плата", "Статья").among(IncomeItem.values()),
                Heading.required("amount", "18 000 000", "Сумма"));
    }

    /** Its rows are added up, so a row with a corrected date must not stay beside the first. */
    @Bean
    static Snapshot earlierQuarter() {
        return new Snapshot(ImportKind.EARLIER_INCOME, List.of(), Replacement.Choice.REPLACE_OR_ADD);
    }

    @Override
    public Portfolio value(Fund fund, Balances balances) {
        if (!isListDay(fund)) {
            return Portfolio.NONE;
        }
        Optional<Reason> obstacle = obstacle(fund);
        if (obstacle.isPresent()) {
            return new Portfolio(
                    List.of(), List.of(), List.of(), List.of(obstacle.get().sentence()));
        }
        try {
            return accrual(fund, plan(fund, balances), balances);
        } catch (Refusal lacking) {
            return new Portfolio(List.of(), List.of(), lacking.reasons(), List.of());
        }
    }

    @Override
    public boolean looksBack() {
        return false;
    }

    /** Gives each holder their share, if the day that is being approved has one. Its liability is among the day's postings, which are not yet made. */
    public void settle(Fund fund) {
        if (isListDay(fund) && obstacle(fund).isEmpty()) {
            Distribution made = plan(fund, ledger.balances(fund));
            Records.insert("distribution", Distribution.class, List.of(made))
                    .column("fund_id", "bigint", row -> fund.id())
                    .run(jdbc);
            IncomeRules rules = rules(fund);
            Working term = fund.rules()
                    .working(
                            Text.of("deadline.subject", Deadline.Kind.INCOME_PAYMENT, made.number()),
                            "deadline.formula")
                    .step("deadline.cause", made.date())
                    .rule("column.pay_from", made.payFrom(), rules.payFrom())
                    .rule("deadline.term", rules.payWithin().value().text(), rules.payWithin())
                    .gives(made.payBy());
            payouts.distribute(fund, made, term);
            audit.record(Action.INCOME_ACCRUED, fund.code(), made.number(), Text.from(made.accrued()));
        }
    }

    /** What the formula gives for the quarter so far, or why it gives nothing. */
    public Working soFar(Fund fund) {
        Working.Builder working = fund.rules()
                .working(
                        Text.of("distribution.soFar", number(fund), fund.openDay()),
                        rules(fund).formula().value().key() + ".formula");
        try {
            return obstacle(fund)
                    .map(reason -> working.reasons(List.of(reason)).gives(Text.of("common.none")))
                    .orElseGet(() -> working.gives(total(fund, ledger.balances(fund), working)));
        } catch (Refusal lacking) {
            return working.reasons(lacking.reasons()).gives(Text.of("common.none"));
        }
    }

    public List<Distribution.Stored> all(Fund fund) {
        return jdbc.sql("select * from distribution where fund_id = ? order by date")
                .param(fund.id())
                .query(Records.of(Distribution.Stored.class))
                .list();
    }

    public Distribution get(Fund fund, long id) {
        return all(fund).stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("error.notFound"))
                .distribution();
    }

    public List<Distribution.Share> shares(Fund fund, Distribution distribution, long after) {
        return jdbc.sql(
                        "select * from payout where fund_id = ? and number = ? and units is not null and id > ? order by id limit ?")
                .params(fund.id(), distribution.number(), after, Page.FETCH.max())
                .query(Records.of(Distribution.Share.class))
                .list();
    }

    private Portfolio accrual(Fund fund, Distribution due, Balances balances) {
        Text name = due.working().subject();
        Money unpaid = balances.amount(LedgerAccount.INCOME_PAYABLE, "").negate();
        boolean byBalance = rules(fund).formula().value() == IncomeRules.Formula.BANK_BALANCE;
        List<Text> warnings = new ArrayList<>(List.of(Text.of("distribution.accrues", due.number(), due.accrued())));
        if (byBalance && unpaid.signum() > 0) {
            warnings.add(Reason.of("distribution.holdsEarlier", unpaid)
                    .under(rules(fund).formula())
                    .sentence());
        }
        return new Portfolio(
                due.accrued().signum() == 0
                        ? List.of()
                        : List.of(ValuedLine.roubles(
                                LedgerAccount.INCOME_PAYABLE,
                                due.number(),
                                ValuedLine.Group.PAYABLES,
                                name,
                                due.accrued(),
                                due.working())),
                List.of(Posting.on(
                        fund.openDay(),
                        name,
                        Leg.debit(LedgerAccount.INCOME_DISTRIBUTED, due.accrued()),
                        Leg.credit(LedgerAccount.INCOME_PAYABLE, due.accrued()))),
                List.of(),
                warnings);
    }

    private Distribution plan(Fund fund, Balances balances) {
        IncomeRules rules = rules(fund);
        LocalDate day = fund.openDay();
        Units units = register.totalOn(fund, day);
        Working.Builder working = fund.rules()
                .working(
                        Text.of("distribution.title", number(fund)),
                        rules.formula().value().key() + ".formula");
        Money total = total(fund, balances, working);
        Shares shares = new Shares(total, units);
        AtomicReference<Money> sum = new AtomicReference<>(Money.ZERO);
        owners.forEachHolding(fund, day, held -> sum.accumulateAndGet(shares.of(held), Money::plus));
        Money accrued = Objects.requireNonNull(sum.get());
        working.step("column.units", units).step("distribution.leftOver", total.minus(accrued));
        return new Distribution(
                number(fund),
                day,
                total,
                accrued,
                units,
                rules.firstDay(day, calendar.days()),
                rules.lastDay(day, calendar.days()),
                working.gives(accrued));
    }

    private Money total(Fund fund, Balances balances, Working.Builder working) {
        IncomeRules rules = rules(fund);
        Money base =
                rules.bankInn() == null ? cashResult(fund, working) : atBank(fund, rules.bankInn(), balances, working);
        Money total = base.signum() > 0 ? base.times(rules.percent().value().fraction()) : Money.ZERO;
        working.rule("distribution.base", base, rules.formula())
                .rule("rule.income.percent", rules.percent().value(), rules.percent())
                .step("column.total", total);
        return total;
    }

    private Money cashResult(Fund fund, Working.Builder working) {
        if (results.lacksEarlier(fund)) {
            throw Refusal.missing(List.of(Reason.of(
                            "distribution.needsEarlier",
                            number(fund),
                            CashResults.quarterOf(fund.openDay()),
                            fund.openingDate())
                    .under(rules(fund).formula())
                    .in(ImportKind.EARLIER_INCOME.path())));
        }
        List<CashResults.Part> parts = results.of(fund);
        Money result = Money.ZERO;
        for (IncomeItem item : IncomeItem.values()) {
            List<CashResults.Part> own =
                    parts.stream().filter(part -> part.item() == item).toList();
            Money sum = Money.sum(own, part -> item.isDeducted() ? part.amount().negate() : part.amount());
            working.step(
                    Text.from(item),
                    sum,
                    own.isEmpty()
                            ? null
                            : Text.from(own.stream()
                                    .map(part -> Text.of("import.field", part.what(), part.amount()))
                                    .toList()));
            result = result.plus(sum);
        }
        return result;
    }

    private Money atBank(Fund fund, Rule<String> inn, Balances balances, Working.Builder working) {
        Set<String> bank =
                parties.byInns(List.of(inn.value())).stream().map(Party::code).collect(Collectors.toSet());
        List<FundAccount> accounts = fund.accounts().stream()
                .filter(account -> account.takesOrders() && bank.contains(account.holder()))
                .toList();
        working.rule("rule.income.bankInn", inn.value(), inn);
        if (accounts.isEmpty()) {
            working.step("column.note", Text.of("distribution.noAccounts"));
        }
        accounts.forEach(account -> working.step(
                Text.of("valuation.account", account.kind(), account.number()),
                balances.amount(LedgerAccount.CASH, account.number()),
                Text.of("source.ledger")));
        return Money.sum(accounts, account -> balances.amount(LedgerAccount.CASH, account.number()));
    }

    /** The income of a quarter that ends on the opening day was worked out by the old system. */
    private boolean isListDay(Fund fund) {
        LocalDate day = fund.openDay();
        return fund.rules().income() != null
                && !fund.takesOpeningData()
                && day.getMonthValue() % 3 == 0
                && calendar.days().isLastOfMonth(day);
    }

    private Optional<Reason> obstacle(Fund fund) {
        IncomeRules rules = rules(fund);
        if (fund.terminationBy(fund.openDay())
                .filter(course -> rules.stopsOnTermination() != null || course.distributedOn() != null)
                .isPresent()) {
            return Optional.of(Reason.of("distribution.terminating")
                    .under(Objects.requireNonNullElse(
                            rules.stopsOnTermination(),
                            fund.rules().termination().order())));
        }
        if (jdbc.sql("select exists (select from payout where fund_id = ? and number = ? and amount > 0)")
                .params(fund.id(), number(fund))
                .query(Boolean.class)
                .single()) {
            return Optional.of(Reason.of("distribution.byHand", number(fund)));
        }
        return Optional.empty();
    }

    private static IncomeRules rules(Fund fund) {
        return Rulebook.required(fund.rules().income(), "income");
    }

    private static String number(Fund fund) {
        return fund.openDay().getYear() + "-" + QUARTERS.get(fund.openDay().get(IsoFields.QUARTER_OF_YEAR) - 1);
    }
}
