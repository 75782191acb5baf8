-- Each query is checked in every world. Where a second follows the word "means", DuckDB runs that.

-- Later calls see the values of earlier ones.
SELECT id, b, c FROM chained
-- means
SELECT id, 2 * a, 3 * a FROM chained;

-- A call has one value, however often it is mentioned.
SELECT id, again, inside FROM mentioned_twice
-- means
SELECT id, u, u FROM mentioned_twice;

-- A correlated parameter query, whose NULL gives NULL.
SELECT * FROM regional_total
-- means
SELECT id, (SELECT sum(price) FROM products p WHERE p.region = s.region) FROM shops s;

-- A parameter query without rows gives no output.
SELECT s.id FROM regional_pick r JOIN shops s USING (id)
WHERE r.name IN (SELECT name FROM products p WHERE p.region = s.region)
-- means
SELECT id FROM shops WHERE region IN (SELECT region FROM products);

-- Parameter queries with random values and random rows.
SELECT * FROM peer_noise
-- means
SELECT id, (SELECT coalesce(sum(z), 0) FROM noise WHERE noise.id <= s.id AND z > 0) FROM shops s;

SELECT * FROM size_if_trading
-- means
SELECT id, size FROM trading;

SELECT id FROM rival WHERE rival > id AND rival IN (SELECT id FROM trading)
-- means
SELECT id FROM trading WHERE id < (SELECT max(id) FROM trading);

SELECT * FROM best
-- means
SELECT arg_max(id, z) FROM noise;

-- Random numbers of rows, two levels deep.
SELECT id, i FROM visits
-- means
SELECT id, i FROM noise, generate_series(1, 3) g(i) WHERE i <= n;

SELECT id, i, j FROM items
-- means
SELECT id, i, j FROM visits, generate_series(1, 3) g(j) WHERE j <= i;

SELECT count(DISTINCT share) FROM items
-- means
SELECT count(*) FROM items;

-- The body of a loop runs for each loop row, with its aggregates, joins, windows and limits.
SELECT * FROM visit_counts
-- means
SELECT id, n, n * (n + 1) / 2 FROM noise;

SELECT * FROM shelf
-- means
SELECT id, i, name FROM visits LEFT JOIN products ON price = i;

SELECT * FROM parity
-- means
SELECT id, i % 2, count(*) FROM visits GROUP BY ALL;

SELECT * FROM last_two
-- means
SELECT id, i, i * (i + 1) / 2 FROM visits JOIN noise USING (id) WHERE i > n - 2;

-- Loops over random queries.
SELECT n, members FROM per_group
-- means
SELECT n, count(*) FROM noise GROUP BY n;

SELECT id FROM keyed
-- means
SELECT id FROM trading WHERE id < 5;

-- Table functions with random arguments.
SELECT id, sum(amount) FROM split GROUP BY id
-- means
SELECT id, n FROM noise;

SELECT count(*), sum(weight) FROM weights
-- means
SELECT count(*), max(1) FROM trading;

SELECT * FROM paths
-- means
SELECT id, i, z * 2 ** i FROM noise JOIN visits USING (id);

-- Equal rows have variables of their own.
SELECT count(DISTINCT u) FROM stacked
-- means
SELECT 2 * count(*) FROM trading;

SELECT count(DISTINCT x) FROM paired
-- means
SELECT count(*) FROM paired;

-- A function's argument is drawn once, and its body afresh for each call.
SELECT id, nothing, floor(one), floor(other), one <> other FROM through_functions
-- means
SELECT id, 0, id, id, true FROM shops;

SELECT sum(excess(z, 0.2)) FROM noise
-- means
SELECT sum(greatest(z - 0.2, 0)) FROM noise;

SELECT id, noise_of(id + 1) FROM trading
-- means
SELECT t.id, z FROM trading t LEFT JOIN noise ON noise.id = t.id + 1;

-- A variable keeps its value when filters, joins and pruning change the plan around it.
SELECT c FROM chained WHERE id = 3;
SELECT spent FROM visits WHERE i = 2 AND id > 1;
SELECT share FROM items WHERE j = 2;
SELECT u FROM per_group WHERE n = 1;
SELECT u FROM stacked WHERE id = 2;
SELECT x FROM paired WHERE name IS NULL;
SELECT x FROM paired WHERE name = 'tea';
SELECT other FROM through_functions WHERE id = 2;
SELECT weight FROM weights WHERE id = 2;
SELECT amount FROM split WHERE target = 5;
SELECT rival FROM rival WHERE id = 2;
SELECT k.u, p.name FROM keyed k JOIN shops s USING (id) JOIN products p USING (region);
SELECT v.id, sum(v.spent * t.share) FROM visits v JOIN items t USING (id, i) GROUP BY v.id;
SELECT * FROM regional_pick NATURAL FULL JOIN shelf;
SELECT a.id, b.id FROM noise a JOIN noise b ON a.z = b.z;
SELECT a.u - b.u FROM per_group a JOIN per_group b ON a.members = b.n;

