"""In pvpython: the plugin and the Python package have the expected version, and share their classes."""

import os

import isodiamond
from paraview import servermanager, simple

plugins = servermanager.vtkSMProxyManager.GetProxyManager().GetPluginManager().GetLocalInformation()
versions = {plugins.GetPluginName(i): plugins.GetPluginVersion(i)
            for i in range(plugins.GetNumberOfPlugins())}
assert versions["Isodiamond"] == isodiamond.__version__ == os.environ["ISODIAMOND_VERSION"]

surface = simple.DiamondHierarchy(Input=simple.Wavelet())
surface.UpdatePipeline()
assert isinstance(surface.GetClientSideObject(), isodiamond.vtkDiamondHierarchy)
print(f"{surface.GetClientSideObject().GetOutput().GetNumberOfCells()} triangles")
