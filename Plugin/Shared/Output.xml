@ComputeNeighbors@

@OutputPointsPrecision@

@NumberOfThreads@
