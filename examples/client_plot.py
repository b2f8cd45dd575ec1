"""From nothing to a plot: run `python examples/client_plot.py`, then open convergence.png."""

import lekbench
from lekbench.analysis import plot_convergence, save_figure

with lekbench.Client() as client:  # Starts the embedded stack, or joins it.
    experiment = client.submit(
        name="birds against genes",
        algorithms=["dbmo", "ga"],
        instances=["europe-capitals", "uniform-50"],
        seeds=8,
        budget={"evaluations": 100_000},
    ).wait()
    print(*experiment.comparison().verdict, sep="\n")
    save_figure(plot_convergence(experiment.runs(details=True)), "convergence.png")
