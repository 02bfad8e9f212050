package ru.pifos.payments;

import jakarta.persistence.Embeddable;
import java.time.LocalDate;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.platform.Fields;

/**
 * What an order to a treasury account must say besides its payee: fields 101, 104 to 109 and 22 of the payment order. One account
 * takes many kinds of payment, so they belong to the payment. A field that does not apply holds {@code 0}.
 *
 * @param payerStatus who pays and as what, such as 01 for a taxpayer or 08 for another payment to the budget
 * @param kbk the budget classification code
 * @param oktmo the code of the municipality whose budget gets the money
 * @param basisCode two letters for the ground of the payment
 * @param basisNumber the number of the document that demands it
 * @param uin the identifier of the charge, from that document
 */
@Embeddable
public record BudgetFields(
        String payerStatus,
        String kbk,
        String oktmo,
        String basisCode,
        String taxPeriod,
        String basisNumber,
        @Nullable LocalDate basisDate,
        String uin) {

    public static final String NONE = "0";

    /** The single tax payment, which the tax service itself shares out among the taxes. */
    public static BudgetFields singleTax(String kbk) {
        return new BudgetFields("01", kbk, NONE, NONE, NONE, NONE, null, NONE);
    }

    /** Nothing, if no field is given. */
    static @Nullable BudgetFields read(Fields fields) {
        if (Stream.of("payerStatus", "kbk", "oktmo", "basisCode", "taxPeriod", "basisNumber", "basisDate", "uin")
                .noneMatch(fields::has)) {
            return null;
        }
        return new BudgetFields(
                code(fields, "payerStatus", "(?!00)\\d{2}"),
                code(fields, "kbk", "0|(?!0{20})[\\dA-ZА-Я]{20}"),
                code(fields, "oktmo", "0|\\d{8}"),
                optional(fields, "basisCode", "00?|[А-Я]{2}"),
                optional(fields, "taxPeriod", "0|\\d{8}|(МС|КВ|ПЛ|ГД|\\d{2})\\.\\d{2}\\.\\d{4}"),
                optional(fields, "basisNumber", "[!-~А-ЯЁ№]{1,15}"),
                NONE.equals(fields.optionalText("basisDate")) ? null : fields.optionalDate("basisDate"),
                optional(fields, "uin", "0|[\\dA-ZА-Я]{20}|[\\dA-ZА-Я]{25}"));
    }

    private static String optional(Fields fields, String name, String pattern) {
        return fields.has(name) ? code(fields, name, pattern) : NONE;
    }

    /** Documents print these codes in groups, with spaces between. */
    private static String code(Fields fields, String name, String pattern) {
        String code = fields.code(name).replace(" ", "").toUpperCase(Locale.ROOT);
        fields.check(code.matches(pattern), name, "budget.bad." + name, code);
        return code;
    }
}
