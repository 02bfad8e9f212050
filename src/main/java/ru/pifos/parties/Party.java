package ru.pifos.parties;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ru.pifos.tables.Paper;

/**
 * Anyone that a fund deals with: a holder, an issuer, a bank, a provider.
 *
 * @param kpp an organisation's tax registration code (КПП), which its payment orders carry
 * @param nonResident whether a person is not a Russian tax resident
 */
public record Party(
        long id,
        String code,
        PartyKind kind,
        String name,
        @Nullable String inn,
        @Nullable String kpp,
        @Nullable String ogrn,
        boolean insurer,
        @Nullable String bankAccount,
        @Nullable String bic,
        @Nullable String address,
        @Nullable IdentityDocument identity,
        boolean nonResident) {

    public boolean isPerson() {
        return kind == PartyKind.PERSON;
    }

    /** Whether this is the account on its record. */
    public boolean banksAt(@Nullable String account, @Nullable String bank) {
        return account != null && account.equals(bankAccount) && Objects.equals(bank, bic);
    }

    /** Adds who it is to a document. */
    public Paper describeOn(Paper paper) {
        return paper.fact("party.name", name)
                .fact("column.identity", identity == null ? null : identity.text())
                .fact("column.inn", inn)
                .factIfAny("column.kpp", kpp)
                .factIfAny("column.ogrn", ogrn)
                .fact("column.address", address);
    }
}
