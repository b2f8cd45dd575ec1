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
  - algorithms.md
  - analysis.md
  - api.md
  - architecture.md
  - backups.md
  - cli.md
  - client.md
  - dashboard.md
  - extending.md
  - fair-time.md
  - install.md
  - instances.md
  - operations.md
  - performance.md
  - problems/bap.md
  - problems/cvrp.md
  - problems/qap.md
  - problems/tsp.md
  - python.md
  - reproduction.md
  - scaling.md
  - solvers.md
  - tables.md
