package ru.pifos.funds;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import ru.pifos.platform.FundLocks;

/** Tries a fund's lock outside any transaction, and so lets it go at once. */
@Component
class HeldFunds implements FundLocks {

    private final JdbcClient jdbc;

    HeldFunds(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @Override
    public boolean isHeld(String fund) {
        return jdbc.sql("""
                with free as (select from fund where code = :code for no key update skip locked)
                select exists (select from fund where code = :code) and not exists (select from free)""").param("code", fund).query(Boolean.class).single();
    }
}
