// A volume that has been checked, with one number a sample, and with its missing data found.
#pragma once

#include "Core/Field/Axes.h"
#include "Core/Field/Coverage.h"
#include "Core/Field/Scan.h"
#include "Core/Field/Space.h"
#include "Core/Field/Volume.h"

#include <type_traits>

namespace isodiamond
{

/// The type in which samples of type T are subtracted, giving a double. It tells any two of them apart.
template <class T>
using Wide = std::conditional_t<exceedsDouble<T>, Exact, double>;

/// Both ends are NaN for an empty range.
inline ValueRange rounded(const ExactRange& range)
{
  constexpr double none = std::numeric_limits<double>::quiet_NaN();
  return range.empty() ? ValueRange{none, none}
                       : ValueRange{static_cast<double>(range.low), static_cast<double>(range.high)};
}

class Field
{
public:
  /// Throws Failure for a volume that cannot be used.
  Field(const Volume& volume, Job& job) : Field(volume, domainOf(volume.size), job) {}

  /// For a subdomain, the volume's arrays have only the samples that are held.
  Field(const Volume& volume, const Domain& domain, Job& job);

  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] const Space& space() const { return space_; }
  [[nodiscard]] const Samples& samples() const { return samples_; }
  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  /// The range of the valid samples that are held. This reads them all.
  [[nodiscard]] ExactRange range(Job& job) const
  {
    return rangeOf(samples_, domain_.held.count(), coverage_.validSamples(), job);
  }

  [[nodiscard]] std::size_t bytes() const { return magnitudes_.bytes() + coverage_.bytes(); }

private:
  Domain domain_;
  Space space_;
  Buffer<double> magnitudes_;
  Samples samples_;
  Coverage coverage_;
};

} // namespace isodiamond
