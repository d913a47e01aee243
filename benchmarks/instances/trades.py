"""Six problems from six trades, invented without a look at the solver. Each has a plan."""

import math
import random

from benchmarks.instances.needs_and_limits import Backlog


def add_letter(backlog: Backlog, worth: float, *needs: list[int], cost: float = 0) -> int:
    """Append a letter, and return its number."""
    x = len(backlog.worth)
    backlog.worth.append(worth)
    if backlog.costs is not None:
        backlog.costs.append(cost)
    if needs:
        backlog.needs[x] = list(needs)
    return x


def open_pit(size: int, rng: random.Random) -> Backlog:
    """Dig paid-for waste to reach the ore below it, and keep the ore's blend within its specs."""
    depth = round((size / 3) ** 0.5)
    width = size // depth
    pit = Backlog([], [])
    veins = [(rng.uniform(0.1, 0.9), rng.uniform(-0.3, 0.3), rng.uniform(1, 2)) for _ in range(4)]
    sulphur: dict[int, float] = {}
    hardness: dict[int, float] = {}
    for level in range(depth):
        for column in range(width):
            across, down = column / width, level / depth
            vein = sum(
                rich * math.exp(-(((across - start - dip * down) / 0.04) ** 2))
                for start, dip, rich in veins
            )
            grade = vein * min(1, 3 * down) * rng.lognormvariate(0, 0.6)
            tonnes, is_ore = rng.uniform(2, 3), grade > 0.3
            slope = range(max(column - 1, 0), min(column + 2, width)) if level else ()
            above = ([(level - 1) * width + c] for c in slope)
            x = add_letter(pit, tonnes * (9 * grade * is_ore - 1 - down), *above, cost=tonnes)
            if is_ore:  # amounts are the excess over the spec, so leaving the pit undug is a plan
                sulphur[x] = tonnes * (rng.uniform(0.3, 1.1) + 0.6 * down - 1)
                hardness[x] = tonnes * rng.gauss(across - 0.55, 0.4)
    pit.budget = 0.7 * width * depth
    pit.limits = [(sulphur, None, 0), (hardness, None, 0)]
    return pit


