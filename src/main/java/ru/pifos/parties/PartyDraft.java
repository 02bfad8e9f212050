package ru.pifos.parties;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.CheckDigits;
import ru.pifos.platform.Fields;

/** A party's details as typed or imported, with their check digits verified. */
public record PartyDraft(
        String code,
        PartyKind kind,
        String name,
        @Nullable String inn,
        @Nullable String kpp,
        @Nullable String ogrn,
        @Nullable Boolean insurer,
        @Nullable String bankAccount,
        @Nullable String bic,
        @Nullable String address,
        @Nullable IdentityDocument identity,
        @Nullable Boolean nonResident,
        @Nullable LocalDate changedOn) {

    /** A party of which only the name and perhaps the INN are known. */
    public static PartyDraft named(String code, PartyKind kind, String name, @Nullable String inn) {
        return new PartyDraft(code, kind, name, inn, null, null, null, null, null, null, null, null, null);
    }

    static PartyDraft of(Party party) {
        return new PartyDraft(
                party.code(),
                party.kind(),
                party.name(),
                party.inn(),
                party.kpp(),
                party.ogrn(),
                party.insurer(),
                party.bankAccount(),
                party.bic(),
                party.address(),
                party.identity(),
                party.nonResident(),
                null);
    }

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
        String kpp = kpp(fields, kindKnown && person);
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
        return new PartyDraft(
                code,
                kind,
                fields.text("name"),
                inn,
                kpp,
                ogrn,
                insurer,
                account,
                bic,
                fields.optionalText("address"),
                IdentityDocument.read(fields),
                fields.has("nonResident") ? Boolean.valueOf(fields.flag("nonResident")) : null,
                fields.optionalDate("changedOn"));
    }

    /** Checks a bank account against its bank's BIC. Both must be there. */
    public static void checkAccount(Fields fields, String accountField, String bicField) {
        String account = fields.code(accountField).replace(" ", "");
        String bic = fields.code(bicField).replace(" ", "");
        fields.check(CheckDigits.isBic(bic), bicField, "party.badBic", bic);
        fields.check(
                !CheckDigits.isBic(bic) || CheckDigits.isAccount(account, bic),
                accountField,
                CheckDigits.isTreasury(bic) || account.startsWith("03")
                        ? "party.badTreasuryAccount"
                        : "party.badAccount",
                account,
                bic);
    }

    /** This draft, with what it leaves empty taken from the stored party. A file never erases a detail. */
    PartyDraft over(Party stored) {
        return new PartyDraft(
                code,
                kind,
                name,
                or(inn, stored.inn()),
                kind == PartyKind.PERSON ? null : or(kpp, stored.kpp()),
                or(ogrn, stored.ogrn()),
                or(insurer, stored.insurer()),
                or(bankAccount, stored.bankAccount()),
                or(bic, stored.bic()),
                or(address, stored.address()),
                or(identity, stored.identity()),
                or(nonResident, stored.nonResident()),
                changedOn);
    }

    /** This draft under another kind, name and INN. */
    PartyDraft with(NameChanges.Naming naming) {
        return new PartyDraft(
                code,
                naming.kind(),
                naming.name(),
                naming.inn(),
                naming.kind() == PartyKind.PERSON ? null : kpp,
                ogrn,
                insurer,
                bankAccount,
                bic,
                address,
                identity,
                nonResident,
                changedOn);
    }

    /** This row of a duplicate as a row of the kept party: only what it says anew, so that an old file changes nothing. */
    PartyDraft carried(Party duplicate, Party kept) {
        boolean sameBank = Objects.equals(bankAccount, duplicate.bankAccount()) && Objects.equals(bic, duplicate.bic());
        return new PartyDraft(
                kept.code(),
                kind == duplicate.kind() ? kept.kind() : kind,
                name.equals(duplicate.name()) ? kept.name() : name,
                unless(inn, duplicate.inn()),
                unless(kpp, duplicate.kpp()),
                unless(ogrn, duplicate.ogrn()),
                unless(insurer, duplicate.insurer()),
                sameBank ? null : bankAccount,
                sameBank ? null : bic,
                unless(address, duplicate.address()),
                unless(identity, duplicate.identity()),
                unless(nonResident, duplicate.nonResident()),
                changedOn);
    }

    private static <T> @Nullable T unless(@Nullable T given, @Nullable T known) {
        return Objects.equals(given, known) ? null : given;
    }

    static <T> @Nullable T or(@Nullable T given, @Nullable T otherwise) {
        return given == null ? otherwise : given;
    }

    private static @Nullable String kpp(Fields fields, boolean person) {
        String kpp = digits(fields, "kpp");
        if (kpp != null) {
            fields.check(!person, "kpp", "party.personKpp");
            fields.check(CheckDigits.isKpp(kpp), "kpp", "party.badKpp", kpp);
        }
        return kpp;
    }

    private static @Nullable String digits(Fields fields, String name) {
        return fields.has(name) ? fields.code(name).replace(" ", "") : null;
    }
}
