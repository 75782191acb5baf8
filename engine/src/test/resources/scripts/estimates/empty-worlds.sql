-- Sums and groups that have no rows in some worlds. Each bound is five standard errors, a
-- false-alarm rate of 6e-7. The treaty's figures are by numerical convolution.
CREATE TABLE claims AS
  WITH n AS Poisson(10) WITH k AS Repeat(n.value) SELECT GeneralizedPareto(0.5, 7, 10) AS x FROM k;

-- A year without a large claim pays nothing, however the treaty is written.
SELECT LEAST(SUM(LEAST(x - 50, 50)), 150) AS paid FROM claims WHERE x > 50
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: presence = 1, mean = 17.43023 ± 0.321
SELECT LEAST(SUM(CASE WHEN x > 50 THEN LEAST(x - 50, 50) END), 150) AS by_case,
  LEAST(SUM(LEAST(x - 50, 50)) FILTER (WHERE x > 50), 150) AS by_filter FROM claims
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: presence = 1, mean = 17.43023 ± 0.321
-- row: presence = 1, mean = 17.43023 ± 0.321
SELECT AVG(x) AS average, SUM(x) / COUNT(*) AS ratio FROM claims WHERE x > 50
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: presence = 0.489392 ± 0.0056
-- row: presence = 0.489392 ± 0.0056
-- warning: is NULL in
SELECT 100 / SUM(x) FROM claims WHERE x > 50;
-- error: Division by zero
SELECT SUM(i) FROM generate_series(1, 3) g(i) WHERE i > 5;
-- row: NULL

-- A higher retention cedes less, also at a quantile.
SELECT r, SUM(x - r) AS ceded FROM claims JOIN (VALUES (25), (50), (100)) t(r) ON x > r GROUP BY r
  WITH RESULTDISTRIBUTION MONTECARLO(200000) QUANTILES (0.99);
-- row: r = 25, value = 454.58 .. 524.59, presence = 1
-- row: r = 50, value = 391.08 .. 460.50, presence = 1
-- row: r = 100, value = 318.47 .. 386.86, presence = 1

CREATE TABLE policies AS SELECT i % 2 AS line, Bernoulli(0.01) AS hit, 1000 AS amount FROM generate_series(1, 20) g(i);
CREATE TABLE by_line AS SELECT line, SUM(amount) AS total, COUNT(*) AS claims FROM policies WHERE hit = 1 GROUP BY line;
SELECT line, COUNT(*) AS n FROM policies WHERE hit = 1 AND line = 0 GROUP BY line HAVING COUNT(*) > 0
  WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: presence = 0.095618 ± 0.0033, mean = 1.045829 ± 0.008
SELECT line, claims FROM by_line WHERE line = 0 AND claims > 0 WITH RESULTDISTRIBUTION MONTECARLO(200000) HISTOGRAM claims (1);
-- row: low = 1, frac = 1, presence = 0.095618 ± 0.0033
SELECT COUNT(*) AS lines_hit FROM by_line WITH RESULTDISTRIBUTION MONTECARLO(200000) SUMMARY;
-- row: mean = 0.191236 ± 0.0047

-- Only groups with rows are among a world's rows, and have a confidence.
SELECT MIN(claims) FROM (SELECT * FROM by_line WITH RESULTDISTRIBUTION WORLDS);
-- row: 1
SELECT MIN(claims) FROM (SELECT * FROM by_line WITH RESULTDISTRIBUTION FREQUENCYTABLE);
-- row: 1
SET integration = 'exact';
SELECT conf(), expectation(total) FROM by_line WHERE line = 0;
-- row: 0.0956179249911955 | 1045.82901176 ± 0.00000001

-- Formulas count the worlds without rows too.
SELECT expectation(SUM(amount)), moment(SUM(amount), 2), expectation(LEAST(SUM(amount), 500))
FROM policies WHERE hit = 1 AND line = 0;
-- row: 100 | 109000 | 47.80896249559775
RESET integration;

-- The worst 20% of the years include some without a claim: 100 / 0.2.
SELECT total FROM by_line WHERE line = 0 WITH RESULTDISTRIBUTION MONTECARLO(5000) DOMAIN total >= QUANTILE(0.8) SUMMARY;
-- row: threshold = 0, tail_probability = 0.2, mean = 500 ± 50
SELECT MEDIAN(amount) AS typical, COUNT(*) AS n FROM policies WHERE hit = 1 AND line = 0 GROUP BY line
  WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN n <= 0 SUMMARY OPTION (METHOD = 'gibbs', ERROR = 0.01);
-- row: measure = 'n', tail_probability = 0.904382 ± 5%
-- row: measure = 'typical', presence = 0

CREATE PROCESS ledger() AS START SELECT 0 AS paid
  STEP WITH n AS Poisson(0.5) WITH k AS Repeat(n.value) SELECT paid + SUM(1) AS paid FROM k;
WITH path AS ledger() STEPS 4 SELECT paid FROM path WHERE step = 4 WITH RESULTDISTRIBUTION MONTECARLO(10000) SUMMARY;
-- row: presence = 1, mean = 2 ± 0.071
