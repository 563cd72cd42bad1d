"""Score each regulator against each measured gene, a few genes at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from signcore.evidence.arrays import Edges, Indices, Rough
from signcore.evidence.courses import Courses

LEAST_TARGETS = 3
_RIDGE = 3.0
_CELLS_AT_ONCE = 1 << 22


class Regulons:
    """What some known edges say of their regulators. Rows are the `sources`, and columns the genes of the courses."""

    def __init__(self, edges: Edges, sources: Indices, courses: Courses) -> None:
        shape, rows = (len(sources), len(courses.names)), np.searchsorted(sources, edges.source)
        self.known = csr_array((np.ones(len(rows), dtype=bool), (rows, edges.target)), shape).tocsc()
        used = np.isin(edges.target, courses.moving) & (edges.sign != 0)
        signs = csr_array((edges.sign[used].astype(np.float32), (rows[used], edges.target[used])), shape)
        members, degrees = abs(signs), abs(signs).sum(axis=0)
        self.can_propose = members.sum(axis=1) >= LEAST_TARGETS
        # Genes with the same regulators move together, so n of them count as the root of n.
        looks = np.random.default_rng(0).integers(1 << 40, size=len(sources)) @ signs.astype(np.int64)
        _, kin, sizes = np.unique(looks, return_inverse=True, return_counts=True)
        self.weights = np.where(degrees > 0, sizes[kin] ** -0.5, 0).astype(np.float32)
        self.weighted = (signs * self.weights).tocsr()
        self.shares = members @ self.weights / self.weights.sum()
        """Of the regulated genes. A regulator of them all would get every vote, so its size counts against it."""
        self._normal = (self.weighted @ signs.T).toarray() + _RIDGE * np.eye(len(sources), dtype=np.float32)
        activities = self.activities(courses.directions)
        self.directions = activities / (np.linalg.norm(activities, axis=1, keepdims=True) + np.float32(1e-9))
        shared = (abs(self.weighted) @ members.T).toarray()
        self._partners = shared / (shared.diagonal() + LEAST_TARGETS)
        np.fill_diagonal(self._partners, 0)
        self._members = (members / np.maximum(degrees, 1)).T.tocsr()

    def activities(self, of_genes: Rough) -> Rough:
        """By a ridge regression on all regulators together, so that shared targets are shared out."""
        return np.asarray(np.linalg.solve(self._normal, self.weighted @ of_genes), dtype=np.float32)

    def prior(self, genes: Indices) -> Rough:
        """By source and gene: 0 where no edge may be proposed.

        Else 1, plus the share of their targets that the gene's known regulators have in common with the source.
        That is a mean over them, since a sum would favour a gene for being well known.
        """
        prior = np.asarray(1 + (self._members[genes] @ self._partners.T).T, dtype=np.float32)
        prior[self.known[:, genes].nonzero()] = 0
        prior[~self.can_propose] = 0
        return prior

    def guess(self, genes: Indices) -> Rough:
        """With no data: the source's targets times the gene's regulators, with the source's usual sign."""
        usual_sign = np.where(self.weighted.sum(axis=1) < 0, -1, 1)
        return np.outer(usual_sign * self.known.sum(axis=1), self.known[:, genes].sum(axis=0)).astype(np.float32)


class Part(NamedTuple):
    genes: Indices
    fits: Iterator[Rough]
    """For each of the regulons in turn, by source and gene: how well the data fit an edge, with its sign."""


def parts(courses: Courses, regulons: Sequence[Regulons], order: Indices) -> Iterator[Part]:
    """The first of the regulons must have every edge that the others have."""
    regulated, directions = np.flatnonzero(regulons[0].weights), courses.directions
    of_regulated = [(one.weighted[:, regulated], one.weights[regulated]) for one in regulons]

    def votes(genes: Indices) -> Rough:
        """By regulated gene and gene. The fifth power leaves only those that are much alike."""
        alike = directions[regulated] @ directions[genes].T
        _, same_rows, same_columns = np.intersect1d(regulated, genes, return_indices=True)
        alike[same_rows, same_columns] = 0
        return np.asarray(alike * np.square(np.square(alike)))

    at_once = max(100, _CELLS_AT_ONCE // max(len(regulated), len(regulons[0].can_propose)))
    batches = np.array_split(order, -(-len(order) // at_once))
    # A gene that resembles nothing must not win by its share of that.
    usual = np.median(np.concatenate([regulons[0].weights[regulated] @ np.abs(votes(genes)) for genes in batches]))

    def fits(genes: Indices) -> Iterator[Rough]:
        signed = votes(genes)
        sizes = np.abs(signed)
        for one, (weighted, weights) in zip(regulons, of_regulated, strict=True):
            by_targets = weighted @ signed / (weights @ sizes + usual + np.float32(1e-12))
            by_activity = one.directions @ directions[genes].T
            both = np.maximum(by_targets * by_activity, 0) * np.square(1 - one.shares[:, None])
            yield np.copysign(np.sqrt(both), by_activity)

    for genes in batches:
        yield Part(genes, fits(genes))


class Best:
    """The highest scores so far."""

    def __init__(self, most: int) -> None:
        self._most = most
        self.rows, self.genes = np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp)
        self.scores = np.zeros(0, dtype=np.float32)
        """With the edge's sign."""

    def add(self, scores: Rough, genes: Indices) -> None:
        sizes = np.abs(scores).ravel()
        if len(self.scores) == self._most:
            least = abs(self.scores[-1])
        else:
            least = np.partition(sizes, -self._most)[-self._most] if len(sizes) > self._most else 0
        rows, columns = np.unravel_index(np.flatnonzero(sizes >= max(least, 1e-6)), scores.shape)
        all_rows, all_genes = np.append(self.rows, rows), np.append(self.genes, genes[columns])
        all_scores = np.append(self.scores, scores[rows, columns])
        kept = np.lexsort((all_genes, all_rows, -np.abs(all_scores)))[: self._most]
        self.rows, self.genes, self.scores = all_rows[kept], all_genes[kept], all_scores[kept]
