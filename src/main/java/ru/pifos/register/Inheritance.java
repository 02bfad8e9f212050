package ru.pifos.register;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.common.Units;
import ru.pifos.platform.Fields;

/**
 * The passing of all the units on a dead holder's account to the heirs, in one operation.
 *
 * @param ground the notary's certificate, or the court's decision
 */
public record Inheritance(String number, LocalDate date, String fromAccount, String ground, List<Heir> heirs) {

    /** One who inherits a share of every lot. The account is opened if it is new. */
    public record Heir(String party, String toAccount, UnitAccount.Kind accountKind, Fraction share) {

        /** Reads the fields whose names start with a prefix. {@code badShare} is the message for a share that is none. */
        static Heir read(Fields fields, String prefix, String badShare) {
            return new Heir(
                    fields.code(prefix + "party"),
                    fields.code(prefix + "toAccount"),
                    Objects.requireNonNullElse(
                            fields.optionalChoice(prefix + "accountKind", UnitAccount.Kind.values()),
                            UnitAccount.Kind.OWNER),
                    Fraction.read(fields, prefix + "share", badShare));
        }
    }

    /** Reads a form or a JSON body, whose heirs are a list. */
    public static Inheritance read(Fields fields) {
        return read(
                fields,
                fields.members("heirs", "party").stream()
                        .map(member -> Heir.read(fields, member + ".", "inheritance.badShare"))
                        .toList());
    }

    static Inheritance read(Fields fields, List<Heir> heirs) {
        return new Inheritance(
                fields.documentNumber("number"),
                fields.date("date"),
                fields.code("fromAccount"),
                fields.text("ground"),
                heirs);
    }

    /** One certificate may cover several accounts. */
    String key() {
        return number + " " + fromAccount;
    }

    public Text title() {
        return Text.of("handover.title", UnitTransfer.Kind.INHERITANCE, number);
    }

    Inheritance with(List<Heir> others) {
        return new Inheritance(number, date, fromAccount, ground, others);
    }

    /** The faults that lie in the list of heirs alone. */
    List<Reason> faults() {
        List<Reason> faults = new ArrayList<>();
        Fraction total = heirs.stream().map(Heir::share).reduce(Fraction.NONE, Fraction::plus);
        if (heirs.isEmpty()) {
            faults.add(Reason.of("inheritance.noHeirs"));
        } else if (!total.equals(Fraction.WHOLE)) {
            faults.add(Reason.of("inheritance.notWhole", number, total.toString()));
        }
        if (heirs.stream().anyMatch(heir -> heir.toAccount().equals(fromAccount))) {
            faults.add(Reason.of("handover.sameAccount"));
        }
        if (heirs.stream().map(Heir::toAccount).distinct().count() < heirs.size()) {
            faults.add(Reason.of("inheritance.accountTwice", number));
        }
        return faults;
    }

    /** Each heir's units, in order. Rounding the running total down makes them add up to the balance. */
    List<Units> divide(Units balance, int decimals) {
        List<Units> parts = new ArrayList<>();
        Fraction passed = Fraction.NONE;
        for (Heir heir : heirs) {
            Units before = passed.of(balance, decimals);
            passed = passed.plus(heir.share());
            parts.add(passed.of(balance, decimals).minus(before));
        }
        return parts;
    }
}
