"""A feasible schedule: jobs with the longest chain ahead go first, each into the chamber that is free first."""

import heapq
import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from typing import NamedTuple

from qualplan.schema.lab import Chamber

_OPEN_LOADS = 64  # how many recent loads a job tries to join


class Placement(NamedTuple):
    """Some of a job's units in one chamber."""

    number: int
    start: float
    units: int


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
    loads: list[Placement] = field(default_factory=list)


@dataclass
class _Load:
    number: int
    start: float
    hours: float
    room: int
    waits_for: str | None


class _Vacancy(NamedTuple):
    """Ordered for a heap: the chamber that is free first, then the lowest number."""

    free_at: float
    number: int
    last_job: str


class _Chambers:
    def __init__(self, chamber: Chamber, most_needed: int) -> None:
        self.capacity = chamber.capacity
        self.free = [_Vacancy(0.0, number, "") for number in range(1, min(chamber.count, most_needed) + 1)]
        self.open: dict[Hashable, list[_Load]] = {}

    def place(self, job: Job, ready: float, units: int) -> _Load:
        loads = self.open.setdefault(job.climate, [])
        vacancy = self.free[0]
        start = max(ready, vacancy.free_at)
        for load in loads[-_OPEN_LOADS:]:
            if load.room >= units and ready <= load.start <= start and load.hours >= job.hours:
                load.room -= units
                return load
        waits_for = vacancy.last_job if vacancy.free_at > ready else None
        room = (self.capacity or units) - units
        load = _Load(vacancy.number, start, job.hours, room, waits_for)
        heapq.heapreplace(self.free, _Vacancy(start + job.hours, vacancy.number, job.id))
        loads.append(load)
        return load


def _chains(jobs: Mapping[str, Job]) -> tuple[list[str], dict[str, float]]:
    """The jobs with prerequisites first, and the longest chain from the start of each."""
    order = list(TopologicalSorter({job.id: job.after for job in jobs.values()}).static_order())
    ahead = dict.fromkeys(jobs, 0.0)
    for name in reversed(order):
        job = jobs[name]
        ahead[job.id] += job.lead + job.hours
        for earlier in job.after:
            ahead[earlier] = max(ahead[earlier], ahead[job.id])
    return order, ahead


def _start_after(job: Job, prerequisites: list[Job]) -> None:
    last = max(prerequisites, key=lambda earlier: earlier.finish, default=None)
    job.start = last.finish if last else 0.0
    job.waits_for = last.id if last else None
    job.finish = job.start + job.lead + job.hours


def _load_into(pool: _Chambers, job: Job) -> None:
    """Splits the job into loads that fit, and delays it by the wait for chambers."""
    ready = job.start + job.lead
    most = pool.capacity or job.units
    for done in range(math.ceil(job.units / most)):
        units = min(most, job.units - done * most)
        load = pool.place(job, ready, units)
        job.loads.append(Placement(load.number, load.start, units))
        if load.start + job.hours > job.finish:
            job.finish = load.start + job.hours
            if load.waits_for not in (None, job.id):
                job.waits_for = load.waits_for
    job.start = min(placement.start for placement in job.loads) - job.lead


def _critical_path(jobs: Mapping[str, Job]) -> list[str]:
    path = []
    last = max(jobs.values(), key=lambda job: job.finish, default=None)
    while last:
        path.append(last.id)
        last = jobs[last.waits_for] if last.waits_for else None
    return path[::-1]


def schedule(jobs: Mapping[str, Job], chambers: Mapping[str, Chamber]) -> tuple[list[str], float]:
    """Times the jobs. Returns the critical path, and the longest chain, which no schedule can beat."""
    order, ahead = _chains(jobs)
    all_units = sum(job.units for job in jobs.values())
    pools = {name: _Chambers(chamber, all_units) for name, chamber in chambers.items()}
    for name in sorted(order, key=lambda name: -ahead[name]):
        job = jobs[name]
        _start_after(job, [jobs[earlier] for earlier in job.after])
        if job.chamber in pools and job.hours:
            _load_into(pools[job.chamber], job)
    return _critical_path(jobs), max(ahead.values(), default=0.0)
