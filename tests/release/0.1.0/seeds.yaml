# Recorded from lekbench 0.1.0 by tests/release/record.py. Never edit.
fingerprints: {europe-capitals: 1af32c2c25b1e81006bcc9ca04f455fd451dd305c0366da52d540a0d787b8e0d, uniform-50: 81b0ab2d7f01eae80630c28bccf3e76727416a2d8f6c389a2447fffc72650d38,
  uniform-100: 611bbabba3b6e0ec73144427024e40d4ac0c57873b3add4c0a2f424be482ad39, uniform-200: d6726cc9f2fd15a749b3ed66d9142e771249e74bb8fae30f0370e57aa446a2f3,
  clustered-80: 5c1f812aea8f644049c263acd834825af04ee1ff1992f327f8a7bd1ab37f41d5, clustered-150: 146307b80c43c80f4b2cb1414c4439bc4102e14140658bdefec66e2fa6830741,
  port-25x5: 57d9c85a2f658fd807a1e7e20c372be3e580ba91e8e4bdd650e002bea5351e43, port-40x8: 6be9e5b2d9eec385a5b39685b97f5d26d25ba34d703d2ad5ddd09cb88f34b69d,
  port-60x13: eb2320563752fb548ec181fb215b9f45c729dbac4c31e2b7b7560da15852401a, map-3001: 484937e8abeee635b0b4be5b00698a8bc87a4d1ba1e311d18bd50cb3b8c83d6f,
  clusters-40: 6abfbe4bbe96c44ae3e6054441bcb269f4dcadea00684370de92477dfbfd8410, port-30x4: 41692d45e7ee1b1af64c97bc472b484d93ce05eb13f8acbe49cfd164bdc530c7,
  distinct-20x3: e95f5d92ba6360400a24dac24d05d9d684793fb28cebe55a03a56188318c1bf6, one-way-40: 1d589cf2383011b4a7d6d20f8b1362fef3cd6f6124ea805629e1902ac471cf9c}
operators:
  order_crossover:
  - [4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 0]
  - [4, 8, 1, 9, 2, 5, 6, 10, 3, 7, 0]
  - [0, 4, 8, 1, 9, 5, 2, 6, 10, 3, 7]
  multi_parent_pmx:
  - [3, 1, 8, 10, 4, 5, 6, 7, 2, 9, 0]
  - [7, 1, 2, 3, 4, 9, 6, 5, 8, 0, 10]
  - [0, 1, 2, 4, 5, 3, 7, 6, 8, 9, 10]
  random_insertion:
  - [0, 1, 10, 2, 3, 4, 5, 6, 7, 8, 9]
  - [5, 0, 1, 2, 3, 4, 6, 7, 8, 9, 10]
  - [1, 2, 3, 4, 5, 6, 7, 0, 8, 9, 10]
  random_reversal:
  - [0, 1, 2, 6, 5, 4, 3, 7, 8, 9, 10]
  - [0, 1, 2, 3, 4, 7, 6, 5, 8, 9, 10]
  - [0, 1, 2, 3, 4, 5, 7, 6, 8, 9, 10]
  random_swap:
  - [4, 1, 2, 3, 0, 5, 6, 7, 8, 9, 10]
  - [0, 1, 2, 3, 5, 4, 6, 7, 8, 9, 10]
  - [0, 1, 2, 3, 8, 5, 6, 7, 4, 9, 10]
minimize:
  maxiter:
    x: [0.677650613367361, 0.44406468280451267, 0.2068360765574738]
    fun: 0.4452103780785498
    work: [12, 2600]
  maxfev:
    x: [0.784983605064572, 0.6161832626174847, 0.3774407061193685]
    fun: 0.1940496196415938
    work: [24, 1009]
