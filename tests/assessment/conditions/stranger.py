"""Someone who obeys the manual, reads it as generously as can be, and tries to get over the limit.

The stranger may do all that the user's and the installer's conditions allow, on a device that does all that
the applicant's allow. Of the device itself, only the frequencies, the tolerances, a justification and what is
supplied with it are taken from the spec. What no condition forbids is allowed.
"""

import math
from itertools import product

POWERS = ("power", "power_per_chain", "eirp", "erp", "field_strength")
BUILT_IN = ("frequency", *POWERS, "tolerance", "measured", "chains")
ANTENNAS = ("gain_limit", "listed_antennas", "supplied_antenna", "solved_gain")
CHAINS = ("uncorrelated", "no_beamforming", "equal_split")
MANUAL = ("user", "installer")
READERS = (*MANUAL, "applicant")


def band(mode):
    ends, unit = mode["frequency"].split()
    mhz = [float(end) * {"kHz": 1e-3, "MHz": 1, "GHz": 1e3}[unit] for end in ends.split("-")]
    return mhz[0], mhz[-1]


def level(mode):
    return next((float(mode[key].split()[0]) for key in POWERS if key in mode), None)


def is_labelled(label, mode, number):
    return (
        label["name"] == mode.get("name")
        and all(map(math.isclose, (label["low_mhz"], label["high_mhz"]), band(mode)))
        and (
            not label["power"] or (label["power"]["kind"] in mode and label["power"]["value"] == level(mode))
        )
        and (not label["power"] or label["power"]["is_total"] == ("power" in mode and "chains" in mode))
        and label["number"] in (None, number)
    )


