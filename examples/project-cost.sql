-- What budget does a building project need, and which risks drive it?

-- The project is made up, and amounts are in thousands. Its four parts have uncertain costs and tend to overrun
-- together, and four risks may add to them. The assumptions are listed at the end.
CREATE OR REPLACE TABLE estimate (part VARCHAR, p10 DOUBLE, likeliest DOUBLE, p90 DOUBLE);
INSERT INTO estimate VALUES
  ('groundwork', 800, 900, 1300), ('frame', 2100, 2300, 2800), ('services', 1500, 1700, 2200), ('fit-out', 1100, 1200, 1600);

CREATE OR REPLACE TABLE links (one VARCHAR, other VARCHAR, correlation DOUBLE);
INSERT INTO links VALUES
  -- Rank correlations. Had they been guessed so that they cannot all hold, Copula's repair => TRUE would mend them.
  ('groundwork', 'frame', 0.6), ('frame', 'services', 0.6), ('groundwork', 'services', 0.3), ('services', 'fit-out', 0.3);

CREATE OR REPLACE TABLE register (risk VARCHAR, chance DOUBLE, kind VARCHAR, a DOUBLE, b DOUBLE, c DOUBLE);
INSERT INTO register VALUES
  -- From a workbook this would be SELECT * FROM read_xlsx('register.xlsx', sheet => 'Risks').
  ('permit is late', 0.30, 'Triangular', 50, 120, 400),
  ('soil is contaminated', 0.10, 'LogNormal(p10 => 150, p90 => 1500)', NULL, NULL, NULL),
  ('supplier fails', 0.05, 'Uniform', 300, 900, NULL),
  ('design changes', 0.60, 'Gamma', 2, 90, NULL);

CREATE OR REPLACE TABLE costs AS
  WITH ranks AS Copula((SELECT one, other, correlation FROM links), df => 5)
  SELECT part AS item, inverse_cdf(PERT(p10 => p10, mode => likeliest, p90 => p90), ranks.value) AS cost
  FROM estimate JOIN ranks ON ranks.id = part
  UNION ALL
  SELECT risk, Bernoulli(chance) * Distribution(kind, a, b, c) FROM register;

-- # The budget
-- The sum of the likeliest costs is seldom enough. The contingency is what a budget adds to that sum.
SELECT 100 * level AS "Chance that it suffices (%)", ROUND(value, -1) AS "Budget",
       ROUND(value - (SELECT SUM(likeliest) FROM estimate), -1) AS "Contingency"
FROM (SELECT SUM(cost) AS "Total cost" FROM costs WITH RESULTDISTRIBUTION MONTECARLO(20000) QUANTILES (0.5, 0.8, 0.95));

-- # What drives the cost
-- The expected total when an item turns out cheap, and when it turns out dear. The four parts move together, so each
-- also carries some of the others' effect, and the shares add up to more than 100%.
SELECT measure, input, share, low_mean, high_mean, mean
FROM (SELECT SUM(cost) AS "the total cost" FROM costs
      WITH RESULTDISTRIBUTION MONTECARLO(20000) SENSITIVITY TO (SELECT item, cost FROM costs))
ORDER BY share DESC;

-- # Assumptions
-- For each part an estimator has given the likeliest cost, and the costs that one project in ten would stay under
-- and would exceed.
SELECT part AS "Part", p10 AS "Low", likeliest AS "Likeliest", p90 AS "High" FROM estimate;

-- Each risk in the register has a chance, and a range of costs if it happens.
SELECT risk AS "Risk", 100 * chance AS "Chance (%)",
       ROUND(inverse_cdf(Distribution(kind, a, b, c), 0.1)) AS "Low", ROUND(inverse_cdf(Distribution(kind, a, b, c), 0.9)) AS "High"
FROM register;
