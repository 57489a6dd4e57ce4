"""isodiamond.contour and isodiamond.decimate."""

import os
import signal
import sys
import threading
import tracemalloc

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy

import support

sys.path.append(os.environ["ISODIAMOND_PACKAGE"])
import isodiamond  # noqa: E402

# A ball of radius 5.3 around the index (7, 9, 12).
BALL = 5.3 - numpy.linalg.norm(numpy.moveaxis(numpy.indices((15, 18, 21)), 0, -1) - [7, 9, 12], axis=-1)
BALL_VOLUME = 4 / 3 * numpy.pi * 5.3**3


def volume_of(vertices, faces):
    return numpy.linalg.det(vertices.astype(float)[faces] - vertices[0]).sum() / 6


class Arrays(support.Case):
    def check_ball(self, mesh, center=(7, 9, 12), scale=1):
        vertices, faces = mesh
        edges = {(a, b) for a, b in zip(faces.ravel(), numpy.roll(faces, 1, axis=1).ravel())}
        self.assertEqual((len(edges), edges), (faces.size, {(b, a) for a, b in edges}))
        self.assertEqual(len(vertices) - len(faces) // 2, 2)
        self.assertAlmostEqual(volume_of(vertices, faces) / BALL_VOLUME / scale, 1, delta=0.05)
        numpy.testing.assert_allclose((vertices.min(0) + vertices.max(0)) / 2, center, rtol=0, atol=0.7)

    def test_any_type_and_layout(self):
        values = (100 + 8 * BALL).round().clip(0, 127)
        for dtype in "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 g >i2 >f8".split():
            array = values.astype(dtype)
            for layout in (array, numpy.asfortranarray(array), numpy.stack([array, array], -1)[..., 0]):
                with self.subTest(dtype):
                    self.check_ball(isodiamond.contour(layout, 100.01))
        self.check_ball(isodiamond.contour(BALL > 0))
        self.check_ball(isodiamond.contour(BALL.tolist(), 0))

    def test_a_contiguous_array_is_not_copied(self):
        # The first call imports parts of NumPy.
        isodiamond.contour(BALL, 0)
        for order in "CF":
            volume = numpy.zeros((200, 200, 200), numpy.int16, order)
            volume[50:60, 70:80, 90:100] = 1
            volume.flags.writeable = False
            tracemalloc.start()
            self.assertGreater(len(isodiamond.contour(volume, 0.5)[1]), 0)
            self.assertLess(tracemalloc.get_traced_memory()[1], volume.nbytes / 20)
            tracemalloc.stop()

    def test_spacing_and_affine(self):
        affine = numpy.array([[0, -1, 0, 4e7], [-1, 0, 0.3, 0], [0, 0, 1.5, 10], [0, 0, 0, 1]])
        for volume in (BALL, numpy.asfortranarray(BALL)):
            self.check_ball(isodiamond.contour(volume, 0, spacing=(1, 0.5, 1.5)), (7, 4.5, 18), 0.75)
            self.check_ball(isodiamond.contour(volume, 0, affine=affine), (affine @ [7, 9, 12, 1])[:3], 1.5)

    def test_each_option_gives_the_mesh_of_the_filter(self):
        field = support.waves((30, 31, 32), 0.9)
        image = support.image_of(field=field)
        image.SetSpacing(2, 2, 3)
        counts = set()
        for options, calls in (
                ({}, []), ({"cap": True}, [("Capping", 1)]), ({"keep_largest": 1}, [("KeepLargest", 1)]),
                ({"cap": True, "inside": "below"}, [("Capping", 1), ("Inside", 1)]),
                ({"fill_cavities": True}, [("FillCavities", 1)]),
                ({"minimum_component_size": 4}, [("MinimumComponentSize", 4)]),
                ({"minimum_handle_size": 4}, [("MinimumHandleSize", 4)]),
                ({"tolerance": 0.3, "unit": "world"}, [("DistanceTolerance", 0.3), ("DistanceUnit", 1)]),
                ({"triangles": 30000}, [("MaximumCells", 30000), ("DistanceTolerance", 0)])):
            with self.subTest(options):
                contour = isodiamond.vtkIsodiamondContour()
                contour.SetInputData(image)
                for name, value in calls:
                    getattr(contour, f"Set{name}")(value)
                contour.Update()
                vertices, faces = isodiamond.contour(field.T, spacing=(2, 2, 3), **options)
                numpy.testing.assert_array_equal(vertices,
                                                 vtk_to_numpy(contour.GetOutput().GetPoints().GetData()))
                self.assertNotIn(len(faces), counts)
                counts.add(len(faces))

    def test_masked_samples_are_missing(self):
        masked = numpy.ma.masked_array(BALL, numpy.indices(BALL.shape)[2] > 12)
        for volume in (masked, masked.T.copy().T):
            self.assertEqual(isodiamond.contour(volume, 0)[0][:, 2].max(), 12)

    def test_no_surface_gives_empty_arrays(self):
        for mesh in (isodiamond.contour(BALL, 99), isodiamond.contour(BALL * numpy.nan),
                     isodiamond.decimate(numpy.zeros((0, 3)), numpy.zeros((0, 3), int))):
            self.assertEqual([array.shape for array in mesh], [(0, 3), (0, 3)])

    def test_decimate(self):
        vertices, faces = isodiamond.contour(BALL, 0, tolerance=0)
        light = isodiamond.decimate(vertices, faces, tolerance=0.3)
        self.check_ball(light)
        self.assertLess(len(light[1]), len(faces) / 5)
        self.assertLess(abs(numpy.linalg.norm(light[0] - [7, 9, 12], axis=1) - 5.3).max(), 0.35)
        self.assertEqual((light[0].dtype, len(isodiamond.decimate(vertices, faces, triangles=200)[1])),
                         (numpy.float32, 200))
        loose = vertices[faces].reshape(-1, 3).astype(float)
        self.check_ball(isodiamond.decimate(loose, numpy.arange(len(loose), dtype="u8").reshape(-1, 3)))
        usual, huge = (isodiamond.decimate(vertices.astype(float) * scale, faces) for scale in (1, 2.0**600))
        self.assertEqual(len(huge[1]), len(usual[1]))
        with self.assertWarnsRegex(UserWarning, "4 triangles, not 2"):
            isodiamond.decimate(vertices, faces, triangles=2)

    def test_mistakes_raise_with_their_cause(self):
        vertices, faces = isodiamond.contour(BALL, 0)
        for kind, words, call in (
                (TypeError, "complex", lambda: isodiamond.contour(BALL + 1j, 0)),
                (ValueError, "3 axes", lambda: isodiamond.contour(BALL[0], 0)),
                (ValueError, "finite", lambda: isodiamond.contour(BALL, numpy.nan)),
                (ValueError, "tolerance", lambda: isodiamond.contour(BALL, 0, tolerance=-1)),
                (ValueError, "three numbers", lambda: isodiamond.contour(BALL, 0, spacing=(1, 1))),
                (ValueError, "spacing", lambda: isodiamond.contour(BALL, 0, spacing=(1, 0, 1))),
                (ValueError, "4 x 4", lambda: isodiamond.contour(BALL, 0, affine=numpy.eye(3))),
                (ValueError, "'below'", lambda: isodiamond.contour(BALL, 0, inside="under")),
                (TypeError, "integers", lambda: isodiamond.decimate(vertices, faces / 1)),
                (ValueError, "indices", lambda: isodiamond.decimate(vertices, faces + 1)),
                (ValueError, "NaN", lambda: isodiamond.decimate(vertices * numpy.nan, faces)),
                (ValueError, "shape", lambda: isodiamond.decimate(vertices.T, faces))):
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                call()

    def test_another_thread_runs_meanwhile_and_can_interrupt(self):
        field = support.waves((130, 130, 130), 0.6)
        mesh = isodiamond.contour(field, 0, tolerance=0)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for function, arguments in ((isodiamond.contour, (field, 0)), (isodiamond.decimate, (*mesh, 0.5))):
            events = []

            def watch(frame, event, called):
                if called is getattr(isodiamond._core, function.__name__):
                    events.append(event)
                    if event == "c_call":
                        threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()

            sys.setprofile(watch)
            with self.assertRaises(KeyboardInterrupt):
                function(*arguments, threads=1)
            sys.setprofile(None)
            # Had the work run to its end, it would have returned first.
            self.assertEqual(events, ["c_call", "c_exception"])


support.main()
