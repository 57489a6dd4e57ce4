#pragma once

#include "Core/Pieces/Fragment.h"
#include "Core/Pieces/Parts.h"
#include "Core/Pieces/Strip.h"

#include <map>

namespace isodiamond
{

/// Takes the strips of each seam to the process of its lower part, and the changes back. The boxes of the
/// seams do not overlap, so no seam waits for another.
class Seams
{
public:
  /// There is a fragment for each part of this process. All must outlive this.
  Seams(const Parts& parts, std::span<Fragment<Surface>> fragments, const Plan& plan, Talk& talk)
      : parts_(parts), fragments_(fragments), plan_(plan), talk_(talk), strips_(talk.size()),
        changes_(talk.size())
  {
  }

  /// For a fragment that still has its stencils, its covers and its seam points.
  void add(std::size_t own, const Coverage& coverage, Job& job);

  /// All processes call it, once they have added all.
  void finish(Job& job);

private:
  /// The numbers of the lower part and the upper one.
  using Seam = std::array<std::size_t, 2>;

  void take(const Seam& seam, int side, Strip strip, Job& job);
  void apply(std::size_t number, std::span<const Strip::Triangle> changes);

  const Parts& parts_;
  std::span<Fragment<Surface>> fragments_;
  const Plan& plan_;
  Talk& talk_;
  /// The strips whose partners have not come.
  std::map<Seam, Strip> waiting_;
  /// For each process.
  std::vector<Bytes> strips_;
  std::vector<Bytes> changes_;
};

} // namespace isodiamond
