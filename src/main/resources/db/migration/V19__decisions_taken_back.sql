-- What taking back a decision on money needs to know. The columns of bank_line allow nulls, since an undo may restore a line
-- that was stored without them.
alter table bank_line
    -- The day that was open when the line was stored, or when staff classified it.
    add column entered_in date,
    add column typed boolean;

-- The entry that moved a receipt's units to another application's account.
alter table receipt add column reassignment_id bigint references register_entry;

-- A damage on an issue with such a receipt, by account. Its shares are listed in its place, so their ids come from the same sequence.
create table damage_share (
    id         bigint primary key default nextval('damage_id_seq'),
    damage_id  bigint not null references damage,
    account_id bigint not null references unit_account,
    units      numeric(24, 5) not null,
    difference numeric(20, 2) not null,
    owed       numeric(20, 2) not null check (owed >= 0),
    working    text not null,
    unique (damage_id, account_id)
);

-- An approved manual price still never changes. It can only be withdrawn, which frees its key and keeps it with its document.
drop trigger approved_stays on manual_price;
create trigger approved_stays before delete on manual_price for each row when (old.status in ('APPROVED', 'WITHDRAWN'))
    execute function refuse_change();
create trigger approved_is_only_withdrawn before update on manual_price for each row
    when (old.status = 'WITHDRAWN' or old.status = 'APPROVED'
          and (new.status <> 'WITHDRAWN' or to_jsonb(new) - '{status,key}'::text[] <> to_jsonb(old) - '{status,key}'::text[]))
    execute function refuse_change();
