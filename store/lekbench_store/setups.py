"""Solvers and setups. Each is stored once, and known by its id from then on."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any, NamedTuple

from sqlalchemy import ARRAY, Connection, Text, any_, literal, select
from sqlalchemy.dialects.postgresql import insert

from lekbench.schemas.budget import Budget
from lekbench_store.tables import setups, solvers


class Solver(NamedTuple):
    problem: str
    algorithm: str
    version: str


def digest_of(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


@dataclass(frozen=True)
class SetupKey:
    """With an instance's content and a seed, all that a result depends on."""

    solver: Solver
    params: Mapping[str, Any]
    budget: Budget

    @property
    def limits(self) -> dict[str, Any]:
        # Without the unset ones, so that a new kind of limit leaves old digests valid.
        return self.budget.model_dump(exclude_none=True)

    @cached_property
    def digest(self) -> str:
        return digest_of([self.solver, dict(self.params), self.limits])


def solver_ids(conn: Connection, wanted: Collection[Solver]) -> dict[Solver, int]:
    # Sorted, so that two transactions that add the same rows cannot deadlock.
    rows = [solver._asdict() for solver in sorted(wanted)]
    conn.execute(insert(solvers).on_conflict_do_nothing(), rows)
    stored = {Solver(*row[1:]): row.id for row in conn.execute(select(solvers))}
    return {solver: stored[solver] for solver in wanted}


def setup_ids(conn: Connection, wanted: Collection[SetupKey]) -> dict[str, int]:
    """The ids by digest."""
    by_digest = {setup.digest: setup for setup in wanted}
    solver_id = solver_ids(conn, {setup.solver for setup in wanted})
    rows = [
        {
            "digest": digest,
            "solver_id": solver_id[setup.solver],
            "params": dict(setup.params),
            "budget": setup.limits,
        }
        for digest, setup in sorted(by_digest.items())
    ]
    conn.execute(insert(setups).on_conflict_do_nothing(), rows)
    among_wanted = setups.c.digest == any_(literal(list(by_digest), ARRAY(Text)))
    return {row.digest: row.id for row in conn.execute(select(setups).where(among_wanted))}
