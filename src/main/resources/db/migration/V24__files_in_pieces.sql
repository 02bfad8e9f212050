-- A stored file lies in pieces of 256 KiB, numbered from zero, so that no statement and no row of a backup holds a whole one.

create table uploaded_file_piece (
    owner_id bigint not null references uploaded_file,
    number   integer not null check (number >= 0),
    bytes    bytea not null check (length(bytes) between 1 and 262144),
    primary key (owner_id, number)
);

-- The file of a batch's payment orders.
create table payment_batch_piece (
    owner_id bigint not null references payment_batch,
    number   integer not null check (number >= 0),
    bytes    bytea not null check (length(bytes) between 1 and 262144),
    primary key (owner_id, number)
);

-- The concatenation unpacks a stored value once. Each piece would otherwise unpack all that comes before it.
create function pieces_of(stored bytea) returns table (number integer, bytes bytea) language plpgsql as $$
declare
    whole bytea := stored || ''::bytea;
begin
    for piece in 0 .. ceil(length(whole) / 262144.0)::integer - 1 loop
        number := piece;
        bytes := substring(whole from piece * 262144 + 1 for 262144);
        return next;
    end loop;
end $$;
insert into uploaded_file_piece select id, p.* from uploaded_file, pieces_of(content) p;
insert into payment_batch_piece select id, p.* from payment_batch, pieces_of(orders) p where orders is not null;
drop function pieces_of;

-- A dropped column keeps its space for ever unless it is emptied first.
drop trigger document_stays on uploaded_file;
alter table uploaded_file add column size integer;
update uploaded_file set size = length(content), content = '';
create or replace view primary_document as
select a.*, f.name, f.sha256, f.size, f.uploaded_by, f.uploaded_at
from (select * from attachment where not exists (select from withdrawn_attachment w where w.id = attachment.id)
      union all
      select document_id, fund_id, 'MANUAL_PRICE', id, instrument, date from manual_price where document_id is not null) a
join uploaded_file f using (id);
alter table uploaded_file alter column size set not null, drop column content;
create trigger document_stays before update or delete on uploaded_file
    for each row when (old.document) execute function refuse_change();

drop trigger orders_stay on payment_batch;
update payment_batch set orders = null where orders is not null;
alter table payment_batch drop column orders;
comment on column payment_batch.ordered is 'How many orders its file holds. Null until the file is written.';
create trigger orders_stay before update or delete on payment_batch for each row when (old.ordered is not null)
    execute function refuse_change();

-- A piece is never changed, and none is added to a file that is whole.
create function refuse_further_piece() returns trigger language plpgsql as $$
begin
    if (case tg_table_name
            when 'uploaded_file_piece' then (select new.number::bigint * 262144 >= size from uploaded_file where id = new.owner_id)
            else (select ordered is not null from payment_batch where id = new.owner_id) end) then
        raise exception '% takes no piece of a file that is whole', tg_table_name using errcode = 'restrict_violation';
    end if;
    return new;
end $$;
create trigger file_stays before insert on uploaded_file_piece for each row execute function refuse_further_piece();
create trigger file_stays before insert on payment_batch_piece for each row execute function refuse_further_piece();
create trigger append_only before update or delete or truncate on uploaded_file_piece execute function refuse_change();
create trigger append_only before update or delete or truncate on payment_batch_piece execute function refuse_change();
