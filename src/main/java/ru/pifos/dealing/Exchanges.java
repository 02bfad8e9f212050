package ru.pifos.dealing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Money;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.common.Working;
import ru.pifos.dealing.domain.Issue;
import ru.pifos.dealing.domain.Pricing;
import ru.pifos.funds.Fund;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.payments.Claim;
import ru.pifos.payments.Receivables;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.StoredJson;
import ru.pifos.register.EntryKind;
import ru.pifos.register.NewEntry;
import ru.pifos.register.Portion;
import ru.pifos.register.Register;
import ru.pifos.register.UnitAccount;

/**
 * Carries exchanged units into the other fund. The first fund only leaves a record, which the second takes up in its own
 * dealing, so that no transaction holds two funds' locks. The lots' cost and dates of acquisition carry over.
 */
@Service
@Transactional
public class Exchanges {

    private final JdbcClient jdbc;
    private final Register register;
    private final Receivables receivables;
    private final Audit audit;

    Exchanges(JdbcClient jdbc, Register register, Receivables receivables, Audit audit) {
        this.jdbc = jdbc;
        this.register = register;
        this.receivables = receivables;
        this.audit = audit;
    }

    /**
     * Units that have left one fund for another.
     *
     * @param id that of the entry which took them
     * @param reference the first fund's code and the application's number
     */
    public record Sent(
            long id,
            String reference,
            long partyId,
            String account,
            UnitAccount.Kind accountKind,
            Money amount,
            LocalDate valuedOn,
            LocalDate dueOn,
            String lots) {}

    /** The references of those that were due in this fund by its open day and are not credited. */
    public List<String> heldUp(Fund fund) {
        return waiting(
                        fund,
                        Objects.requireNonNullElse(
                                fund.sealedThrough(), fund.openingDate().minusDays(1)))
                .stream()
                .map(Sent::reference)
                .toList();
    }

    boolean isCredited(Fund from, String application) {
        return jdbc.sql("select credit_id is not null from unit_exchange where reference = ?")
                .param(reference(from, application))
                .query(Boolean.class)
                .single();
    }

    /** Units that leave by an entry, with the fund that they go to and the day on which their money is due there. */
    record Leaving(long entry, Compensations.Redeemed item, Fund to, LocalDate dueOn) {}

    void send(Fund from, List<Leaving> leaving) {
        Map<Sent, Long> targets = new LinkedHashMap<>();
        for (Leaving each : leaving) {
            Compensations.Redeemed item = each.item();
            ApplicationDraft draft = item.filing().draft();
            targets.put(
                    new Sent(
                            each.entry(),
                            reference(from, draft.number()),
                            item.account().party(),
                            Objects.requireNonNull(draft.particulars().targetAccount()),
                            item.account().kind(),
                            item.redemption().compensation(),
                            item.pricing().valuedOn(),
                            each.dueOn(),
                            StoredJson.write(item.redemption().taken().portions())),
                    each.to().id());
        }
        Records.insert("unit_exchange", Sent.class, targets.keySet())
                .column("fund_id", "bigint", targets::get)
                .run(jdbc);
    }

    void credit(DealingDay day) {
        Fund fund = day.fund();
        if (day.suspension(ApplicationKind.PURCHASE).isPresent()
                || fund.terminationBy(day.dealtOn()).isPresent()) {
            return;
        }
        List<Sent> due = new ArrayList<>();
        List<Function<Long, NewEntry>> credits = new ArrayList<>();
        List<Receivables.Stated> claims = new ArrayList<>();
        List<Audit.Change> dealt = new ArrayList<>();
        for (Sent sent : waiting(fund, day.last().date())) {
            Pricing pricing = day.pricing(day.rules().purchase().filing(), sent.valuedOn());
            Issue issue = Issue.buying(
                    day.rules(),
                    sent.amount(),
                    Money.ZERO,
                    pricing.unitValue(),
                    pricing.addTo(
                            day.rules()
                                    .working(Text.of("exchange.subject", sent.reference()), "exchange.inFormula")
                                    .step("redemption.owed", sent.amount()),
                            day.rules().purchase().filing()));
            if (issue.units().isPositive()) {
                Working working = issue.working().gives(issue.units());
                due.add(sent);
                credits.add(account -> entry(day, sent, account, pricing, issue.units(), working));
                claims.add(claim(day, sent, working));
                dealt.add(new Audit.Change(
                        day.dealtOn().toString(), Text.of("deal.audit", EntryKind.EXCHANGE_IN, 1, issue.units())));
            }
        }
        if (due.isEmpty()) {
            return;
        }
        List<Long> accounts = accounts(fund, due);
        List<Integer> indexes = IntStream.range(0, due.size()).boxed().toList();
        List<Long> entries = register.record(
                fund,
                indexes.stream().map(i -> credits.get(i).apply(accounts.get(i))).toList());
        receivables.state(fund, claims);
        BulkInsert.into("unit_exchange", indexes)
                .column("id", "bigint", i -> due.get(i).id())
                .column("credit_id", "bigint", entries::get)
                .update(jdbc);
        audit.recordAll(Action.UNITS_DEALT, fund.code(), dealt);
    }

