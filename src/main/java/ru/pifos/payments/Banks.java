package ru.pifos.payments;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Looks banks up in the company's one list of them. */
@Service
public class Banks {

    private final JdbcClient jdbc;

    Banks(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The banks that are listed among those with these BICs. */
    public Map<String, Bank> byBics(Collection<String> bics) {
        return jdbc
                .sql("select * from banks where key = any(?::text[])")
                .param(Sql.array(bics))
                .query(Records.of(Bank.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Bank::bic, bank -> bank));
    }
}
