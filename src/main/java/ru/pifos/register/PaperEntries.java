package ru.pifos.register;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.common.Slices;
import ru.pifos.common.Units;
import ru.pifos.funds.Fund;
import ru.pifos.platform.Sql;

/** The entries that the register's documents list. A day or a nominee's account may have any number, so they are read in slices. */
@Component
class PaperEntries {
    private final JdbcClient jdbc;

    PaperEntries(DataSource database) {
        this.jdbc = Sql.streaming(database);
    }

    /** The id of an account's latest entry. A statement leaves out later ones, so that its sums and its rows agree. */
    long latest(UnitAccount account) {
        return jdbc.sql("select coalesce(max(id), 0) from register_entry where account_id = ?")
                .param(account.id())
                .query(Long.class)
                .single();
    }

    /** An account's units by its entries that meet a condition. */
    Units sum(UnitAccount account, String condition, Object... parameters) {
        return Objects.requireNonNull(jdbc.sql(
                        "select coalesce(sum(direction * units), 0) as units from register_entry where account_id = ? and "
                                + condition)
                .param(account.id())
                .params(parameters)
                .query((row, number) -> Sql.units(row, "units"))
                .single());
    }

    /** Whether a day has entries at a unit value, on one side. */
    boolean anyDealt(Fund fund, LocalDate day, int direction) {
        return jdbc.sql(
                        "select exists (select from register_entry where fund_id = ? and date = ? and unit_value is not null and direction = ?)")
                .params(fund.id(), day, direction)
                .query(Boolean.class)
                .single();
    }

    /** Hands out a fund's entries that meet a condition, which also gives their order. The caller holds a transaction. */
    void read(Fund fund, String condition, List<Object> parameters, Consumer<List<Register.Entry>> reader) {
        try (Stream<Register.Entry> entries = jdbc
                .sql(Register.ENTRIES + "and " + condition)
                .param(fund.id())
                .params(parameters)
                .query(Register.ENTRY)
                .stream()) {
            Slices.forEach(entries::forEach, reader);
        }
    }
}
