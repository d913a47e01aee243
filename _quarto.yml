# The page order for both site builders.
project:
  type: website
  render:
    - nbs/index.ipynb
    - nbs/*/*.ipynb

format:
  html:
    theme: cosmo
    toc: true

website:
  search: true
  sidebar:
    style: floating
    collapse-level: 1
    contents:
      - nbs/index.ipynb
      - section: "The paper"
        contents:
          - nbs/paper/01_introduction.ipynb
          - nbs/paper/02_related_work.ipynb
          - nbs/paper/03a_posets.ipynb
          - nbs/paper/03b_matroids.ipynb
          - nbs/paper/03c_polymatroids.ipynb
          - nbs/paper/03d_greedoids.ipynb
          - nbs/paper/04a_mps.ipynb
          - nbs/paper/04b_feasibility.ipynb
          - nbs/paper/04c_bridge.ipynb
          - nbs/paper/04d_compatibility.ipynb
          - nbs/paper/04e_repair.ipynb
          - nbs/paper/04f_parameters.ipynb
          - nbs/paper/04g_cryptomorphism.ipynb
          - nbs/paper/04h_fill_in.ipynb
          - nbs/paper/04i_greedy.ipynb
          - nbs/paper/05a_scaffold.ipynb
          - nbs/paper/05b_natural_matroid.ipynb
          - nbs/paper/05c_continuous_greedy.ipynb
          - nbs/paper/05d_submodular_scaffold.ipynb
          - nbs/paper/06a_marginal_adjusted.ipynb
          - nbs/paper/06b_submodular.ipynb
          - nbs/paper/07_hardness.ipynb
          - nbs/paper/08_census.ipynb
          - nbs/paper/09_appendix_greedy.ipynb
          - nbs/paper/10_errata.ipynb
      - section: "Guide"
        contents:
          - nbs/guide/your_table.ipynb
          - nbs/guide/sensors.ipynb
          - nbs/guide/experiments.ipynb
          - nbs/guide/release_planning.ipynb
          - nbs/guide/explore.ipynb
          - nbs/guide/performance.ipynb
          - nbs/guide/api.ipynb
          - nbs/guide/contributing.ipynb
      - section: "Library: models"
        contents:
          - nbs/library/matroid_kinds.ipynb
          - nbs/library/linear.ipynb
          - nbs/library/objectives.ipynb
          - nbs/library/objective_kinds.ipynb
          - nbs/library/solution.ipynb
          - nbs/library/checks.ipynb
          - nbs/library/applications.ipynb
          - nbs/library/samples.ipynb
      - section: "Library: the solver"
        contents:
          - nbs/library/solve.ipynb
          - nbs/library/problem.ipynb
          - nbs/library/bounds.ipynb
          - nbs/library/search.ipynb
          - nbs/library/local_search.ipynb
          - nbs/library/branch_and_bound.ipynb
          - nbs/library/poset_solver.ipynb
          - nbs/library/cuts.ipynb
          - nbs/library/annealing.ipynb
          - nbs/library/integer_program.ipynb
          - nbs/library/worker.ipynb
          - nbs/library/quiet.ipynb
      - section: "Library: tables"
        contents:
          - nbs/library/tables.ipynb
          - nbs/library/sheets.ipynb
          - nbs/library/workbooks.ipynb
          - nbs/library/columns.ipynb
          - nbs/library/links.ipynb
          - nbs/library/numerals.ipynb
          - nbs/library/plans.ipynb
          - nbs/library/cli.ipynb
          - nbs/library/main.ipynb
      - section: "Library: pictures"
        contents:
          - nbs/library/diagrams.ipynb
          - nbs/library/charts.ipynb
          - nbs/library/explorer.ipynb
          - nbs/library/layout.ipynb
          - nbs/library/style.ipynb
      - section: "Library: foundations"
        contents:
          - nbs/library/letters.ipynb
          - nbs/library/weights.ipynb
          - nbs/library/digraph.ipynb
          - nbs/library/spans.ipynb
          - nbs/library/echelon.ipynb
          - nbs/library/gaps.ipynb
          - nbs/library/explanation.ipynb
          - nbs/library/languages.ipynb
          - nbs/library/census.ipynb

metadata-files: [nbdev.yml]
