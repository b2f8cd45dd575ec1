# Recorded from lekbench 0.1.0 by tests/release/record.py. Never edit.
python:
  lekbench.Budget: {generations: default None, evaluations: default None, seconds: default None, target: default
      None}
  lekbench.Client: {url: default None, 1: url, token: default None, data_dir: default None, workers: default
      None, plugins: default (), retry_seconds: default 600}
  lekbench.Client.__enter__: {}
  lekbench.Client.__exit__: {}
  lekbench.Client.algorithms: {}
  lekbench.Client.close: {}
  lekbench.Client.experiment: {id: required, 1: id}
  lekbench.Client.experiments: {name: default None, state: default None, limit: default None}
  lekbench.Client.instances: {}
  lekbench.Client.leaderboard: {instance: default None, 1: instance}
  lekbench.Client.run: {id: required, 1: id}
  lekbench.Client.submit: {spec/: default None, 1: spec/, relative_to: default None, resume: default False,
    variadic keyword: present}
  lekbench.Client.temporary: {}
  lekbench.Client.upload: {instance: required, 1: instance, name: default None, 2: name, best_known: default
      None, 3: best_known}
  lekbench.Client.workers: {}
  lekbench.Evaluation: {objective: required, feasible: required, reasons: 'default []', named_solution: default
      None, schedule: default None}
  lekbench.ExperimentSpec: {name: default 'experiment', algorithms: required, instances: required, seeds: default
      30, budget: 'default {}', reuse: default True}
  lekbench.InputError: {LekbenchError: base, ValueError: base, Exception: base}
  lekbench.Instance: {size: present, genes: present, suffixes: default (), default_generations: default
      2000, default_params: 'default {}', name: required, best_known: default None, scale: default 1,
    kernel_data: present, to_document: present, from_document: present, from_text: present, evaluate: present,
    decode: present}
  lekbench.Instance.kernel_data: {}
  lekbench.Instance.to_document: {}
  lekbench.Instance.from_document: {document: required, 1: document, name: required, 2: name}
  lekbench.Instance.from_text: {text: required, 1: text, name: required, 2: name}
  lekbench.Instance.evaluate: {solution: required, 1: solution}
  lekbench.Instance.decode: {genome: required, 1: genome}
  lekbench.Instance subclass:
    must define: [evaluate, from_document, kernel_data, size, to_document]
  lekbench.LekbenchError: {Exception: base}
  lekbench.Params: {}
  lekbench.Result: {objective: present, feasible: present, reasons: present, named_solution: present,
    schedule: present, problem: present, instance: present, algorithm: present, algorithm_version: present,
    params: present, seed: present, budget: present, best_known: present, gap_percent: present, solution: present,
    generations: present, evaluations: present, seconds: present, seconds_to_best: present, lower_bound: present,
    proven_optimal: present, trace: present}
  lekbench.algorithm: {name: required, 1: name, params: default Params, problems: default None, version: default
      '1'}
  lekbench.evaluate: {instance: required, 1: instance, solution: required, 2: solution}
  lekbench.load_instance: {path_or_name: required, 1: path_or_name, relative_to: default None, 2: relative_to,
    data_dir: default None, encoding: default None}
  lekbench.load_plugins: {paths: default (), 1: paths}
  lekbench.minimize: {f: required, 1: f, bounds: required, 2: bounds, args: default (), 3: args, seed: default
      None, maxiter: default 1000, maxfev: default None, callback: default None, options: default None}
  lekbench.problem: {name: required, 1: name, data: required, cost: required}
  lekbench.solve: {instance: required, 1: instance, algorithm: default 'dbmo', 2: algorithm, seed: default
      0, params: default None, generations: default None, evaluations: default None, seconds: default
      None, target: default None}
  lekbench.client.Client: {url: default None, 1: url, token: default None, data_dir: default None, workers: default
      None, plugins: default (), retry_seconds: default 600}
  lekbench.client.Client.__enter__: {}
  lekbench.client.Client.__exit__: {}
  lekbench.client.Client.algorithms: {}
  lekbench.client.Client.close: {}
  lekbench.client.Client.experiment: {id: required, 1: id}
  lekbench.client.Client.experiments: {name: default None, state: default None, limit: default None}
  lekbench.client.Client.instances: {}
  lekbench.client.Client.leaderboard: {instance: default None, 1: instance}
  lekbench.client.Client.run: {id: required, 1: id}
  lekbench.client.Client.submit: {spec/: default None, 1: spec/, relative_to: default None, resume: default
      False, variadic keyword: present}
  lekbench.client.Client.temporary: {}
  lekbench.client.Client.upload: {instance: required, 1: instance, name: default None, 2: name, best_known: default
      None, 3: best_known}
  lekbench.client.Client.workers: {}
  lekbench.client.Conflict: {Rejected: base, ServiceError: base, InputError: base, LekbenchError: base,
    ValueError: base, Exception: base}
  lekbench.client.Experiment: {}
  lekbench.client.Experiment.cancel: {}
  lekbench.client.Experiment.comparison: {control: default None, scale: default 'objective', alpha: default
      0.05}
  lekbench.client.Experiment.delete: {}
  lekbench.client.Experiment.export: {path: required, 1: path, format: default None, 2: format, control: default
      None, scale: default 'objective', alpha: default 0.05}
  lekbench.client.Experiment.retry: {}
  lekbench.client.Experiment.runs: {state: default None, details: default False}
  lekbench.client.Experiment.spec: {}
  lekbench.client.Experiment.status: {}
  lekbench.client.Experiment.summary: {}
  lekbench.client.Experiment.wait: {timeout: default None, 1: timeout, progress: default True}
  lekbench.client.NotFound: {Rejected: base, ServiceError: base, InputError: base, LekbenchError: base,
    ValueError: base, Exception: base}
  lekbench.client.Rejected: {ServiceError: base, InputError: base, LekbenchError: base, ValueError: base,
    Exception: base}
  lekbench.client.ServiceError: {LekbenchError: base, Exception: base}
  lekbench.client.StillRunning: {LekbenchError: base, TimeoutError: base, OSError: base, Exception: base}
  lekbench.client.Unauthorized: {ServiceError: base, LekbenchError: base, Exception: base}
  lekbench.client.Unavailable: {ServiceError: base, LekbenchError: base, Exception: base}
  lekbench.operators.multi_parent_pmx: {parents: required, 1: parents, rng: required, 2: rng}
  lekbench.operators.order_crossover: {first: required, 1: first, second: required, 2: second, rng: required,
    3: rng}
  lekbench.operators.random_insertion: {genome: required, 1: genome, rng: required, 2: rng}
  lekbench.operators.random_reversal: {genome: required, 1: genome, rng: required, 2: rng}
  lekbench.operators.random_swap: {genome: required, 1: genome, rng: required, 2: rng}
  lekbench.analysis.Comparison: {verdict: present, warnings: present, algorithms: present, instances: present,
    scale: present, maximize: present, alpha: present, standings: present, friedman: present, iman_davenport: present,
    quade: present, critical_difference: present, control: present, post_hoc: present, wilcoxon: present,
    mann_whitney: present, win_tie_loss: present}
  lekbench.analysis.compare: {runs: required, 1: runs, control: default None, scale: default 'objective',
    alpha: default 0.05}
  lekbench.analysis.compare_table: {table: required, 1: table, best_known: default None, maximize: default
      False, control: default None, scale: default 'objective', alpha: default 0.05}
  lekbench.analysis.plot_convergence: {runs: required, 1: runs, by: default 'evaluations', algorithms: default
      None, instances: default None, width: default 7.0, theme: default 'light'}
  lekbench.analysis.plot_gaps: {runs: required, 1: runs, algorithms: default None, instances: default
      None, width: default 7.0, theme: default 'light'}
  lekbench.analysis.plot_instance: {instance: required, 1: instance, width: default 7.0, theme: default
      'light'}
  lekbench.analysis.plot_ranks: {comparison: required, 1: comparison, width: default 7.0, theme: default
      'light'}
  lekbench.analysis.plot_solution: {instance: required, 1: instance, solution: required, 2: solution,
    colour: default '#3f90da', width: default 7.0, theme: default 'light'}
  lekbench.analysis.plot_time_to_target: {runs: required, 1: runs, targets: 'default (0, 0.1, 0.2, 0.5,
      1, 2, 5, 10, 20, 50, 100)', by: default 'evaluations', algorithms: default None, instances: default
      None, width: default 7.0, theme: default 'light'}
  lekbench.analysis.save_figure: {figure: required, 1: figure, path: required, 2: path}
  lekbench.replies.ActiveRun: {id: present, experiment: present, instance: present, algorithm: present,
    seed: present, progress: present, started_at: present}
  lekbench.replies.AlgorithmInfo: {name: present, summary: present, version: present, problems: present,
    params: present, defaults: present}
  lekbench.replies.ExperimentStatus: {id: present, name: present, state: present, runs: present, created_at: present,
    finished_at: present, progress: present, seconds_left: present, waiting: present}
  lekbench.replies.Health: {status: present, version: present}
  lekbench.replies.InstanceInfo: {name: present, problem: present, size: present, best_known: present}
  lekbench.replies.Leaderboard: {instance: present, problem: present, best_known: present, budget: present,
    standings: present}
  lekbench.replies.Page: {items: present, next: present}
  lekbench.replies.ProblemDocument: {type: present, title: present, status: present, detail: present}
  lekbench.replies.ResolvedSetup: {label: present, problem: present, algorithm: present, version: present,
    params: present, budget: present, instances: present}
  lekbench.replies.ResolvedSpec: {spec: present, setups: present, instances: present}
  lekbench.replies.Run: {id: present, problem: present, instance: present, algorithm: present, seed: present,
    state: present, attempts: present, reused: present, worker: present, cpu: present, objective: present,
    feasible: present, best_known: present, gap_percent: present, generations: present, evaluations: present,
    seconds: present, seconds_to_best: present, error: present}
  lekbench.replies.RunCounts: {total: present, queued: present, running: present, succeeded: present,
    failed: present, cancelled: present, reused: present}
  lekbench.replies.RunDetail: {id: present, problem: present, instance: present, algorithm: present, seed: present,
    state: present, attempts: present, reused: present, worker: present, cpu: present, objective: present,
    feasible: present, best_known: present, gap_percent: present, generations: present, evaluations: present,
    seconds: present, seconds_to_best: present, error: present, experiment: present, algorithm_name: present,
    algorithm_version: present, params: present, budget: present, solution: present, named_solution: present,
    schedule: present, reasons: present, lower_bound: present, proven_optimal: present, trace: present,
    provenance: present, traceback: present}
  lekbench.replies.SolverInfo: {problem: present, algorithm: present, version: present}
  lekbench.replies.Standing: {rank: present, algorithm: present, version: present, params: present, runs: present,
    feasible_runs: present, best: present, mean: present, gap_best_percent: present, gap_mean_percent: present,
    mean_evaluations: present, mean_seconds: present}
  lekbench.replies.State: {QUEUED: queued, RUNNING: running, SUCCEEDED: succeeded, FAILED: failed, CANCELLED: cancelled}
  lekbench.replies.Summary: {experiment: present, state: present, complete: present, rows: present}
  lekbench.replies.SummaryRow: {instance: present, algorithm: present, runs: present, feasible_runs: present,
    best: present, mean: present, median: present, std: present, worst: present, best_known: present,
    gap_best_percent: present, gap_mean_percent: present, mean_evaluations: present, mean_seconds: present,
    mean_seconds_to_best: present}
  lekbench.replies.TokenInfo: {name: present, read_only: present, created_at: present}
  lekbench.replies.Upload: {name: present, problem: present, size: present, best_known: present, created: present,
    warnings: present}
  lekbench.replies.WorkerInfo: {name: present, slots: present, started_at: present, seen_at: present,
    provenance: present, solvers: present, running: present}
