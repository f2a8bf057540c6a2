"""
Two groups of brains
====================

The clustering of made-up connectivity matrices at each density. One group has stronger modules.
"""

import numpy as np

import fastasp as fa

rng, modules = np.random.default_rng(1), np.arange(60) % 6
groups = {subject: "patients" if subject < 8 else "controls" for subject in range(16)}
matrices = []
for group in groups.values():
    shared = rng.normal(size=(6, 120))[modules] * (0.3 if group == "patients" else 0.5)
    matrices.append(np.corrcoef(shared + rng.normal(size=(60, 120))))

table = fa.cohort_stats(matrices, densities=[0.1, 0.15, 0.2, 0.25, 0.3])
fa.plot.cohort(table, "clustering", groups=groups)
