package ru.pifos.register;

import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import javax.sql.DataSource;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.audit.Action;
import ru.pifos.audit.Audit;
import ru.pifos.common.Refusal;
import ru.pifos.common.Slices;
import ru.pifos.common.Text;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

/** The lots that a fund brought with it. */
@Service
@Transactional
public class OpeningRegister {

    private final JdbcClient jdbc;
    private final Register register;
    private final Funds funds;
    private final Audit audit;

    OpeningRegister(DataSource dataSource, Register register, Funds funds, Audit audit) {
        this.jdbc = Sql.streaming(dataSource);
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
        Slices.<Lot>forEach(
                slice -> lots(fund, "e.id between ? and ?", first, last)
                        .query((RowCallbackHandler) row -> slice.accept(LotStore.lot(row, 0))),
                lots -> register.record(
                        fund,
                        lots.stream()
                                .map(lot -> NewEntry.debit(
                                        lot.account(),
                                        fund.openingDate(),
                                        EntryKind.OPENING_REVERSAL,
                                        List.of(new Lot.Use(lot.id(), lot.units(), lot.units())),
                                        null))
                                .toList()));
        funds.noteFacts(fund, List.of(fund.openingDate()));
    }

    OptionalLong lastEntry(Fund fund) {
        return jdbc.sql("select id from register_entry where fund_id = ? order by id desc limit 1")
                .param(fund.id())
                .query(Long.class)
                .optional()
                .map(OptionalLong::of)
                .orElseGet(OptionalLong::empty);
    }

    /** These accounts' opening lots through an entry. */
    List<Lot> lots(Fund fund, Collection<UnitAccount> accounts, long lastEntry) {
        return lots(
                        fund,
                        "e.account_id = any(?::bigint[]) and e.id <= ?",
                        Sql.array(accounts.stream().map(UnitAccount::id).toList()),
                        lastEntry)
                .query(LotStore::lot)
                .list();
    }

    /** The opening lots that were not reversed. */
    private JdbcClient.StatementSpec lots(Fund fund, String condition, Object first, Object second) {
        return jdbc.sql("""
                select l.* from lot l join register_entry e on e.id = l.entry_id
                where e.fund_id = ? and e.date = ? and e.kind = 'OPENING' and %s
                  and not exists (select from lot_use u join register_entry r on r.id = u.entry_id where u.lot_id = l.id and r.kind = 'OPENING_REVERSAL')
                order by l.id""".formatted(condition)).params(fund.id(), fund.openingDate(), first, second);
    }
}