runs:
  dbmo:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 114163, evaluations: 5286, generations: 25, solution: 685a7a0a68cc, trace: 55e62bcfe54a}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 68718, evaluations: 30011, generations: 139, solution: eafe79927eb5, trace: 645526b969be}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 40, "mates":
      2, "climb_rate": 0.8, "climb_move": "insert", "parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous":
      0.3}}'
    version: 1/1
    found: {objective: 93518, evaluations: 6355, generations: 60, solution: 6edee415a510, trace: ff69b1f13f6e}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"mutation_rate": 0.6}}'
    version: 1/1
    found: {objective: 95668, evaluations: 12600, generations: 60, solution: a5d538459d9e, trace: 47101ec25fea}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 7697, evaluations: 6017, generations: 25, solution: df0029e1b447, trace: 7063bd746bb1}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 3712, evaluations: 30011, generations: 127, solution: cf1e4ab767df, trace: dcf9caaa5d0b}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 40, "mates":
      2, "climb_rate": 0.8, "climb_move": "insert", "parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous":
      0.3}}'
    version: 1/1
    found: {objective: 4467, evaluations: 11002, generations: 60, solution: fd9f44da1bd9, trace: 364b03675425}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"mutation_rate": 0.6}}'
    version: 1/1
    found: {objective: 5590, evaluations: 14329, generations: 60, solution: 0c86f8680d73, trace: 35487b80d82f}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 743, evaluations: 2760, generations: 25, solution: 6e76ddde7fb2, trace: f92326ac72b6}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 578, evaluations: 30011, generations: 264, solution: 53f65ddb2d0a, trace: ed7bf077ac32}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 40, "mates":
      2, "climb_rate": 0.8, "climb_move": "insert", "parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous":
      0.3}}'
    version: 1/1
    found: {objective: 566, evaluations: 8109, generations: 60, solution: 9dad6b18383d, trace: 97e3e1316bd5}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"mutation_rate": 0.6}}'
    version: 1/1
    found: {objective: 682, evaluations: 6498, generations: 60, solution: ab8ef869bbd2, trace: 11df2e3d9211}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 166928}'
    version: 1/1
    found: {objective: 166928, evaluations: 1535, generations: 6, solution: b5b373e345d1, trace: ade9bdc938bf}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 939}'
    version: 1/1
    found: {objective: 939, evaluations: 1322, generations: 11, solution: 2d5fc1b6bc72, trace: d1685aa6db17}
  dbmo-adaptive:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 112054, evaluations: 6227, generations: 25, solution: f043b3793cfb, trace: 4ff43f4f06d2}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 60141, evaluations: 30011, generations: 101, solution: 8eaa56357982, trace: 7794fc03b163}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 40, "females":
      0.2, "climb_tries": 5, "memory": 0.9}}'
    version: 1/1
    found: {objective: 103772, evaluations: 3386, generations: 60, solution: f8162e70f0c1, trace: 81d23047765f}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 6354, evaluations: 6467, generations: 25, solution: 1747d19fd206, trace: 517a4168aa6b}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 3721, evaluations: 30011, generations: 100, solution: 2bba7adcb114, trace: 62b64c31df66}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 40, "females":
      0.2, "climb_tries": 5, "memory": 0.9}}'
    version: 1/1
    found: {objective: 5868, evaluations: 3603, generations: 60, solution: 9d5ad56f5f40, trace: 9d958a7205bf}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 696, evaluations: 4417, generations: 25, solution: 37216c0551b2, trace: 4a1be8361b89}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 540, evaluations: 30011, generations: 199, solution: 3318ae6fb416, trace: efaa7898583c}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 40, "females":
      0.2, "climb_tries": 5, "memory": 0.9}}'
    version: 1/1
    found: {objective: 698, evaluations: 3583, generations: 60, solution: cf6c63e4c8f5, trace: 3d7fb3f6e7cc}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 147818}'
    version: 1/1
    found: {objective: 147818, evaluations: 1976, generations: 8, solution: 6818924cb0ce, trace: 00fb1cde322c}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 926}'
    version: 1/1
    found: {objective: 926, evaluations: 2075, generations: 12, solution: 6c32ddb64a82, trace: 3673c25ae530}
  rkbmo:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 175764, evaluations: 5200, generations: 25, solution: d36e739d0ea0, trace: 1ea120804369}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 94922, evaluations: 30011, generations: 149, solution: 33cf068f5bd0, trace: 80fcd21e4abb}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 40, "mates":
      2, "weight_start": 1.5, "step": 0.1, "parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous": 0.3}}'
    version: 1/1
    found: {objective: 158098, evaluations: 2440, generations: 60, solution: 5cb844d105a9, trace: 51d39a0afaf6}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 12894, evaluations: 5200, generations: 25, solution: 615edb0669e9, trace: c63ce45a6622}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 11502, evaluations: 30011, generations: 149, solution: 968e20a707dc, trace: bcee0917b246}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 40, "mates":
      2, "weight_start": 1.5, "step": 0.1, "parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous": 0.3}}'
    version: 1/1
    found: {objective: 12212, evaluations: 2440, generations: 60, solution: 7c04c84a825f, trace: 72109245de4e}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 957, evaluations: 2600, generations: 25, solution: 5aede5a9d911, trace: 679a7a5d8bc7}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 691, evaluations: 30011, generations: 299, solution: e9630329fe3b, trace: 183afd16be3a}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 40, "mates":
      2, "weight_start": 1.5, "step": 0.1, "parthenogenetic": 0.2, "polyandrous": 0.1, "monogamous": 0.3}}'
    version: 1/1
    found: {objective: 852, evaluations: 2440, generations: 60, solution: 71bf0f9034fb, trace: f40f1518ce42}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 195875}'
    version: 1/1
    found: {objective: 195875, evaluations: 130, generations: 0, solution: c41134dfc9e3, trace: a0eec4aa77d8}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 2893}'
    version: 1/1
    found: {objective: 2893, evaluations: 538, generations: 4, solution: 1c1c475a882e, trace: f9188c0a1dbf}
  ga:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 164297, evaluations: 4950, generations: 25, solution: 031c230ba5da, trace: dd2db2ea7b72}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 99137, evaluations: 30011, generations: 156, solution: f495fe177f79, trace: fce446766ad5}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 31, "crossover_rate":
      0.5, "mutation_rate": 0.7, "elites": 1}}'
    version: 1/1
    found: {objective: 172281, evaluations: 1831, generations: 60, solution: c4ce6693eaa3, trace: 856e3b645a2d}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 11073, evaluations: 4950, generations: 25, solution: 153179b323c8, trace: 17f66d14febc}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 4284, evaluations: 30011, generations: 156, solution: c29f30d59a41, trace: 0bd22150e49b}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 31, "crossover_rate":
      0.5, "mutation_rate": 0.7, "elites": 1}}'
    version: 1/1
    found: {objective: 10331, evaluations: 1831, generations: 60, solution: 715020d6827d, trace: acfa64dca8de}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 866, evaluations: 2475, generations: 25, solution: cccf9a6d38cd, trace: 9e499ad90e5d}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 742, evaluations: 30011, generations: 314, solution: 7805a4504357, trace: 82da822afe3f}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 31, "crossover_rate":
      0.5, "mutation_rate": 0.7, "elites": 1}}'
    version: 1/1
    found: {objective: 998, evaluations: 1831, generations: 60, solution: 388fd344a039, trace: 997b834bb2c7}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 191475}'
    version: 1/1
    found: {objective: 191475, evaluations: 944, generations: 3, solution: ded9901ebb04, trace: 524ce45f98c6}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 929}'
    version: 1/1
    found: {objective: 929, evaluations: 877, generations: 8, solution: ea148cceedb2, trace: fc6a66c47e55}
  pso:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 108587, evaluations: 5200, generations: 25, solution: 42e2b377f798, trace: 7bb7167eddf4}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 97104, evaluations: 30011, generations: 149, solution: f6e4eac28c5e, trace: fe17eaa270a7}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 31, "max_velocity":
      4}}'
    version: 1/1
    found: {objective: 123498, evaluations: 1891, generations: 60, solution: 62e20d414f83, trace: 5e4e302e9d41}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 7400, evaluations: 5200, generations: 25, solution: 421bcbd73ea5, trace: c0ccc72b45be}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 4479, evaluations: 30011, generations: 149, solution: 555b7de88150, trace: 687323a42856}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 31, "max_velocity":
      4}}'
    version: 1/1
    found: {objective: 8130, evaluations: 1891, generations: 60, solution: 9fc548e70583, trace: 1e194fef4946}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 756, evaluations: 2600, generations: 25, solution: 58c0906aa93d, trace: d1550de87b3b}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 547, evaluations: 30011, generations: 299, solution: a46ffbaa8c45, trace: 550923c683b2}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 31, "max_velocity":
      4}}'
    version: 1/1
    found: {objective: 928, evaluations: 1891, generations: 60, solution: 2ad7061ec7c2, trace: f5924e1ff28d}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 145860}'
    version: 1/1
    found: {objective: 145860, evaluations: 777, generations: 2, solution: fc9796b63aa5, trace: 597935be387b}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 881}'
    version: 1/1
    found: {objective: 881, evaluations: 468, generations: 3, solution: 80241eff67a9, trace: 40841a056727}
  dpso:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 96919, evaluations: 5200, generations: 25, solution: d23840bc65c2, trace: 76b65e63f353}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 66822, evaluations: 30011, generations: 149, solution: fc28bdd19102, trace: 8ca17bcf8cdb}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 31, "mutation_move":
      "swap", "social_rate": 0.4}}'
    version: 1/1
    found: {objective: 125828, evaluations: 1891, generations: 60, solution: c5cfd4cc877d, trace: 5709f672d7d8}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 5366, evaluations: 5200, generations: 25, solution: ba706b73f1e4, trace: 3fdfe95b41eb}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 4350, evaluations: 30011, generations: 149, solution: d36dd5c713df, trace: 61878c26b745}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 31, "mutation_move":
      "swap", "social_rate": 0.4}}'
    version: 1/1
    found: {objective: 8508, evaluations: 1891, generations: 60, solution: b56131074e58, trace: c4cb17fb6d2e}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 757, evaluations: 2600, generations: 25, solution: e146583bc2da, trace: e170f4796fc7}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 673, evaluations: 30011, generations: 299, solution: 7a8960b0c890, trace: 31ad3e9420e4}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 31, "mutation_move":
      "swap", "social_rate": 0.4}}'
    version: 1/1
    found: {objective: 993, evaluations: 1891, generations: 60, solution: 41996b585b5e, trace: 4404b73018a3}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 143256}'
    version: 1/1
    found: {objective: 143256, evaluations: 1293, generations: 5, solution: 8c4dd4c3c1a3, trace: 064ee20e2384}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 757}'
    version: 1/1
    found: {objective: 757, evaluations: 1297, generations: 11, solution: c05195a51bb2, trace: 04e620ab9894}
  random:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 186736, evaluations: 5000, generations: 25, solution: a0f4b01cb794, trace: 4441ee18ce8b}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 179528, evaluations: 30011, generations: 150, solution: 83e932068071, trace: ba4e60399774}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"population": 7}}'
    version: 1/1
    found: {objective: 205103, evaluations: 420, generations: 60, solution: 16aee104407e, trace: 1cdedf99e65e}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 13067, evaluations: 5000, generations: 25, solution: 7caab65c0e38, trace: d7f2f4c1c33b}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 12985, evaluations: 30011, generations: 150, solution: 931e3d78d38d, trace: 18776e72ddd7}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"population": 7}}'
    version: 1/1
    found: {objective: 14784, evaluations: 420, generations: 60, solution: 1eebc1c783c7, trace: 3c24cb5433ed}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 882, evaluations: 2500, generations: 25, solution: 90693849a306, trace: b9be0d2ef6e8}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 772, evaluations: 30011, generations: 300, solution: f59fd82266dd, trace: 053eaf2a9640}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"population": 7}}'
    version: 1/1
    found: {objective: 943, evaluations: 420, generations: 60, solution: 3c87bb2092e1, trace: b00a9cc4d7cf}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 206005}'
    version: 1/1
    found: {objective: 206005, evaluations: 41, generations: 0, solution: 718766f6905f, trace: 2cc6003e2807}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 946}'
    version: 1/1
    found: {objective: 946, evaluations: 105, generations: 1, solution: 7063a09fd467, trace: 743ba4399399}
  dbmo-memetic:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 53009, evaluations: 67829, generations: 25, solution: e7793c7b0cb7, trace: 7d5b8bbd8d74}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 53009, evaluations: 30011, generations: 6, solution: e7793c7b0cb7, trace: e2636e8f13d0}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"mates": 1}}'
    version: 1/1
    found: {objective: 53009, evaluations: 119361, generations: 60, solution: 6f91913d47b8, trace: 4e0466b7fe49}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"mates": 1, "kicks": 2,
      "patience": 1, "mutation_rate": 0.5}}'
    version: 1/1
    found: {objective: 53009, evaluations: 100798, generations: 60, solution: 6f91913d47b8, trace: 4e0466b7fe49}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 1445, evaluations: 53176, generations: 25, solution: 256e77682d87, trace: c2c192e0f725}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 1445, evaluations: 30011, generations: 14, solution: 256e77682d87, trace: e45efae06103}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"mates": 1}}'
    version: 1/1
    found: {objective: 1445, evaluations: 123663, generations: 60, solution: 256e77682d87, trace: 58edcc9af377}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"mates": 1, "kicks": 2,
      "patience": 1, "mutation_rate": 0.5}}'
    version: 1/1
    found: {objective: 1445, evaluations: 36712, generations: 60, solution: 256e77682d87, trace: bc301a5bdc9f}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 540, evaluations: 138169, generations: 25, solution: 7c7c6bba2945, trace: de01847b07d0}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 540, evaluations: 30011, generations: 5, solution: 57c0ceae6adb, trace: f3e0dbaaaabe}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"mates": 1}}'
    version: 1/1
    found: {objective: 540, evaluations: 332222, generations: 60, solution: 27f1a4655de2, trace: b9ad19d7496e}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"mates": 1, "kicks": 2,
      "patience": 1, "mutation_rate": 0.5}}'
    version: 1/1
    found: {objective: 540, evaluations: 41960, generations: 60, solution: 5f6f53b30585, trace: 87cfcbef5ae2}
  - call: '{"instance": "clustered-150", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 49286, evaluations: 364436, generations: 25, solution: 9672cc2de9af, trace: 476d2f88aa2d}
  - call: '{"instance": "clustered-150", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 49599, evaluations: 30011, generations: 1, solution: df8185c3c141, trace: ef72e91ff747}
  - call: '{"instance": "clustered-150", "seed": 1, "generations": 60, "params": {"mates": 1}}'
    version: 1/1
    found: {objective: 49286, evaluations: 642434, generations: 60, solution: 6ee4696ca1c7, trace: 2fdca603d466}
  - call: '{"instance": "clustered-150", "seed": 1, "generations": 60, "params": {"mates": 1, "kicks":
      2, "patience": 1, "mutation_rate": 0.5}}'
    version: 1/1
    found: {objective: 49286, evaluations: 531691, generations: 60, solution: 6ee4696ca1c7, trace: c1667ce4b97d}
  - call: '{"instance": "port-60x13", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 1195, evaluations: 282330, generations: 25, solution: 046e46748cf7, trace: 0d6f680a0ef7}
  - call: '{"instance": "port-60x13", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 1197, evaluations: 30011, generations: 2, solution: 411d4dccef9b, trace: fbb446ff851e}
  - call: '{"instance": "port-60x13", "seed": 1, "generations": 60, "params": {"mates": 1}}'
    version: 1/1
    found: {objective: 1195, evaluations: 627250, generations: 60, solution: 1a0791d33577, trace: 8b9f27cb0e5d}
  - call: '{"instance": "port-60x13", "seed": 1, "generations": 60, "params": {"mates": 1, "kicks": 2,
      "patience": 1, "mutation_rate": 0.5}}'
    version: 1/1
    found: {objective: 1195, evaluations: 151046, generations: 60, solution: 28bb61e73f80, trace: 58d579316ce0}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 55751}'
    version: 1/1
    found: {objective: 55751, evaluations: 571, generations: 0, solution: f40840eec333, trace: d13dcdf5aafb}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 563}'
    version: 1/1
    found: {objective: 563, evaluations: 120, generations: 0, solution: 6b7e72e240bf, trace: 353dfe06c953}
  ils:
  - call: '{"instance": "uniform-50", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 53009, evaluations: 38046, generations: 25, solution: e7793c7b0cb7, trace: b54cd6364df7}
  - call: '{"instance": "uniform-50", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 53009, evaluations: 30011, generations: 17, solution: e7793c7b0cb7, trace: e2636e8f13d0}
  - call: '{"instance": "uniform-50", "seed": 1, "generations": 60, "params": {"kicks": 3, "temperature":
      1.5, "cycle": 4, "growth": 1.1}}'
    version: 1/1
    found: {objective: 53009, evaluations: 18686, generations: 60, solution: 6f91913d47b8, trace: 4e0466b7fe49}
  - call: '{"instance": "one-way-40", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 1445, evaluations: 51216, generations: 25, solution: 256e77682d87, trace: c2c192e0f725}
  - call: '{"instance": "one-way-40", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 1445, evaluations: 30011, generations: 14, solution: 256e77682d87, trace: e8776be30fb4}
  - call: '{"instance": "one-way-40", "seed": 1, "generations": 60, "params": {"kicks": 3, "temperature":
      1.5, "cycle": 4, "growth": 1.1}}'
    version: 1/1
    found: {objective: 1445, evaluations: 23048, generations: 60, solution: 256e77682d87, trace: e539dc5f3461}
  - call: '{"instance": "port-25x5", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 540, evaluations: 129124, generations: 25, solution: 7c7c6bba2945, trace: de01847b07d0}
  - call: '{"instance": "port-25x5", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 540, evaluations: 30011, generations: 5, solution: 57c0ceae6adb, trace: f3e0dbaaaabe}
  - call: '{"instance": "port-25x5", "seed": 1, "generations": 60, "params": {"kicks": 3, "temperature":
      1.5, "cycle": 4, "growth": 1.1}}'
    version: 1/1
    found: {objective: 540, evaluations: 23874, generations: 60, solution: 27f1a4655de2, trace: b9ad19d7496e}
  - call: '{"instance": "clustered-150", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 49286, evaluations: 218558, generations: 25, solution: 6ee4696ca1c7, trace: 21e67fd29270}
  - call: '{"instance": "clustered-150", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 49599, evaluations: 30011, generations: 2, solution: df8185c3c141, trace: ef72e91ff747}
  - call: '{"instance": "clustered-150", "seed": 1, "generations": 60, "params": {"kicks": 3, "temperature":
      1.5, "cycle": 4, "growth": 1.1}}'
    version: 1/1
    found: {objective: 49467, evaluations: 87521, generations: 60, solution: d52b1d3e7694, trace: 1b7cc8cb8546}
  - call: '{"instance": "port-60x13", "seed": 0, "generations": 25}'
    version: 1/1
    found: {objective: 1195, evaluations: 214621, generations: 25, solution: 211fdd62a2f4, trace: 964e651fb904}
  - call: '{"instance": "port-60x13", "seed": 9007199254740991, "evaluations": 30011}'
    version: 1/1
    found: {objective: 1197, evaluations: 30011, generations: 2, solution: 411d4dccef9b, trace: fbb446ff851e}
  - call: '{"instance": "port-60x13", "seed": 1, "generations": 60, "params": {"kicks": 3, "temperature":
      1.5, "cycle": 4, "growth": 1.1}}'
    version: 1/1
    found: {objective: 1202, evaluations: 39949, generations: 60, solution: 23935690f0f5, trace: 4ce43861925f}
  - call: '{"instance": "uniform-50", "seed": 2, "generations": 30, "target": 55751}'
    version: 1/1
    found: {objective: 55751, evaluations: 571, generations: 0, solution: f40840eec333, trace: d13dcdf5aafb}
  - call: '{"instance": "port-30x4", "seed": 2, "generations": 30, "target": 563}'
    version: 1/1
    found: {objective: 563, evaluations: 120, generations: 0, solution: 6b7e72e240bf, trace: 353dfe06c953}
  - call: '{"instance": "map-3001", "seed": 3, "generations": 20}'
    version: 1/1
    found: {objective: 398845, evaluations: 210512, generations: 20, solution: b29692035249, trace: 9bc63d4f9f94}
  exact:
  - call: '{"instance": "port-25x5", "seed": 0}'
    version: 1/1
    found: {objective: 540, evaluations: 650677, generations: 0, lower_bound: 540, solution: 7c7c6bba2945,
      trace: de01847b07d0}
  - call: '{"instance": "distinct-20x3", "seed": 1, "params": {"warm_kicks": 1}}'
    version: 1/1
    found: {objective: 406, evaluations: 1139, generations: 0, lower_bound: 406, solution: 0fe723ef3fb4,
      trace: cff46e8f692e}
  - call: '{"instance": "port-40x8", "seed": 2, "evaluations": 20011}'
    version: 1/1
    found: {objective: 841, evaluations: 6157, generations: 1, lower_bound: 841, solution: d22b86b4e197,
      trace: cdc9359884fa}
