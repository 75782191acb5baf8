-- Each range is 5 standard errors around an exact value: a false alarm once in 1.7 million.
CREATE TABLE z AS SELECT Normal(0, 1) AS z, Normal(0, 1) AS noise;
CREATE TABLE plans AS SELECT plan, fee, fee + slope * z AS cost
  FROM z, (VALUES ('fixed', 10, 1), ('dear', 15, 1), ('steep', 10, 2)) p(plan, fee, slope);

-- The fee follows from the plan, so it is not matched. 'steep' is highest where z > 5, and lowest where z < 0.
SELECT * FROM plans WITH RESULTDISTRIBUTION MONTECARLO(10000) COMPARE plan = 'fixed';
-- columns: plan VARCHAR, fee INTEGER, measure VARCHAR, value DOUBLE, difference DOUBLE, stderr DOUBLE, ci_low DOUBLE, ci_high DOUBLE, p_above DOUBLE, p_highest DOUBLE, p_lowest DOUBLE
-- row: 'dear' | 15 | 'cost' | 15 ± 0.05 | 5 ± 1e-9 | 0 ± 1e-9 | 5 ± 1e-9 | 5 ± 1e-9 | 1 | 1 ± 0.001 | 0
-- row: 'fixed' | 10 | 'cost' | 10 ± 0.05 | 0 | 0 | 0 | 0 | 0 | 0 | 0.5 ± 0.025
-- row: 'steep' | 10 | 'cost' | 10 ± 0.1 | 0 ± 0.05 | 0.01 ± 4% | * | * | 0.5 ± 0.025 | 0 ± 0.001 | 0.5 ± 0.025

-- Without a constant the baseline is the least value, and the values are those of SUMMARY.
SELECT plan, difference = 0 AS is_baseline, abs(value - mean) < 1e-12 AS agrees
FROM (SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION COMPARE plan)
JOIN (SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION SUMMARY) USING (plan) ORDER BY plan;
-- row: 'dear' | true | true
-- row: 'fixed' | false | true
-- row: 'steep' | false | true

-- A normal's 95% quantile is 1.6449, with an error of 0.0211. Its shortfall below 5% is -2.0627, with 0.0247.
SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION MONTECARLO(10000) COMPARE plan = 'fixed' OPTION (STATISTIC = 'quantile', LEVEL = 0.95);
-- row: plan = 'dear', difference = 5 ± 1e-9, stderr = 0 ± 1e-9
-- row: plan = 'fixed', value = 11.6449 ± 0.106
-- row: plan = 'steep', difference = 1.6449 ± 0.106, stderr = 0.0211 ± 55%
SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION MONTECARLO(10000) COMPARE plan = 'fixed' OPTION (STATISTIC = 'shortfall', LEVEL = 0.05);
-- row: plan = 'dear', difference = 5 ± 1e-9, stderr = 0 ± 1e-9
-- row: plan = 'fixed', value = 7.9373 ± 0.124
-- row: plan = 'steep', difference = -2.0627 ± 0.124, stderr = 0.0247 ± 27%
SELECT plan, ci_high FROM (SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION MONTECARLO(100) COMPARE plan = 'fixed' OPTION (STATISTIC = 'quantile', LEVEL = 0.999))
WHERE ci_high < 1e300;
-- row: 'fixed' | 0

-- Stratified worlds have errors from their replicates, and a precision governs the differences.
SELECT plan, cost FROM plans WHERE fee = 10 WITH RESULTDISTRIBUTION MONTECARLO(8192) COMPARE plan OPTION (SAMPLING = 'sobol');
-- row: plan = 'fixed'
-- row: plan = 'steep', difference = 0 ± 0.003, stderr = 0.00001 .. 0.001
SELECT plan, cost FROM plans WHERE fee = 10 WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.02 ABSOLUTE) COMPARE plan;
-- row: plan = 'fixed'
-- row: plan = 'steep', stderr = 0.008 .. 0.0103

