-- What budget does a building project need, and which risks drive it?
--   ./ulam -f examples/project-cost.sql

-- A made-up estimate, in thousands. For each part an estimator has given the likeliest cost, and the
-- costs that one project in ten would stay under and would exceed.
CREATE OR REPLACE TABLE estimate (part VARCHAR, p10 DOUBLE, likeliest DOUBLE, p90 DOUBLE);
INSERT INTO estimate VALUES
  ('groundwork', 800, 900, 1300), ('frame', 2100, 2300, 2800), ('services', 1500, 1700, 2200), ('fit-out', 1100, 1200, 1600);

-- The parts overrun together. These rank correlations were guessed pair by pair, and cannot all hold.
CREATE OR REPLACE TABLE links (one VARCHAR, other VARCHAR, correlation DOUBLE);
INSERT INTO links VALUES
  ('groundwork', 'frame', 0.8), ('frame', 'services', 0.8), ('groundwork', 'services', 0.2), ('services', 'fit-out', 0.3);

-- The risk register: each risk's chance, and the distribution of its cost if it happens. From a
-- workbook this would be SELECT * FROM read_xlsx('register.xlsx', sheet => 'Risks').
CREATE OR REPLACE TABLE register (risk VARCHAR, chance DOUBLE, kind VARCHAR, a DOUBLE, b DOUBLE, c DOUBLE);
INSERT INTO register VALUES
  ('permit is late', 0.30, 'Triangular', 50, 120, 400),
  ('soil is contaminated', 0.10, 'LogNormal(p10 => 150, p90 => 1500)', NULL, NULL, NULL),
  ('supplier fails', 0.05, 'Uniform', 300, 900, NULL),
  ('design changes', 0.60, 'Gamma', 2, 90, NULL);

CREATE OR REPLACE TABLE costs AS
  WITH ranks AS Copula((SELECT one, other, correlation FROM links), df => 5, repair => TRUE)
  SELECT part AS item, inverse_cdf(PERT(p10 => p10, mode => likeliest, p90 => p90), ranks.value) AS cost
  FROM estimate JOIN ranks ON ranks.id = part
  UNION ALL
  SELECT risk, Bernoulli(chance) * Distribution(kind, a, b, c) FROM register;

-- The budgets that suffice in half, 80% and 95% of the worlds, and what each adds to the sum of the
-- likeliest costs.
SELECT level, value AS budget, value - (SELECT SUM(likeliest) FROM estimate) AS contingency
FROM (SELECT SUM(cost) AS total FROM costs WITH RESULTDISTRIBUTION MONTECARLO(20000) QUANTILES (0.5, 0.8, 0.95));

-- What each item costs on average, and in the dearest tenth of the worlds.
SELECT item, AVG(cost) AS usually, AVG(cost) FILTER (WHERE tenth = 10) AS in_a_bad_project
FROM (SELECT item, cost, NTILE(10) OVER (PARTITION BY item ORDER BY total) AS tenth
      FROM (SELECT item, cost, SUM(cost) OVER () AS total FROM costs WITH RESULTDISTRIBUTION MONTECARLO(5000) WORLDS))
GROUP BY item
ORDER BY in_a_bad_project - usually DESC;
