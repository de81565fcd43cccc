"""What engineers, JMP, Minitab and Weibull++ call the columns of test data."""

from qualplan.reading.tables.headers import header_key


def _by_key(**headers: str) -> dict[str, str]:
    return {header_key(header): name for name, listed in headers.items() for header in listed.split(", ")}


_JUNCTION = "Tj, Tjunction, Junction temp, Junction"

LIFE_HEADERS = _by_key(
    time="Hours, Hrs, Cycles, TTF, Time to failure, Time to fail, Failure time, Fail time, Hours to failure, "
    "Cycles to failure, Time failed, Time to F or S, State end time, Time to event, Life, Lifetime, Readout, "
    "Read point, Test time, Stress time, No. of cycles, Number of cycles, Cycle count",
    since="Last inspected, Last inspection, Last readout, Previous readout, Last good, Last pass",
    start="Start time, Interval start, From, Left, Lower, Time left, Start hours",
    end="End time, Interval end, To, Right, Upper, Time right, End hours",
    status="State, State F or S, F or S, F/S, Censor, Censored, Censoring, Censor code, Result, Outcome, Pass/fail",
    count="Quantity, Qty, Freq, Frequency, Counts, Number in state, Number in group, Number of units, No. of units",
    mode="Failure mode, Fail mode, Failure cause, Cause, Cause of failure, Failure mechanism, Mechanism",
    junction_temperature=_JUNCTION,
)

RAMP_HEADERS = _by_key(
    device="DUT, Serial, Serial number, SN, S/N, Device ID",
    time="Hours, Hrs, Test time, Stress time",
    drift="Shift, Degradation",
    junction_temperature=_JUNCTION,
)

BURN_IN_HEADERS = _by_key(af="Acceleration factor", failed="Cumulative failed, Fraction failed")
