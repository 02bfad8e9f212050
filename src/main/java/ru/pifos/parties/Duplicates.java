package ru.pifos.parties;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import ru.pifos.common.Reason;
import ru.pifos.common.Text;
import ru.pifos.platform.Page;
import ru.pifos.platform.Permit;
import ru.pifos.platform.Records;
import ru.pifos.platform.Sql;

/** Finds parties that may be one person entered twice: those with the same INN or the same identity document. */
@Service
@Transactional
public class Duplicates {

    /** The pairs that are still alike and not merged. Each side is the record that stands for it today. */
    public static final String PAIRS = """
            select t.id, k.id as first_id, k.code as first_code, k.name as first_name, d.id as second_id, d.code as second_code, d.name as second_name,
                   case when a.inn = b.inn then a.inn end as same_inn,
                   case when document_key(a.id_number) = document_key(b.id_number) then a.id_number end as same_document
            from party_twin t join party a on a.id = t.first_id join party b on b.id = t.second_id
            left join party_merge ma on ma.party_id = a.id left join party_merge mb on mb.party_id = b.id
            join party k on k.id = coalesce(ma.kept_id, a.id) join party d on d.id = coalesce(mb.kept_id, b.id)
            where k.id <> d.id and (a.inn = b.inn or document_key(a.id_number) = document_key(b.id_number))""";

    private static final int LISTED = 200;

    private final JdbcClient jdbc;

    Duplicates(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Two parties, with what they share. */
    public record Pair(
            long id,
            String firstCode,
            String firstName,
            String secondCode,
            String secondName,
            @Nullable String sameInn,
            @Nullable String sameDocument) {

        public Text text() {
            return Text.of(
                    sameInn == null ? "duplicate.pairByDocument" : "duplicate.pairByInn",
                    secondName,
                    secondCode,
                    firstName,
                    firstCode,
                    Objects.requireNonNullElse(sameInn, sameDocument));
        }
    }

    /** A record that was merged into another. */
    public record Merged(String code, String name, LocalDate mergedOn) {}

    @PreAuthorize(Permit.STAFF)
    public List<Pair> after(long id) {
        return jdbc.sql(PAIRS + " and t.id > ? order by t.id limit " + Page.FETCH.max())
                .param(id)
                .query(Records.of(Pair.class))
                .list();
    }

    /** The first pairs in which any of these parties is. */
    public List<Pair> of(Collection<String> codes) {
        return jdbc.sql("with asked as (select id from party where code = any(?::text[])) " + PAIRS
                        + " and t.id in (select x.id from party_twin x join asked on asked.id = x.first_id"
                        + " union all select x.id from party_twin x join asked on asked.id = x.second_id) order by t.id limit "
                        + LISTED)
                .param(Sql.array(codes))
                .query(Records.of(Pair.class))
                .list();
    }

    public List<Merged> mergedInto(Party kept) {
        return jdbc.sql(
                        "select m.code, p.name, m.merged_on from party_merge m join party p on p.id = m.party_id where m.kept_id = ? order by m.code")
                .param(kept.id())
                .query(Records.of(Merged.class))
                .list();
    }

    /** Why a draft may be somebody who is already on the list. A code, an INN or a document that its own record has already is not asked about. */
    @PreAuthorize(Permit.STAFF)
    public List<Reason> doubts(PartyDraft draft) {
        IdentityDocument document = draft.identity();
        return Stream.of(
                        doubt(draft, "code", "upper(code) = upper(:value)", draft.code(), "duplicate.sameCode"),
                        doubt(draft, "inn", "inn = :value", draft.inn(), "duplicate.sameInn"),
                        doubt(
                                draft,
                                "idNumber",
                                "document_key(id_number) = document_key(:value) and id_number is not null",
                                document == null ? null : document.idNumber(),
                                "duplicate.sameDocument"))
                .flatMap(found -> found)
                .toList();
    }

    private Stream<Reason> doubt(PartyDraft draft, String field, String same, @Nullable String value, String key) {
        return value == null
                ? Stream.empty()
                : jdbc
                        .sql("""
                with alike as (select kept_party(id) as id from party where %s)
                select name, code from party where id in (select id from alike)
                and not exists (select from alike join party own using (id) where own.code = :code) order by id limit 1""".formatted(same))
                        .param("value", value)
                        .param("code", draft.code())
                        .query((row, number) -> Reason.of(key, value, row.getString(1), row.getString(2))
                                .in(field))
                        .list()
                        .stream();
    }

    /** Pairs each of these parties, which have just been written, with the oldest other that shares its INN or its document. */
    void note(Collection<String> codes) {
        jdbc.sql("""
                insert into party_twin (first_id, second_id)
                select distinct least(p.id, o.id), greatest(p.id, o.id) from party p, lateral (
                    (select id from party where inn = p.inn and id <> p.id order by id + 0 limit 1)
                    union all
                    (select id from party where document_key(id_number) = document_key(p.id_number) and id_number is not null and id <> p.id order by id + 0 limit 1)) o
                where p.code = any(?::text[]) on conflict do nothing""").param(Sql.array(codes)).update();
    }
}
