-- The sample database: a small coffee roastery. Every business in it is made up.

CREATE TABLE farms (
  code       VARCHAR(12) PRIMARY KEY NOT NULL,
  name       VARCHAR(60) NOT NULL,
  country    VARCHAR(40) NOT NULL,
  altitude_m SMALLINT CHECK (altitude_m BETWEEN 0 AND 3000),
  organic    BOOLEAN NOT NULL DEFAULT 0,
  contact    JSON,
  harvests   JSON NOT NULL DEFAULT '{}'
);

CREATE TABLE coffees (
  id            INTEGER PRIMARY KEY AUTOINCREMENT,
  name          VARCHAR(40) NOT NULL UNIQUE,
  farm          VARCHAR(12) NOT NULL REFERENCES farms (code),
  roast         TEXT NOT NULL DEFAULT 'medium' CHECK (roast IN ('light', 'medium', 'dark')),
  price_per_kg  DECIMAL(8, 2) NOT NULL CHECK (price_per_kg > 0),
  on_sale       BOOLEAN NOT NULL DEFAULT 1,
  tasting_notes JSON NOT NULL DEFAULT '[]',
  brewing_steps JSON NOT NULL DEFAULT '[]',
  roasted_on    DATE,
  story         TEXT
);

CREATE TABLE cafes (
  id            INTEGER PRIMARY KEY AUTOINCREMENT,
  name          VARCHAR(60) NOT NULL,
  email         VARCHAR(120) NOT NULL UNIQUE,
  address       JSON NOT NULL,
  delivery_days JSON NOT NULL DEFAULT '[]',
  opening_hours JSON NOT NULL DEFAULT '{}'
);

CREATE TABLE orders (
  id             INTEGER PRIMARY KEY AUTOINCREMENT,
  cafe_id        INTEGER NOT NULL REFERENCES cafes (id),
  coffee_id      INTEGER NOT NULL REFERENCES coffees (id),
  status         TEXT NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'roasting', 'shipped')),
  placed_at      DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  bags           JSON NOT NULL DEFAULT '[]',
  tracking_code  BIGINT,
  carrier_record JSON
);

-- Each row adjusts the field of one column. NULL leaves that part as the column's own type made it.
CREATE TABLE field_configs (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  table_name  TEXT NOT NULL,
  column_name TEXT NOT NULL,
  caption     TEXT,
  type        TEXT,
  template    TEXT,
  description TEXT,
  position    SMALLINT,
  required    BOOLEAN,
  max_length  SMALLINT,
  options     JSON CHECK (options IS NULL OR json_valid(options)),
  fields      JSON CHECK (fields IS NULL OR json_valid(fields)),
  settings    JSON CHECK (settings IS NULL OR json_valid(settings)),
  UNIQUE (table_name, column_name)
);

INSERT INTO farms VALUES
  ('BR-SERRA', 'Sítio Serra Mansa', 'Brazil', 1150, 0,
   '{"email":"office@serra-mansa.example","website":"https://serra-mansa.example"}', '{"2024":41000,"2025":38500}'),
  ('CO-NIEBLA', 'Finca Niebla Alta', 'Colombia', 1780, 1,
   '{"email":"ventas@niebla-alta.example"}', '{"2024":9200,"2025":10400}'),
  ('ET-GUJI', 'Guji Ridge Washing Station', 'Ethiopia', 2100, 1,
   '{"email":"export@guji-ridge.example","website":"https://guji-ridge.example"}', '{"2024":18000,"2025":21500}'),
  ('GT-VOLCAN', 'Cooperativa Dos Volcanes', 'Guatemala', 1620, 0, NULL, '{"2025":12700}'),
  ('KE-NYERI', 'Nyeri Red Soil Growers', 'Kenya', 1850, 0,
   '{"email":"mill@red-soil.example"}', '{"2024":7600,"2025":8100}');

INSERT INTO coffees VALUES
  (1, 'Guji Highland Natural', 'ET-GUJI', 'light', 38.50, 1, '["blueberry","jasmine","cocoa nib"]',
   '["Grind 15 g, medium fine","Bloom with 45 g of water for 40 s","Pour to 250 g by 1:45"]', '2026-03-09',
   'Dried whole on raised beds for three weeks, and turned by hand every morning.'),
  (2, 'Niebla Alta Washed', 'CO-NIEBLA', 'medium', 31.00, 1, '["red apple","panela"]',
   '["Grind 18 g, fine","Pull 38 g in 28 s"]', '2026-03-11', 'Caturra and Castillo from the shaded upper slope.'),
  (3, 'Nyeri Peaberry', 'KE-NYERI', 'light', 44.90, 1, '["blackcurrant","grapefruit","cane sugar"]',
   '["Grind 30 g, coarse","Steep in 500 g of water for 4 min"]', '2026-03-04', NULL),
  (4, 'Serra Mansa Espresso', 'BR-SERRA', 'dark', 24.75, 1, '["hazelnut","dark chocolate"]',
   '["Grind 19 g, fine","Pull 36 g in 30 s"]', '2026-03-12', 'The house espresso. Holds its own in milk.'),
  (5, 'Dos Volcanes Honey', 'GT-VOLCAN', 'medium', 33.20, 1, '["apricot","toffee"]', '[]', '2026-02-26', NULL),
  (6, 'Niebla Alta Decaf', 'CO-NIEBLA', 'medium', 34.00, 1, '["caramel","orange peel"]', '[]', '2026-03-02',
   'Decaffeinated at origin with sugar cane.'),
  (7, 'Guji Winter Lot', 'ET-GUJI', 'medium', 41.00, 0, '["fig","black tea"]', '[]', NULL,
   'Sold out until the next harvest.');

