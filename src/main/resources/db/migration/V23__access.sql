-- Access that a restore brought back and no administrator has reviewed yet. Restoring an older backup adds these two columns itself.
set local client_min_messages = warning;
alter table user_account add column if not exists awaits_review boolean not null default false;
alter table api_token add column if not exists awaits_review boolean not null default false;

-- Whether the user has signed in with this subject, which shows that somebody stands behind it.
alter table user_account add column subject_used boolean not null default false;
update user_account set subject_used = true
where subject is not null and username in (select username from audit_event where action = 'SIGNED_IN');

-- If the token was issued with another token: whoever issued that one, and so on back.
alter table api_token add column earlier_issuers text[] not null default '{}';
-- Whether a second administrator approved it.
alter table api_token add column approved boolean not null default false;

-- The addresses from which each user has signed in.
create table sign_in_place (
    username text not null,
    place    text not null,
    at       timestamptz not null default now(),
    primary key (username, place)
);
