"""A plug-in that takes memory, CPU time or threads in the way that it is told to."""

import ctypes
import multiprocessing
import subprocess
import sys
import time
from pathlib import Path

import numba
import numpy as np

import lekbench

MB = 2**20
HOG = f"import time; kept = b'x' * 300 * {MB}; time.sleep(60)"
PARENT_OF_HOG = f"import subprocess, sys; subprocess.run([sys.executable, '-S', '-c', {HOG!r}])"
kept = []


class GreedyParams(lekbench.Params):
    way: str = "little"


def take(mb):
    return np.ones(mb * MB, np.uint8)


def hold_with_the_gil():
    kept.append(take(300))
    ctypes.PyDLL(None).sleep(60)


def fork_four():
    with multiprocessing.get_context("fork").Pool(4) as pool:
        pool.map(time.sleep, [0.3] * 4)


def spin():
    while True:
        pass


def multiply():
    from scipy.linalg.blas import dgemm

    threads = len(list(Path("/proc/self/task").iterdir()))
    matrix = np.ones((400, 400))
    dgemm(1, matrix @ matrix, matrix)
    assert len(list(Path("/proc/self/task").iterdir())) == threads
    assert numba.config.NUMBA_NUM_THREADS == 1


WAYS = {
    "little": lambda: take(40),
    "java": lambda: subprocess.run(["java", "-Xmx4g", "-version"], check=True),
    "forks": fork_four,
    "brief": lambda: take(300),
    "kept": lambda: kept.append(take(300)),
    "held": hold_with_the_gil,
    "grandchild": lambda: subprocess.run([sys.executable, "-S", "-c", PARENT_OF_HOG], check=False),
    "naps": lambda: time.sleep(0.3),
    "sleeps": lambda: time.sleep(60),
    "spins": spin,
    "multiplies": multiply,
}


@lekbench.algorithm("greedy", params=GreedyParams)
def greedy(problem, params, rng, evaluator):
    evaluator(rng.permutation(problem.genes))
    WAYS[params.way]()
