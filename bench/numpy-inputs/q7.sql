SELECT 1 / (1 + exp(3 - 0.02 * share * days)) AS p, sign * revenue AS amount
FROM delivery_times, (VALUES (1, 1), (0.75, -1)) scenarios(share, sign)
