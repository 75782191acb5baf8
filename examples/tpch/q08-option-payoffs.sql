-- Q8. What will each investor's Asian call options pay in a year?

-- An option pays what the stock's average price exceeds the strike by. The price takes 20,000 Black-Scholes steps.
CREATE OR REPLACE TABLE option_payoffs AS
  FOR EACH o IN options
  WITH payoff AS AsianOption(o.initial_price, o.rate, o.volatility, o.strike, o.steps, o.years)
  SELECT o.option_id, payoff.value AS payoff FROM payoff;

-- Investors who hold the same option get the same payoff in each world.
SELECT investor_id, SUM(quantity * payoff) AS profit
FROM holdings JOIN option_payoffs USING (option_id)
GROUP BY investor_id
WITH RESULTDISTRIBUTION SUMMARY;
