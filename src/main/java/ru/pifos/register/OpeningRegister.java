package ru.pifos.register;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;

/** The lots that a fund brought with it. */
@Service
@Transactional
public class OpeningRegister {

    private final JdbcClient jdbc;
    private final Register register;
    private final Funds funds;
    private final Audit audit;

    OpeningRegister(JdbcClient jdbc, Register register, Funds funds, Audit audit) {
        this.jdbc = jdbc;
        this.register = register;
        this.funds = funds;
        this.audit = audit;
    }

    /** Reverses every opening lot, so that a corrected register can be loaded. The wrong entries stay on record. */
    @PreAuthorize(Permit.OPERATOR)
    public void reverse(String code) {
        Fund fund = funds.lock(code);
        if (!fund.takesOpeningData()) {
            throw Refusal.conflict("OPENING_SEALED", Funds.openingSealed(fund));
        }
        audit.record(Action.OPENING_REVERSED, code, code, Text.from(register.total(fund)));
        reverse(fund, 0, Long.MAX_VALUE);
    }

    /** Those of the entries with these ids. */
    void reverse(Fund fund, long first, long last) {
        register.record(
                fund,
                lots(fund, first, last).stream()
                        .map(lot -> NewEntry.debit(
                                lot.account(),
                                fund.openingDate(),
                                EntryKind.OPENING_REVERSAL,
                                List.of(new Lot.Use(lot.id(), lot.units(), lot.units())),
                                null))
                        .toList());
        funds.noteFacts(fund, List.of(fund.openingDate()));
    }

    /** The opening lots that were not reversed. */
    List<Lot> lots(Fund fund) {
        return lots(fund, 0, Long.MAX_VALUE);
    }

    private List<Lot> lots(Fund fund, long first, long last) {
        return jdbc.sql("""
                        select l.* from lot l join register_entry e on e.id = l.entry_id
                        where e.fund_id = ? and e.date = ? and e.kind = 'OPENING' and e.id between ? and ?
                  and not exists (
                            select from lot_use u join register_entry r on r.id = u.entry_id
                            where u.lot_id = l.id and r.kind = 'OPENING_REVERSAL')
                        order by l.id""")
                .params(fund.id(), fund.openingDate(), first, last)
                .query(LotStore::lot)
                .list();
    }
}
