package ru.pifos.parties;

import org.jspecify.annotations.Nullable;
import ru.pifos.common.CheckDigits;
import ru.pifos.platform.Fields;

/** A party's details as typed or imported, with their check digits verified. */
public record PartyDraft(
        String code,
        PartyKind kind,
        String name,
        @Nullable String inn,
        @Nullable String ogrn,
        @Nullable Boolean insurer,
        @Nullable String bankAccount,
        @Nullable String bic) {

    public static PartyDraft read(Fields fields) {
        return read(fields.code("code"), fields);
    }

    public static PartyDraft read(String code, Fields fields) {
        PartyKind kind = fields.choice("kind", PartyKind.values());
        boolean person = kind == PartyKind.PERSON;
        boolean kindKnown = fields.isSound("kind");
        String inn = digits(fields, "inn");
        if (inn != null) {
            fields.check(
                    !inn.matches("\\d{9}|\\d{11}") || !CheckDigits.isInn("0" + inn), "inn", "party.innLostZero", inn);
            fields.check(
                    !kindKnown || inn.length() == (person ? 12 : 10), "inn", "party.innLength", inn, person ? 12 : 10);
            fields.check(CheckDigits.isInn(inn), "inn", "party.badInn", inn);
        }
        String ogrn = digits(fields, "ogrn");
        if (ogrn != null) {
            fields.check(CheckDigits.isOgrn(ogrn), "ogrn", "party.badOgrn", ogrn);
            fields.check(!kindKnown || ogrn.length() == (person ? 15 : 13), "ogrn", "party.badOgrn", ogrn);
        }
        Boolean insurer = fields.has("insurer") ? Boolean.valueOf(fields.flag("insurer")) : null;
        fields.check(!kindKnown || !person || !Boolean.TRUE.equals(insurer), "insurer", "party.personInsurer");
        String account = digits(fields, "bankAccount");
        String bic = digits(fields, "bic");
        if (account != null || bic != null) {
            checkAccount(fields, "bankAccount", "bic");
        }
        return new PartyDraft(code, kind, fields.text("name"), inn, ogrn, insurer, account, bic);
    }

    /** Checks a bank account against its bank's BIC. Both must be there. */
    public static void checkAccount(Fields fields, String accountField, String bicField) {
        String account = fields.code(accountField).replace(" ", "");
        String bic = fields.code(bicField).replace(" ", "");
        fields.check(CheckDigits.isBic(bic), bicField, "party.badBic", bic);
        fields.check(
                !CheckDigits.isBic(bic) || CheckDigits.isAccount(account, bic),
                accountField,
                "party.badAccount",
                account,
                bic);
    }

    /** This draft, with what it leaves empty taken from the stored party. A file never erases a detail. */
    PartyDraft over(Party stored) {
        return new PartyDraft(
                code,
                kind,
                name,
                inn == null ? stored.inn() : inn,
                ogrn == null ? stored.ogrn() : ogrn,
                insurer == null ? Boolean.valueOf(stored.insurer()) : insurer,
                bankAccount == null ? stored.bankAccount() : bankAccount,
                bic == null ? stored.bic() : bic);
    }

    private static @Nullable String digits(Fields fields, String name) {
        return fields.has(name) ? fields.code(name).replace(" ", "") : null;
    }
}
