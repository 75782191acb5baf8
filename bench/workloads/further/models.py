"""The models of this folder as a careful NumPy user would write them. Each gives its measure in n worlds."""
import numpy as np


def ids(count):
    return np.arange(1, count + 1)


def drawdown(rng, n):
    price = np.cumprod(rng.normal(1.0003, 0.01, (250, n)), axis=0)
    return 1 - (price / np.maximum.accumulate(price)).min(0)


def moving(rng, n):
    total = np.cumsum(100 + ids(20)[:, None] + 20 * rng.standard_normal((n, 20, 200)), axis=2)
    total[:, :, 30:] -= total[:, :, :-30].copy()
    return (total / np.minimum(ids(200), 30) > 105 + ids(20)[:, None]).sum((1, 2))


def turnover(rng, n):
    position = np.exp(ids(40)[:, None] / 20 + 0.3 * rng.standard_normal((n, 40, 60)))
    return np.abs(np.diff(position)).sum((1, 2))


def erosion(rng, n):
    paid = np.zeros(n)
    for treaty in ids(10):
        counts = rng.poisson(10 + treaty, n)
        amount = rng.standard_exponential(counts.sum())
        total = np.cumsum(amount)
        total -= np.repeat(np.append(0, total)[np.cumsum(counts) - counts], counts)
        paid += np.bincount(np.repeat(np.arange(n), counts), amount * (total < 14), n) / 2
    return paid


def bonus(rng, n):
    sales = 100 + (ids(1000) % 7).reshape(50, 20).T + 15 * rng.standard_normal((n, 20, 50))
    return (np.sort(sales)[:, :, -3:] @ [1 / 3, 1 / 2, 1]).sum(1)


def gini(rng, n):
    income = np.sort(np.exp(10 + ids(1000) % 3 / 2 + 0.6 * rng.standard_normal((n, 1000))))
    return income @ (2.0 * ids(1000) - 1001) / income.sum(1) / 1000


def latency(rng, n):
    millis = np.exp(3 + np.arange(20)[:, None] / 20 + 0.5 * rng.standard_normal((n, 20, 100)))
    return np.quantile(millis, 0.95, axis=2).max(1)


def auction(rng, n):
    bid = 110 + ids(8) + 5 * rng.standard_normal((n, 200, 8))
    winner = bid.argmin(2)
    return (np.take_along_axis(bid, winner[:, :, None], 2)[:, :, 0] - (101 + winner)).sum(1)


def ratings(rng, n):
    grade = np.searchsorted(np.cumsum(ids(12)) / 78, rng.random((n, 1000)))
    return (ids(12) ** 2 / 1000)[grade] @ (1.0 + ids(1000) % 20)


BRACKET = np.arange(8)


def brackets(rng, n):
    income = np.exp(10 + ids(1000) % 10 / 10 + 0.5 * rng.standard_normal((n, 1000)))
    low, rate, base = 15e3 * BRACKET, 0.05 * BRACKET, 375.0 * BRACKET * (BRACKET - 1)
    found = np.searchsorted(low, income, "right") - 1
    return (base[found] + rate[found] * (income - low[found])).sum(1)


def tariff(rng, n):
    return (10 * np.sqrt(np.arange(301)))[rng.integers(1, 101 + ids(500) % 200, (n, 500))].sum(1)


HOLIDAY, STAFFED = np.isin(np.arange(366), 7 * ids(52)), np.isin(np.arange(1001), 3 * ids(300))


def holidays(rng, n):
    return (HOLIDAY[rng.integers(1, 366, (n, 500))] & ~STAFFED[rng.integers(1, 1001, (n, 500))]).sum(1)


EVENT_LOSS = (1.0 + ids(5000)[:, None] * ids(20) % 101).sum(1) * (ids(5000) % 4 != 0)


def footprints(rng, n):
    return (EVENT_LOSS[rng.integers(0, 5000, (10, n))] * np.exp(0.3 * rng.standard_normal((10, n)))).sum(0)


def refinancing(rng, n):
    rate = np.full((n, 150), 0.05)
    rate[:, :120] = 0.04 * np.cumprod(rng.normal(1, 0.03, (n, 120)), axis=1)
    return np.take_along_axis(rate, rng.integers(0, 150, (n, 1000)), 1) @ (1.0 + ids(1000) % 30)


def crowding(rng, n):
    cell = rng.integers(0, 100, (n, 1000)) + 100 * np.arange(n)[:, None]
    return np.bincount(cell.ravel(), np.tile(1.0 + ids(1000) % 9, n), 100 * n).reshape(n, 100).max(1)


def lapses(rng, n):
    worth, kept = np.full(n, 100.0), 1 - 0.02 / ids(41)
    for _ in range(120):
        worth *= kept[np.minimum(worth / 10, 40).astype(int)] * rng.normal(1.005, 0.03, n)
    return worth


def reservoir(rng, n):
    level, lowest = np.full(n, 100.0), np.full(n, np.inf)
    low, release = 10.0 * np.arange(21), 2.0 + np.arange(21)
    for _ in range(100):
        level = np.clip(level + rng.gamma(2, 5, n) - release[np.searchsorted(low, level, "right") - 1], 0, 200)
        np.minimum(lowest, level, out=lowest)
    return lowest


def schedule(rng, n):
    delay = rng.exponential(2, n) * (1 + 2 * (rng.random(n) < 0.2))
    days = rng.triangular(5, 8, 15, n) + np.maximum(rng.uniform(10, 20, n), np.exp(2.5 + 0.3 * rng.standard_normal(n))) + delay
    return 50 * np.maximum(days - 30, 0) ** 1.5 + 10 * days


SCORE, FEE = np.sin(ids(200000)), 10.0 + ids(200000) % 90


def churn(rng, n):
    chance = 1 / (1 + np.exp(-1 - SCORE - rng.normal(0, 0.5, (n, 1))))
    return (rng.random((n, 200000)) < chance) @ FEE


def outliers(rng, n):
    r = (ids(1000) % 10 + (1 + ids(1000) % 4) * rng.standard_normal((n, 1000))).reshape(n, 100, 10)
    return (np.abs(r - r.mean(1, keepdims=True)) > 2 * r.std(1, ddof=1, keepdims=True)).mean((1, 2))


def project(rng, n):
    finish = rng.triangular(1, 2 + ids(200)[:, None] % 3, 9, (200, n))
    start = np.empty(n)
    for task in range(2, 200):
        start[:] = finish[task - 2]
        for lag in (3, 5):
            if task >= lag:
                np.maximum(start, finish[task - lag], out=start)
        finish[task] += start
    return finish.max(0)


DISTANCE = np.abs(ids(50) - ids(50)[:, None])
MIXING = np.where(DISTANCE == 0, 0.4, 0.02 / np.maximum(DISTANCE, 1))


def epidemic(rng, n):
    healthy, ill = np.full((50, n), 2000), np.zeros((50, n), int)
    ill[0] = 20
    for _ in range(100):
        caught = rng.binomial(healthy, -np.expm1(MIXING / -2000 @ ill.astype(float)))
        healthy -= caught
        ill += caught - rng.binomial(ill, 0.4)
    return (2000 - healthy).sum(0)
