-- Q4. What does each part sell in the rare case, of 1 in 200, that it becomes very popular?

-- The 5,000 parts are made up. A part's extra sales are a random count times its popularity.
CREATE OR REPLACE TABLE part AS SELECT i AS id, 1 + i % 900 / 100 AS rate FROM generate_series(1, 5000) g(i);

CREATE OR REPLACE TABLE sales AS SELECT id, Poisson(rate) AS increase, Exponential(1) AS popularity FROM part;

-- Each part's expected extra sales from that rare case, which are exact. They allow for how seldom it comes.
SELECT id, expected_sum(increase * popularity) AS extra FROM sales WHERE popularity > 5.29 GROUP BY id;
