package ru.pifos.reports;

import static ru.pifos.platform.GridColumn.code;
import static ru.pifos.platform.GridColumn.date;
import static ru.pifos.platform.GridColumn.download;
import static ru.pifos.platform.GridColumn.label;
import static ru.pifos.platform.GridColumn.message;
import static ru.pifos.platform.GridColumn.money;
import static ru.pifos.platform.GridColumn.number;
import static ru.pifos.platform.GridColumn.prefixed;
import static ru.pifos.platform.GridColumn.text;
import static ru.pifos.platform.GridColumn.time;
import static ru.pifos.platform.GridColumn.why;

import java.util.stream.Stream;
import ru.pifos.audit.Action;
import ru.pifos.dealing.ApplicationKind;
import ru.pifos.dealing.ApplicationStatus;
import ru.pifos.depository.Operation;
import ru.pifos.fees.Invoices;
import ru.pifos.ledger.Effect;
import ru.pifos.ledger.LedgerAccount;
import ru.pifos.ledger.SubjectPrefix;
import ru.pifos.ledger.Turnover;
import ru.pifos.platform.Grid;
import ru.pifos.platform.Sql;
import ru.pifos.register.EntryKind;
import ru.pifos.register.Owners;
import ru.pifos.register.UnitAccount;
import ru.pifos.rulebook.Channel;
import ru.pifos.rulebook.ExpenseItem;
import ru.pifos.rulebook.LimitRules;
import ru.pifos.tax.Pool;
import ru.pifos.trading.TradeDraft;

/** The reports that are read straight from the books and the facts. */
final class BookReports {
    private BookReports() {}

    static Report of(ReportKind kind, Scope scope) {
        return switch (kind) {
            case TRADES -> Report.of(kind, scope, trades(scope));
            case APPLICATIONS -> Report.of(kind, scope, applications(scope));
            case REGISTER_JOURNAL -> Report.of(kind, scope, entries(scope));
            case HOLDERS -> Report.of(kind, scope, holders(scope));
            case INCOME -> Report.of(kind, scope, payouts(scope), earned(scope));
            case TAX -> Report.of(kind, scope, tax(scope));
            case BREACHES -> Report.of(kind, scope, breaches(scope));
            case TRIAL_BALANCE -> Report.of(kind, scope, balances(scope));
            case LEDGER -> Report.of(kind, scope, postings(scope));
            case DOCUMENTS -> Report.of(kind, scope, documents(scope));
            default -> Report.of(kind, scope, trail(scope));
        };
    }

    static Grid invoices(Scope scope) {
        return scope.grid(
                "invoices",
                "select i.id, number, date, p.name as supplier, item, amount, vat, status from invoice i join party p on p.code = i.supplier where fund_id = :fund and date between :from and :through",
                "date",
                date("date"),
                code("number"),
                text("supplier"),
                label("item", ExpenseItem.values()),
                money("amount").withTotal(),
                money("vat").withTotal(),
                label("status", Invoices.Status.values()));
    }

    private static Grid trades(Scope scope) {
        return scope.grid(
                "trades",
                """
        select t.id, t.number, trade_date, settlement_date, side, instrument, trim_scale(quantity) as quantity, c.currency, amount, commission,
               case when c.currency = 'RUB' then amount end as in_roubles, p.name as counterparty
        from trade t join instrument i on i.code = t.instrument left join party p on p.code = t.counterparty
        join fund_account a on a.fund_id = t.fund_id and a.number = t.account,
        lateral (select case when i.expires_on is null then a.currency else i.currency end as currency) c
        where t.fund_id = :fund and trade_date between :from and :through""",
                "trade_date",
                date("trade_date"),
                code("number"),
                date("settlement_date"),
                label("side", TradeDraft.Side.values()),
                code("instrument"),
                number("quantity"),
                number("amount"),
                code("currency"),
                money("in_roubles").withTotal(),
                number("commission"),
                text("counterparty"));
    }

    /** What came of one is what the period's own entries gave it. */
    private static Grid applications(Scope scope) {
        return scope.grid(
                "applications",
                """
        select a.id, a.number, a.date, a.kind, p.name as applicant, a.account as unit_account, a.channel, e.units, e.amount, a.working,
               case when e.units is null and a.status in ('ISSUED', 'REDEEMED', 'PAID', 'EXCHANGED') then 'ACCEPTED' else a.status end as status
        from application a join party p on p.code = a.party,
             lateral (select sum(direction * units) as units, sum(direction * amount) as amount from register_entry
                      where fund_id = a.fund_id and application = a.number and date <= :through) e
        where a.fund_id = :fund and a.date between :from and :through""",
                "date",
                date("date"),
                code("number"),
                label("kind", ApplicationKind.values()),
                text("applicant"),
                code("unit_account"),
                label("channel", Channel.values()),
                label("status", ApplicationStatus.values()),
                number("units").withTotal(),
                money("amount").withTotal(),
                why(""));
    }

    private static Grid entries(Scope scope) {
        return scope.grid(
                "entries",
                """
        select e.id, e.date, a.number as unit_account, p.name as holder, e.kind as operation, coalesce(e.application, e.document) as ground,
               e.direction * e.units as units, e.unit_value, e.direction * e.amount as amount, e.charge, e.tax as withheld, e.working
        from register_entry e join unit_account a on a.id = e.account_id join party p on p.id = a.party_id
        where e.fund_id = :fund and e.date between :from and :through""",
                "date",
                date("date"),
                code("unit_account"),
                text("holder"),
                label("operation", EntryKind.values()),
                code("ground"),
                number("units").withTotal(),
                number("unit_value"),
                money("amount").withTotal(),
                money("charge").withTotal(),
                money("withheld").withTotal(),
                why(""));
    }

