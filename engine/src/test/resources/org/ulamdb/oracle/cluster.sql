-- The tables of ClusterTest. The two files have 300 rows together.
COPY (SELECT i AS id, i % 7 AS k, 1e0 + i % 10 AS m, CAST(i / 4 AS DECIMAL(8, 2)) AS price,
    DATE '2020-01-01' + CAST(i % 3 AS INTEGER) AS day, NULLIF('n' || (i % 4), 'n0') AS name
  FROM generate_series(1, 170) g(i)) TO '${dir}/part-1.parquet';
COPY (SELECT id + 170 AS id, k, m, price, day, name FROM '${dir}/part-1.parquet' WHERE id <= 130)
  TO '${dir}/part-2.parquet';
CREATE VIEW big AS SELECT * FROM '${dir}/part-*.parquet';
CREATE TABLE kinds AS SELECT i AS k, 1e0 + i AS s, 'r' || (i % 2) AS region FROM generate_series(0, 5) g(i);

CREATE TABLE loss AS SELECT *, Normal(m, 1) AS x, Poisson(m) AS n FROM big;
CREATE TABLE keyed AS FOR EACH b IN big KEY (id)
  WITH x AS Normal(SELECT b.m, s FROM kinds WHERE kinds.k = b.k)
  SELECT b.id, b.k, x.value AS x FROM x;
CREATE TABLE chosen AS FOR EACH b IN big
  WITH pick AS DiscreteChoice(SELECT s, s + b.m FROM kinds) SELECT b.k, pick.value AS x FROM pick;
CREATE TABLE factor AS SELECT k, region, Gamma(2, s) AS f FROM kinds;

CREATE PROCESS walk(drift) AS START SELECT 0e0 AS x STEP SELECT x + Normal(drift, 1) AS x;
CREATE PROCESS looking(kind) AS START SELECT 0e0 AS x
  STEP SELECT x + Normal(0, (SELECT s FROM kinds WHERE k = kind))
    + (SELECT mean / 100 FROM (SELECT sum(f) AS f FROM factor WITH RESULTDISTRIBUTION MONTECARLO(9) SUMMARY)) AS x;

CREATE TABLE sales AS
  SELECT shop, DATE '2020-01-01' + CAST(t AS INTEGER) AS day, item, 10 + shop + t % 7 + item * t % 5 AS amount
  FROM generate_series(1, 3) s(shop), generate_series(1, 40) d(t), generate_series(1, 60) i(item);
