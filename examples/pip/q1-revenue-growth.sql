-- Q1. If each customer's trend holds, how much more will they all spend next year?

-- The 50,000 customers are made up. Each one's orders grow by the same factor as they did last year, and vary by chance.
CREATE OR REPLACE TABLE customer AS
  SELECT i AS id, 20 + i % 31 AS earlier_orders, 20 + i % 37 AS recent_orders, 100e0 + i % 400 AS order_value
  FROM generate_series(1, 50000) g(i);

CREATE OR REPLACE TABLE next_year AS
  SELECT id, recent_orders, order_value, Poisson(recent_orders * recent_orders / earlier_orders) AS orders FROM customer;

-- The expected gain in revenue is exact: it follows from the means.
SELECT expected_sum(order_value * (orders - recent_orders)) AS gain FROM next_year;
