-- Each range is at least 5 standard errors around an exact value: a false alarm once in 1.7 million.
-- Ishigami's function. The third input acts only together with the first.
CREATE TABLE m AS SELECT Uniform(-pi(), pi()) AS x1, Uniform(-pi(), pi()) AS x2, Uniform(-pi(), pi()) AS x3;
CREATE VIEW ishigami AS SELECT sin(x1) + 7 * power(sin(x2), 2) + 0.1 * power(x3, 4) * sin(x1) AS y FROM m;
SELECT y FROM ishigami WITH RESULTDISTRIBUTION MONTECARLO(40000) SENSITIVITY;
-- columns: measure VARCHAR, input VARCHAR, share DOUBLE, share_stderr DOUBLE, total_share DOUBLE, rank_correlation DOUBLE, low_mean DOUBLE, high_mean DOUBLE, mean DOUBLE
-- row: input = 'm.x2', share = 0.4424 ± 0.025, share_stderr = 0.003 .. 0.005, total_share = 0.4424 ± 0.025, mean = 3.5 ± 0.1
-- row: input = 'm.x1', share = 0.3139 ± 0.025, total_share = 0.5576 ± 0.03
-- row: input = 'm.x3', share = 0 ± 0.025, total_share = 0.2437 ± 0.015, rank_correlation = 0 ± 0.03
SELECT y FROM ishigami WITH RESULTDISTRIBUTION MONTECARLO(40000) SENSITIVITY TO (SELECT * FROM m);
-- row: input = 'x2', share = 0.4424 ± 0.021, share_stderr = 0.003 .. 0.005, total_share = NULL
-- row: input = 'x1', share = 0.3139 ± 0.017
-- row: input = 'x3', share = 0 ± 0.003

-- Sobol's g function with a = 0 and 1, from WITH calls, on stratified worlds.
WITH a AS Uniform(0, 1), b AS Uniform(0, 1) SELECT abs(4 * a.value - 2) * (abs(4 * b.value - 2) + 1) / 2 AS g
WITH RESULTDISTRIBUTION MONTECARLO(16384) SENSITIVITY OPTION (SAMPLING = 'lhs');
-- row: input = 'a', share = 0.75 ± 0.03, total_share = 0.8125 ± 0.03
-- row: input = 'b', share = 0.1875 ± 0.03, total_share = 0.25 ± 0.03

-- Correlated inputs: y = a + 2b has the variance 7.4, and the covariances 2.2 and 2.6 with them.
CREATE TABLE pair AS WITH r AS MDNormal((VALUES ('a', 0), ('b', 0)), (VALUES ('a', 'a', 1), ('b', 'b', 1), ('a', 'b', 0.6))) SELECT id, value FROM r;
CREATE VIEW linear AS SELECT SUM(CASE id WHEN 'a' THEN value ELSE 2 * value END) AS y FROM pair;
SELECT y FROM linear WITH RESULTDISTRIBUTION MONTECARLO(20000) SENSITIVITY TO (SELECT * FROM pair);
-- row: input = 'b', share = 0.9135 ± 0.006, rank_correlation = 0.9516 ± 0.004, low_mean = -4.563 ± 0.2, high_mean = 4.563 ± 0.2
-- row: input = 'a', share = 0.6541 ± 0.02, rank_correlation = 0.7951 ± 0.015
-- To the calls they are one input, of several values.
SELECT y FROM linear WITH RESULTDISTRIBUTION SENSITIVITY;
-- row: 'y' | 'pair.r' | 1 | 0 | 1 | NULL | NULL | NULL | *

-- An input's effect includes that on the calls whose arguments it gives. A path is one input.
CREATE PROCESS walk(drift) AS START SELECT 0e0 AS x STEP SELECT x + drift + Normal(0, 1) AS x;
CREATE TABLE path AS WITH d AS Normal(0, 1), p AS walk(d.value) STEPS 4 SELECT x FROM p WHERE step = 4;
SELECT x FROM path WITH RESULTDISTRIBUTION MONTECARLO(10000) SENSITIVITY;
-- row: input = 'path.d', share = 0.8 ± 0.03, high_mean = 7.02 ± 0.5
-- row: input = 'path.p', share = 0.2 ± 0.03, high_mean = NULL
WITH RECURSIVE d AS Normal(0, 1), t(i, x) AS (SELECT 0, 0e0 UNION ALL SELECT i + 1, SUM(x + d.value + Normal(0, 1)) FROM t, d WHERE i < 4 GROUP BY i)
SELECT x FROM t WHERE i = 4 WITH RESULTDISTRIBUTION MONTECARLO(10000) SENSITIVITY;
-- row: input = 'd', share = 0.8 ± 0.03
-- row: input = 't.x', share = 0.2 ± 0.03

