"""A plug-in that goes wrong in the way that it is told to."""

import ctypes
import multiprocessing
import os
import resource
import signal
import sys

import lekbench


class FaultyParams(lekbench.Params):
    fault: str = "none"


def crash():
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.abort()


def use_a_process_pool():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.map(abs, [-1])


FAULTS = {
    "none": use_a_process_pool,
    "raises": lambda: 1 / 0,
    "exits": lambda: sys.exit(3),
    "crashes": crash,
    # As the kernel ends a process when memory runs out.
    "is killed": lambda: os.kill(os.getpid(), signal.SIGKILL),
    # Without letting go of the GIL.
    "hangs": lambda: ctypes.PyDLL(None).sleep(600),
}


@lekbench.algorithm("faulty", params=FaultyParams)
def faulty(problem, params, rng, evaluator):
    evaluator(rng.permutation(problem.genes))
    FAULTS[params.fault]()
