# Recorded from lekbench 0.1.0 by tests/release/record.py. Never edit.
secrets: {writer: lek_4cguTicpPX4WecjCkESux71FdSAuaC_dq2Ed-7DV4W4, reader: lek_illuGJ4mK0QYMLua7gsOAGGGwvNf38Rt7CDFgxnlk_Q}
library:
  workshop: {name: workshop, problem: qap, size: 12, fingerprint: db4e16d5d19993f68c56241ed24bc95a95abf992a09343aefc4caad55c88eb08}
  drill:
    name: drill
    problem: tsp
    size: 14
    best_known: 3000
    fingerprint: f72fb5dc3ea98646eb3db320ce250a25c17bbf5eb44593605d92efbce9306e3d
    evaluation:
      objective: 5628
      feasible: true
      reasons: []
  harbour:
    name: harbour
    problem: bap
    size: 4
    fingerprint: af37b3c2ee09ca1b4bd04e4d4439b95e56b60beb94e1c00014a5d6acc160d40a
    evaluation:
      objective: 85
      feasible: true
      reasons: []
      named_solution: c04502ddaaa8
      schedule:
      - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
      - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
      - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
      - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
  one-way:
    name: one-way
    problem: tsp
    size: 5
    fingerprint: ba788fe98adf657b596984b31bb448105b989e4b1956cb3b82d659146a4f8951
    evaluation:
      objective: 21.7
      feasible: true
      reasons: []
      named_solution: b3593c93e3eb
  towns:
    name: towns
    problem: tsp
    size: 8
    fingerprint: ad3967bcfd699af07565a6a97ab3f131216a574fec5a083e53eecf97a87b1b4a
    evaluation:
      objective: 12397.38
      feasible: true
      reasons: []
      named_solution: db6ac34d005d
