-- NumPy gives the total of all investors, and is spared the sum for each.
SELECT initial_price, rate, volatility, strike, steps, years, quantity
FROM options JOIN (SELECT option_id, SUM(quantity) AS quantity FROM holdings GROUP BY option_id) USING (option_id)
