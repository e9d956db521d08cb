-- A released migration never changes: add a new one.
-- "happened" and other times are microseconds since 1970. Dates are ISO text. Documents are JSON.

-- One row. "leader" is the service that may write, where several share the database.
CREATE TABLE plant (
    id              VARCHAR,
    scheduled_until BIGINT,
    pruned_until    BIGINT,
    leader          VARCHAR,
    lease_until     TIMESTAMP WITH TIME ZONE
);
INSERT INTO plant (id) VALUES (NULL);

-- Every event that was taken. Its key makes a repeat change nothing.
CREATE TABLE event (
    source   VARCHAR NOT NULL,
    id       VARCHAR NOT NULL,
    happened BIGINT  NOT NULL,
    entered  BIGINT  NOT NULL,
    document VARCHAR NOT NULL,
    PRIMARY KEY (source, id)
);

-- How far each partition of Kafka has been entered. It shows a database that went back in time.
CREATE TABLE stream_position (
    stream      VARCHAR PRIMARY KEY,
    next_offset BIGINT NOT NULL
);

CREATE TABLE daily_demand (
    product   VARCHAR NOT NULL,
    since     VARCHAR NOT NULL,
    happened  BIGINT  NOT NULL,
    dated     BOOLEAN NOT NULL, -- false where "since" is the day of the event
    material  VARCHAR NOT NULL,
    length    NUMERIC(19, 6)  NOT NULL,
    daily_use NUMERIC(53, 40) NOT NULL,
    min_cover NUMERIC(53, 40),
    max_cover NUMERIC(53, 40),
    PRIMARY KEY (product, since)
);

-- A cancellation keeps a row, so that the order stays cancelled if it arrives late.
CREATE TABLE customer_order (
    id        VARCHAR PRIMARY KEY,
    happened  BIGINT  NOT NULL,
    cancelled BOOLEAN NOT NULL,
    material  VARCHAR,
    length    NUMERIC(19, 6),
    width     NUMERIC(19, 6),
    least     BIGINT,
    most      BIGINT,
    due       VARCHAR,
    must_make BOOLEAN,
    rotate    BOOLEAN
);

-- The pieces cut for an order by programmes that are pruned. It outlives the order, which may be sent again.
CREATE TABLE order_made (
    id     VARCHAR PRIMARY KEY,
    pieces BIGINT NOT NULL
);

CREATE TABLE product_count (
    product           VARCHAR PRIMARY KEY,
    happened          BIGINT NOT NULL,
    covers_cuts_until BIGINT NOT NULL,
    quantity          BIGINT NOT NULL
);

CREATE TABLE product_move (
    number   BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    product  VARCHAR NOT NULL,
    happened BIGINT  NOT NULL,
    pieces   BIGINT  NOT NULL
);

CREATE INDEX product_move_by_time ON product_move (happened);

-- The sum of each product's moves after its last count, those that are pruned included.
CREATE TABLE product_moved (
    product VARCHAR PRIMARY KEY,
    pieces  NUMERIC(38) NOT NULL
);

CREATE TABLE raw_stock (
    id                VARCHAR PRIMARY KEY,
    happened          BIGINT  NOT NULL,
    covers_cuts_until BIGINT  NOT NULL,
    material          VARCHAR NOT NULL,
    form              VARCHAR NOT NULL,
    length            NUMERIC(19, 6) NOT NULL,
    width             NUMERIC(19, 6),
    quantity          BIGINT  NOT NULL,
    folded            BIGINT  DEFAULT 0 NOT NULL, -- what pruned programmes used or returned after the count
    cost              NUMERIC(53, 40),
    lost_slits        VARCHAR NOT NULL,
    lost_bands        VARCHAR NOT NULL
);

CREATE TABLE plan_request (
    number  BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    nightly BOOLEAN NOT NULL
);

