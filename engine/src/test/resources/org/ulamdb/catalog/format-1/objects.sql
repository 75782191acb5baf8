-- Made database.ulam.gz: every kind of object, and every kind of row identity that is stored.
CREATE TABLE typed (
  id INTEGER PRIMARY KEY, flag BOOLEAN NOT NULL DEFAULT TRUE, tiny TINYINT, small SMALLINT, big BIGINT UNIQUE,
  amount DECIMAL(12, 2) CHECK (amount > 0), ratio DOUBLE, "näme" VARCHAR, day DATE, clock TIME, moment TIMESTAMP, list DOUBLE[]);
INSERT INTO typed VALUES
  (1, FALSE, 1, 2, 3, 4.56, 0.25, 'Größe 😀', '2030-01-31', '12:30:01', '2030-01-31 12:30:01.5', '[1, 2.5]');
INSERT INTO typed (id) VALUES (2);

CREATE TABLE unkeyed AS SELECT i % 2 AS kind FROM generate_series(1, 4) g(i);
INSERT INTO unkeyed VALUES (7), (8);
DELETE FROM unkeyed WHERE kind = 7;

CREATE VIEW kinds AS SELECT kind, COUNT(*) AS n FROM unkeyed GROUP BY kind;
CREATE FUNCTION doubled(x) AS 2 * x;
CREATE FUNCTION noise() AS DiscreteUniform(1, 1000000);
CREATE VGFUNCTION die AS 'org.ulamdb.catalog.CompatibilityTest$Die';

CREATE TABLE by_key AS SELECT id, noise() AS x, die() AS pips FROM typed;
CREATE TABLE first_name AS SELECT kind, noise() AS x FROM unkeyed;
ALTER TABLE first_name RENAME TO by_row;
CREATE TABLE looped AS FOR EACH k IN kinds KEY (kind)
  WITH times AS Repeat(doubled(k.n)) WITH pick AS DiscreteChoice(SELECT id, id FROM typed)
  SELECT k.kind, times.i, pick.value AS id, noise() AS x FROM times, pick;
CREATE TABLE repaired AS REPAIR KEY kind IN (SELECT kind, id FROM kinds, typed) WEIGHT BY id;
CREATE TABLE families AS SELECT
  Normal(1, 2) AS normal, LogNormal(1, 2) AS lognormal, Gamma(2.5, 4) AS gamma, Exponential(2) AS exponential,
  Uniform(1, 4) AS uniform, Triangular(1, 3, 9) AS triangular, PERT(1, 3, 9) AS pert, Beta(2, 3) AS beta, StudentT(4) AS studentt,
  InverseGamma(3, 2) AS inversegamma, Weibull(2, 3) AS weibull, Gumbel(1, 2) AS gumbel, Pareto(2, 3) AS pareto,
  GeneralizedPareto(0.3, 2) AS generalizedpareto, Bernoulli(0.4) AS bernoulli, Binomial(20, 0.25) AS binomial,
  Poisson(40) AS poisson, DiscreteUniform(1, 99) AS discreteuniform, NegativeBinomial(3, 0.1) AS negativebinomial,
  Geometric(0.1) AS geometric, DiscGamma(6, 3) AS discgamma;
CREATE TABLE estimate AS SELECT SUM(x) AS total FROM by_key WITH RESULTDISTRIBUTION MONTECARLO(2) WORLDS;

CREATE TABLE sales AS SELECT i % 4 AS t, 1 + i * i % 17 AS units FROM generate_series(1, 400) g(i);
CREATE SAMPLE part ON sales USING t MEASURES (units) OPTION (RATE = 0.5);

CREATE PROCESS written(first) AS START SELECT first AS x STEP SELECT x + noise() AS x;
CREATE PROCESS coded AS 'org.ulamdb.durability.ProcessPluginTest$Walk';
CREATE PROCESS fitted AS FORECAST SUM(units) FROM sales USING t OPTION (MODEL = 'naive', SAMPLE = 'none');
