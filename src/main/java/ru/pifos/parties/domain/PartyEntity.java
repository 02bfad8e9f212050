package ru.pifos.parties.domain;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import org.jspecify.annotations.Nullable;
import ru.pifos.audit.Changes;
import ru.pifos.parties.Party;
import ru.pifos.parties.PartyDraft;
import ru.pifos.parties.PartyKind;

@Entity
@jakarta.persistence.Table(name = "party")
public class PartyEntity {

    @Id
    @GeneratedValue(generator = "party")
    @SequenceGenerator(name = "party", sequenceName = "party_id")
    private long id;

    private String code;

    @Enumerated(EnumType.STRING)
    private PartyKind kind;

    private String name;
    private @Nullable String inn;
    private @Nullable String ogrn;
    private boolean insurer;
    private @Nullable String bankAccount;
    private @Nullable String bic;

    protected PartyEntity() {}

    public PartyEntity(PartyDraft draft) {
        this.code = draft.code();
        take(draft);
    }

    public Changes revise(PartyDraft draft) {
        Changes changes = new Changes()
                .of("kind", kind, draft.kind())
                .of("name", name, draft.name())
                .of("inn", inn, draft.inn())
                .of("ogrn", ogrn, draft.ogrn())
                .of("insurer", insurer, Boolean.TRUE.equals(draft.insurer()))
                .of("bank_account", bankAccount, draft.bankAccount())
                .of("bic", bic, draft.bic());
        take(draft);
        return changes;
    }

    public Party toParty() {
        return new Party(id, code, kind, name, inn, ogrn, insurer, bankAccount, bic);
    }

    private void take(PartyDraft draft) {
        kind = draft.kind();
        name = draft.name();
        inn = draft.inn();
        ogrn = draft.ogrn();
        insurer = Boolean.TRUE.equals(draft.insurer());
        bankAccount = draft.bankAccount();
        bic = draft.bic();
    }
}
