package ru.pifos.approvals;

import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.access.Actor;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/** The one test of whether a person is deciding on their own work. Whoever issued a token may have kept it, and so counts as its user too. */
@Component
public class Authors {

    private final JdbcClient jdbc;

    Authors(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Refuses the current user if they may have written this row. Its table names its author in this column, and has {@code token_issuer}. */
    public void refuseOwn(String table, String column, long id) {
        Actor actor = Actor.current();
        jdbc.sql("select %s, token_issuer from %s where id = ?".formatted(column, table))
                .param(id)
                .query((RowCallbackHandler) row -> {
                    String author = row.getString(1);
                    if (actor.mayBe(author) || actor.username().equals(row.getString(2))) {
                        throw Refusal.conflict(
                                "SAME_PERSON",
                                Reason.of(
                                        actor.username().equals(author) ? "approval.samePerson" : "approval.ownToken"));
                    }
                });
    }
}
