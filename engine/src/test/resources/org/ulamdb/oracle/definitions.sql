-- The random tables of cases.sql. Where a parameter is random its family has no spread, or the
-- parameter is kept as a column, so that plain SQL can say what the table must hold.
CREATE TABLE shops (id INTEGER PRIMARY KEY, region VARCHAR, size DOUBLE);
INSERT INTO shops VALUES (1, 'north', 10), (2, 'north', 20), (3, 'south', 30), (4, NULL, NULL), (5, 'west', 50);
CREATE TABLE products (name VARCHAR, region VARCHAR, price DOUBLE);
INSERT INTO products VALUES ('tea', 'north', 2), ('rye', 'north', 3), ('oil', 'south', 7), ('oil', 'south', 7);

CREATE TABLE noise AS SELECT id, Normal(0, 1) AS z, DiscreteUniform(0, 3) AS n FROM shops;
CREATE TABLE trading AS SELECT * FROM shops WHERE Bernoulli(0.6) = 1;

CREATE TABLE chained AS FOR EACH s IN shops
  WITH a AS Normal(s.size, 1)
  WITH b AS Normal(a.value * 2, 0)
  WITH c AS Normal(SELECT a.value + b.value, 0 FROM a, b)
  SELECT s.id, a.value AS a, b.value AS b, c.value AS c FROM a, b, c;

CREATE TABLE mentioned_twice AS FOR EACH s IN shops
  WITH u AS Uniform(0, 1)
  SELECT s.id, one.value AS u, other.value AS again, (SELECT max(value) FROM u) AS inside
  FROM u one, u other;

CREATE TABLE regional_total AS FOR EACH s IN shops
  WITH t AS Normal(SELECT sum(price), 0 FROM products p WHERE p.region = s.region)
  SELECT s.id, t.value AS total FROM t;

CREATE TABLE regional_pick AS FOR EACH s IN shops
  WITH pick AS DiscreteChoice(SELECT name, price FROM products p WHERE p.region = s.region)
  SELECT s.id, pick.value AS name FROM pick;

CREATE TABLE peer_noise AS FOR EACH s IN shops
  WITH t AS Normal(SELECT sum(z), 0 FROM noise WHERE noise.id <= s.id AND z > 0)
  SELECT s.id, t.value AS total FROM t;

CREATE TABLE size_if_trading AS FOR EACH s IN shops
  WITH t AS Normal(SELECT size, 0 FROM trading WHERE trading.id = s.id)
  SELECT s.id, t.value AS size FROM t;

CREATE TABLE rival AS FOR EACH s IN trading
  WITH pick AS DiscreteChoice(SELECT id FROM trading t WHERE t.id > s.id)
  SELECT s.id, pick.value AS rival FROM pick;

CREATE TABLE best AS
  WITH pick AS DiscreteChoice(
    SELECT id, CASE WHEN z = (SELECT max(z) FROM noise) THEN 1 ELSE 0 END FROM noise)
  SELECT value AS id FROM pick;

CREATE TABLE visits AS FOR EACH v IN noise
  WITH visit AS Repeat(v.n)
  SELECT v.id, visit.i, Exponential(1) AS spent FROM visit;

CREATE TABLE items AS FOR EACH v IN visits
  WITH item AS Repeat(v.i)
  SELECT v.id, v.i, item.i AS j, Uniform(0, 1) AS share FROM item;

CREATE TABLE visit_counts AS FOR EACH v IN noise
  WITH visit AS Repeat(v.n)
  SELECT v.id, count(*) AS visits, sum(visit.i) AS total FROM visit;

CREATE TABLE shelf AS FOR EACH v IN noise
  WITH slot AS Repeat(v.n)
  SELECT v.id, slot.i, p.name FROM slot LEFT JOIN products p ON p.price = slot.i;

CREATE TABLE parity AS FOR EACH v IN noise
  WITH slot AS Repeat(v.n)
  SELECT v.id, slot.i % 2 AS odd, count(*) AS slots FROM slot GROUP BY slot.i % 2;

CREATE TABLE last_two AS FOR EACH v IN noise
  WITH slot AS Repeat(v.n)
  SELECT v.id, slot.i, sum(slot.i) OVER (ORDER BY slot.i) AS running FROM slot
  ORDER BY slot.i DESC LIMIT 2;

CREATE TABLE per_group AS FOR EACH g IN (SELECT n, count(*) AS members FROM noise GROUP BY n)
  WITH u AS Uniform(0, 1)
  WITH copy AS Binomial(g.members, 1)
  SELECT g.n, u.value AS u, copy.value AS members FROM u, copy;

CREATE TABLE keyed AS FOR EACH s IN (SELECT * FROM trading WHERE id < 5) KEY (id)
  WITH u AS Uniform(0, 1)
  SELECT s.id, u.value AS u FROM u;

CREATE TABLE split AS FOR EACH v IN noise
  WITH part AS Multinomial(v.n, (SELECT id, size FROM shops WHERE size > 0))
  SELECT v.id, part.id AS target, part.value AS amount FROM part;

CREATE TABLE weights AS
  WITH w AS Dirichlet(SELECT id, 2 FROM trading)
  SELECT w.id, w.value AS weight FROM w;

CREATE TABLE paths AS FOR EACH v IN noise
  WITH w AS RandomWalk(v.z, v.n, 1, 0)
  SELECT v.id, w.step, w.value FROM w;

CREATE TABLE paired AS SELECT a.id, b.name, Normal(a.z, 1) AS x
  FROM noise a LEFT JOIN products b ON b.price = a.n;

CREATE TABLE stacked AS SELECT id, Uniform(0, 1) AS u
  FROM (SELECT id FROM trading UNION ALL SELECT id FROM trading) both_copies;

CREATE FUNCTION excess(x, threshold) AS CASE WHEN x > threshold THEN x - threshold ELSE 0 END;
CREATE FUNCTION gap(x) AS x - x;
CREATE FUNCTION noise_of(shop) AS (SELECT z FROM noise WHERE noise.id = shop);
CREATE FUNCTION jitter(x) AS x + Uniform(0, 1);
CREATE TABLE through_functions AS
  SELECT id, gap(Normal(0, 1)) AS nothing, jitter(id) AS one, jitter(id) AS other FROM shops;
