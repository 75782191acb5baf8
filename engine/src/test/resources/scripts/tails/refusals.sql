CREATE TABLE u AS SELECT i % 2 AS g, Uniform(0, 1 + i % 2) AS x FROM generate_series(1, 6) g(i);
CREATE VIEW total AS SELECT SUM(x) AS s, 1 AS one FROM u;
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= 10 SUMMARY;
-- error: No world can have s >= 10, as it is at most 9.
-- at: DOMAIN
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s < 0 SUMMARY;
-- error: it is at least 0.
SELECT MEDIAN(x) AS m FROM u WHERE g = 0 WITH RESULTDISTRIBUTION DOMAIN m >= 2 SUMMARY OPTION (METHOD = 'gibbs');
-- error: impossible, or too rare to reach. The farthest value found is 1,
SELECT g, SUM(x) AS s FROM u GROUP BY g WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN s >= 5.9 SUMMARY;
-- row: g = 1, tail_probability = 2.0833e-5 ± 50%
-- warning: No world can have s for g = 0 >= 5.9, as it is at most 3.
SELECT MAX(x) AS s FROM u WHERE x < 0 WITH RESULTDISTRIBUTION DOMAIN s >= QUANTILE(0.9999) SUMMARY;
-- error: had no value in any of

SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= QUANTILE(0.99999999) SUMMARY OPTION (METHOD = 'rejection');
-- error: Rejection would need 1.0e11 worlds or more
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= 8.9 SUMMARY OPTION (ERROR = 0.0001);
-- error: Gibbs sampling would need about
SELECT s FROM total WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN s >= 8.5 SUMMARY OPTION (ERROR = 0.001, BUDGET = 2000000);
-- row: draws = 1000000 .. 3000000
-- warning: less precise than was asked
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= 8.5 SUMMARY OPTION (BUDGET = 1000);
-- error: ran out before the tail was reached
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= QUANTILE(0.9999999) SUMMARY OPTION (BUDGET = 1000);
-- error: ran out before the tail was reached
SELECT s FROM total WITH RESULTDISTRIBUTION MONTECARLO(10) DOMAIN s >= 8 SUMMARY OPTION (POPULATION = 60, LEVELS = 14);
-- rows: 1
-- warning: only a few independent ones

-- Only the search for triggers finds this tail, and it cannot prove that it has found all of it.
SELECT COUNT(*) AS c FROM (SELECT Normal(0, 1) AS z) WHERE z > 6 WITH RESULTDISTRIBUTION DOMAIN c >= 1 SUMMARY;
-- row: tail_probability = 9.866e-10 ± 10%
-- warning: found no way into the tail
SELECT Exponential(1) AS x WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN x >= 40 SUMMARY;
-- rows: 1
-- warning: run out of digits
SELECT EXP(Pareto(0.5, 1)) AS x WITH RESULTDISTRIBUTION DOMAIN x >= QUANTILE(0.9999) SUMMARY;
-- error: infinite or NaN
CREATE TABLE spreads AS SELECT i AS id, 2 - i AS sd FROM generate_series(1, 3) g(i);
SELECT SUM(Normal(0, sd)) AS s FROM spreads WITH RESULTDISTRIBUTION DOMAIN s >= QUANTILE(0.99999) SUMMARY;
-- error: The row has id = 3

SELECT s, one FROM total WITH RESULTDISTRIBUTION DOMAIN one >= 1;
-- error: DOMAIN needs a random number
-- at: one >=
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s = 1;
-- error: write >= or <=
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= QUANTILE(99);
-- error: above 0 and below 1
-- at: 99
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= (SELECT 1);
-- error: constant number
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= 'a';
-- error: constant number
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= 5 OPTION (METHOD = 'magic');
-- error: METHOD must be one of 'auto', 'gibbs', 'rejection'
SELECT s FROM total WITH RESULTDISTRIBUTION DOMAIN s >= 5 OPTION (METHOD = 'rejection', SWEEPS = 2);
-- error: SWEEPS is an option of METHOD = 'gibbs'
SELECT s FROM total WITH RESULTDISTRIBUTION SUMMARY OPTION (LEVELS = 3);
-- error: goes with DOMAIN
