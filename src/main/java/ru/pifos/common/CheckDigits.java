package ru.pifos.common;

/** The check digits of Russian identifiers. They catch a mistyped digit; they do not say that the number exists. */
public final class CheckDigits {

    private static final int[] INN_WEIGHTS = {3, 7, 2, 4, 10, 3, 5, 9, 4, 6, 8};
    private static final int[] ACCOUNT_WEIGHTS = {7, 1, 3};

    /** The sixth place of a metal or clearing account may hold one of these, in either alphabet, for 0 to 9. */
    private static final String ACCOUNT_LETTERS = "ABCEHKMPTXАВСЕНКМРТХ";

    private CheckDigits() {}

    /** A taxpayer number: 10 digits with one check digit for a company, 12 with two for a person. */
    public static boolean isInn(String inn) {
        return inn.matches("\\d{10}|\\d{12}") && inn.equals(completeInn(inn.substring(0, inn.length() == 10 ? 9 : 10)));
    }

    /** Adds the check digits to the first 9 digits of a company's INN or the first 10 of a person's. */
    public static String completeInn(String body) {
        String once = body + innDigit(body);
        return body.length() == 9 ? once : once + innDigit(once);
    }

    /** A state registration number: 13 digits checked modulo 11, or a sole trader's 15 checked modulo 13. */
    public static boolean isOgrn(String ogrn) {
        if (!ogrn.matches("\\d{13}|\\d{15}")) {
            return false;
        }
        int last = ogrn.length() - 1;
        return Long.parseLong(ogrn.substring(0, last)) % (last - 1) % 10 == ogrn.charAt(last) - '0';
    }

    public static boolean isBic(String bic) {
        return bic.matches("\\d{9}");
    }

    /** A tax registration code (КПП): nine places, of which the fifth and sixth may be Latin letters. It has no check digit. */
    public static boolean isKpp(String kpp) {
        return kpp.matches("\\d{4}[\\dA-Z]{2}\\d{3}");
    }

    /** Whether the BIC is of one of the Bank of Russia's own offices, which have no correspondent account. */
    public static boolean isCentralBank(String bic) {
        return bic.matches("04\\d{4}00[012]");
    }

    /** Whether the BIC is of a body of the Federal Treasury. A bank's begins with 04. */
    public static boolean isTreasury(String bic) {
        return bic.matches("0[012]\\d{7}");
    }

    /** A bank's correspondent account, which is kept at the Bank of Russia's office of its region and is keyed by that office's BIC. */
    public static boolean isCorrespondentAccount(String account, String bic) {
        return isTreasury(bic)
                ? account.matches("40102810\\d{12}")
                : isBic(bic) && account.startsWith("301") && isAccount(account, "04" + bic.substring(2, 6) + "000");
    }

    /**
     * A 20-place account at the bank with that BIC. The BIC's last three digits go before it (for the Bank of
     * Russia's own offices, a zero and the fifth and sixth), and the sum under weights 7, 1, 3 must end in zero.
     * A treasury account has no check digit: it begins with 03, has the rouble's code 643, and is kept only by the Treasury.
     */
    public static boolean isAccount(String account, String bic) {
        if (isTreasury(bic) || account.startsWith("0")) {
            return isTreasury(bic) && account.matches("03\\d{3}643\\d{12}");
        }
        if (!isBic(bic) || !account.matches("\\d{5}[\\d" + ACCOUNT_LETTERS + "]\\d{14}")) {
            return false;
        }
        String digits = (isCentralBank(bic) ? "0" + bic.substring(4, 6) : bic.substring(6)) + account;
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int letter = ACCOUNT_LETTERS.indexOf(digits.charAt(i));
            sum += (letter < 0 ? digits.charAt(i) - '0' : letter % 10) * ACCOUNT_WEIGHTS[i % 3];
        }
        return sum % 10 == 0;
    }

    private static int innDigit(String body) {
        int offset = INN_WEIGHTS.length - body.length();
        int sum = 0;
        for (int i = 0; i < body.length(); i++) {
            sum += (body.charAt(i) - '0') * INN_WEIGHTS[offset + i];
        }
        return sum % 11 % 10;
    }
}