-- Empty groups count as 0, and ties are shared. Other keys are matched.
CREATE TABLE claims AS SELECT line, region, Bernoulli(chance) AS hit, 100.0 AS amount
  FROM (VALUES ('fire', 'north', 0.5), ('theft', 'north', 0.2), ('fire', 'south', 0.1), ('theft', 'south', 0.1), ('theft', 'west', 0.3)) c(line, region, chance);
SELECT region, line, SUM(amount) AS paid FROM claims WHERE hit = 1 GROUP BY ALL WITH RESULTDISTRIBUTION MONTECARLO(10000) COMPARE line;
-- row: region = 'north', line = 'fire', value = 50 ± 2.5, p_highest = 0.65 ± 0.016, p_lowest = 0.35 ± 0.016
-- row: region = 'north', line = 'theft', difference = -30 ± 3.2, p_above = 0.1 ± 0.015
-- row: region = 'south', line = 'fire', difference = 0
-- row: region = 'south', line = 'theft', difference = 0 ± 2.2, stderr = 0.424 ± 6%
-- row: region = 'west', value = 30 ± 2.3, difference = NULL, p_above = NULL, p_highest = 1
-- warning: has no baseline to be compared with for region = 'west'

-- A key's figure is that of its own worlds: here E[z | z > 0] = 0.7979, and the difference has the error 0.0085.
SELECT k, CASE WHEN k IS NULL OR z > 0 THEN z END AS y FROM z, (VALUES (1), (NULL)) t(k) WITH RESULTDISTRIBUTION MONTECARLO(10000) COMPARE k = NULL;
-- row: k = 1, difference = 0.7979 ± 0.049, stderr = 0.0098 ± 5%, p_above = 0, p_highest = 0.25 ± 0.0125
-- row: k = NULL, difference = 0, p_highest = 0.75 ± 0.0125
-- warning: is NULL or has no row in

-- A random key, a date as the baseline, and a probability.
SELECT CASE WHEN z > 0 THEN DATE '2030-01-01' ELSE DATE '2029-01-01' END AS day, MAX(z + noise) > 0 AS gain FROM z GROUP BY 1
WITH RESULTDISTRIBUTION MONTECARLO(10000) COMPARE day = '2030-01-01';
-- row: day = 2029-01-01, value = 0.25 ± 0.031, difference = -0.5 ± 0.044, p_above = NULL
-- row: day = 2030-01-01, value = 0.75 ± 0.031
-- warning: is NULL or has no row in

-- The first scenario as listed is the baseline. A name is compared across the other columns, and a grid within them.
CREATE PARAMETER retention = 10e0;
CREATE PARAMETER loading = 0e0;
CREATE TABLE gross AS SELECT Exponential(1) AS gross;
CREATE VIEW net AS SELECT gross, LEAST(gross, $retention) + $loading AS net FROM gross;
SELECT net FROM net WITH RESULTDISTRIBUTION MONTECARLO(10000)
SCENARIOS (SELECT * FROM (VALUES ('today', 2, 0), ('cautious', 1, 0.25)) s(name, retention, loading)) COMPARE name;
-- row: name = 'cautious', difference = 0.0175 ± 0.02
-- row: name = 'today', difference = 0
SELECT net FROM net WITH RESULTDISTRIBUTION SCENARIOS (SELECT * FROM (VALUES (1), (2)) r(retention), (VALUES (0), (3)) l(loading)) COMPARE loading = 0;
-- row: retention = 1, loading = 0, difference = 0
-- row: retention = 1, loading = 3, difference = 3 ± 1e-9
-- row: retention = 2, loading = 0, difference = 0
-- row: retention = 2, loading = 3, difference = 3 ± 1e-9

-- No world tells these two apart, but the model does, by exp(-11) = 1.7e-5.
SELECT net FROM net WITH RESULTDISTRIBUTION SCENARIOS (SELECT * FROM (VALUES (11), (1000)) s(retention)) COMPARE retention;
-- row: difference = 0
-- row: difference = 0, ci_low = 0, ci_high = 0.000017 .. 0.001
-- warning: Its interval is widened