INSERT INTO cafes VALUES
  (1, 'The Lock Keeper', 'orders@lock-keeper.example',
   '{"street":"4 Towpath Lane","city":"Leeds","postcode":"LS10 1ZZ"}', '["mon","thu"]',
   '{"Weekdays":["07:30","17:00"],"Saturday":["09:00","15:00"]}'),
  (2, 'Platform Nine', 'hello@platform-nine.example',
   '{"street":"Station Arcade","city":"York","postcode":"YO24 9ZZ"}', '["tue"]', '{"Every day":["06:00","20:00"]}'),
  (3, 'Paper & Crema', 'bar@paper-crema.example',
   '{"street":"118 Bindery Street","city":"Sheffield","postcode":"S1 9ZZ"}', '["wed","fri"]', '{}');

INSERT INTO orders VALUES
  (1, 1, 4, 'shipped', '2026-03-02 08:14:00', '[{"grams":1000,"grind":"whole","count":12}]', 9205511899223197428,
   '{"shipment": 9007199254740993, "weight_kg": 12.40}'),
  (2, 2, 2, 'roasting', '2026-03-10 15:40:12',
   '[{"grams":1000,"grind":"whole","count":6},{"grams":250,"grind":"filter","count":20}]', NULL, NULL),
  (3, 3, 1, 'open', '2026-03-12 09:05:47', '[{"grams":250,"grind":"whole","count":16}]', NULL, NULL),
  (4, 1, 6, 'open', '2026-03-12 11:22:03', '[{"grams":500,"grind":"espresso","count":4}]', NULL, NULL);

INSERT INTO field_configs (table_name, column_name, caption, type, template, description, required, options, fields, settings)
VALUES
  ('coffees', 'name', 'Name', 'string', 'counted', NULL, 1, NULL, NULL, NULL),
  ('coffees', 'roast', 'Roast', 'choice', 'segmented', NULL, NULL,
   '[{"caption":"Light","value":"light"},{"caption":"Medium","value":"medium"},{"caption":"Dark","value":"dark"}]',
   NULL, NULL),
  ('coffees', 'price_per_kg', 'Price per kilo', NULL, NULL, NULL, NULL, NULL, NULL, '{"prefix":"£"}'),
  ('coffees', 'tasting_notes', 'Tasting notes', 'array<string>', 'chips', NULL, NULL, NULL, NULL,
   '{"maxItems":6,"uniqueItems":true}'),
  ('coffees', 'brewing_steps', 'Brewing steps', 'array<string>', NULL, NULL, NULL, NULL, NULL, NULL),
  ('coffees', 'story', 'Story', 'text', NULL, 'Printed on the back of the bag.', NULL, NULL, NULL, '{"rows":2}'),

  ('farms', 'altitude_m', 'Altitude', NULL, NULL, NULL, NULL, NULL, NULL, '{"suffix":"m","min":0,"max":3000}'),
  ('farms', 'contact', 'Contact', 'object', NULL, NULL, NULL, NULL,
   '[{"model":"email","type":"email"},{"model":"website","type":"url"}]', NULL),
  ('farms', 'harvests', 'Harvests', 'map<integer>', NULL, 'Kilos of green coffee, by year.', NULL, NULL, NULL, NULL),

  ('cafes', 'name', 'Name', 'string', 'counted', NULL, 1, NULL, NULL, NULL),
  ('cafes', 'email', 'Email', 'email', NULL, NULL, 1, NULL, NULL, NULL),
  ('cafes', 'address', 'Address', 'object', NULL, NULL, NULL, NULL,
   '[{"model":"street","required":true},{"model":"city","required":true},{"model":"postcode","maxLength":8}]', NULL),
  ('cafes', 'delivery_days', 'Delivery days', 'choices', NULL, NULL, NULL,
   '{"mon":"Monday","tue":"Tuesday","wed":"Wednesday","thu":"Thursday","fri":"Friday"}', NULL, NULL),
  ('cafes', 'opening_hours', 'Opening hours', 'map<tuple<time, time>>', NULL, NULL, NULL, NULL, NULL, NULL),

  ('orders', 'cafe_id', 'Café', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('orders', 'coffee_id', 'Coffee', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('orders', 'status', 'Status', 'choice', 'segmented', NULL, NULL,
   '{"open":"Open","roasting":"Roasting","shipped":"Shipped"}', NULL, NULL),
  ('orders', 'bags', 'Bags', 'array<object>', NULL, NULL, NULL, NULL,
   '[{"model":"grams","caption":"Size","type":"integer","suffix":"g","required":true,"default":250},'
   || '{"model":"grind","type":"choice","options":["whole","espresso","filter"],"default":"whole"},'
   || '{"model":"count","type":"integer","min":1,"required":true,"default":1}]', NULL),

  ('field_configs', 'type', NULL, NULL, NULL, 'Such as text, choice, array<string> or map<integer>.', NULL, NULL, NULL, NULL),
  ('field_configs', 'template', NULL, 'choice', NULL, 'One of the templates that the row page declares inline.', NULL,
   '["counted","segmented","chips"]', NULL, NULL),
  ('field_configs', 'position', NULL, NULL, NULL, 'A field without one keeps the number of its column.', NULL, NULL, NULL, NULL),
  ('field_configs', 'settings', NULL, NULL, NULL, 'Any other properties of the field, as a JSON object.', NULL, NULL, NULL, NULL);
