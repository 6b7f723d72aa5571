name: Pairs
variables:
  A: {values: [A1, A2]}
  B: {values: [B1, B2]}
  C: {values: [C1, C2]}
rules:
  - message: Like goes with like.
    table:
      columns: [A, B]
      allow: [[A1, B1], [A2, B2]]
