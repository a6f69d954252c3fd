/** A small shop, in SQL that all three databases take. `key` is the type of a key that the database numbers. */
export const shopScript = (key) => `
  CREATE TABLE customers (id ${key}, name varchar(40) NOT NULL, town varchar(40));
  CREATE TABLE articles (code varchar(8) PRIMARY KEY NOT NULL, title varchar(40) NOT NULL);
  CREATE TABLE sizes (
    brand varchar(8) NOT NULL, size integer NOT NULL, label varchar(20), PRIMARY KEY (brand, size));
  CREATE TABLE orders (
    id ${key}, customer integer, note varchar(40), total numeric(8, 2) NOT NULL DEFAULT 0, placed date,
    FOREIGN KEY (customer) REFERENCES customers (id) ON DELETE SET NULL);
  CREATE TABLE items (
    id ${key}, order_id integer NOT NULL, article varchar(8) NOT NULL, qty integer NOT NULL DEFAULT 1,
    brand varchar(8), size integer,
    CONSTRAINT once UNIQUE (order_id, article), CONSTRAINT not_13 CHECK (qty * 2 <> 26),
    FOREIGN KEY (order_id) REFERENCES orders (id) ON DELETE CASCADE ON UPDATE CASCADE,
    FOREIGN KEY (article) REFERENCES articles (code),
    FOREIGN KEY (brand, size) REFERENCES sizes (brand, size));
  CREATE TABLE refunds (id ${key}, item integer NOT NULL, reason varchar(20), FOREIGN KEY (item) REFERENCES items (id));
  INSERT INTO customers (name, town) VALUES ('Corner Shop', 'Leeds'), ('Dock Store', ''), ('East Market', NULL);
  INSERT INTO articles VALUES ('cap', 'Wool cap'), ('hat', 'Sun hat'), ('tie', 'Silk tie');
  INSERT INTO sizes VALUES ('acme', 1, 'Small'), ('acme', 2, 'Large'), ('zed', 1, 'Tiny');
  INSERT INTO orders (customer, note, total, placed) VALUES
    (1, 'first', 10.5, '2024-03-01'), (1, '100% wool', -2, '2024-03-10'), (2, NULL, 99, '2024-04-01'), (NULL, '', 0, NULL);
  INSERT INTO items (order_id, article, qty, brand, size) VALUES
    (1, 'cap', 2, 'acme', 2), (1, 'hat', 3, NULL, NULL), (2, 'cap', 4, 'zed', 1);
  INSERT INTO refunds (item, reason) VALUES (3, 'Too small');`;

export const SERIAL_KEYS = {
  SQLite: 'integer PRIMARY KEY',
  PostgreSQL: 'serial PRIMARY KEY',
  MySQL: 'integer AUTO_INCREMENT PRIMARY KEY',
};

/** The start of a SELECT from the numbers 1 to `count`, which are `n.i`. It can follow INSERT INTO. */
export const counting = (count) =>
  `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})`;
