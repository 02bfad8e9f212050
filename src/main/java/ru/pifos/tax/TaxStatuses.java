package ru.pifos.tax;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.parties.Parties;
import ru.pifos.parties.Party;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Keeps each person's tax status by year. A row holds from its year until the next, and before the first the party's own mark does. */
@Component
public class TaxStatuses {

    /** The first year that has a calendar and rates. */
    static final int FIRST_YEAR = 2013;

    private final JdbcClient jdbc;
    private final Clock clock;

    TaxStatuses(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** A person's status from a year on. */
    public record Row(String party, int year, TaxStatus status) {}

    /** By party id. A merged duplicate's rows count as the kept party's, whose own row of the same year prevails. */
    Map<Long, TaxStatus> in(int year, Collection<Party> persons) {
        Map<String, TaxStatus> stated = new HashMap<>();
        jdbc.sql("""
                select party, year, status, true as own from tax_statuses where party = any(:codes::text[]) and year <= :year
                union all
                select m.kept_code, year, status, false from tax_statuses s join party_merge m on m.code = s.party
                where m.kept_code = any(:codes::text[]) and year <= :year
                order by year, own""")
                .param("codes", Sql.array(persons.stream().map(Party::code).toList()))
                .param("year", year)
                .query(Records.of(Row.class))
                .list()
                .forEach(row -> stated.put(row.party(), row.status()));
        Map<Long, TaxStatus> statuses = new HashMap<>();
        persons.forEach(person -> statuses.put(person.id(), stated.getOrDefault(person.code(), marked(person))));
        return statuses;
    }

    @EventListener
    void revised(Parties.Revised event) {
        event.revisions().forEach(this::follow);
    }

    /**
     * Turns a change of a party's mark into rows, so that the years before it stay as they were. A mark given with no date to someone who
     * has no such past is a plain correction of the card.
     */
    private void follow(Parties.Revision change) {
        Party party = change.party();
        if (party.nonResident() == change.former().nonResident() || !party.isPerson()) {
            return;
        }
        int year = Math.max(
                FIRST_YEAR,
                Objects.requireNonNullElseGet(change.changedOn(), () -> LocalDate.now(clock))
                        .getYear());
        if (change.changedOn() == null && !hasPast(party, year)) {
            return;
        }
        write(new Row(party.code(), FIRST_YEAR, marked(change.former())), "on conflict (key) do nothing");
        if (in(year, List.of(party)).get(party.id()) != TaxStatus.FOREIGN_AGENT) {
            write(new Row(party.code(), year, marked(party)), Records.replacing("key", Row.class));
        }
    }

    private boolean hasPast(Party party, int year) {
        return jdbc.sql("""
                select exists (select from tax_statuses where party = ?)
                    or exists (select from tax_fact where party_id in (select unnest(with_duplicates(array[?::bigint]))) and date < make_date(?, 1, 1))""")
                .params(party.code(), party.id(), year)
                .query(Boolean.class)
                .single();
    }

    private void write(Row row, String onConflict) {
        Records.insert("tax_statuses", Row.class, List.of(row))
                .column("key", "text", each -> each.party() + " " + each.year())
                .run(jdbc, onConflict);
    }

    private static TaxStatus marked(Party party) {
        return party.nonResident() ? TaxStatus.NON_RESIDENT : TaxStatus.RESIDENT;
    }
}
