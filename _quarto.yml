# The page order for both site builders.
project:
  type: website
  render:
    - nbs/index.ipynb
    - nbs/*/*.ipynb
    - nbs/*/*/*.ipynb
    - nbs/*/*/*/*.ipynb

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
          - nbs/paper/03_preliminaries.ipynb
          - nbs/paper/04_mps.ipynb
          - nbs/paper/05_scaffolding.ipynb
          - nbs/paper/06_marginal_adjusted.ipynb
          - nbs/paper/07_hardness.ipynb
          - nbs/paper/appendix_a_greedy.ipynb
          - nbs/paper/appendix_b_bridge.ipynb
          - nbs/paper/companion_rounding.ipynb
          - nbs/paper/references.ipynb
      - section: "Guide"
        contents:
          - nbs/guide/your_table.ipynb
          - nbs/guide/solve.ipynb
          - nbs/guide/sensors.ipynb
          - nbs/guide/experiments.ipynb
          - nbs/guide/release_planning.ipynb
          - nbs/guide/power_grid.ipynb
          - nbs/guide/explore.ipynb
          - nbs/guide/extending.ipynb
          - nbs/guide/your_algorithm.ipynb
          - nbs/guide/performance.ipynb
          - section: "API reference"
            href: nbs/guide/api.ipynb
            contents:
              - nbs/reference/solving.ipynb
              - nbs/reference/systems.ipynb
              - nbs/reference/matroids.ipynb
              - nbs/reference/objectives.ipynb
              - nbs/reference/tables.ipynb
              - nbs/reference/plots.ipynb
              - nbs/reference/algorithms.ipynb
              - nbs/reference/greedoids.ipynb
              - nbs/reference/errors.ipynb
              - nbs/reference/examples.ipynb
              - nbs/reference/research.ipynb
              - nbs/reference/paper.ipynb
          - nbs/guide/contributing.ipynb
      - section: "Beyond the paper"
        contents:
          - nbs/beyond/tightness.ipynb
          - nbs/beyond/secret_blocks.ipynb
          - nbs/beyond/best_possible.ipynb
          - nbs/beyond/small_parameters.ipynb
          - nbs/beyond/known.ipynb
          - nbs/beyond/repair.ipynb
          - nbs/beyond/either_or.ipynb
          - nbs/beyond/census.ipynb
          - nbs/beyond/errata.ipynb
      - section: "Library"
        contents:
          - section: "Base"
            contents:
              - nbs/library/base/letters.ipynb
              - nbs/library/base/checks.ipynb
              - nbs/library/base/weights.ipynb
              - nbs/library/base/labels.ipynb
              - nbs/library/base/matrices.ipynb
              - nbs/library/base/precision.ipynb
              - nbs/library/base/progress.ipynb
              - nbs/library/base/digraph.ipynb
          - section: "Structures"
            contents:
              - nbs/library/structures/poset.ipynb
              - nbs/library/structures/matroid.ipynb
              - nbs/library/structures/matroid_kinds.ipynb
              - nbs/library/structures/transversal.ipynb
              - nbs/library/structures/linear.ipynb
              - nbs/library/structures/echelon.ipynb
              - nbs/library/structures/spans.ipynb
              - nbs/library/structures/contraction.ipynb
              - nbs/library/structures/blocks.ipynb
              - nbs/library/structures/polymatroid.ipynb
              - nbs/library/structures/connectivity.ipynb
              - nbs/library/structures/greedoid.ipynb
              - nbs/library/structures/languages.ipynb
              - nbs/library/structures/choices.ipynb
              - nbs/library/structures/feasibility.ipynb
              - nbs/library/structures/filling.ipynb
              - nbs/library/structures/compatibility.ipynb
              - nbs/library/structures/repair.ipynb
              - nbs/library/structures/explanation.ipynb
              - nbs/library/structures/system.ipynb
              - nbs/library/structures/cryptomorphism.ipynb
              - nbs/library/structures/needs.ipynb
              - nbs/library/structures/gates.ipynb
              - nbs/library/structures/frontier.ipynb
              - nbs/library/structures/requirements.ipynb
              - nbs/library/structures/row_needs.ipynb
              - nbs/library/structures/row_systems.ipynb
          - section: "Objectives"
            contents:
              - nbs/library/objectives/objective.ipynb
              - nbs/library/objectives/coverage.ipynb
              - nbs/library/objectives/incidence.ipynb
              - nbs/library/objectives/facility_location.ipynb
              - nbs/library/objectives/cholesky.ipynb
              - nbs/library/objectives/covariance.ipynb
              - nbs/library/objectives/singular_sets.ipynb
              - nbs/library/objectives/log_det.ipynb
              - nbs/library/objectives/d_optimal.ipynb
              - nbs/library/objectives/precise_design.ipynb
              - nbs/library/objectives/relaxation.ipynb
              - nbs/library/objectives/service_relaxation.ipynb
              - nbs/library/objectives/determinant_relaxation.ipynb
              - nbs/library/objectives/complement.ipynb
              - nbs/library/objectives/own_units.ipynb
              - nbs/library/objectives/hadamard_relaxation.ipynb
              - nbs/library/objectives/gains_relaxation.ipynb
          - section: "Algorithms"
            contents:
              - nbs/library/algorithms/solution.ipynb
              - nbs/library/algorithms/bounds.ipynb
              - nbs/library/algorithms/greedy.ipynb
              - nbs/library/algorithms/scaffold.ipynb
              - nbs/library/algorithms/natural_matroid.ipynb
              - nbs/library/algorithms/continuous_greedy.ipynb
              - nbs/library/algorithms/submodular_scaffold.ipynb
              - nbs/library/algorithms/gaps.ipynb
              - nbs/library/algorithms/wide_gaps.ipynb
              - nbs/library/algorithms/marginal_adjusted.ipynb
          - section: "Solver"
            contents:
              - nbs/library/solver/solve.ipynb
              - nbs/library/solver/why_not.ipynb
              - nbs/library/solver/strategy.ipynb
              - nbs/library/solver/portfolio.ipynb
              - nbs/library/solver/clash.ipynb
              - nbs/library/solver/glossary.ipynb
              - section: "Core"
                href: nbs/library/solver/core/index.ipynb
                contents:
                  - nbs/library/solver/core/task.ipynb
                  - nbs/library/solver/core/rules.ipynb
                  - nbs/library/solver/core/problem.ipynb
                  - nbs/library/solver/core/protocol.ipynb
                  - nbs/library/solver/core/limits.ipynb
                  - nbs/library/solver/core/float_noise.ipynb
                  - nbs/library/solver/core/contraction.ipynb
                  - nbs/library/solver/core/stand_in.ipynb
                  - nbs/library/solver/core/propagation.ipynb
                  - nbs/library/solver/core/oracles.ipynb
                  - nbs/library/solver/core/search.ipynb
                  - nbs/library/solver/core/scheduler.ipynb
                  - nbs/library/solver/core/open_branches.ipynb
                  - nbs/library/solver/core/thresholds.ipynb
                  - nbs/library/solver/core/knapsack_bounds.ipynb
              - section: "Building a plan"
                href: nbs/library/solver/building/index.ipynb
                contents:
                  - nbs/library/solver/building/network.ipynb
                  - nbs/library/solver/building/growth.ipynb
                  - nbs/library/solver/building/forward_plans.ipynb
                  - nbs/library/solver/building/builder.ipynb
                  - nbs/library/solver/building/paper_algorithms.ipynb
              - section: "Improving a plan"
                href: nbs/library/solver/improving/index.ipynb
                contents:
                  - nbs/library/solver/improving/limit_tabu.ipynb
                  - nbs/library/solver/improving/shared_needs.ipynb
                  - nbs/library/solver/improving/prerequisite_tabu.ipynb
                  - nbs/library/solver/improving/neighbourhood_search.ipynb
                  - nbs/library/solver/improving/ruin_and_recreate.ipynb
              - section: "Proving a bound"
                href: nbs/library/solver/proving/index.ipynb
                contents:
                  - nbs/library/solver/proving/implicit_enumeration.ipynb
                  - nbs/library/solver/proving/components.ipynb
                  - nbs/library/solver/proving/word_model.ipynb
                  - nbs/library/solver/proving/row_generation.ipynb
              - section: "Closure methods"
                href: nbs/library/solver/closure/index.ipynb
                contents:
                  - nbs/library/solver/closure/words_from_ideals.ipynb
                  - nbs/library/solver/closure/minimum_cut.ipynb
                  - nbs/library/solver/closure/surrogate_relaxation.ipynb
                  - nbs/library/solver/closure/lagrangian_branching.ipynb
                  - nbs/library/solver/closure/core_windows.ipynb
                  - nbs/library/solver/closure/annealing.ipynb
              - section: "Outer approximation"
                href: nbs/library/solver/outer/index.ipynb
                contents:
                  - nbs/library/solver/outer/polytope.ipynb
                  - nbs/library/solver/outer/cutting_planes.ipynb
                  - nbs/library/solver/outer/matroid_model.ipynb
                  - nbs/library/solver/outer/precedence_tangents.ipynb
                  - nbs/library/solver/outer/first_order.ipynb
                  - nbs/library/solver/outer/outer_approximation.ipynb
                  - nbs/library/solver/outer/branch_and_cut.ipynb
                  - nbs/library/solver/outer/rounding.ipynb
                  - nbs/library/solver/outer/decomposition.ipynb
              - section: "HiGHS"
                href: nbs/library/solver/highs/index.ipynb
                contents:
                  - nbs/library/solver/highs/model.ipynb
                  - nbs/library/solver/highs/rows.ipynb
                  - nbs/library/solver/highs/linear_program.ipynb
                  - nbs/library/solver/highs/integer_program.ipynb
                  - nbs/library/solver/highs/threads.ipynb
                  - nbs/library/solver/highs/worker.ipynb
          - section: "Tables"
            contents:
              - nbs/library/tables/table.ipynb
              - nbs/library/tables/reading.ipynb
              - section: "Cells"
                contents:
                  - nbs/library/tables/sheets.ipynb
                  - nbs/library/tables/xlsx.ipynb
                  - nbs/library/tables/workbooks.ipynb
              - section: "Columns"
                contents:
                  - nbs/library/tables/vocabulary.ipynb
                  - nbs/library/tables/parts.ipynb
                  - nbs/library/tables/columns.ipynb
                  - nbs/library/tables/grid.ipynb
              - section: "Rows and numbers"
                contents:
                  - nbs/library/tables/rows.ipynb
                  - nbs/library/tables/outline.ipynb
                  - nbs/library/tables/numerals.ipynb
                  - nbs/library/tables/amounts.ipynb
              - section: "Links"
                contents:
                  - nbs/library/tables/links.ipynb
                  - nbs/library/tables/formulas.ipynb
                  - nbs/library/tables/gathering.ipynb
                  - nbs/library/tables/needs.ipynb
              - section: "Messages"
                contents:
                  - nbs/library/tables/report.ipynb
                  - nbs/library/tables/advice.ipynb
                  - nbs/library/tables/status.ipynb
                  - nbs/library/tables/trials.ipynb
              - section: "Limits and plans"
                contents:
                  - nbs/library/tables/limits.ipynb
                  - nbs/library/tables/plans.ipynb
          - section: "Plots"
            contents:
              - nbs/library/plots/diagrams.ipynb
              - nbs/library/plots/sketches.ipynb
              - nbs/library/plots/grids.ipynb
              - nbs/library/plots/charts.ipynb
              - nbs/library/plots/explorer.ipynb
              - nbs/library/plots/figures.ipynb
              - nbs/library/plots/player.ipynb
              - nbs/library/plots/layout.ipynb
              - nbs/library/plots/descriptions.ipynb
              - nbs/library/plots/style.ipynb
          - section: "Top level"
            contents:
              - nbs/library/cli.ipynb
              - nbs/library/arguments.ipynb
              - nbs/library/paper/answers.ipynb
              - nbs/library/main.ipynb
              - nbs/library/examples.ipynb
              - nbs/library/applications.ipynb
              - nbs/library/hardness.ipynb
              - nbs/library/lazy.ipynb
              - nbs/library/moved.ipynb
          - section: "Research"
            contents:
              - nbs/library/research/small_systems.ipynb
              - nbs/library/research/random_pairs.ipynb
              - nbs/library/research/as_code.ipynb
              - nbs/library/research/adversary.ipynb
              - nbs/library/research/worst_case.ipynb
              - nbs/library/research/census.ipynb
          - section: "Retired"
            contents:
              - nbs/library/retired/line_by_line.ipynb
              - nbs/library/retired/encoding.ipynb
              - nbs/library/retired/poset_solver.ipynb

metadata-files: [nbdev.yml]
