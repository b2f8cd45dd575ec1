"""How many messages a pool's queue should hold, and whose they should be."""

import heapq
import time
from collections import defaultdict, deque
from collections.abc import Collection

from sqlalchemy import Connection

from lekbench_store.queue import Lane, Message, issue_tickets, runs_in_flight
from lekbench_store.workers import Pool

# The queue holds one message per slot, and as many more as the pool took in this time.
HORIZON_SECONDS = 0.5


class Window:
    """The dispatcher's memory of one pool."""

    def __init__(self) -> None:
        self._depth = 0
        self._taken: deque[tuple[float, int]] = deque()
        self._last_served: dict[int, float] = {}

    def size(self, pool: Pool) -> int:
        while self._taken and self._taken[0][0] < time.monotonic() - HORIZON_SECONDS:
            self._taken.popleft()
        return pool.slots + sum(count for _, count in self._taken)

    def room(self, pool: Pool, depth: int) -> int:
        if depth < self._depth:
            self._taken.append((time.monotonic(), self._depth - depth))
        self._depth = depth
        size = self.size(pool)
        # A refill costs about the same however small, so a large window waits for a large gap.
        return size - depth if size - depth >= size // 4 else 0

    def withdraw(self, count: int) -> None:
        """These messages left the queue without a worker taking them."""
        self._depth -= count

    def fill(
        self, conn: Connection, pool: Pool, lanes: Collection[Lane], room: int
    ) -> list[Message]:
        """Serve first the experiment with the fewest runs in flight, then the longest unserved."""
        usable: dict[int, list[Lane]] = defaultdict(list)
        for lane in lanes:
            usable[lane.experiment_id].append(lane)
        served = self._last_served = {id: self._last_served.get(id, 0) for id in usable}
        flying = runs_in_flight(conn, pool.id)
        turns = sorted((flying.get(id, 0), served[id], id) for id in usable)
        messages: list[Message] = []
        while turns and len(messages) < room:
            wanted = max(1, (room - len(messages)) // len(turns))
            load, _, experiment = heapq.heappop(turns)
            issued = issue_tickets(conn, usable[experiment], pool.id, wanted)
            messages += issued
            served[experiment] = time.monotonic()
            if len(issued) == wanted:
                heapq.heappush(turns, (load + len(issued), served[experiment], experiment))
        self._depth += len(messages)
        return messages
