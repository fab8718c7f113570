-- Three ordinary tables of order lines, as three ERPs might keep them. All are synthetic.

-- Its columns are named as an order event's fields are, so Debezium's changes need no transform.
CREATE TABLE order_lines (
    plant_id   text          NOT NULL,
    order_id   integer       NOT NULL,
    order_line smallint      NOT NULL,
    product    char(12)      NOT NULL,
    due        date          NOT NULL,
    quantity   numeric(12,3) NOT NULL,
    customer   text,
    version    integer       NOT NULL DEFAULT 1,
    PRIMARY KEY (plant_id, order_id, order_line)
);

-- Its columns have other names, it has no plant, and its key says nothing of the order.
CREATE TABLE sales_lines (
    id         serial    PRIMARY KEY,
    doc_no     text      NOT NULL,
    pos        integer   NOT NULL,
    sku        text      NOT NULL,
    ship_at    timestamp NOT NULL,
    qty        numeric   NOT NULL,
    unit_price numeric(10,2)
);
-- Without this, PostgreSQL tells only the id of a deleted row.
ALTER TABLE sales_lines REPLICA IDENTITY FULL;

-- Its key is a serial number, and its application saves a line by deleting it and inserting it again.
CREATE TABLE saved_lines (
    id         serial  PRIMARY KEY,
    plant_id   text    NOT NULL,
    order_id   integer NOT NULL,
    order_line integer NOT NULL,
    product    text    NOT NULL,
    due        date    NOT NULL,
    quantity   integer NOT NULL
);
ALTER TABLE saved_lines REPLICA IDENTITY FULL;