-- Syntax that the generator does not write.
SELECT id, i FROM visits QUALIFY rank() OVER (PARTITION BY id ORDER BY spent DESC) = 1;
SELECT n, sum(z), sum(sum(z)) OVER (ORDER BY n) FROM noise GROUP BY n;
SELECT region, n, grouping(region), grouping(n), count(*)
FROM trading JOIN noise USING (id) GROUP BY ROLLUP (region, n);
SELECT id FROM noise WHERE (id, n) IN (SELECT id, i FROM visits WHERE spent > 0.5);
SELECT id FROM noise ORDER BY z DESC LIMIT 2;
SELECT n + 1 AS next, count(*) AS members FROM noise GROUP BY next HAVING members > 1;
SELECT id, lag(spent, 1, 0) OVER w, sum(spent) OVER w FROM visits WINDOW w AS (ORDER BY id, i);
SELECT arg_min(id, z), product(z), skewness(z), kurtosis(z), count_if(z > 0) FROM noise;
SELECT s.id, v.spent FROM shops s LEFT JOIN LATERAL
  (SELECT spent FROM visits WHERE id = s.id ORDER BY spent LIMIT 1) v ON v.spent < 1;

-- What a world lacks, or a branch that is not taken, cannot fail.
SELECT sum(6 / n) FROM noise WHERE n <> 0;

-- A SUM of nothing is 0 where its argument or its rows are random, and otherwise NULL.
SELECT sum(id), sum(z) FILTER (WHERE id > 99), count_if(id > 2), max(z) FROM noise WHERE z > 1
-- means
SELECT coalesce(sum(id), 0), 0, count(*) FILTER (WHERE id > 2), max(z) FROM noise WHERE z > 1;

SELECT sum(id) FILTER (WHERE id > 99), sum(z) FILTER (WHERE id > 99), sum(id) FILTER (WHERE z > 99) FROM noise
-- means
SELECT NULL, 0, 0;

SELECT n, sum(nullif(id, id)) FROM noise GROUP BY ROLLUP (n)
-- means
SELECT n, CASE WHEN grouping(n) = 0 THEN 0 END FROM noise GROUP BY ROLLUP (n);

SELECT id, sum(z) OVER w, sum(id) OVER w FROM noise WINDOW w AS (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING)
-- means
SELECT id, coalesce(sum(z) OVER w, 0), sum(id) OVER w FROM noise
WINDOW w AS (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING);

-- A ratio of such totals is NULL over no rows.
SELECT total / claims, (SELECT sum(z) FROM noise WHERE z > 1.5) / claims
FROM (SELECT sum(z) AS total, count(*) AS claims FROM noise WHERE z > 1)
-- means
SELECT avg(z), coalesce(sum(z) FILTER (WHERE z > 1.5), 0) / nullif(count(*), 0) FROM noise WHERE z > 1;
SELECT 6 / n FROM noise JOIN visits USING (id);
SELECT id, CASE WHEN n = 1 THEN (SELECT spent FROM visits v WHERE v.id = noise.id) END FROM noise
-- means
SELECT id, CASE WHEN n = 1 THEN (SELECT max(spent) FROM visits v WHERE v.id = noise.id) END FROM noise;
SELECT id, ln(z) FROM (SELECT * FROM noise WHERE z > 0) positive WHERE ln(z) < 0;

-- SEMI and ANTI joins, with random rows and keys on either side.
SELECT * FROM shops ANTI JOIN trading USING (id);

SELECT * FROM trading NATURAL SEMI JOIN (SELECT n AS id FROM noise) picked;

SELECT a.id, a.z FROM noise a ANTI JOIN noise b ON a.n = b.n AND a.z < b.z;

-- ASOF joins: a random time, random values at ordinary times, random rows, and random keys.
SELECT n.id, s.size FROM noise n ASOF LEFT JOIN shops s ON n.z + 3 >= s.id;

SELECT s.id, n.z FROM shops s ASOF JOIN noise n ON s.id < n.id;

SELECT s.id, t.size FROM shops s ASOF LEFT JOIN trading t USING (region, id);

SELECT a.id, b.id FROM noise a ASOF LEFT JOIN noise b ON a.n = b.n AND a.z > b.z;

-- An ASOF join's other conditions, on each side and on both.
SELECT a.id, b.id FROM noise a ASOF LEFT JOIN noise b ON a.z <= b.z AND a.n > 0 AND b.n < 3;

