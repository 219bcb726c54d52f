site_name: dropin_lp
site_description: An LP, MILP and convex QP solver that drops in behind SciPy, PuLP, CVXPY and Pyomo
use_directory_urls: false  # so that the built pages open from the disk too
hooks: [docs/hooks.py]
watch: [dropin_lp, adapters, examples]
exclude_docs: |
  hooks.py
  __pycache__/
not_in_nav: /examples/

nav:
  - Guide:
      - index.md
      - Your modelling tool:
          - guide/scipy.md
          - guide/pulp.md
          - guide/cvxpy.md
          - guide/pyomo.md
          - guide/linopy.md
          - guide/cobra.md
          - Without a host: guide/model.md
          - guide/command.md
          - Unchanged programs: guide/unchanged.md
      - When something goes wrong:
          - guide/infeasible.md
          - guide/slow-milp.md
          - guide/large.md
          - guide/numerics.md
      - Going further:
          - guide/results.md
          - guide/quadratic.md
          - guide/sensitivity.md
          - guide/resolving.md
          - guide/lazy.md
          - guide/indicators.md
          - guide/best.md
          - guide/parallel.md
          - guide/exact.md
  - Reference:
      - reference/api.md
      - reference/python.md
      - reference/accuracy.md
      - reference/explanations.md
      - Hosts:
          - install() and versions: reference/install.md
          - SciPy: reference/scipy.md
          - PuLP: reference/pulp.md
          - CVXPY: reference/cvxpy.md
          - highspy: reference/highspy.md
      - Files:
          - reference/command.md
          - reference/report.md
          - reference/files.md
  - performance.md
  - changelog.md
  - Internals:
      - internals/architecture.md
      - internals/numerics.md
      - Linear programs:
          - internals/presolve.md
          - internals/methods.md
          - internals/interior.md
          - internals/shapes.md
          - internals/exact.md
      - internals/quadratic.md
      - Integer programs:
          - internals/milp.md
          - internals/parallel.md
      - Working on the code:
          - internals/development.md
          - internals/extending.md
          - internals/compat_suite.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # the site loads nothing from elsewhere
  features: [navigation.tabs, navigation.sections, navigation.footer, content.code.copy]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default }
    - { media: "(prefers-color-scheme: dark)", scheme: slate }
extra_css: [style.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true, toc_depth: 3 }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: numpy
            docstring_section_style: list
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            merge_init_into_class: true
            members_order: source
            filters: ["!^_"]
