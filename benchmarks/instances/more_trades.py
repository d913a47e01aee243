"""Seven more problems, invented without a look at the solver. Each has a plan."""

import math
import random
from collections import defaultdict

from benchmarks.instances.needs_and_limits import Backlog
from benchmarks.instances.trades import add_letter


def pension_bonds(size: int, rng: random.Random) -> Backlog:
    """Buy the cheapest bond lots whose payments meet each year's pensions, with issuer caps."""
    plan = Backlog([])
    years: list[dict[int, float]] = [{} for _ in range(24)]
    owed = [0.0] * 24  # a little less than the present holdings pay, so those are a plan
    junk: dict[int, float] = {}
    junk_held = 0.0
    while len(plan.worth) < size:
        spread, held = rng.expovariate(70), 0.0
        exposure: dict[int, float] = {}
        for _ in range(rng.randint(4, 16)):
            due, face, coupon = rng.randrange(24), rng.uniform(20, 250), rng.uniform(0.01, 0.07)
            paid = {y: face * (coupon + (y == due)) for y in range(max(due - 5, 0), due + 1)}
            rate = 1.03 + spread + rng.gauss(0, 0.002)
            x = add_letter(plan, -round(sum(cash / rate ** (y + 1) for y, cash in paid.items()), 3))
            exposure[x], is_held = face, rng.random() < 0.25
            held += face * is_held
            for year, cash in paid.items():
                years[year][x] = cash
                owed[year] += 0.95 * cash * is_held
        plan.limits.append((exposure, None, max(math.ceil(held), 500)))
        if spread > 0.02:
            junk_held += held
            junk.update(exposure)
    plan.limits += [(cash, least, None) for cash, least in zip(years, owed) if cash]
    plan.limits += [(junk, None, junk_held + 1)] if junk else []
    return plan