commands:
  lekbench: {--version: default False, --install-completion: default None, --show-completion: default
      None}
  lekbench evaluate: {argument 1: required, argument 2: required, --plugin: default None, --plugin repeats: present,
    --data-dir: default None, --encoding: default None, --json: default False}
  lekbench solve: {argument 1: required, --algorithm: default 'dbmo', --seed: default 0, --param: default
      None, --param repeats: present, --generations: default None, --evaluations: default None, --seconds: default
      None, --target: default None, --solution: default None, --plot: default None, --plugin: default
      None, --plugin repeats: present, --encoding: default None, --data-dir: default None, --json: default
      False}
  lekbench compare: {argument 1: required, --maximize: default False, --control: default None, --scale: default
      'objective', --scale=objective: present, --scale=gap: present, --alpha: default 0.05, --value: default
      None, --encoding: default None, --plot: default None, --report: default None, --json: default False}
  lekbench algorithms: {argument 1: default None, --plugin: default None, --plugin repeats: present, --json: default
      False}
  lekbench init: {argument 1: default 'experiment.yaml'}
  lekbench run: {argument 1: required, --url: default None, --data-dir: default None, --workers: default
      None, --report: default None, --plugin: default None, --plugin repeats: present, --json: default
      False}
  lekbench status: {argument 1: default None, --url: default None, --data-dir: default None, --json: default
      False}
  lekbench cancel: {argument 1: required, --url: default None, --data-dir: default None, --json: default
      False}
  lekbench retry: {argument 1: required, --wait: default False, --url: default None, --data-dir: default
      None, --workers: default None, --plugin: default None, --plugin repeats: present, --json: default
      False}
  lekbench report: {argument 1: required, --output: default 'report.html', -o: default 'report.html',
    --control: default None, --scale: default 'objective', --scale=objective: present, --scale=gap: present,
    --alpha: default 0.05, --url: default None, --data-dir: default None, --json: default False}
  lekbench export: {argument 1: required, --output: default None, -o: default None, --format: default
      None, --format=csv: present, --format=json: present, --format=latex: present, --format=iohprofiler: present,
    --format=html: present, --url: default None, --data-dir: default None, --json: default False}
  lekbench reproduce: {--quick: default False, --instances: default None, --best-known: default None,
    --only: default None, --only repeats: present, --seeds: default None, --output: default 'reproduction',
    --url: default None, --data-dir: default None, --workers: default None, --json: default False}
  lekbench up: {--data-dir: default None, --host: default '127.0.0.1', --port: default None, --workers: default
      None, --plugin: default None, --plugin repeats: present, --json: default False}
  lekbench api: {--host: default '127.0.0.1', --port: default 8000, --plugin: default None, --plugin repeats: present,
    --check: default False}
  lekbench worker: {--concurrency: default None, --plugin: default None, --plugin repeats: present, --check: default
      False}
  lekbench migrate: {--json: default False}
  lekbench backup: {argument 1: required, --data-dir: default None}
  lekbench restore: {argument 1: required, --data-dir: default None}
  lekbench instances: {}
  lekbench instances list: {--all: default False, --url: default None, --data-dir: default None, --json: default
      False}
  lekbench instances show: {argument 1: required, --url: default None, --plugin: default None, --plugin repeats: present,
    --data-dir: default None, --encoding: default None, --json: default False}
  lekbench instances import: {argument 1: required, argument 1 repeats: present, --name: default None,
    --best-known: default None, --replace: default False, --url: default None, --plugin: default None,
    --plugin repeats: present, --data-dir: default None, --encoding: default None, --json: default False}
  lekbench instances fetch: {argument 1: required, argument 1 repeats: present, --data-dir: default None,
    --json: default False}
  lekbench instances remove: {argument 1: required, --data-dir: default None, --json: default False}
  lekbench instances generate: {}
  lekbench instances generate tsp: {--cities: default 100, --kind: default 'uniform', --seed: default
      0, --name: default None, --output: default None, -o: default None, --data-dir: default None, --json: default
      False}
  lekbench instances generate bap: {--vessels: default 60, --berths: default 13, --distinct-berths: default
      False, --seed: default 0, --name: default None, --output: default None, -o: default None, --data-dir: default
      None, --json: default False}
  lekbench tokens: {}
  lekbench tokens create: {argument 1: required, --read-only: default False, --data-dir: default None,
    --json: default False}
  lekbench tokens list: {--data-dir: default None, --json: default False}
  lekbench tokens revoke: {argument 1: required, --data-dir: default None, --json: default False}
