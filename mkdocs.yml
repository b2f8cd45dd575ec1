site_name: lekbench
site_description: A distributed benchmark service for combinatorial metaheuristics.
strict: true
# So that the site can be read straight from its folder.
use_directory_urls: false

theme:
  name: material
  custom_dir: .ci/docs/theme
  # Web fonts would need the network.
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy, toc.follow]
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default, primary: teal}
    - {media: "(prefers-color-scheme: dark)", scheme: slate, primary: teal}

extra_css: [wide.css]
hooks: [.ci/docs/outside_links.py]

markdown_extensions:
  - md_in_html
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # The anchors that GitHub gives the same headings.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

validation:
  nav: {omitted_files: warn, absolute_links: warn}
  links: {anchors: warn, absolute_links: warn, unrecognized_links: warn}

nav:
  - index.md
  - tutorial.md
  - Guides:
      - guides/install.md
      - guides/fair-comparison.md
      - guides/own-algorithm.md
      - guides/own-program.md
      - guides/own-problem.md
      - guides/plugins.md
      - guides/tuning.md
      - guides/notebooks.md
      - guides/tables.md
      - guides/cluster.md
      - guides/servers.md
      - guides/backups.md
  - Problems:
      - problems/tsp.md
      - problems/bap.md
      - problems/qap.md
      - problems/flowshop.md
      - problems/jobshop.md
      - problems/cvrp.md
  - Concepts:
      - concepts/glossary.md
      - concepts/algorithms.md
      - concepts/solvers.md
      - concepts/statistics.md
      - concepts/reproduction.md
      - concepts/architecture.md
      - concepts/performance.md
      - concepts/scaling.md
  - Reference:
      - reference/spec.md
      - reference/instances.md
      - reference/cli.md
      - reference/python.md
      - reference/api.md
      - reference/dashboard.md
