-- An item of STEP that START lacks is a helper. Each bound is five standard errors, a false-alarm
-- rate of 6e-7.
CREATE PROCESS stock(demand) AS START SELECT 5 AS level, 'shop' AS place
  STEP SELECT LEAST(level, demand) AS sold, level - sold AS level, sold < demand AS short;
WITH path AS stock(2) STEPS 3 SELECT * FROM path WITH RESULTDISTRIBUTION MONTECARLO(1) WORLDS;
-- columns: world, step, level, place, sold, short
-- row: 1 | 1 | 3 | 'shop' | 2 | false
-- row: 1 | 2 | 1 | 'shop' | 2 | false
-- row: 1 | 3 | 0 | 'shop' | 1 | true

-- A helper that draws has one value in a step, so nobody is lost or made up.
CREATE PROCESS epidemic() AS START SELECT 9990 AS s, 10 AS i
  STEP SELECT Binomial(s, 1 - EXP(-0.3 * i / 10000)) AS caught, s - caught AS s, i + caught AS i;
WITH path AS epidemic() STEPS 20 SELECT MAX(s + i), MIN(s + i), SUM(caught) = MAX(i) - 10 FROM path;
-- row: 10000 | 10000 | true | 1

-- So it has in a step that runs as a whole query.
CREATE PROCESS claims() AS START SELECT 0 AS paid
  STEP WITH n AS Poisson(1) WITH k AS Repeat(n.value) SELECT SUM(DiscreteUniform(1, 9)) AS due, paid + due AS paid FROM k;
WITH path AS claims() STEPS 5 SELECT SUM(due) = MAX(paid) FROM path;
-- row: true | 1

-- A condition can ask about one: 1 - (1 - 2.866516e-7)^10.
CREATE PROCESS walk() AS START SELECT 0 AS x STEP SELECT Normal(0, 1) AS shock, x + shock AS x;
PROBABILITY OF shock > 5 WITHIN 10 STEPS FROM walk() OPTION (ERROR = 0.05);
-- row: probability = 2.866512e-6 ± 25%

CREATE PROCESS bad() AS START SELECT 0 AS x STEP SELECT total + x AS total, x + 1 AS x;
-- error: total
CREATE PROCESS bad(rate DOUBLE) AS START SELECT 0 AS x STEP SELECT rate * 2 AS rate, x + rate AS x;
-- error: STEP sets rate, which is a parameter.
