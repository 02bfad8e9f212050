-- Ways back for a fund's set-up: closed accounts, corrected dates, withdrawn documents, and the removal of a fund with no approved day.

alter table fund_account add column closed_on date;

-- Whether staff recorded the answer, from a paper or in the table of consents, and so may take it back.
alter table consent_request add column recorded_by_staff boolean not null default false;
update consent_request r set recorded_by_staff = true
where document_id is not null
   or (status = 'GRANTED' and exists (select from consents c where (c.fund_id, c.deal, c.number, c.document) = (r.fund_id, r.deal, r.number, r.reason)));

-- A document that was attached by mistake. Its file stays, and is shown to nobody.
create table withdrawn_attachment (
    id      bigint primary key references attachment,
    fund_id bigint not null references fund
);
create trigger append_only before update or delete or truncate on withdrawn_attachment execute function refuse_change();
call feed_from('withdrawn_attachment', 'DOCUMENT_WITHDRAWN', $$'id', id$$);

create or replace view primary_document as
select a.*, f.name, f.sha256, length(f.content) as size, f.uploaded_by, f.uploaded_at
from (select * from attachment where not exists (select from withdrawn_attachment w where w.id = attachment.id)
      union all
      select document_id, fund_id, 'MANUAL_PRICE', id, instrument, date from manual_price where document_id is not null) a
join uploaded_file f using (id);

-- A rulebook's first version starts on the fund's first day, which can be corrected until a day is approved. Nothing else of a version changes.
create function refuse_rulebook_change() returns trigger language plpgsql as $$
begin
    if old.number = 1 and to_jsonb(new) - '{effective_from,due_from}'::text[] = to_jsonb(old) - '{effective_from,due_from}'::text[]
       and exists (select from fund where id = old.fund_id and sealed_through is null) then
        return new;
    end if;
    raise exception '% is append only: % is refused', tg_table_name, tg_op using errcode = 'restrict_violation';
end $$;
drop trigger append_only on rulebook_version;
create trigger append_only before delete or truncate on rulebook_version execute function refuse_change();
create trigger text_stays before update on rulebook_version for each row execute function refuse_rulebook_change();

-- The only delete that passes is one that clear_fund makes, from inside its trigger.
create or replace function refuse_change() returns trigger language plpgsql as $$
begin
    if tg_op = 'DELETE' and pg_trigger_depth() > 1 and current_setting('pifos.clearing_fund', true) = 'on' then
        return old;
    end if;
    raise exception '% is append only: % is refused', tg_table_name, tg_op using errcode = 'restrict_violation';
end $$;

-- The condition for a table's rows that belong to the fund with the id $1 and the code $2, or null if none can. A row belongs to the
-- fund that it names, or else to the fund of a row that it refers to. The audit trail stays, and so does the request to remove the fund.
-- So does the feed, which nobody can read without its fund, since its last id must never be given out again.
create function rows_of_fund(source regclass, children regclass[] default '{}') returns text language plpgsql stable as $$
declare
    columns name[] := array(select attname from pg_attribute where attrelid = source and not attisdropped);
begin
    if source = any(children || '{fund,audit_event,feed_event}'::regclass[]) then
        return null;
    elsif source = 'approval'::regclass then
        return $c$fund = $2 and kind <> 'FUND_REMOVAL'$c$;
    elsif source = 'uploaded_file'::regclass then
        return 'fund = $2 or id in (select id from attachment where fund_id = $1 union select document_id from manual_price where fund_id = $1)';
    elsif 'fund_id' = any(columns) then
        return 'fund_id = $1';
    elsif source = 'import_layout'::regclass then
        return 'fund = $2';
    end if;
    return (select string_agg(format('%I in (select %I from %s where %s)', own.attname, theirs.attname, k.confrelid::regclass, parent), ' or ')
            from pg_constraint k
            join pg_attribute own on (own.attrelid, own.attnum) = (k.conrelid, k.conkey[1])
            join pg_attribute theirs on (theirs.attrelid, theirs.attnum) = (k.confrelid, k.confkey[1]),
            rows_of_fund(k.confrelid, children || source) parent
            where k.conrelid = source and k.contype = 'f' and cardinality(k.conkey) = 1 and parent is not null);
end $$;

-- Deleting a fund's row deletes all that it holds, and is refused once it has an approved day.
create function clear_fund() returns trigger language plpgsql as $$
declare
    deletes text;
begin
    if old.sealed_through is not null or exists (select from fund_day where fund_id = old.id and seal is not null) then
        raise exception 'a fund with an approved day is never removed' using errcode = 'restrict_violation';
    end if;
    -- In one statement the order does not matter, since foreign keys are checked at its end.
    select 'with ' || string_agg(format('d%s as (delete from %s where %s)', t.oid, t.oid::regclass, condition), ', ') || ' select'
    into deletes
    from (select oid from pg_class where relkind = 'r' and relnamespace = (select relnamespace from pg_class where oid = tg_relid) offset 0) t,
         rows_of_fund(t.oid) condition
    where condition is not null;
    perform set_config('pifos.clearing_fund', 'on', true);
    execute deletes using old.id, old.code;
    -- Once more, for what the tables' own triggers have just noted of those deletes.
    execute deletes using old.id, old.code;
    perform set_config('pifos.clearing_fund', '', true);
    -- Whoever was assigned to this fund must not see the next one that takes its code.
    update user_account
    set funds = array_remove(funds, old.code),
        engagements = array(select each from unnest(engagements) each where split_part(each, ' ', 1) <> old.code),
        version = version + 1
    where old.code = any(funds) or exists (select from unnest(engagements) each where split_part(each, ' ', 1) = old.code);
    return old;
end $$;
create trigger clear_first before delete on fund for each row execute function clear_fund();

-- Deleting an opening register looks up what refers to each of its accounts and entries.
create index lot_of_account on lot (account_id);
create index damage_of_entry on damage (entry_id);
create index final_share_of_account on final_share (account_id);
create index unit_exchange_of_credit on unit_exchange (credit_id) where credit_id is not null;
