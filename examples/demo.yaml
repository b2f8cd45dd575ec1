# The experiment of `make demo`. Its instances ship with lekbench, so it needs no network.
name: birds against genes and swarms
algorithms: [dbmo, rkbmo, ga, pso]
instances: [europe-capitals, uniform-50, uniform-100, clustered-80, port-25x5, port-40x8]
seeds: 8
# Equal evaluations are equal work, which equal generations are not.
budget: {evaluations: 200000}
