package ru.pifos.dayclose;

import org.jspecify.annotations.Nullable;

/**
 * The running digest of who holds a fund's accounts, which each seal covers. Accounts are added one by one, in the order of their first
 * entries, so a day starts from the digest of the day before and adds only the accounts that are new.
 */
public final class SealedAccountsDigest {

    /** The digest of a register with no entries. */
    public static final String EMPTY = "";

    private SealedAccountsDigest() {}

    /** The SHA-256 of one account: its number, its holder's code and its kind. */
    public static String ofAccount(@Nullable String number, @Nullable String holder, @Nullable String kind) {
        return SealDigest.of(number, holder, kind);
    }

    /** The running digest once an account is added to it. */
    public static String add(String running, String account) {
        return SealDigest.of(running, account);
    }
}