    private static Grid holders(Scope scope) {
        return scope.grid(
                        "holders",
                        "select a.id, a.number as unit_account, p.code, p.name as holder, p.inn, a.kind as account_kind, a.units from ("
                                + Owners.HELD + ") a join party p on p.id = a.party_id",
                        "unit_account",
                        code("unit_account").required(),
                        code("code"),
                        text("holder"),
                        code("inn"),
                        label("account_kind", UnitAccount.Kind.values()),
                        number("units").withTotal())
                .with("day", scope.through());
    }

    private static Grid payouts(Scope scope) {
        return scope.grid(
                "payouts",
                """
        select o.id, o.date, o.number, p.name as holder, o.units, o.amount, coalesce(o.tax, o.withheld) as withheld, o.due_on
        from payout o join party p on p.code = o.party where fund_id = :fund and o.date between :from and :through""",
                "date",
                date("date"),
                code("number"),
                text("holder"),
                number("units"),
                money("amount").withTotal(),
                money("withheld").withTotal(),
                date("due_on"));
    }

    private static Grid earned(Scope scope) {
        return scope.grid(
                        "earned",
                        """
        select min(l.id) as id, account as ledger_account, subject as analytics, -sum(amount) as amount
        from ledger_leg l join ledger_posting p on p.id = l.posting_id
        where p.fund_id = :fund and p.date between :from and :through and account = any(cast(:accounts as text[])) group by account, subject""",
                        "ledger_account",
                        label("ledger_account", LedgerAccount.values()),
                        prefixed("analytics", SubjectPrefix.values()),
                        money("amount").withTotal())
                .with(
                        "accounts",
                        Sql.array(Stream.of(LedgerAccount.values())
                                .filter(account -> account.effect()
                                        .filter(Effect.INCOME::equals)
                                        .isPresent())
                                .toList()));
    }

    private static Grid tax(Scope scope) {
        return scope.grid(
                "withheld",
                """
        select t.id, t.date, p.name as holder, p.inn, t.memo, t.pool, t.proceeds, t.result, t.withheld
        from tax_event t join party p on p.id = t.party_id where t.fund_id = :fund and t.date between :from and :through""",
                "date",
                date("date"),
                text("holder"),
                code("inn"),
                message("memo"),
                label("pool", Pool.values()),
                money("proceeds").withTotal(),
                money("result").withTotal(),
                money("withheld").withTotal());
    }

    private static Grid breaches(Scope scope) {
        return scope.grid(
                "breaches",
                """
        select id, first_day, heading, cause, cure_by, working, case when notified_on <= :through then notified_on end as notified_on,
               case when closed_on <= :through then closed_on end as closed_on
        from breach where fund_id = :fund and first_day <= :through and coalesce(closed_on, :from) >= :from""",
                "first_day",
                date("first_day"),
                message("heading"),
                label("cause", LimitRules.Cause.values()),
                date("cure_by"),
                date("notified_on"),
                date("closed_on"),
                why(""));
    }

    private static Grid balances(Scope scope) {
        return scope.grid(
                        "balances",
                        "select *, account as ledger_account, subject as analytics from (" + Turnover.TRIAL_BALANCE
                                + ") b",
                        "id",
                        label("ledger_account", LedgerAccount.values()),
                        prefixed("analytics", SubjectPrefix.values()),
                        money("opening").withTotal(),
                        money("debit_turnover").withTotal(),
                        money("credit_turnover").withTotal(),
                        money("debit").withTotal(),
                        money("credit").withTotal())
                .with(new Turnover.Period(scope.fund().id(), scope.from(), scope.through()).parameters());
    }

    private static Grid postings(Scope scope) {
        return scope.grid(
                "postings",
                """
        select l.id, p.date, p.id::text as posting, p.memo, l.account as ledger_account, l.subject as analytics,
               case when l.unit <> 'RUB' then trim_scale(nullif(l.quantity, 0)) end as quantity,
               nullif(greatest(l.amount, 0), 0) as debit, nullif(greatest(-l.amount, 0), 0) as credit
        from ledger_posting p join ledger_leg l on l.posting_id = p.id where p.fund_id = :fund and p.date between :from and :through""",
                "date",
                date("date"),
                code("posting"),
                message("memo"),
                label("ledger_account", LedgerAccount.values()),
                prefixed("analytics", SubjectPrefix.values()),
                number("quantity"),
                money("debit").withTotal(),
                money("credit").withTotal());
    }

    private static Grid documents(Scope scope) {
        return scope.grid(
                "documents",
                "select *, name as file, uploaded_by as username from primary_document where fund_id = :fund and date between :from and :through",
                "date",
                date("date"),
                label("operation", Operation.values()),
                code("number"),
                text("file"),
                text("sha256"),
                code("username"),
                download(scope.fund().page() + "/documents/{id}"));
    }

    private static Grid trail(Scope scope) {
        return scope.grid(
                        "audit",
                        "select * from audit_event where fund = :code and open_day between :from and :through",
                        "id",
                        time("at"),
                        code("username"),
                        label("action", Action.values()),
                        text("subject"),
                        message("details"))
                .with("code", scope.fund().code());
    }
}
