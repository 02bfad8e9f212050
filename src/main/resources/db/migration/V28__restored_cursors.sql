-- A restore raises this above every cursor that was given out since its backup. One of an earlier schema has added the column already.
alter table installation add column if not exists cursor_floor bigint not null default 0;
