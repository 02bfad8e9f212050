package ru.pifos.dealing;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Slices;
import ru.pifos.deadlines.Deadlines;
import ru.pifos.dealing.domain.Application;
import ru.pifos.dealing.domain.ApplicationRepository;
import ru.pifos.dealing.domain.Receipt;
import ru.pifos.dealing.domain.ReceiptRepository;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.payments.NamedAccounts;
import ru.pifos.payments.SentReturns;
import ru.pifos.payments.TransitCredits;
import ru.pifos.platform.Entities;
import ru.pifos.platform.Sql;
import ru.pifos.register.Register;
import ru.pifos.tables.Undo;

/** Removes the applications and receipts of an import that is undone, while nothing has been done about them. A return that is only queued is cancelled. */
@Component
class Withdrawals {
    /** No index finds an account's applications, so many accounts are looked for in one pass. */
    private static final int ACCOUNTS_AT_ONCE = 100_000;

    private final ApplicationRepository applications;
    private final ReceiptRepository receipts;
    private final ReceiptMatcher matcher;
    private final Register register;
    private final Deadlines deadlines;
    private final Funds funds;
    private final JdbcClient jdbc;
    private final SentReturns returns;
    private final NamedAccounts namedAccounts;
    private final Entities entities;

    Withdrawals(
            ApplicationRepository applications,
            ReceiptRepository receipts,
            ReceiptMatcher matcher,
            Register register,
            Deadlines deadlines,
            Funds funds,
            JdbcClient jdbc,
            SentReturns returns,
            NamedAccounts namedAccounts,
            Entities entities) {
        this.entities = entities;
        this.namedAccounts = namedAccounts;
        this.applications = applications;
        this.receipts = receipts;
        this.matcher = matcher;
        this.register = register;
        this.deadlines = deadlines;
        this.funds = funds;
        this.jdbc = jdbc;
        this.returns = returns;
    }

    /** Their money is matched afresh, and the accounts that only they had opened go with them. */
    void remove(Fund fund, List<String> numbers) {
        remove(fund, numbers::forEach);
    }

    /** Removes the applications whose numbers the source hands out, a slice at a time. */
    void remove(Fund fund, Consumer<Consumer<String>> numbers) {
        Set<String> accounts = new HashSet<>();
        Slices.forEach(numbers, slice -> {
            entities.releaseAfter(() -> delete(fund, slice).forEach(item -> accounts.add(item.account())));
            if (accounts.size() >= ACCOUNTS_AT_ONCE) {
                removeUnused(fund, accounts);
                accounts.clear();
            }
        });
        removeUnused(fund, accounts);
        matcher.matchAll(fund);
    }

    private List<ApplicationItem> delete(Fund fund, List<String> numbers) {
        List<Application> found = applications.withNumbers(fund.id(), Sql.array(numbers));
        List<ApplicationItem> items = found.stream().map(Application::item).toList();
        for (ApplicationItem item : items) {
            if ((item.status() != ApplicationStatus.ACCEPTED && item.status() != ApplicationStatus.REFUSED)
                    || item.refusalSentOn() != null) {
                throw Undo.refused("undo.carriedOut", item.number());
            }
        }
        jdbc.sql(
                        "update receipt set status = 'UNMATCHED', application = null, matched_by_hand = false where fund_id = ? and status = 'MATCHED' and application = any(?::text[])")
                .param(fund.id())
                .param(Sql.array(numbers))
                .update();
        namedAccounts.forget(fund, numbers);
        applications.deleteAll(found);
        applications.flush();
        deadlines.remove(items.stream()
                .flatMap(item -> Stream.ofNullable(item.refusalDeadline()))
                .toList());
        funds.noteFacts(fund, items.stream().map(ApplicationItem::date).toList());
        return items;
    }

    private void removeUnused(Fund fund, Set<String> accounts) {
        register.removeUnused(
                fund,
                jdbc.sql(
                                "select unnest(?::text[]) except select account from application where fund_id = ? and status <> 'REFUSED'")
                        .param(Sql.array(accounts))
                        .param(fund.id())
                        .query((row, number) -> row.getString(1))
                        .list());
    }

    @EventListener
    void withdrawn(TransitCredits.Withdrawn event) {
        List<Receipt> found = receipts.ofLines(event.fund().id(), Sql.array(event.lines()));
        for (Receipt receipt : found) {
            ReceiptItem item = receipt.item();
            if (!item.isOpen()
                    && !(item.status() == ReceiptStatus.TO_RETURN
                            && returns.cancel(event.fund(), Objects.requireNonNull(item.payment())))) {
                throw Undo.refused("undo.carriedOut", item.reference());
            }
        }
        receipts.deleteAll(found);
    }
}