def night_buses(size: int, rng: random.Random) -> Backlog:
    """Run buses that feed later ones, win through riders, and give each town a minimum service."""
    plan = Backlog([])
    lines = max(size // 50, 8)
    trips: list[list[int]] = []
    fleet: list[dict[int, float]] = [{} for _ in range(16)]
    usual = [0] * 16  # a bus every fourth slot on every line is a plan
    for line in range(lines):
        running, busy = rng.uniform(50, 120), rng.uniform(0.2, 1.1)
        fares = (running * busy * rng.uniform(0.6, 1.3) * (1.2 - t / 25) for t in range(16))
        trips.append([add_letter(plan, round(fare - running, 2)) for fare in fares])
        for slot, x in enumerate(trips[line]):
            for out in range(slot, min(slot + 2, 16)):
                fleet[out][x] = 1
                usual[out] += slot % 4 == line % 4
        plan.limits += [(dict.fromkeys(trips[line][t : t + 5], 1), 1, None) for t in range(12)]
    while len(plan.worth) < size:
        line, slot, legs = int(lines * rng.random() ** 1.5), rng.randrange(11), []
        for _ in range(rng.choice([1, 2, 2, 3])):
            legs.append(trips[line][slot : slot + rng.randint(1, 3)])
            line, slot = (line + rng.choice([-3, -2, -1, 1, 2, 3])) % lines, slot + 2
        add_letter(plan, round(len(legs) * rng.lognormvariate(2, 0.6), 2), *legs)
    plan.limits += [(out, None, most + lines // 5) for out, most in zip(fleet, usual)]
    return plan


def kidney_exchange(size: int, rng: random.Random) -> Backlog:
    """Match donor-patient pairs in swaps and in chains from altruists, each pair at most once."""
    plan, pairs = Backlog([]), range(size // 5)
    gain = [rng.randint(8, 25) + 10 * (rng.random() < 0.15) for _ in pairs]
    easy = [p for p in pairs for _ in range(rng.choice([1, 1, 3, 8]))]
    gets, gives = defaultdict(list), defaultdict(list)
    while len(plan.worth) < size // 2:
        if len(cycle := sorted(set(rng.sample(easy, rng.choice([2, 3, 3]))))) > 1:
            x = add_letter(plan, sum(gain[p] - rng.randint(0, 5) for p in cycle))
            for p in cycle:
                gets[p].append(x)
    donors: dict[int, list[int]] = {-1 - a: [] for a in range(size // 100)}
    for step in range(1, 6):
        reached, givers = defaultdict(list), list(donors)
        for _ in range(size // 10):
            if (donor := rng.choice(givers)) != (p := rng.choice(easy)):
                x = add_letter(
                    plan, gain[p] - rng.randint(0, 5), *([donors[donor]] if step > 1 else [])
                )
                for some in gets[p], gives[donor, step], reached[p]:
                    some.append(x)
        donors = reached
    plan.conflicts = [some for some in (*gets.values(), *gives.values()) if len(some) > 1]
    return plan


def home_retrofits(size: int, rng: random.Random) -> Backlog:
    """Insulate council homes and fit heat pumps, with carbon floors and street cable ratings."""
    plan, streets = Backlog([], []), size // 50
    carbon: list[dict[int, float]] = [{} for _ in range(max(2, round(streets**0.5 / 2)))]
    for street in range(streets):
        scaffold, cable = (
            add_letter(plan, -rng.uniform(1, 3), cost=4.5),
            add_letter(plan, -0.5, cost=rng.uniform(10, 25)),
        )
        load, saved = {cable: -20.0}, carbon[street % len(carbon)]
        for _ in range(8):
            heat = rng.lognormvariate(0, 0.35)
            loft = add_letter(plan, heat * rng.uniform(1, 3), cost=rng.uniform(0.4, 1.2))
            inner = add_letter(plan, heat * rng.uniform(2, 6) - 2, cost=rng.uniform(4, 8))
            outer = add_letter(plan, heat * rng.uniform(5, 9), [scaffold], cost=rng.uniform(6, 11))
            panes = add_letter(plan, heat * rng.uniform(1, 4), cost=rng.uniform(3, 6))
            pump = add_letter(
                plan,
                heat * rng.uniform(4, 16),
                [loft],
                [inner, outer, panes],
                cost=rng.uniform(6, 9),
            )
            add_letter(plan, rng.uniform(2, 8), [scaffold], cost=rng.uniform(3.5, 6))
            plan.conflicts.append([inner, outer])
            load[pump] = 3.2 * heat
            saved |= {loft: 0.4 * heat, inner: 0.7 * heat, outer: 0.9 * heat, pump: 1.9 * heat}
        plan.limits.append((load, None, rng.uniform(6, 14)))
    plan.limits += [(saved, 0.09 * sum(saved.values()), None) for saved in carbon]  # lofts suffice
    plan.budget = round(0.25 * sum(plan.costs or []), 2)
    return plan


def crop_rotation(size: int, rng: random.Random) -> Backlog:
    """Sow each field after a suitable crop, meeting grain contracts within each farm's water."""
    plan, years = Backlog([]), 6
    margin, thirst = [2, 6, 9, 11, 20], [0, 1, 2, 2, 7]  # clover, barley, wheat, rape, potatoes
    after = {2: [0, 3, 4], 3: [0, 1], 4: [0, 1, 2]}
    water, grain, land = defaultdict(dict), defaultdict(dict), defaultdict(int)
    for field in range(size // 30):
        area, soil, farm = rng.randint(4, 40), [rng.uniform(0.6, 1.4) for _ in margin], field // 10
        land[farm] += area
        sown: list[list[int]] = []
        for year in range(years):
            row = []
            for crop, money in enumerate(margin):
                needs = [[sown[-1][c] for c in after[crop]]] if year and crop in after else []
                x = add_letter(
                    plan, round(area * money * soil[crop] * rng.uniform(0.8, 1.2)), *needs
                )
                row.append(x)
                if thirst[crop]:
                    water[farm, year][x] = area * thirst[crop]
                if crop in (1, 2):
                    grain[farm // 20, year][x] = round(area * (4 + 2 * crop) * soil[crop])
            sown.append(row)
        plan.conflicts += sown + [[r[c] for r in sown[y : y + 4]] for c in (3, 4) for y in range(3)]
    plan.limits += [(used, None, land[farm] * 5 // 2) for (farm, _), used in water.items()]
    plan.limits += [(tons, sum(tons.values()) // 7, None) for tons in grain.values()]  # barley does
    return plan


def index_advisor(size: int, rng: random.Random) -> Backlog:
    """Build database indexes that speed up joins, within disk space and each table's write load."""
    plan, tables = Backlog([], []), []
    for _ in range(size // 40):
        rows, writes = int(rng.lognormvariate(4, 1)) + 1, rng.randint(1, 30)
        widths = [rng.randint(1, 4) for _ in range(12)]
        indexes = [add_letter(plan, -writes * width, cost=rows * width) for width in widths]
        plan.conflicts.append(indexes[:3])  # one clustered index to a table
        plan.limits.append((dict(zip(indexes, widths)), None, rng.randint(6, 14)))
        tables.append((rows, indexes))
    plan.budget = int(sum(plan.costs or [])) // 8
    while len(plan.worth) < size:
        joined = sorted({int(len(tables) * rng.random() ** 2) for _ in range(rng.randint(1, 3))})
        gain = rng.lognormvariate(0, 1) * sum(tables[t][0] for t in joined)
        ways = [rng.sample(tables[t][1], rng.randint(2, 4)) for t in joined]
        seek = add_letter(plan, round(gain) + 1, *ways)
        covering = add_letter(plan, round(gain * rng.uniform(1.2, 2)) + 1, *(w[:1] for w in ways))
        plans = [seek, covering]
        if rng.random() < 0.3:  # a materialised view needs no index, but much space
            plans.append(
                add_letter(plan, round(gain * 1.5) + 1, cost=2 * sum(tables[t][0] for t in joined))
            )
        plan.conflicts.append(plans)
    return plan


def tax_lot_sales(size: int, rng: random.Random) -> Backlog:
    """Sell share lots, oldest first, to raise each client's cash at the least tax and fees."""
    plan = Backlog([])
    prices = [rng.randint(10, 400) for _ in range(max(20, size // 200))]
    volume, usual = defaultdict(dict), defaultdict(int)
    while len(plan.worth) < size:
        cash, raised, rate = {}, 0, rng.choice([0.15, 0.2, 0.37])
        for place, stock in enumerate(rng.sample(range(len(prices)), rng.randint(6, 16))):
            last, basis = None, rng.lognormvariate(-0.3, 0.4)
            for _ in range(rng.randint(1, 8)):
                shares = rng.randint(1000, 20000) // prices[stock]
                money, basis = shares * prices[stock], basis * rng.lognormvariate(0.04, 0.2)
                bill = round(rate * money * (1 - basis) + 0.002 * money) + 25 * (last is None)
                last = add_letter(plan, -bill, *([] if last is None else [[last]]))
                cash[last], volume[stock][last] = money, shares
                if place % 4 == 0:  # selling these holdings outright is a feasible plan
                    raised, usual[stock] = raised + money, usual[stock] + shares
        plan.limits.append((cash, int(0.7 * raised), raised + 20000))
    for stock, lots in volume.items():
        plan.limits.append((lots, None, max(usual[stock], sum(lots.values()) * 2 // 5)))
    return plan


MORE_TRADES = [
    pension_bonds,
    night_buses,
    kidney_exchange,
    home_retrofits,
    crop_rotation,
    index_advisor,
    tax_lot_sales,
]