algorithms:
  dbmo on tsp: {population: default 200, mates: default 3, mutation_rate: default 0.1, parthenogenetic: default
      0.05, polyandrous: default 0.05, monogamous: default 0.5, polygynous: default 0.3, promiscuous: default
      0.1, climb_rate: default 0.1, climb_move: default 'reverse', climb_move=reverse: present, climb_move=insert: present,
    climb_move=swap: present}
  dbmo on bap: {population: default 100, mates: default 3, mutation_rate: default 0.1, parthenogenetic: default
      0.05, polyandrous: default 0.05, monogamous: default 0.5, polygynous: default 0.3, promiscuous: default
      0.1, climb_rate: default 0.1, climb_move: default 'swap', climb_move=reverse: present, climb_move=insert: present,
    climb_move=swap: present}
  dbmo-adaptive on tsp: {population: default 200, females: default 0.1, mates: default 3, mutation_rate: default
      0.1, exploring_mutation_rate: default 0.5, climb_tries: default 16, least_share: default 0.01, memory: default
      0.99}
  dbmo-adaptive on bap: {population: default 100, females: default 0.1, mates: default 3, mutation_rate: default
      0.1, exploring_mutation_rate: default 0.5, climb_tries: default 16, least_share: default 0.01, memory: default
      0.99}
  rkbmo on tsp: {population: default 200, mates: default 3, mutation_rate: default 0.1, parthenogenetic: default
      0.05, polyandrous: default 0.05, monogamous: default 0.5, polygynous: default 0.3, promiscuous: default
      0.1, weight_start: default 2.5, weight_end: default 0.25, step: default 0.001, perturb_start: default
      0.9, perturb_end: default 0.1}
  rkbmo on bap: {population: default 100, mates: default 3, mutation_rate: default 0.1, parthenogenetic: default
      0.05, polyandrous: default 0.05, monogamous: default 0.5, polygynous: default 0.3, promiscuous: default
      0.1, weight_start: default 2.5, weight_end: default 0.25, step: default 0.001, perturb_start: default
      0.9, perturb_end: default 0.1}
  ga on tsp: {population: default 200, crossover_rate: default 0.9, mutation_rate: default 0.1, elites: default
      10}
  ga on bap: {population: default 100, crossover_rate: default 0.9, mutation_rate: default 0.1, elites: default
      5}
  pso on tsp: {population: default 200, max_velocity: default 1}
  pso on bap: {population: default 100, max_velocity: default 1}
  dpso on tsp: {population: default 200, mutation_rate: default 0.2, mutation_move: default 'reverse',
    mutation_move=reverse: present, mutation_move=insert: present, mutation_move=swap: present, cognitive_rate: default
      0.8, social_rate: default 0.8}
  dpso on bap: {population: default 100, mutation_rate: default 0.2, mutation_move: default 'insert',
    mutation_move=reverse: present, mutation_move=insert: present, mutation_move=swap: present, cognitive_rate: default
      0.8, social_rate: default 0.8}
  random on tsp: {population: default 200}
  random on bap: {population: default 100}
  dbmo-memetic on tsp: {population: default 10, mates: default 2, mutation_rate: default 0.1, parthenogenetic: default
      0.1, polyandrous: default 0.2, monogamous: default 0.4, polygynous: default 0.2, promiscuous: default
      0.1, kicks: default 15, temperature: default 0.2, patience: default 20}
  dbmo-memetic on bap: {population: default 10, mates: default 2, mutation_rate: default 0.1, parthenogenetic: default
      0.1, polyandrous: default 0.2, monogamous: default 0.4, polygynous: default 0.2, promiscuous: default
      0.1, kicks: default 40, temperature: default 0.8, patience: default 20}
  ils on tsp: {kicks: default 15, temperature: default 0.2, cycle: default 1, growth: default 1.3}
  ils on bap: {kicks: default 40, temperature: default 0.8, cycle: default 20, growth: default 2.0}
  exact on bap: {warm_kicks: default 200, max_variables: default 2000000}
