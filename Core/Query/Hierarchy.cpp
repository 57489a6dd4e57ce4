#include "Core/Query/Hierarchy.h"

#include "Core/Query/Forecast/Refusal.h"
#include "Core/Query/Isosurface.h"
#include "Core/Query/Solids.h"

namespace isodiamond
{

class Hierarchy::State : public Tables
{
public:
  using Tables::Tables;

  /// `makeQuery` is as isosurfaceQuery(). After running out of memory, this frees the isovalues' tables.
  template <class Value, class Options, class MakeQuery>
  Result<Value> query(const Options& options, MakeQuery makeQuery, const Control& control)
  {
    const auto work = [&](Job& job)
    {
      const std::unique_ptr<Query<Value>> made = makeQuery(*this, options, job);
      checkMemory(*this, workloadOf(options, made->plan(), field(job).domain()), job);
      return execute(*made, job);
    };
    Result<Value> result = Job::run<Value>(control, work);
    if (result.status == Status::OutOfMemory || result.status == Status::TooLarge)
      setSurfaces({});
    return result;
  }
};

Hierarchy::Hierarchy(Volume volume) : state_(std::make_unique<State>(std::move(volume))) {}
Hierarchy::Hierarchy(Hierarchy&&) noexcept = default;
Hierarchy& Hierarchy::operator=(Hierarchy&&) noexcept = default;
Hierarchy::~Hierarchy() = default;

Result<Surface> Hierarchy::isosurface(const SurfaceOptions& options, const Control& control)
{
  return state_->query<Surface>(options, isosurfaceQuery, control);
}

Result<Solid> Hierarchy::intervalVolume(const IntervalOptions& options, const Control& control)
{
  return state_->query<Solid>(options, intervalQuery, control);
}

Result<Solid> Hierarchy::fieldMesh(const FieldMeshOptions& options, const Control& control)
{
  return state_->query<Solid>(options, fieldMeshQuery, control);
}

Result<ValueRange> Hierarchy::range(const Control& control)
{
  return Job::run<ValueRange>(control, [&](Job& job) { return rounded(state_->range(job)); });
}

Result<Histogram> Hierarchy::histogram(std::int64_t draws, const Control& control)
{
  return Job::run<Histogram>(control, [&](Job& job) { return Histogram::of(state_->field(job), draws); });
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
