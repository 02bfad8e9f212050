-- Seals that cover the accounts' holders, and transfers of units that can be taken back.

-- Seals

-- The digest of the accounts that a day's seal covers. A day with a row here has a seal of the second format.
create table sealed_accounts (
    fund_id bigint not null references fund,
    date    date not null,
    digest  text not null,
    primary key (fund_id, date)
);
create trigger append_only before update or delete or truncate on sealed_accounts execute function refuse_change();

create function refuse_change_of_sealed_account() returns trigger language plpgsql as $$
begin
    if exists (select from register_entry where account_id = old.id and date <= (select sealed_through from fund where id = old.fund_id)) then
        raise exception 'an account with an entry in an approved day keeps its number, holder and kind' using errcode = 'restrict_violation';
    end if;
    return new;
end $$;
create trigger sealed_holder_stays before update of fund_id, number, party_id, kind on unit_account for each row
    when ((new.fund_id, new.number, new.party_id, new.kind) <> (old.fund_id, old.number, old.party_id, old.kind))
    execute function refuse_change_of_sealed_account();

-- Transfers

-- A credit that reverses a debit gives the units back to the very lots that they came from, as uses below zero.
alter table lot_use drop constraint lot_use_units_check, drop constraint lot_use_tax_units_check;

create or replace function keep_lot_balances() returns trigger language plpgsql
    set enable_hashjoin = off set enable_mergejoin = off as $$
begin
    if exists (select from (select distinct entry_id from added) a join register_entry e on e.id = a.entry_id
               where -e.direction * e.units is distinct from (
                   select sum(u.units) from lot_use u join lot l on l.id = u.lot_id
                   where u.entry_id = e.id
                   having bool_and(l.account_id = e.account_id and e.direction * u.units <= 0 and e.direction * u.tax_units <= 0)
                      and sum(u.tax_units) = sum(u.units))) then
        raise exception 'the lots used do not add up to their entry' using errcode = 'check_violation';
    end if;
    update lot l set remaining = l.remaining - used.units, tax_remaining = l.tax_remaining - used.tax_units
    from (select lot_id, sum(units) as units, sum(tax_units) as tax_units from added group by lot_id) used
    where l.id = used.lot_id;
    return null;
end $$;

-- Who entered it, when its entries were made, and their ids. The first two are not known of older rows.
alter table unit_transfer add column entered_by text, add column made_at timestamptz, add column entry_ids bigint[];
alter table inheritance add column entered_by text, add column made_at timestamptz, add column entry_ids bigint[];

-- Each debit's credit is its fund's next entry.
create temporary table made_move on commit drop as
select d.fund_id, d.document, giver.number as from_account, d.id as debit_id, c.id as credit_id, d.working like '%"inheritance.formula"%' as inherited
from register_entry d join unit_account giver on giver.id = d.account_id,
     lateral (select id from register_entry where fund_id = d.fund_id and id > d.id order by id limit 1) c
where d.kind = 'TRANSFER_OUT';

update unit_transfer t set entry_ids = array[m.debit_id, m.credit_id] from made_move m
where t.status = 'DONE' and (m.fund_id, m.document, m.from_account) = (t.fund_id, t.number, t.from_account) and not m.inherited;

update inheritance i set entry_ids = (
    select array_agg(id order by id) from made_move m, unnest(array[m.debit_id, m.credit_id]) as each (id)
    where (m.fund_id, m.document, m.from_account) = (i.fund_id, i.number, i.from_account) and m.inherited)
where status = 'DONE';