CREATE TABLE planning_run (
    number     BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id         VARCHAR NOT NULL UNIQUE,
    plan_day   VARCHAR NOT NULL,
    happened   BIGINT  NOT NULL,
    approved   BOOLEAN NOT NULL,
    shortfalls INTEGER NOT NULL,
    warnings   INTEGER NOT NULL,
    document   TEXT    NOT NULL
);

-- "number" is the cutting order.
CREATE TABLE programme (
    number        BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id            VARCHAR NOT NULL UNIQUE,
    run           VARCHAR NOT NULL REFERENCES planning_run (id),
    machine       VARCHAR NOT NULL,
    material      VARCHAR NOT NULL,
    form          VARCHAR NOT NULL,
    stock         VARCHAR NOT NULL,
    repeats       BIGINT  NOT NULL,
    seconds       NUMERIC(32, 6) NOT NULL,
    stock_size    DOUBLE PRECISION NOT NULL, -- of one repeat, as is the waste: a length, or an area
    waste         DOUBLE PRECISION NOT NULL,
    document      TEXT    NOT NULL,
    stage         VARCHAR NOT NULL,
    completed     BIGINT  DEFAULT 0 NOT NULL,
    cancel_wanted BOOLEAN DEFAULT FALSE NOT NULL,
    reason        VARCHAR,
    CHECK (completed BETWEEN 0 AND repeats)
);
CREATE INDEX programme_by_stage ON programme (stage, machine, number);
CREATE INDEX programme_by_run ON programme (run);
CREATE INDEX programme_by_stock ON programme (stock);

-- What one repeat of a programme gives.
CREATE TABLE programme_yield (
    programme VARCHAR NOT NULL REFERENCES programme (id),
    product   VARCHAR NOT NULL,
    order_id  VARCHAR,
    quantity  BIGINT  NOT NULL,
    PRIMARY KEY (programme, product)
);
CREATE INDEX programme_yield_by_order ON programme_yield (order_id);

-- What one repeat of a programme returns to raw stock.
CREATE TABLE programme_remnant (
    stock      VARCHAR PRIMARY KEY,
    programme  VARCHAR NOT NULL REFERENCES programme (id),
    length     NUMERIC(19, 6) NOT NULL,
    width      NUMERIC(19, 6),
    cost       NUMERIC(53, 40),
    lost_slits VARCHAR NOT NULL,
    lost_bands VARCHAR NOT NULL
);
CREATE INDEX programme_remnant_by_programme ON programme_remnant (programme);

-- The raw stock that a remnant was left from. It outlives both a new count and the programme.
CREATE TABLE parentage (
    stock  VARCHAR PRIMARY KEY,
    parent VARCHAR NOT NULL
);

-- Repeats that a machine cut. One row books both the pieces made and the raw stock used.
CREATE TABLE booking (
    number    BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    programme VARCHAR NOT NULL REFERENCES programme (id),
    repeats   BIGINT  NOT NULL,
    happened  BIGINT  NOT NULL
);
CREATE INDEX booking_by_programme ON booking (programme);

CREATE TABLE machine (
    id            VARCHAR PRIMARY KEY,
    last_sequence BIGINT  NOT NULL,
    programme     VARCHAR REFERENCES programme (id),
    connections   VARCHAR NOT NULL,
    retired       VARCHAR NOT NULL,
    doubt         VARCHAR,
    on_hold       BOOLEAN NOT NULL
);

CREATE TABLE operator_action (
    number   BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    happened BIGINT  NOT NULL,
    who      VARCHAR NOT NULL,
    what     VARCHAR NOT NULL,
    subject  VARCHAR NOT NULL
);

-- Those that no operator has dealt with. Kafka keeps them all.
CREATE TABLE dead_letter (
    number   BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    happened BIGINT NOT NULL,
    document TEXT   NOT NULL
);

CREATE TABLE outbox (
    number      BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    dead_letter BOOLEAN NOT NULL,
    subject     VARCHAR NOT NULL,
    document    TEXT    NOT NULL,
    parked      BOOLEAN DEFAULT FALSE NOT NULL
);
