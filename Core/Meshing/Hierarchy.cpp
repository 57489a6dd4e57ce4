#include "Core/Meshing/Hierarchy.h"

#include "Core/Meshing/Isosurface.h"
#include "Core/Meshing/Solids/Solids.h"

namespace isodiamond
{

class Hierarchy::State : public Tables
{
public:
  using Tables::Tables;

  /// After running out of memory, it gives back what it holds for the isovalues.
  template <class Value, class Work>
  Result<Value> query(const Control& control, const Work& work)
  {
    Result<Value> result = Job::run<Value>(control, work);
    if (result.status == Status::OutOfMemory || result.status == Status::TooLarge)
      setSurfaces({}, 0);
    return result;
  }
};

Hierarchy::Hierarchy(Volume volume) : state_(std::make_unique<State>(std::move(volume))) {}
Hierarchy::Hierarchy(Hierarchy&&) noexcept = default;
Hierarchy& Hierarchy::operator=(Hierarchy&&) noexcept = default;
Hierarchy::~Hierarchy() = default;

Result<Surface> Hierarchy::isosurface(const SurfaceOptions& options, const Control& control)
{
  return state_->query<Surface>(control, [&](Job& job)
                                { return answer(*isosurfaceQuery(*state_, options, job), job); });
}

Result<Solid> Hierarchy::intervalVolume(const IntervalOptions& options, const Control& control)
{
  return state_->query<Solid>(control,
                              [&](Job& job) { return answer(*intervalQuery(*state_, options, job), job); });
}

Result<Solid> Hierarchy::fieldMesh(const FieldMeshOptions& options, const Control& control)
{
  return state_->query<Solid>(control,
                              [&](Job& job) { return answer(*fieldMeshQuery(*state_, options, job), job); });
}

Result<ValueRange> Hierarchy::range(const Control& control)
{
  return Job::run<ValueRange>(control, [&](Job& job) { return rounded(state_->range(job)); });
}

std::size_t Hierarchy::tableBytes() const
{
  return state_->bytes();
}

Tables& Hierarchy::tables()
{
  return *state_;
}

std::size_t Hierarchy::tablesBuilt() const
{
  return state_->built();
}

} // namespace isodiamond
