package ru.pifos.parties;

import org.jspecify.annotations.Nullable;

/** Anyone that a fund deals with: a holder, an issuer, a bank, a provider. */
public record Party(
        long id,
        String code,
        PartyKind kind,
        String name,
        @Nullable String inn,
        @Nullable String ogrn,
        boolean insurer,
        @Nullable String bankAccount,
        @Nullable String bic) {

    public boolean isPerson() {
        return kind == PartyKind.PERSON;
    }
}
