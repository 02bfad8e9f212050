package ru.pifos.parties.domain;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Version;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.common.Text;
import ru.pifos.parties.IdentityDocument;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.parties.PartyKind;

@Entity
@jakarta.persistence.Table(name = "party")
public class PartyEntity {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Version
    private int version;

    private String code;

    @Enumerated(EnumType.STRING)
    private PartyKind kind;

    private String name;
    private @Nullable String inn;
    private @Nullable String kpp;
    private @Nullable String ogrn;
    private boolean insurer;
    private @Nullable String bankAccount;
    private @Nullable String bic;
    private @Nullable String address;

    @Embedded
    private @Nullable IdentityDocument identity;

    private boolean nonResident;

    @Column(name = "entered_by", updatable = false)
    private @Nullable String enteredBy;

    @Column(name = "entered_on", updatable = false)
    private @Nullable LocalDate enteredOn;

    protected PartyEntity() {}

    public PartyEntity(PartyDraft draft, String enteredBy, LocalDate enteredOn) {
        this.enteredBy = enteredBy;
        this.enteredOn = enteredOn;
        this.code = draft.code();
        this.bankAccount = draft.bankAccount();
        this.bic = draft.bic();
        take(draft);
    }

    public Changes rebank(@Nullable String account, @Nullable String bank) {
        Changes changes = new Changes().of("bank_account", bankAccount, account).of("bic", bic, bank);
        bankAccount = account;
        bic = bank;
        return changes;
    }

    /** All but the bank details, which take a second person. */
    public Changes revise(PartyDraft draft) {
        Changes changes = new Changes()
                .of("kind", kind, draft.kind())
                .of("name", name, draft.name())
                .of("inn", inn, draft.inn())
                .of("kpp", kpp, draft.kpp())
                .of("ogrn", ogrn, draft.ogrn())
                .of("insurer", insurer, Boolean.TRUE.equals(draft.insurer()))
                .of("address", address, draft.address())
                .of("identity", shown(identity), shown(draft.identity()))
                .of("non_resident", nonResident, Boolean.TRUE.equals(draft.nonResident()));
        take(draft);
        return changes;
    }

    public Party toParty() {
        return new Party(
                id, code, kind, name, inn, kpp, ogrn, insurer, bankAccount, bic, address, identity, nonResident);
    }

    private void take(PartyDraft draft) {
        kind = draft.kind();
        name = draft.name();
        inn = draft.inn();
        kpp = draft.kpp();
        ogrn = draft.ogrn();
        insurer = Boolean.TRUE.equals(draft.insurer());
        address = draft.address();
        identity = draft.identity();
        nonResident = Boolean.TRUE.equals(draft.nonResident());
    }

    private static @Nullable Text shown(@Nullable IdentityDocument document) {
        return document == null ? null : document.text();
    }
}
