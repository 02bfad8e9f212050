package ru.pifos.approvals;

import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.access.Persons;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/** Refuses a decision on one's own work. {@link Persons} says whose it may be. */
@Component
public class Authors {

    private final JdbcClient jdbc;
    private final Persons persons;

    Authors(JdbcClient jdbc, Persons persons) {
        this.jdbc = jdbc;
        this.persons = persons;
    }

    /** Refuses the current user if they may have written this row. Its table names its author in this column, and has {@code token_issuer}. */
    public void refuseOwn(String table, String column, long id) {
        Actor actor = Actor.current();
        jdbc.sql("select %s, token_issuer from %s where id = ?".formatted(column, table))
                .param(id)
                .query((RowCallbackHandler) row -> {
                    String author = row.getString(1);
                    if (persons.mayBeOne(actor, author, row.getString(2))) {
                        throw Refusal.conflict(
                                "SAME_PERSON",
                                Reason.of(
                                        actor.username().equals(author) ? "approval.samePerson" : "approval.ownToken"));
                    }
                });
    }
}