def roster(size: int, rng: random.Random) -> Backlog:
    """Staff a week of shifts at the least pay, with hiring fees, contract hours and rest rules."""
    plan = Backlog([])
    people = size // 19
    wards = max(people // 12, 1)
    hours = (7.5, 8.0, 9.25)  # early, late and night
    able: dict[tuple[int, int, int], dict[int, float]] = {}
    usual: dict[tuple[int, int, int], float] = {}  # the cover that last week's roster gave
    for person in range(people):
        home, habit, skill = person % wards, rng.randrange(3), rng.choice([1, 1, 1.5, 2])
        wage, on_staff = skill * rng.uniform(14, 20), rng.random() < 0.7
        hired = [] if on_staff else [[add_letter(plan, -rng.uniform(150, 400))]]
        days = rng.sample(range(7), 6)
        worked: dict[int, float] = {}
        shifts: dict[int, list[int]] = {}
        for day in days:
            shifts[day] = []
            for part in range(3):
                ward = home if rng.random() < 0.7 else (home + 1) % wards
                pay = wage * hours[part] * (1.3 if part == 2 or day > 4 else 1)
                x = add_letter(plan, -pay - rng.uniform(0, 30), *hired)
                shifts[day].append(x)
                worked[x] = hours[part]
                able.setdefault(slot := (ward, day, part), {})[x] = skill
                if part == habit and day in days[:4]:
                    usual[slot] = usual.get(slot, 0) + skill
        plan.conflicts += shifts.values()
        plan.conflicts += [[shifts[d][2], *shifts[d + 1][:2]] for d in days if d + 1 in shifts]
        plan.limits.append((worked, 22.5 if on_staff else None, 40))
    plan.limits += [(able[slot], cover, None) for slot, cover in usual.items()]
    return plan


def sourcing(size: int, rng: random.Random) -> Backlog:
    """Buy lots to meet demand, with contract fees, minimum orders, capacities and rebates."""
    plan = Backlog([])
    parts = size // 12
    list_price = [rng.lognormvariate(1.5, 0.6) for _ in range(parts)]
    offers: dict[int, dict[int, float]] = {}
    bought: dict[int, float] = {}  # from the present suppliers, which is a plan
    carbon: dict[int, float] = {}
    emitted = 0.0
    for supplier in range(size // 25):
        contract = add_letter(plan, -rng.uniform(400, 2500))
        markup = rng.uniform(0.8, 1.25)
        units: dict[int, float] = {}
        present = 0.0
        for number, part in enumerate(rng.sample(range(parts), 22)):
            amount = rng.randint(20, 200)
            price = amount * list_price[part] * markup * rng.uniform(0.9, 1.1)
            x = add_letter(plan, -round(price, 2), [contract])
            units[x] = offers.setdefault(part, {})[x] = amount
            carbon[x] = amount * rng.uniform(0.5, 1.5) / markup**2
            if supplier % 2 == 0 and number < 11:
                bought[part] = bought.get(part, 0) + amount
                present, emitted = present + amount, emitted + carbon[x]
        most = max(present, round(0.7 * sum(units.values())))
        minimum = min(present or most, rng.randint(300, 700))
        silver = add_letter(plan, rng.uniform(100, 300), [contract])
        gold = add_letter(plan, rng.uniform(200, 600), [silver])
        steps = {contract: -minimum, silver: -round(0.25 * most), gold: -round(0.25 * most)}
        plan.limits += [(units | steps, 0, None), (units, None, most)]
    plan.limits += [(offers[part], math.ceil(0.9 * n), None) for part, n in bought.items()]
    plan.limits.append((carbon, None, math.ceil(emitted)))
    return plan


def radio_network(size: int, rng: random.Random) -> Backlog:
    """Pay for hubs and masts along a valley; a client needs any of many masts, some need two."""
    net = Backlog([], [])
    hubs = [
        add_letter(net, -rng.uniform(60, 160), cost=rng.uniform(30, 60)) for _ in range(size // 60)
    ]
    masts: list[int] = []
    count = size // 3

    def near(letters: list[int], place: float, reach: int, many: int) -> list[int]:
        first = min(max(int(place * len(letters)) - reach // 2, 0), len(letters) - reach)
        return rng.sample(letters[first : first + reach], many)

    for number in range(count):
        uplinks = near(hubs, number / count, 3, rng.randint(1, 2))
        masts.append(add_letter(net, -rng.uniform(15, 60), uplinks, cost=rng.uniform(5, 25)))
    for first in range(0, count - 30, 15):  # masts close together on one channel interfere
        net.conflicts.append(rng.sample(masts[first : first + 30], 10))
    while len(net.worth) < size:
        place, fee = rng.random(), rng.lognormvariate(1.8, 0.9)
        heard = near(masts, place, 80, min(round(4 * rng.paretovariate(1.4)), 60))
        if rng.random() < 0.15:
            add_letter(net, 3 * fee, heard[::2], heard[1::2], cost=1.5)
        else:
            add_letter(net, fee, heard, cost=0.5)
    net.budget = 0.7 * size
    return net


def raid_gear(size: int, rng: random.Random) -> Backlog:
    """One item per slot for each hero, from huge racks, with stat floors and paid set bonuses."""
    gear = Backlog([], [])
    heroes = max(round(size**0.5 / 12), 2)
    rack, spent = round(size / heroes / 8.5), 0.0
    relics: list[list[int]] = [[] for _ in range(4)]  # the raid may carry one relic of each line
    for _ in range(heroes):
        stats: list[dict[int, float]] = [{}, {}, {}]
        worn = [0.0, 0.0, 0.0]  # by a plain outfit, which is a plan
        slots: list[list[int]] = []
        for _ in range(8):
            slots.append([])
            for number in range(rack):
                tier = rng.uniform(1, 10) if number else 4
                bonus = [rng.gauss(0, tier) if number else rng.uniform(0, 4) for _ in stats]
                is_relic = number > 0 and rng.random() < 0.03
                damage = tier * rng.uniform(8, 12) * (1.6 if is_relic else 1) - 3 * sum(bonus)
                gold = tier**2 * rng.uniform(0.7, 1.3)
                slots[-1].append(x := add_letter(gear, damage, cost=gold))
                for stat, amount in zip(stats, bonus):
                    stat[x] = amount
                if is_relic:
                    rng.choice(relics).append(x)
                if not number:
                    worn, spent = [a + b for a, b in zip(worn, bonus)], spent + gold
        for _ in range(rack // 2):
            pieces = (rng.sample(slot, 3) for slot in rng.sample(slots, rng.randint(2, 4)))
            add_letter(gear, rng.uniform(20, 90), *pieces, cost=rng.uniform(5, 20))
        gear.conflicts += slots
        gear.limits += [(stat, math.floor(least), None) for stat, least in zip(stats, worn)]
    gear.conflicts += [line for line in relics if len(line) > 1]
    gear.budget = 2 * spent
    return gear


def truck_moves(size: int, rng: random.Random) -> Backlog:
    """Pick loads and empty runs so that no depot ever sends out more trucks than it has."""
    plan = Backlog([])
    days = 6
    depots = max(size // 60, 8)
    spot = [(rng.random(), rng.random()) for _ in range(depots)]
    exports = [rng.uniform(0.15, 0.95) for _ in range(depots)]
    # A depot's running total of departures less arrivals, for each day.
    gone: list[list[dict[int, float]]] = [[{} for _ in range(days)] for _ in range(depots)]
    driving: dict[int, float] = {}
    while len(plan.worth) < size:
        start, day = rng.randrange(depots), rng.randrange(days)
        end = (start + rng.choice([-3, -2, -1, 1, 2, 3])) % depots
        distance = 100 + 500 * math.dist(spot[start], spot[end])
        is_loaded = rng.random() < exports[start] * (1.2 - exports[end])
        x = add_letter(plan, round(distance * (rng.uniform(0.4, 2.5) if is_loaded else -0.6), 2))
        driving[x] = distance / 65
        for later in range(day, days):
            gone[start][later][x] = 1
        for later in range(min(day + 1, days - 1), days):
            gone[end][later][x] = -1
    for *weekdays, last in gone:
        trucks = rng.randint(1, 4)
        plan.limits += [(amounts, None, trucks) for amounts in weekdays if amounts]
        plan.limits.append((last, -1, 1))  # the week ends with the fleet nearly where it began
    plan.limits.append((driving, None, 0.18 * sum(driving.values())))
    return plan


TRADES = [open_pit, roster, sourcing, radio_network, raid_gear, truck_moves]
