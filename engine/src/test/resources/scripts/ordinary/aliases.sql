-- A keyword of another dialect, or one out of its place, is not taken for an alias.
CREATE TABLE t AS SELECT 1 AS k, NULL::INTEGER AS x, DATE '2024-01-31' AS d;
CREATE TABLE u AS SELECT 2 AS k;
CREATE TABLE loss AS SELECT Normal(0, 1) AS x;

SELECT * FROM t OUTER JOIN u USING (k);
-- error: LEFT, RIGHT or FULL
-- at: OUTER
SELECT * FROM t POSITIONAL JOIN u;
-- error: join on row_number()
SELECT * FROM t POSITIONAL JOIN u USING (k);
-- error: join on row_number()
SELECT * FROM t ANY LEFT JOIN u USING (k);
-- error: QUALIFY
SELECT * FROM t CROSS JOIN u EXCEPTION JOIN loss USING (x);
-- error: ANTI JOIN
SELECT * FROM t ALL JOIN u USING (k);
-- error: A join is INNER
SELECT * FROM t INNER HASH JOIN u USING (k);
-- error: There are no hints
SELECT * FROM t MERGE JOIN u ON t.k = u.k;
-- error: which here is MERGE
SELECT * FROM t STRAIGHT_JOIN u ON t.k = u.k;
-- error: There are no hints
SELECT * FROM t OUTER APPLY (SELECT 1);
-- error: LEFT JOIN LATERAL
SELECT k FROM t MINUS (SELECT k FROM u);
-- error: Use EXCEPT
SELECT k FROM t MINUS SELECT k FROM u;
-- error: Use EXCEPT
SELECT * FROM t TABLESAMPLE (10);
-- error: Bernoulli
SELECT * FROM t TABLESAMPLE SYSTEM (10);
-- error: Bernoulli
SELECT * FROM t USING SAMPLE 10;
-- error: Bernoulli
SELECT * FROM t PARTITION (p2024);
-- error: no partitions
SELECT * FROM t PREWHERE (x);
-- error: Use WHERE
SELECT * FROM t OPTION (RECOMPILE);
-- error: There are no hints
SELECT * FROM ONLY t;
-- error: Leave out ONLY
SELECT x ISNULL FROM t;
-- error: Write IS NULL
SELECT x NOTNULL, k FROM t;
-- error: Write IS NULL or IS NOT NULL
SELECT k FROM t WHERE x ISNULL;
-- error: Write IS NULL
SELECT TOP 5 k FROM t;
-- error: Use LIMIT
SELECT TOP (5) k FROM t;
-- error: Use LIMIT
SELECT UNIQUE k FROM t;
-- error: SELECT DISTINCT
SELECT k DIV (2) FROM t;
-- error: a // b
SELECT k MOD 2 FROM t;
-- error: a % b
SELECT k FROM t GROUP BY k WITH ROLLUP;
-- error: GROUP BY ROLLUP
SELECT d + 3 MONTH FROM t;
-- error: INTERVAL (n) MONTH
SELECT d - k years FROM t;
-- error: INTERVAL (n) YEARS
SELECT k FROM t WHERE d + 3 MONTH > d;
-- error: INTERVAL 3 MONTH
SELECT 0x1F;
-- error: not a number
SELECT 5k;
-- error: not a number
SELECT 1e;
-- error: not a number
SELECT 1_;
-- error: not a number

SELECT x FROM loss WORLDS;
-- error: WITH RESULTDISTRIBUTION
CREATE TABLE kept AS SELECT SUM(x) AS total FROM loss SUMMARY;
-- error: WITH RESULTDISTRIBUTION
SELECT * FROM loss FREQUENCYTABLE (x);
-- error: WITH RESULTDISTRIBUTION
SELECT * FROM (SELECT x FROM loss) WORLDS;
-- error: WITH RESULTDISTRIBUTION
SELECT Poisson(1) FREQUENCYTABLE;
-- error: WITH RESULTDISTRIBUTION
SELECT x FROM loss QUANTILES (0.5);
-- error: WITH RESULTDISTRIBUTION
SELECT x FROM loss HISTOGRAM x;
-- error: WITH RESULTDISTRIBUTION

-- Where the same words can be meant as aliases, they are.
SELECT 1_000 k, x isnull_, x AS isnull, x "notnull", d day, k + 1 month, d + 1 days, d - day(d) + 1 month, 'a' summary FROM t;
-- row: 1000 | NULL | NULL | NULL | 2024-01-31 | 2 | 2024-02-01 | 2024-01-01 | 'a'
SELECT k + 1 year, COUNT(*) FROM t GROUP BY k + 1 ORDER BY year;
-- row: 2 | 1
SELECT outer.k FROM t outer JOIN u ON outer.k < u.k;
-- row: 1
SELECT COUNT(*) FROM t hash LEFT JOIN u USING (k);
-- row: 1
SELECT k FROM (SELECT k FROM t) summary;
-- row: 1
SELECT summary.k FROM t summary;
-- row: 1
SELECT COUNT(*) FROM (SELECT x FROM loss WITH RESULTDISTRIBUTION MONTECARLO(3) WORLDS) worlds;
-- row: 3
SELECT p FROM (VALUES (1)) partition (p);
-- row: 1
