package ru.pifos.treasury;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Labelled;
import ru.pifos.payments.BankDocument;
import ru.pifos.platform.Fields;
import ru.pifos.rulebook.ExpenseItem;

/**
 * What staff say that a statement line is.
 *
 * @param payment for a payment, or one that came back
 * @param receivables the claims that a credit settles; one may also be given as "receivable"
 * @param party whose advance it is
 * @param closes whether a credit ends its claim, whatever is left of it
 * @param item for an expense
 * @param note for a line that books nothing
 */
public record Classification(
        Kind kind,
        @Nullable Long payment,
        List<Long> receivables,
        @Nullable String party,
        boolean closes,
        @Nullable ExpenseItem item,
        @Nullable String note) {

    public enum Kind implements Labelled {
        RECEIVABLE(true),
        ADVANCE(true),
        INTEREST(true),
        OTHER_INCOME(true),
        BOUNCED(true),
        NOT_OURS(true),
        PAYMENT(false),
        ADVANCE_RETURNED(false),
        EXPENSE(false),
        DISPUTED(false),
        /** In either direction. */
        ALREADY_BOOKED(false);

        private final boolean credit;

        Kind(boolean credit) {
            this.credit = credit;
        }

        public boolean fits(BankDocument line) {
            return this == ALREADY_BOOKED || credit == line.isCredit();
        }
    }

    public static Classification read(Fields fields) {
        Kind kind = fields.choice("kind", Kind.values());
        Function<String, Long> id = name -> fields.positive(name, 0).longValue();
        return new Classification(
                kind,
                kind == Kind.PAYMENT || kind == Kind.BOUNCED ? id.apply("payment") : null,
                kind == Kind.RECEIVABLE && fields.isSound("kind")
                        ? claims(fields).map(id).distinct().toList()
                        : List.of(),
                kind == Kind.ADVANCE || kind == Kind.ADVANCE_RETURNED ? fields.code("party") : null,
                fields.flag("closes"),
                kind == Kind.EXPENSE ? fields.choice("item", ExpenseItem.values()) : null,
                kind == Kind.ALREADY_BOOKED ? fields.text("note") : null);
    }

    private static Stream<String> claims(Fields fields) {
        List<String> several = fields.members("receivables");
        fields.check(fields.has("receivable") || !several.isEmpty(), "receivable", "line.noClaim");
        return Stream.concat(several.stream(), Stream.of("receivable").filter(fields::has));
    }
}
