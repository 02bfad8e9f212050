package ru.pifos.parties;

/** What the first digits of a Russian bank account say of its holder, by the banks' chart of accounts (Regulation 809-P). */
public final class AccountClasses {

    private AccountClasses() {}

    /** A person's current account or deposit, or a sole trader's account. */
    public static boolean isPersonal(String account) {
        return account.matches("(40802|40803|40813|40817|40820|423|426).*");
    }

    /** An account or a deposit that only an organisation can hold. */
    public static boolean isOrganisations(String account) {
        return account.matches("(03|40[1-7]|40807|41|42[0-25]).*") || isBanksOwn(account);
    }

    /** A bank's own account, such as the one through which it sends a transfer that a person paid in cash or by card. */
    public static boolean isBanksOwn(String account) {
        return account.matches("(202|30|40911|474).*");
    }

    /** An account of a class in which a depositary keeps its clients' money: a financial company's, or a bank's own. */
    public static boolean isDepositary(String account) {
        return account.matches("(40701|30|474).*");
    }

    /** The account of a non-resident in the sense of the currency law, which is not that of the tax law. */
    public static boolean isNonResident(String account) {
        return account.matches("(4080[4-79]|4081[2-5]|40818|40820|425|426|440|30111|3012[23]|3023[01]|30606).*");
    }
}
