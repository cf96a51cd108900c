"""A made-up supply system's daily report, which is mostly about other people's parts."""

import random
from collections import Counter


def site_codes(tables):
    places = ["Depot", *(row[0] for row in tables["Bases"].rows)]
    return {f"FB{2300 + 7 * number}": place for number, place in enumerate(places)}


def write_dump(path, tables, lines, seed):
    """Return the planner's own stock in it, as {(part, place): (serviceable, carcasses)}."""
    chance, sites = random.Random(seed), {place: code for code, place in site_codes(tables).items()}
    rows, good, bad = [], Counter(), Counter()
    for part, place, serviceable, carcasses, _ in tables["Stock"].rows:
        number, site = part.replace("-", "").zfill(18), sites[place]
        for tally, units, codes in ((good, serviceable, "AB"), (bad, carcasses, "F")):
            if units := (units or 0) + (chance.random() < 0.05):
                rows.append((number, site, chance.choice(codes), units))
                tally[part, place] += units
        if chance.random() < 0.1:
            rows += [(number, site, "H", 2), (number, chance.choice(["N00244", "W25G1U"]), "K", 9)]
    while len(rows) < lines:
        site = chance.choice([*sites.values(), "N00244", "SW3210"])
        rows.append(
            (
                f"{chance.randrange(9 * 10**12, 10**13):018}",
                site,
                chance.choice("AFZ?"),
                chance.choice([4, "1,200", "2.5 kg"]),
            )
        )
    chance.shuffle(rows)
    text = "".join(f'{number}|{site}|"B type|{code}|{units}\n' for number, site, code, units in rows)
    path.write_text(
        f"Made-up stock report, run {seed}\nMATNR|WERKS|MAKTX|COND|LABST\n{text}", encoding="utf-8"
    )
    return {key: (good[key], bad[key]) for key in good + bad}


def stock_of(tables):
    return {(row[0], row[1]): (row[2] or 0, row[3] or 0) for row in tables["Stock"].rows}