http:
  error:
    type: [string]
    title: [string]
    status: [integer]
    detail: [string]
  GET /healthz: {status 200: present}
  GET /healthz reply:
    status: [string]
    version: [string]
  GET /readyz: {status 200: present}
  GET /readyz reply:
    status: [string]
    version: [string]
  GET /metrics: {status 200: present}
  POST /v1/instances: {query name: default None, query filename: default None, query best_known: default
      None, query encoding: default None, body: required, status 201: present, status 200: present}
  POST /v1/instances body: {file: required}
  POST /v1/instances reply:
    name: [string]
    problem: [string]
    size: [integer]
    best_known: ['null', number]
    created: [boolean]
    warnings: [array]
  GET /v1/instances: {query limit: default 100, query cursor: default '', status 200: present}
  GET /v1/instances reply:
    items: [array]
    next: ['null', string]
  GET /v1/instances reply.items[]:
    name: [string]
    problem: [string]
    size: [integer]
    best_known: ['null', number]
  GET /v1/instances/{name}: {path name: required, status 200: present}
  GET /v1/instances/{name} reply:
    name: [string]
    problem: [string]
    size: [integer]
    best_known: ['null', number]
  DELETE /v1/instances/{name}: {path name: required, status 204: present}
  GET /v1/instances/{name}/content: {path name: required, status 200: present}
  POST /v1/experiments: {query resume: default False, header Idempotency-Key: default None, body: required,
    status 202: present}
  POST /v1/experiments body: {name: default 'experiment', algorithms: required, instances: required, seeds: default
      30, budget: 'default {}', reuse: default True}
  POST /v1/experiments body.algorithms[]: {name: required, label: default None, params: 'default {}',
    grid: 'default {}'}
  POST /v1/experiments body.budget: {generations: default None, evaluations: default None, seconds: default
      None, target: default None}
  POST /v1/experiments reply:
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: ['null', string]
    progress: [number]
    seconds_left: ['null', number]
    waiting: ['null', string]
  POST /v1/experiments reply.runs:
    total: [integer]
    queued: [integer]
    running: [integer]
    succeeded: [integer]
    failed: [integer]
    cancelled: [integer]
    reused: [integer]
  GET /v1/experiments: {query state: default None, query state=queued: present, query state=running: present,
    query state=succeeded: present, query state=failed: present, query state=cancelled: present, query name: default
      None, query limit: default 100, query cursor: default '', status 200: present}
  GET /v1/experiments reply:
    items: [array]
    next: ['null', string]
  GET /v1/experiments reply.items[]:
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: ['null', string]
    progress: [number]
    seconds_left: ['null', number]
    waiting: ['null', string]
  GET /v1/experiments reply.items[].runs:
    total: [integer]
    queued: [integer]
    running: [integer]
    succeeded: [integer]
    failed: [integer]
    cancelled: [integer]
    reused: [integer]
  GET /v1/experiments/{id}: {path id: required, status 200: present}
  GET /v1/experiments/{id} reply:
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: ['null', string]
    progress: [number]
    seconds_left: ['null', number]
    waiting: ['null', string]
  GET /v1/experiments/{id} reply.runs:
    total: [integer]
    queued: [integer]
    running: [integer]
    succeeded: [integer]
    failed: [integer]
    cancelled: [integer]
    reused: [integer]
  DELETE /v1/experiments/{id}: {path id: required, status 204: present}
  GET /v1/experiments/{id}/spec: {path id: required, status 200: present}
  GET /v1/experiments/{id}/spec reply:
    spec: [object]
    setups: [array]
    instances: [array]
  GET /v1/experiments/{id}/spec reply.spec:
    name: [string]
    algorithms: [array]
    instances: [array]
    seeds: [array, integer]
    budget: [object]
    reuse: [boolean]
  GET /v1/experiments/{id}/spec reply.spec.algorithms[]:
    name: [string]
    label: ['null', string]
    params: [object]
    grid: [object]
  GET /v1/experiments/{id}/spec reply.spec.budget:
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    target: ['null', number]
  GET /v1/experiments/{id}/spec reply.setups[]:
    label: [string]
    problem: [string]
    algorithm: [string]
    version: [string]
    params: [object]
    budget: [object]
    instances: [array]
  GET /v1/experiments/{id}/spec reply.setups[].budget:
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    target: ['null', number]
  GET /v1/experiments/{id}/spec reply.instances[]:
    name: [string]
    problem: [string]
    size: [integer]
    best_known: ['null', number]
  POST /v1/experiments/{id}/cancel: {path id: required, status 200: present}
  POST /v1/experiments/{id}/cancel reply:
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: ['null', string]
    progress: [number]
    seconds_left: ['null', number]
    waiting: ['null', string]
  POST /v1/experiments/{id}/cancel reply.runs:
    total: [integer]
    queued: [integer]
    running: [integer]
    succeeded: [integer]
    failed: [integer]
    cancelled: [integer]
    reused: [integer]
  POST /v1/experiments/{id}/retry: {path id: required, status 200: present}
  POST /v1/experiments/{id}/retry reply:
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: ['null', string]
    progress: [number]
    seconds_left: ['null', number]
    waiting: ['null', string]
  POST /v1/experiments/{id}/retry reply.runs:
    total: [integer]
    queued: [integer]
    running: [integer]
    succeeded: [integer]
    failed: [integer]
    cancelled: [integer]
    reused: [integer]
  GET /v1/experiments/{id}/runs: {path id: required, query state: default None, query state=queued: present,
    query state=running: present, query state=succeeded: present, query state=failed: present, query state=cancelled: present,
    query details: default False, query limit: default 100, query cursor: default '', status 200: present}
  GET /v1/experiments/{id}/runs reply:
    items: [array]
    next: ['null', string]
  GET /v1/experiments/{id}/runs reply.items[]:
    id: [string]
    problem: [string]
    instance: [string]
    algorithm: [string]
    seed: [integer]
    state: [string]
    attempts: [integer]
    reused: [boolean]
    worker: ['null', string]
    cpu: ['null', string]
    objective: ['null', number]
    feasible: [boolean, 'null']
    best_known: ['null', number]
    gap_percent: ['null', number]
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    seconds_to_best: ['null', number]
    error: ['null', string]
    experiment: [string]
    algorithm_name: [string]
    algorithm_version: [string]
    params: [object]
    budget: [object]
    solution: [array, 'null']
    named_solution: [array, 'null']
    schedule: [array, 'null']
    reasons: [array]
    lower_bound: ['null', number]
    proven_optimal: [boolean]
    trace: [array]
    provenance: ['null', object]
    traceback: ['null', string]
  GET /v1/experiments/{id}/runs reply.items[].budget:
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    target: ['null', number]
  GET /v1/experiments/{id}/runs reply.items[].schedule[]:
    vessel: [integer]
    berth: [integer]
    start: [number]
    end: [number]
    vessel_name: ['null', string]
    berth_name: ['null', string]
  GET /v1/experiments/{id}/runs reply.items[].provenance:
    host: [string]
    cpu: [string]
    versions: [object]
  GET /v1/experiments/{id}/summary: {path id: required, status 200: present}
  GET /v1/experiments/{id}/summary reply:
    experiment: [string]
    state: [string]
    complete: [boolean]
    rows: [array]
  GET /v1/experiments/{id}/summary reply.rows[]:
    instance: [string]
    algorithm: [string]
    runs: [integer]
    feasible_runs: [integer]
    best: ['null', number]
    mean: ['null', number]
    median: ['null', number]
    std: ['null', number]
    worst: ['null', number]
    best_known: ['null', number]
    gap_best_percent: ['null', number]
    gap_mean_percent: ['null', number]
    mean_evaluations: ['null', number]
    mean_seconds: ['null', number]
    mean_seconds_to_best: ['null', number]
  GET /v1/experiments/{id}/comparison: {path id: required, query control: default None, query scale: default
      'objective', query scale=objective: present, query scale=gap: present, query alpha: default 0.05,
    status 200: present}
  GET /v1/experiments/{id}/comparison reply:
    verdict: [array]
    warnings: [array]
    algorithms: [array]
    instances: [array]
    scale: [string]
    maximize: [boolean]
    alpha: [number]
    standings: [array]
    friedman: ['null', object]
    iman_davenport: ['null', object]
    quade: ['null', object]
    critical_difference: ['null', number]
    control: ['null', string]
    post_hoc: [object]
    wilcoxon: [array]
    mann_whitney: [array]
    win_tie_loss: [object]
  GET /v1/experiments/{id}/comparison reply.standings[]:
    algorithm: [string]
    rank: [number]
    mean_gap_percent: ['null', number]
    gap_interval: [array, 'null']
    mean_evaluations: ['null', number]
    mean_seconds: ['null', number]
    infeasible_runs: [integer]
  GET /v1/experiments/{id}/comparison reply.friedman:
    statistic: ['null', number]
    p: [number]
    ranks: [object]
  GET /v1/experiments/{id}/comparison reply.iman_davenport:
    statistic: ['null', number]
    p: [number]
  GET /v1/experiments/{id}/comparison reply.quade:
    statistic: ['null', number]
    p: [number]
    ranks: [object]
  GET /v1/experiments/{id}/comparison reply.post_hoc[]:
    z: [number]
    p: [number]
    holm: [number]
    hochberg: [number]
  GET /v1/experiments/{id}/comparison reply.wilcoxon[]:
    first: [string]
    second: [string]
    better: ['null', string]
    statistic: [number]
    p: [number]
    holm: [number]
  GET /v1/experiments/{id}/comparison reply.mann_whitney[]:
    instance: [string]
    algorithm: [string]
    a12: [number]
    p: [number]
    holm: [number]
    outcome: [string]
  GET /v1/experiments/{id}/comparison reply.win_tie_loss[]:
    wins: [integer]
    ties: [integer]
    losses: [integer]
  GET /v1/experiments/{id}/export: {path id: required, query format: default 'csv', query format=csv: present,
    query format=json: present, query format=latex: present, query format=iohprofiler: present, query format=html: present,
    query control: default None, query scale: default 'objective', query scale=objective: present, query scale=gap: present,
    query alpha: default 0.05, status 200: present}
  GET /v1/runs/{id}: {path id: required, status 200: present}
  GET /v1/runs/{id} reply:
    id: [string]
    problem: [string]
    instance: [string]
    algorithm: [string]
    seed: [integer]
    state: [string]
    attempts: [integer]
    reused: [boolean]
    worker: ['null', string]
    cpu: ['null', string]
    objective: ['null', number]
    feasible: [boolean, 'null']
    best_known: ['null', number]
    gap_percent: ['null', number]
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    seconds_to_best: ['null', number]
    error: ['null', string]
    experiment: [string]
    algorithm_name: [string]
    algorithm_version: [string]
    params: [object]
    budget: [object]
    solution: [array, 'null']
    named_solution: [array, 'null']
    schedule: [array, 'null']
    reasons: [array]
    lower_bound: ['null', number]
    proven_optimal: [boolean]
    trace: [array]
    provenance: ['null', object]
    traceback: ['null', string]
  GET /v1/runs/{id} reply.budget:
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    target: ['null', number]
  GET /v1/runs/{id} reply.schedule[]:
    vessel: [integer]
    berth: [integer]
    start: [number]
    end: [number]
    vessel_name: ['null', string]
    berth_name: ['null', string]
  GET /v1/runs/{id} reply.provenance:
    host: [string]
    cpu: [string]
    versions: [object]
  GET /v1/algorithms: {query limit: default 100, query cursor: default '', status 200: present}
  GET /v1/algorithms reply:
    items: [array]
    next: ['null', string]
  GET /v1/algorithms reply.items[]:
    name: [string]
    summary: [string]
    version: [string]
    problems: [array]
    params: [object]
    defaults: [object]
  GET /v1/workers: {query limit: default 100, query cursor: default '', status 200: present}
  GET /v1/workers reply:
    items: [array]
    next: ['null', string]
  GET /v1/workers reply.items[]:
    name: [string]
    slots: [integer]
    started_at: [string]
    seen_at: [string]
    provenance: [object]
    solvers: [array]
    running: [array]
  GET /v1/workers reply.items[].provenance:
    host: [string]
    cpu: [string]
    versions: [object]
  GET /v1/workers reply.items[].solvers[]:
    problem: [string]
    algorithm: [string]
    version: [string]
  GET /v1/workers reply.items[].running[]:
    id: [string]
    experiment: [string]
    instance: [string]
    algorithm: [string]
    seed: [integer]
    progress: [number]
    started_at: [string]
  GET /v1/leaderboard: {query instance: default None, query limit: default 100, query cursor: default
      '', status 200: present}
  GET /v1/leaderboard reply:
    items: [array]
    next: ['null', string]
  GET /v1/leaderboard reply.items[]:
    instance: [string]
    problem: [string]
    best_known: ['null', number]
    budget: [object]
    standings: [array]
  GET /v1/leaderboard reply.items[].budget:
    generations: [integer, 'null']
    evaluations: [integer, 'null']
    seconds: ['null', number]
    target: ['null', number]
  GET /v1/leaderboard reply.items[].standings[]:
    rank: [integer]
    algorithm: [string]
    version: [string]
    params: [object]
    runs: [integer]
    feasible_runs: [integer]
    best: ['null', number]
    mean: ['null', number]
    gap_best_percent: ['null', number]
    gap_mean_percent: ['null', number]
    mean_evaluations: [number]
    mean_seconds: [number]
