// Point data for a mesh: arrays interpolated from the samples, and isovalues.
#pragma once

#include "Core/Field/Samples.h"
#include "Core/Mesh/Surface.h"
#include "Core/Support/Control.h"
#include "Core/Support/Status.h"

#include <span>
#include <variant>

namespace isodiamond
{

class Job;

/// Interleaved values, in float where that holds every value of the source's type, and else in double.
using Attribute = std::variant<Buffer<float>, Buffer<double>>;

/// Carries an array with one tuple a sample to a mesh's points, by trilinear interpolation. Integers are
/// never truncated.
Result<Attribute> interpolate(std::span<const Samples> components, std::span<const Stencil> stencils,
                              const Control& control = {});

// Not stable. The second throws Failure.
void interpolate(const Samples& samples, std::span<const Stencil> stencils, double* values);
Attribute interpolate(std::span<const Samples> components, std::span<const Stencil> stencils, Job& job);

/// Each point's isovalue: in float if the samples' type and every isovalue's magnitude allow, else in double.
Result<Attribute> isovalueScalars(const Surface& surface, SampleType type, const Control& control = {});

} // namespace isodiamond
