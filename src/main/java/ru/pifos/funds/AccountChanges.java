package ru.pifos.funds;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.approvals.GuardedChange;
import ru.pifos.approvals.HeldChanges;
import ru.pifos.approvals.Review;
import ru.pifos.audit.Changes;
import ru.pifos.common.Labelled;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Permit;

/** Adds, corrects, closes, reopens and removes a fund's accounts. Money goes to them under the fund's own name, so the approver sees who keeps each. */
@Service
public class AccountChanges implements GuardedChange<AccountChanges.Change, Fund> {
    private final HeldChanges held;
    private final Funds funds;
    private final AccountOwners owners;
    private final AccountUse use;
    private final SetUpTrail trail;
    private final Clock clock;

    AccountChanges(HeldChanges held, Funds funds, AccountOwners owners, AccountUse use, SetUpTrail trail, Clock clock) {
        this.held = held;
        this.funds = funds;
        this.owners = owners;
        this.use = use;
        this.trail = trail;
        this.clock = clock;
    }

    public enum Act implements Labelled {
        ADD,
        CORRECT,
        CLOSE,
        REOPEN,
        REMOVE
    }

    /**
     * What is asked of an account.
     *
     * @param number the account's, before any correction
     * @param details those of a new or corrected account
     * @param date that of a closure
     */
    public record Change(
            Act act,
            String number,
            @Nullable FundAccount details,
            @Nullable LocalDate date) {
        /** A new account has only its details. Any other is named by the field {@code account}. */
        public static Change read(Act act, Fields fields) {
            if (act == Act.ADD) {
                FundAccount account = FundAccount.read(fields, "");
                return new Change(act, account.number(), account, null);
            }
            return new Change(
                    act,
                    fields.code("account").replace(" ", ""),
                    act == Act.CORRECT ? FundAccount.read(fields, "") : null,
                    act == Act.CLOSE ? fields.date("date") : null);
        }
    }

    @PreAuthorize(Permit.OPERATOR)
    public Fund change(String code, Change change) {
        return held.make(this, code, change);
    }

    @Override
    public String kind() {
        return "FUND_ACCOUNT";
    }

    @Override
    public Class<Change> terms() {
        return Change.class;
    }

    @Override
    public String subject(Change change) {
        return change.number();
    }

    @Override
    public Fund make(String code, Change change, Review review) {
        Fund fund = funds.lock(code);
        FundAccount before = change.act() == Act.ADD ? null : find(fund, change.number());
        FundAccount after = before == null ? Objects.requireNonNull(change.details()) : changed(fund, before, change);
        if (Objects.equals(before, after)) {
            return fund;
        }
        if (after != null && change.details() != null) {
            admit(fund, before, after);
        }
        List<FundAccount> accounts = new ArrayList<>(fund.accounts());
        if (before == null) {
            accounts.add(Objects.requireNonNull(after));
        } else if (after == null) {
            accounts.remove(before);
        } else {
            accounts.set(accounts.indexOf(before), after);
        }
        requireWorkable(fund, accounts);
        funds.keepAccounts(fund, accounts);

        List<Text> lines = new ArrayList<>(owners.describe(Objects.requireNonNullElse(after, before)));
        if (before != null && after != null) {
            lines.add(new Changes()
                    .of("number", before.number(), after.number())
                    .of("bic", before.bic(), after.bic())
                    .of("account_kind", before.kind(), after.kind())
                    .of("currency", before.currency(), after.currency())
                    .of("kept_by", owners.keeper(before), owners.keeper(after))
                    .of("closed_on", before.closedOn(), after.closedOn())
                    .text());
        }
        return trail.changed(fund, Text.of("import.field", change.act(), change.number()), lines, review);
    }

    public static FundAccount find(Fund fund, String number) {
        return fund.account(number).orElseThrow(() -> Refusal.notFound("fund.notOwnAccount", number));
    }

    /** The account as the change leaves it, or none if it is removed. */
    private @Nullable FundAccount changed(Fund fund, FundAccount account, Change change) {
        if (change.act() == Act.REOPEN) {
            return account.closed(null);
        }
        if (change.act() == Act.CLOSE) {
            return close(fund, account, Objects.requireNonNull(change.date()));
        }
        FundAccount details = change.details();
        boolean sameInTheBooks = details != null
                && details.number().equals(account.number())
                && details.kind() == account.kind()
                && details.currency().equals(account.currency());
        if (!sameInTheBooks && use.isNamed(fund, account.number())) {
            throw Refusal.conflict("ACCOUNT_IN_USE", Reason.of("fund.accountInUse", account.number()));
        }
        return details == null ? null : details.closed(account.closedOn());
    }

    private FundAccount close(Fund fund, FundAccount account, LocalDate day) {
        LocalDate earliest = use.lastMoved(fund, account.number())
                .filter(moved -> !fund.isOpening())
                .orElse(fund.firstDay());
        List<Reason> obstacles = use.obstacles(fund, account.number(), day);
        if (!obstacles.isEmpty()) {
            throw new Refusal(Refusal.Kind.CONFLICT, "ACCOUNT_IN_USE", obstacles);
        }
        if (day.isBefore(earliest) || day.isAfter(LocalDate.now(clock))) {
            throw Refusal.invalid(Reason.of("fund.badClosingDate", earliest).in("date"));
        }
        return account.closed(day);
    }

    private void admit(Fund fund, @Nullable FundAccount before, FundAccount after) {
        boolean sameNumber = before != null && before.number().equals(after.number());
        if (!sameNumber && fund.account(after.number()).isPresent()) {
            throw Refusal.conflict(
                    "ALREADY_EXISTS",
                    Reason.of("fund.accountTwice", after.number()).in("number"));
        }
        owners.requireKeepers(List.of(after), "holder");
        // An upgraded fund may share this very account with another, and must still be able to correct the rest of it.
        if (before == null || !sameNumber || !Objects.equals(before.bic(), after.bic())) {
            owners.claim(fund.code(), List.of(after), "number");
        }
    }

    private void requireWorkable(Fund fund, List<FundAccount> accounts) {
        List<FundAccount> open =
                accounts.stream().filter(account -> account.closedOn() == null).toList();
        if (open.stream().noneMatch(FundAccount::takesOrders)) {
            throw Refusal.conflict("LAST_ACCOUNT", Reason.of("fund.noSettlement"));
        }
        if (open.stream().noneMatch(FundAccount::isTransit)
                && fund.openAccounts().stream().anyMatch(FundAccount::isTransit)
                && (fund.isForming() || use.awaitsSubscriptions(fund))) {
            throw Refusal.conflict("LAST_ACCOUNT", Reason.of("fund.lastTransit"));
        }
    }
}