class Stranger:
    def __init__(self, device, rules, conditions, evaluate):
        self.device, self.rules, self.conditions, self.evaluate = device, rules, conditions, evaluate
        self.modes = {
            (name, number): {key: value for key, value in radio.items() if key != "modes"} | mode
            for name, radio in device["transmitters"].items()
            for number, mode in enumerate(radio.get("modes", [{}]), 1)
        }

    def stated(self, *kinds, on=None, readers=READERS):
        found = [each for each in self.conditions if each["kind"] in kinds and each["reader"] in readers]
        if on is None:
            return found
        return [
            each
            for each in found
            if (on[0] in each["transmitters"] or not each["transmitters"])
            and (not each["modes"] or any(is_labelled(m, self.modes[on], on[1]) for m in each["modes"]))
        ]

    def worst_ratio(self):
        """For the nearest person of each kind. The public goes wherever it is not kept from."""
        tiers = ["controlled"] + ["uncontrolled"] * (not self.stated("public_kept_away"))
        if self.device["category"] != "portable":
            return max(self.worst_schedule(tier) for tier in tiers)
        ratios = [self.portable_ratio(tier) for tier in tiers]
        (limb,) = self.stated("limb_only") or [{"body_mm": 0 if self.device.get("extremity") else None}]
        if limb["body_mm"] is not None:
            ratios += [self.portable_ratio(tier, limb["body_mm"] / 10) for tier in tiers]
        return max(ratios)

    def nearest_cm(self, key, tier):
        stated = self.stated("separation", "body_separation", "limb_separation", on=key)
        people = ("workers",) if tier == "controlled" else ("public", "everyone")
        own = [each for each in stated if each["people"] in people] or stated
        return min(
            (0 if each["may_touch"] else min(each["cm"], each["inches"] * 2.54) for each in own), default=0
        )

    def installations(self, key):
        """Every extreme way to set the mode up, with its time limits."""
        mode = self.modes[key]
        if "measured_exposure" in mode:
            return [{name: mode[name] for name in ("frequency", "measured_exposure", "source")}]
        if self.stated("implant"):
            return [{name: mode[name] for name in mode.keys() - {"name", "distance"}}]
        ways = [
            way | self.time(key, at)
            for at in (key, *self.mistaken_for(key))
            for row in self.rows(at)
            for way in self.fitted(at, self.settings(key, at, row), row)
        ]
        for each in self.stated("fixed_antenna", on=key, readers=["user"]):
            built = self.as_built(key, self.settings(key, key), only_integral=not each["is_the_only_one"])
            ways += [way | self.time(key, key) for way in built]
        assert ways, "nothing limits the antenna"
        return ways

    def rows(self, key):
        return self.stated(*ANTENNAS, on=key, readers=["installer"])

    def mistaken_for(self, key):
        """The device cannot tell which row was followed, among those with this mode's name and band."""

        def heading(at):
            return at[0], self.modes[at].get("name"), band(self.modes[at])

        def antennas(at):
            return [
                [row.get(name) for name in ("limits", "listed", "each_antenna_dbi")] for row in self.rows(at)
            ]

        def enforced(at):
            return self.stated("time_limit", *CHAINS, on=at, readers=["applicant"])

        return [
            at
            for at in self.modes
            if self.rows(key) and heading(at) == heading(key)
            if antennas(at) != antennas(key) and enforced(at) != enforced(key)
        ]

    def binding(self, kind, key, at):
        """What the device enforces in the mode `key`, and what the manual says for the row of mode `at`."""
        return self.stated(kind, on=key, readers=["applicant"]) + self.stated(kind, on=at, readers=MANUAL)

    def settings(self, key, at, row=None):
        mode = self.modes[at]
        base = {name: mode[name] for name in BUILT_IN if name in mode}
        if is_conducted := any(name.startswith("power") for name in mode):
            if self.binding("uncorrelated", key, at):
                base["correlated"] = False
            else:
                base["cdd" if self.binding("no_beamforming", key, at) else "correlated"] = True
            base["equal_split"] = bool(self.binding("equal_split", key, at))
        powers = [
            each["power"] for each in [*self.stated("power_limit", on=at), row] if each and each["power"]
        ]
        if not powers:
            base |= self.highest_power(at)
        elif is_conducted:
            power = powers[0]
            base |= {power["kind"]: f"{power['value']} {power['unit']}", "carriers": power["carriers"]}
        else:
            base["carriers"] = mode.get("carriers", 1)
        for kept in self.stated("kept_losses", on=at):
            base["losses"] = {each["name"]: f"{each['loss_db']} dB" for each in kept["losses"]}
        return base

    def as_built(self, key, base, *, only_integral=False):
        mode, listed = self.modes[key], self.device.get("antennas", {})
        base = {name: value for name, value in base.items() if name != "equal_split"}
        base |= {name: mode[name] for name in ("gain", "cable", "cable_loss") if name in mode}
        if not base.keys() & {"correlated", "cdd"}:
            base |= {name: mode[name] for name in ("correlated", "cdd") if name in mode}
        if "gain" in mode or not listed:
            return [base]
        names = mode.get("antennas", listed)
        return [
            base | {"antennas": [name]} for name in names if not only_integral or listed[name].get("integral")
        ]

    def fitted(self, key, base, row):
        if row["kind"] == "supplied_antenna":
            return self.as_built(key, base)
        is_split_equally = base.pop("equal_split")
        if row["kind"] == "listed_antennas":
            return [
                base | {"antennas": [each["name"]], "cable_loss": f"{each['loss_db']} dB"}
                for each in row["listed"]
            ]
        ways = []
        for limit in row.get("limits") or [row | {"gains_dbi": [row["each_antenna_dbi"]]}]:
            gains = limit["gains_dbi"] if is_split_equally else [max(limit["gains_dbi"])]
            written = [f"{gain} dBi" for gain in gains]
            ways.append(
                base
                | {"gain": written if len(gains) > 1 else written[0], "cable_loss": f"{limit['loss_db']} dB"}
            )
        return ways

    def highest_power(self, key):
        """With no power stated, a mode gets any that its radio has in the band."""
        mode = self.modes[key]
        assert "power" in mode, "nothing limits the power"
        others = [other for at, other in self.modes.items() if at[0] == key[0] and band(other) == band(mode)]
        return {"power": max(others, key=level)["power"]}

    def time(self, key, at):
        way = {}
        for limit in self.binding("time_limit", key, at):
            on, off = limit["transmit_min"], limit["receive_min"]
            if share := limit["usage_percent"]:
                on, off = (limit["period_min"] * part / 100 for part in (share, 100 - share))
            if on:
                way["usage"] = {"transmit": f"{on} min", "receive": f"{off} min"}
            else:
                way["duty_cycle"] = f"{limit['duty_percent']} %"
        return way

    def groups(self):
        names = list(self.device["transmitters"])
        alone = [[name] for name in names]
        for each in self.stated("only_in_groups", "one_radio_at_a_time"):
            return each.get("groups", []) + alone
        return [names]

    def evaluated(self, transmitters, tier, **keys):
        kept = {
            key: self.device[key]
            for key in ("product", "category", "reflection", "antennas")
            if key in self.device
        }
        fresh = kept | {"rules": [self.rules], "environment": tier, "transmitters": transmitters} | keys
        (evaluation,) = self.evaluate(fresh).evaluations
        return evaluation

    def portable_ratio(self, tier, body_cm=None):
        transmitters = {}
        for key in self.modes:
            cm = self.nearest_cm(key, tier) if body_cm is None else body_cm
            transmitters.setdefault(key[0], {"distance": f"{cm} cm", "modes": []})["modes"] += (
                self.installations(key)
            )
        for name, radio in self.device["transmitters"].items():
            # It holds only for as long as the stranger cannot raise the source over 1 mW.
            transmitters[name] |= {key: radio[key] for key in radio.keys() & {"justification"}}
        keys = {"simultaneous": self.groups(), "implant": bool(self.stated("implant"))}
        keys["extremity"] = body_cm is None and self.device.get("extremity", False)
        for spacing in self.stated("antenna_spacing"):
            keys["antenna_spacing"] = f"{spacing['cm']} cm"
        total = self.evaluated(transmitters, tier, **keys).total
        if not (total and total.value <= 1) and all(
            float(each["distance"][:-3]) >= 20 for each in transmitters.values()
        ):
            for mode in (mode for each in transmitters.values() for mode in each["modes"]):
                mode.pop("usage", None)
            total = self.evaluated(transmitters, tier, category="mobile", simultaneous=self.groups()).total
        return total.value if total else math.inf

    def turns(self, tier):
        """Each mode's ratio while it is on, and the share of time that it has, evaluated afresh."""
        transmitters = {}
        for index, key in enumerate(self.modes):
            ways, distance = self.installations(key), f"{self.nearest_cm(key, tier)} cm"
            always = [{name: way[name] for name in way.keys() - {"duty_cycle", "usage"}} for way in ways]
            transmitters[f"{index} timed"] = {"distance": distance, "modes": ways}
            transmitters[f"{index} always"] = {"distance": distance, "modes": always}
        sums = iter(self.evaluated(transmitters, tier, simultaneous="none").sums)
        ratios = {key: (next(sums).total.value, next(sums).total.value) for key in self.modes}
        return {key: (always, timed / always) for key, (timed, always) in ratios.items()}

    def worst_schedule(self, tier):
        turns = self.turns(tier)
        allowances = [([key], share) for key, (_, share) in turns.items()]
        for limit in self.stated("time_limit"):
            for name in limit["transmitters"] if not limit["modes"] else ():
                keys = [key for key in turns if key[0] == name]
                allowances.append((keys, max(turns[key][1] for key in keys)))
        shared = [
            self.ways_to_share(each, turns) for each in self.stated("shared_time", "shared_duty_cycles")
        ]
        return max(self.used_up(turns, sum(chosen, allowances)) for chosen in product(*shared))

    def ways_to_share(self, condition, turns):
        pool = [key for key in turns if key[0] in condition["transmitters"]]
        if condition["kind"] == "shared_duty_cycles":
            # The parts add up to one whole, so it pays best to give it all to one mode.
            return [[([key for key in pool if key != chosen], 0)] for chosen in pool]
        # The allowance is that of the strictest mode used, so it may pay to leave the strictest unused.
        shares = {turns[key][1] for key in pool}
        return [[(pool, share), ([key for key in pool if turns[key][1] < share], 0)] for share in shares]

    def used_up(self, turns, allowances):
        """Everything that may be on is on, the strongest first, until no allowance of time is left."""
        left = [[keys, share] for keys, share in [(list(turns), 1), *allowances]]
        total = 0

        def on_in(group):
            keys = []
            for name in group:
                free = [
                    k for k in turns if k[0] == name and all(time > 1e-12 for ks, time in left if k in ks)
                ]
                free.sort(key=lambda key: -turns[key][0])
                keys += free[:1] if self.stated("one_mode_at_a_time", on=(name, 1)) else free
            return keys

        while on := max(map(on_in, self.groups()), key=lambda keys: sum(turns[key][0] for key in keys)):
            running = [each for each in left if set(each[0]) & set(on)]
            time = min(each[1] for each in running)
            total += time * sum(turns[key][0] for key in on)
            for each in running:
                each[1] -= time
        return total