documents:
  'up:':
    url: [string]
    data_dir: [string]
    workers: [number]
    connection_file: [string]
    token_file: [string]
  'algorithms:':
    items: [array]
    next: any
  'algorithms: .items[]':
    name: [string]
    summary: [string]
    version: [string]
    problems: [array]
    params: [object]
    defaults: [object]
  'instances generate tsp --cities 51 --output ports/eil51.tsp:':
    name: [string]
    problem: [string]
    size: [number]
    best_known: any
    path: [string]
  'instances generate bap --vessels 5 --berths 2 --name quay:':
    name: [string]
    problem: [string]
    size: [number]
    best_known: any
    path: any
  'instances import harbour.json:':
    items: [array]
    errors: [array]
    skipped: [array]
  'instances import harbour.json: .items[]':
    name: [string]
    problem: [string]
    size: [number]
    best_known: any
  'instances list:':
    items: [array]
  'instances list: .items[]':
    name: [string]
    problem: [string]
    size: [number]
    best_known: any
    origin: [string]
  'instances show harbour:':
    name: [string]
    problem: [string]
    size: [number]
    best_known: any
    berths: [number]
    forbidden_pairs: [number]
    fingerprint: [string]
  'instances show europe-capitals:':
    name: [string]
    problem: [string]
    size: [number]
    best_known: any
    metric: [string]
    direction: [string]
    distances_rounded_to: [string]
    fingerprint: [string]
  'solve harbour --algorithm ga --generations 2 --solution plan.json:':
    objective: [number]
    feasible: [boolean]
    reasons: [array]
    named_solution: [array]
    schedule: [array]
    problem: [string]
    instance: [string]
    algorithm: [string]
    algorithm_version: [string]
    params: [object]
    seed: [number]
    budget: [object]
    best_known: any
    gap_percent: any
    solution: [array]
    generations: [number]
    evaluations: [number]
    seconds: [number]
    seconds_to_best: [number]
    lower_bound: any
    proven_optimal: [boolean]
    trace: [array]
  'solve harbour --algorithm ga --generations 2 --solution plan.json: .schedule[]':
    vessel: [number]
    berth: [number]
    start: [number]
    end: [number]
    vessel_name: [string]
    berth_name: [string]
  'solve harbour --algorithm ga --generations 2 --solution plan.json: .budget':
    generations: [number]
    evaluations: any
    seconds: any
    target: any
  'evaluate harbour plan.json:':
    problem: [string]
    instance: [string]
    objective: [number]
    feasible: [boolean]
    reasons: [array]
    named_solution: [array]
    schedule: [array]
    best_known: any
    gap_percent: any
  'evaluate harbour plan.json: .schedule[]':
    vessel: [number]
    berth: [number]
    start: [number]
    end: [number]
    vessel_name: [string]
    berth_name: [string]
  'instances remove quay:':
    removed: [string]
  'compare table.csv:':
    verdict: [array]
    warnings: [array]
    algorithms: [array]
    instances: [array]
    scale: [string]
    maximize: [boolean]
    alpha: [number]
    standings: [array]
    friedman: [object]
    iman_davenport: [object]
    quade: [object]
    critical_difference: [number]
    control: [string]
    post_hoc: [object]
    wilcoxon: [array]
    mann_whitney: [array]
    win_tie_loss: [object]
  'compare table.csv: .standings[]':
    algorithm: [string]
    rank: [number]
    mean_gap_percent: [number]
    gap_interval: any
    mean_evaluations: any
    mean_seconds: any
    infeasible_runs: [number]
  'compare table.csv: .friedman':
    statistic: [number]
    p: [number]
    ranks: [object]
  'compare table.csv: .friedman.ranks':
    a: [number]
    b: [number]
    c: [number]
  'compare table.csv: .iman_davenport':
    statistic: [number]
    p: [number]
  'compare table.csv: .quade':
    statistic: [number]
    p: [number]
    ranks: [object]
  'compare table.csv: .quade.ranks':
    a: [number]
    b: [number]
    c: [number]
  'compare table.csv: .post_hoc':
    b: [object]
    c: [object]
  'compare table.csv: .post_hoc.b':
    z: [number]
    p: [number]
    holm: [number]
    hochberg: [number]
  'compare table.csv: .post_hoc.c':
    z: [number]
    p: [number]
    holm: [number]
    hochberg: [number]
  'compare table.csv: .wilcoxon[]':
    first: [string]
    second: [string]
    better: [string]
    statistic: [number]
    p: [number]
    holm: [number]
  'run spec.yaml:':
    experiment: [string]
    state: [string]
    complete: [boolean]
    rows: [array]
  'run spec.yaml: .rows[]':
    instance: [string]
    algorithm: [string]
    runs: [number]
    feasible_runs: [number]
    best: [number]
    mean: [number]
    median: [number]
    std: [number]
    worst: [number]
    best_known: any
    gap_best_percent: any
    gap_mean_percent: any
    mean_evaluations: [number]
    mean_seconds: [number]
    mean_seconds_to_best: [number]
  'status:':
    items: [array]
    next: any
  'status: .items[]':
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: [string]
    progress: [number]
    seconds_left: any
    waiting: any
  'status: .items[].runs':
    total: [number]
    queued: [number]
    running: [number]
    succeeded: [number]
    failed: [number]
    cancelled: [number]
    reused: [number]
  'status own:':
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: [string]
    progress: [number]
    seconds_left: any
    waiting: any
  'status own: .runs':
    total: [number]
    queued: [number]
    running: [number]
    succeeded: [number]
    failed: [number]
    cancelled: [number]
    reused: [number]
  'report own:':
    verdict: [array]
    warnings: [array]
    algorithms: [array]
    instances: [array]
    scale: [string]
    maximize: [boolean]
    alpha: [number]
    standings: [array]
    friedman: [object]
    iman_davenport: [object]
    quade: [object]
    critical_difference: [number]
    control: [string]
    post_hoc: [object]
    wilcoxon: [array]
    mann_whitney: [array]
    win_tie_loss: [object]
  'report own: .standings[]':
    algorithm: [string]
    rank: [number]
    mean_gap_percent: [number]
    gap_interval: [array]
    mean_evaluations: [number]
    mean_seconds: [number]
    infeasible_runs: [number]
  'report own: .friedman':
    statistic: [number]
    p: [number]
    ranks: [object]
  'report own: .friedman.ranks':
    ga: [number]
    random: [number]
  'report own: .iman_davenport':
    statistic: any
    p: [number]
  'report own: .quade':
    statistic: [number]
    p: [number]
    ranks: [object]
  'report own: .quade.ranks':
    ga: [number]
    random: [number]
  'report own: .post_hoc':
    random: [object]
  'report own: .post_hoc.random':
    z: [number]
    p: [number]
    holm: [number]
    hochberg: [number]
  'report own: .wilcoxon[]':
    first: [string]
    second: [string]
    better: [string]
    statistic: [number]
    p: [number]
    holm: [number]
  'report own: .mann_whitney[]':
    instance: [string]
    algorithm: [string]
    a12: [number]
    p: [number]
    holm: [number]
    outcome: [string]
  'report own: .win_tie_loss':
    random: [object]
  'report own: .win_tie_loss.random':
    wins: [number]
    ties: [number]
    losses: [number]
  'export own: []':
    id: [string]
    problem: [string]
    instance: [string]
    algorithm: [string]
    seed: [number]
    state: [string]
    attempts: [number]
    reused: [boolean]
    worker: [string]
    cpu: [string]
    objective: [number]
    feasible: [boolean]
    best_known: any
    gap_percent: any
    generations: [number]
    evaluations: [number]
    seconds: [number]
    seconds_to_best: [number]
    error: any
    experiment: [string]
    algorithm_name: [string]
    algorithm_version: [string]
    params: [object]
    budget: [object]
    solution: [array]
    named_solution: any
    schedule: [array, 'null']
    reasons: [array]
    lower_bound: any
    proven_optimal: [boolean]
    trace: [array]
    provenance: [object]
    traceback: any
  'export own: [].budget':
    generations: [number]
    evaluations: any
    seconds: any
    target: any
  'export own: [].provenance':
    host: [string]
    cpu: [string]
    versions: [object]
  'export own: [].schedule[]':
    vessel: [number]
    berth: [number]
    start: [number]
    end: [number]
    vessel_name: any
    berth_name: any
  'cancel own:':
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: [string]
    progress: [number]
    seconds_left: any
    waiting: any
  'cancel own: .runs':
    total: [number]
    queued: [number]
    running: [number]
    succeeded: [number]
    failed: [number]
    cancelled: [number]
    reused: [number]
  'retry own:':
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: [string]
    progress: [number]
    seconds_left: any
    waiting: any
  'retry own: .runs':
    total: [number]
    queued: [number]
    running: [number]
    succeeded: [number]
    failed: [number]
    cancelled: [number]
    reused: [number]
  'reproduce --only eil51 --seeds 1 --instances ports:':
    verdict: [string]
    claims: [array]
    faults: [array]
    problems: [object]
  'reproduce --only eil51 --seeds 1 --instances ports: .claims[]':
    number: [number]
    problem: [string]
    claim: [string]
    status: [string]
    evidence: [string]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems':
    tsp: [object]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp':
    experiment: [object]
    summary: [object]
    comparison: [object]
    paper: [object]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.experiment':
    id: [string]
    name: [string]
    state: [string]
    runs: [object]
    created_at: [string]
    finished_at: [string]
    progress: [number]
    seconds_left: any
    waiting: any
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.experiment.runs':
    total: [number]
    queued: [number]
    running: [number]
    succeeded: [number]
    failed: [number]
    cancelled: [number]
    reused: [number]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.summary':
    experiment: [string]
    state: [string]
    complete: [boolean]
    rows: [array]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.summary.rows[]':
    instance: [string]
    algorithm: [string]
    runs: [number]
    feasible_runs: [number]
    best: [number]
    mean: [number]
    median: [number]
    std: any
    worst: [number]
    best_known: any
    gap_best_percent: any
    gap_mean_percent: any
    mean_evaluations: [number]
    mean_seconds: [number]
    mean_seconds_to_best: [number]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.comparison':
    verdict: [array]
    warnings: [array]
    algorithms: [array]
    instances: [array]
    scale: [string]
    maximize: [boolean]
    alpha: [number]
    standings: [array]
    friedman: any
    iman_davenport: any
    quade: any
    critical_difference: any
    control: [string]
    post_hoc: [object]
    wilcoxon: [array]
    mann_whitney: [array]
    win_tie_loss: [object]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.comparison.standings[]':
    algorithm: [string]
    rank: [number]
    mean_gap_percent: [number]
    gap_interval: any
    mean_evaluations: [number]
    mean_seconds: [number]
    infeasible_runs: [number]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.paper':
    eil51: [object]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.paper.eil51':
    dbmo: [object]
    pso: [object]
    ga: [object]
    rkbmo: [object]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.paper.eil51.dbmo':
    gap: [number]
    mean: [number]
    std: [number]
    seconds: [number]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.paper.eil51.pso':
    gap: [number]
    mean: [number]
    std: [number]
    seconds: [number]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.paper.eil51.ga':
    gap: [number]
    mean: [number]
    std: [number]
    seconds: [number]
  'reproduce --only eil51 --seeds 1 --instances ports: .problems.tsp.paper.eil51.rkbmo':
    gap: [number]
    mean: [number]
    std: [number]
    seconds: [number]
  'tokens create guest --data-dir stack:':
    name: [string]
    read_only: [boolean]
    token: [string]
  'tokens list --data-dir stack:':
    items: [array]
    next: any
  'tokens list --data-dir stack: .items[]':
    name: [string]
    read_only: [boolean]
    created_at: [string]
  'tokens revoke guest --data-dir stack:':
    name: [string]
    revoked: [boolean]
  'fetch:':
    items: [array]
    errors: [array]
