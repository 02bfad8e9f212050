-- A NAV date names what needs it, so that it goes when that is taken back. Those of amendments, which stay, name nothing.
alter table nav_date add column cause text not null default '', drop constraint nav_date_pkey, add primary key (fund_id, date, cause);

insert into nav_date (fund_id, date, cause)
select fund_id, priced_on, id::text from round join approval using (id) where status = 'APPROVED'
union all
select fund_id, list_date, id::text from partial_redemption join approval using (id) where status = 'APPROVED'
union all
select f.id, min(n.date), 'GROUNDS' from fund f join nav_date n on n.fund_id = f.id and n.date between f.settled_on and f.settled_on + 14 group by f.id;

-- In a fund with no amendment, a date that has found no cause is that of withdrawn grounds.
delete from nav_date n where cause = '' and not exists (select from amendment m where m.fund_id = n.fund_id and m.plan is not null);

-- The number of the amendment that a question decides.
alter table agenda add column amendment text;

-- The questions of these meetings could name no amendment.
alter table meetings add column names_no_amendments boolean not null default false;
update meetings set names_no_amendments = true;

-- A vote carries only a draft that was written before its meeting's first ballot was entered. Both times are the database's own.
alter table amendment add column written_at timestamptz not null default now();
alter table meetings add column first_ballot_at timestamptz;
update meetings g set first_ballot_at = now() where exists (select from ballots b where b.fund_id = g.fund_id and b.meeting = g.number);
