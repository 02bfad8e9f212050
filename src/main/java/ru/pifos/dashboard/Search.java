package ru.pifos.dashboard;

import java.nio.charset.StandardCharsets;
import java.sql.Types;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.util.UriUtils;
import ru.pifos.access.Actor;
import ru.pifos.access.Engagement;
import ru.pifos.common.Labelled;
import ru.pifos.common.Spelling;
import ru.pifos.funds.Funds;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Sql;

/** The one search box. Letter case does not matter, {@code е} finds {@code ё}, and an outsider finds only its own funds. */
@Service
@Transactional
@PreAuthorize(Permit.READER)
public class Search {

    /** Of a word with very many hits, only the first found are sorted; a code or number that is the very word comes first. */
    private static final String SQL = """
            (select 'PARTY' as kind, name as title, concat_ws(', ', code, inn) as detail, '/parties/' || id as page
             from party where id in (select kept_party(id) from parties_like(:exact, :words)) and :staff order by code <> :exact, name limit 15)
            union all
            (select 'ACCOUNT', a.number, p.name || ', ' || f.name, case when :staff then '/parties/' || p.id else '/funds/' || f.code || '/register' end
             from ((select * from unit_account where fund_id = any(cast(:funds as bigint[])) and searchable(number) like fold(:words)
                    and not exists (select from unit_account where fund_id = any(cast(:funds as bigint[])) and number = :exact) limit 200)
                   union select * from unit_account where fund_id = any(cast(:funds as bigint[])) and number = :exact) a
             join party p on p.id = kept_party(a.party_id) join fund f on f.id = a.fund_id order by a.number <> :exact, a.number limit 15)
            union all
            (select 'APPLICATION', a.number, p.name || ', ' || f.name, '/funds/' || f.code || '/applications/' || a.id
             from ((select * from application where fund_id = any(cast(:funds as bigint[])) and searchable(number) like fold(:words) limit 200)
                   union select * from application where fund_id = any(cast(:funds as bigint[])) and number = :exact) a
             join party p on p.code = a.party join fund f on f.id = a.fund_id order by a.number <> :exact, a.id desc limit 15)
            union all
            (select 'RECEIPT', r.reference || ', ' || r.payer_name, r.purpose, '/funds/' || f.code || '/receipts/' || r.id
             from ((select r.* from bank_line l join receipt r on r.line_id = l.id where l.fund_id = any(cast(:funds as bigint[])) and l.direction = 'CREDIT'
                    and searchable(l.number, l.other_name, l.other_inn, l.purpose) like fold(:words) limit 200)
                   union (select * from receipt where fund_id = any(cast(:funds as bigint[])) and amount = :amount limit 200)) r
             join fund f on f.id = r.fund_id order by r.id desc limit 15)
            union all
            (select 'PAYMENT', p.reference || ', ' || p.payee_name, f.name, '/funds/' || f.code || '/payments?payments.q='
             from (select * from payment where fund_id = any(cast(:funds as bigint[])) and searchable(reference, payee_name) like fold(:words) limit 200) p
             join fund f on f.id = p.fund_id order by p.id desc limit 15)
            union all
            (select 'INSTRUMENT', name, code, '/instruments/' || id from instrument
             where fold(name) like fold(:words) or fold(code) like fold(:words) order by name limit 15)
            union all
            (select 'FUND', name, code, '/funds/' || code from fund where id = any(cast(:funds as bigint[]))
               and (fold(name) like fold(:words) or id in (select fund_id from fund_account where number like :words)) order by name limit 15)""";

    private static final String IN_PERIOD = """
            (select 'ACCOUNT' as kind, a.number as title, p.name || ', ' || f.name as detail, '/holders?holders.q=' as page
             from unit_account a join party p on p.id = a.party_id join fund f on f.id = a.fund_id
             where f.code = :fund and (fold(a.number) like fold(:words) or fold(p.name) like fold(:words))
               and (select sum(direction * units) from register_entry where account_id = a.id and date <= :through) > 0
             order by a.number limit 15)
            union all
            (select 'APPLICATION', a.number, p.name || ', ' || f.name, '/applications?applications.q='
             from application a join party p on p.code = a.party join fund f on f.id = a.fund_id
             where f.code = :fund and a.date between :from and :through and fold(a.number) like fold(:words) order by a.id desc limit 15)
            union all
            (select 'FUND', name, code, '?q=' from fund where code = :fund and fold(name) like fold(:words))""";

    private final JdbcClient jdbc;
    private final Funds funds;

    Search(JdbcClient jdbc, Funds funds) {
        this.jdbc = jdbc;
        this.funds = funds;
    }

    public enum Kind implements Labelled {
        PARTY,
        ACCOUNT,
        APPLICATION,
        RECEIPT,
        PAYMENT,
        INSTRUMENT,
        FUND
    }

    public record Hit(Kind kind, String title, String detail, String page) {}

    public List<Hit> find(String words) {
        if (Spelling.tidy(words).isEmpty()) {
            return List.of();
        }
        String filter = UriUtils.encode(Spelling.tidy(words), StandardCharsets.UTF_8);
        List<Hit> whole = jdbc.sql(SQL)
                .param("words", Sql.searching(words))
                .param("exact", Spelling.tidy(words))
                .param("amount", Spelling.number(words).orElse(null), Types.NUMERIC)
                .param("staff", Actor.current().isStaff())
                .param("funds", Sql.array(funds.visibleIds()))
                .query((row, number) -> {
                    Kind kind = Kind.valueOf(row.getString("kind"));
                    return new Hit(
                            kind,
                            row.getString("title"),
                            row.getString("detail"),
                            row.getString("page") + (kind == Kind.PAYMENT ? filter : ""));
                })
                .list();
        return Stream.concat(
                        whole.stream(),
                        Actor.current().engagements().stream()
                                .flatMap(period -> within(period, words, filter).stream()))
                .toList();
    }

    /** An auditor's hits lead to the reports of its period. */
    private List<Hit> within(Engagement period, String words, String filter) {
        return jdbc.sql(IN_PERIOD)
                .param("words", Sql.containing(words))
                .param("fund", period.fund())
                .param("from", period.from())
                .param("through", period.through())
                .query((row, number) -> new Hit(
                        Kind.valueOf(row.getString("kind")),
                        row.getString("title"),
                        row.getString("detail"),
                        "/funds/%s/reports%s%s&from=%s&to=%s"
                                .formatted(
                                        period.fund(), row.getString("page"), filter, period.from(), period.through())))
                .list();
    }
}
