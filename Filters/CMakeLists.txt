set(classes
  vtkDiamondHierarchy
  vtkIsodiamondAlgorithm
  vtkIsodiamondIntervalAlgorithm
  vtkIsodiamondLODAlgorithm
  vtkIsodiamondMI
  vtkIsodiamondModelAlgorithm
  vtkIsodiamondReader
  vtkIsodiamondRI
  vtkIsodiamondWriter
  vtkIsopointClustering
  vtkMultiTessellation
  vtkTopologyPreservingIso)

set(private_classes
  vtkIsodiamondArrayChoice
  vtkIsodiamondArrayForm
  vtkIsodiamondArrayView
  vtkIsodiamondBlockEngine
  vtkIsodiamondBlocks
  vtkIsodiamondBudgetShares
  vtkIsodiamondCache
  vtkIsodiamondCriticalPoints
  vtkIsodiamondEditText
  vtkIsodiamondEngine
  vtkIsodiamondFaceChecks
  vtkIsodiamondFindings
  vtkIsodiamondFollower
  vtkIsodiamondLayout
  vtkIsodiamondMeshParts
  vtkIsodiamondMessages
  vtkIsodiamondModelOutput
  vtkIsodiamondOpenFile
  vtkIsodiamondOptions
  vtkIsodiamondPieceCache
  vtkIsodiamondPieced
  vtkIsodiamondPointArrays
  vtkIsodiamondPolyData
  vtkIsodiamondRange
  vtkIsodiamondRanks
  vtkIsodiamondSlabs
  vtkIsodiamondSplitCells
  vtkIsodiamondTessellatedBlock
  vtkIsodiamondUnstructuredGrid
  vtkIsodiamondUpstream
  vtkIsodiamondVolumeView
  vtkIsodiamondVolumes)

vtk_module_add_module(Isodiamond::Filters
  CLASSES ${classes}
  PRIVATE_CLASSES ${private_classes}
  PRIVATE_HEADERS vtkIsodiamondAdopt.h vtkIsodiamondFiles.h vtkIsodiamondJob.h)
vtk_module_link(Isodiamond::Filters PRIVATE "$<BUILD_INTERFACE:Isodiamond::Core>")
