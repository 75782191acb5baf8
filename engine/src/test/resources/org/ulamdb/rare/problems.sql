-- Rare-event problems with exact answers, for RareProblemsTest. A problem names the figure that is judged. Its last
-- statement estimates that figure, and the one before computes it in ordinary SQL. These lines are run before each.
CREATE FUNCTION beyond(z) AS cdf(Normal(0, 1), -z);
CREATE VIEW grid AS SELECT i / 200e0 AS z, pdf(Normal(0, 1), i / 200e0) / 200 AS w FROM generate_series(-2000, 2000) g(i);

-- Structural reliability

-- problem: tail_probability, a linear limit state in ten dimensions (Engelund and Rackwitz, 1993)
SELECT beyond(5);
SELECT 5 * sqrt(10) - SUM(Normal(0, 1)) AS g FROM generate_series(1, 10) t(i)
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, twenty exponential strengths (Engelund and Rackwitz, 1993)
SELECT cdf(Gamma(20, 1), 5.343);
SELECT SUM(Exponential(1)) - 5.343 AS g FROM generate_series(1, 20) t(i)
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, the series system of four branches (Waarts, 2000), at a reliability index of 5
CREATE TABLE x AS SELECT Normal(0, 1) AS a, Normal(0, 1) AS b;
SELECT 2 * beyond(5) + SUM(w * 2 * beyond(5 + 0.2 * z * z)) FROM grid WHERE abs(z) < 5;
SELECT LEAST(5 + 0.1 * (a - b) ^ 2 - (a + b) / sqrt(2), 5 + 0.1 * (a - b) ^ 2 + (a + b) / sqrt(2),
             a - b + 10 / sqrt(2), b - a + 10 / sqrt(2)) AS g
FROM x WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, a parabola with two design points (Der Kiureghian and Dakessian, 1998)
SELECT SUM(w * beyond(12 - 0.5 * (z - 0.1) ^ 2)) FROM grid;
SELECT 12 - Normal(0, 1) - 0.5 * (Normal(0, 1) - 0.1) ^ 2 AS g
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, a product with two design points (problem 28 of the TNO reliability challenge)
SELECT SUM(w * cdf(Normal(78064, 11710), 146.14 / (0.0104 + 0.00156 * z))) + beyond(6.5) FROM grid WHERE z > -6.5;
SELECT Normal(78064, 11710) * Normal(0.0104, 0.00156) - 146.14 AS g
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, the outside of a sphere in ten dimensions
SELECT 1 - cdf(Gamma(5, 2), 50);
SELECT SUM(Normal(0, 1) ^ 2) AS r FROM generate_series(1, 10) t(i)
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN r > 50 SUMMARY;

-- problem: tail_probability, a parallel system of three members
SELECT beyond(2.5) ^ 3;
SELECT GREATEST(Normal(25, 10), Normal(0.25, 0.1), Normal(2500, 1000)) AS g
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, two margins in different units
SELECT beyond(4.5) + beyond(5.5);
SELECT LEAST(Normal(7500, 800) - Normal(3000, 600), Normal(8.5, 0.8) - Normal(3, 0.6)) AS g
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: tail_probability, the same margins as a truth value
SELECT beyond(4.5) + beyond(5.5);
SELECT IF(Normal(7500, 800) < Normal(3000, 600) OR Normal(8.5, 0.8) < Normal(3, 0.6), 1, 0) AS failed
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN failed >= 1 SUMMARY;

-- problem: tail_probability, a count of failed members, each with a load of ten parts
CREATE TABLE member AS SELECT m, SUM(Normal(0, m)) AS load FROM generate_series(1, 3) a(m), generate_series(1, 10) b(i) GROUP BY m;
SELECT 3 * beyond(5);
SELECT COUNT(*) AS failed FROM member WHERE load > 5 * sqrt(10) * m
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN failed >= 1 SUMMARY;

-- problem: tail_probability, a penalty for a sum past its limit, beside noise that leads elsewhere
SELECT beyond(4.5) + beyond(5.5);
SELECT Normal(100, 10) + CASE WHEN (SELECT SUM(Normal(0, 1)) FROM generate_series(1, 25) t(i)) > 22.5 THEN 1000 ELSE 0 END AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 155 SUMMARY;

