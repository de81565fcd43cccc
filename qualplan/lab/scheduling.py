"""A feasible schedule: jobs with the longest chain ahead go first, each into the chamber that is free first."""

import heapq
import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from qualplan.schema.lab import Chamber

_OPEN_LOADS = 64  # how many recent loads a job tries to join


@dataclass
class Job:
    id: str
    hours: float  # in the chamber, with readouts
    lead: float  # its own preconditioning, before that
    after: list[str]
    chamber: str | None
    climate: Hashable  # only jobs with the same one share a chamber
    units: int
    start: float = 0.0
    finish: float = 0.0
    waits_for: str | None = None
    loads: list[tuple[int, float, int]] = field(default_factory=list)  # chamber number, start, units


@dataclass
class _Load:
    number: int
    start: float
    hours: float
    room: int
    waits_for: str | None


class _Chambers:
    def __init__(self, chamber: Chamber, most_needed: int) -> None:
        self.capacity = chamber.capacity
        self.free = [(0.0, number, "") for number in range(1, min(chamber.count, most_needed) + 1)]
        self.open: dict[Hashable, list[_Load]] = {}

    def place(self, job: Job, ready: float, units: int) -> _Load:
        recent = self.open.setdefault(job.climate, [])[-_OPEN_LOADS:]
        free_at, number, last = self.free[0]
        start = max(ready, free_at)
        load = next(
            (one for one in recent if one.room >= units and ready <= one.start <= start and one.hours >= job.hours),
            None,
        )
        if load is None:
            load = _Load(number, start, job.hours, self.capacity or units, last if free_at > ready else None)
            heapq.heapreplace(self.free, (start + job.hours, number, job.id))
            self.open[job.climate].append(load)
        load.room -= units
        return load


def _chains(jobs: Mapping[str, Job]) -> tuple[list[str], dict[str, float]]:
    """The jobs with prerequisites first, and the longest chain from the start of each."""
    order = list(TopologicalSorter({job.id: job.after for job in jobs.values()}).static_order())
    ahead = dict.fromkeys(jobs, 0.0)
    for job in (jobs[name] for name in reversed(order)):
        ahead[job.id] += job.lead + job.hours
        for earlier in job.after:
            ahead[earlier] = max(ahead[earlier], ahead[job.id])
    return order, ahead


def schedule(jobs: Mapping[str, Job], chambers: Mapping[str, Chamber]) -> tuple[list[str], float]:
    """Times the jobs. Returns the critical path, and the longest chain, which no schedule can beat."""
    order, ahead = _chains(jobs)
    pools = {name: _Chambers(chamber, sum(job.units for job in jobs.values())) for name, chamber in chambers.items()}
    for job in (jobs[name] for name in sorted(order, key=lambda name: -ahead[name])):
        before = max((jobs[name] for name in job.after), key=lambda one: one.finish, default=None)
        job.start, job.waits_for = (before.finish, before.id) if before else (0.0, None)
        ready = job.start + job.lead
        job.finish = ready + job.hours
        if job.chamber in pools and job.hours:
            pool = pools[job.chamber]
            most = pool.capacity or job.units
            for units in (min(most, job.units - done * most) for done in range(math.ceil(job.units / most))):
                load = pool.place(job, ready, units)
                job.loads.append((load.number, load.start, units))
                if load.start + job.hours > job.finish:
                    job.finish = load.start + job.hours
                    job.waits_for = load.waits_for if load.waits_for not in (None, job.id) else job.waits_for
            job.start = min(start for _, start, _ in job.loads) - job.lead
    path, last = [], max(jobs.values(), key=lambda job: job.finish, default=None)
    while last:
        path.append(last.id)
        last = jobs[last.waits_for] if last.waits_for else None
    return path[::-1], max(ahead.values(), default=0.0)
