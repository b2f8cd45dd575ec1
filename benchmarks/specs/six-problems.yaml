name: The paper's algorithms on six problems
algorithms: [dbmo, rkbmo, ga, pso]
instances: [
  eil51, st70, eil76, pr76, kroA100, rd100, eil101, lin105, ch130, ch150,
  i01, i11, i25, i28, i30, "kramer:f200x15-*",
  nug20, chr25a, bur26a, kra30a, tho30, tai35b, ste36a, tai40a, sko42, lipa50b,
  ta001, ta002, ta011, ta013, ta022, ta023, ta031, ta041, ta043, ta052,
  ft10, ft20, abz5, la17, la21, la26, la36, ta01, ta02, ta12,
  A-n32-k5, A-n45-k7, A-n60-k9, B-n38-k6, B-n50-k7, B-n68-k9, E-n76-k8, P-n50-k7, X-n101-k25, X-n106-k14,
]
seeds: 5
budget: {evaluations: 200000}
