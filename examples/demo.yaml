# The experiment of `make demo`. Its instances ship with lekbench, so it needs no network.
name: birds against genes and swarms
algorithms: [dbmo, rkbmo, ga, pso]
# A verdict on four algorithms takes 8 instances at least.
instances: [europe-capitals, uniform-50, uniform-100, uniform-200, clustered-80, clustered-150,
            port-25x5, port-40x8, port-60x13]
seeds: 5
# Equal evaluations are equal work, which equal generations are not.
budget: {evaluations: 100000}