-- problem: tail_probability, the second weakest of ten links, which has no lineage
SELECT 1 - cdf(Binomial(10, beyond(3.5)), 1);
SELECT Normal(3.5, 1) AS g FROM generate_series(1, 10) t(i) ORDER BY g LIMIT 1 OFFSET 1
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN g < 0 SUMMARY;

-- problem: conf, two margins of three variables each
SELECT beyond(4.5) + beyond(5);
SELECT conf() AS value, standard_error(value) AS error
WHERE LogNormal(0, 0.6) * exp(Normal(0, 0.8)) > exp(4.5) OR 1000 * exp(Normal(0, 0.06) + Normal(0, 0.08)) > 1000 * exp(0.5);

-- Fault trees and networks

-- problem: tail_probability, a bridge of five links
CREATE TABLE link AS SELECT Bernoulli(0.001) AS a, Bernoulli(0.001) AS b, Bernoulli(0.001) AS c, Bernoulli(0.001) AS d, Bernoulli(0.001) AS e;
SELECT 2e-6 + 2e-9 - 5e-12;
SELECT GREATEST(a * b, d * e, a * c * e, b * c * d) AS down FROM link
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN down >= 1 SUMMARY;

-- problem: tail_probability, three of five channels, or a common cause
SELECT 1 - cdf(Binomial(5, 0.002), 2) + 1e-7;
SELECT (SELECT SUM(Bernoulli(0.002)) FROM generate_series(1, 5) t(i)) + 5 * Bernoulli(1e-7) AS down
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN down >= 3 SUMMARY;

-- problem: tail_probability, four faults of different kinds that must coincide, beside noise
SELECT 0.02 * 0.02 * (1 - exp(-0.02)) * beyond(2) + beyond(6);
SELECT Normal(100, 10) + IF(Bernoulli(0.02) = 1 AND Uniform(0, 1) < 0.02 AND Poisson(0.02) > 0 AND Normal(0, 1) > 2, 1000, 0) AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 160 SUMMARY;

-- problem: tail_probability, three faults and a load past a random strength, beside noise
SELECT 0.02 * 0.02 * 0.02 * beyond(2) + beyond(6);
SELECT Normal(100, 10) + IF(Bernoulli(0.02) = 1 AND Uniform(0, 1) < 0.02 AND Bernoulli(0.02) > 0 AND Normal(0, 60) > Normal(200, 80), 1000, 0) AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 160 SUMMARY;

-- problem: tail_probability, any of 300 redundant pairs
SELECT 300 * 1e-8 + beyond(5.5);
SELECT Normal(100, 10) + (SELECT SUM(1000 * Bernoulli(1e-4) * Bernoulli(1e-4)) FROM generate_series(1, 300) t(i)) AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 155 SUMMARY;

-- problem: tail_probability, a rare scenario amid the others, with no lineage
CREATE TABLE year AS WITH s AS DiscreteChoice(SELECT * FROM (VALUES ('calm', 0.7), ('meltdown', 1e-7), ('storm', 0.2999999)))
  SELECT s.value AS scenario;
SELECT 1e-7 + beyond(6) ^ 2 * 3;
SELECT (SELECT median(Normal(100, 10)) FROM generate_series(1, 3) t(i)) + IF(scenario = 'meltdown', 1000, 0) AS loss FROM year
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 160 SUMMARY;

-- problem: tail_probability, scenarios cut by hand from one uniform number
CREATE TABLE year AS SELECT Uniform(0, 1) AS u;
SELECT 1e-7 + beyond(6);
SELECT Normal(100, 10) + CASE WHEN u < 0.7 THEN 0 WHEN u < 0.7000001 THEN 1000 ELSE 0 END AS loss FROM year
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 160 SUMMARY;

-- Credit portfolios

-- problem: tail_probability, 1,000 independent obligors (Glasserman and Li, 2005), by convolution
CREATE TABLE obligor AS SELECT ceil(k / 200e0) ^ 2 * Bernoulli(0.01 * (1 + sin(16 * pi() * k / 1000))) AS lost FROM generate_series(1, 1000) t(k);
SELECT 7.8894846e-8;
SELECT SUM(lost) AS loss FROM obligor WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 400 SUMMARY OPTION (ERROR = 0.2);