-- Groups, empty in some worlds, and several measures. A call that does not reach a measure has exactly 0.
CREATE TABLE claims AS SELECT line, Bernoulli(0.5) AS hit, Normal(size, 1) AS amount FROM (VALUES ('fire', 2), ('theft', 0)) c(line, size);
SELECT line, SUM(amount) AS paid, COUNT(*) AS n FROM claims WHERE hit = 1 GROUP BY line WITH RESULTDISTRIBUTION MONTECARLO(20000) SENSITIVITY;
-- row: 'fire' | 'n' | 'claims.hit' | 1 | 0 | 1 | NULL | NULL | NULL | 0.5 ± 0.018
-- row: 'fire' | 'n' | 'claims.amount' | 0 | 0 | 0 | NULL | NULL | NULL | *
-- row: line = 'fire', measure = 'paid', input = 'claims.hit', share = 0.6667 ± 0.035, total_share = 0.8333 ± 0.03
-- row: line = 'fire', measure = 'paid', input = 'claims.amount', share = 0.1667 ± 0.03, total_share = 0.3333 ± 0.03
-- row: line = 'theft', measure = 'n', share = 1
-- row: line = 'theft', measure = 'n', share = 0
-- row: line = 'theft', measure = 'paid', input = 'claims.amount', share = 0.5 ± 0.06, total_share = 1
-- row: line = 'theft', measure = 'paid', input = 'claims.hit', share = 0 ± 0.05, total_share = 0.5 ± 0.05
SELECT input FROM (SELECT SUM(hit * amount) AS paid FROM claims WITH RESULTDISTRIBUTION SENSITIVITY TO (SELECT * FROM claims)) ORDER BY input;
-- row: 'fire amount'
-- row: 'fire hit'
-- row: 'theft amount'
-- row: 'theft hit'

-- Aggregates that a run does not reach are replayed.
CREATE TABLE east AS SELECT Normal(0, 1) AS x FROM generate_series(1, 30);
CREATE TABLE west AS SELECT Normal(0, 1) AS x FROM generate_series(1, 10);
SELECT (SELECT SUM(x) FROM east) + (SELECT SUM(x) FROM west) AS y WITH RESULTDISTRIBUTION MONTECARLO(10000) SENSITIVITY;
-- row: input = 'east.x', share = 0.75 ± 0.031, share_stderr = 0.0061 ± 15%
-- row: input = 'west.x', share = 0.25 ± 0.031

-- A rare discrete input fills a fifth of its highest tenth. Its share is 1.96 of 2.96.
CREATE TABLE fault AS SELECT Bernoulli(0.02) AS fails, Normal(0, 1) AS noise;
SELECT 10 * fails + noise AS y FROM fault WITH RESULTDISTRIBUTION MONTECARLO(40000) SENSITIVITY TO (SELECT fails FROM fault);
-- row: share = 0.6622 ± 0.04, low_mean = 0 ± 0.03, high_mean = 2 ± 0.36
-- Only the last 0.1% of this input matters, and it decides everything.
WITH x AS LogNormal(0, 1.5) SELECT GREATEST(x.value - 100, 0) AS layer WITH RESULTDISTRIBUTION MONTECARLO(40000) SENSITIVITY TO (SELECT x.value AS x);
-- row: share = 0.98 .. 1
-- warning: A handful of worlds carry most of the variance
-- That an input is NULL explains something too. Its ranks are those of the worlds that have it.
SELECT noise + 2 * CAST(noise > 0 AS INTEGER) AS y FROM fault WITH RESULTDISTRIBUTION MONTECARLO(10000)
SENSITIVITY TO (SELECT CASE WHEN noise > 0 THEN noise END AS gain FROM fault);
-- row: share = 0.9495 ± 0.007, rank_correlation = 1 ± 0.001, low_mean = 2.063 ± 0.02