    private static NewEntry entry(
            DealingDay day, Sent sent, long account, Pricing pricing, Units units, Working working) {
        return NewEntry.credit(
                account,
                day.dealtOn(),
                EntryKind.EXCHANGE_IN,
                spread(List.of(StoredJson.read(sent.lots(), Portion[].class)), units, day.dealtOn()),
                new NewEntry.Deal(
                        sent.reference(),
                        pricing.valuedOn(),
                        pricing.unitValue(),
                        sent.amount(),
                        Money.ZERO,
                        null,
                        working));
    }

    private static Receivables.Stated claim(DealingDay day, Sent sent, Working working) {
        return new Receivables.Stated(
                new Claim(
                        "EXCHANGE " + sent.reference(),
                        Claim.Kind.EXCHANGE,
                        day.fund().manager(),
                        Money.ROUBLE,
                        sent.amount(),
                        day.dealtOn(),
                        Collections.max(List.of(sent.dueOn(), day.dealtOn())),
                        working),
                LedgerAccount.UNITS_ISSUED,
                "");
    }

    /** The id of each one's account. If the named account has gone to someone else meanwhile, the holder gets one with a longer number. */
    private List<Long> accounts(Fund fund, List<Sent> due) {
        Map<String, Long> holders = new HashMap<>();
        register.accounts(fund, due.stream().map(Sent::account).toList())
                .forEach((number, account) -> holders.put(number, account.party()));
        List<String> numbers = new ArrayList<>();
        List<UnitAccount.Opening> opened = new ArrayList<>();
        for (Sent sent : due) {
            String number = holders.getOrDefault(sent.account(), sent.partyId()) == sent.partyId()
                    ? sent.account()
                    : sent.account() + "-" + sent.id();
            if (holders.putIfAbsent(number, sent.partyId()) == null) {
                opened.add(new UnitAccount.Opening(number, sent.partyId(), sent.accountKind()));
            }
            numbers.add(number);
        }
        register.open(fund, opened);
        Map<String, UnitAccount> accounts = register.accounts(fund, numbers);
        return numbers.stream()
                .map(number -> Objects.requireNonNull(accounts.get(number)).id())
                .toList();
    }

    /** Shares the new units among the old lots, rounding the running total up. A lot too small for any gives its cost to the one before. */
    private static List<Portion> spread(List<Portion> old, Units units, LocalDate day) {
        BigDecimal whole =
                old.stream().map(Portion::units).reduce(Units.ZERO, Units::plus).count();
        List<Portion> lots = new ArrayList<>();
        Units passed = Units.ZERO;
        Units given = Units.ZERO;
        for (Portion lot : old) {
            passed = passed.plus(lot.units());
            Units share = new Units(units.at(passed.count()).divide(whole, Units.SCALE, RoundingMode.UP)).minus(given);
            given = given.plus(share);
            Portion before = share.isPositive() ? null : lots.remove(lots.size() - 1);
            lots.add(
                    before == null
                            ? new Portion(day, lot.acquiredOn(), share, lot.cost())
                            : new Portion(
                                    day,
                                    before.acquiredOn(),
                                    before.units(),
                                    before.cost().plus(lot.cost())));
        }
        return lots;
    }

    private List<Sent> waiting(Fund fund, LocalDate through) {
        return jdbc.sql(
                        "select * from unit_exchange where fund_id = ? and credit_id is null and valued_on <= ? order by id")
                .params(fund.id(), through)
                .query(Records.of(Sent.class))
                .list();
    }

    private static String reference(Fund from, String application) {
        return from.code() + "/" + application;
    }
}