-- problem: tail_probability, one factor (Glasserman and Li, 2005)
CREATE TABLE economy AS SELECT Normal(0, 1) AS z;
SELECT SUM(w * (1 - cdf(Binomial(100, beyond((2.326 - 0.5 * z) / sqrt(0.75))), 60))) FROM grid;
SELECT COUNT(*) AS loss FROM economy, (SELECT Normal(0, 1) AS own FROM generate_series(1, 100) t(k))
WHERE 0.5 * z + sqrt(0.75) * own > 2.326
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 60 SUMMARY OPTION (ERROR = 0.2);

-- problem: tail_probability, two sectors that each can bring the loss (Glasserman and Li, 2005), by quadrature and convolution
CREATE TABLE sector AS SELECT a, Normal(0, 1) AS z FROM (VALUES (0.7), (0.65)) t(a);
SELECT 4.4930882e-6;
SELECT SUM(Bernoulli(beyond((2.5758293 - a * z) / sqrt(1 - a * a)))) AS loss FROM sector, generate_series(1, 100) t(k)
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 80 SUMMARY OPTION (ERROR = 0.2);

-- Queues. The answers come from the forward equations of their chains.

-- problem: probability, the overflow of one queue
CREATE PROCESS queue() AS START SELECT 0 AS n STEP SELECT GREATEST(n + 2 * Bernoulli(0.3) - 1, 0) AS n;
SELECT 1.6501922e-9;
PROBABILITY OF n >= 24 WITHIN 50 STEPS FROM queue() OPTION (ERROR = 0.1);

-- problem: probability, the overflow of two queues in tandem (Glasserman and Kou, 1995)
CREATE PROCESS tandem() AS START SELECT 0 AS a, 0 AS b STEP WITH u AS Uniform(0, 1)
  SELECT a + IF(u.value < 0.1, 1, 0) - IF(u.value >= 0.1 AND u.value < 0.55 AND a > 0, 1, 0) AS a,
         b + IF(u.value >= 0.1 AND u.value < 0.55 AND a > 0, 1, 0) - IF(u.value >= 0.55 AND b > 0, 1, 0) AS b;
SELECT 6.7433682e-9;
PROBABILITY OF a + b >= 16 WITHIN 100 STEPS FROM tandem() OPTION (ERROR = 0.1);

-- problem: probability, a queue that four coinciding faults flood
CREATE PROCESS queue() AS START SELECT 0 AS n
  STEP SELECT GREATEST(n + 2 * Bernoulli(0.3) - 1, 0) + 100 * Bernoulli(0.005) * Bernoulli(0.005) * Bernoulli(0.005) * Bernoulli(0.005) AS n;
SELECT 3.2900192e-8;
PROBABILITY OF n >= 24 WITHIN 50 STEPS FROM queue() OPTION (ERROR = 0.1);

-- problem: probability, a queue with a rare scenario amid the others
CREATE PROCESS queue() AS START SELECT 0 AS n
  STEP WITH s AS DiscreteChoice(SELECT * FROM (VALUES ('calm', 0.7), ('meltdown', 1e-7), ('storm', 0.2999999)))
  SELECT CASE s.value WHEN 'calm' THEN GREATEST(n - 1, 0) WHEN 'storm' THEN n + 1 ELSE 100 END AS n;
SELECT 5.0016379e-6;
PROBABILITY OF n >= 24 WITHIN 50 STEPS FROM queue() OPTION (ERROR = 0.1);

-- problem: probability, a queue with two redundant triples behind it
CREATE PROCESS queue() AS START SELECT 0 AS n
  STEP SELECT GREATEST(n + 2 * Bernoulli(0.3) - 1, 0)
    + 100 * Bernoulli(1e-2) * Bernoulli(1e-4) * Bernoulli(1e-4) + IF(Normal(0, 1) > 3 AND Poisson(1e-4) > 0 AND Uniform(0, 1) < 1e-3, 100, 0) AS n;
SELECT 1.6501922e-9 + 50 * (1e-10 + beyond(3) * (1 - exp(-1e-4)) * 1e-3);
PROBABILITY OF n >= 24 WITHIN 50 STEPS FROM queue() OPTION (ERROR = 0.2);