-- Names, where a column has several calls or none of its own.
CREATE FUNCTION shock(s) AS Normal(0, s);
CREATE TABLE register AS SELECT * FROM (VALUES ('steel', Normal(5, 2)), ('flood', Bernoulli(0.5) * Gamma(2, 1))) r(name, cost);
CREATE VIEW extras(fee) AS SELECT shock(1) UNION ALL SELECT Uniform(0, 1) + Uniform(0, 1);
ALTER TABLE register RENAME TO risks;
CREATE TABLE history AS SELECT i * 1e0 AS x FROM generate_series(1, 20) g(i);
SELECT input FROM (
  WITH own AS (SELECT Poisson(3) AS k)
  SELECT (SELECT SUM(cost) FROM risks) + (SELECT SUM(fee) FROM extras) + k + Fitted((SELECT x FROM history), family => 'Normal') AS y FROM own
  WITH RESULTDISTRIBUTION SENSITIVITY) ORDER BY input;
-- row: 'Fitted'
-- row: 'extras.fee: Uniform(0, 1) #1'
-- row: 'extras.fee: Uniform(0, 1) #2'
-- row: 'extras.fee: shock(1)'
-- row: 'own.k'
-- row: 'risks.cost: flood, Bernoulli(0.5)'
-- row: 'risks.cost: flood, Gamma(2, 1)'
-- row: 'risks.cost: steel'
-- row: 'y'

-- In a tail of one input, that has the variance 0.0706 of a normal beyond 3, and the other keeps its 1.
CREATE TABLE two AS SELECT name, Normal(0, 1) AS x FROM (VALUES ('a'), ('b')) t(name);
SELECT SUM(x) AS y, MAX(x) FILTER (WHERE name = 'a') AS a FROM two WITH RESULTDISTRIBUTION MONTECARLO(2000) DOMAIN a >= 3 SENSITIVITY TO (SELECT * FROM two);
-- row: measure = 'a', input = 'a', share = 1 ± 1e-6
-- row: measure = 'a', input = 'b', share = 0 ± 0.03
-- row: measure = 'y', input = 'b', share = 0.934 ± 0.03
-- row: measure = 'y', input = 'a', share = 0.066 ± 0.06
SELECT SUM(x) AS y FROM two WITH RESULTDISTRIBUTION MONTECARLO(2000) GIVEN (SELECT x >= 3 FROM two WHERE name = 'a') SENSITIVITY TO (SELECT * FROM two);
-- row: input = 'b', share = 0.934 ± 0.03
-- row: input = 'a', share = 0.066 ± 0.06
SELECT y FROM ishigami WITH RESULTDISTRIBUTION DOMAIN y > 10 SENSITIVITY;
-- error: a DOMAIN makes the calls depend on one another

SELECT max(share_stderr) * 1.96 BETWEEN 0.015 AND 0.02 AS enough FROM (SELECT y FROM ishigami WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.02) SENSITIVITY);
-- row: true

SELECT AVG(amount) AS y FROM claims WHERE hit = 1 WITH RESULTDISTRIBUTION SENSITIVITY;
-- row: share = NULL
-- row: share = NULL
-- warning: its variance cannot be divided among the calls
SELECT 0 * noise AS y FROM fault WITH RESULTDISTRIBUTION SENSITIVITY;
-- row: share = NULL, rank_correlation = NULL, high_mean = 0
-- warning: does not vary in 1,000 worlds
SELECT noise * 'infinity'::DOUBLE AS y FROM fault WITH RESULTDISTRIBUTION SENSITIVITY TO (SELECT noise FROM fault);
-- row: share = NULL, mean = NULL
-- warning: is infinite or NaN in some worlds

SELECT x FROM east WITH RESULTDISTRIBUTION SENSITIVITY;
-- error: The query gives more than one row in a world
SELECT y FROM ishigami WITH RESULTDISTRIBUTION MONTECARLO(5000) SENSITIVITY TO (SELECT x FROM east);
-- error: The query after TO gives more than one row in a world
SELECT y FROM ishigami WITH RESULTDISTRIBUTION SENSITIVITY TO (SELECT x FROM history);
-- error: The query after TO has no random number
SELECT y FROM ishigami WITH RESULTDISTRIBUTION SENSITIVITY TO (SELECT CASE WHEN x1 > 0 THEN 'up' END AS way FROM m);
-- error: SENSITIVITY TO cannot describe way, a random VARCHAR
SELECT x FROM history WITH RESULTDISTRIBUTION SENSITIVITY;
-- error: SENSITIVITY needs a random column
