name: Proofs on the Cordeau ports
algorithms: [exact]
instances: [i01, i11, i25, i28, i30]
seeds: 3
budget: {seconds: 60}
