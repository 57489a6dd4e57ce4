#pragma once

#include "Testing/Benchmarks/Images.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isodiamond::benchmark
{

struct Arguments;

/// A job that calls Core directly, and measures and prints tables of its own.
struct Study
{
  std::string name;
  void (*run)(const Study&, const Arguments&);
};

const std::vector<Study>& allStudies();

/// Prints the study's heading. Null if its volume is missing.
vtkSmartPointer<vtkImageData> loadFor(const Study& study, const Input& input);

/// Sizes, and the times to build, write, read and query, beside Draco and Hierarchy.
void studyEngineModel(const Study& study, const Arguments& arguments);

/// How well budgets of time and cells are met, and what they cost.
void studyBudgets(const Study& study, const Arguments& arguments);

/// What a small turn of the camera costs the progressive refiner.
void studyCamera(const Study& study, const Arguments& arguments);

/// Isopoint clustering beside Flying Edges and meshoptimizer, and an edit beside a rebuild.
void studyIsopoints(const Study& study, const Arguments& arguments);
void studyEdits(const Study& study, const Arguments& arguments);

/// The multi-tessellation beside VTK's decimation of tetrahedra, on meshes of growing size, and beside a
/// field mesh.
void studyTessellationPeer(const Study& study, const Arguments& arguments);
void studyTessellationGrowth(const Study& study, const Arguments& arguments);
void studyTessellationOfVolume(const Study& study, const Arguments& arguments);

/// A volume of more than 2^31 samples, in memory and streamed; one object at growing sizes; and two ranks.
void studyLargeBall(const Study& study, const Arguments& arguments);
void studyLargeGrowth(const Study& study, const Arguments& arguments);
void studyRanks(const Study& study, const Arguments& arguments);

/// The first argument of the processes that those start, and their work.
inline constexpr std::string_view largeFlag = "--print-large-run";
void printLargeRun(std::span<const std::string> arguments);

/// Figure 15 of the isodiamond paper: the fronts and query times of Hierarchy, RI and MI.
void studySurfaceFronts(const Study& study, const Arguments& arguments);
void studyIntervalFronts(const Study& study, const Arguments& arguments);

} // namespace isodiamond::benchmark
