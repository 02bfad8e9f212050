-- Lists that programs poll are read in the order in which their rows were committed, as the feed is. A new row's id waits in TABLE_waiting
-- until a reader gives it a place in TABLE_place. A row that is stored already has its id as its place, so a cursor that was given stays true.
create procedure keep_commit_order(source text) language plpgsql as $$
begin
    execute format('create table %I (id bigint primary key)', source || '_waiting');
    execute format('create table %I (id bigint primary key, row_id bigint not null unique)', source || '_place');
    execute format('create function %I() returns trigger language plpgsql as $body$ begin insert into %I select id from added; return null; end $body$',
                   source || '_waits', source || '_waiting');
    execute format('create trigger waits_for_place after insert on %I referencing new table as added execute function %I()', source, source || '_waits');
    execute format('insert into %I select id, id from %I', source || '_place', source);
end $$;

call keep_commit_order('audit_event');
call keep_commit_order('personal_read');
call keep_commit_order('uploaded_file');
call keep_commit_order('party');
call keep_commit_order('consent_request');