SELECT a.id, b.id FROM noise a ASOF LEFT JOIN noise b ON a.z >= b.z AND a.n + b.n <> 3;

SELECT n.id, n.z, b.size FROM shops a ASOF JOIN shops b ON a.id > b.id JOIN noise n ON n.n = a.id;

-- Random rows and values at ordinary times.
SELECT t.id, s.size FROM trading t ASOF LEFT JOIN shops s ON t.region = s.region AND t.id > s.id;

SELECT v.id, v.spent, s.size FROM visits v ASOF JOIN shops s ON v.i >= s.id;

SELECT n.id, n.z, s.size FROM noise n ASOF JOIN shops s ON n.id * 15 <= s.size;

-- Recursion over random values, with and without an aggregate in its step.
WITH RECURSIVE r(id, total) AS (
  SELECT id, z FROM noise UNION ALL SELECT n.id, r.total + n.z FROM r JOIN noise n ON n.id > r.id)
SELECT * FROM r;

WITH RECURSIVE r(id, total) AS (
  SELECT id, z FROM noise
  UNION ALL SELECT n.id, MAX(r.total + n.z) FROM r JOIN noise n ON n.id > r.id GROUP BY n.id)
SELECT * FROM r;

-- Only the extremes are used, so each key is expanded once.
WITH RECURSIVE r(id, total) AS (
  SELECT id, z FROM noise UNION ALL SELECT n.id, r.total + n.z FROM r JOIN noise n ON n.id > r.id)
SELECT id, MAX(total) FROM r GROUP BY id;

WITH RECURSIVE r(id, total) AS (
  SELECT id, NULLIF(n, 1) FROM noise WHERE id < 3
  UNION ALL
  SELECT n.id, MIN(r.total - n.n) FROM r JOIN noise n ON n.id IN (r.id + 1, r.id + 3) GROUP BY n.id)
SELECT MIN(total + size) FROM r JOIN shops USING (id) WHERE id > 2;

-- These look the same, but every row counts.
WITH RECURSIVE r(id, total) AS (
  SELECT id, z FROM noise UNION ALL SELECT n.id, n.z - r.total FROM r JOIN noise n ON n.id > r.id)
SELECT id, MAX(total) FROM r GROUP BY id;

WITH RECURSIVE r(id, total) AS (
  SELECT id, z FROM noise UNION ALL SELECT n.id, r.total + n.z FROM r JOIN noise n ON n.id > r.id)
SELECT id, MAX(total), MIN(total), COUNT(*) FROM r GROUP BY id;

WITH RECURSIVE r(id, total) AS (
  SELECT id, z FROM noise
  UNION ALL SELECT n.id, MIN(r.total + n.z) FROM r JOIN noise n ON n.id > r.id GROUP BY n.id)
SELECT MAX(total) FROM r;

-- Random links with cycles, and worlds that end at different times.
WITH RECURSIVE reached(id) AS (SELECT 1 UNION SELECT n + 1 FROM reached JOIN noise USING (id))
SELECT * FROM reached;

WITH RECURSIVE r(id, x) AS (SELECT id, z FROM noise UNION ALL SELECT id, x / 2 FROM r WHERE ABS(x) > 0.1)
SELECT * FROM r;

-- An aggregate over no rows has a row, but a world that has ended gets no more rounds.
WITH RECURSIVE r(level, k) AS (
  SELECT n, id FROM noise WHERE id = 1
  UNION ALL SELECT MAX(level) + 1, 6 // COUNT(*) FROM r HAVING COALESCE(MAX(level), 0) < 3)
SELECT * FROM r;

-- A step that reads the round before twice.
WITH RECURSIVE r(level, id, x) AS (
  SELECT 0, id, z FROM noise
  UNION ALL SELECT level + 1, id, x - (SELECT MIN(x) FROM r) / 2 FROM r WHERE level < 3 AND x > -1)
SELECT * FROM r;

-- A recursion for each outer row, one that is used twice, and one within another.
SELECT id, (
  WITH RECURSIVE up(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM up WHERE i < n) SELECT COUNT(*) FROM up)
FROM noise
-- means
SELECT id, n + 1 FROM noise;

WITH RECURSIVE reached(id) AS (SELECT 1 UNION SELECT n + 1 FROM reached JOIN noise USING (id))
SELECT a.id, b.id FROM reached a JOIN reached b ON a.id <= b.id;

WITH RECURSIVE r(level, k) AS (
  SELECT 0, n FROM noise WHERE id = 1
  UNION ALL
  SELECT level + 1, (
    WITH RECURSIVE up(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM up WHERE i < k) SELECT COUNT(*) FROM up)
  FROM r WHERE level < 2)
SELECT * FROM r
-- means
SELECT level, n + level FROM noise, (VALUES (0), (1), (2)) t(level) WHERE id = 1;
