"""The models of `bench/run peers` in NumPy, all in double precision.

A method takes a generator, a reused buffer of worlds by rows, and those rows' columns. It returns
their sum in each of those worlds. One whose name ends in `by_row` gets one row and all the worlds.
"""

import math
from typing import Callable, NamedTuple

import numpy as np


def normal(random, draws, mean, sd):
    return random.standard_normal(out=draws) @ sd + mean.sum()


def lognormal(random, draws, meanlog, sdlog):
    random.standard_normal(out=draws)
    draws *= sdlog
    return np.exp(draws, out=draws) @ np.exp(meanlog)


def gamma(random, draws, shape, scale):
    return random.standard_gamma(shape, out=draws) @ scale


def gamma_by_row(random, draws, shape, scale):
    return random.standard_gamma(shape[0], out=draws)[:, 0] * scale[0]


def poisson(random, draws, mean):
    return random.poisson(mean, draws.shape).sum(axis=1)


def poisson_by_row(random, draws, mean):
    return random.poisson(mean[0], len(draws))


def poisson_inverted_by_row(random, draws, mean):
    ratios = mean[0] / np.arange(1, 20 + mean[0] + 9 * math.sqrt(mean[0]))
    uniforms = random.random(out=draws)[:, 0]
    # In units of the chance of 0, the cdf is 1 and then 1 plus these sums.
    return np.searchsorted(ratios.cumprod().cumsum() + 1, uniforms * math.exp(mean[0])) + (
        uniforms > math.exp(-mean[0])
    )


def bernoulli(random, draws, p):
    return (random.random(out=draws) < p).view(np.uint8).sum(axis=1, dtype=np.uint16)


def bernoulli_counted(random, draws, p):
    return [np.count_nonzero(hits) for hits in random.random(out=draws) < p]


def weighted_bernoulli(random, draws, p, amount):
    return np.less(random.random(out=draws), p, out=draws) @ amount


def choice_tables(**columns):
    outcomes = range(1, len(columns) // 2 + 1)
    values = np.column_stack([columns[f"value{k}"] for k in outcomes])
    weights = np.column_stack([columns[f"weight{k}"] for k in outcomes]).cumsum(axis=1)
    return dict(values=values, limits=np.asfortranarray(weights[:, :-1] / weights[:, -1:]))


def choice_indexed(random, draws, values, limits):
    random.random(out=draws)
    picks = sum((draws >= limit).view(np.uint8) for limit in limits.T)
    places = picks + np.arange(0, values.size, values.shape[1])
    return values.take(places, out=draws, mode="clip").sum(axis=1)


def choice_stepped(random, draws, values, limits):
    random.random(out=draws)
    steps = zip(limits.T, np.diff(values.T, axis=0))
    return values[:, 0].sum() + sum((draws >= limit).astype(float) @ step for limit, step in steps)


def filtered(random, draws, mean, sd, retention):
    random.standard_normal(out=draws)
    draws *= sd
    draws += mean
    return np.einsum("ij,ij->i", draws, draws > retention)


RATES = (np.arange(101) / 100) ** 2


def joined(random, draws, amount, best):
    grades = random.integers(0, 10, draws.shape)
    grades += best.astype(int)
    return RATES.take(grades, out=draws, mode="clip") @ amount


def repeated_orders(random, draws, ratio, revenue):
    return random.poisson(ratio, draws.shape) @ revenue - revenue.sum()


def deliveries(random, draws, handling_mean, handling_sd, transit_mean, transit_sd):
    """A maximum, so the day's items must fit in one chunk."""

    def days(mean, sd):
        return np.rint(random.standard_gamma((mean / sd) ** 2, out=draws) * (sd * sd / mean))

    return (days(handling_mean, handling_sd) + days(transit_mean, transit_sd)).max(axis=1)


def offers(**columns):
    return dict(
        costs=np.column_stack([columns[f"cost{k}"] for k in range(1, 5)]),
        quantities=np.column_stack([columns[f"month{k}"] for k in range(12, 0, -1)]),
    )


def cheapest_suppliers(random, draws, costs, quantities):
    prices = [np.tile(cost, (len(draws), 1)) for cost in costs.T]
    total = 0
    for quantity in quantities.T.copy():
        for price in prices:
            random.standard_normal(out=draws)
            draws *= 0.2
            draws += 0.98
            price *= draws
        np.minimum(prices[0], prices[1], out=draws)
        for price in prices[2:]:
            np.minimum(draws, price, out=draws)
        total += draws @ quantity
    return total


def matching_items(shipped, discounted, sized, amount):
    def closeness(distances):
        distinct = np.unique(distances)
        chances = np.array([math.erfc(distance / math.sqrt(2)) for distance in distinct])
        return chances[np.searchsorted(distinct, distances)]

    return dict(p=closeness(shipped) * closeness(discounted) * closeness(sized), amount=amount)


def asian_options(random, draws, initial_price, rate, volatility, strike, steps, years, quantity):
    """Steps all paths together, which is quicker than a cumulative product along each."""
    spread = volatility * np.sqrt(years / steps)
    growth = np.exp(rate * years / steps - spread**2 / 2)
    # Horner's rule adds up a path from its far end, and the steps are exchangeable.
    sums = np.zeros_like(draws)
    for _ in range(int(steps[0])):
        random.standard_normal(out=draws)
        draws *= spread
        sums += 1
        sums *= np.exp(draws, out=draws)
        sums *= growth
    return np.maximum(sums * (initial_price / steps) - strike, 0) @ quantity


def campaign(x, y, revenue, budget):
    """The first 100 rows also carry the regions' budgets, in the order of the grid."""
    grid = np.pad(budget[:100].reshape(10, 10), 1)
    return dict(x=x, y=y, revenue=revenue, grid=Whole(grid))


class Whole(NamedTuple):
    """A table that every chunk of rows sees whole."""

    table: np.ndarray

    def __getitem__(self, rows):
        return self.table


def prospects(random, draws, x, y, revenue, grid):
    worlds, rows = np.divmod(np.repeat(np.arange(draws.size), random.poisson(1.5, draws.size)), len(x))
    east = random.standard_normal(len(rows))
    north = 0.3 * east + math.sqrt(1 - 0.3**2) * random.standard_normal(len(rows))
    cells = tuple(np.clip(place + 1.25, 0, 11).astype(int) for place in (x[rows] + east, y[rows] + north))
    buys = grid[cells] > random.gamma(3, 3, len(rows))
    return np.bincount(worlds, revenue[rows] * buys, len(draws))


class Model(NamedTuple):
    methods: list
    prepare: Callable = dict


MODELS = {
    "normal": Model([normal]),
    "lognormal": Model([lognormal]),
    "gamma": Model([gamma, gamma_by_row]),
    "poisson": Model([poisson, poisson_by_row, poisson_inverted_by_row]),
    "bernoulli": Model([bernoulli, bernoulli_counted]),
    "choice": Model([choice_indexed, choice_stepped], choice_tables),
    "grouped": Model([normal]),
    "filter": Model([filtered]),
    "join": Model([joined]),
    "q1": Model([repeated_orders]),
    "q2": Model([deliveries]),
    "q3": Model([cheapest_suppliers], offers),
    "q6": Model([weighted_bernoulli], matching_items),
    "q7": Model([weighted_bernoulli]),
    "q8": Model([asian_options]),
    "q9": Model([prospects], campaign),
    "q10": Model([weighted_bernoulli]),
    "q11": Model([weighted_bernoulli]),
}
