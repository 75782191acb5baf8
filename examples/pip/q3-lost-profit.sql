-- Q3. How much profit is lost with the customers whose delivery takes longer than they will bear?

-- The 5,000 accounts are made up. A customer whose delivery comes too late takes the whole year's profit elsewhere.
CREATE OR REPLACE TABLE account AS
  SELECT i AS id, 20 + i % 37 AS usual_orders, 10e0 + i % 40 AS margin, 30 + i % 11 AS usual_days, 38 + i % 9 AS patience
  FROM generate_series(1, 5000) g(i);

CREATE OR REPLACE TABLE outlook AS
  SELECT id, patience, margin * Poisson(usual_orders) AS profit, Normal(usual_days - 8, 4) + Normal(8, 2) AS days FROM account;

-- The expected loss is exact.
SELECT expected_sum(profit) AS lost FROM outlook WHERE days > patience;