-- Compound losses

-- problem: tail_probability, a Poisson number of exponential claims
CREATE TABLE claim AS WITH n AS Poisson(5), r AS Repeat(n.value) SELECT Exponential(1) AS x FROM r;
SELECT SUM(pdf(Poisson(5), k) * (1 - cdf(Gamma(k, 1), 30))) FROM generate_series(1, 100) t(k);
SELECT SUM(x) AS loss FROM claim WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 30 SUMMARY OPTION (ERROR = 0.2);

-- problem: conf, the same as a confidence, which has no lineage
CREATE TABLE claim AS WITH n AS Poisson(5), r AS Repeat(n.value) SELECT Exponential(1) AS x FROM r;
SELECT SUM(pdf(Poisson(5), k) * (1 - cdf(Gamma(k, 1), 26))) FROM generate_series(1, 100) t(k);
SELECT conf() AS value, standard_error(value) AS error FROM claim HAVING SUM(x) > 26;

-- problem: tail_probability, a layer above a sum
SELECT 1 - cdf(Gamma(40, 1), 80);
SELECT GREATEST(SUM(Gamma(2, 1)) - 80, 0) AS ceded FROM generate_series(1, 20) t(i)
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN ceded > 0 SUMMARY;

-- problem: mean, the 99% shortfall with a catastrophe in 100,000 years
SELECT 1000 + 100 * pdf(Normal(0, 1), 2.3263479) / 0.01 + 1e4;
SELECT Normal(1000, 100) + Bernoulli(1e-5) * 1e7 AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss >= QUANTILE(0.99) SUMMARY;

-- problem: mean, the same with a random number of catastrophes, which has no lineage
CREATE TABLE claim AS WITH n AS Poisson(1e-5), r AS Repeat(n.value) SELECT Gamma(4, 2.5e6) AS x FROM r;
SELECT 1000 + 100 * pdf(Normal(0, 1), 2.3263479) / 0.01 + 1e4;
SELECT Normal(1000, 100) + SUM(x) AS loss FROM claim
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss >= QUANTILE(0.99) SUMMARY;

-- problem: mean, the same with two faults that must coincide
SELECT 1000 + 100 * pdf(Normal(0, 1), 2.3263479) / 0.01 + 1e4;
SELECT Normal(1000, 100) + Bernoulli(0.001) * Bernoulli(0.001) * 1e8 AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss >= QUANTILE(0.99) SUMMARY;

-- problem: expectation, a premium for a layer that rare claims fill
CREATE TABLE line AS SELECT Bernoulli(1e-5) * LogNormal(15, 1) + Gamma(2, 10) AS loss FROM generate_series(1, 20) t(i);
SELECT 2e-4 * exp(15.5) + 400 * (cdf(Gamma(40, 10), 400) - cdf(Gamma(41, 10), 400));
SELECT expectation(GREATEST(SUM(loss) - 400, 0)) AS value, standard_error(value) AS error FROM line;

-- problem: expectation, the same for a random number of claims, which has no lineage
CREATE TABLE claim AS WITH n AS Poisson(1e-5), r AS Repeat(n.value) SELECT LogNormal(15, 1) AS x FROM r;
SELECT 100 + 1e-5 * exp(15.5);
SELECT expectation(Normal(100, 10) + total) AS value, standard_error(value) AS error FROM (SELECT SUM(x) AS total FROM claim);

-- Plain worlds

-- problem: mean, a catastrophe that 1,000 worlds mostly miss
SELECT 1500;
SELECT Normal(1000, 100) + Bernoulli(0.0005) * 1e6 AS loss WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, a catastrophe that they see a few times
SELECT 5000;
SELECT Normal(1000, 100) + Bernoulli(0.004) * 1e6 AS loss WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, a catastrophe in a run to a precision
SELECT 1500;
SELECT Normal(1000, 100) + Bernoulli(0.0005) * 1e6 AS loss WITH RESULTDISTRIBUTION MONTECARLO(ERROR 0.1) SUMMARY;

