SET iterations = 7;
SET confidence = 0.5;
SELECT iterations, (ci_high - ci_low) / stderr FROM (SELECT Normal(0, 1) WITH RESULTDISTRIBUTION SUMMARY);
-- row: 7 | 1.4351 ± 0.0001
RESET iterations;
SELECT COUNT(*) FROM (SELECT Normal(0, 1) WITH RESULTDISTRIBUTION WORLDS);
-- row: 1000
SET iterations = 0;
-- error: a whole number from 1
SET confidence = 95;
-- error: between 0 and 1
SET sead = 1;
-- error: Did you mean seed?
SET memory_limit = 'lots';
-- error: such as '512MB'

SET timeout = '200ms';
SELECT SUM(Normal(0, 1)) FROM generate_series(1, 100000) WITH RESULTDISTRIBUTION MONTECARLO(10000000) SUMMARY;
-- error: timeout
SELECT COUNT(*) FROM generate_series(1, 1000000000000) g(i) WHERE i % 7 = 9;
-- error: timeout
SET timeout = none;
SELECT 1;
-- row: 1
