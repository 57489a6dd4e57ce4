"""Measures of the walls between labels, in NumPy alone. The tests and the benchmark share them."""

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy


class Walls:
    """Triangles in index space, each with the label behind it and the one that it faces."""

    def __init__(self, mesh, image):
        matrix = image.GetPhysicalToIndexMatrix()
        matrix = numpy.array([[matrix.GetElement(i, j) for j in range(4)] for i in range(3)])
        self.points = vtk_to_numpy(mesh.GetPoints().GetData()) @ matrix[:, :3].T + matrix[:, 3]
        self.faces = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)
        if numpy.linalg.det(matrix[:, :3]) < 0:
            self.faces = self.faces[:, ::-1]
        cells = mesh.GetCellData()
        if cells.HasArray("Label"):
            self.sides = numpy.outer(vtk_to_numpy(cells.GetArray("Label")), [1, 0])
        else:
            self.sides = vtk_to_numpy(cells.GetArray("BoundaryLabels")).astype(numpy.int64)
        self.voxels = vtk_to_numpy(image.GetPointData().GetScalars()).astype(numpy.int64)
        self.size = image.GetDimensions()

    def volume_errors(self):
        """For each label: its voxels, and how far its mesh's volume is from that count, as a share."""
        volumes = numpy.linalg.det(self.points[self.faces]) / 6
        counts = numpy.bincount(self.voxels)
        sums = [numpy.bincount(side, volumes, len(counts)) for side in self.sides.T]
        labels = numpy.flatnonzero(counts[1:]) + 1
        return counts[labels], (sums[0] - sums[1])[labels] / counts[labels] - 1

    def broken_labels(self):
        """Those with an edge that does not have exactly one triangle on each side."""
        faces = numpy.concatenate([self.faces, self.faces[:, ::-1]])
        labels = numpy.repeat(self.sides.T.ravel(), 3)
        starts, ends = faces.ravel().astype(numpy.int64), numpy.roll(faces, 1, 1).ravel().astype(numpy.int64)
        count = len(self.points)
        forward, backward = (numpy.sort(((labels * count + a) * count + b)[labels != 0])
                             for a, b in ((starts, ends), (ends, starts)))
        faults = [forward[1:][forward[1:] == forward[:-1]], numpy.setdiff1d(forward, backward)]
        return numpy.unique(numpy.concatenate(faults) // count**2)

    def wrong_voxels(self):
        """Counts those whose centres are not in their own label alone, by a ray along each row."""
        corners = self.points[self.faces] - [0, 2.3e-6, 1.1e-6]
        low = numpy.maximum(numpy.ceil(corners.min(1)[:, 1:]), 0).astype(int)
        spans = numpy.minimum(numpy.floor(corners.max(1)[:, 1:]) + 1, self.size[1:]).astype(int) - low
        counts = numpy.maximum(spans, 0).prod(1)
        which = numpy.repeat(numpy.arange(len(counts)), counts)
        turn = numpy.arange(len(which)) - numpy.repeat(counts.cumsum() - counts, counts)
        rows = low[which] + numpy.stack(numpy.divmod(turn, spans[which, 1]), 1)
        y, z = (corners[which, :, 1 + k] - rows[:, k, None] for k in range(2))
        weights = y[:, [1, 2, 0]] * z[:, [2, 0, 1]] - z[:, [1, 2, 0]] * y[:, [2, 0, 1]]
        hit = (weights > 0).all(1) | (weights < 0).all(1)
        which, rows, weights = which[hit], rows[hit], weights[hit]
        x = numpy.ceil((weights * corners[which, :, 0]).sum(1) / weights.sum(1)).clip(0, self.size[0])
        # Each label has a random code, so a sum of codes tells which surfaces a voxel is in.
        codes = numpy.random.default_rng(1).integers(1, 2**40, self.voxels.max() + 1)
        codes[0] = 0
        steps = numpy.zeros((self.size[2], self.size[1], self.size[0] + 1), numpy.int64)
        changes = (codes[self.sides[which, 1]] - codes[self.sides[which, 0]]) * numpy.sign(weights[:, 0])
        numpy.add.at(steps, (rows[:, 1], rows[:, 0], x.astype(int)), changes.astype(numpy.int64))
        return int((steps.cumsum(2)[..., :-1].ravel() != codes[self.voxels]).sum())
