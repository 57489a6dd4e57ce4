#pragma once

#include "Core/Validation/Validator.h"

#include <gtest/gtest.h>

namespace isodiamond
{

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double nan = std::numeric_limits<double>::quiet_NaN();
inline constexpr float floatNaN = std::numeric_limits<float>::quiet_NaN();

/// For EXPECT_TRUE: a failure lists the mesh's faults.
inline ::testing::AssertionResult isValid(const MeshReport& report)
{
  return ::testing::AssertionResult(report.valid()) << report.description();
}

/// Fails the running test unless the mesh is a valid surface of the volume.
inline MeshReport expectValid(const MeshView& mesh, const Volume& volume)
{
  const MeshReport report = validate(mesh, volume);
  EXPECT_TRUE(isValid(report));
  return report;
}

} // namespace isodiamond
