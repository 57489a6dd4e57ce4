"""Isopoint Clustering: its names, and its list of edits in scripts, states and ParaView's Undo."""

import tempfile

import numpy
from paraview import servermanager, simple, smstate
from paraview.modules.vtkRemotingServerManager import vtkSMProxyManager, vtkSMUndoStack, vtkSMUndoStackBuilder

import support
from support import points_of
from support import euler_number

BOX = "add box center=(0, 0, 0) size=(12.5, 12.5, 6.5)"
HOLE = "subtract cylinder from=(0, 0, -9) to=(0, 0, 9) radius=3.2"
BOX_PROPERTIES = {"Position": "ShapePosition", "Rotation": "ShapeRotation", "Scale": "ShapeLength"}


def solid(*edits, **properties):
    return simple.IsopointClustering(Input=simple.Wavelet(), Isosurfaces=[], Edits=list(edits), **properties)


def place(surface, shape, operation, **placed):
    """Does what the panel does on Apply."""
    surface.EditShape = shape
    for name, value in placed.items():
        surface.GetProperty(BOX_PROPERTIES.get(name, f"Placed{shape}{name}")).SetData(value)
    surface.EditOperation = operation


class Isopoints(support.Case):
    def test_names_and_defaults_on_an_input_that_has_not_run(self):
        surface = simple.IsopointClustering(Input=simple.Wavelet())
        defaults = {
            "Component": -1, "UseFillValue": 0, "FillValue": 0, "Refinement": "Distance",
            "DistanceTolerance": 0.5, "DistanceUnit": "Voxels", "ComputeNormals": 1, "ComputeScalars": 1,
            "InterpolateAttributes": 1, "ComputeNeighbors": 0, "OutputPointsPrecision": "Automatic",
            "NumberOfThreads": 0, "UseRegion": 0, "RegionFactor": 0, "MaximumCells": 0, "EditShape": "None",
            "EditOperation": "None", "EditLength": 0, "AttributeTolerance": 0.05, **support.CAMERA,
        }
        self.assertEqual(support.names_of(surface),
                         {"Input", "ContourBy", "Isosurfaces", "Edits", "RegionBounds", "CopyCamera",
                          *defaults})
        for name, value in defaults.items():
            self.assertEqual(getattr(surface, name), value, name)
        self.assertEqual(surface.Refinement.Available, ["Distance", "View", "Full Resolution"])
        self.assertEqual(list(surface.ContourBy), ["POINTS", "RTData"])
        self.assertAlmostEqual(surface.Isosurfaces[0], 157.091, places=3)
        self.mesh(surface)
        self.assertEqual(self.mesh(surface).GetFieldData().GetArray("DistanceBound").GetNumberOfTuples(), 0)

    def test_an_isovalue_of_zero_is_kept(self):
        surface = simple.IsopointClustering(Input=simple.Wavelet(), Isosurfaces=[0])
        self.assertEqual(list(surface.Isosurfaces), [0])

    def test_edits_are_scripted_removed_and_mended(self):
        surface = solid(BOX)
        box = points_of(self.mesh(surface, closed=True))
        surface.Edits = [*surface.Edits, HOLE]
        self.assertEqual(euler_number(self.mesh(surface, closed=True)), 0)
        surface.Edits = [BOX, "subtract sphere radius=2"]
        self.error(surface, "Edit 2", "lacks 'center'")
        surface.Edits = surface.Edits[:-1]
        self.assertTrue(numpy.array_equal(points_of(self.mesh(surface)), box))
        surface.Edits = []
        self.error(surface)

    def test_a_state_keeps_the_edits_and_the_empty_volume(self):
        surface = solid(BOX, HOLE, registrationName="saved", EditShape="Sphere")
        points = points_of(self.mesh(surface, closed=True))
        with tempfile.NamedTemporaryFile(suffix=".pvsm") as state:
            simple.SaveState(state.name)
            simple.Delete(surface)
            servermanager.LoadState(state.name)
        surface = simple.FindSource("saved")
        self.assertEqual(list(surface.Edits), [BOX, HOLE])
        self.assertTrue(numpy.array_equal(points_of(self.mesh(surface)), points))

    def test_a_python_state_has_the_input_and_the_edits(self):
        solid(BOX, registrationName="traced").UpdatePipeline()
        state = smstate.get_state()
        self.assertIn("'traced', Input=", state)
        exec(state, {"__name__": "state"})
        original, restored = (found for (name, _), found in simple.GetSources().items() if name == "traced")
        self.assertIsNot(original.Input, restored.Input)
        self.assertEqual((list(restored.Isosurfaces), list(restored.Edits)), ([], [BOX]))

    def test_undo_and_redo_of_placed_shapes(self):
        def step(action):
            """As the Edit menu does."""
            self.assertTrue(action())
            surface.UpdateVTKObjects()

        stack, builder = vtkSMUndoStack(), vtkSMUndoStackBuilder()
        builder.SetUndoStack(stack)
        vtkSMProxyManager.GetProxyManager().SetUndoStackBuilder(builder)
        self.addCleanup(vtkSMProxyManager.GetProxyManager().SetUndoStackBuilder, None)
        surface = solid()
        surface.UpdatePipeline()
        builder.Clear()
        for shape, operation, placed in (("Sphere", "Add", {"Radius": 7.3}), ("Cylinder", "Subtract", {})):
            builder.Begin("Apply")
            place(surface, shape, operation, **placed)
            builder.EndAndPushToStack()
        edits = list(surface.Edits)
        self.assertEqual(edits[0], "add sphere center=(0, 0, 0) radius=7.3")
        self.assertEqual(euler_number(self.mesh(surface, closed=True)), 0)
        step(stack.Undo)
        self.assertEqual(euler_number(self.mesh(surface, closed=True)), 2)
        step(stack.Undo)
        self.error(surface)
        step(stack.Redo)
        step(stack.Redo)
        self.assertEqual(list(surface.Edits), edits)
        self.assertEqual(euler_number(self.mesh(surface, closed=True)), 0)

    def test_a_placed_box_is_where_paraview_draws_it(self):
        surface = solid(DistanceTolerance=0.01)
        surface.UpdatePipeline()
        placed = {"Position": [-3, -6, -2], "Rotation": [20, 35, 10], "Scale": [9, 7, 5]}
        place(surface, "Box", "Add", **placed)
        transform = servermanager.ProxyManager().NewProxy("extended_sources", "Transform3")
        for name, values in placed.items():
            transform.GetProperty(name).SetElements3(*values)
        transform.UpdateVTKObjects()
        back = transform.GetClientSideObject().GetInverse()
        mesh = self.mesh(surface, closed=True)
        points = numpy.array([back.TransformPoint(point) for point in points_of(mesh)])
        self.assertLess(numpy.median(numpy.abs(numpy.abs(points - 0.5).max(axis=1) - 0.5)), 1e-3)

    def test_a_placed_cylinder_has_its_length(self):
        surface = solid(EditLength=5)
        surface.UpdatePipeline()
        place(surface, "Cylinder", "Add", Center=[1, 2, 3], Axis=[0, 2, 0])
        self.assertEqual(list(surface.Edits), ["add cylinder from=(1, -0.5, 3) to=(1, 4.5, 3) radius=2.5"])
        self.assertEqual(surface.EditOperation, "None")


support.main()
