package ru.pifos.dealing;

import static ru.pifos.tables.Heading.optional;
import static ru.pifos.tables.Heading.required;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.funds.FactsWithdrawn;
import ru.pifos.funds.Fund;
import ru.pifos.funds.Lookup;
import ru.pifos.funds.PlainTable;
import ru.pifos.platform.Fields;
import ru.pifos.platform.Records;
import ru.pifos.rulebook.FundRole;
import ru.pifos.tables.Heading;
import ru.pifos.tables.ImportKind;
import ru.pifos.tables.Undo;

/** The places of the manager and its agents that take a fund's applications. */
@Service
@Transactional
public class Offices {

    private final JdbcClient jdbc;

    Offices(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Bean
    static PlainTable<Office> officeTable() {
        return PlainTable.of(
                ImportKind.OFFICES,
                Office.class,
                1,
                Offices::read,
                Office::startsOn,
                required("code", "МСК-1", "Код"),
                optional("agent", "", "Агент").as(Heading.Input.PARTY),
                required("address", "Москва, Примерная ул., 1", "Адрес"),
                required("startsOn", "24.05.2021", "Дата начала"),
                optional("endsOn", "", "Дата окончания"));
    }

    public Map<String, Office> of(Fund fund) {
        return jdbc
                .sql("select * from offices where fund_id = ? order by code")
                .param(fund.id())
                .query(Records.of(Office.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Office::code, office -> office, (one, other) -> one, LinkedHashMap::new));
    }

    /** An office stays while an application names it, since that one's papers show its address. */
    @EventListener
    void withdrawn(FactsWithdrawn withdrawn) {
        for (Record row : withdrawn.removed()) {
            if (row instanceof Office office) {
                jdbc.sql(
                                "select number from application where fund_id = ? and json_part(particulars, 'office') = ? limit 1")
                        .params(withdrawn.fund().id(), office.code())
                        .query(String.class)
                        .optional()
                        .ifPresent(number -> {
                            throw Undo.refused("office.inUse", office.code(), number);
                        });
            }
        }
    }

    private static Office read(Lookup lookup, Fields fields) {
        String agent = fields.has("agent") ? lookup.party(fields, "agent") : null;
        Office office = new Office(
                fields.code("code"),
                agent,
                fields.text("address"),
                fields.date("startsOn"),
                fields.endDate("endsOn", "startsOn"));
        fields.check(
                agent == null || office.endsOn() != null || lookup.fund().appoints(agent, FundRole.AGENT),
                "agent",
                "office.notAgent");
        return office;
    }
}
