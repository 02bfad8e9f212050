-- The facts of a fund's days: bank statements, payments, applications and receipts.

create table bank_statement (
    fund_id      bigint not null,
    account      text not null,
    date_from    date not null,
    date_through date not null,
    opening      numeric(20, 2) not null,
    closing      numeric(20, 2) not null,
    primary key (fund_id, account, date_from, date_through),
    foreign key (fund_id, account) references fund_account (fund_id, number) deferrable initially deferred
);

create sequence bank_line_id;
create table bank_line (
    id            bigint primary key,
    fund_id       bigint not null references fund,
    identity      text not null,
    account       text not null,
    date          date not null,
    direction     text not null,
    amount        numeric(20, 2) not null check (amount > 0),
    number        text not null,
    other_name    text not null,
    other_inn     text,
    other_account text,
    other_bic     text,
    purpose       text not null,
    status        text not null,
    note          text,
    unique (fund_id, identity)
);
create index bank_line_of_account on bank_line (fund_id, account, date);
create index bank_line_by_date on bank_line (fund_id, date, id);
-- Receipts are searched by their lines, which are written once.
create index bank_line_words on bank_line using gin (searchable(number, other_name, other_inn, purpose) gin_trgm_ops) where direction = 'CREDIT';
create index bank_line_unsettled on bank_line (fund_id, date) where status in ('WAITING', 'UNMATCHED');

-- A booked cash movement that a statement line has confirmed or made, so that no other line can.
create table confirmed_movement (
    posting_id bigint not null references ledger_posting,
    account    text not null,
    -- The statement's line that confirmed it, and whether that line also made it.
    line_id    bigint,
    own        boolean not null,
    primary key (posting_id, account)
);
create index confirmed_movement_of_line on confirmed_movement (line_id);

-- A batch has the id of its approval. Its orders are written once.
create table payment_batch (
    id         bigint primary key references approval,
    fund_id    bigint not null references fund,
    last_order integer,
    ordered    integer,
    orders     bytea
);
create trigger orders_stay before update or delete on payment_batch for each row when (old.orders is not null)
    execute function refuse_change();

create sequence payment_id;
create table payment (
    id            bigint primary key,
    fund_id       bigint not null references fund,
    kind          text not null,
    reference     text not null,
    account       text not null,
    origin        text,
    party         text references party (code),
    payee_name    text not null,
    payee_inn     text,
    payee_account text,
    payee_bic     text,
    amount        numeric(20, 2) not null check (amount >= 0),
    vat           numeric(20, 2) not null,
    paid          numeric(20, 2) not null constraint never_paid_twice check (paid between 0 and amount),
    status        text not null,
    batch_id      bigint references payment_batch,
    order_number  integer,
    to_notary     boolean not null,
    note          text,
    arisen_on     date not null,
    due_on        date,
    deadline_id   bigint references deadline,
    paid_on       date,
    debit_seen    boolean not null,
    credit_seen   boolean not null,
    -- While it is held for new bank details.
    lacked_details   boolean not null,
    details_on       date,
    approval_id      bigint references approval,
    proposed_account text,
    proposed_bic     text
);
create index payment_by_date on payment (fund_id, arisen_on, id);
create index payment_words on payment using gin (searchable(reference, payee_name) gin_trgm_ops);
create index payment_moved on payment (fund_id, arisen_on) where kind in ('TRANSFER', 'PLACEMENT');
create unique index payment_of_fact on payment (fund_id, origin) where origin is not null and status <> 'CANCELLED';
create index payment_of_batch on payment (batch_id) where batch_id is not null;
create index payment_to_party on payment (party) where status in ('DUE', 'NO_DETAILS', 'HELD', 'SUBMITTED', 'APPROVED');
create index payment_due on payment (fund_id) where not debit_seen;

create sequence application_id;
create table application (
    id                  bigint primary key,
    fund_id             bigint not null references fund,
    number              text not null,
    number_key          text not null,
    kind                text not null,
    date                date not null,
    party               text not null references party (code),
    account             text not null,
    channel             text not null,
    units               numeric(24, 5) check (kind = 'PURCHASE' or units is not null),
    beneficiary         text references party (code),
    particulars         text not null,
    target_fund         text references fund (code),
    status              text not null,
    working             text,
    payment_id          bigint references payment deferrable initially deferred,
    refusal_deadline_id bigint references deadline,
    refusal_sent_on     date,
    original            text,
    entered_by          text not null,
    entered_at          timestamptz not null,
    unique (fund_id, number)
);
create index application_of_fund on application (fund_id, id);
create index application_by_date on application (fund_id, date, id);
create index application_words on application using gin (searchable(number) gin_trgm_ops);
create index application_by_key on application (fund_id, number_key);
create index application_of_party on application (party, fund_id);
create index application_of_beneficiary on application (beneficiary) where beneficiary is not null;
create index application_accepted on application (fund_id, kind, date) where status in ('ACCEPTED', 'LAPSED');
create index application_into_fund on application (target_fund) where target_fund is not null;
create unique index application_of_payment on application (payment_id) where payment_id is not null;

create sequence receipt_id;
create table receipt (
    id              bigint primary key,
    fund_id         bigint not null references fund,
    line_id         bigint not null,
    account         text not null,
    reference       text not null,
    date            date not null,
    amount          numeric(20, 2) not null,
    payer_name      text not null,
    payer_inn       text,
    payer_account   text,
    payer_bic       text,
    purpose         text not null,
    status          text not null,
    application     text,
    matched_by_hand boolean not null,
    working         text,
    entry_id        bigint references register_entry,
    payment_id      bigint unique references payment deferrable initially deferred,
    constraint issued_or_returned check (entry_id is null or payment_id is null),
    foreign key (fund_id, application) references application (fund_id, number)
);
create index receipt_of_entry on receipt (entry_id) where entry_id is not null;
create index receipt_by_date on receipt (fund_id, date, id);
create index receipt_by_amount on receipt (amount);
create index receipt_of_line on receipt (line_id);
create index receipt_of_fund on receipt (fund_id, id);
create index receipt_of_application on receipt (fund_id, application);
create index receipt_unmatched on receipt (date, id) where status = 'UNMATCHED';
create index receipt_open on receipt (fund_id, date) where status in ('UNMATCHED', 'MATCHED');
