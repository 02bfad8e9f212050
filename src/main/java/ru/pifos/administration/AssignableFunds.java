package ru.pifos.administration;

import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import ru.pifos.common.Text;
import ru.pifos.platform.Permit;

/** The funds that can be assigned to a reader. An administrator sees their codes and names, and nothing else of them. */
@Service
@PreAuthorize(Permit.ADMIN)
public class AssignableFunds {

    private final JdbcClient jdbc;

    AssignableFunds(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public record Named(String code, Text title) {}

    public List<Named> all() {
        return jdbc.sql("select code, name from fund order by name, code")
                .query((row, number) ->
                        new Named(row.getString(1), Text.of("user.fundNamed", row.getString(2), row.getString(1))))
                .list();
    }

    /** Refuses the field if any of its codes is no fund's. */
    void check(String field, Collection<String> codes) {
        List<String> known = all().stream().map(Named::code).toList();
        List<String> unknown =
                codes.stream().filter(code -> !known.contains(code)).sorted().toList();
        if (!unknown.isEmpty()) {
            throw Refusal.invalid(Reason.of("user.unknownFund", unknown).in(field));
        }
    }
}
