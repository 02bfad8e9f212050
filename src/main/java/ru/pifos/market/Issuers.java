package ru.pifos.market;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** What issuers pay and do: bonds' schedules and corporate actions, shared by all funds. */
@Service
@Transactional
public class Issuers {

    private final JdbcClient jdbc;
    private final Instruments instruments;
    private final MarketData market;

    Issuers(JdbcClient jdbc, Instruments instruments, MarketData market) {
        this.jdbc = jdbc;
        this.instruments = instruments;
        this.market = market;
    }

    /** Each of these instruments that is a bond, by code. Their corporate actions tell which are in default. */
    public Map<String, Bond> bonds(Collection<Instrument> among, List<CorporateAction> actions) {
        List<Instrument> bonds = among.stream()
                .filter(instrument -> instrument.kind() == InstrumentKind.BOND)
                .toList();
        if (bonds.isEmpty()) {
            return Map.of();
        }
        List<String> codes = bonds.stream().map(Instrument::code).toList();
        Map<String, List<ScheduleEvent>> schedules =
                schedule(codes).stream().collect(Collectors.groupingBy(ScheduleEvent::instrument));
        Map<String, LocalDate> defaults = actions.stream()
                .filter(action -> action.kind() == CorporateAction.Kind.DEFAULT)
                .collect(Collectors.toMap(CorporateAction::instrument, CorporateAction::date, (first, later) -> first));
        return bonds.stream()
                .collect(Collectors.toMap(
                        Instrument::code,
                        bond -> new Bond(
                                bond, schedules.getOrDefault(bond.code(), List.of()), defaults.get(bond.code()))));
    }

    /** The bonds' schedules, each by date, with their repayments named by what they do. */
    public List<ScheduleEvent> schedule(Collection<String> codes) {
        return storedSchedule(codes).stream()
                .collect(Collectors.groupingBy(ScheduleEvent::instrument, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(events -> Repayments.ended(Repayments.named(events), market::faceBefore).stream())
                .toList();
    }

    /** The same as they were given. */
    List<ScheduleEvent> storedSchedule(Collection<String> codes) {
        return jdbc.sql(
                        "select * from schedule_event where instrument = any(?::text[]) order by date, kind <> 'COUPON', kind")
                .param(Sql.array(codes))
                .query(Records.of(ScheduleEvent.class))
                .list();
    }

    /** The actions on these instruments, by date. */
    public List<CorporateAction> actions(Collection<String> codes) {
        return jdbc.sql("select * from corporate_action where instrument = any(?::text[]) order by date, id")
                .param(Sql.array(codes))
                .query(Records.of(CorporateAction.class))
                .list();
    }

    /** The conversions that give these instruments, by date. */
    public List<CorporateAction> conversionsInto(Collection<String> codes) {
        return jdbc.sql(
                        "select * from corporate_action where kind = 'CONVERSION' and target = any(?::text[]) order by date, id")
                .param(Sql.array(codes))
                .query(Records.of(CorporateAction.class))
                .list();
    }

    @PreAuthorize(Permit.READER)
    public CorporateAction action(long id) {
        return jdbc.sql("select * from corporate_action where id = ?")
                .param(id)
                .query(Records.of(CorporateAction.class))
                .optional()
                .orElseThrow(() -> Refusal.notFound("error.notFound"));
    }

    @PreAuthorize(Permit.READER)
    public Bond.PerBond accruedCoupon(String code, LocalDate day) {
        Bond bond = bonds(instruments.byCodes(List.of(code)).values(), actions(List.of(code)))
                .get(code);
        if (bond == null) {
            throw Refusal.notFound("bond.unknown", code);
        }
        return bond.accruedOn(day, market.prices(code, day.minusMonths(1), day))
                .orElseThrow(() -> Refusal.missing(List.of(
                        Reason.of("bond.noCoupon", code, bond.instrument().boardOn(day), day))));
    }

    void storeSchedule(List<ScheduleEvent> events) {
        store("schedule_event", "instrument, kind, date", ScheduleEvent.class, events);
    }

    void storeActions(List<CorporateAction> actions) {
        store("corporate_action", "instrument, kind, date, number", CorporateAction.class, actions);
    }

    /** An event that a later report has moved or dropped. */
    void drop(ScheduleEvent event) {
        jdbc.sql("delete from schedule_event where instrument = ? and kind = ? and date = ?")
                .params(event.instrument(), event.kind().name(), event.date())
                .update();
    }

    void drop(CorporateAction action) {
        jdbc.sql("delete from corporate_action where instrument = ? and kind = ? and date = ? and number = ?")
                .params(action.instrument(), action.kind().name(), action.date(), action.number())
                .update();
    }

    private <T> void store(String table, String key, Class<T> type, List<T> rows) {
        Records.insert(table, type, rows).run(jdbc, Records.replacing(key, type));
    }
}