-- problem: mean, one large exposure among 2,000 policies
SELECT 1999 * 0.02 * 200 + 1e-5 * 2e7;
SELECT SUM(Bernoulli(IF(i = 777, 1e-5, 0.02)) * Gamma(2, IF(i = 777, 1e7, 100))) AS loss FROM generate_series(1, 2000) t(i)
WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, 2,000 exposures that each are very rare
SELECT 2000 * (10 + 1e-8 * 1e7);
SELECT SUM(Normal(10, 3) + IF(Uniform(0, 1) < 1e-8, 1e7, 0)) AS loss FROM generate_series(1, 2000) t(i)
WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, three faults that must coincide
SELECT 1100;
SELECT Normal(1000, 100) + Bernoulli(0.01) * Bernoulli(0.01) * Bernoulli(0.01) * 1e8 AS loss WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, a rare loss of profit amid the scenarios
CREATE TABLE year AS WITH s AS DiscreteChoice(SELECT * FROM (VALUES ('calm', 0.7), ('meltdown', 1e-5), ('storm', 0.29999))) SELECT s.value AS scenario;
SELECT 900;
SELECT Normal(1000, 100) - IF(scenario = 'meltdown', 1e7, 0) AS profit FROM year WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, a random number of rare claims
CREATE TABLE claim AS WITH n AS Poisson(1e-4), r AS Repeat(n.value) SELECT LogNormal(14, 1) AS x FROM r;
SELECT 1000 + 1e-4 * exp(14.5);
SELECT Normal(1000, 100) + SUM(x) AS loss FROM claim WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, a layer that few worlds reach
SELECT 40 * (1 - cdf(Gamma(41, 1), 65)) - 65 * (1 - cdf(Gamma(40, 1), 65));
SELECT GREATEST(SUM(Gamma(2, 1)) - 65, 0) AS ceded FROM generate_series(1, 20) t(i) WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: mean, a very skewed lognormal
SELECT exp(4.5);
SELECT LogNormal(0, 3) AS loss WITH RESULTDISTRIBUTION MONTECARLO(1000) SUMMARY;

-- problem: shortfall, a Pareto tail without a variance
SELECT 1.3 / 0.3 * 100 ^ (1 / 1.3);
SELECT Pareto(1.3, 1) AS loss WITH RESULTDISTRIBUTION MONTECARLO(10000) QUANTILES (0.99);

-- problem: shortfall, a catastrophe beyond the worlds
SELECT 1000 + 100 * pdf(Normal(0, 1), 2.3263479) / 0.01 + 1e4;
SELECT Normal(1000, 100) + Bernoulli(1e-5) * 1e7 AS loss WITH RESULTDISTRIBUTION MONTECARLO(10000) QUANTILES (0.99);

-- Outcomes that open only together

-- problem: tail_probability, a very rare loss on top of a fairly common one
SELECT 1e-7 * 0.05 * (1 - beyond(1)) + 0.05 * beyond(9) + 1e-7 * 0.95 * beyond(9);
SELECT 10 * Bernoulli(0.0000001) + 10 * Bernoulli(0.05) + Normal(0, 1) AS loss WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 19 SUMMARY;

-- problem: tail_probability, a penalty when a long sum passes a limit, with no lineage
SELECT beyond(4.5) + beyond(6);
SELECT median(noise) + IF(SUM(x) > 4.5 * sqrt(40), 100, 0) AS loss FROM (SELECT Normal(0, 1) AS x FROM generate_series(1, 40) t(i)), (SELECT Normal(0, 1) AS noise)
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 6 SUMMARY;

-- problem: tail_probability, a fault while a load passes a strength, each rare by itself
SELECT 1e-5 * beyond(4) + beyond(6.5);
SELECT Normal(0, 1) + IF(Bernoulli(0.00001) = 1 AND Normal(0, 3) > Normal(20, 4), 100, 0) AS loss
WITH RESULTDISTRIBUTION MONTECARLO(100) DOMAIN loss > 6.5 SUMMARY;

-- problem: probability, a step in which a load passes a strength
CREATE PROCESS beam() AS START SELECT 0e0 AS damage STEP SELECT damage + Uniform(0, 1) + IF(Normal(0, 3) > Normal(25, 4), 100, 0) AS damage;
SELECT 20 * beyond(5);
PROBABILITY OF damage > 50 WITHIN 20 STEPS FROM beam() OPTION (ERROR = 0.1);