service:
  tokens:
  - {name: writer, read_only: false, created_at: '2026-12-23T06:57:22.047623Z'}
  - {name: reader, read_only: true, created_at: '2026-12-23T06:57:22.367976Z'}
  instances:
    drill: {name: drill, problem: tsp, size: 14, best_known: 3000}
    harbour: {name: harbour, problem: bap, size: 4, best_known: 85}
    one-way: {name: one-way, problem: tsp, size: 5}
    towns: {name: towns, problem: tsp, size: 8}
    uniform-50: {name: uniform-50, problem: tsp, size: 50}
    workshop: {name: workshop, problem: qap, size: 12}
  experiments:
    cancelled:
      status:
        id: '1'
        name: cancelled
        state: cancelled
        runs: {total: 1, queued: 0, running: 0, succeeded: 0, failed: 0, cancelled: 1, reused: 0}
        created_at: '2026-12-23T06:57:25.632502Z'
        finished_at: '2026-12-23T06:57:25.683967Z'
        progress: 1.0
      spec:
        spec:
          name: cancelled
          algorithms:
          - name: ga
            params: {}
            grid: {}
          instances: [uniform-50]
          seeds: [41]
          budget: {generations: 4}
          reuse: true
        setups:
        - label: ga
          problem: tsp
          algorithm: ga
          version: 1/1
          params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
          budget: {generations: 4}
          instances: [uniform-50]
        instances:
        - {name: uniform-50, problem: tsp, size: 50}
      summary:
        experiment: '1'
        state: cancelled
        complete: false
        rows:
        - {instance: uniform-50, algorithm: ga, runs: 0, feasible_runs: 0}
      runs:
      - id: '1'
        problem: tsp
        instance: uniform-50
        algorithm: ga
        seed: 41
        state: cancelled
        attempts: 0
        reused: false
        experiment: '1'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {generations: 4}
        reasons: []
        proven_optimal: false
        trace: 4f53cda18c2b
      csv: {id: 43de3a417d75, problem: d19d0e8e996b, instance: 82060bb6dfc0, algorithm: 556b5edc9d3a,
        seed: 898d1890c302, state: f32e9164f1b4, attempts: a37bbbb0764c, reused: 0496d069424e, worker: 055539df4a0b,
        cpu: 055539df4a0b, objective: 055539df4a0b, feasible: 055539df4a0b, best_known: 055539df4a0b,
        gap_percent: 055539df4a0b, generations: 055539df4a0b, evaluations: 055539df4a0b, seconds: 055539df4a0b,
        seconds_to_best: 055539df4a0b, error: 055539df4a0b}
      iohprofiler: {left-out.txt: true}
    tours:
      status:
        id: '2'
        name: tours
        state: succeeded
        runs: {total: 9, queued: 0, running: 0, succeeded: 9, failed: 0, cancelled: 0, reused: 0}
        created_at: '2026-12-23T06:57:31.607434Z'
        finished_at: '2026-12-23T06:57:32.385149Z'
        progress: 1.0
      spec:
        spec:
          name: tours
          algorithms:
          - name: dbmo
            params: {}
            grid: {}
          - name: dbmo-adaptive
            params: {}
            grid: {}
          - name: rkbmo
            params: {}
            grid: {}
          - name: ga
            params: {}
            grid: {}
          - name: pso
            params: {}
            grid: {}
          - name: dpso
            params: {}
            grid: {}
          - name: random
            params: {}
            grid: {}
          - name: dbmo-memetic
            params: {}
            grid: {}
          - name: ils
            params: {}
            grid: {}
          instances: [uniform-50]
          seeds: 1
          budget: {generations: 3}
          reuse: true
        setups:
        - label: dbmo
          problem: tsp
          algorithm: dbmo
          version: 1/1
          params: {population: 200, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
            monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, climb_rate: 0.1, climb_move: reverse}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: dbmo-adaptive
          problem: tsp
          algorithm: dbmo-adaptive
          version: 1/1
          params: {population: 200, females: 0.1, mates: 3, mutation_rate: 0.1, exploring_mutation_rate: 0.5,
            climb_tries: 16, least_share: 0.01, memory: 0.99}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: rkbmo
          problem: tsp
          algorithm: rkbmo
          version: 1/1
          params: {population: 200, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
            monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, weight_start: 2.5, weight_end: 0.25, step: 0.001,
            perturb_start: 0.9, perturb_end: 0.1}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: ga
          problem: tsp
          algorithm: ga
          version: 1/1
          params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: pso
          problem: tsp
          algorithm: pso
          version: 1/1
          params: {population: 200, max_velocity: 1}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: dpso
          problem: tsp
          algorithm: dpso
          version: 1/1
          params: {population: 200, mutation_rate: 0.2, mutation_move: reverse, cognitive_rate: 0.8, social_rate: 0.8}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: random
          problem: tsp
          algorithm: random
          version: 1/1
          params: {population: 200}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: dbmo-memetic
          problem: tsp
          algorithm: dbmo-memetic
          version: 1/1
          params: {population: 10, mates: 2, mutation_rate: 0.1, parthenogenetic: 0.1, polyandrous: 0.2,
            monogamous: 0.4, polygynous: 0.2, promiscuous: 0.1, kicks: 15, temperature: 0.2, patience: 20}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: ils
          problem: tsp
          algorithm: ils
          version: 1/1
          params: {kicks: 15, temperature: 0.2, cycle: 1, growth: 1.3}
          budget: {generations: 3}
          instances: [uniform-50]
        instances:
        - {name: uniform-50, problem: tsp, size: 50}
      summary:
        experiment: '2'
        state: succeeded
        complete: true
        rows:
        - {instance: uniform-50, algorithm: dbmo, runs: 1, feasible_runs: 1, best: 182292, mean: 182292.0,
          median: 182292, worst: 182292, mean_evaluations: 807.0, mean_seconds: 0.003847, mean_seconds_to_best: 0.00341}
        - {instance: uniform-50, algorithm: dbmo-adaptive, runs: 1, feasible_runs: 1, best: 189363, mean: 189363.0,
          median: 189363, worst: 189363, mean_evaluations: 824.0, mean_seconds: 0.003213, mean_seconds_to_best: 0.002758}
        - {instance: uniform-50, algorithm: rkbmo, runs: 1, feasible_runs: 1, best: 199822, mean: 199822.0,
          median: 199822, worst: 199822, mean_evaluations: 800.0, mean_seconds: 0.004105, mean_seconds_to_best: 0.003655}
        - {instance: uniform-50, algorithm: ga, runs: 1, feasible_runs: 1, best: 194457, mean: 194457.0,
          median: 194457, worst: 194457, mean_evaluations: 770.0, mean_seconds: 0.002047, mean_seconds_to_best: 0.001683}
        - {instance: uniform-50, algorithm: pso, runs: 1, feasible_runs: 1, best: 153831, mean: 153831.0,
          median: 153831, worst: 153831, mean_evaluations: 800.0, mean_seconds: 0.002454, mean_seconds_to_best: 0.002232}
        - {instance: uniform-50, algorithm: dpso, runs: 1, feasible_runs: 1, best: 155863, mean: 155863.0,
          median: 155863, worst: 155863, mean_evaluations: 800.0, mean_seconds: 0.002401, mean_seconds_to_best: 0.002186}
        - {instance: uniform-50, algorithm: random, runs: 1, feasible_runs: 1, best: 195231, mean: 195231.0,
          median: 195231, worst: 195231, mean_evaluations: 600.0, mean_seconds: 0.001372, mean_seconds_to_best: 0.00116}
        - {instance: uniform-50, algorithm: dbmo-memetic, runs: 1, feasible_runs: 1, best: 53009, mean: 53009.0,
          median: 53009, worst: 53009, mean_evaluations: 11002.0, mean_seconds: 0.010225, mean_seconds_to_best: 0.009707}
        - {instance: uniform-50, algorithm: ils, runs: 1, feasible_runs: 1, best: 53009, mean: 53009.0,
          median: 53009, worst: 53009, mean_evaluations: 6806.0, mean_seconds: 0.003886, mean_seconds_to_best: 0.003464}
      runs:
      - id: '2'
        problem: tsp
        instance: uniform-50
        algorithm: dbmo
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 182292
        feasible: true
        generations: 3
        evaluations: 807
        seconds: 0.003847
        seconds_to_best: 0.00341
        experiment: '2'
        algorithm_name: dbmo
        algorithm_version: 1/1
        params: {population: 200, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
          monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, climb_rate: 0.1, climb_move: reverse}
        budget: {generations: 3}
        solution: 82a034de156a
        reasons: []
        proven_optimal: false
        trace: '990630709069'
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '3'
        problem: tsp
        instance: uniform-50
        algorithm: dbmo-adaptive
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 189363
        feasible: true
        generations: 3
        evaluations: 824
        seconds: 0.003213
        seconds_to_best: 0.002758
        experiment: '2'
        algorithm_name: dbmo-adaptive
        algorithm_version: 1/1
        params: {population: 200, females: 0.1, mates: 3, mutation_rate: 0.1, exploring_mutation_rate: 0.5,
          climb_tries: 16, least_share: 0.01, memory: 0.99}
        budget: {generations: 3}
        solution: f996d4af111a
        reasons: []
        proven_optimal: false
        trace: bbfc1040ba98
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '4'
        problem: tsp
        instance: uniform-50
        algorithm: rkbmo
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 199822
        feasible: true
        generations: 3
        evaluations: 800
        seconds: 0.004105
        seconds_to_best: 0.003655
        experiment: '2'
        algorithm_name: rkbmo
        algorithm_version: 1/1
        params: {population: 200, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
          monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, weight_start: 2.5, weight_end: 0.25, step: 0.001,
          perturb_start: 0.9, perturb_end: 0.1}
        budget: {generations: 3}
        solution: 02c4a769cbf1
        reasons: []
        proven_optimal: false
        trace: 84542765c709
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '5'
        problem: tsp
        instance: uniform-50
        algorithm: ga
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 194457
        feasible: true
        generations: 3
        evaluations: 770
        seconds: 0.002047
        seconds_to_best: 0.001683
        experiment: '2'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {generations: 3}
        solution: 4eac12957b23
        reasons: []
        proven_optimal: false
        trace: 84b137ef97e9
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '6'
        problem: tsp
        instance: uniform-50
        algorithm: pso
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 153831
        feasible: true
        generations: 3
        evaluations: 800
        seconds: 0.002454
        seconds_to_best: 0.002232
        experiment: '2'
        algorithm_name: pso
        algorithm_version: 1/1
        params: {population: 200, max_velocity: 1}
        budget: {generations: 3}
        solution: 0f3fa1976bef
        reasons: []
        proven_optimal: false
        trace: 61c86c23cccd
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '7'
        problem: tsp
        instance: uniform-50
        algorithm: dpso
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 155863
        feasible: true
        generations: 3
        evaluations: 800
        seconds: 0.002401
        seconds_to_best: 0.002186
        experiment: '2'
        algorithm_name: dpso
        algorithm_version: 1/1
        params: {population: 200, mutation_rate: 0.2, mutation_move: reverse, cognitive_rate: 0.8, social_rate: 0.8}
        budget: {generations: 3}
        solution: 38cadbb6899e
        reasons: []
        proven_optimal: false
        trace: 2b7fe409d41c
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '8'
        problem: tsp
        instance: uniform-50
        algorithm: random
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 195231
        feasible: true
        generations: 3
        evaluations: 600
        seconds: 0.001372
        seconds_to_best: 0.00116
        experiment: '2'
        algorithm_name: random
        algorithm_version: 1/1
        params: {population: 200}
        budget: {generations: 3}
        solution: 0cd8ce8fb4c6
        reasons: []
        proven_optimal: false
        trace: e55325325d0d
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '9'
        problem: tsp
        instance: uniform-50
        algorithm: dbmo-memetic
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 53009
        feasible: true
        generations: 3
        evaluations: 11002
        seconds: 0.010225
        seconds_to_best: 0.009707
        experiment: '2'
        algorithm_name: dbmo-memetic
        algorithm_version: 1/1
        params: {population: 10, mates: 2, mutation_rate: 0.1, parthenogenetic: 0.1, polyandrous: 0.2,
          monogamous: 0.4, polygynous: 0.2, promiscuous: 0.1, kicks: 15, temperature: 0.2, patience: 20}
        budget: {generations: 3}
        solution: e7793c7b0cb7
        reasons: []
        proven_optimal: false
        trace: 510863ebaf23
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '10'
        problem: tsp
        instance: uniform-50
        algorithm: ils
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 53009
        feasible: true
        generations: 3
        evaluations: 6806
        seconds: 0.003886
        seconds_to_best: 0.003464
        experiment: '2'
        algorithm_name: ils
        algorithm_version: 1/1
        params: {kicks: 15, temperature: 0.2, cycle: 1, growth: 1.3}
        budget: {generations: 3}
        solution: e7793c7b0cb7
        reasons: []
        proven_optimal: false
        trace: e0c01808ae39
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      csv: {id: db16598f4ae7, problem: 630a6361fe01, instance: daf4b2fe7e2e, algorithm: e43d7af60ef6,
        seed: ce28df760e0c, state: be811a98815f, attempts: 60186d773f13, reused: 8f023c6162ae, worker: 46b21d325d83,
        cpu: f1045c560982, objective: 408f089886d9, feasible: 9e773f284bca, best_known: 8e0f2da6f616,
        gap_percent: 8e0f2da6f616, generations: b5f5a872ec1b, evaluations: d23c37c143e7, seconds: 695ce729466d,
        seconds_to_best: 63470b80df31, error: 8e0f2da6f616}
      iohprofiler: {algorithm-1/IOHprofiler_f1_1.json: true, algorithm-1/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-2/IOHprofiler_f1_1.json: true, algorithm-2/data_f1/IOHprofiler_f1_1.dat: true, algorithm-3/IOHprofiler_f1_1.json: true,
        algorithm-3/data_f1/IOHprofiler_f1_1.dat: true, algorithm-4/IOHprofiler_f1_1.json: true, algorithm-4/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-5/IOHprofiler_f1_1.json: true, algorithm-5/data_f1/IOHprofiler_f1_1.dat: true, algorithm-6/IOHprofiler_f1_1.json: true,
        algorithm-6/data_f1/IOHprofiler_f1_1.dat: true, algorithm-7/IOHprofiler_f1_1.json: true, algorithm-7/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-8/IOHprofiler_f1_1.json: true, algorithm-8/data_f1/IOHprofiler_f1_1.dat: true, algorithm-9/IOHprofiler_f1_1.json: true,
        algorithm-9/data_f1/IOHprofiler_f1_1.dat: true}
    berths:
      status:
        id: '3'
        name: berths
        state: succeeded
        runs: {total: 10, queued: 0, running: 0, succeeded: 10, failed: 0, cancelled: 0, reused: 0}
        created_at: '2026-12-23T06:57:32.425323Z'
        finished_at: '2026-12-23T06:57:32.735925Z'
        progress: 1.0
      spec:
        spec:
          name: berths
          algorithms:
          - name: dbmo
            params: {}
            grid: {}
          - name: dbmo-adaptive
            params: {}
            grid: {}
          - name: rkbmo
            params: {}
            grid: {}
          - name: ga
            params: {}
            grid: {}
          - name: pso
            params: {}
            grid: {}
          - name: dpso
            params: {}
            grid: {}
          - name: random
            params: {}
            grid: {}
          - name: dbmo-memetic
            params: {}
            grid: {}
          - name: ils
            params: {}
            grid: {}
          - name: exact
            params: {}
            grid: {}
          instances: [harbour]
          seeds: 1
          budget: {evaluations: 500, target: 1.0}
          reuse: true
        setups:
        - label: dbmo
          problem: bap
          algorithm: dbmo
          version: 1/1
          params: {population: 100, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
            monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, climb_rate: 0.1, climb_move: swap}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: dbmo-adaptive
          problem: bap
          algorithm: dbmo-adaptive
          version: 1/1
          params: {population: 100, females: 0.1, mates: 3, mutation_rate: 0.1, exploring_mutation_rate: 0.5,
            climb_tries: 16, least_share: 0.01, memory: 0.99}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: rkbmo
          problem: bap
          algorithm: rkbmo
          version: 1/1
          params: {population: 100, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
            monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, weight_start: 2.5, weight_end: 0.25, step: 0.001,
            perturb_start: 0.9, perturb_end: 0.1}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: ga
          problem: bap
          algorithm: ga
          version: 1/1
          params: {population: 100, crossover_rate: 0.9, mutation_rate: 0.1, elites: 5}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: pso
          problem: bap
          algorithm: pso
          version: 1/1
          params: {population: 100, max_velocity: 1}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: dpso
          problem: bap
          algorithm: dpso
          version: 1/1
          params: {population: 100, mutation_rate: 0.2, mutation_move: insert, cognitive_rate: 0.8, social_rate: 0.8}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: random
          problem: bap
          algorithm: random
          version: 1/1
          params: {population: 100}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: dbmo-memetic
          problem: bap
          algorithm: dbmo-memetic
          version: 1/1
          params: {population: 10, mates: 2, mutation_rate: 0.1, parthenogenetic: 0.1, polyandrous: 0.2,
            monogamous: 0.4, polygynous: 0.2, promiscuous: 0.1, kicks: 40, temperature: 0.8, patience: 20}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: ils
          problem: bap
          algorithm: ils
          version: 1/1
          params: {kicks: 40, temperature: 0.8, cycle: 20, growth: 2.0}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        - label: exact
          problem: bap
          algorithm: exact
          version: 1/1
          params: {warm_kicks: 200, max_variables: 2000000}
          budget: {evaluations: 500, target: 1.0}
          instances: [harbour]
        instances:
        - {name: harbour, problem: bap, size: 4, best_known: 85}
      summary:
        experiment: '3'
        state: succeeded
        complete: true
        rows:
        - {instance: harbour, algorithm: dbmo, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.001643, mean_seconds_to_best: 0.000734}
        - {instance: harbour, algorithm: dbmo-adaptive, runs: 1, feasible_runs: 1, best: 85, mean: 85.0,
          median: 85, worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.002116, mean_seconds_to_best: 0.001151}
        - {instance: harbour, algorithm: rkbmo, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.002314, mean_seconds_to_best: 0.00184}
        - {instance: harbour, algorithm: ga, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.001858, mean_seconds_to_best: 0.000897}
        - {instance: harbour, algorithm: pso, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.001039, mean_seconds_to_best: 0.000473}
        - {instance: harbour, algorithm: dpso, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.001072, mean_seconds_to_best: 0.000488}
        - {instance: harbour, algorithm: random, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.000834, mean_seconds_to_best: 0.000438}
        - {instance: harbour, algorithm: dbmo-memetic, runs: 1, feasible_runs: 1, best: 85, mean: 85.0,
          median: 85, worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.003505, mean_seconds_to_best: 0.002693}
        - {instance: harbour, algorithm: ils, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 500.0,
          mean_seconds: 0.001214, mean_seconds_to_best: 0.00053}
        - {instance: harbour, algorithm: exact, runs: 1, feasible_runs: 1, best: 85, mean: 85.0, median: 85,
          worst: 85, best_known: 85, gap_best_percent: 0.0, gap_mean_percent: 0.0, mean_evaluations: 156.0,
          mean_seconds: 0.011015, mean_seconds_to_best: 0.001416}
      runs:
      - id: '11'
        problem: bap
        instance: harbour
        algorithm: dbmo
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 4
        evaluations: 500
        seconds: 0.001643
        seconds_to_best: 0.000734
        experiment: '3'
        algorithm_name: dbmo
        algorithm_version: 1/1
        params: {population: 100, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
          monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, climb_rate: 0.1, climb_move: swap}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: dd2c0750f55a
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '12'
        problem: bap
        instance: harbour
        algorithm: dbmo-adaptive
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 3
        evaluations: 500
        seconds: 0.002116
        seconds_to_best: 0.001151
        experiment: '3'
        algorithm_name: dbmo-adaptive
        algorithm_version: 1/1
        params: {population: 100, females: 0.1, mates: 3, mutation_rate: 0.1, exploring_mutation_rate: 0.5,
          climb_tries: 16, least_share: 0.01, memory: 0.99}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: d1dada5fd987
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '13'
        problem: bap
        instance: harbour
        algorithm: rkbmo
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 4
        evaluations: 500
        seconds: 0.002314
        seconds_to_best: 0.00184
        experiment: '3'
        algorithm_name: rkbmo
        algorithm_version: 1/1
        params: {population: 100, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
          monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, weight_start: 2.5, weight_end: 0.25, step: 0.001,
          perturb_start: 0.9, perturb_end: 0.1}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: 75075ec8f3b9
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '14'
        problem: bap
        instance: harbour
        algorithm: ga
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 4
        evaluations: 500
        seconds: 0.001858
        seconds_to_best: 0.000897
        experiment: '3'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 100, crossover_rate: 0.9, mutation_rate: 0.1, elites: 5}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: 680c896ba27e
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '15'
        problem: bap
        instance: harbour
        algorithm: pso
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 4
        evaluations: 500
        seconds: 0.001039
        seconds_to_best: 0.000473
        experiment: '3'
        algorithm_name: pso
        algorithm_version: 1/1
        params: {population: 100, max_velocity: 1}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: 8893a2752459
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '16'
        problem: bap
        instance: harbour
        algorithm: dpso
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 4
        evaluations: 500
        seconds: 0.001072
        seconds_to_best: 0.000488
        experiment: '3'
        algorithm_name: dpso
        algorithm_version: 1/1
        params: {population: 100, mutation_rate: 0.2, mutation_move: insert, cognitive_rate: 0.8, social_rate: 0.8}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: d13540295776
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '17'
        problem: bap
        instance: harbour
        algorithm: random
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 5
        evaluations: 500
        seconds: 0.000834
        seconds_to_best: 0.000438
        experiment: '3'
        algorithm_name: random
        algorithm_version: 1/1
        params: {population: 100}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: eb81c81a07c8
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '18'
        problem: bap
        instance: harbour
        algorithm: dbmo-memetic
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 0
        evaluations: 500
        seconds: 0.003505
        seconds_to_best: 0.002693
        experiment: '3'
        algorithm_name: dbmo-memetic
        algorithm_version: 1/1
        params: {population: 10, mates: 2, mutation_rate: 0.1, parthenogenetic: 0.1, polyandrous: 0.2,
          monogamous: 0.4, polygynous: 0.2, promiscuous: 0.1, kicks: 40, temperature: 0.8, patience: 20}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: 74b9ba78efec
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '19'
        problem: bap
        instance: harbour
        algorithm: ils
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 0
        evaluations: 500
        seconds: 0.001214
        seconds_to_best: 0.00053
        experiment: '3'
        algorithm_name: ils
        algorithm_version: 1/1
        params: {kicks: 40, temperature: 0.8, cycle: 20, growth: 2.0}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        proven_optimal: false
        trace: e1d03a82b834
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '20'
        problem: bap
        instance: harbour
        algorithm: exact
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 85
        feasible: true
        best_known: 85
        gap_percent: 0.0
        generations: 0
        evaluations: 156
        seconds: 0.011015
        seconds_to_best: 0.001416
        experiment: '3'
        algorithm_name: exact
        algorithm_version: 1/1
        params: {warm_kicks: 200, max_variables: 2000000}
        budget: {evaluations: 500, target: 1.0}
        solution: 1e258794ed04
        named_solution: c04502ddaaa8
        schedule:
        - {vessel: 1, berth: 1, start: 0, end: 8, vessel_name: Ada, berth_name: North}
        - {vessel: 2, berth: 1, start: 8, end: 20, vessel_name: Bo, berth_name: North}
        - {vessel: 3, berth: 2, start: 10, end: 17, vessel_name: Cy, berth_name: South}
        - {vessel: 4, berth: 2, start: 17, end: 32, vessel_name: Di, berth_name: South}
        reasons: []
        lower_bound: 85
        proven_optimal: true
        trace: 876f90ef5e34
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      csv: {id: f0d95555cf4b, problem: 126b3d8c76b8, instance: 2111557e3ba9, algorithm: 2d26d7bfa117,
        seed: 92927838a688, state: dd336fd7d4bb, attempts: ad27a680cf06, reused: ec2b4c5f530b, worker: 7c5e350e19f2,
        cpu: 3d6561ffbdc6, objective: dca08041f72b, feasible: 44cc5e34bba1, best_known: dca08041f72b,
        gap_percent: b241123d93ce, generations: d8fb16ed3af9, evaluations: 2603f329750f, seconds: efeaf431b9d0,
        seconds_to_best: f278570aa798, error: b3d017d1ddbd}
      iohprofiler: {algorithm-1/IOHprofiler_f1_1.json: true, algorithm-1/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-2/IOHprofiler_f1_1.json: true, algorithm-2/data_f1/IOHprofiler_f1_1.dat: true, algorithm-3/IOHprofiler_f1_1.json: true,
        algorithm-3/data_f1/IOHprofiler_f1_1.dat: true, algorithm-4/IOHprofiler_f1_1.json: true, algorithm-4/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-5/IOHprofiler_f1_1.json: true, algorithm-5/data_f1/IOHprofiler_f1_1.dat: true, algorithm-6/IOHprofiler_f1_1.json: true,
        algorithm-6/data_f1/IOHprofiler_f1_1.dat: true, algorithm-7/IOHprofiler_f1_1.json: true, algorithm-7/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-8/IOHprofiler_f1_1.json: true, algorithm-8/data_f1/IOHprofiler_f1_1.dat: true, algorithm-9/IOHprofiler_f1_1.json: true,
        algorithm-9/data_f1/IOHprofiler_f1_1.dat: true, algorithm-10/IOHprofiler_f1_1.json: true, algorithm-10/data_f1/IOHprofiler_f1_1.dat: true}
    own files:
      status:
        id: '4'
        name: own files
        state: succeeded
        runs: {total: 12, queued: 0, running: 0, succeeded: 12, failed: 0, cancelled: 0, reused: 0}
        created_at: '2026-12-23T06:57:32.807528Z'
        finished_at: '2026-12-23T06:57:32.913721Z'
        progress: 1.0
      spec:
        spec:
          name: own files
          algorithms:
          - name: ga
            params: {}
            grid: {}
          - name: ga
            label: tuned
            params: {population: 20}
            grid:
              elites: [2]
          instances: [drill, one-way, towns]
          seeds: [3, 8]
          budget: {evaluations: 250}
          reuse: true
        setups:
        - label: ga
          problem: tsp
          algorithm: ga
          version: 1/1
          params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
          budget: {evaluations: 250}
          instances: [drill, one-way, towns]
        - label: tuned (elites=2)
          problem: tsp
          algorithm: ga
          version: 1/1
          params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
          budget: {evaluations: 250}
          instances: [drill, one-way, towns]
        instances:
        - {name: drill, problem: tsp, size: 14, best_known: 3000}
        - {name: one-way, problem: tsp, size: 5}
        - {name: towns, problem: tsp, size: 8}
      summary:
        experiment: '4'
        state: succeeded
        complete: true
        rows:
        - {instance: drill, algorithm: ga, runs: 2, feasible_runs: 2, best: 4675, mean: 5230.5, median: 5230.5,
          std: 785.595633898254, worst: 5786, best_known: 3000, gap_best_percent: 55.833333333333336,
          gap_mean_percent: 74.35, mean_evaluations: 250.0, mean_seconds: 0.0009400000000000001, mean_seconds_to_best: 0.0006785000000000001}
        - {instance: drill, algorithm: tuned (elites=2), runs: 2, feasible_runs: 2, best: 5115, mean: 5183.0,
          median: 5183, std: 96.16652224137046, worst: 5251, best_known: 3000, gap_best_percent: 70.5,
          gap_mean_percent: 72.76666666666667, mean_evaluations: 250.0, mean_seconds: 0.00148, mean_seconds_to_best: 0.001353}
        - {instance: one-way, algorithm: ga, runs: 2, feasible_runs: 2, best: 13.5, mean: 13.5, median: 13.5,
          std: 0.0, worst: 13.5, mean_evaluations: 250.0, mean_seconds: 0.0008055, mean_seconds_to_best: 0.00039250000000000005}
        - {instance: one-way, algorithm: tuned (elites=2), runs: 2, feasible_runs: 2, best: 13.5, mean: 14.225,
          median: 14.225, std: 1.0253048327204939, worst: 14.95, mean_evaluations: 250.0, mean_seconds: 0.0007455000000000001,
          mean_seconds_to_best: 0.000214}
        - {instance: towns, algorithm: ga, runs: 2, feasible_runs: 2, best: 7667.212, mean: 7718.8745,
          median: 7718.8745, std: 73.06180816610002, worst: 7770.537, mean_evaluations: 250.0, mean_seconds: 0.000909,
          mean_seconds_to_best: 0.0006105}
        - {instance: towns, algorithm: tuned (elites=2), runs: 2, feasible_runs: 2, best: 6783.185, mean: 7074.611,
          median: 7074.611, std: 412.138601628142, worst: 7366.037, mean_evaluations: 250.0, mean_seconds: 0.0029985,
          mean_seconds_to_best: 0.002206}
      runs:
      - id: '21'
        problem: tsp
        instance: drill
        algorithm: ga
        seed: 3
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 4675
        feasible: true
        best_known: 3000
        gap_percent: 55.833333333333336
        generations: 0
        evaluations: 250
        seconds: 0.000912
        seconds_to_best: 0.00071
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {evaluations: 250}
        solution: 1c4f9de3524e
        reasons: []
        proven_optimal: false
        trace: ebfd8ad84ede
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '22'
        problem: tsp
        instance: drill
        algorithm: ga
        seed: 8
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 5786
        feasible: true
        best_known: 3000
        gap_percent: 92.86666666666666
        generations: 0
        evaluations: 250
        seconds: 0.000968
        seconds_to_best: 0.000647
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {evaluations: 250}
        solution: e6ea0e317aae
        reasons: []
        proven_optimal: false
        trace: 3e03d11483b2
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '23'
        problem: tsp
        instance: drill
        algorithm: tuned (elites=2)
        seed: 3
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 5115
        feasible: true
        best_known: 3000
        gap_percent: 70.5
        generations: 12
        evaluations: 250
        seconds: 0.000876
        seconds_to_best: 0.000746
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
        budget: {evaluations: 250}
        solution: 6da0773330b7
        reasons: []
        proven_optimal: false
        trace: c5f436264ec3
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '24'
        problem: tsp
        instance: drill
        algorithm: tuned (elites=2)
        seed: 8
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 5251
        feasible: true
        best_known: 3000
        gap_percent: 75.03333333333333
        generations: 12
        evaluations: 250
        seconds: 0.002084
        seconds_to_best: 0.00196
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
        budget: {evaluations: 250}
        solution: 21b118c6ecf1
        reasons: []
        proven_optimal: false
        trace: 5fc043821d67
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '25'
        problem: tsp
        instance: one-way
        algorithm: ga
        seed: 3
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 13.5
        feasible: true
        generations: 0
        evaluations: 250
        seconds: 0.000831
        seconds_to_best: 0.000497
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {evaluations: 250}
        solution: 0b9b895400bc
        named_solution: e9be243054ca
        reasons: []
        proven_optimal: false
        trace: 422454ac56cc
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '26'
        problem: tsp
        instance: one-way
        algorithm: ga
        seed: 8
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 13.5
        feasible: true
        generations: 0
        evaluations: 250
        seconds: 0.00078
        seconds_to_best: 0.000288
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {evaluations: 250}
        solution: 0b9b895400bc
        named_solution: e9be243054ca
        reasons: []
        proven_optimal: false
        trace: 05e4fe72914b
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '27'
        problem: tsp
        instance: one-way
        algorithm: tuned (elites=2)
        seed: 3
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 14.95
        feasible: true
        generations: 12
        evaluations: 250
        seconds: 0.000735
        seconds_to_best: 0.000178
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
        budget: {evaluations: 250}
        solution: 71bf92620817
        named_solution: 1ab24992b2a2
        reasons: []
        proven_optimal: false
        trace: 6301c2c6becc
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '28'
        problem: tsp
        instance: one-way
        algorithm: tuned (elites=2)
        seed: 8
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 13.5
        feasible: true
        generations: 12
        evaluations: 250
        seconds: 0.000756
        seconds_to_best: 0.00025
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
        budget: {evaluations: 250}
        solution: 0b9b895400bc
        named_solution: e9be243054ca
        reasons: []
        proven_optimal: false
        trace: bcb8f090d444
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '29'
        problem: tsp
        instance: towns
        algorithm: ga
        seed: 3
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 7667.212
        feasible: true
        generations: 0
        evaluations: 250
        seconds: 0.000977
        seconds_to_best: 0.000599
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {evaluations: 250}
        solution: f1b58d869455
        named_solution: ef221e443d9b
        reasons: []
        proven_optimal: false
        trace: ce4de27f71fa
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '30'
        problem: tsp
        instance: towns
        algorithm: ga
        seed: 8
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 7770.537
        feasible: true
        generations: 0
        evaluations: 250
        seconds: 0.000841
        seconds_to_best: 0.000622
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {evaluations: 250}
        solution: f9fecde35317
        named_solution: 6421a7995cce
        reasons: []
        proven_optimal: false
        trace: 021ae0fb4049
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '31'
        problem: tsp
        instance: towns
        algorithm: tuned (elites=2)
        seed: 3
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 7366.037
        feasible: true
        generations: 12
        evaluations: 250
        seconds: 0.003966
        seconds_to_best: 0.002473
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
        budget: {evaluations: 250}
        solution: b85ca1d37caa
        named_solution: c7385fda08ab
        reasons: []
        proven_optimal: false
        trace: 4d1895d0678c
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '32'
        problem: tsp
        instance: towns
        algorithm: tuned (elites=2)
        seed: 8
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 6783.185
        feasible: true
        generations: 12
        evaluations: 250
        seconds: 0.002031
        seconds_to_best: 0.001939
        experiment: '4'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
        budget: {evaluations: 250}
        solution: 0dd3cefde46c
        named_solution: a4e2ad7057c9
        reasons: []
        proven_optimal: false
        trace: 9334b7a264ed
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      csv: {id: 5d95e7ff09cb, problem: 9a6e1510a0b5, instance: e441d1229e31, algorithm: f828237aaab7,
        seed: 995c8b81f465, state: bd887c08a60b, attempts: d6d0e0a69171, reused: dfadc9b0e658, worker: a7fcd6f7ca87,
        cpu: eedc47ff3491, objective: 7fbdb46bcdcb, feasible: b7d17a14f86e, best_known: 89965cfd4d6b,
        gap_percent: 0064afb6742c, generations: 615596acf2df, evaluations: d63a7a854dd7, seconds: e0b110f818a6,
        seconds_to_best: c22f729c0616, error: 7c176b153525}
      iohprofiler: {algorithm-1/IOHprofiler_f1_1.json: true, algorithm-1/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-2/IOHprofiler_f1_1.json: true, algorithm-2/data_f1/IOHprofiler_f1_1.dat: true, algorithm-1/IOHprofiler_f2_1.json: true,
        algorithm-1/data_f2/IOHprofiler_f2_1.dat: true, algorithm-2/IOHprofiler_f2_1.json: true, algorithm-2/data_f2/IOHprofiler_f2_1.dat: true,
        algorithm-1/IOHprofiler_f3_1.json: true, algorithm-1/data_f3/IOHprofiler_f3_1.dat: true, algorithm-2/IOHprofiler_f3_1.json: true,
        algorithm-2/data_f3/IOHprofiler_f3_1.dat: true}
    plug-in algorithms:
      status:
        id: '5'
        name: plug-in algorithms
        state: succeeded
        runs: {total: 4, queued: 0, running: 0, succeeded: 4, failed: 0, cancelled: 0, reused: 0}
        created_at: '2026-12-23T06:57:32.976934Z'
        finished_at: '2026-12-23T06:57:47.330238Z'
        progress: 1.0
      spec:
        spec:
          name: plug-in algorithms
          algorithms:
          - name: anneal
            params: {}
            grid: {}
          - name: anneal-jitted
            params: {heat: 0.1}
            grid: {}
          instances: [drill]
          seeds: 2
          budget: {evaluations: 400}
          reuse: true
        setups:
        - label: anneal
          problem: tsp
          algorithm: anneal
          version: 1+c5aeac7321c0/1
          params: {heat: 0.01}
          budget: {evaluations: 400}
          instances: [drill]
        - label: anneal-jitted
          problem: tsp
          algorithm: anneal-jitted
          version: 1+bc27f6b9ac60/1
          params: {heat: 0.1}
          budget: {evaluations: 400}
          instances: [drill]
        instances:
        - {name: drill, problem: tsp, size: 14, best_known: 3000}
      summary:
        experiment: '5'
        state: succeeded
        complete: true
        rows:
        - {instance: drill, algorithm: anneal, runs: 2, feasible_runs: 2, best: 3351, mean: 3540.0, median: 3540,
          std: 267.286363288515, worst: 3729, best_known: 3000, gap_best_percent: 11.7, gap_mean_percent: 18.0,
          mean_evaluations: 400.0, mean_seconds: 0.017604, mean_seconds_to_best: 0.0130445}
        - {instance: drill, algorithm: anneal-jitted, runs: 2, feasible_runs: 2, best: 3707, mean: 3977.5,
          median: 3977.5, std: 382.544768621922, worst: 4248, best_known: 3000, gap_best_percent: 23.566666666666666,
          gap_mean_percent: 32.583333333333336, mean_evaluations: 400.0, mean_seconds: 0.0035415, mean_seconds_to_best: 0.003233}
      runs:
      - id: '33'
        problem: tsp
        instance: drill
        algorithm: anneal
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 3351
        feasible: true
        best_known: 3000
        gap_percent: 11.7
        generations: 2
        evaluations: 400
        seconds: 0.017105
        seconds_to_best: 0.011978
        experiment: '5'
        algorithm_name: anneal
        algorithm_version: 1+c5aeac7321c0/1
        params: {heat: 0.01}
        budget: {evaluations: 400}
        solution: 7a56910fac11
        reasons: []
        proven_optimal: false
        trace: e10ee3e80604
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '34'
        problem: tsp
        instance: drill
        algorithm: anneal
        seed: 1
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 3729
        feasible: true
        best_known: 3000
        gap_percent: 24.3
        generations: 2
        evaluations: 400
        seconds: 0.018103
        seconds_to_best: 0.014111
        experiment: '5'
        algorithm_name: anneal
        algorithm_version: 1+c5aeac7321c0/1
        params: {heat: 0.01}
        budget: {evaluations: 400}
        solution: a7e7e5686e56
        reasons: []
        proven_optimal: false
        trace: c511ce129477
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '35'
        problem: tsp
        instance: drill
        algorithm: anneal-jitted
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 4248
        feasible: true
        best_known: 3000
        gap_percent: 41.6
        generations: 2
        evaluations: 400
        seconds: 0.004946
        seconds_to_best: 0.004636
        experiment: '5'
        algorithm_name: anneal-jitted
        algorithm_version: 1+bc27f6b9ac60/1
        params: {heat: 0.1}
        budget: {evaluations: 400}
        solution: fda4ec613aeb
        reasons: []
        proven_optimal: false
        trace: a48d709e4339
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '36'
        problem: tsp
        instance: drill
        algorithm: anneal-jitted
        seed: 1
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 3707
        feasible: true
        best_known: 3000
        gap_percent: 23.566666666666666
        generations: 2
        evaluations: 400
        seconds: 0.002137
        seconds_to_best: 0.00183
        experiment: '5'
        algorithm_name: anneal-jitted
        algorithm_version: 1+bc27f6b9ac60/1
        params: {heat: 0.1}
        budget: {evaluations: 400}
        solution: 4626054a9fc2
        reasons: []
        proven_optimal: false
        trace: 1103a464812a
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      csv: {id: 1751a2028700, problem: d661379ff493, instance: be38aed78cb4, algorithm: cabe1f1bde9a,
        seed: 7bad33d20021, state: af79fbd3bda9, attempts: 51b72882870f, reused: 055163ebb1bc, worker: 0a7c35f36f16,
        cpu: 71b524697500, objective: 88f8d91d807a, feasible: 1c08f55cc231, best_known: 5faebd6659d9,
        gap_percent: 255541a45589, generations: 86c8acc4b98e, evaluations: 2a6d4599651b, seconds: 1c96f109a4a5,
        seconds_to_best: 7be02c528915, error: f2836aba2b60}
      iohprofiler: {algorithm-1/IOHprofiler_f1_1.json: true, algorithm-1/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-2/IOHprofiler_f1_1.json: true, algorithm-2/data_f1/IOHprofiler_f1_1.dat: true}
    plug-in problem:
      status:
        id: '6'
        name: plug-in problem
        state: succeeded
        runs: {total: 2, queued: 0, running: 0, succeeded: 2, failed: 0, cancelled: 0, reused: 0}
        created_at: '2026-12-23T06:57:47.514926Z'
        finished_at: '2026-12-23T06:57:47.654114Z'
        progress: 1.0
      spec:
        spec:
          name: plug-in problem
          algorithms:
          - name: ga
            params: {}
            grid: {}
          - name: anneal
            params: {}
            grid: {}
          instances: [workshop]
          seeds: 1
          budget: {generations: 5}
          reuse: true
        setups:
        - label: ga
          problem: qap
          algorithm: ga
          version: 1/1+1e75e3937b16
          params: {population: 100, crossover_rate: 0.9, mutation_rate: 0.1, elites: 5}
          budget: {generations: 5}
          instances: [workshop]
        - label: anneal
          problem: qap
          algorithm: anneal
          version: 1+c5aeac7321c0/1+1e75e3937b16
          params: {heat: 0.01}
          budget: {generations: 5}
          instances: [workshop]
        instances:
        - {name: workshop, problem: qap, size: 12}
      summary:
        experiment: '6'
        state: succeeded
        complete: true
        rows:
        - {instance: workshop, algorithm: ga, runs: 1, feasible_runs: 1, best: 722, mean: 722.0, median: 722,
          worst: 722, mean_evaluations: 575.0, mean_seconds: 0.002325, mean_seconds_to_best: 0.001855}
        - {instance: workshop, algorithm: anneal, runs: 1, feasible_runs: 1, best: 676, mean: 676.0, median: 676,
          worst: 676, mean_evaluations: 500.0, mean_seconds: 0.050412, mean_seconds_to_best: 0.040879}
      runs:
      - id: '37'
        problem: qap
        instance: workshop
        algorithm: ga
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 722
        feasible: true
        generations: 5
        evaluations: 575
        seconds: 0.002325
        seconds_to_best: 0.001855
        experiment: '6'
        algorithm_name: ga
        algorithm_version: 1/1+1e75e3937b16
        params: {population: 100, crossover_rate: 0.9, mutation_rate: 0.1, elites: 5}
        budget: {generations: 5}
        solution: 0bf248211cad
        reasons: []
        proven_optimal: false
        trace: 5b8dbca58971
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      - id: '38'
        problem: qap
        instance: workshop
        algorithm: anneal
        seed: 0
        state: succeeded
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 676
        feasible: true
        generations: 5
        evaluations: 500
        seconds: 0.050412
        seconds_to_best: 0.040879
        experiment: '6'
        algorithm_name: anneal
        algorithm_version: 1+c5aeac7321c0/1+1e75e3937b16
        params: {heat: 0.01}
        budget: {generations: 5}
        solution: b99b5d508914
        reasons: []
        proven_optimal: false
        trace: b79d0874e4dc
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      csv: {id: 2dc987134d17, problem: 9b24bfc473ee, instance: e2fd62c9541a, algorithm: f6529db3ae6a,
        seed: eec854f714c6, state: 7cd55ad49b4f, attempts: c8c6ac7dde31, reused: f8851e4441b7, worker: 1590c768d4f8,
        cpu: ac67d4b27317, objective: 58df11ffceab, feasible: 54a1f1e8fca6, best_known: 5e253af543ac,
        gap_percent: 5e253af543ac, generations: fec1fa122d37, evaluations: 3ba02f4c5bf4, seconds: 09a832211dd6,
        seconds_to_best: a1a81ceb8426, error: 5e253af543ac}
      iohprofiler: {algorithm-1/IOHprofiler_f1_1.json: true, algorithm-1/data_f1/IOHprofiler_f1_1.dat: true,
        algorithm-2/IOHprofiler_f1_1.json: true, algorithm-2/data_f1/IOHprofiler_f1_1.dat: true}
    with a failure:
      status:
        id: '7'
        name: with a failure
        state: failed
        runs: {total: 2, queued: 0, running: 0, succeeded: 1, failed: 1, cancelled: 0, reused: 1}
        created_at: '2026-12-23T06:57:47.675235Z'
        finished_at: '2026-12-23T06:57:47.719376Z'
        progress: 1.0
      spec:
        spec:
          name: with a failure
          algorithms:
          - name: faulty
            params: {}
            grid: {}
          - name: ga
            params: {}
            grid: {}
          instances: [uniform-50]
          seeds: 1
          budget: {generations: 3}
          reuse: true
        setups:
        - label: faulty
          problem: tsp
          algorithm: faulty
          version: 7+bfefe3924445/1
          params: {}
          budget: {generations: 3}
          instances: [uniform-50]
        - label: ga
          problem: tsp
          algorithm: ga
          version: 1/1
          params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
          budget: {generations: 3}
          instances: [uniform-50]
        instances:
        - {name: uniform-50, problem: tsp, size: 50}
      summary:
        experiment: '7'
        state: failed
        complete: false
        rows:
        - {instance: uniform-50, algorithm: faulty, runs: 0, feasible_runs: 0}
        - {instance: uniform-50, algorithm: ga, runs: 1, feasible_runs: 1, best: 194457, mean: 194457.0,
          median: 194457, worst: 194457, mean_evaluations: 770.0, mean_seconds: 0.002047, mean_seconds_to_best: 0.001683}
      runs:
      - id: '39'
        problem: tsp
        instance: uniform-50
        algorithm: faulty
        seed: 0
        state: failed
        attempts: 1
        reused: false
        worker: recorder:11881:a5be
        error: 'faulty failed: RuntimeError: no idea (faulty.py, line 6)'
        experiment: '7'
        algorithm_name: faulty
        algorithm_version: 7+bfefe3924445/1
        params: {}
        budget: {generations: 3}
        reasons: []
        proven_optimal: false
        trace: 4f53cda18c2b
        traceback: "Traceback (most recent call last):\n  File \"algorithms.py\", line 96, in _run\n \
          \   returned = call(problem, params, np.random.default_rng(search.seed), evaluator)\n      \
          \         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^\n  File \"faulty.py\"\
          , line 6, in faulty\n    raise RuntimeError(\"no idea\")\nRuntimeError: no idea\n\nThe above\
          \ exception was the direct cause of the following exception:\n\nTraceback (most recent call\
          \ last):\n  File \"task.py\", line 50, in __call__\n    result = self._compute(claim, slot)\n\
          \             ^^^^^^^^^^^^^^^^^^^^^^^^^^\n  File \"task.py\", line 80, in _compute\n    return\
          \ runner.run(instance, setup, claim.seed, slot.report)\n           ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^\n\
          \  File \"runner.py\", line 77, in run\n    algorithm.run(search, params)\n  File \"algorithms.py\"\
          , line 105, in _run\n    raise LekbenchError(f\"{name} failed: {describe(error, file)}\") from\
          \ error\nlekbench.errors.LekbenchError: faulty failed: RuntimeError: no idea (faulty.py, line\
          \ 6)\n"
      - id: '40'
        problem: tsp
        instance: uniform-50
        algorithm: ga
        seed: 0
        state: succeeded
        attempts: 0
        reused: true
        worker: recorder:11881:a5be
        cpu: AMD EPYC
        objective: 194457
        feasible: true
        generations: 3
        evaluations: 770
        seconds: 0.002047
        seconds_to_best: 0.001683
        experiment: '7'
        algorithm_name: ga
        algorithm_version: 1/1
        params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
        budget: {generations: 3}
        solution: 4eac12957b23
        reasons: []
        proven_optimal: false
        trace: 84b137ef97e9
        provenance:
          host: recorder
          cpu: AMD EPYC
          versions: {lekbench: 0.1.0, python: 3.11.7, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1}
      csv: {id: 98dc61296187, problem: db7e53cfc042, instance: 32eef998208a, algorithm: b06bf4fe9512,
        seed: eec854f714c6, state: d830a009e681, attempts: f43b5eadae00, reused: 220e0ac08879, worker: 1590c768d4f8,
        cpu: 1346cdbd38f8, objective: 4fcda50da749, feasible: 459cda48d1a4, best_known: 5e253af543ac,
        gap_percent: 5e253af543ac, generations: 06cbfc952306, evaluations: c99e1e67dc77, seconds: f02c910c6668,
        seconds_to_best: 301313136ee7, error: 079292a8c58f}
      iohprofiler: {algorithm-2/IOHprofiler_f1_1.json: true, algorithm-2/data_f1/IOHprofiler_f1_1.dat: true,
        left-out.txt: true}
  comparison:
    friedman:
      statistic: 0.3333333333333333
      p: 0.5637028616507731
      ranks: {ga: 1.6666666666666667, tuned (elites=2): 1.3333333333333333}
    iman_davenport: {statistic: 0.25, p: 0.6666666666666667}
    quade:
      statistic: 1.2307692307692308
      p: 0.38278660015163235
      ranks: {ga: 1.8333333333333333, tuned (elites=2): 1.1666666666666667}
    critical_difference: 1.1315857340761712
    post_hoc:
      ga: {z: 0.5773502691896261, p: 0.5637028616507728, holm: 0.5637028616507728, hochberg: 0.5637028616507728}
  leaderboards:
  - instance: drill
    problem: tsp
    best_known: 3000
    budget: {evaluations: 250}
    standings:
    - rank: 1
      algorithm: ga
      version: 1/1
      params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
      runs: 2
      feasible_runs: 2
      best: 5115
      mean: 5183.0
      gap_best_percent: 70.5
      gap_mean_percent: 72.76666666666667
      mean_evaluations: 250.0
      mean_seconds: 0.00148
    - rank: 2
      algorithm: ga
      version: 1/1
      params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
      runs: 2
      feasible_runs: 2
      best: 4675
      mean: 5230.5
      gap_best_percent: 55.833333333333336
      gap_mean_percent: 74.35
      mean_evaluations: 250.0
      mean_seconds: 0.0009400000000000001
  - instance: drill
    problem: tsp
    best_known: 3000
    budget: {evaluations: 400}
    standings:
    - rank: 1
      algorithm: anneal
      version: 1+c5aeac7321c0/1
      params: {heat: 0.01}
      runs: 2
      feasible_runs: 2
      best: 3351
      mean: 3540.0
      gap_best_percent: 11.7
      gap_mean_percent: 18.0
      mean_evaluations: 400.0
      mean_seconds: 0.017604
    - rank: 2
      algorithm: anneal-jitted
      version: 1+bc27f6b9ac60/1
      params: {heat: 0.1}
      runs: 2
      feasible_runs: 2
      best: 3707
      mean: 3977.5
      gap_best_percent: 23.566666666666666
      gap_mean_percent: 32.583333333333336
      mean_evaluations: 400.0
      mean_seconds: 0.0035415
  - instance: harbour
    problem: bap
    best_known: 85
    budget: {evaluations: 500, target: 1.0}
    standings:
    - rank: 1
      algorithm: ga
      version: 1/1
      params: {population: 100, crossover_rate: 0.9, mutation_rate: 0.1, elites: 5}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.001858
    - rank: 1
      algorithm: dbmo-adaptive
      version: 1/1
      params: {population: 100, females: 0.1, mates: 3, mutation_rate: 0.1, exploring_mutation_rate: 0.5,
        climb_tries: 16, least_share: 0.01, memory: 0.99}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.002116
    - rank: 1
      algorithm: dbmo-memetic
      version: 1/1
      params: {population: 10, mates: 2, mutation_rate: 0.1, parthenogenetic: 0.1, polyandrous: 0.2, monogamous: 0.4,
        polygynous: 0.2, promiscuous: 0.1, kicks: 40, temperature: 0.8, patience: 20}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.003505
    - rank: 1
      algorithm: ils
      version: 1/1
      params: {kicks: 40, temperature: 0.8, cycle: 20, growth: 2.0}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.001214
    - rank: 1
      algorithm: pso
      version: 1/1
      params: {population: 100, max_velocity: 1}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.001039
    - rank: 1
      algorithm: random
      version: 1/1
      params: {population: 100}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.000834
    - rank: 1
      algorithm: dpso
      version: 1/1
      params: {population: 100, mutation_rate: 0.2, mutation_move: insert, cognitive_rate: 0.8, social_rate: 0.8}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.001072
    - rank: 1
      algorithm: dbmo
      version: 1/1
      params: {population: 100, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
        monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, climb_rate: 0.1, climb_move: swap}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.001643
    - rank: 1
      algorithm: rkbmo
      version: 1/1
      params: {population: 100, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
        monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, weight_start: 2.5, weight_end: 0.25, step: 0.001,
        perturb_start: 0.9, perturb_end: 0.1}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 500.0
      mean_seconds: 0.002314
    - rank: 1
      algorithm: exact
      version: 1/1
      params: {warm_kicks: 200, max_variables: 2000000}
      runs: 1
      feasible_runs: 1
      best: 85
      mean: 85.0
      gap_best_percent: 0.0
      gap_mean_percent: 0.0
      mean_evaluations: 156.0
      mean_seconds: 0.011015
  - instance: one-way
    problem: tsp
    budget: {evaluations: 250}
    standings:
    - rank: 1
      algorithm: ga
      version: 1/1
      params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
      runs: 2
      feasible_runs: 2
      best: 13.5
      mean: 13.5
      mean_evaluations: 250.0
      mean_seconds: 0.0008055
    - rank: 2
      algorithm: ga
      version: 1/1
      params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
      runs: 2
      feasible_runs: 2
      best: 13.5
      mean: 14.225
      mean_evaluations: 250.0
      mean_seconds: 0.0007455000000000001
  - instance: towns
    problem: tsp
    budget: {evaluations: 250}
    standings:
    - rank: 1
      algorithm: ga
      version: 1/1
      params: {population: 20, crossover_rate: 0.9, mutation_rate: 0.1, elites: 2}
      runs: 2
      feasible_runs: 2
      best: 6783.185
      mean: 7074.611
      mean_evaluations: 250.0
      mean_seconds: 0.0029985
    - rank: 2
      algorithm: ga
      version: 1/1
      params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
      runs: 2
      feasible_runs: 2
      best: 7667.212
      mean: 7718.8745
      mean_evaluations: 250.0
      mean_seconds: 0.000909
  - instance: uniform-50
    problem: tsp
    budget: {generations: 3}
    standings:
    - rank: 1
      algorithm: ils
      version: 1/1
      params: {kicks: 15, temperature: 0.2, cycle: 1, growth: 1.3}
      runs: 1
      feasible_runs: 1
      best: 53009
      mean: 53009.0
      mean_evaluations: 6806.0
      mean_seconds: 0.003886
    - rank: 1
      algorithm: dbmo-memetic
      version: 1/1
      params: {population: 10, mates: 2, mutation_rate: 0.1, parthenogenetic: 0.1, polyandrous: 0.2, monogamous: 0.4,
        polygynous: 0.2, promiscuous: 0.1, kicks: 15, temperature: 0.2, patience: 20}
      runs: 1
      feasible_runs: 1
      best: 53009
      mean: 53009.0
      mean_evaluations: 11002.0
      mean_seconds: 0.010225
    - rank: 3
      algorithm: pso
      version: 1/1
      params: {population: 200, max_velocity: 1}
      runs: 1
      feasible_runs: 1
      best: 153831
      mean: 153831.0
      mean_evaluations: 800.0
      mean_seconds: 0.002454
    - rank: 4
      algorithm: dpso
      version: 1/1
      params: {population: 200, mutation_rate: 0.2, mutation_move: reverse, cognitive_rate: 0.8, social_rate: 0.8}
      runs: 1
      feasible_runs: 1
      best: 155863
      mean: 155863.0
      mean_evaluations: 800.0
      mean_seconds: 0.002401
    - rank: 5
      algorithm: dbmo
      version: 1/1
      params: {population: 200, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
        monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, climb_rate: 0.1, climb_move: reverse}
      runs: 1
      feasible_runs: 1
      best: 182292
      mean: 182292.0
      mean_evaluations: 807.0
      mean_seconds: 0.003847
    - rank: 6
      algorithm: dbmo-adaptive
      version: 1/1
      params: {population: 200, females: 0.1, mates: 3, mutation_rate: 0.1, exploring_mutation_rate: 0.5,
        climb_tries: 16, least_share: 0.01, memory: 0.99}
      runs: 1
      feasible_runs: 1
      best: 189363
      mean: 189363.0
      mean_evaluations: 824.0
      mean_seconds: 0.003213
    - rank: 7
      algorithm: ga
      version: 1/1
      params: {population: 200, crossover_rate: 0.9, mutation_rate: 0.1, elites: 10}
      runs: 1
      feasible_runs: 1
      best: 194457
      mean: 194457.0
      mean_evaluations: 770.0
      mean_seconds: 0.002047
    - rank: 8
      algorithm: random
      version: 1/1
      params: {population: 200}
      runs: 1
      feasible_runs: 1
      best: 195231
      mean: 195231.0
      mean_evaluations: 600.0
      mean_seconds: 0.001372
    - rank: 9
      algorithm: rkbmo
      version: 1/1
      params: {population: 200, mates: 3, mutation_rate: 0.1, parthenogenetic: 0.05, polyandrous: 0.05,
        monogamous: 0.5, polygynous: 0.3, promiscuous: 0.1, weight_start: 2.5, weight_end: 0.25, step: 0.001,
        perturb_start: 0.9, perturb_end: 0.1}
      runs: 1
      feasible_runs: 1
      best: 199822
      mean: 199822.0
      mean_evaluations: 800.0
      mean_seconds: 0.004105
  - instance: workshop
    problem: qap
    budget: {generations: 5}
    standings:
    - rank: 1
      algorithm: anneal
      version: 1+c5aeac7321c0/1+1e75e3937b16
      params: {heat: 0.01}
      runs: 1
      feasible_runs: 1
      best: 676
      mean: 676.0
      mean_evaluations: 500.0
      mean_seconds: 0.050412
    - rank: 2
      algorithm: ga
      version: 1/1+1e75e3937b16
      params: {population: 100, crossover_rate: 0.9, mutation_rate: 0.1, elites: 5}
      runs: 1
      feasible_runs: 1
      best: 722
      mean: 722.0
      mean_evaluations: 575.0
      mean_seconds: 0.002325
