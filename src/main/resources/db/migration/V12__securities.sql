-- The boards that an instrument had before its present one, as JSON, oldest first; and how a bond counts its coupon's days.
alter table instrument
    add former_boards text not null default '[]',
    add day_count     text;

alter table price add couponpercent numeric;

alter table schedule_event add annual_rate numeric;

-- The number tells apart the dividends, or the spin-offs, of one date.
alter table corporate_action
    add number     integer not null default 1,
    add cost_share numeric,
    drop constraint corporate_action_instrument_kind_date_key,
    add unique (instrument, kind, date, number);
create index corporate_action_into on corporate_action (target) where target is not null;

-- Postings, claims, payments and consents name a trade by its book number, which is its key. A stored trade's is its own number.
alter table trade add book_number text;
update trade set book_number = key;
alter table trade
    alter book_number set not null,
    add unique (fund_id, number, trade_date, account);