-- In a tail that the keys share. Beyond 3, a normal has the mean 3.2831.
SELECT plan, cost, z FROM plans, z WHERE fee = 10 WITH RESULTDISTRIBUTION DOMAIN z >= 3 COMPARE plan;
-- row: plan = 'fixed', measure = 'cost', value = 13.2831 ± 0.05
-- row: plan = 'fixed', measure = 'z', p_highest = 0.5
-- row: plan = 'steep', measure = 'cost', difference = 3.2831 ± 0.05, stderr = 0.002 .. 0.01, p_above = 1, p_highest = 1
-- row: plan = 'steep', measure = 'z', difference = 0
SELECT plan, cost FROM plans WHERE fee = 10 WITH RESULTDISTRIBUTION GIVEN (SELECT z >= 3 FROM z) COMPARE plan;
-- row: plan = 'fixed', value = 13.2831 ± 0.06
-- row: plan = 'steep', difference = 3.2831 ± 0.06, stderr = 0.004 .. 0.02, p_above = 1
-- Scenarios that give a variable other parameters keep them in the tail.
SELECT gross, Normal($loading, 1) AS x FROM gross WITH RESULTDISTRIBUTION MONTECARLO(200)
SCENARIOS (SELECT * FROM (VALUES (0), (3)) s(loading)) DOMAIN gross >= QUANTILE(0.99) COMPARE loading;
-- row: loading = 0, measure = 'gross'
-- row: loading = 0, measure = 'x'
-- row: loading = 3, measure = 'gross', difference = 0
-- row: loading = 3, measure = 'x', difference = 3 ± 1e-9
SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION DOMAIN cost >= QUANTILE(0.9) COMPARE plan;
-- error: each has its own tail
SELECT line, z FROM claims, z WITH RESULTDISTRIBUTION DOMAIN z >= 1 COMPARE line;
-- error: needs one row for each key in a world

-- It is a query like any other.
CREATE TABLE kept AS SELECT plan, cost FROM plans WITH RESULTDISTRIBUTION COMPARE plan;
SELECT plan FROM kept ORDER BY p_highest DESC LIMIT 1;
-- row: 'dear'
SELECT plan, cost FROM plans WHERE cost > 1000 WITH RESULTDISTRIBUTION COMPARE plan;
-- rows: 0
-- warning: The query gave no row

SELECT * FROM plans WITH RESULTDISTRIBUTION COMPARE plan = 'fixd';
-- error: There is no baseline plan = 'fixd' in the result. The values of plan are 'dear', 'fixed', 'steep'. Did you mean 'fixed'?
-- at: 'fixd'
SELECT net FROM net WITH RESULTDISTRIBUTION MONTECARLO(1000000000) SCENARIOS (SELECT * FROM (VALUES (1), (2)) s(retention)) COMPARE retention = 1.2;
-- error: There is no baseline retention = 1.2
SELECT * FROM plans WITH RESULTDISTRIBUTION COMPARE fee = 'ten';
-- error: The baseline must be a value of fee, which is of type INTEGER.
SELECT * FROM plans WITH RESULTDISTRIBUTION COMPARE plans;
-- error: There is no column plans here. Did you mean plan?
SELECT * FROM plans WITH RESULTDISTRIBUTION COMPARE cost;
-- error: cost is a measure. The keys are: plan, fee.
SELECT fee, cost FROM plans WITH RESULTDISTRIBUTION COMPARE fee;
-- error: more than one row for fee = 10 in a world
SELECT * FROM plans WITH RESULTDISTRIBUTION COMPARE plan OPTION (STATISTIC = 'quantile');
-- error: This statistic needs a level.
SELECT * FROM plans WITH RESULTDISTRIBUTION COMPARE plan OPTION (LEVEL = 0.9);
-- error: A mean has no LEVEL.
SELECT * FROM plans WITH RESULTDISTRIBUTION SUMMARY OPTION (STATISTIC = 'mean');
-- error: The option STATISTIC goes with COMPARE.
