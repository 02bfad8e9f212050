package ru.pifos.parties;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import ru.pifos.parties.BankChanges.Details;
import ru.pifos.platform.BulkInsert;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Writes the rows of bank details that wait for a second person. */
record BankChangeRows(JdbcClient jdbc) {

    void store(long request, List<Details> proposed, Function<String, Party> stored) {
        Function<Details, Party> party = stored.compose(Details::code);
        BulkInsert.into("bank_change", proposed)
                .column("approval_id", "bigint", each -> request)
                .column("party_id", "bigint", each -> party.apply(each).id())
                .column("old_account", "text", each -> party.apply(each).bankAccount())
                .column("old_bic", "text", each -> party.apply(each).bic())
                .column("bank_account", "text", Details::bankAccount)
                .column("bic", "text", Details::bic)
                .run(jdbc);
    }

    /** Ends the wait of the changes with these ids, and returns their details by the party's code. */
    Map<String, Details> close(String[] ids) {
        return jdbc
                .sql(
                        "update bank_change c set pending = false from party p where p.id = c.party_id and c.pending and c.id = any(?::bigint[]) returning p.code, c.bank_account, c.bic")
                .param(ids)
                .query(Records.of(Details.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Details::code, details -> details));
    }

    void drop(Collection<String> codes) {
        jdbc.sql(
                        "delete from bank_change c using party p where p.id = c.party_id and c.pending and p.code = any(?::text[])")
                .param(Sql.array(codes))
                .update();
    }
}
