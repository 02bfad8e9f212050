package ru.pifos.payments.domain;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import ru.pifos.payments.BankDocument;

/** The names and purposes in banks' documents, compared whatever their case, spacing and punctuation. */
public final class Wording {

    /** The fewest characters to which a format cuts a name, and a purpose. */
    private static final int CUT_NAME = 34;

    private static final int CUT_PURPOSE = 69;

    private static final int ANY_CASE = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS;
    private static final Pattern NOT_SIGNS = Pattern.compile("[^\\p{L}\\d]");
    private static final Pattern BESIDE_NAME = Pattern.compile("^ИНН ?\\d+|//.*|\\bр/сч?\\b.*", ANY_CASE);
    private static final Pattern LEGAL_FORM = Pattern.compile(
            "\\b(ООО|[ПЗОН]?АО|ИП|АНО|НКО|LLC|LTD|P?JSC|общество с ограниченной ответственностью|(публичное )?акционерное общество)\\b",
            ANY_CASE);
    private static final Pattern RETURNED = Pattern.compile(
            "возвра[тщ]|сторно|\\bзакрыт\\b|невозможн|неверн|\\breturn|\\brefund|\\bclosed\\b", ANY_CASE);

    private Wording() {}

    /**
     * Whether a document corrects the stored one of the same identity. What it leaves out or cuts short is no correction, since
     * formats differ in that.
     */
    public static boolean corrects(BankDocument given, BankDocument stored) {
        BankDocument.Counterparty other = given.other();
        BankDocument.Counterparty was = stored.other();
        return (other.inn() != null && !other.inn().equals(was.inn()))
                || (other.bic() != null && was.bic() != null && !Objects.equals(other.bic(), was.bic()))
                || (!core(other.name()).isEmpty()
                        && !core(was.name()).isEmpty()
                        && !core(other.name()).equals(core(was.name()))
                        && differ(bare(other.name()), bare(was.name()), CUT_NAME))
                || (!signs(given.purpose()).isEmpty() && differ(given.purpose(), stored.purpose(), CUT_PURPOSE));
    }

    /** Whether a name has a legal form in it. */
    public static boolean isOfBusiness(String name) {
        return LEGAL_FORM.matcher(name).find();
    }

    /** Whether a name could be this party's, with more words to it or fewer. */
    public static boolean resembles(String name, String party) {
        return core(name).contains(core(party)) || core(party).contains(core(name));
    }

    /** Whether a purpose has any of the words with which banks send money back. */
    public static boolean hintsAtReturn(String purpose) {
        return RETURNED.matcher(purpose).find();
    }

    public static boolean declaresReturn(String purpose) {
        return signs(purpose).startsWith("возврат");
    }

    public static boolean quotes(String purpose, String quoted) {
        return signs(purpose).contains(signs(quoted));
    }

    private static boolean differ(String one, String other, int cutAt) {
        return !signs(one).equals(signs(other)) && !isCut(one, other, cutAt) && !isCut(other, one, cutAt);
    }

    private static boolean isCut(String part, String whole, int cutAt) {
        return part.length() >= cutAt && signs(whole).startsWith(signs(part));
    }

    /** A bank may put the INN before a name, and an address or an account after it. */
    private static String bare(String name) {
        return BESIDE_NAME.matcher(name).replaceAll("");
    }

    private static String core(String name) {
        return signs(LEGAL_FORM.matcher(bare(name)).replaceAll(""));
    }

    private static String signs(String text) {
        return NOT_SIGNS
                .matcher(text.toLowerCase(Locale.ROOT).replace('ё', 'е'))
                .replaceAll("");
    }
}
