-- What the checklist found in the books that a monthly draft only rehearsed, so that reading it books nothing and takes no lock.
create table draft_checks (
    fund_id     bigint primary key references fund,
    approval_id bigint not null references approval,
    findings    text not null
);
